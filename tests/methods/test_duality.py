"""Principal components and canonical variates, against scikit-learn."""

import numpy as np
import pytest
from numpy.testing import assert_allclose
from scipy.spatial.distance import cdist
from sklearn.decomposition import PCA
from sklearn.discriminant_analysis import LinearDiscriminantAnalysis

import mdsedu as mds

BIRDS = mds.datasets.penguins()
X = BIRDS.iloc[:, 3:]
GROUPS = BIRDS["species"] + " " + BIRDS["sex"]


def assert_same_axes(ours, theirs):
    ours = np.asarray(ours)
    assert_allclose(ours * np.sign((ours * theirs).sum(axis=0)), theirs, atol=1e-9)


def test_principal_coordinates_are_principal_components():
    Z = X / X.std()
    fit, pca = mds.classical(mds.from_data(Z), 3), PCA(3, svd_solver="full")
    assert_same_axes(fit.coordinates, pca.fit_transform(Z))
    assert_allclose(fit.agreement.alpha1, pca.explained_variance_ratio_.sum())


def test_canonical_means_are_the_discriminant_scores_of_equal_groups():
    rows = GROUPS.groupby(GROUPS).head(30).index  # scikit-learn weights groups by their size
    x, groups = X.loc[rows], GROUPS[rows]
    lda = LinearDiscriminantAnalysis(solver="eigen").fit(x.to_numpy(), groups)
    scores = lda.transform(lda.means_)[:, :3] * np.sqrt((180 - 6) / 180)  # it divides W by n
    assert_same_axes(mds.canonical_means(x, groups, 3).coordinates, scores - scores.mean(axis=0))


def test_the_distances_are_mahalanobis_distances():
    means = X.groupby(GROUPS).mean()
    within = (X - X.groupby(GROUPS).transform("mean")).to_numpy()
    VI = np.linalg.inv(within.T @ within / (333 - 6))
    fit = mds.canonical_means(X, GROUPS)
    assert list(fit.coordinates.index) == list(means.index)
    assert_allclose(fit.distances, cdist(means, means, "mahalanobis", VI=VI))


def test_units_and_the_way_groups_are_given_change_nothing():
    expected = mds.canonical_means(X, GROUPS).coordinates
    for fit in (
        mds.canonical_means(X * [1e-8, 1, 1e8, 1], GROUPS),
        mds.canonical_means(X, GROUPS.iloc[::-1]),
        mds.canonical_means(X.to_numpy(), list(GROUPS)),
        mds.canonical_means(X.assign(kind=GROUPS.astype("category")), "kind"),
    ):
        assert_allclose(fit.coordinates, expected, atol=1e-9)


@pytest.mark.parametrize(
    ("data", "groups", "message"),
    [
        (X.assign(twice=2 * X["body_mass_g"]), GROUPS, "'body_mass_g', 'twice' are linearly dep"),
        (X.assign(one=1), GROUPS, "'one' does not vary"),
        (X[:5], list("aabbb"), "at least 6 are needed"),
        (X, GROUPS.mask(GROUPS.index == 7), "group of row 7 is missing"),
        (X, list("ab"), "333 objects in X but 2 in groups"),
        (X, "kind", "no column 'kind'"),
    ],
)
def test_bad_groups(data, groups, message):
    with pytest.raises(ValueError, match=message):
        mds.canonical_means(data, groups)
