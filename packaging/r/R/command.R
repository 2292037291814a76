# Runs the simoracle command, and answers its calls to this session's functions.

command_path <- function() {
  wanted <- getOption("simoracle.command", "simoracle")
  found <- unname(Sys.which(path.expand(wanted)))
  if (!nzchar(found)) {
    stop(
      "the command \"", wanted, "\" was not found. In a clone of SimOracle, `packaging/build RID FOLDER` makes an ",
      "archive of it, for a RID such as linux-x64, win-x64 or osx-arm64. Unpack that, and put its folder on the ",
      "PATH or set options(simoracle.command = \"FOLDER/simoracle/simoracle\").",
      call. = FALSE
    )
  }
  found
}

# Each option as the flag of its name. TRUE gives a switch, and a vector gives the flag for each item.
flags <- function(options) {
  if (length(options) > 0 && (is.null(names(options)) || !all(nzchar(names(options))))) {
    stop("every option needs a name, such as depth = \"quick\".", call. = FALSE)
  }
  words <- Map(function(name, value) {
    flag <- paste0("--", gsub("[_.]", "-", name))
    if (is.logical(value) || length(value) == 0) {
      if (isTRUE(value)) flag
    } else {
      rbind(flag, if (is.numeric(value)) sprintf("%.15g", value) else unlist(value))
    }
  }, names(options), options)
  as.character(unlist(words))
}

# Gives the lines that the command prints. It ends with us, even if we are killed, since its input then closes.
run_command <- function(words, folder, functions = list()) {
  driver <- source(system.file("driver.R", package = "simoracle", mustWork = TRUE), local = TRUE)$value
  data <- file.path(folder, "data")
  process <- processx::process$new(
    command_path(), words,
    stdin = "|", stdout = "|", stderr = "2>&1", env = c("current", SIMORACLE_HOST = data), encoding = "UTF-8"
  )
  on.exit(end_command(process))
  reader <- output_reader(process)
  write <- function(text) {
    left <- process$write_input(enc2utf8(text))
    while (length(left) > 0) left <- process$write_input(left)
  }

  # One connection is open at a time, for a request or for the values of a draw.
  opened <- NULL
  shut <- function() {
    if (!is.null(opened)) close(opened)
    opened <<- NULL
  }
  on.exit(shut(), add = TRUE)
  reopen <- function() {
    shut()
    opened <<- file(data, "rb")
  }
  receive <- function() {
    reader$wait_for("@data")
    reopen()
  }
  names_of_numbers <- function(is_source) c(if (is_source) "precision", "level")
  while (!is.null(name <- reader$wait_for("@call"))) {
    driver$answer(function(given) functions[[name]], reopen(), receive, write, names_of_numbers)
  }

  process$wait()
  reader$result(process$get_exit_status())
}

output_reader <- function(process) {
  printed <- character()
  failure <- NULL
  wait_for <- function(wanted) {
    while (process$is_incomplete_output()) {
      line <- process$read_output_lines(1)
      if (length(line) == 0) {
        process$poll_io(-1)
        next
      }
      keyword <- sub(" .*", "", line)
      text <- substring(line, nchar(keyword) + 2)
      if (keyword == wanted) return(text)
      switch(paste0(keyword, ":"),
        "@say:" = message("simoracle: ", text),
        "@failed:" = failure <<- text,
        printed <<- c(printed, line)
      )
    }
    NULL
  }
  result <- function(status) {
    if (status %in% 0:1) return(printed)
    reason <- if (is.null(failure)) c(paste("the command ended with status", status), printed) else failure
    stop(paste(reason, collapse = "\n"), call. = FALSE)
  }
  list(wait_for = wait_for, result = result)
}

# Closing its input asks it to end its own children first.
end_command <- function(process) {
  close(process$get_input_connection())
  process$wait(5000)
  process$kill()
}

# Does some work in a folder that is then removed.
in_new_folder <- function(work) {
  folder <- tempfile("simoracle-")
  dir.create(folder)
  on.exit(unlink(folder, recursive = TRUE))
  work(folder)
}

# What the command prints, with its JSON as text and as a list, and its CSV as a data frame.
command_result <- function(words, functions = list()) {
  in_new_folder(function(folder) {
    paths <- file.path(folder, c("result.json", "result.csv"))
    text <- run_command(c(words, flags(list(out = paths))), folder, functions)
    json <- readLines(paths[1], encoding = "UTF-8")
    list(
      text = text, json = json, data = jsonlite::parse_json(paste(json, collapse = "\n")),
      table = utils::read.csv(paths[2], encoding = "UTF-8", fill = TRUE)
    )
  })
}
