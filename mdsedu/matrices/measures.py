"""Distances and similarities between the rows of a data table."""

from collections.abc import Callable
from typing import Any

import numpy as np
import pandas as pd
from scipy.spatial.distance import pdist, squareform

from mdsedu.matrices.checks import checked_distances, first
from mdsedu.matrices.tables import (
    Array,
    check_choice,
    data_table,
    quote,
    square_frame,
    square_table,
)

# The usual names that scipy spells in another way.
_ALIASES = {"manhattan": "cityblock", "city-block": "cityblock", "bray-curtis": "braycurtis"}


def from_data(X: Any, metric: str | Callable[[Array, Array], float] = "euclidean") -> pd.DataFrame:
    r"""The distances between the rows of a data table; by default

    .. math:: d_{ij} = \lVert \mathbf{x}_i - \mathbf{x}_j \rVert.

    Parameters
    ----------
    X : n×p array or DataFrame, one row for each object
        Columns are used as they are: standardise them first if their units differ.
    metric : str or function of two rows
        Any that ``scipy.spatial.distance.pdist`` knows, such as "cityblock" or "braycurtis".

    Returns
    -------
    DataFrame, n×n

    Examples
    --------
    >>> import mdsedu as mds
    >>> mds.from_data([[0, 0], [3, 4]], metric="cityblock")
         0    1
    0  0.0  7.0
    1  7.0  0.0
    """
    values, labels, _ = data_table(X)
    try:
        with np.errstate(divide="ignore", invalid="ignore"):
            D = squareform(pdist(values, scipy_metric(metric)))
    except (TypeError, ValueError) as error:
        raise ValueError(
            f"metric={metric!r} cannot be used on these data ({error}). Try 'euclidean', "
            "'cityblock', 'braycurtis' or another metric of scipy.spatial.distance.pdist."
        ) from error
    if (undefined := ~np.isfinite(D)).any():
        i, j = first(undefined)
        raise ValueError(
            f"The {metric} distance from {quote(labels[i])} to {quote(labels[j])} is undefined. "
            "Look for a row or column that is constant or all zeros, and drop it or change metric."
        )
    return checked_distances(square_table(D)._replace(labels=labels)).frame()


def scipy_metric(metric: Any) -> Any:
    """A metric under the name that scipy knows."""
    return _ALIASES.get(metric.lower(), metric) if isinstance(metric, str) else metric


def binary_similarity(X: Any, coefficient: str = "matching") -> pd.DataFrame:
    r"""The similarities between rows of yes-or-no attributes.

    Of the p attributes, let two objects both have :math:`n_{11}` and both lack :math:`n_{00}`.

    .. math:: \text{matching: } \frac{n_{11} + n_{00}}{p}, \qquad
              \text{jaccard: } \frac{n_{11}}{p - n_{00}}, \qquad
              \text{russell-rao: } \frac{n_{11}}{p}.

    Two objects with no attributes at all are identical, so their Jaccard similarity is 1.

    Parameters
    ----------
    X : n×p array or DataFrame of 0 and 1, or of False and True
    coefficient : "matching", "jaccard" or "russell-rao"

    Returns
    -------
    DataFrame, n×n, for :func:`from_similarities`

    Examples
    --------
    >>> import mdsedu as mds
    >>> mds.binary_similarity([[1, 1, 0, 0], [1, 0, 0, 0]], "jaccard")
         0    1
    0  1.0  0.5
    1  0.5  1.0
    """
    check_choice("coefficient", coefficient, ["matching", "jaccard", "russell-rao"])
    has, labels, attributes = data_table(X)
    if (other := (has != 0) & (has != 1)).any():
        i, j = first(other)
        raise ValueError(
            f"The value in row {quote(labels[i])}, column {quote(attributes[j])} is "
            f"{has[i, j]:.10g}, but attributes must be 0 or 1. To reduce counts to presence and "
            "absence, pass X > 0."
        )
    p = has.shape[1]
    both = has @ has.T
    if coefficient == "russell-rao":
        return square_frame(both / p, labels)
    neither = (1 - has) @ (1 - has).T
    if coefficient == "matching":
        return square_frame((both + neither) / p, labels)
    return square_frame(np.divide(both, p - neither, np.ones_like(both), where=neither < p), labels)
