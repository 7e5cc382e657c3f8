"""Two small changes to a finished page, which matter most on a phone."""

import re
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx_exercise.nodes import solution_node

CLOSING = re.compile(r"[.,;:?!)’]+|th\b")


def keep_punctuation(_: Sphinx, doctree: nodes.document, __: str) -> None:
    """Tie a formula to the mark after it, which a browser would let start the next line."""
    for formula in list(doctree.findall(nodes.math)):
        parent = formula.parent
        place = parent.index(formula)
        after = parent[place + 1] if place + 1 < len(parent) else None
        if isinstance(after, nodes.Text) and (mark := CLOSING.match(after)):
            tied = nodes.inline("", "", formula, nodes.Text(mark[0]), classes=["unbroken"])
            parent[place : place + 2] = [tied, nodes.Text(after[mark.end() :])]


def unlink_solution_titles(_: Sphinx, doctree: nodes.document, __: str) -> None:
    """A tap on a solution's title should open it, and not jump to the exercise just above."""
    for solution in doctree.findall(solution_node):
        for link in list(solution[0].findall(nodes.reference)):
            link.parent.replace(link, link.children)


def setup(app: Sphinx) -> dict[str, Any]:
    app.connect("doctree-resolved", keep_punctuation)
    app.connect("doctree-resolved", unlink_solution_titles)
    return {"parallel_read_safe": True}
