"""Figures, in matplotlib.

Each plot takes ``ax=`` and returns the Axes it drew on. Colour is never the only cue, and a label
is drawn as it is written, never read as mathematics.
"""

from mdsedu.plots.diagnostics import contributions, fitted_against_given, scree
from mdsedu.plots.maps import labelled_map
from mdsedu.plots.style import use_book_style

__all__ = ["contributions", "fitted_against_given", "labelled_map", "scree", "use_book_style"]
