import pytest

from tests.book.notebooks import cells, every_notebook
from tests.book.prose import compare, faults


@every_notebook
def test_every_figure_in_the_prose_is_the_computed_one(path):
    assert not (found := faults(cells(path))), "\n".join(found)


PHRASES = ["45.5 minutes", "-964", "= 3210"]
PASSAGE = (
    "$$\nx\n$$ (eq-x)\n"
    "Table 14.1.1 (1979) has 45.5\nminutes, −964 and $\\lambda_{11} = 3210$, over $12 n$."
)


def test_a_passage_that_agrees_with_its_check_passes():
    assert compare(PASSAGE, PHRASES) == []


@pytest.mark.parametrize(
    ("right", "wrong"),
    [
        ("45.5", "45.6"),
        ("45.5", "145.5"),
        ("45.5", "−45.5"),
        ("−964", "964"),
        ("3210", "3210.5"),
        ("has", "has 17 and"),
        ("over", "and 17 more over"),
        ("45.5\nminutes, −964", "−964, 45.5 minutes"),
    ],
)
def test_a_changed_figure_is_caught(right, wrong):
    assert compare(PASSAGE.replace(right, wrong), PHRASES)
