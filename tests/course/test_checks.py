"""Every check, given right answers and wrong ones. The book's own solutions go to the checks in the
notebooks' hidden cells, where nbval runs them."""

import re

import numpy as np
import pytest
import sympy as sp
from scipy.stats import ortho_group

import mdsedu as mds
from mdsedu.course import Choice, Labels, Map, Numbers
from mdsedu.course.checking import checks
from mdsedu.course.formulas import Formula
from mdsedu.course.values import as_array
from tests.book.notebooks import CHAPTERS, cells, tags

every_check = pytest.mark.parametrize("label", sorted(checks()))


def right_and_wrong(answer):
    """An answer that is right but not the stored one, and some that are wrong."""
    if isinstance(answer, Map):
        X = as_array(answer.value).reshape(len(as_array(answer.value)), -1)
        turn = ortho_group.rvs(X.shape[1], random_state=0) if X.shape[1] > 1 else [[-1]]
        return X @ turn + 3, [X + np.eye(*X.shape) * np.abs(X).max() / 2, X[1:]]
    if isinstance(answer, Numbers):
        x = as_array(answer.value)
        step = 0.07 * np.abs(x).max() + 3 * (answer.options["tolerance"] or 0) or 1
        figures = 4 if answer.options["tolerance"] is None else 10
        return np.vectorize(lambda v: float(f"{v:.{figures}g}"))(x), [x - step, x + step, "many"]
    if isinstance(answer, Formula):
        return str([sp.expand(e) for e in answer.value]), [[e + 1 for e in answer.value]]
    if isinstance(answer, Labels):
        names = [str(name).upper() for name in np.ravel(answer.value)]
        return names if answer.options["order"] == "fixed" else names[::-1], [[*names, "Atlantis"]]
    if isinstance(answer, Choice):
        return str(answer.value).upper(), ["perhaps"]
    return answer.another, answer.wrong  # a kind of its own must supply its examples


@every_check
def test_a_check_tells_right_from_wrong(label):
    answers = checks()[label].solve()
    assert list(answers) == list(checks()[label].asks)
    examples = {name: right_and_wrong(answer) for name, answer in answers.items()}
    right = {name: example for name, (example, _) in examples.items()}
    assert mds.check(label, **right) and mds.check(label, *right.values())
    for name, (_, wrong) in examples.items():
        for given in wrong:
            assert mds.check(label, **right | {name: given}).status == "wrong", (name, given)


@every_check
def test_every_slip_is_rejected_and_explained(label):
    for answer in checks()[label].solve().values():
        for why, wrong in answer.slips.items():
            verdict = answer.judge_read(wrong)
            assert not verdict and verdict.message.removeprefix("Not yet. ") in answer.slips, why


@every_check
def test_an_unanswered_exercise_says_so(label):
    verdict = mds.check(label, **dict.fromkeys(checks()[label].asks, ...))
    assert verdict.status == "unanswered" and "Not answered yet" in repr(verdict)


def test_the_book_gives_every_check_its_solution():
    hidden = [c.source for path in CHAPTERS for c in cells(path) if "prose-check" in tags(c)]
    asserted = re.findall(r'assert mds\.check\(\s*"(ex-[\w-]+)"', "\n".join(hidden))
    assert set(asserted) == set(checks())


def test_mistakes_in_the_call():
    with pytest.raises(ValueError, match="Did you mean 'ex-rail-slip'"):
        mds.check("ex-rail-slips", 1)
    with pytest.raises(ValueError, match="once each: pair, distance"):
        mds.check("ex-rail-slip", answer=32)
