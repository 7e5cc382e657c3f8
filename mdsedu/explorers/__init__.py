"""Five figures to play with, in a notebook or a web page, by mouse, touch or keyboard."""

from mdsedu.explorers.explorer import Explorer
from mdsedu.explorers.figures import horseshoe, procrustes, shepard_kruskal, triangle, yorkshire

__all__ = ["Explorer", "horseshoe", "procrustes", "shepard_kruskal", "triangle", "yorkshire"]
