"""Checking and squaring a large distance matrix in one pass, with one working copy."""

import numpy as np
from scipy.linalg.blas import ddot

from mdsedu.matrices.checks import ASYMMETRY, DIAGONAL, checked_distances
from mdsedu.matrices.tables import LARGEST, SMALLEST, Array, Square

TILE = 192  # a tile and its mirror image fit in a processor's cache together


def upper_squares(table: Square) -> tuple[Array, float]:
    """An n×n array with the squared distances above its diagonal, and Σd⁴ over all n² entries.

    The quick pass accepts only tables that are plainly in order. Any other goes to
    ``checked_distances``, which has the last word and explains what is wrong.
    """
    if found := _quick_pass(table):
        return found
    squares = checked_distances(table).values
    np.square(squares, out=squares)
    return squares, float(np.vdot(squares, squares))


def mirrored(upper: Array) -> Array:
    """The symmetric matrix with this upper triangle and a zero diagonal."""
    full = np.triu(upper, 1)
    return full + full.T


def _quick_pass(table: Square) -> tuple[Array, float] | None:
    D = table.values.T if table.values.flags.f_contiguous else table.values
    n = len(D)
    squares = np.zeros((n, n))
    largest = fourth_powers = 0.0
    for top in range(0, n, TILE):
        rows = slice(top, top + TILE)
        for left in range(top, n, TILE):
            columns = slice(left, left + TILE)
            tile = np.array(D[rows, columns], dtype=np.float64)
            mirror = D[columns, rows].T
            low, high = tile.min(), tile.max()
            if not 0 <= low <= high <= LARGEST:  # NaN fails too
                return None
            if not np.array_equal(tile, mirror):
                if not (np.abs(tile - mirror) <= ASYMMETRY * np.minimum(tile, mirror)).all():
                    return None
                tile = (tile + mirror) / 2
            squares[rows, columns] = np.square(tile, out=tile)
            flat = tile.ravel()
            fourth_powers += ddot(flat, flat) * (1 if left == top else 2)
            largest = max(largest, high)
    if largest < SMALLEST or D.diagonal().max() > DIAGONAL * largest:
        return None
    np.fill_diagonal(squares, 0)
    return squares, fourth_powers
