# One-token mutants of functions of an installed package, made in memory: a number is raised by 1, or an operator is
# swapped. Mutant 0 is the original, and the rest are numbered in the order of the source.
opposite <- c("+" = "-", "-" = "+", "*" = "/", "/" = "*", "<" = ">", ">" = "<", ">=" = "<", "<=" = ">")

mutant <- function(number, package, functions, call) {
  seen <- 0
  is_chosen <- function() {
    seen <<- seen + 1
    seen == number
  }
  rewrite <- function(code) {
    if (is.numeric(code)) return(if (is_chosen()) code + 1 else code)
    if (!is.call(code)) return(code)
    operator <- if (is.name(code[[1]]) && length(code) == 3) opposite[as.character(code[[1]])] else NA
    if (!is.na(operator) && is_chosen()) code[[1]] <- as.name(operator)
    for (i in seq_along(code)[-1]) {
      if (is.call(code[[i]]) || is.numeric(code[[i]])) code[[i]] <- rewrite(code[[i]])
    }
    code
  }

  scope <- new.env(parent = asNamespace(package))
  for (name in functions) {
    changed <- utils::getFromNamespace(name, package)
    body(changed) <- rewrite(body(changed))
    environment(changed) <- scope
    assign(name, changed, scope)
  }
  if (number > seen) stop("there is no such mutant")
  function(x) suppressWarnings(eval(call, list(x = x), scope))
}
