"""Monotone regression of fitted distances on given ones, under either rule for ties."""

import numpy as np

from mdsedu.matrices.tables import Array

TIED = 1e-12  # distances that differ by this share of their size are tied
ROUGH = 16_000  # batches in a rough regression


class MonotoneRegression:
    """The closest non-decreasing sequence to fitted distances listed in the order of d."""

    def __init__(self, d: Array, ties: str) -> None:
        self._secondary = ties == "secondary"
        self._run = np.cumsum(np.diff(d, prepend=d[:1]) > TIED * d)
        self._sizes = np.bincount(self._run)
        self._tied = np.flatnonzero((self._sizes > 1)[self._run])
        # numpy sorts small integers by radix, which is many times quicker.
        runs = np.unique(self._run[self._tied], return_inverse=True)[1]
        self._tied_run = runs.astype(np.min_scalar_type(runs.max(initial=0)))

    def __call__(self, fitted: Array, rough: bool = False) -> Array:
        """The disparities. Rough ones change only between batches of pairs, and come quicker."""
        batch = 1 + len(self._sizes if self._secondary else fitted) // ROUGH if rough else 1
        if len(self._tied) == 0:
            return _pooled(fitted, None, batch)
        if self._secondary:  # a run of ties acts as one pair, with the weight of all
            means = np.bincount(self._run, fitted) / self._sizes
            return _pooled(means, self._sizes.astype(np.float64), batch)[self._run]
        # Any order is allowed within a run, and the order of the fitted distances is best.
        by_length = np.argsort(fitted[self._tied])
        source = self._tied[by_length[np.argsort(self._tied_run[by_length], kind="stable")]]
        arranged = fitted.copy()
        arranged[self._tied] = fitted[source]
        result = _pooled(arranged, None, batch)
        result[source] = result[self._tied]
        return result


def _pooled(y: Array, weights: Array | None, batch: int) -> Array:
    """Pool adjacent violators, having first pooled the values in batches, violators or not."""
    from scipy.optimize import isotonic_regression  # slow to import, and seldom needed

    if len(y) == 0:
        return y.copy()
    if batch == 1:
        return isotonic_regression(y, weights=weights).x
    starts = np.arange(0, len(y), batch)
    sizes = np.diff(starts, append=len(y))
    totals = sizes if weights is None else np.add.reduceat(weights, starts)
    means = np.add.reduceat(y if weights is None else weights * y, starts) / totals
    pools = isotonic_regression(means, weights=totals)
    return np.repeat(pools.x[pools.blocks[:-1]], np.add.reduceat(sizes, pools.blocks[:-1]))
