# Times one expression on a million AR(1) values, x, on two such columns, xy, or on four, four.
# Prints the best seconds of three.
set.seed(1)
run <- function() as.numeric(stats::filter(rnorm(1e6), 0.9, "recursive"))
x <- run()
xy <- coda::mcmc(cbind(x, run()))
four <- cbind(x, run(), run(), run())
code <- parse(text = commandArgs(TRUE)[1])
cat(min(replicate(3, system.time(eval(code, globalenv()))[["elapsed"]])), "\n")
