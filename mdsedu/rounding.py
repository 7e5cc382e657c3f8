"""Numbers for display: the same digits on every machine."""

from typing import Any

import numpy as np
import pandas as pd


def rounded(x: Any, digits: int = 0) -> Any:
    """Round for display, without the noise of floating-point arithmetic.

    ``numpy.round`` turns -1e-16 into ``-0.``, and sends 0.125 up or down according to an error
    in its last bit. Here zero has no sign, and a half goes away from zero, as at school.

    Parameters
    ----------
    x : number, array, Series or DataFrame
        Columns that do not hold floats are left alone.
    digits : int
        Decimal places. With none, the result holds integers.

    Returns
    -------
    The same kind of object as ``x``, with the same shape and labels.

    Examples
    --------
    >>> import mdsedu as mds
    >>> mds.rounded([0.125, -1e-16, 2 / 3], 2)
    array([0.13, 0.  , 0.67])
    """
    if isinstance(x, pd.DataFrame):
        return x.apply(rounded, digits=digits)
    if isinstance(x, pd.Series):
        if x.dtype.kind != "f":
            return x.copy()
        return pd.Series(rounded(x.to_numpy(float), digits), index=x.index, name=x.name)
    scaled = np.asarray(x, dtype=float) * 10.0**digits
    result = np.copysign(np.floor(np.abs(scaled) + (0.5 + 1e-7)), scaled) / 10.0**digits + 0.0
    if digits <= 0 and np.all(np.abs(result) < 2**53):
        result = np.rint(result).astype(np.int64)
    return result if result.ndim else result.item()


def in_common_units(values: Any, figures: int = 4) -> list[str]:
    """Write numbers to one decimal place, the one that gives the largest so many figures."""
    values = np.asarray(values, dtype=float)
    largest = np.abs(values).max(initial=0)
    if largest == 0:
        return ["0"] * len(values)
    power = int(np.floor(np.log10(largest) + 1e-9))
    if not -4 <= power < 9:
        scaled = rounded(values / 10.0**power, figures - 1)
        return [f"{v:g}e{power}" if v else "0" for v in scaled]
    digits = max(figures - 1 - power, 0)
    texts = [f"{v:.{digits}f}" for v in rounded(values, digits)]
    return [text.rstrip("0").rstrip(".") if digits else text for text in texts]
