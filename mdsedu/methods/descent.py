"""Moving points downhill on a stress, from one start or several (chapter 13)."""

import warnings
from collections.abc import Callable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.spatial.distance import cdist

from mdsedu.matrices.tables import Array, square_frame
from mdsedu.methods.axes import label_order, principal_axes
from mdsedu.methods.pairs import Pairs
from mdsedu.methods.summary import summary
from mdsedu.progress import progress
from mdsedu.rounding import rounded
from mdsedu.threads import blas

# From the pairs' lengths to a squared stress and its derivative by each length.
Loss = Callable[[Array], tuple[float, Array]]

MOST_STEPS = 3000
# Descent ends when two steps lower the loss by less than this share. Where steps cost next to
# nothing it goes further, so that the coordinates settle to more figures than anyone prints.
STALLED, STALLED_IF_CHEAP, CHEAP = 2e-7, 1e-11, 10_000  # the last counts pairs
PERFECT = 1e-20  # or when the loss is as low as this
STRIDE = 0.03  # the opening step, as a share of the norm of X
CLOSE = 1e-3  # a rough loss within this share of the true one has the same minimum, near enough


@dataclass(frozen=True, eq=False, repr=False)
class StressFit:
    """What :func:`least_squares` and :func:`nonmetric` return.

    Attributes
    ----------
    coordinates : DataFrame, n×k
        Centred, turned to their principal axes, and in the units of the given distances.
    stress : float
        That of these coordinates, as a fraction.
    converged : bool
        Whether the descent reached a minimum. It may be a local one.
    distances : DataFrame, n×n
        Those that were fitted, with NaN for a missing pair.
    disparities : DataFrame, n×n
        The lengths that the map aims at. In least squares they are the distances themselves.
    start_stresses : array
        The stress reached from each start. If they differ, there are local minima.
    """

    coordinates: pd.DataFrame
    stress: float
    converged: bool
    distances: pd.DataFrame
    disparities: pd.DataFrame
    start_stresses: Array
    _method: str
    _measure: str

    @property
    def fitted_distances(self) -> pd.DataFrame:
        """The n×n distances between the points of the map."""
        return square_frame(cdist(self.coordinates, self.coordinates), self.coordinates.index)

    def __repr__(self) -> str:
        rows = {
            "stress": f"{rounded(self.stress, 4):.4f} ({self._measure})",
            "converged": "yes" if self.converged else "no",
        }
        if missing := int(self.distances.isna().to_numpy().sum()) // 2:
            rows["missing pairs"] = f"{missing:,}"
        return summary(self._method, self.coordinates, rows)


class Minimum(NamedTuple):
    X: Array
    converged: bool
    losses: Array  # one for each start


def minimise(
    loss: Loss,
    pairs: Pairs,
    sites: NDArray[np.intp],
    k: int,
    starts: int,
    seed: int,
    rough: Loss | None = None,
) -> Minimum:
    """The best configuration reached from the classical start and ``starts - 1`` random ones.

    ``rough`` is a quicker upper bound on the loss. It is descended first, and if the two then
    agree closely there is nothing to gain by going on.
    """
    if not pairs.d.any():
        return Minimum(np.zeros((pairs.n, k)), True, np.zeros(starts))
    rng = np.random.default_rng(seed)
    size = np.sqrt(np.mean(pairs.d**2) / (2 * k))
    results = []
    # The products are too small to gain from threads, and numpy's and scipy's pools compete.
    with blas().limit(limits=1), progress(None, "lowering stress", unit=" steps") as bar:
        for start in range(starts):
            if start == 0:
                X = _unstuck(pairs.classical_start(k), pairs, sites, rng)
            else:
                X = size * _random_points(pairs, k, rng)
            value, X, converged = _descend(rough or loss, pairs, sites, X, bar)
            if rough:
                approximate, value = value, loss(pairs.lengths(X))[0]
                if approximate - value > CLOSE * value:
                    value, X, converged = _descend(loss, pairs, sites, X, bar)
            results.append((value, X, converged))
    losses = np.array([value for value, _, _ in results])
    _, X, converged = results[np.argmax(losses <= losses.min() * (1 + 1e-6) + 1e-14)]
    if not converged:
        warnings.warn(
            f"The stress was still falling after {MOST_STEPS:,} steps. Try more starts or "
            "another k, and look for objects with few known distances.",
            stacklevel=3,
        )
    return Minimum(principal_axes(X, pairs.table.labels, 1e-5), converged, losses)


def _random_points(pairs: Pairs, k: int, rng: np.random.Generator) -> Array:
    """Normal points, dealt to the objects in an order that does not depend on their rows."""
    by_label = label_order(pairs.table.labels)
    remoteness = np.nansum(pairs.table.values[by_label] / pairs.d[-1], axis=1)
    X = np.empty((pairs.n, k))
    X[by_label[np.argsort(remoteness.round(7), kind="stable")]] = rng.normal(size=X.shape)
    return X


def _unstuck(X: Array, pairs: Pairs, sites: NDArray[np.intp], rng: np.random.Generator) -> Array:
    """Shake a start that puts different objects on one spot, where no gradient would part them."""
    size = np.abs(X).max()
    i, j = pairs.ends(pairs.lengths(X) < 1e-9 * size)
    if (sites[i] == sites[j]).all():
        return X
    return X + 1e-3 * size * X.any(axis=0) * _random_points(pairs, X.shape[1], rng)


def _descend(
    loss: Loss, pairs: Pairs, sites: NDArray[np.intp], start: Array, bar: Any
) -> tuple[float, Array, bool]:
    """L-BFGS on one point for each site; returns the loss, the points and whether it settled."""
    from scipy.optimize import minimize  # slow to import, and seldom needed

    Z = start[np.unique(sites, return_index=True)[1]]
    unit = STRIDE * np.linalg.norm(Z) or 1.0  # L-BFGS begins with a step of length 1
    history = [np.inf, np.inf]
    stalled = STALLED_IF_CHEAP if len(pairs.d) <= CHEAP else STALLED

    def objective(z: Array) -> tuple[float, Array]:
        X = unit * z.reshape(Z.shape)[sites]
        lengths = pairs.lengths(X)
        value, slopes = loss(lengths)
        gradient = np.zeros_like(Z)
        np.add.at(gradient, sites, pairs.gradient(X, lengths, slopes))
        return value, unit * gradient.ravel() * (value > PERFECT)

    def watch(intermediate_result: Any) -> None:
        bar.update()
        history.append(intermediate_result.fun)
        if history[-3] - history[-1] <= stalled * history[-1]:
            raise StopIteration

    options = {"maxiter": MOST_STEPS, "maxfun": 20 * MOST_STEPS, "ftol": 0, "gtol": 0, "maxcor": 20}
    result = minimize(
        objective, Z.ravel() / unit, jac=True, method="L-BFGS-B", callback=watch, options=options
    )
    return float(result.fun), unit * result.x.reshape(Z.shape)[sites], result.nit < MOST_STEPS
