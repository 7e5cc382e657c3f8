import itertools
from pathlib import Path

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import mdsedu as mds
from tests.readers.writers import SHAPES, delimited, matrix_rows, pair_rows

RAIL = mds.datasets.yorkshire_rail()
NAMES = {
    "words": list(RAIL.index),
    "spaces": ["Leeds City", "Headingley", "Horsforth in Leeds", "Harrogate", "York St John"],
    "numbered": [f"Site {i}" for i in (1, 2, 3, 4, 10)],
    "awkward": ["NA", "007", "<b>", "=1+1", "$x$"],
}


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).with_name("formats").iterdir()), ids=lambda p: p.name
)
def test_every_sample_is_the_yorkshire_matrix(path):
    D = mds.read_distances(path)
    assert_array_equal(D, RAIL)
    assert list(D.index) == (list(range(5)) if path.stem == "no_labels" else list(RAIL.index))


@pytest.mark.parametrize("names", NAMES)
@pytest.mark.parametrize("delimiter", [",", ";", "\t", " "])
@pytest.mark.parametrize("sides", ["both", "left", "top", "none"])
def test_every_shape(tmp_path, names, delimiter, sides):
    labels, wrong = NAMES[names], []
    if delimiter == " " and sides == "top" and names in ("spaces", "numbered"):
        labels = [f'"{label}"' for label in labels]  # or nothing would show where each ends
    for shape, diagonal, blanks, framed in itertools.product(SHAPES, *[[True, False]] * 3):
        if (blanks and shape != "lower") or (framed and delimiter == ";"):
            continue
        text = delimited(
            matrix_rows(RAIL.values, labels, shape, diagonal, sides, blanks), delimiter
        )
        if framed:
            text = f"Table 1\n\n{text}\nSource: the timetable of 2020\n"
        (path := tmp_path / "table.txt").write_text(text)
        try:
            D = mds.read_distances(path)
            assert_array_equal(D, RAIL)
            assert list(D.index) == (list(range(5)) if sides == "none" else NAMES[names])
        except (ValueError, AssertionError) as fault:
            wrong.append(f"{text}{fault}")
    assert not wrong, f"{len(wrong)} wrong, such as\n{wrong[0]}"


@pytest.mark.parametrize("names", ["words", "awkward"])
@pytest.mark.parametrize("delimiter", [",", ";", "\t", " "])
@pytest.mark.parametrize("header", [True, False])
def test_pairs_in_any_order(tmp_path, names, delimiter, header):
    rows = pair_rows(RAIL.values, NAMES[names], header)
    body = [rows[header + r] for r in np.random.default_rng(0).permutation(10)]
    body[::2] = [[b, a, d] for a, b, d in body[::2]]
    (path := tmp_path / "pairs").write_text(delimited(rows[:header] + body, delimiter))
    assert_array_equal(mds.read_distances(path).loc[NAMES[names], NAMES[names]], RAIL)
