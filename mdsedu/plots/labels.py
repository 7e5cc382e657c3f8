"""Writing names beside points so that they do not collide."""

from collections.abc import Sequence

import numpy as np
import textalloc
from matplotlib.axes import Axes

from mdsedu.matrices.tables import Array
from mdsedu.plots.style import GREY, literal

SIZE = 10  # of the text, in points
CLEARANCE = 4  # around each marker, in points
FAR = 12  # a name this many points from its marker is joined to it by a line


def label_points(ax: Axes, points: Array, names: Sequence[str]) -> None:
    """Name each point that has a name, clear of the markers, the lines and other names.

    Points that coincide share one label. Call this last, when the limits are settled.
    """
    spots: dict[tuple[float, ...], list[int]] = {}
    grid = np.round(points / (np.ptp(points, axis=0).max() or 1), 6)
    for row in np.flatnonzero([name != "" for name in names]):
        spots.setdefault(tuple(grid[row]), []).append(int(row))
    if not spots:
        return
    named = points[[rows[0] for rows in spots.values()]]
    markers = np.vstack([points, *(np.asarray(each.get_offsets()) for each in ax.collections)])
    lines = [
        np.asarray(line.get_xydata())
        for line in ax.lines
        if line.get_linestyle() != "None" and line.get_transform() == ax.transData
    ]
    lines = [line for line in lines if len(line) > 1]
    pixels = ax.figure.dpi / 72
    _, _, texts, _ = textalloc.allocate(
        ax,
        *named.T,
        [literal(", ".join(names[row] for row in rows)) for rows in spots.values()],
        x_scatter=markers[:, 0],
        y_scatter=markers[:, 1],
        scatter_sizes=np.full(len(markers), CLEARANCE * pixels),
        x_lines=[line[:, 0] for line in lines] or None,
        y_lines=[line[:, 1] for line in lines] or None,
        textsize=SIZE,
        margin=0.004,
        min_distance=0.015,
        max_distance=0.2,
        nbr_candidates=600,
        draw_lines=False,
    )
    for point, text in zip(named, texts, strict=True):
        box, marker = text.get_window_extent(), ax.transData.transform(point)
        nearest = np.clip(marker, box.min, box.max)
        if np.linalg.norm(nearest - marker) > FAR * pixels:
            end = ax.transData.inverted().transform(nearest)
            ax.plot(*np.transpose([point, end]), color=GREY, lw=0.6, scalex=False, scaley=False)
