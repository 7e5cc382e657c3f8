"""Classical scaling (chapters 2, 3, 7 and 8)."""

import warnings
from collections.abc import Hashable
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy.spatial.distance import cdist

from mdsedu.matrices.checks import distance_matrix
from mdsedu.matrices.tables import Array, check_count, position, square_frame
from mdsedu.methods.axes import NOISE, coordinate_frame
from mdsedu.methods.spectrum import Spectrum
from mdsedu.methods.summary import counted, percent, summary
from mdsedu.rounding import in_common_units


def classical(D: Any, k: int = 2) -> "ClassicalFit":
    r"""The classical solution in k dimensions, also called principal coordinates.

    .. math:: B = HAH = \Gamma\Lambda\Gamma^\top, \qquad X = \Gamma_k \Lambda_k^{1/2},

    where :math:`a_{ij} = -\tfrac12 d_{ij}^2` and the k largest eigenvalues are kept. Signs, and
    the axes within a tie, are fixed by a rule, so the result is the same on every machine.

    Parameters
    ----------
    D : n×n distances, not squared
    k : int
        The number of axes. An axis whose eigenvalue is not positive is all zeros, and draws a
        warning.

    Returns
    -------
    ClassicalFit

    Examples
    --------
    >>> import mdsedu as mds
    >>> mds.classical([[0, 6, 5], [6, 0, 5], [5, 5, 0]]).coordinates.round(2)
       axis 1  axis 2
    0     3.0   -1.33
    1    -3.0   -1.33
    2     0.0    2.67
    """
    k = check_count("k", k)
    spectrum = Spectrum(distance_matrix(D))
    X = principal_coordinates(spectrum, k)
    warn_of_empty_axes(X)
    return ClassicalFit(coordinate_frame(X, spectrum.labels), spectrum, k)


def principal_coordinates(spectrum: Spectrum, k: int) -> Array:
    """Scale each of the first k eigenvectors by the root of its eigenvalue, where it has one."""
    n = len(spectrum.labels)
    eigenvalues, Gamma = spectrum.leading(min(k, n))
    X = Gamma * np.sqrt(np.maximum(eigenvalues, 0))
    return np.pad(X, [(0, 0), (0, max(k - n, 0))])


def warn_of_empty_axes(X: Array) -> None:
    """Tell the caller of a public method that it asked for more axes than the data have."""
    k, filled = X.shape[1], np.count_nonzero(X.any(axis=0))
    if filled < k:
        empty = f"axis {k} is" if filled == k - 1 else f"axes {filled + 1} to {k} are"
        remedy = f"Use k={filled} for the same map." if filled else "The objects all coincide."
        warnings.warn(
            f"B has {counted(filled, 'positive eigenvalue')}, so {empty} all zeros. {remedy}",
            stacklevel=3,
        )


class Agreement(NamedTuple):
    r"""How much of B the k axes hold, as two fractions between 0 and 1.

    .. math:: \alpha_1 = \frac{\sum_{\ell \le k} \lambda_\ell}{\sum_\ell |\lambda_\ell|}, \qquad
              \alpha_2 = \frac{\sum_{\ell \le k} \lambda_\ell^2}{\sum_\ell \lambda_\ell^2}.

    Only positive eigenvalues count above the line. If B is zero the fit is exact, and both are 1.
    """

    alpha1: float
    alpha2: float


@dataclass(frozen=True, eq=False, repr=False)
class ClassicalFit:
    """What :func:`classical` returns.

    Attributes
    ----------
    coordinates : DataFrame, n×k
        One row for each object, centred at the origin.
    """

    coordinates: pd.DataFrame
    _spectrum: Spectrum
    _k: int

    @property
    def eigenvalues(self) -> Array:
        """All n eigenvalues of B, with their signs, largest first."""
        return self._spectrum.eigenvalues.copy()

    @property
    def agreement(self) -> Agreement:
        """The agreement measures α₁ and α₂ for these k axes."""
        values = self._spectrum.eigenvalues
        if not values.any():
            return Agreement(1.0, 1.0)
        kept = np.where(np.arange(len(values)) < self._k, np.maximum(values, 0), 0)
        return Agreement(
            float(kept.sum() / np.abs(values).sum()), float((kept**2).sum() / (values**2).sum())
        )

    @property
    def is_euclidean(self) -> bool:
        """Whether points in some number of dimensions have exactly the given distances."""
        return bool(self._spectrum.eigenvalues[-1] >= 0)

    @property
    def distances(self) -> pd.DataFrame:
        """The n×n distances that were given."""
        return square_frame(self._spectrum.distances(), self._spectrum.labels)

    @property
    def fitted_distances(self) -> pd.DataFrame:
        """The n×n distances between the points of the map."""
        X = principal_coordinates(self._spectrum, self._k)
        fitted = cdist(X, X)
        fitted[fitted <= NOISE * fitted.max()] = 0
        return square_frame(fitted, self._spectrum.labels)

    def contributions(self, i: Hashable, j: Hashable) -> pd.Series:
        r"""Split the squared distance between two objects into one term for each eigenvalue.

        .. math:: g_{ij}^{(\ell)} = \lambda_\ell (\gamma_{i\ell} - \gamma_{j\ell})^2, \qquad
                  \sum_{\ell=1}^n g_{ij}^{(\ell)} = d_{ij}^2.

        Parameters
        ----------
        i, j : the labels of the two objects

        Returns
        -------
        Series of n terms, indexed by ℓ = 1, …, n

        Examples
        --------
        >>> import mdsedu as mds
        >>> fit = mds.classical(mds.datasets.yorkshire_rail())
        >>> g = fit.contributions("Leeds", "York")
        >>> mds.rounded(g.loc[5], 1), mds.rounded(g.sum()) == 31**2
        (-1108.3, True)
        """
        labels, Gamma = self._spectrum.labels, self._spectrum.eigenvectors
        gaps = Gamma[position(labels, i)] - Gamma[position(labels, j)]
        gaps[np.abs(gaps) <= NOISE] = 0
        g = self._spectrum.eigenvalues * gaps**2 + 0.0
        return pd.Series(g, index=pd.RangeIndex(1, len(g) + 1, name="axis"), name="g")

    def __repr__(self) -> str:
        values = self._spectrum.eigenvalues
        shown = in_common_units(values)
        if len(shown) > 6:
            shown = [*shown[:4], "…", shown[-1]]
        negatives = counted(np.count_nonzero(values < 0), "negative eigenvalue")
        alpha1, alpha2 = self.agreement
        rows = {
            "eigenvalues": ", ".join(shown),
            "agreement": f"α₁ = {percent(alpha1)}, α₂ = {percent(alpha2)}",
            "Euclidean": "yes" if self.is_euclidean else f"no: {negatives}",
        }
        return summary("Classical scaling", self.coordinates, rows)
