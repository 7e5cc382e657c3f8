"""A program that reads a workbook from its input and writes its sheets as JSON.

It runs in a process of its own, under a cap on memory given as its argument. The library lays out
every cell between a sheet's corners and aborts if it cannot, so a few bytes that mention one far
cell would otherwise bring down the user's Python.
"""

import contextlib
import io
import json
import sys


def main() -> None:
    with contextlib.suppress(ImportError, ValueError, OSError):  # not every system has the cap
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (int(sys.argv[1]), int(sys.argv[1])))
    from python_calamine import CalamineWorkbook, SheetTypeEnum

    workbook = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
    sheets = {}
    for about in workbook.sheets_metadata:
        if about.typ == SheetTypeEnum.WorkSheet:
            sheet = workbook.get_sheet_by_name(about.name)
            sheets[about.name] = [sheet.start or (0, 0), sheet.to_python(skip_empty_area=True)]
    sys.stdout.write(json.dumps(sheets, default=str))


if __name__ == "__main__":
    main()
