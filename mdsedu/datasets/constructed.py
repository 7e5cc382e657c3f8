"""Data sets that are defined by a rule."""

import numpy as np
import pandas as pd

from mdsedu.datasets.loading import MKB, credited
from mdsedu.matrices.tables import square_frame


def hexagon() -> pd.DataFrame:
    """Distances (7×7) between the corners A–F of a regular hexagon of side 1 and its centre G.

    From Mardia, Kent and Bibby (1979), Example 14.2.1.

    >>> import mdsedu as mds
    >>> mds.datasets.hexagon().loc["A"].round(3).tolist()
    [0.0, 1.0, 1.732, 2.0, 1.732, 1.0, 1.0]
    """
    steps = np.abs(np.subtract.outer(range(6), range(6)))
    D = 1 - np.eye(7)
    D[:6, :6] = np.sqrt([0, 1, 3, 4, 3, 1])[steps]
    return credited(square_frame(D, pd.Index(list("ABCDEFG"))), f"{MKB}, Example 14.2.1")


def horseshoe() -> pd.DataFrame:
    r"""Kendall's similarities (51×51) between objects 1, …, 51 in a sequence.

    .. math:: c_{ij} = \max(0,\ 9 - \lceil |i - j| / 3 \rceil).

    From Kendall (1971), as cited in Mardia, Kent and Bibby (1979), Example 14.5.2. Our copy of
    that example shows only the first and last steps; this rule gives its printed eigenvalues.

    >>> import mdsedu as mds
    >>> mds.datasets.horseshoe().loc[1, :8].tolist()
    [9, 8, 8, 8, 7, 7, 7, 6]
    """
    objects = np.arange(1, 52)
    C = np.maximum(0, 9 - np.ceil(np.abs(objects[:, None] - objects) / 3)).astype(np.int64)
    source = f"Kendall (1971), as cited in {MKB}, Example 14.5.2"
    return credited(square_frame(C, pd.Index(objects)), source)
