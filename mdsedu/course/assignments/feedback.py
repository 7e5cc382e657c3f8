"""A student's feedback: one page of HTML that runs nothing and fetches nothing."""

import base64
import io
import json
import re
from functools import cache
from html import escape
from typing import Any, NamedTuple

from markdown_it import MarkdownIt

from mdsedu.course.assignments.literals import from_plain, shortened
from mdsedu.course.assignments.store import Paper, Result, StoredPart

HEAD = """<!doctype html>
<html lang="en-GB">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<style>
body { font: 16px/1.5 system-ui, sans-serif; max-width: 42em; margin: auto; padding: 1em;
       color: #222; background: #fff; overflow-wrap: break-word }
section { border-top: 1px solid #ccc; padding-bottom: 1em }
h4 { margin: 0.8em 0 0.2em; color: #555; font-size: 0.9em }
pre, blockquote { background: #f3f3f3; margin: 0; padding: 0.5em; overflow-x: auto }
blockquote { white-space: pre-wrap }
img { max-width: 100% }
</style>"""
# No other student is named here: the gradebook's notes are for the lecturer.
STATUSES = {
    "missing": "No notebook was found for you.",
    "not marked": "Your work has not been marked yet.",
    "unreadable": "Your file could not be read as this assignment's notebook.",
    "copied": "Your file holds a sheet that was issued to someone else, so it earns no marks.",
    "blank": "Your notebook has no answers in it.",
}
MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
MOST_CHARACTERS = 3000


class Score(NamedTuple):
    """``mark`` is None until the lecturer has given one."""

    mark: float | None
    comment: str


def page(title: str, paper: Paper, result: Result, scores: dict[str, Score]) -> str:
    marks = [score.mark for score in scores.values()]
    total = f"{sum(m or 0 for m in marks):g} out of {sum(p.marks for p in paper.parts()):g}"
    lines = [
        HEAD,
        f"<title>{escape(title)}: feedback</title>\n<h1>{escape(title)}</h1>",
        f"<p>{escape(f'{paper.name} ({paper.id})' if paper.name else paper.id)}</p>",
        f"<p><b>{total}</b>{', with written work still to be marked' * (None in marks)}.</p>",
        *(
            f"<p>{escape(text)}</p>"
            for text in [STATUSES.get(result.status), *result.faults]
            if text
        ),
    ]
    # Someone who may yet hand in, or hand in again, is not shown the answers.
    for number, question in enumerate([] if result.status in STATUSES else paper.questions, 1):
        lines.append(f"<h2>{number}. {escape(question.title)}</h2>")
        for place, part in enumerate(question.parts, 1):
            lines += _section(f"{number}.{place}", part, result, scores[part.id])
    return "\n".join([*lines, "</html>\n"])


def _section(number: str, part: StoredPart, result: Result, score: Score) -> list[str]:
    mark = "not marked yet" if score.mark is None else f"{score.mark:g} out of {part.marks:g}"
    lines = [f"<section><h3>Question {number}: {mark}</h3>", _prose(part.prompt)]
    if part.id in result.written:
        text = escape(result.written[part.id])
        lines.append(f"<h4>Your answer</h4><blockquote>{text}</blockquote>")
    elif part.id in result.given:
        lines.append(f"<h4>Your answer</h4><pre>{escape(_given(result.given[part.id]))}</pre>")
    if score.comment:
        lines.append(f"<p><b>{escape(score.comment)}</b></p>")
    if part.written and score.mark is not None:
        lines.append(f"<h4>A model answer</h4>{_prose(part.answer)}")
    elif not part.written and not score.mark:
        right = _shown(part.answer["value"])
        if part.answer["kind"] == "Share":
            right += f", or {part.answer['value']:.2%}"
        lines.append(f"<h4>A right answer</h4><pre>{escape(right)}</pre>")
    return [*lines, "</section>"]


def _given(text: str) -> str:
    try:
        text = _shown(json.loads(text))
    except (ValueError, TypeError, LookupError, ArithmeticError, RecursionError):
        text = text.strip()
    return text[:MOST_CHARACTERS] + "…" * (len(text) > MOST_CHARACTERS)


def _shown(plain: Any) -> str:
    value = from_plain(shortened(plain))
    if isinstance(value, list) and all(isinstance(row, list) for row in value):
        return "\n".join(map(str, value))
    return (
        value.to_string(float_format="{:g}".format) if hasattr(value, "to_string") else str(value)
    )


def _prose(text: str) -> str:
    """The lecturer's Markdown. Formulas wait outside, where their underscores are safe."""
    pieces = re.split(r"\$\$?([^$]+)\$\$?", text)
    held = "".join(f"\ue000{i}\ue000" if i % 2 else piece for i, piece in enumerate(pieces))
    return re.sub(
        "\ue000(\\d+)\ue000", lambda m: _formula(pieces[int(m[1])]), MARKDOWN.render(held)
    )


@cache
def _formula(tex: str) -> str:
    """A picture of a formula, or its source if matplotlib cannot set it."""
    import matplotlib as mpl
    from matplotlib.font_manager import FontProperties
    from matplotlib.mathtext import math_to_image

    simple = re.sub(r"\\[td]?frac(\d)(\d)", r"\\frac{\1}{\2}", " ".join(tex.split()))
    simple = re.sub(r"\\([lg]e)\b", r"\\\1q", simple.replace(r"\tfrac", r"\frac"))
    picture = io.BytesIO()
    try:
        with mpl.rc_context({"svg.hashsalt": "mdsedu", "savefig.transparent": True}):
            depth = math_to_image(f"${simple}$", picture, FontProperties(size=12), format="svg")
    except ValueError:
        return f"<code>{escape(tex)}</code>"
    svg = re.sub(rb"<metadata>.*</metadata>", b"", picture.getvalue(), flags=re.DOTALL)  # the date
    source = f"data:image/svg+xml;base64,{base64.b64encode(svg).decode()}"
    return f'<img alt="{escape(tex)}" style="vertical-align: {-depth:g}pt" src="{source}">'
