"""The eigenvalues and eigenvectors of B.

``Spectrum.decomposition`` is the textbook computation. For a large matrix, ``Spectrum.leading``
gets the same few axes by iteration, and the rest is computed only if it is asked for.
"""

from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.linalg.blas import dsymv

from mdsedu.matrices.centring import centred, eigenvalue_precision
from mdsedu.matrices.squares import mirrored, upper_squares
from mdsedu.matrices.tables import Array, Square
from mdsedu.methods.axes import canonical_axes
from mdsedu.methods.lanczos import largest_eigenpairs

SMALL = 300  # objects; up to here the whole decomposition takes no time worth saving


class Spectrum:
    """The spectral decomposition B = ΓΛΓᵀ for one distance matrix, which is checked here.

    Eigenvalues descend. Those that differ from zero by no more than rounding are exactly zero,
    and their eigenvectors, which add nothing to any distance, are given as zeros too.
    """

    def __init__(self, table: Square) -> None:
        self.labels = table.labels
        self.n = len(table.labels)
        self.precision = eigenvalue_precision(table)
        self._squares, self._fourth_powers = upper_squares(table)
        self._leading: dict[int, tuple[Array, Array]] = {}

    def B(self) -> Array:
        return centred(-0.5 * mirrored(self._squares))

    @cached_property
    def decomposition(self) -> tuple[Array, Array]:
        """All n eigenvalues, and the eigenvectors as the solver gave them."""
        values, vectors = np.linalg.eigh(self.B())
        return self._cleaned(values[::-1]), vectors[:, ::-1]

    @cached_property
    def eigenvalues(self) -> Array:
        """All n eigenvalues."""
        if self.n <= SMALL or "decomposition" in vars(self):
            return self.decomposition[0]
        return self._cleaned(np.linalg.eigvalsh(self.B())[::-1])

    @cached_property
    def eigenvectors(self) -> Array:
        """All n eigenvectors, as columns."""
        values, vectors = self.decomposition
        return canonical_axes(values, vectors, self.n, self._tie, self.labels)

    @property
    def is_at_hand(self) -> bool:
        """Whether all the eigenvalues can be had without a wait."""
        return self.n <= SMALL or "eigenvalues" in vars(self)

    def leading(self, k: int) -> tuple[Array, Array]:
        """The k largest eigenvalues and their n×k eigenvectors; zeros for any not positive."""
        if k not in self._leading:
            found = None
            if self.n > SMALL and k <= self.n // 20:
                found = largest_eigenpairs(self._times_B, self.n, k, self.sum_of_squares, self._tie)
            values, vectors = found or self.decomposition
            values, vectors = values[values > 0], vectors[:, : np.count_nonzero(values > 0)]
            axes = canonical_axes(values, vectors, k, self._tie, self.labels)
            self._leading[k] = np.append(values, np.zeros(k))[:k], axes
        return self._leading[k]

    def distances(self) -> Array:
        """The given distances. Squaring and taking the root again loses nothing."""
        return np.sqrt(mirrored(self._squares))

    @cached_property
    def diagonal(self) -> Array:
        """Each b_ii = ā − 2ā_i: the squared distance of an object from the centre."""
        return self._row_means.mean() - 2 * self._row_means

    @cached_property
    def sum_of_squares(self) -> float:
        """Σλ², which is Σb_ij², found from A without forming B."""
        of_A, means = self._fourth_powers / 4, self._row_means
        return max(float(of_A - 2 * self.n * np.sum(means**2) + np.sum(means) ** 2), 0.0)

    @cached_property
    def _row_means(self) -> Array:
        return self._times_A(np.ones(self.n)) / self.n

    @property
    def _tie(self) -> float:
        return self.precision * float(np.sqrt(self.sum_of_squares))

    def _times_A(self, v: Array) -> Array:
        return dsymv(-0.5, self._squares.T, v, lower=True)

    def _times_B(self, v: Array) -> Array:
        product = self._times_A(v - v.mean())
        return product - product.mean()

    def _cleaned(self, values: NDArray[Any]) -> Array:
        return np.where(np.abs(values) <= self._tie, 0.0, values)
