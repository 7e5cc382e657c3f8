"""The ``question`` directive: a multiple-choice question that explains each choice.

Each choice is the browser's own disclosure element, so it needs no script and no network, and
works by keyboard and with a screen reader. The existing extensions fetch libraries as they load.
"""

import re
from typing import Any

from docutils import nodes
from sphinx.application import Sphinx
from sphinx.util.docutils import SphinxDirective

MARK = re.compile(r"\[([ x])\] ")


class Question(SphinxDirective):
    """The question, then a list whose items begin ``[ ]`` or ``[x]`` and go on to say why."""

    has_content = True
    optional_arguments = 1
    final_argument_whitespace = True

    def run(self) -> list[nodes.Node]:
        box = nodes.admonition(classes=["question"])
        words, _ = self.state.inline_text(
            ": ".join(["Quick question", *self.arguments]), self.lineno
        )
        box += nodes.title("", "", *words)
        self.state.nested_parse(self.content, self.content_offset, box)
        choices = box.pop()
        if not isinstance(choices, nodes.bullet_list):
            raise self.error("A question must end with the list of its choices.")
        marks = [self._take_mark(item) for item in choices]
        if marks.count("x") != 1:
            raise self.error("A question must have one choice marked [x].")
        for letter, mark, item in zip("ABCDEFGH", marks, choices, strict=False):
            choice, *reasons = item.children
            kind, verdict = ("right", "Right. ") if mark == "x" else ("wrong", "Not this one. ")
            reasons[0].insert(0, nodes.strong(text=verdict))
            box += _html(f'<details class="choice {kind}"><summary><b>{letter}</b> <span>')
            box += nodes.inline("", "", *choice.children)
            box += [_html("</span></summary>"), nodes.container("", *reasons, classes=["reason"])]
            box += _html("</details>")
        return [box]

    def _take_mark(self, item: Any) -> str:
        """Remove the tick box from the start of a choice, and return what was in it."""
        mark = MARK.match(item.astext())
        if not mark or len(item) < 2:
            raise self.error("Each choice needs [ ] or [x], and a paragraph that says why.")
        left = mark.end()
        while left:
            text = item[0].pop(0).astext()
            if len(text) > left:
                item[0].insert(0, nodes.Text(text[left:]))
            left = max(left - len(text), 0)
        return mark[1]


def _html(markup: str) -> nodes.raw:
    return nodes.raw("", markup, format="html")


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_directive("question", Question)
    return {"parallel_read_safe": True}
