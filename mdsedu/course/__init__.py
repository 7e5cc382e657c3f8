"""Exercises that answer back, student notebooks and assignments.

Students need only :func:`mdsedu.check`. The names here are for a lecturer who writes a problem of
their own for ``mdsedu assign``.
"""

from mdsedu.course.answers import Choice, Labels, Map, Number, Numbers, Share
from mdsedu.course.problem import Part, Question, problem

__all__ = ["Choice", "Labels", "Map", "Number", "Numbers", "Part", "Question", "Share", "problem"]
