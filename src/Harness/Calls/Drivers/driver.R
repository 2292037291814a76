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

  answer <- function(x, level) {
    value <- eval(code, list(x = x, level = level), globalenv())
    if (is.function(value)) value <- value(x)
    value <- unlist(value)
    if (is.numeric(value) || (is.logical(value) && all(is.na(value)))) {
      say("@ok", paste(sprintf("%.17g", as.double(value)), collapse = " "))
    } else {
      say("@wrong", paste0("it returned ", one_line(deparse(value, nlines = 1)), ", not numbers"))
    }
  }
  refuse <- function(e) say("@error", one_line(conditionMessage(e)))

  input <- file("stdin", "rb")
  say("@ready")
  while (length(header <- readBin(input, "double", 3)) == 3) {
    x <- readBin(input, "double", header[2] * header[3])
    if (header[3] > 1) dim(x) <- header[2:3]
    tryCatch(answer(x, header[1]), error = refuse)
  }
})
