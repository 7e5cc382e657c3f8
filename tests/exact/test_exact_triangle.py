"""Three points: the printed formulae, their corrections, and every kind of triangle."""

import dataclasses
import warnings
from itertools import product

import numpy as np
import pytest
import sympy as sp
from sympy import Matrix, Rational, sqrt

from mdsedu import exact

a, b, c = sp.symbols("a b c", positive=True)
S = a**2 + b**2 + c**2
Δ = sqrt(a**4 + b**4 + c**4 - a**2 * b**2 - a**2 * c**2 - b**2 * c**2)
δ = Δ * (2 * Δ - a**2 + 2 * b**2 - c**2)
γ1 = Matrix([b**2 - c**2 + Δ, c**2 - a**2, a**2 - b**2 - Δ])
γ2 = Matrix(
    [2 * a**2 - b**2 - c**2 - Δ, 2 * b**2 - a**2 - c**2 + 2 * Δ, 2 * c**2 - a**2 - b**2 - Δ]
)
PAIRS = [(0, 1), (0, 2), (1, 2)]


@pytest.fixture(scope="module")
def general():
    return exact.triangle(a, b, c)


def vanishes(*expressions):
    return all(sp.expand(sp.numer(sp.together(sp.expand(x)))) == 0 for x in expressions)


def squared_sides(X):
    return Matrix([sum(sp.factor_terms(x) ** 2 for x in X[i, :] - X[j, :]) for i, j in PAIRS])


def floats(M):
    return np.array(Matrix(M).evalf(), dtype=float)


def assert_agrees_with_eigh(eigenvalues, coordinates, sides):
    p, q, r = map(float, sides)
    H = np.eye(3) - 1 / 3
    values, vectors = np.linalg.eigh(H @ np.array([[0, p, q], [p, 0, r], [q, r, 0]]) ** 2 @ H / -2)
    positive = values[::-1].clip(0)
    X = floats(coordinates)
    assert np.allclose(floats(eigenvalues).ravel(), values[::-1])
    assert np.allclose(X.T @ X, np.diag(positive[:2]))
    assert np.allclose(X @ X.T, vectors * values.clip(0) @ vectors.T)


def test_B_and_its_polynomial_are_as_printed(general):
    B = Matrix(
        [
            [4 * a**2 + 4 * b**2 - 2 * c**2, -5 * a**2 + b**2 + c**2, a**2 - 5 * b**2 + c**2],
            [-5 * a**2 + b**2 + c**2, 4 * a**2 - 2 * b**2 + 4 * c**2, a**2 + b**2 - 5 * c**2],
            [a**2 - 5 * b**2 + c**2, a**2 + b**2 - 5 * c**2, -2 * a**2 + 4 * b**2 + 4 * c**2],
        ]
    )
    λ = sp.Symbol("lambda")
    linear = (a**4 + b**4 + c**4) / 12 - (a**2 * b**2 + a**2 * c**2 + b**2 * c**2) / 6
    assert vanishes(*(general.B - B / 18))
    assert vanishes(general.characteristic_polynomial - (linear * λ + S * λ**2 / 3 - λ**3))


def test_the_rotation_is_as_printed(general):
    R = sp.diag(1 / sqrt(3), 1 / sqrt(2), 1 / sqrt(6)) * Matrix([[1, 1, 1], [-1, 0, 1], [1, -2, 1]])
    q = (c**2 - a**2) / (2 * sqrt(3))
    rotated = Matrix([[0, 0, 0], [0, b**2 / 2, q], [0, q, (2 * a**2 - b**2 + 2 * c**2) / 6]])
    assert general.R == R
    assert vanishes(*(general.rotated_B - rotated))


def test_eigenvalues_and_eigenvectors_are_as_printed(general):
    Γ = general.eigenvectors.subs(sp.Eq(a, c), False)
    assert general.Delta == Δ
    assert vanishes(*(Matrix(general.eigenvalues) - Matrix([S + 2 * Δ, S - 2 * Δ, 0]) / 6))
    assert vanishes(*(Γ - Matrix.hstack(γ1, γ2, sp.ones(3, 1))))
    assert vanishes(*(general.B * Γ - Γ * sp.diag(*general.eigenvalues)))


def test_the_euclidean_condition_is_herons(general):
    s = (a + b + c) / 2
    heron = s * (s - a) * (s - b) * (s - c)
    assert vanishes(general.area_squared - heron, sp.prod(general.eigenvalues[:2]) - 4 * heron / 3)
    assert general.euclidean_condition == (S >= 2 * Δ)


def test_the_coordinates_give_back_the_sides(general):
    assert vanishes(*(squared_sides(general.generic_coordinates) - Matrix([a**2, b**2, c**2])))


@pytest.mark.parametrize("wide", [True, False])
def test_the_special_cases_give_back_the_sides(general, wide):
    t, u = sp.symbols("t u", positive=True)
    leg, base = (t + u, t + 2 * u) if wide else (t + u, t)
    X = general.coordinates.xreplace({a: leg, b: base, c: leg})
    X = X.replace(lambda x: x.is_Relational, lambda x: x.func(sp.expand(x.lhs - x.rhs), 0))
    assert vanishes(*(squared_sides(X) - Matrix([leg**2, base**2, leg**2])))


def test_w2_needs_36_where_12_is_printed(general):
    def theorem(denominator):
        w1, w2 = sqrt((S + 2 * Δ) / (12 * δ)), sqrt((S - 2 * Δ) / (denominator * δ))
        return Matrix.hstack(w1 * γ1, w2 * γ2)

    sides = {a: 3, b: 4, c: 5}
    printed = np.sqrt(floats(squared_sides(theorem(12).subs(sides)))).ravel()
    assert printed.round(2).tolist() == [4.75, 4.89, 5.07]
    assert vanishes(γ2.dot(γ2) - 6 * δ)
    assert vanishes(*(squared_sides(theorem(36)) - Matrix([a**2, b**2, c**2])))
    assert np.allclose(floats(theorem(36).subs(sides)), floats(exact.triangle(3, 4, 5).coordinates))


def test_y1_needs_a_square_root():
    def corollary(y1):
        return Matrix([[b / 2, y1], [0, -2 * y1], [-b / 2, y1]])

    sides = Matrix([a**2, b**2, a**2])
    corrected = corollary(-sqrt(4 * a**2 - b**2) / 6)
    assert not vanishes(*(squared_sides(corollary(-(4 * a**2 - b**2) / 6)) - sides))
    assert vanishes(*(squared_sides(corrected) - sides))
    assert exact.isosceles(a, b).coordinates == corrected
    assert exact.isosceles(5, 6).coordinates == Matrix([[9, -4], [0, 8], [-9, -4]]) / 3


def test_the_corollary_and_its_rescaled_form():
    result, e = exact.isosceles(a, b), sqrt(4 * a**2 - b**2) / (3 * b)
    assert vanishes(*(Matrix(result.eigenvalues) - Matrix([b**2 / 2, (4 * a**2 - b**2) / 6, 0])))
    assert result.coordinates * 2 / b == Matrix([[1, -e], [0, 2 * e], [-1, -e]])
    assert vanishes(exact.isosceles(a, a + c).Delta - ((a + c) ** 2 - a**2))
    assert [result.is_euclidean.subs({a: 1, b: x}) for x in (2, 3)] == [True, False]


def test_equilateral_flat_and_peaked():
    e = 1 / sqrt(3)
    assert exact.isosceles(2, 2).coordinates == Matrix([[1, -e], [0, 2 * e], [-1, -e]])
    assert exact.isosceles(a, a).eigenvalues == (a**2 / 2, a**2 / 2, 0)
    assert exact.isosceles(a, 2 * a).eigenvalues == (2 * a**2, 0, 0)
    assert exact.isosceles(a, 2 * a).coordinates == Matrix([[a, 0], [0, 0], [-a, 0]])
    assert exact.isosceles(13, 10).eigenvalues == (96, 50, 0)
    assert exact.isosceles(13, 10).coordinates == Matrix([[-4, 5], [8, 0], [-4, -5]])
    assert exact.isosceles(b + c, b).eigenvalues[1] == b**2 / 2


def test_impossible_sides_are_reported_once():
    with pytest.warns(UserWarning, match=r"d₁₃ ≤ d₁₂ \+ d₂₃ fails, as 3 > 1 \+ 1") as caught:
        result = exact.isosceles(1, 3)
    assert [warning.filename for warning in caught] == [__file__]
    assert result.is_euclidean is False
    assert result.eigenvalues == (Rational(9, 2), 0, Rational(-5, 6))
    assert result.coordinates == Matrix([[3, 0], [0, 0], [-3, 0]]) / 2
    assert "form no triangle" in repr(result)


@pytest.mark.parametrize("sides", list(product(range(5), repeat=3)))
def test_small_integer_sides_against_eigh(sides):
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        result = exact.triangle(*sides)
    possible = 2 * max(sides) <= sum(sides)
    assert result.is_euclidean is result.euclidean_condition is possible
    assert len(caught) == (not possible)
    assert_agrees_with_eigh(result.eigenvalues, result.coordinates, sides)
    Γ = floats(result.eigenvectors)
    assert np.linalg.matrix_rank(Γ) == 3
    assert np.allclose(floats(result.B) @ Γ, Γ * floats(result.eigenvalues).T)


@pytest.mark.parametrize(
    "sides",
    [(1, 1, sqrt(2)), (sqrt(2), 1, sqrt(3)), (sp.pi, 3, 1 + sqrt(2)), (0.3, 0.4, 0.5)],
)
def test_other_numbers_against_eigh(sides):
    result = exact.triangle(*sides)
    assert_agrees_with_eigh(result.eigenvalues, result.coordinates, sides)


def test_equalities_in_disguise_are_seen():
    disguised = sqrt(3 + 2 * sqrt(2))  # 1 + √2
    assert exact.triangle(disguised, 1, sqrt(2)).eigenvalues[1:] == (0, 0)
    for sides in [(disguised, 1, 1 + sqrt(2)), (disguised, 1 + sqrt(2), disguised)]:
        result = exact.triangle(*sides)
        assert_agrees_with_eigh(result.eigenvalues, result.coordinates, sides)


def test_a_very_thin_triangle_is_not_called_flat():
    assert exact.triangle(1, 1, 2 - sqrt(2) / 10**40).eigenvalues[1] != 0


x, y, z = sp.symbols("x y z")


@pytest.mark.parametrize(
    ("sides", "trials"),
    [
        ((x, y, z), [(3, 4, 5), (2, 1, 2), (1, 1, 1), (0, 0, 0), (2, 0, 2), (1, 2, 3), (1, 1, 3)]),
        ((x, y, x), [(5, 6), (5, 2), (1, 1), (1, 2), (1, 3), (0, 0)]),
        ((x, x, y), [(5, 6), (1, 1), (1, 0)]),
        ((4, 3, x), [(4,), (5,), (7,), (0,)]),
        ((x, x + y, y), [(1, 2), (2, 1), (1, 1), (0, 1), (0, 0)]),
        ((x, y, x + y), [(1, 2), (1, 0), (0, 1)]),
        ((3 * x, 4 * x, 5 * x), [(2,), (0,)]),
    ],
)
def test_symbolic_results_survive_substitution(sides, trials):
    result = exact.triangle(*sides)
    for trial in trials:
        values = dict(zip((x, y, z), trial, strict=False))
        numbers = Matrix(sides).subs(values)
        eigenvalues = sorted(Matrix(result.eigenvalues).subs(values), reverse=True)
        assert_agrees_with_eigh(eigenvalues, result.coordinates.subs(values), numbers)
        assert bool(sp.S(result.is_euclidean).subs(values)) == (2 * max(numbers) <= sum(numbers))


def test_results_are_frozen_and_brief(general):
    with pytest.raises(dataclasses.FrozenInstanceError):
        general.B = None
    matrices = [value for value in vars(general).values() if isinstance(value, sp.MatrixBase)]
    assert all(isinstance(M, sp.ImmutableMatrix) for M in matrices)
    assert len(repr(general)) < 400


def test_eigenvalues_equal_the_formula_as_a_reader_would_type_it():
    assert exact.triangle(3, 4, 5).eigenvalues == ((25 + sqrt(193)) / 3, (25 - sqrt(193)) / 3, 0)
    assert exact.isosceles(a, b).eigenvalues == (b**2 / 2, (4 * a**2 - b**2) / 6, 0)
