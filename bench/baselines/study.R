# The M/M/1 study in vectorised R. Prints the coverage and nanoseconds for each observation.
set.seed(1)
trials <- 10000; length <- 1280; batches <- 10; rho <- 0.8
covers <- function() {
  walk <- cumsum(c(0, rho * rexp(length - 1) - rexp(length - 1)))
  means <- .colMeans(walk - cummin(walk), length / batches, batches)
  centre <- sum(means) / batches
  abs(centre - rho^2 / (1 - rho)) <= 1.833113 * sqrt(sum((means - centre)^2) / (batches - 1) / batches)
}
seconds <- system.time(coverage <- mean(replicate(trials, covers())))[["elapsed"]]
cat(coverage, seconds * 1e9 / trials / length, "\n")
