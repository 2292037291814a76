# Answers SimOracle's requests. WireProtocol.cs defines the messages. The value of this file is a list: main()
# evaluates one expression for each request on standard input, and the R package calls answer().
# Its parent is the base package, so that nothing that a candidate defines can replace what it calls.
local(envir = new.env(parent = baseenv()), {
  one_line <- function(text) gsub("[\r\n]+", " ", paste(text, collapse = " "))

  # A missing package is a reason not to start, rather than a fault of the estimator. Code under a test may not run.
  load_packages <- function(code) {
    name <- if (is.call(code) && is.name(code[[1]])) as.character(code[[1]]) else ""
    if (name %in% c("::", ":::")) {
      eval(code)
    } else if (name == "if" && any(c("require", "requireNamespace") %in% all.names(code[[2]]))) {
      NULL
    } else if (is.call(code) || is.expression(code)) {
      for (i in seq_along(code)) if (is.call(code[[i]])) load_packages(code[[i]])
    }
  }

  # Calls a function on the data, with each number for which it has a parameter of that name.
  call <- function(f, given) {
    named <- intersect(names(given)[-1], names(formals(f))[-1])
    arguments <- c(as.name(names(given)[1]), sapply(named, as.name, simplify = FALSE))
    eval(as.call(c(quote(f), arguments)), c(given, f = f), globalenv())
  }

  # Answers one request, and says whether there was one. receive() gives the connection with the values of a draw.
  answer <- function(evaluate, input, receive, write, names_for) {
    say <- function(keyword, text = "") write(paste0("\n", keyword, " ", text, "\n"))
    draw <- function(k) {
      say("@draw", paste(sprintf("%.17g", as.double(k)), collapse = " "))
      drawn <- receive()
      count <- readBin(drawn, "double", 1)
      if (count < 0) stop("the source gives no more values")
      readBin(drawn, "double", count)
    }
    reply <- function(given) {
      value <- evaluate(given)
      if (is.function(value)) value <- call(value, given)
      if (isS4(value) && !is.numeric(value)) value <- tryCatch(as.matrix(value), error = function(e) value)
      value <- unlist(value)
      if (is.numeric(value) || (is.logical(value) && all(is.na(value)))) {
        say("@ok", paste(sprintf("%.17g", as.double(value)), collapse = " "))
      } else {
        say("@wrong", paste0("it returned ", one_line(deparse(value, nlines = 1)), ", not numbers"))
      }
    }
    pass_on <- function(w) {
      if (getOption("warn") >= 2) return()
      if (getOption("warn") >= 0) say("@warning", one_line(conditionMessage(w)))
      tryInvokeRestart("muffleWarning")
    }

    header <- readBin(input, "double", 5)
    if (length(header) < 5) return(FALSE)
    x <- readBin(input, "double", header[2] * header[3])
    if (header[5] == 1) x <- as.integer(x)
    if (header[3] > 1) dim(x) <- header[2:3]
    given <- if (header[3] > 0) list(x = x) else list(draw = draw)
    named <- names_for(header[3] == 0)
    given[rev(named)] <- as.list(header[c(1, 4)][seq_along(named)])
    sinks <- sink.number()
    on.exit(while (sink.number() > sinks) sink())
    tryCatch(
      withCallingHandlers(reply(given), warning = pass_on),
      error = function(e) say("@error", one_line(conditionMessage(e))))
    TRUE
  }

  main <- function() {
    # Connection 1 is the real standard output, wherever sink() has sent stdout().
    write <- function(text) {
      cat(text, file = getConnection(1))
      flush(getConnection(1))
    }
    code <- tryCatch({
      eval(parse(text = Sys.getenv("SIMORACLE_SETUP"), keep.source = FALSE), globalenv())
      code <- parse(text = Sys.getenv("SIMORACLE_EXPRESSION"), keep.source = FALSE)
      load_packages(code)
      code
    }, error = function(e) {
      write(paste0("\n@error ", one_line(conditionMessage(e)), "\n"))
      quit(status = 1)
    })
    input <- file(Sys.getenv("SIMORACLE_REQUESTS", "stdin"), "rb", raw = TRUE)
    names_for <- function(is_source) strsplit(Sys.getenv("SIMORACLE_NAMES"), " ")[[1]]
    write("\n@ready\n")
    while (answer(function(given) eval(code, given, globalenv()), input, function() input, write, names_for)) NULL
  }

  list(answer = answer, main = main)
})
