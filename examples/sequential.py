"""A sequential procedure: double the run until the interval from 20 batch means is narrow enough."""
from typing import Callable

import numpy as np
import numpy.typing as npt
from scipy import stats


def doubling(draw: Callable[[int], npt.NDArray[np.float64]], precision: float, level: float) -> tuple[float, float]:
    x = draw(2000)
    t = stats.t.ppf((1 + level) / 2, 19)
    while True:
        half = t * x.reshape(20, -1).mean(axis=1).std(ddof=1) / 20 ** 0.5
        if half <= precision * abs(x.mean()):
            return x.mean() - half, x.mean() + half
        x = np.append(x, draw(len(x)))
