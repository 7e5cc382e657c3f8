"""The numerical examples, to the digits at which the sources print them."""

import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal

import mdsedu as mds
from mdsedu import datasets


def assert_printed(actual, printed, digits):
    assert_allclose(actual, printed, rtol=0, atol=0.5000001 * 10.0**-digits)


def signed_like(X, printed):
    return np.asarray(X) * np.sign(np.sum(np.asarray(X) * printed, axis=0))


def test_hexagon():
    D = datasets.hexagon()
    assert_allclose((-(D**2) / 2).mean(), [-13 / 14] * 6 + [-3 / 7])
    assert_allclose((-(D**2) / 2).mean().mean(), -6 / 7)
    assert_allclose(2 * mds.double_centre(D).loc["A"], [2, 1, -1, -2, -1, 1, 0])
    assert_allclose(mds.classical(D).eigenvalues, [3, 3, 0, 0, 0, 0, 0])


def test_cross():
    D = mds.from_data([[0, 0], [1, 0], [0, 1], [-1, 0], [0, -1]])
    assert_allclose(mds.classical(D).eigenvalues, [2, 2, 0, 0, 0])


def test_purzyckis_sample():
    D = mds.from_data(
        [
            [-0.56047565, 1.7150650, 1.2240818],
            [-0.23017749, 0.4609162, 0.3598138],
            [1.55870831, -1.2650612, 0.4007715],
            [0.07050839, -0.6868529, 0.1106827],
            [0.12928774, -0.4456620, -0.5558411],
        ]
    )
    distances = [1.558507, 3.748324, 2.721582, 2.883165, 2.486119]
    distances += [1.212375, 1.337731, 1.622719, 1.905194, 0.7112539]
    B = [4.503403, 1.2559888, -3.0920457, -1.2183576, -1.4489885, 0.4375196, -1.1904151]
    B += [-0.2827216, -0.2203717, 3.3624384, 0.5980561, 0.3219663, 0.4668893, 0.4361337, 0.9112602]
    X = [
        [-2.0806866, -0.4161540, 0.031022676],
        [-0.6382786, 0.1734982, 0.004287046],
        [1.6475203, -0.8019682, 0.070442824],
        [0.5213595, 0.2965689, -0.327292582],
        [0.5500853, 0.7480550, 0.221540036],
    ]
    fit = mds.classical(D, 3)
    close = {"rtol": 0, "atol": 6e-7}  # the data themselves are printed to seven places
    assert_allclose(D.to_numpy()[np.triu_indices(5, 1)], distances, **close)
    assert_allclose(mds.double_centre(D).to_numpy()[np.triu_indices(5)], B, **close)
    assert_allclose(fit.eigenvalues, [8.0253889, 1.4939783, 0.1621434, 0, 0], **close)
    assert_allclose(signed_like(fit.coordinates, X), X, **close)


def test_yorkshire_rail():
    fit = mds.classical(datasets.yorkshire_rail())
    assert_printed(fit.eigenvalues, [3210, 1439, 61, 0, -964], 0)
    assert_printed(fit.fitted_distances.loc["Leeds", "York"], 45.5, 1)
    worst = mds.triangle_violations(fit.distances).iloc[0]
    assert worst.tolist() == ["Headingley", "Leeds", "York", 71, 23 + 31, 17]


def test_yorkshire_rail_where_the_print_is_corrected():
    fit = mds.classical(datasets.yorkshire_rail())
    assert_printed(fit.fitted_distances.loc["Headingley", "Horsforth"], 3.85, 2)
    assert_printed(fit.contributions("Headingley", "Horsforth").loc[3:], [120.1, 0, -13.9], 1)
    assert_printed(fit.contributions("Leeds", "York").loc[3:], [0.2, 0, -1108.3], 1)


def test_british_towns():
    fit = mds.classical(datasets.british_towns())
    printed = [394473, 63634, 13544, 10245, 2465, 1450, 501, 0, -17, -214, -1141, -7063]
    assert_printed(fit.eigenvalues, printed, 0)
    assert_printed(fit.agreement, [0.926, 0.998], 3)
    assert_printed((fit.coordinates**2).sum().sum(), 458107, 0)


def test_morse_code():
    fit = mds.classical(mds.from_similarities(datasets.morse()))
    printed = [187.4, 121.0, 95.4, 55.4, 46.6, 31.5, 9.6, 4.5, 0, -4.1]
    assert_printed(fit.eigenvalues, printed, 1)
    assert_printed(fit.agreement.alpha1, 0.56, 2)
    z = fit.coordinates.to_numpy() @ [1, 1j]
    turns = np.abs(np.angle(np.roll(z, -1) / z, deg=True)).round()  # 1–2, 2–3, …, 9–0, 0–1
    assert_array_equal(turns[[3, 8]], [6, 3])
    others = np.delete(turns, [3, 8])
    assert (others.min(), others.max()) == (34, 50)


def test_horseshoe():
    fit = mds.classical(mds.from_similarities(datasets.horseshoe()))
    values = fit.eigenvalues
    assert_printed(values[:9], [126.09, 65.94, 18.17, 7.82, 7.61, 7.38, 7.02, 5.28, 3.44], 2)
    assert_printed(values[[41, 42, 43, 50]], [0.10, 0, -0.09, -2.07], 2)
    assert (values < 0).sum() == 8
    steps = np.sign(np.diff(fit.coordinates["axis 1"]))
    assert steps[0] == steps[-1] == -steps[25]


def test_graves():
    D = mds.from_similarities(mds.binary_similarity(datasets.graves()))
    fit = mds.classical(D)
    axis = [-0.60, 0.77, -0.19, -0.60, 0.64, -0.01]
    assert_printed(fit.eigenvalues, [1.75, 0.59, 0.35, 0.05, 0, 0], 2)
    assert_printed(signed_like(fit.coordinates["axis 1"], axis), axis, 2)
    assert mds.seriate(D) == list("ADCFEB")
    from_counts = [10, 4, 0, 8, 4, 6, 10, 2, 6, 4, 8, 4, 8, 4, 4]
    assert_allclose(5 * D.to_numpy()[np.triu_indices(6, 1)] ** 2, from_counts)


def test_seven_regions():
    D = datasets.seven_regions()
    assert_allclose(mds.classical(D).eigenvalues, [7 / 2, 7 / 2, 1 / 2, 1 / 2, 0, -1 / 7, -1])
    assert mds.triangle_violations(D).empty and not mds.classical(D).is_euclidean


def test_blood_groups():
    fit = mds.classical(datasets.blood_groups())
    X = [[9.69, 7.29], [-11.39, -2.51], [-6.00, 4.57], [7.70, -9.34]]
    assert_printed(fit.eigenvalues, [318.97, 167.72, 11.11, 0], 2)
    assert_printed(fit.agreement.alpha1, 0.98, 2)
    assert_allclose(signed_like(fit.coordinates, X), X, atol=0.01)


def test_animals():
    sixths = [[6, 4, 3, 3, 3], [4, 6, 3, 3, 1], [3, 3, 6, 6, 2], [3, 3, 6, 6, 2], [3, 1, 2, 2, 6]]
    assert_allclose(6 * mds.binary_similarity(datasets.animals()), sixths)


@pytest.mark.parametrize("n", [2, 3, 10, 51])
def test_equally_spaced_points(n):
    D = mds.from_data(np.arange(1, n + 1))
    assert_allclose(mds.classical(D, 1).eigenvalues, [n * (n**2 - 1) / 12] + [0] * (n - 1))
    assert_allclose(mds.classical(D / (n - 1), 1).eigenvalues[0], n * (n + 1) / (12 * (n - 1)))
