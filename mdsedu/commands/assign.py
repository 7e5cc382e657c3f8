"""Set and mark an assignment, with different numbers for each student.

Example:
  mdsedu assign make week1 --class class.csv --set classical
  mdsedu assign mark week1 handed-in
"""

import argparse
import inspect
import re
from collections.abc import Callable, Sequence
from pathlib import Path

from mdsedu.installation import require


def configure(parser: argparse.ArgumentParser) -> None:
    steps = parser.add_subparsers(metavar="STEP", required=True)

    def step(name: str, action: Callable[[argparse.Namespace], None]) -> argparse.ArgumentParser:
        about = inspect.getdoc(action) or ""
        added = steps.add_parser(name, help=about.partition("\n")[0], description=about)
        added.set_defaults(step=action)
        return added

    listing = step("list", _list)
    listing.add_argument("--chapters", type=_chapters, metavar="LIST", help="such as 1-3,7")
    listing.add_argument("--kind", nargs="+", choices=["pen", "code", "interpret"])
    listing.add_argument("--minutes", type=_positive, metavar="N", help="none longer than this")
    step("sets", _sets)
    make, mark, grades = step("make", _make), step("mark", _mark), step("grades", _grades)
    for each in (make, mark, grades):
        each.add_argument("folder", type=Path, metavar="FOLDER", help="the assignment's folder")
    add = make.add_argument
    add("--class", dest="roll", type=Path, required=True, metavar="CSV", help="the class list")
    add("--set", metavar="NAME", help="a ready set of problems")
    add("--problems", nargs="+", action="extend", default=[], metavar="NAME", help="in this order")
    add("--seed", help="a private phrase (default: a random one, kept in assignment.json)")
    add("--title", default="Multidimensional scaling", help="the heading of each sheet")
    add("--id-column", metavar="HEADING", help="the class list's column of ids")
    add("--encoding", help="the class list's encoding, if it is guessed wrongly")
    add("--force", action="store_true", help="replace the sheets and keys in FOLDER")
    for each in (listing, make):
        own = "a Python file of your own problems"
        each.add_argument("--own", type=Path, action="append", default=[], metavar="FILE", help=own)
    add = mark.add_argument
    add("handed_in", type=Path, metavar="SUBMISSIONS", help="the folder of all the notebooks")
    add(
        "--timeout",
        type=_positive,
        default=60,
        metavar="SECONDS",
        help="for each run (default: 60)",
    )
    add("--again", action="store_true", help="also run notebooks that have not changed")


def run(arguments: argparse.Namespace) -> int:
    arguments.step(arguments)
    return 0


def _list(arguments: argparse.Namespace) -> None:
    """List the problems, by chapter, kind and time.

    Example:
      mdsedu assign list --chapters 1-3,7 --kind pen --minutes 15
    """
    from mdsedu.course.assignments.catalogue import available, matching

    found = matching(available(arguments.own).values(), arguments.chapters, arguments.kind)
    rows = [
        (p.name, p.chapter, p.kind, p.minutes, p.title)
        for p in sorted(found, key=lambda p: p.chapter)
        if arguments.minutes is None or p.minutes <= arguments.minutes
    ]
    if rows:
        _table([("name", "chapter", "kind", "minutes", "title"), *rows])
    else:
        print("No problem fits.")


def _sets(arguments: argparse.Namespace) -> None:
    """List the ready sets of problems.

    Example:
      mdsedu assign sets
    """
    from mdsedu.course.assignments.catalogue import SETS, available, chosen

    every = available([])
    for name, ready in SETS.items():
        problems = chosen(every, name, [])
        print(f"{name}: {ready.about} ({sum(p.minutes for p in problems)} minutes)")
        _table([("", p.name, f"chapter {p.chapter}", p.kind, p.title) for p in problems])


def _make(arguments: argparse.Namespace) -> None:
    """Write a sheet and an answer key for each student.

    The class list is a CSV file with a column headed "id" and, if you like, "name".
    Hand out the notebooks in FOLDER/sheets, and keep everything else private.

    Example:
      mdsedu assign make week1 --class class.csv --problems lost-map
    """
    require("course", "nbgrader")
    from mdsedu.course.assignments.catalogue import available, chosen
    from mdsedu.course.assignments.making import make
    from mdsedu.course.assignments.roll import read_class

    students = read_class(arguments.roll, arguments.id_column, arguments.encoding)
    problems = chosen(available(arguments.own), arguments.set, arguments.problems)
    options = {name: getattr(arguments, name) for name in ("title", "seed", "force")}
    make(arguments.folder, students, problems, **options)
    print(f"Set {', '.join(p.name for p in problems)}: {sum(p.minutes for p in problems)} minutes.")
    print(f"Sheets to hand out: {len(students)}, in {arguments.folder / 'sheets'}.")
    print(f"Keep the rest of {arguments.folder} private: it holds the seed and the answers.")


def _mark(arguments: argparse.Namespace) -> None:
    """Run and mark the submissions, and write the gradebook and feedback.

    This runs the students' code with your rights, so use an account or a machine that
    holds nothing else. For late work, add it to SUBMISSIONS and mark again.

    Example:
      mdsedu assign mark week1 handed-in
    """
    require("course", "nbgrader", "ipykernel", "psutil")
    from mdsedu.course.assignments.marking import mark

    for line in mark(arguments.folder, arguments.handed_in, arguments.timeout, arguments.again):
        # A student's text must not drive the terminal.
        print("".join(c if c.isprintable() else " " for c in line), flush=True)
    _grades(arguments)


def _grades(arguments: argparse.Namespace) -> None:
    """Put your marks for written answers into the gradebook and feedback.

    First fill in the "mark" and "comment" columns of FOLDER/written-1.csv (and of any
    later such file). No code is run, and those files are never changed.

    Example:
      mdsedu assign grades week1
    """
    from mdsedu.course.assignments.gradebook import publish

    folder = arguments.folder
    waiting = publish(folder)
    print(f"Wrote {folder / 'gradebook.csv'} and {folder / 'feedback'}.")
    if waiting:
        files = ", ".join(map(str, sorted(set(waiting))))
        print(f"Written answers to mark: {len(waiting)}, in {files}.")
        print(f"Fill in the marks, and run 'mdsedu assign grades {folder}'.")


def _table(rows: Sequence[Sequence[object]]) -> None:
    widths = [max(len(str(cell)) for cell in column) for column in zip(*rows, strict=True)]
    for row in rows:
        print("  ".join(f"{c!s:{width}}" for c, width in zip(row, widths, strict=True)).rstrip())


def _chapters(text: str) -> set[int]:
    if not re.fullmatch(r"\d\d?(-\d\d?)?(,\d\d?(-\d\d?)?)*", text.replace(" ", "")):
        raise argparse.ArgumentTypeError(f"{text!r} is not a list such as 1-3,7")
    spans = [list(map(int, span.split("-"))) for span in text.replace(" ", "").split(",")]
    return {chapter for span in spans for chapter in range(min(span), max(span) + 1)}


def _positive(text: str) -> float:
    if not re.fullmatch(r"\d+(\.\d+)?", text) or not float(text):
        raise argparse.ArgumentTypeError(f"{text!r} is not a positive number")
    return float(text)
