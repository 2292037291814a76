\name{simoracle}
\alias{simoracle}
\alias{check}
\alias{expect_sound}
\alias{study}
\alias{truth}
\alias{generate}
\alias{gate}
\title{Test an estimator against exact answers}
\description{
\code{check} gives a verdict on an estimator of Monte Carlo error, and \code{expect_sound} is its \pkg{testthat}
expectation. \code{study} measures estimators over many trials. \code{truth} gives a scenario's exact answers, and
\code{generate} a run of it. \code{gate} says whether a check or a study is worse than an accepted one.
}
\usage{
check(candidate, returns = NULL, ...)
expect_sound(candidate, returns = NULL, ...)
study(file = NULL, estimator = NULL, ...)
truth(scenario, ...)
generate(scenario, length, ...)
gate(baseline, current, ...)
}
\arguments{
  \item{candidate}{A function of the draws, which are a vector or have a column for each chain; or the spec of a
    built-in, such as \code{"batch-means"}. A function with an argument \code{level} is given the confidence level.}
  \item{returns}{What a function gives, such as \code{"standard-error"}, \code{"ess"}, \code{"rhat"} or
    \code{"interval"}.}
  \item{file}{A study file, or the name of a shipped study.}
  \item{estimator}{A candidate, or a list of them. Names in the list are labels.}
  \item{scenario}{A process, such as \code{"ar1:phi=0.9"}.}
  \item{length}{How many values.}
  \item{baseline, current}{Each is what \code{check} or \code{study} returned, or the path of a result that was saved
    with \code{out = "name.json"}.}
  \item{...}{The command's other flags, with \code{_} for \code{-}: \code{chains = 4}, \code{depth = "quick"},
    \code{strict = TRUE}. A vector gives several values.}
}
\details{
The work is done by the \command{simoracle} command. It is looked for on the path, unless
\code{options(simoracle.command = )} names it. Functions run in this session, so no timeout can stop them.
}
\value{
\code{check} returns a list: \code{verdict} (\code{"pass"}, \code{"warn"} or \code{"fail"}); \code{checks}, a data
frame whose \code{input} column holds data that shows each finding; \code{matches}, the built-in that the candidate is
recognised as; and \code{notes}. \code{expect_sound} returns the same invisibly, and fails a test if the verdict is
\code{"fail"}. \code{gate} returns a list of \code{verdict} and the data frame \code{items}. The others return data frames.
}
\examples{
if (nzchar(Sys.which("simoracle"))) {
  truth("ar1:phi=0.9")
  check(function(x) sd(x) / sqrt(length(x)), returns = "standard-error", only = "coverage", depth = "quick")
}
}
