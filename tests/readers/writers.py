"""Writing a matrix in each of the layouts that people use, and reading it back."""

import csv
import io
import itertools

import mdsedu as mds

SHAPES = ["square", "lower", "upper", "packed upper"]


def matrix_rows(D, labels, shape="square", diagonal=True, sides="both", blanks=False, text=repr):
    """The cells of a square or triangle. ``sides`` says where the labels go."""
    n, rows = len(D), []
    for i in range(n):
        columns = {"square": range(n), "lower": range(i + diagonal)}.get(
            shape, range(i + 1 - diagonal, n)
        )
        cells = [text(float(D[i][j])) for j in columns]
        if shape == "upper":
            cells = [""] * (n - len(cells)) + cells
        if shape == "lower" and blanks:
            cells += [""] * (n - len(cells))
        rows.append([labels[i], *cells] if sides in ("both", "left") else cells)
    header = {"both": [["", *labels]], "top": [list(labels)]}.get(sides, [])
    return header + rows


def pair_rows(D, labels, header=True, text=repr):
    pairs = itertools.combinations(range(len(D)), 2)
    rows = [[labels[i], labels[j], text(float(D[i][j]))] for i, j in pairs]
    return [["from", "to", "distance"]] * header + rows


def delimited(rows, delimiter=",", end="\n"):
    if delimiter == " ":
        return "".join(" ".join(row) + end for row in rows)
    file = io.StringIO()
    csv.writer(file, delimiter=delimiter, lineterminator=end).writerows(rows)
    return file.getvalue()


def read(folder, content, **options):
    """Save this text or these bytes, and read them as a user would."""
    path = folder / "table"
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return mds.read_distances(path, **options)
