"""A second computation of the procedures with many steps, by NumPy and SciPy. It shares no code with SimOracle.

Usage: python3 compute.py SIMORACLE > expected.tsv, where the command only generates the data.
"""
import subprocess
import sys
from collections.abc import Callable
from math import ceil, exp, floor, log, sin, sqrt
from typing import Any

import numpy as np
from scipy import optimize, stats

Array = Any
Ends = tuple[float, float, float]
LEVEL, RELATIVE = 0.9, 0.05


def means(x: Array, count: int, size: int) -> Array:
    return x[:count * size].reshape(count, size).mean(axis=1)


def von_neumann(y: Array) -> float:
    c = 1 - np.sum(np.diff(y) ** 2) / (2 * np.sum((y - y.mean()) ** 2))
    return float(2 * stats.norm.sf(abs(c) * sqrt((len(y) ** 2 - 1) / (len(y) - 2))))


def lag_one(y: Array) -> float:
    z = y - y.mean()
    return float(z[1:] @ z[:-1] / (z @ z))


def student(df: int) -> float:
    return float(stats.t.ppf((1 + LEVEL) / 2, df))


def late_skewness(y: Array) -> float:
    return float(abs(stats.skew(y[len(y) // 5:], bias=False)))


def gap(y: Array, widest: int) -> int | None:
    return next((d for d in range(widest + 1) if von_neumann(y[d::d + 1]) > 0.2), None)


def error(y: Array) -> float:
    return sqrt((1 + lag_one(y)) / (1 - lag_one(y)) * y.var(ddof=1) / len(y))


def willink(centre: float, h: float, y: Array) -> Ends:
    beta, t = stats.skew(y, bias=False) / (6 * sqrt(len(y))), student(len(y) - 1)
    low, high = ((np.cbrt(1 + 6 * beta * (z - beta)) - 1) / (2 * beta) for z in (t, -t))
    return centre, centre - low * h, centre - high * h


def growth(ends: Ends) -> float:
    return (max(ends[0] - ends[1], ends[2] - ends[0]) / (RELATIVE * abs(ends[0]))) ** 2


def skart_tests(x: Array, m: int) -> tuple[int, int, int, int]:
    k, r = 1280, 0
    while (d := gap(means(x, k, m), 3 if late_skewness(means(x, k, m)) > 0.5 else 10)) is None:
        m, k, r = ceil(sqrt(2) * m), ceil(round(0.9 * k, 6)), r + 1
    return k, m, d, ceil(round(k // (d + 1) / 0.9 ** r, 6))


def skart(x: Array) -> Ends:
    k, m, d, count = skart_tests(x, min(16, len(x) // 1280) if late_skewness(x) > 4 else 1)
    left, count = len(x) - d * m, min(count, k)
    f = sqrt(left / (count * m))
    count = min(floor(f * count), 1024)
    m = left // 1024 if count == 1024 else floor(f * m)
    y = means(x[len(x) - count * m:], count, m)
    return willink(y.mean(), error(y), y[::-(ceil((len(x) - count * m) / m) + 1)])


def sequential_skart(x: Array) -> Ends:
    k, m, d, count = skart_tests(x, 16 if late_skewness(x[:1280]) > 4 else 1)
    w, m = d * m, max(m, (k - d) * m // count)
    while True:
        y, skip = means(x[w:], count, m), ceil(w / m)
        ends = willink(y.mean(), error(y), y[skip::skip + 1])
        if (g := growth(ends)) <= 1:
            return ends
        m, count = ceil(m * np.median([1.05, g, 2])) if count >= 1024 else m, min(ceil(g * count), 1024)


def limit(count: int) -> float:
    return sin(0.927 - stats.norm.ppf(0.99) / sqrt(count))


def asap3(x: Array) -> Ends:
    m, k = 16, 252
    for critical in [0.8864, 0.8815, 0.8672, 0.8440, 0.811, 0.772, 0.73, 0.67]:
        groups = means(x, 256, m).reshape(32, 8)[:, 4:]
        groups = groups - groups.mean(axis=0)
        products = groups @ np.linalg.inv(groups.T @ groups) @ groups.T
        if stats.shapiro(products[products.diagonal().argmax()]).statistic >= critical:
            break
        m = floor(sqrt(2) * m)
    while True:
        y = means(x[4 * m:], k, m)
        if (phi := lag_one(y)) > limit(k):
            m = ceil(m * np.median([sqrt(2), log(limit(k)) / log(phi), 4]))
            continue
        residuals, lags = (y[1:] - y.mean()) - phi * (y[:-1] - y.mean()), np.arange(1, k)
        nu, z = (k - 1) * (1 - phi ** 2) / (1 + phi ** 2), stats.norm.ppf((1 + LEVEL) / 2)
        k2 = (1 + 2 * np.sum((1 - lags / k) * phi ** lags)) * nu / (nu - 2)
        k4 = 6 * k2 ** 2 / (nu - 4)
        h = ((0.5 + k2 / 2 - k4 / 8) * z + k4 * z ** 3 / 24) * sqrt(np.mean(residuals ** 2) / (1 - phi ** 2) / k)
        ends, phi = (y.mean(), y.mean() - h, y.mean() + h), max(phi, 0)
        if (g := growth(ends)) <= 1:
            return ends
        if ceil(g * k) <= 1500:
            k = ceil(g * k)
        else:
            theta = optimize.brentq(lambda t: t * (1 - phi ** t) ** 2 - g * (1 - phi) ** 2, 1, 1e9)
            m = ceil(m * np.median([sqrt(2), theta, 4]))


def sbatch(x: Array) -> Ends:
    m, i = 16, 1
    while (d := gap(means(x, 1024, m), 14)) is None:
        m = floor(sqrt(2) * m)
    s, k = d * m, 1024 // (d + 1)

    def spaced() -> Array:
        return x[:k * (s + m)].reshape(k, s + m)[:, s:].mean(axis=1)

    while stats.shapiro(spaced()).pvalue <= 0.05 * exp(-0.184206 * (i - 1) ** 2):
        i += 1
        m = floor(m * 2 ** (1 / max(i - 4, 2)))
    while lag_one(spaced()) > limit(k):
        m = floor(1.1 * m)
    while True:
        centre, h = x[s:k * (s + m)].mean(), student(k - 1) * error(spaced())
        if (g := growth((centre, centre - h, centre + h))) <= 1:
            return centre, centre - h, centre + h
        wanted = ceil(g * k)
        k = min(wanted, 1024)
        m = ceil(wanted / k * (s + m)) - s


def quantile(x: Array) -> float:
    rank = -(-9 * len(x) // 10) - 1
    return float(np.partition(x, rank)[rank])


def areas(x: Array, count: int, size: int) -> Array:
    running = np.array([[quantile(batch[:k + 1]) for k in range(size)] for batch in x.reshape(count, size)])
    return sqrt(12 / size ** 3) * (running[:, -1:] - running) @ np.arange(1, size + 1)


def fquest(x: Array) -> Ends:
    m, i = min(500, len(x) // 50), 0
    while m < len(x) // 50 and von_neumann(areas(x[:50 * m], 50, m)) <= 0.3 * exp(-0.2 * i ** 2.3):
        m, i = min(round(sqrt(2) * m), len(x) // 50), i + 1
    x, passed = x[m:], 0
    for b in [32, 24, 16, 10]:
        m = len(x) // b
        used = x[-b * m:]
        a, qs = areas(used, b, m), np.array([quantile(batch) for batch in used.reshape(b, m)])
        p_values = [von_neumann(a), stats.shapiro(a).pvalue, von_neumann(qs), stats.shapiro(qs).pvalue]
        while passed < 4 and p_values[passed] > 0.3:
            passed += 1
        q, n = quantile(used), b * m
        va, vn = np.mean(a ** 2), m * np.sum((qs - q) ** 2) / (b - 1)
        if passed == 4:
            h = student(2 * b - 1) * sqrt((b * va + (b - 1) * vn) / (2 * b - 1) / n)
            return q, q - h, q + h
    h = max(student(b) * sqrt(va / n), student(b - 1) * sqrt(vn / n))
    skewed = willink(q, sqrt(max((1 + lag_one(qs)) / (1 - lag_one(qs)), 1) * vn / n), qs)
    return q, min(q - h, qs.mean() - h, skewed[1]), max(q + h, qs.mean() + h, skewed[2])


METHODS: list[tuple[str, Callable[[Array], Ends], int]] = [
    ("skart", skart, 100_003), ("fquest", fquest, 30_011),
    (f"sequential-skart:relative={RELATIVE}", sequential_skart, 0),
    (f"asap3:relative={RELATIVE}", asap3, 0), (f"sbatch:relative={RELATIVE}", sbatch, 0),
]

for scenario in ["mm1:rho=0.7", "ar1:phi=0.97,mean=5,start=0", "lognormal:sigma=1.2"]:
    for seed in [1, 2, 3]:
        arguments = ["generate", scenario, "--length", "1000000", "--seed", str(seed)]
        data = np.array(subprocess.check_output([sys.argv[1], *arguments]).split(), dtype=float)
        for spec, method, length in METHODS:
            length = length or len(data)
            print(spec, scenario, length, seed, *method(data[:length]), sep="\t")
