check <- function(candidate, returns = NULL, ...) {
  check_named(candidate, name_of(substitute(candidate)), list(returns = returns, ...))
}

expect_sound <- function(candidate, returns = NULL, ...) {
  name <- name_of(substitute(candidate))
  result <- check_named(candidate, name, list(returns = returns, ...))
  notable <- result$checks[result$checks$status %in% c("fail", "warn"), ]
  inputs <- vapply(notable$input, function(x) {
    if (is.null(x) || length(x) > 100) "" else paste0("\nx <- ", paste(deparse(x), collapse = ""))
  }, "")
  findings <- paste0(notable$status, " ", notable$name, ": ", notable$detail, inputs)
  testthat::expect(result$verdict != "fail", paste(c(paste(name, "fails its check."), findings), collapse = "\n\n"))
  invisible(result)
}

study <- function(file = NULL, estimator = NULL, ...) {
  estimators <- if (is.function(estimator)) list(estimator) else as.list(estimator)
  labels <- if (is.null(names(estimators))) character(length(estimators)) else names(estimators)
  called <- if (is.function(estimator)) name_of(substitute(estimator)) else paste0("f", seq_along(estimators))
  candidates <- specs_of(estimators, called)
  options <- list(estimator = candidates$specs, ...)
  if (any(nzchar(labels))) options$label <- ifelse(nzchar(labels), labels, candidates$specs)
  found <- command_result(c("study", file, flags(options)), candidates$functions)
  structure(found$table, json = found$json)
}

truth <- function(scenario, ...) {
  facts <- command_result(c("truth", scenario, flags(list(...))))$data
  facts <- facts[setdiff(names(facts), c("notes", "outputs"))]
  as.data.frame(lapply(facts, function(value) if (is.null(value)) NA_real_ else value))
}

generate <- function(scenario, length, ...) {
  in_new_folder(function(folder) {
    path <- file.path(folder, "run.csv")
    run_command(c("generate", scenario, flags(list(length = length, ..., out = path))), folder)
    utils::read.csv(path, colClasses = "numeric")
  })
}

gate <- function(baseline, current, ...) {
  in_new_folder(function(folder) {
    path_of <- function(result, role) {
      if (is.character(result)) return(path.expand(result))
      if (is.null(attr(result, "json"))) stop(role, " must come from check() or study(), or be a path.", call. = FALSE)
      path <- file.path(folder, paste0(role, ".json"))
      writeLines(attr(result, "json"), path, useBytes = TRUE)
      path
    }
    found <- command_result(c("gate", path_of(baseline, "baseline"), path_of(current, "current"), flags(list(...))))
    as_result(found, list(verdict = found$data$verdict, items = found$table))
  })
}

format.simoracle_result <- function(x, ...) attr(x, "text")

print.simoracle_result <- function(x, ...) {
  writeLines(format(x))
  invisible(x)
}

as_result <- function(found, fields) structure(fields, class = "simoracle_result", text = found$text, json = found$json)

name_of <- function(code) {
  is_name <- is.name(code) || (is.call(code) && identical(code[[1]], as.name("::")))
  if (is_name) gsub("[^[:alnum:]._:]", "", deparse(code)) else "f"
}

# What the command is to call each candidate, and the functions among them by name.
specs_of <- function(candidates, called) {
  is_function <- vapply(candidates, is.function, TRUE)
  if (!all(is_function | vapply(candidates, function(one) is.character(one) && length(one) == 1, TRUE))) {
    stop("a candidate is a function, or a spec such as \"batch-means\".", call. = FALSE)
  }
  specs <- candidates
  specs[is_function] <- paste0("function:", called[is_function])
  list(specs = unlist(specs), functions = structure(candidates[is_function], names = called[is_function]))
}

check_named <- function(candidate, name, options) {
  candidates <- specs_of(list(candidate), name)
  found <- command_result(c("check", candidates$specs, flags(options)), candidates$functions)
  column <- function(key) vapply(found$data$checks, function(check) check[[key]], "")
  checks <- data.frame(name = column("name"), status = column("status"), detail = column("detail"))
  checks$input <- lapply(found$data$checks, function(check) {
    x <- vapply(check$input, function(value) if (is.null(value)) NaN else as.double(value), 0)
    if (length(x) > 0) drop(matrix(x, ncol = found$data$columns))
  })
  as_result(found, list(
    verdict = found$data$verdict, matches = found$data$matches, checks = checks, notes = as.character(found$data$notes)
  ))
}
