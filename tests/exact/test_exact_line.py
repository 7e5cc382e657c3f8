"""Two points, and points on a line."""

from itertools import combinations

import pytest
import sympy as sp

from mdsedu import exact

a, b, d, n = sp.symbols("a b d n")


@pytest.mark.parametrize("d", [d, sp.S(3), sp.S(0), 1 + sp.sqrt(2)])
def test_two_points(d):
    result = exact.two_points(d)
    assert result.B == sp.Matrix([[1, -1], [-1, 1]]) * (d**2 / 4)
    assert result.eigenvalues == (d**2 / 2, 0)
    assert result.coordinates == sp.Matrix([d / 2, -d / 2])
    assert result.is_euclidean is True


@pytest.mark.parametrize("positions", [[0, a, a + b], [7, -2, 7, sp.sqrt(2)], [a], [1, 1]])
def test_the_only_eigenvalue_is_the_sum_of_squares_over_n(positions):
    result = exact.collinear(positions)
    λ = sp.S(sum((s - t) ** 2 for s, t in combinations(positions, 2))) / len(positions)
    X = result.coordinates
    assert sp.expand(result.eigenvalues[0] - λ) == 0
    assert result.eigenvalues[1:] == (0,) * (len(positions) - 1)
    assert (X * X.T - result.B).expand().is_zero_matrix
    assert (result.B * X - λ * X).expand().is_zero_matrix


def test_equally_spaced_points():
    assert sp.expand(exact.equally_spaced(n) - n * (n**2 - 1) / 12) == 0
    assert sp.cancel(exact.equally_spaced(n) / (n - 1) ** 2 - n * (n + 1) / (12 * (n - 1))) == 0
    assert [exact.equally_spaced(k) for k in (1, 2, 3, 7)] == [0, sp.S.Half, 2, 28]
    assert exact.collinear(range(1, 8)).eigenvalues[0] == 28
    assert exact.collinear([0, 0.25, 0.5, 0.75, 1]).eigenvalues[0] == sp.Rational(5 * 6, 12 * 4)
