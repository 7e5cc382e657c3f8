"""One choice of axes out of the many that are equally right.

An eigenvector is defined only up to its sign, and eigenvectors that share an eigenvalue only up
to rotation. Linear algebra libraries choose differently, so the choice is made again here, from
the shape of the configuration where that settles it and from the labels where it does not.
"""

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mdsedu.matrices.tables import Array

ALIKE = 1e-7  # entries this close, relative to the largest, count as equal
NOISE = 1e-12  # entries this small, relative to the largest, count as zero


def label_order(labels: pd.Index) -> NDArray[np.intp]:
    """Row numbers in the order of their labels, which does not depend on the order of the rows."""
    try:
        return np.asarray(labels.argsort())
    except TypeError:  # a mixture of text and numbers
        return np.asarray(labels.map(repr).argsort())


def oriented(axis: Array, order: NDArray[np.intp]) -> Array:
    """Point an axis towards its farthest object.

    If both ends reach equally far, the next object in from each end decides, and so on. On a
    symmetric axis the first label that is not at zero goes on the positive side.
    """
    ascending = np.sort(axis)
    evidence = np.concatenate([ascending[::-1] + ascending, axis[order]])
    deciding = evidence[np.argmax(np.abs(evidence) > ALIKE * np.abs(axis).max())]
    return -axis if deciding < 0 else axis


def canonical_basis(V: Array, count: int, order: NDArray[np.intp]) -> Array:
    """The first ``count`` vectors of an orthonormal basis that depends only on the span of V.

    The first axis passes through the object farthest from the centre, the second through the
    object farthest from the first axis, and so on. Among equals, the first label wins.
    """
    basis = np.zeros((len(V), count))
    remaining = np.einsum("ij,ij->i", V, V)
    for column in range(count):
        farthest = order[np.argmax(remaining[order] >= (1 - ALIKE) * remaining.max())]
        axis = V @ V[farthest] - basis @ basis[farthest]
        basis[:, column] = axis / np.linalg.norm(axis)
        remaining = remaining - basis[:, column] ** 2
    return basis


def canonical_axes(
    values: Array, vectors: Array, k: int, tie: float | Array, labels: pd.Index
) -> Array:
    """The first k eigenvectors, in canonical form; zeros where the eigenvalue is zero.

    ``values`` descend, and those within ``tie`` of each other count as equal. A tie that runs
    past the k-th must be given whole.
    """
    order = label_order(labels)
    axes = np.zeros((len(vectors), k))
    for tied in np.split(np.arange(len(values)), np.flatnonzero(-np.diff(values) > tie) + 1):
        wanted = tied[(tied < k) & (values[tied] != 0)]
        if len(wanted) and len(tied) > 1:
            axes[:, wanted] = canonical_basis(vectors[:, tied], len(wanted), order)
        elif len(wanted):
            axes[:, wanted[0]] = oriented(vectors[:, tied[0]], order)
    return without_noise(axes)


def without_noise(X: Array) -> Array:
    """X with 0 in place of -0.0 and of such leavings as 1e-16."""
    return np.where(np.abs(X) <= NOISE * np.abs(X).max(initial=0), 0.0, X)


def coordinate_frame(X: Array, labels: pd.Index) -> pd.DataFrame:
    """A configuration as every method returns it."""
    columns = [f"axis {number}" for number in range(1, X.shape[1] + 1)]
    return pd.DataFrame(X + 0.0, index=labels.copy(), columns=columns)


def principal_axes(X: Array, labels: pd.Index, precision: float) -> Array:
    """Centre a configuration and turn it as classical scaling would, keeping its distances.

    Axes whose sums of squares differ by less than the share ``precision`` count as tied.
    """
    k = X.shape[1]
    X = X - X.mean(axis=0)
    U, sigma, _ = np.linalg.svd(X, full_matrices=False)
    rank = int(np.count_nonzero(sigma > 1e-8 * sigma[0]))
    U, sigma = U[:, :rank], sigma[:rank]
    axes = canonical_axes(sigma**2, U, rank, precision * sigma[1:] ** 2, labels)
    return np.pad(without_noise((U * sigma) @ (U.T @ axes)), [(0, 0), (0, k - rank)])
