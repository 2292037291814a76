"""What a careful NumPy user would write. Prints a check value and nanoseconds for each observation."""
import sys
import time

import numpy as np
from scipy.signal import lfilter

rng = np.random.default_rng(1)


def study(trials: int = 20_000, length: int = 1280, batches: int = 10, rho: float = 0.8) -> tuple[float, int]:
    """The M/M/1 study, with Lindley's recursion as a running minimum, in blocks that fit the cache."""
    covered = 0
    for _ in range(trials // 50):
        walk = np.zeros((50, length))
        steps = rho * rng.standard_exponential((50, length - 1)) - rng.standard_exponential((50, length - 1))
        np.cumsum(steps, axis=1, out=walk[:, 1:])
        means = (walk - np.minimum.accumulate(walk, axis=1)).reshape(50, batches, -1).mean(axis=2)
        half = 1.833113 * means.std(axis=1, ddof=1) / np.sqrt(batches)
        covered += np.count_nonzero(abs(means.mean(axis=1) - rho**2 / (1 - rho)) <= half)
    return covered / trials, trials * length


def ar1(runs: int = 200, length: int = 100_000) -> tuple[float, int]:
    for _ in range(runs):
        x = lfilter([1], [1, -0.9], rng.standard_normal(length))
    return x.var(), runs * length


start = time.perf_counter()
value, observations = {"study": study, "ar1": ar1}[sys.argv[1]]()
print(value, (time.perf_counter() - start) * 1e9 / observations)
