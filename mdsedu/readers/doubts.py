"""Numbers that could be labels or distances: what settles it, and when nothing does."""

from typing import NoReturn

import numpy as np

from mdsedu.matrices.tables import Array, quote_some
from mdsedu.readers.blocks import Reading
from mdsedu.readers.names import are_serial
from mdsedu.readers.numbers import is_number
from mdsedu.readers.options import NoTableError, Options
from mdsedu.readers.rows import Row


def ambiguous(doubt: str, remedy: str) -> NoReturn:
    raise ValueError(f"The file is ambiguous: {doubt}. Pass {remedy}.")


def numbered_header(rows: list[Row], first: int, last: int, options: Options) -> int | None:
    """The place of a row of numbers that reappear as the labels of the rows as far as ``last``.

    In a square with no labels the first row also reappears as the first column, but there the
    corner holds a number, or a sign such as a dash.
    """
    if options.row_labels is False or options.header is False:
        return None
    for h in range(max(first - 2, 0), min(first + 1, len(rows) - 1)):
        head = rows[h]
        if not head.count or (h and rows[h - 1].count and not rows[h - 1].words):
            continue
        edge = int(rows[h + 1].filled.argmax())
        blank = head.text[0] in " \t" if head.text else not head.cell(edge)
        names = [cell for cell in head.split() if cell]
        corner = not blank and edge in head.words and names[0] != rows[h + 1].cell(edge)
        names = names[corner:]
        body = rows[h + 1 : h + 1 + len(names)]
        if h + len(names) < last or (len(names) == 1 and not blank):
            continue
        firsts = [row.cell(edge) for row in body]
        same = set(firsts) == set(names)
        shifted = blank and len(firsts) == len(names) > 1 and firsts[:-1] == names[1:]
        if not (same or (shifted and is_number(firsts[-1]))) or len(set(firsts)) < len(names):
            continue
        hollow = same and all(row.count == len(names) for row in body)
        if hollow and not (head.words or are_serial(names) or options.row_labels):
            # Both halves and an empty diagonal: the labels would pass for one more object.
            if not all(map(str.isdigit, names)):
                return None
            doubt = f"its first row and column ({quote_some(names)}) could be labels or distances"
            ambiguous(doubt, "row_labels=True or False")
        return h
    return None


def refuse_if_ambiguous(reading: Reading, options: Options) -> None:
    """With no words to go by, a first row or column of numbers may be labels or data."""
    block = reading.block
    if block.labels or reading.labels:
        return
    rows = block.rows
    firsts = [row.cell(block.edge) for row in rows]
    if reading.n == len(rows):
        beside = [row.filled[block.edge + 1 : block.edge + 2].any() for row in rows]
        if len(rows) > 2 and all(map(is_number, firsts)) and not any(beside):
            raise NoTableError("", -1)  # labels, and then an upper triangle
        return
    largest = max(np.nanmax(row.values, initial=0) for row in rows)
    if options.row_labels is None and _stand_out(
        firsts, [r.values[block.edge + 1 :] for r in rows]
    ):
        doubt = f"its first column ({quote_some(firsts)}) could be labels or distances"
        ambiguous(doubt, "row_labels=True or False")
    names = [cell for cell in rows[0].split() if cell]
    if options.header is None and _stand_out(names, [row.values for row in rows[1:]]):
        doubt = f"its first row ({quote_some(names)}) could be labels or distances"
        ambiguous(doubt, "header=True or False")
    lower = block.ends[0] == 1
    edge = [
        row.values[block.columns[end - 1 if lower else start]]
        for row, start, end in zip(rows, block.starts, block.ends, strict=True)
        if end
    ]
    if options.diagonal is None and all(value == largest for value in edge):
        ambiguous(
            f"the triangle's edge is all {largest:g}, like the diagonal of a table of similarities",
            "similarities=True, or diagonal=False for distances",
        )


def _stand_out(cells: list[str], others: list[Array]) -> bool:
    """Whether these are different whole numbers, and in sequence or unlike the other entries."""
    if len(set(cells)) < max(len(cells), 3) or not all(map(str.isdecimal, cells)):
        return False
    rest = np.concatenate(others)
    rest = rest[np.isfinite(rest)]
    fractional = 2 * int(np.count_nonzero(rest % 1)) > len(rest)
    return (
        are_serial(cells) or fractional or min(map(float, cells)) > 10 * float(rest.max(initial=0))
    )
