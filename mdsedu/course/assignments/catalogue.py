"""Choosing problems: the package's, a lecturer's own, and the ready sets."""

import difflib
import runpy
import traceback
from collections.abc import Collection, Iterable, Sequence
from itertools import zip_longest
from pathlib import Path
from typing import NamedTuple, TypeVar

from mdsedu.course.problem import KINDS, Problem
from mdsedu.course.problems import built_in, problems_among

T = TypeVar("T")


class ReadySet(NamedTuple):
    """A rule for choosing, so that a set keeps up with the problems."""

    about: str
    chapters: Sequence[int]
    kinds: Sequence[str]
    minutes: int

    def choose(self, problems: Iterable[Problem]) -> list[Problem]:
        """Take one problem from each chapter in turn, and another, while there is time."""
        fit = sorted(matching(problems, self.chapters, self.kinds), key=lambda p: p.name)
        piles = [[p for p in fit if p.chapter == chapter] for chapter in self.chapters]
        chosen: list[Problem] = []
        for layer in zip_longest(*piles):
            for problem in filter(None, layer):
                if sum(p.minutes for p in chosen) + problem.minutes <= self.minutes:
                    chosen.append(problem)
        return sorted(chosen, key=lambda p: p.chapter)


SETS = {
    "classical": ReadySet("The classical solution", (3, 2, 1), KINDS, 60),
    "exact": ReadySet("Exact solutions", (4, 5, 6), KINDS, 60),
    "misfit": ReadySet("Distances that do not fit", (7, 8, 9, 10), KINDS, 90),
    "order": ReadySet("Similarity and order", (11, 12, 13), KINDS, 75),
    "practice": ReadySet("Connections and practice", (14, 15, 16, 17), KINDS, 90),
    "short-course": ReadySet("A short course", (3, 7, 2, 1), KINDS, 75),
    "by-hand": ReadySet("Pen and paper", (2, 4, 5, 7, 3, 6, 1), ("pen",), 60),
    "lab": ReadySet("Computer laboratory", (3, 8, 9, 13, 14, 11), ("code",), 120),
}


def matching(
    problems: Iterable[Problem], chapters: Collection[int] | None, kinds: Collection[str] | None
) -> list[Problem]:
    return [
        p
        for p in problems
        if (chapters is None or p.chapter in chapters) and (kinds is None or p.kind in kinds)
    ]


def available(own_files: Iterable[Path]) -> dict[str, Problem]:
    """The package's problems and those in a lecturer's files, by name."""
    problems = built_in()
    for path in own_files:
        for name, problem in _problems_in(path).items():
            if problems.setdefault(name, problem) is not problem:
                raise ValueError(f"{path}: there is already a problem {name!r}. Rename yours.")
    return problems


def _problems_in(path: Path) -> dict[str, Problem]:
    if not path.is_file():
        raise ValueError(f"{path} is not a file. Give --own a Python file of problems.")
    try:
        names = runpy.run_path(str(path))
    except (Exception, SystemExit) as error:
        raise ValueError(f"{path} cannot be loaded: {explained(error, str(path))}") from None
    if not (found := problems_among(names.values())):
        raise ValueError(f"{path} has no problem. Put @problem(…) above a function.")
    if len(found) < len({id(thing) for thing in names.values() if isinstance(thing, Problem)}):
        raise ValueError(f"{path} has two problems of one name. Rename one.")
    for p in found.values():
        if not (type(p.chapter) is type(p.minutes) is int and isinstance(p.title, str)):
            raise ValueError(
                f"{path}: give {p.name!r} a title, and whole numbers for chapter and minutes."
            )
    return found


def explained(error: BaseException, file: str) -> str:
    """An error in a lecturer's code, with the last line of their file that it passed through."""
    lines = [f.lineno for f in traceback.extract_tb(error.__traceback__) if f.filename == file]
    place = f" (line {lines[-1]} of {Path(file).name})" if lines else ""
    return f"{type(error).__name__}: {error}{place}"


def chosen(problems: dict[str, Problem], ready: str | None, names: Iterable[str]) -> list[Problem]:
    """The problems of a ready set, followed by any that are named."""
    picked = _look_up(ready, SETS, "set", "sets").choose(built_in().values()) if ready else []
    picked += [_look_up(name, problems, "problem", "list") for name in names]
    if not picked:
        raise ValueError("No problem is chosen. Use --set NAME, or --problems NAME NAME.")
    return list({problem.name: problem for problem in picked}.values())


def _look_up(name: str, among: dict[str, T], what: str, command: str) -> T:
    if name not in among:
        near = difflib.get_close_matches(name, among, n=1)
        hint = f"Did you mean {near[0]!r}?" if near else f"See 'mdsedu assign {command}'."
        raise ValueError(f"There is no {what} {name!r}. {hint}")
    return among[name]
