# Evaluates one expression for each request on standard input. WireProtocol.cs defines the messages.
local({
  say <- function(keyword, text = "") {
    cat(paste0("\n", keyword, " ", text, "\n"))
    flush(stdout())
  }
  one_line <- function(text) gsub("[\r\n]+", " ", paste(text, collapse = " "))

  # A missing package is a reason not to start, rather than a fault of the estimator.
  load_packages <- function(code) {
    if (is.call(code) && is.name(code[[1]]) && as.character(code[[1]]) %in% c("::", ":::")) {
      eval(code)
    } else if (is.call(code) || is.expression(code)) {
      for (i in seq_along(code)) if (is.call(code[[i]])) load_packages(code[[i]])
    }
  }
  code <- tryCatch({
    eval(parse(text = Sys.getenv("SIMORACLE_SETUP"), keep.source = FALSE), globalenv())
    code <- parse(text = Sys.getenv("SIMORACLE_EXPRESSION"), keep.source = FALSE)
    load_packages(code)
    code
  }, error = function(e) {
    say("@error", one_line(conditionMessage(e)))
    quit(status = 1)
  })

  draw <- function(k) {
    say("@draw", paste(sprintf("%.17g", as.double(k)), collapse = " "))
    count <- readBin(input, "double", 1)
    if (count < 0) stop("the source gives no more values")
    readBin(input, "double", count)
  }

  answer <- function(given) {
    value <- eval(code, given, globalenv())
    if (is.function(value) && is.null(given$draw)) {
      x <- given$x
      value <- value(x)
    } else if (is.function(value)) {
      value <- do.call(value, c(draw, given[intersect(c("precision", "level"), names(formals(value)))]))
    }
    value <- unlist(value)
    if (is.numeric(value) || (is.logical(value) && all(is.na(value)))) {
      say("@ok", paste(sprintf("%.17g", as.double(value)), collapse = " "))
    } else {
      say("@wrong", paste0("it returned ", one_line(deparse(value, nlines = 1)), ", not numbers"))
    }
  }
  refuse <- function(e) say("@error", one_line(conditionMessage(e)))

  pass_on <- function(w) {
    if (getOption("warn") >= 2) return()
    if (getOption("warn") >= 0) say("@warning", one_line(conditionMessage(w)))
    tryInvokeRestart("muffleWarning")
  }

  input <- file("stdin", "rb")
  say("@ready")
  while (length(header <- readBin(input, "double", 5)) == 5) {
    x <- readBin(input, "double", header[2] * header[3])
    if (header[5] == 1) x <- as.integer(x)
    if (header[3] > 1) dim(x) <- header[2:3]
    given <- if (header[3] > 0) list(x = x) else list(draw = draw, precision = header[4])
    tryCatch(withCallingHandlers(answer(c(given, level = header[1])), warning = pass_on), error = refuse)
  }
})
