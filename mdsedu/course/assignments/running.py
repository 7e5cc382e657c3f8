"""Getting the answers out of a student's code, run on the data as they were issued."""

from typing import NamedTuple

from mdsedu.course.assignments import kernel
from mdsedu.course.assignments.sheets import IMPORTS
from mdsedu.course.assignments.store import Paper
from mdsedu.course.assignments.work import Work

ATTEMPTS = 3
MARKER = '__import__("importlib").import_module("mdsedu.course.assignments.emitting")'


class Step(NamedTuple):
    """Some code, where on the sheet it stands, and the id of the part that it emits, if any."""

    source: str
    place: str
    emits: str = ""


def answers(paper: Paper, work: Work, seconds: float) -> tuple[dict[str, str], list[str], bool]:
    """Each answer as JSON; what went wrong; and whether a kernel was lost on the way.

    A cell that hangs or crashes is left out and the rest run afresh, to cost only its own marks.
    """
    steps, lost = _steps(paper, work), []
    for _ in range(ATTEMPTS):
        outcomes = kernel.run(f"{IMPORTS}\n{MARKER}.begin()", [s.source for s in steps], seconds)
        done = list(zip(steps, outcomes, strict=False))
        if not outcomes[-1].fatal:
            break
        lost.append(f"A cell in {steps.pop(len(outcomes) - 1).place} {outcomes[-1].fatal}.")
    else:
        lost.append("Nothing after that was run.")
    given: dict[str, str] = {}
    for step, outcome in done:
        if step.emits and outcome.answer not in (None, "null"):
            given.setdefault(step.emits, str(outcome.answer))
    errors = [f"A cell in {step.place} raised {out.error}" for step, out in done if out.error]
    return given, lost + list(dict.fromkeys(errors))[:10], bool(lost)


def _steps(paper: Paper, work: Work) -> list[Step]:
    """An answer is read after its own cells or, if it is not set by then, at its problem's end."""
    steps = [Step(source, "the opening") for source in work.code[""]]
    for number, question in enumerate(paper.questions, 1):
        place, names = f"question {number}", [part.name for part in question.parts]
        steps.append(Step(f"{MARKER}.forget(*{names!r})", place))
        steps.append(Step(f"import numpy as np, pandas as pd\n{question.data}", place))
        steps += [Step(source, place) for source in work.code[question.problem]]
        again = []
        for index, part in enumerate(question.parts, 1):
            place = f"question {number}.{index}"
            steps += [Step(source, place) for source in work.code[part.id]]
            if not part.written:
                again.append(Step(f"{MARKER}.emit({part.name!r})", place, part.id))
                steps.append(again[-1])
        steps += again
    return steps
