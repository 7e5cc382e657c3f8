"""The eigenvalues and eigenvectors of B."""

from functools import cached_property

import numpy as np

from mdsedu.matrices.centring import centred
from mdsedu.matrices.tables import Array, Square
from mdsedu.methods.axes import canonical_axes


class Spectrum:
    """The spectral decomposition B = ΓΛΓᵀ for one checked distance matrix.

    Eigenvalues descend. Those that differ from zero by no more than rounding are exactly zero,
    and their eigenvectors, which add nothing to any distance, are given as zeros too.
    """

    def __init__(self, table: Square) -> None:
        self.labels = table.labels
        self.A = -0.5 * table.values**2
        self.precision = max(1e-11, 4 * table.epsilon)

    def distances(self) -> Array:
        """The given distances. Squaring and taking the root again loses nothing."""
        return np.sqrt(-2 * self.A)

    def leading(self, k: int) -> tuple[Array, Array]:
        """The k largest eigenvalues (k ≤ n), and their n×k eigenvectors."""
        values, vectors = self._decomposition
        tie = self.precision * np.abs(values).max()
        return values[:k], canonical_axes(values, vectors, k, tie, self.labels)

    @property
    def eigenvalues(self) -> Array:
        """All n eigenvalues."""
        return self._decomposition[0]

    @cached_property
    def eigenvectors(self) -> Array:
        """All n eigenvectors, as columns."""
        return self.leading(len(self.A))[1]

    @cached_property
    def _decomposition(self) -> tuple[Array, Array]:
        values, vectors = np.linalg.eigh(centred(self.A))
        values[np.abs(values) <= self.precision * np.abs(values).max()] = 0
        return values[::-1], vectors[:, ::-1]
