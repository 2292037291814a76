small <- function(...) simoracle::study(scenario = "normal", length = 50, trials = 200, ...)

test_that("a function of a loaded package is sound", {
  simoracle::expect_sound(batch_error, returns = "standard-error", depth = "quick")
})

test_that("a faulty closure fails, and its input is shown", {
  padding <- 1e-9
  padded <- function(x) batch_error(x) + padding
  expect_failure(simoracle::expect_sound(padded, returns = "standard-error", only = "scale"), "x <- c\\(")
  result <- simoracle::check(padded, returns = "standard-error", only = c("scale", "sign"))
  expect_equal(result$checks$status, c("fail", "pass"))
  expect_output(print(result), "FAIL")
})

test_that("chains are columns", {
  result <- simoracle::check(function(x) 1 + abs(mean(x[, 1])), returns = "rhat", chains = 3, only = "shift")
  expect_equal(ncol(result$checks$input[[1]]), 3)
})

test_that("a study is a data frame, and a function is given the level", {
  rows <- small(
    estimator = list(level = function(x, level = 0.95) level, two = function(x) 2, "iid"),
    returns = "half-width", level = 0.5
  )
  expect_equal(rows$value[rows$measure == "half_width"][1:2], c(0.5, 2))
})

test_that("a procedure draws from a source", {
  rows <- small(estimator = function(draw) abs(mean(c(draw(30), draw(12)))), returns = "half-width", given = "source")
  expect_equal(rows$value[rows$measure == "length_used"], 42)
})

test_that("truth, generate and gate answer", {
  expect_equal(simoracle::truth("ar1:phi=0.5")$tavc, 4)
  expect_equal(dim(simoracle::generate("var1", 5)), c(5, 2))
  run <- function(factor) small(estimator = list(ours = function(x) factor * var(x)), returns = "tavc")
  expect_equal(simoracle::gate(run(1), run(1))$verdict, "unchanged")
  expect_equal(simoracle::gate(run(1), run(0.8))$verdict, "worse")
})

test_that("bad input and a missing command are explained", {
  expect_error(simoracle::check(var), "--returns")
  before <- options(simoracle.command = "nowhere")
  on.exit(options(before))
  expect_error(simoracle::truth("ar1"), "packaging/build")
})

test_that("an interrupt leaves no process", {
  interrupting <- function(x) {
    tools::pskill(Sys.getpid(), tools::SIGINT)
    Sys.sleep(5)
  }
  expect_true(tryCatch(simoracle::check(interrupting, returns = "tavc"), interrupt = function(e) TRUE))
  expect_length(ps::ps_children(ps::ps_handle()), 0)
})
