"""A lecturer's file of problems."""

from mdsedu.course import Number, Part, Question, problem


@problem("test-pair", title="Two points", chapter=4, kind="pen", minutes=5)
def pair(rng):
    d = int(rng.integers(100, 1000))
    parts = [
        Part("largest", "The larger eigenvalue.", Number(d**2 / 2, {"Halve it.": d**2}), marks=2),
        Part("reach", "The distance from either point to the origin.", Number(d / 2)),
    ]
    return Question("Two points are `d` apart.", parts, {"d": d}, "largest, reach = d*d/2, d/2")
