"""A student's notebook: the key, and the sheet that nbgrader makes from it."""

import re
from typing import Any

from nbformat import NotebookNode, v4

from mdsedu.course.answers import Answer, Share
from mdsedu.course.assignments.literals import as_code, escaped, from_plain, shortened
from mdsedu.course.assignments.store import Paper, StoredPart, StoredQuestion

IMPORTS = """\
import matplotlib.pyplot as plt
import numpy as np
import pandas as pd

try:
    import mdsedu as mds
except ImportError:
    print("mdsedu is not installed here. You need it only where a question calls for it.")"""

INSTRUCTIONS = """\
The numbers on this sheet are yours alone. Put each answer in the cell under its question, in \
place of the three dots or the line in capitals (double-click it), and add cells if you need \
them. If you work by pen, type in the result: `2.5` for a number, `[1, 2]` for a list, \
`[[1, 2], [3, 4]]` for a matrix and `"A"` for a name. Unless told otherwise, give at least three \
significant figures.

Your notebook will be run from the top, with the data as they were issued, so restart it and run \
every cell before you hand it in. Hand in this file, under the same name."""

TEXT_STUB = "YOUR ANSWER HERE"


def code_stub(part: StoredPart) -> str:
    return f"{part.name} = ..."


def data_source(paper: Paper, question: StoredQuestion) -> str:
    return f"# Your data ({paper.code}). Run this cell, and leave it as it is.\n{question.data}"


def grade_id(id_: str) -> str:
    """A cell's id in the characters that nbgrader allows."""
    joined = re.sub("[.:]", "_", id_.lstrip(":"))
    return re.sub(r"[^\w-]", lambda match: f"-{ord(match[0]):x}", joined, flags=re.ASCII)


def marks_text(marks: float) -> str:
    return f"{marks:g} mark{'s' * (marks != 1)}"


def cells(title: str, paper: Paper, worked: bool = False) -> dict[str, NotebookNode]:
    """Every cell, with the answers. An id is a problem's or a part's, a colon and a role."""
    who = escaped(f"{paper.name} ({paper.id})" if paper.name else paper.id)
    total = marks_text(sum(part.marks for part in paper.parts()))
    about = "Answer key. Do not hand this out." if worked else INSTRUCTIONS
    found = [
        _cell("markdown", ":title", f"# {escaped(title)}\n\n**{who}** · {total}\n\n{about}"),
        _cell("code", ":imports", f"# {paper.code}\n{IMPORTS}"),
    ]
    for number, question in enumerate(paper.questions, 1):
        text = f"## {number}. {question.title}\n\n{question.text}\n\n{question.shown}".strip()
        found.append(_cell("markdown", f"{question.problem}:text", text))
        if question.data:
            found.append(_cell("code", f"{question.problem}:data", data_source(paper, question)))
        if worked and question.solution:
            source = f"# A worked solution\n{question.solution}"
            found.append(_cell("code", f"{question.problem}:worked", source))
        for place, part in enumerate(question.parts, 1):
            how = "in words" if part.written else f"as `{part.name}`"
            prompt = (
                f"**{number}.{place}** {part.prompt}\n\n*Answer {how}. {marks_text(part.marks)}.*"
            )
            found.append(_cell("markdown", f"{part.id}:prompt", prompt))
            found.append(_answer_cell(part))
    return dict(found)


def key(title: str, paper: Paper) -> NotebookNode:
    return _notebook(cells(title, paper, worked=True))


def sheet(title: str, paper: Paper) -> NotebookNode:
    from nbgrader import preprocessors as steps  # type: ignore[import-untyped]

    notebook = _notebook(cells(title, paper))
    stubs = {grade_id(f"{part.id}:answer"): code_stub(part) for part in paper.parts()}
    clear = steps.ClearSolutions(text_stub=TEXT_STUB)
    for index, cell in enumerate(notebook.cells):
        clear.code_stub = {"python": stubs.get(cell.metadata.nbgrader.grade_id, "")}
        clear.preprocess_cell(cell, {"language": "python"}, index)
    for step in (steps.LockCells(), steps.ComputeChecksums()):
        step.preprocess(notebook, {})
    return notebook


def _answer_cell(part: StoredPart) -> tuple[str, NotebookNode]:
    if part.written:
        return _cell("markdown", f"{part.id}:answer", part.answer, grade=True, points=part.marks)
    answer = Answer.from_json(part.answer)
    value = shortened(answer.value)
    if not answer.judge_read(value):  # the tolerance is finer than that
        value = answer.value
    source = f"{part.name} = {as_code(from_plain(value))}"
    if isinstance(answer, Share):
        source += f"  # {value:.2%}"
    return _cell("code", f"{part.id}:answer", source)


def _cell(kind: str, id_: str, source: str, **graded: Any) -> tuple[str, NotebookNode]:
    answer = id_.endswith(":answer")
    about = {"grade": False, "grade_id": grade_id(id_), "locked": not answer, "solution": answer}
    new = v4.new_code_cell if kind == "code" else v4.new_markdown_cell
    cell = new(source)
    cell.metadata["nbgrader"] = about | graded | {"schema_version": 3, "task": False}
    return id_, cell


def _notebook(by_id: dict[str, NotebookNode]) -> NotebookNode:
    found = list(by_id.values())
    for index, cell in enumerate(found):
        cell.id = f"cell-{index}"  # random by default
    kernel = {"display_name": "Python 3", "language": "python", "name": "python3"}
    metadata = {"kernelspec": kernel, "language_info": {"name": "python"}}
    return v4.new_notebook(cells=found, metadata=metadata)
