// A candidate in C: the standard error of the mean, from batches of √n values.
//   cc -O2 examples/batch_means.c -o batch_means -lm
//   simoracle check exec:./batch_means --protocol lines --returns standard-error
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static double standard_error(const double *x, long n) {
  long size = (long)sqrt((double)n), batches = n / size;
  double mean = 0, squares = 0;
  for (long i = 0; i < batches; i++) {
    double batch = 0;
    for (long j = 0; j < size; j++) batch += (x[i * size + j] - x[0]) / size;
    double step = batch - mean;
    mean += step / (i + 1);
    squares += step * (batch - mean);
  }
  return sqrt(size * squares / (batches - 1) / n);
}

int main(void) {
  double level;
  long n, columns;
  puts("@ready");
  fflush(stdout);
  while (scanf("%lf %ld %ld", &level, &n, &columns) == 3) {
    double *x = malloc(n * columns * sizeof *x);
    for (long i = 0; i < n * columns; i++)
      if (!x || scanf("%lf", &x[i]) != 1) return 1;
    if (n < 2 || columns != 1)
      puts("@error needs one column of at least 2 values");
    else
      printf("@ok %.17g\n", standard_error(x, n));
    fflush(stdout);
    free(x);
  }
  return 0;
}
