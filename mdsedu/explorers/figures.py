"""The five explorers: the data that each is given, and its still picture."""

from dataclasses import replace
from typing import Any

import numpy as np
from matplotlib.figure import Figure

import mdsedu as mds
from mdsedu import plots
from mdsedu.explorers.explorer import Explorer
from mdsedu.plots.style import BLUE


def triangle() -> Explorer:
    """Slide the three sides of a triangle, and watch λ₂ cross zero as it breaks (chapter 5).

    >>> import mdsedu as mds
    >>> mds.explorers.triangle()
    <Explorer: Three sides, their map and their eigenvalues>
    """
    sides = [5, 6, 4]

    def still(figure: Figure) -> None:
        fit = mds.classical(mds.as_distances(sides, labels="123"))
        left, right = figure.subplots(1, 2)
        left.plot(*fit.coordinates.to_numpy()[[0, 1, 2, 0]].T, color=BLUE)
        plots.scree(fit, ax=right)
        plots.labelled_map(fit, ax=left)

    title = "Three sides, their map and their eigenvalues"
    return Explorer("triangle", title, {"sides": sides}, (440, 640), still)


def yorkshire() -> Explorer:
    """Change a journey time, and watch the map, the spectrum and a pair's terms (chapter 7).

    >>> import mdsedu as mds
    >>> mds.explorers.yorkshire()
    <Explorer: Change the Yorkshire timetable>
    """
    fit = mds.classical(mds.datasets.yorkshire_rail())

    def still(figure: Figure) -> None:
        left, right = figure.subplots(1, 2)
        plots.contributions(fit, "Leeds", "York", ax=right)
        plots.labelled_map(fit, ax=left)

    D = fit.distances
    data = {"labels": list(D), "D": _rows(D), "points": _rows(fit.coordinates)}
    return Explorer("yorkshire", "Change the Yorkshire timetable", data, (480, 680), still)


def procrustes() -> Explorer:
    """Turn, mirror and scale the towns by hand, and try to beat Procrustes (chapter 9).

    >>> import mdsedu as mds
    >>> mds.explorers.procrustes()
    <Explorer: Lay the towns over their true positions>
    """
    grid = mds.datasets.british_towns_grid()[["easting_km", "northing_km"]]
    source = mds.classical(mds.datasets.british_towns()).coordinates

    def still(figure: Figure) -> None:
        figure.set_size_inches(6.4, 4.4)
        start = replace(mds.procrustes(grid, source), coordinates=source + grid.mean().to_numpy())
        names = ("true position", "classical map, not yet turned")
        ax = plots.procrustes_overlay(start, names=names, ax=figure.subplots())
        ax.set(xlabel="km east", ylabel="km north")
        for name in ax.texts:  # the lines are long, and no place is clear of them
            name.set_bbox({"facecolor": "white", "edgecolor": "none", "pad": 0.5})

    data = {"labels": list(grid.index), "target": _rows(grid), "source": _rows(source)}
    return Explorer(
        "procrustes", "Lay the towns over their true positions", data, (610, 630), still
    )


def horseshoe() -> Explorer:
    """Choose the gap at which similarity runs out, and see the sequence bend (chapter 12).

    >>> import mdsedu as mds
    >>> mds.explorers.horseshoe()
    <Explorer: Bend a sequence into a horseshoe>
    """
    n, w = 51, 50

    def still(figure: Figure) -> None:
        steps = mds.from_data(range(n))
        for ax, gap in zip(figure.subplots(1, 2), (w, 12), strict=True):
            D = mds.as_distances(np.sqrt(2 * np.minimum(steps, gap)), labels=range(1, n + 1))
            ax.set_title(f"$w = {gap}$")
            points = mds.classical(D).coordinates
            points *= np.sign([points.iloc[-1, 0], points.iloc[0, 1]])  # as the script turns it
            plots.labelled_map(points, labels=[1, n], ax=ax)

    title = "Bend a sequence into a horseshoe"
    return Explorer("horseshoe", title, {"n": n, "w": w}, (370, 570), still)


def shepard_kruskal() -> Explorer:
    """Step through non-metric scaling of the towns, beside its Shepard diagram (chapter 13).

    >>> import mdsedu as mds
    >>> mds.explorers.shepard_kruskal()
    <Explorer: Step through the Shepard–Kruskal method>
    """
    D = mds.datasets.british_towns()
    angles = 2 * np.pi * np.arange(len(D)) / len(D)
    starts = {
        "an alphabetical ring": _rows(np.column_stack([np.cos(angles), np.sin(angles)])),
        "the classical map": _rows(mds.classical(D).coordinates),
    }

    def still(figure: Figure) -> None:
        fit, (left, right) = mds.nonmetric(D), figure.subplots(1, 2)
        plots.shepard(fit, ax=right)
        plots.labelled_map(fit.coordinates.rename(index=lambda name: name[:3]), ax=left)

    data = {"labels": list(D), "D": _rows(D), "starts": starts}
    title = "Step through the Shepard–Kruskal method"
    return Explorer("shepard_kruskal", title, data, (410, 650), still)


def _rows(table: Any) -> list[Any]:
    """Numbers for the page, to few enough places that every machine writes the same ones."""
    return mds.rounded(np.asarray(table), 5).tolist()
