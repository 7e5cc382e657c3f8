"""Writing tables that a spreadsheet will open without running anything."""

import csv
from collections.abc import Iterable
from pathlib import Path


def write_csv(path: Path, rows: Iterable[Iterable[object]]) -> None:
    """Write UTF-8 with the mark that Excel needs. Text is quoted and numbers are not.

    Text that a spreadsheet would take for a formula gets a leading apostrophe, which is how
    spreadsheets themselves mark a cell as text.
    """
    with path.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, quoting=csv.QUOTE_NONNUMERIC)
        writer.writerows([_inert(cell) for cell in row] for row in rows)


def _inert(cell: object) -> object:
    if isinstance(cell, str) and cell.lstrip().startswith(("=", "+", "-", "@")):
        return f"'{cell}"
    return cell
