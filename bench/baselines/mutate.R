# One-token mutants of functions of an installed package, made in memory: a number is raised by 1, or an operator is
# swapped. Mutant 0 is the original, and the rest are numbered in the order of the source.
opposite <- c("+" = "-", "-" = "+", "*" = "/", "/" = "*", "<" = ">", ">" = "<", ">=" = "<", "<=" = ">")

# The code, changed at each place for which is_chosen() says so.
rewrite <- function(code, is_chosen) {
  if (is.numeric(code)) return(code + is_chosen())
  operator <- if (is.name(code[[1]]) && length(code) == 3) opposite[as.character(code[[1]])] else NA
  if (!is.na(operator) && is_chosen()) code[[1]] <- as.name(operator)
  for (i in which(vapply(code, function(part) is.call(part) | is.numeric(part), TRUE))) {
    if (i > 1) code[[i]] <- rewrite(code[[i]], is_chosen)
  }
  code
}

mutant <- function(number, package, functions, call) {
  seen <- 0
  is_chosen <- function() {
    seen <<- seen + 1
    seen == number
  }
  scope <- new.env(parent = asNamespace(package))
  for (name in functions) {
    changed <- utils::getFromNamespace(name, package)
    body(changed) <- rewrite(body(changed), is_chosen)
    environment(changed) <- scope
    assign(name, changed, scope)
  }
  if (number > seen) stop("there is no such mutant")
  function(x) suppressWarnings(eval(call, list(x = x), scope))
}
