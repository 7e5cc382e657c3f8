"""Separating what a student wrote from what they were given."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from mdsedu.course.assignments import sheets
from mdsedu.course.assignments.store import Paper
from mdsedu.course.assignments.submissions import Cell


@dataclass
class Work:
    """The student's own cells, under the id of the problem or part that they follow.

    ``edited`` has what stands in place of a problem's data, where that is not what was issued.
    """

    code: dict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    written: dict[str, str] = field(default_factory=dict)
    edited: dict[str, str] = field(default_factory=dict)
    recognised: bool = False


def extract(title: str, paper: Paper, cells: Sequence[Cell]) -> Work:
    issued = sheets.cells(title, paper)
    by_id = {sheets.grade_id(id_): id_ for id_ in issued}
    # Some converters drop a cell's metadata, and then its text identifies it.
    by_text = {c.source: id_ for id_, c in issued.items() if not id_.endswith(":answer")}
    data = {question.problem: question.data for question in paper.questions}
    stubs = {sheets.code_stub(part) for part in paper.parts()} | {""}
    in_words = {part.id for part in paper.parts() if part.written}
    work, section = Work(), ""
    for cell in cells:
        source = cell.source.strip()
        alike = (id_ for text, id_ in by_text.items() if source.startswith(text))
        id_, role = by_id.get(cell.id) or next(alike, None), "own"
        if id_:
            section, _, role = id_.partition(":")
            work.recognised |= bool(section)
        if role == "data" and without_comments(source) != without_comments(data[section]):
            work.edited[section] = without_comments(source)
        if role == "imports":  # an import added here is the student's own
            work.code[""] += [
                line
                for line in source.splitlines()
                if line.startswith(("import ", "from ")) and line not in sheets.IMPORTS.splitlines()
            ]
        if id_ and role == "prompt" and section in in_words:  # not every editor honours a lock
            role, source = "own", source.partition(issued[id_].source)[2]
        if role not in ("own", "answer") or source in stubs:
            continue
        if section in in_words and (cell.kind != "code" or role == "answer"):
            text = f"{work.written.get(section, '')}\n\n{source.replace(sheets.TEXT_STUB, '')}"
            if text.strip():
                work.written[section] = text.strip()
        elif cell.kind == "code":
            work.code[section].append(source)
    return work


def without_comments(source: str) -> str:
    return "\n".join(line for line in source.splitlines() if not line.startswith("#")).strip()
