import itertools

import matplotlib.pyplot as plt
import numpy as np
import pytest
from matplotlib.text import Text
from numpy.testing import assert_allclose

import mdsedu as mds
from mdsedu import datasets, plots

RAIL = mds.classical(datasets.yorkshire_rail())


def boxes(ax):
    ax.figure.canvas.draw()
    return [Text.get_window_extent(text) for text in ax.texts]  # without their leader lines


@pytest.mark.parametrize(
    "draw",
    [
        plots.labelled_map,
        plots.scree,
        plots.fitted_against_given,
        lambda fit, ax: plots.contributions(fit, "Leeds", "York", ax=ax),
    ],
)
def test_a_plot_draws_on_the_axes_it_is_given(draw):
    _, (other, ax) = plt.subplots(1, 2)
    assert draw(RAIL, ax=ax) is ax
    assert ax.has_data() and not other.has_data() and len(plt.get_fignums()) == 1


@pytest.mark.parametrize("load", [datasets.us_cities, datasets.british_towns, datasets.hexagon])
@pytest.mark.parametrize("k", [1, 2])
def test_names_do_not_collide(load, k):
    ax = plots.labelled_map(mds.classical(load(), k))
    assert {name for text in ax.texts for name in text.get_text().split(", ")} == set(load().index)
    assert not any(a.overlaps(b) for a, b in itertools.combinations(boxes(ax), 2))


def test_a_map_has_one_scale_and_the_right_points():
    ax = plots.labelled_map(RAIL)
    ax.figure.canvas.draw()
    across, up = np.diff(ax.transData.transform([[0, 0], [1, 1]]), axis=0)[0]
    assert across == pytest.approx(up, rel=0.01)
    assert_allclose(ax.collections[0].get_offsets(), RAIL.coordinates)


def test_labels_stay_text():
    names = [r"$\nonsense$", "<b>", "=1+1", "007", "_x"]
    fit = mds.classical(mds.as_distances(RAIL.distances, labels=names))
    for ax in (
        plots.labelled_map(fit),
        plots.contributions(fit, names[0], names[1]),
        plots.fitted_against_given(fit, worst=3),
    ):
        ax.figure.canvas.draw()  # would raise if the first were read as mathematics
    written = [text.get_text() for text in plots.labelled_map(fit).texts]
    assert written == [r"\$\nonsense\$", *names[1:]]


def test_a_crowd_is_unlabelled_unless_asked():
    X = np.random.default_rng(0).normal(size=(200, 2))
    assert not plots.labelled_map(X).texts
    assert [text.get_text() for text in plots.labelled_map(X, labels=[7]).texts] == ["7"]


def test_a_long_scree_plot_keeps_every_eigenvalue():
    fit = mds.classical(mds.from_data(np.random.default_rng(0).random((150, 4)), "cityblock"))
    drawn = [line.get_ydata() for line in plots.scree(fit).lines[:3]]
    assert_allclose(np.concatenate(drawn), fit.eigenvalues)


@pytest.mark.parametrize("D", [[[0]], np.zeros((3, 3))])
def test_degenerate_fits_can_be_drawn(D):
    with pytest.warns(UserWarning):
        fit = mds.classical(D)
    for draw in (plots.labelled_map, plots.scree, plots.fitted_against_given):
        ax = draw(fit)
        ax.figure.canvas.draw()
        assert np.isfinite(ax.get_xlim()).all()


def test_a_table_is_not_a_fit():
    with pytest.raises(ValueError, match=r"result of classical\(\), not a DataFrame"):
        plots.scree(RAIL.distances)


def test_an_overlay_shows_both_configurations():
    fit = mds.procrustes(RAIL, mds.least_squares(RAIL.distances))
    ax = plots.procrustes_overlay(fit, names=("$a$", "_b"))
    assert_allclose(ax.lines[1].get_xydata(), fit.target)
    assert_allclose(ax.lines[2].get_xydata(), fit.coordinates)
    assert [text.get_text() for text in ax.get_legend().texts] == [r"\$a\$", "_b"]


def test_a_shepard_diagram_leaves_out_missing_pairs_and_rises():
    D = datasets.british_towns()
    ax = plots.shepard(mds.nonmetric(D.mask(D == 55)))
    assert len(ax.collections[0].get_offsets()) == 65
    assert (np.diff(ax.lines[0].get_xydata(), axis=0) >= 0).all()


def test_stress_is_drawn_in_order_of_dimension():
    fits = [mds.nonmetric(datasets.british_towns(), k) for k in (2, 1)]
    drawn = plots.stress_by_dimension(fits).lines[0].get_xydata()
    assert drawn.tolist() == [[1, fits[1].stress], [2, fits[0].stress]]


def test_maps_can_share_both_their_axes():
    figure, panels = plt.subplots(1, 2, sharex=True, sharey=True)
    for ax in panels:
        plots.labelled_map(RAIL, ax=ax)
    figure.canvas.draw()
    assert [len(ax.texts) for ax in panels] == [5, 5]
