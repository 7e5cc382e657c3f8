"""Classical scaling in exact arithmetic, for symbols and exact numbers.

Every closed form is derived by sympy from the distance matrix D.

A distance may be an integer, a fraction, a sympy number or a sympy expression. Symbols stand
for lengths, so they are taken to be positive unless they are declared otherwise. A float with
at most 12 significant digits is the decimal that it spells (``0.1`` is 1/10). A longer one is
accepted only if it is, to double precision, a simple fraction or the square root of one
(``1 / 3``, ``math.sqrt(3)``). Strings are refused, never evaluated.
"""

from ._classical import classical
from ._line import collinear, equally_spaced, two_points
from ._results import Solution, TriangleSolution
from ._triangle import isosceles, triangle

__all__ = [
    "Solution",
    "TriangleSolution",
    "classical",
    "collinear",
    "equally_spaced",
    "isosceles",
    "triangle",
    "two_points",
]
