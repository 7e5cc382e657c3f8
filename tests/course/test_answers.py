import json
from fractions import Fraction

import numpy as np
import pandas as pd
import pytest
import sympy as sp

import mdsedu as mds
from mdsedu.course import Choice, Labels, Map, Number, Numbers, Share
from mdsedu.course.answers import Answer
from mdsedu.course.formulas import Formula
from mdsedu.course.slips import agreement_slips, classical_slips

a, b = sp.symbols("a b", positive=True)
D = mds.datasets.yorkshire_rail()
FIT = mds.classical(D)
X = FIT.coordinates
SERIES = pd.Series([1.5, 2.5], ["p", "q"])

CASES = [
    (Number(2**0.5), [1.4, 1.41, "1.414", sp.sqrt(2), np.array([1.4142])], [1, 1.5, 1.43, 2, "x"]),
    (Number(394473.2), [394473, 394000, 3.9e5], [4e5, 396000]),
    (Number(120), [120.0, sp.Integer(120)], [119, 120.2]),
    (Number(0.0), [0, -1e-15], [0.001]),
    (Number(1 / 7), [Fraction(1, 7), 0.14], [0.1, -1 / 7, np.nan, 1j, [1, 2], object()]),
    (Share(0.926), [0.93, 92.6, 93, "92.6%"], [0.9, 9.26, 0.935]),
    (
        Numbers([3210.1, 60.6, 0]),
        [[3210, 61, 1e-13], (3200, 61, 0)],
        [[3210, 66, 0], [0, 61, 3210]],
    ),
    (Numbers([1, 2], any_order=True, any_sign=True), [[-2, -1], sp.Matrix([1, 2])], [[1, -2]]),
    (Numbers(SERIES), [SERIES[::-1], {"q": 2.5, "p": 1.5}], [[2.5, 1.5], [[1], [1, 2]]]),
    (
        Map(X),
        [FIT, X[::-1], X.round(1), X.to_numpy() @ [[0.6, 0.8], [0.8, -0.6]] + 5],
        [X * 1.05, X.to_numpy()[::-1], X.iloc[:, 0], X.T, 3, []],
    ),
    (Labels(["A", "B"]), [("b", "a"), "A, B", "BA", {"A", "B"}], ["A", ["A", "B", "C"]]),
    (Labels([1, 2, 3], order="either way"), [["3", "2", "1"], np.arange(1.0, 4)], [[2, 1, 3]]),
    (Choice(False), ["no", np.False_, sp.false], [True, "yes"]),
    (
        Formula((a**2 - b**2) / 3),
        ["(a - b) * (a + b) / 3", "a^2/3 - b^2/3", sp.sympify("(a**2 - b**2) / 3")],
        ["(a**2 + b**2) / 3", "a**2 - c", "a +* b", [a, b], 0, sp.Eq(a, b)],
    ),
]


@pytest.mark.parametrize(("answer", "right", "wrong"), CASES)
def test_right_answers_pass_and_wrong_ones_fail(answer, right, wrong):
    assert [answer.judge(given).status for given in right] == ["right"] * len(right)
    assert [answer.judge(given).status for given in wrong] == ["wrong"] * len(wrong)
    assert {answer.judge(blank).status for blank in (None, ..., [..., ...])} == {"unanswered"}


@pytest.mark.parametrize(("answer", "right", "wrong"), CASES[:-1])
def test_an_answer_judges_alike_after_being_stored(answer, right, wrong):
    stored = Answer.from_json(json.loads(json.dumps(answer.to_json())))
    for given in right + wrong:
        sent = json.loads(json.dumps(answer.read(given)))
        assert stored.judge_read(sent) == answer.judge(given)


def student(power=2, factor=-0.5, both_sides=True, descending=True, scaled=True):
    H = np.eye(5) - 0.2
    B = H @ (factor * D.to_numpy() ** power) @ (H if both_sides else np.eye(5))
    values, vectors = np.linalg.eigh(B)
    if descending:
        values, vectors = values[::-1], vectors[:, ::-1]
    return B, values, vectors[:, :2] * (np.sqrt(abs(values[:2])) if scaled else 1)


@pytest.mark.parametrize(
    ("slip", "words", "stages"),
    [
        ({"power": 1}, "not squared", [0, 1, 2]),
        ({"factor": 1}, "−½ was lost", [0, 1, 2]),
        ({"factor": -1}, "−½ was lost", [0, 1, 2]),
        ({"both_sides": False}, "one side only", [0, 1, 2]),
        ({"descending": False}, "ascending", [1, 2]),
        ({"scaled": False}, "not scaled by √λ", [2]),
    ],
)
def test_the_usual_slips_are_named(slip, words, stages):
    answers = [
        Numbers(mds.double_centre(D), classical_slips(D, lambda w: w.B)),
        Numbers(FIT.eigenvalues, classical_slips(D, lambda w: w.eigenvalues)),
        Map(X, classical_slips(D, lambda w: w.X)),
    ]
    for stage in stages:
        assert answers[stage].judge(student()[stage])
        assert words in answers[stage].judge(student(**slip)[stage]).message


def test_a_wrong_denominator_is_named():
    answer = Share(FIT.agreement.alpha1, agreement_slips(FIT.eigenvalues))
    assert answer.judge((3210 + 1439) / (3210 + 1439 + 61 + 964))
    assert "denominator" in answer.judge((3210 + 1439) / (3210 + 1439 + 61)).message
    assert "α₂" in answer.judge(93.0).message
