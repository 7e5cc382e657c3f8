import numpy as np
import pytest
from numpy.testing import assert_allclose, assert_array_equal
from scipy.spatial.distance import squareform

import mdsedu as mds

RAIL = mds.datasets.yorkshire_rail()
both = pytest.mark.parametrize(("correct", "power"), [(mds.lingoes, 2), (mds.cailliez, 1)])


@both
@pytest.mark.parametrize("unit", [1e-8, 1, 1e8])
def test_the_constant_is_just_enough(correct, power, unit):
    result = correct(RAIL * unit)
    assert mds.classical(result.distances).is_euclidean
    assert list(result.distances.index) == list(RAIL.index)
    d = squareform(RAIL * unit)
    added = power * result.constant
    assert_allclose(squareform(result.distances) ** power, d**power + added)
    assert not mds.classical((d**power + 0.9999 * added) ** (1 / power)).is_euclidean


@both
@pytest.mark.parametrize("D", [[[0]], [[0, 3], [3, 0]], np.zeros((3, 3)), mds.datasets.hexagon()])
def test_a_euclidean_matrix_is_left_alone(correct, power, D):
    assert correct(D).constant == 0
    assert_array_equal(correct(D).distances, D)


@pytest.mark.parametrize("seed", range(5))
def test_cailliezs_constant_solves_his_eigenproblem(seed):
    D = squareform(np.random.default_rng(seed).random(190) ** 3)
    H = np.eye(20) - 1 / 20
    M = np.block([[0 * H, -H @ D**2 @ H], [-np.eye(20), 2 * H @ D @ H]])
    assert_allclose(mds.cailliez(D).constant, np.linalg.eigvals(M).real.max())
