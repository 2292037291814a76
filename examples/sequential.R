# A sequential procedure: double the run until the interval from 20 batch means is narrow enough.
doubling <- function(draw, precision, level) {
  x <- draw(2000)
  repeat {
    half <- qt((1 + level) / 2, 19) * sd(colMeans(matrix(x, ncol = 20))) / sqrt(20)
    if (half <= precision * abs(mean(x))) {
      return(mean(x) + c(-half, half))
    }
    x <- c(x, draw(length(x)))
  }
}
