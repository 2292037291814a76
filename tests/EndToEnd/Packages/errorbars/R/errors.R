batch_means <- function(x, size) colMeans(matrix(x[seq_len(length(x) %/% size * size)], size))

batch_error <- function(x) {
  means <- batch_means(x, floor(sqrt(length(x))))
  stats::sd(means) / sqrt(length(means))
}
