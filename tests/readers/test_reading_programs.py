"""Files as other programs write them: R, PHYLIP, mothur, MEGA and spreadsheets."""

import datetime
import io
from pathlib import Path

import numpy as np
import openpyxl
import pytest
from numpy.testing import assert_array_equal

import mdsedu as mds
from tests.readers.writers import matrix_rows, pair_rows, read

RAIL = mds.datasets.yorkshire_rail()
TOWNS = list(RAIL.index)
R_LABELS = {
    "spaces": ["Leeds City", "Headingley", "Horsforth in Leeds", "Harrogate", "York St John"],
    "numbered": [f"Site {i}" for i in (1, 2, 3, 4, 10)],
    "serial": list("12345"),
}


@pytest.mark.parametrize(
    "path", sorted(Path(__file__).with_name("r").glob("*.txt")), ids=lambda path: path.stem
)
def test_what_r_writes_and_prints(path):
    D = mds.read_distances(path)
    assert list(D.index) == R_LABELS[path.stem.partition("-")[0]]
    assert_array_equal(D, RAIL / 4)


@pytest.mark.parametrize("mark", ["## ", "#> "])
def test_output_copied_from_r_markdown(tmp_path, mark):
    printed = (Path(__file__).with_name("formats") / "r_print_dist.txt").read_text().splitlines()
    D = read(tmp_path, "dist(times)\n" + "".join(f"{mark}{line}\n" for line in printed))
    assert D.equals(RAIL.astype(float))


def test_printed_labels_with_numbers_inside_them(tmp_path):
    text = """\
               Mazda RX4 Mazda RX4 Wag Datsun 710 Hornet 4 Drive
Mazda RX4 Wag         23
Datsun 710            23            11
Hornet 4 Drive        53            34         34
Volvo 142E            31            71         67             44
"""
    D = read(tmp_path, text)
    assert list(D.index[[0, 3, 4]]) == ["Mazda RX4", "Hornet 4 Drive", "Volvo 142E"]
    assert_array_equal(D, RAIL)


SAVED = {
    "row numbers": RAIL.reset_index().to_csv(),
    "stacked": RAIL.stack().to_csv(),
    "stacked, reset": RAIL.stack().reset_index().to_csv(),
    "stacked, no index": RAIL.stack().reset_index().to_csv(index=False),
    "printed": RAIL.rename_axis("town").to_string(),
    "savetxt": "# " + RAIL.to_csv(index=False),
}


@pytest.mark.parametrize("way", SAVED)
def test_what_pandas_and_numpy_write(tmp_path, way):
    assert read(tmp_path, SAVED[way]).equals(RAIL.astype(float))


@pytest.mark.parametrize("lower", [False, True])
@pytest.mark.parametrize("per_line", [2, 7])
@pytest.mark.parametrize(
    "labels", [TOWNS, ["E. coli", "B subtilis", "Mouse", "Rat 2", "Homo sapie"], list("12345")]
)
def test_phylip(tmp_path, lower, per_line, labels):
    text = "    5\n"
    for i, label in enumerate(labels):
        cells = [f"{d:10.6f}" for d in RAIL.values[i, : i if lower else 5]]
        lines = ["".join(cells[c : c + per_line]) for c in range(0, len(cells), per_line)]
        text += label.ljust(10) + "\n".join(lines) + "\n"
    D = read(tmp_path, text)
    assert list(D.index) == labels
    assert_array_equal(D, RAIL)


def test_a_phylip_name_may_run_into_its_first_number(tmp_path):
    D = read(tmp_path, "3\nChimpanzee0.0 1.5 2.5\nGorilla   1.5 0.0 3.5\nOrang utan2.5 3.5 0.0\n")
    assert D.loc["Chimpanzee", "Orang utan"] == 2.5


def test_mothur_columns(tmp_path):
    D = read(tmp_path, "U68590 U68589 0.33\nU68591 U68589 0.36\nU68592 U68591 0.41\n")
    assert D.loc["U68589", "U68591"] == 0.36
    assert np.isnan(D.loc["U68590", "U68592"])


def test_mega_upper_triangle(tmp_path):
    text = "#MEGA\n!Format DataFormat=UpperRight;\n#A\n#B\n#C\n#D\n[1] 1 2 3\n[2] 4 ?\n[3] 6\n"
    D = read(tmp_path, text).values
    assert_array_equal(D[np.triu_indices(4, 1)], [1, 2, 3, 4, np.nan, 6])


def workbook(corner=(1, 1), **sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for r, row in enumerate(rows, corner[0]):
            for c, value in enumerate(row, corner[1]):
                cell = sheet.cell(r, c, None if value == "" else value)
                if str(value).startswith("="):
                    cell.data_type = "s"
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize("labels", [["NA", "007", "<b>", "=1+1", "$x$"], [1, 2, 3, 4, 5]])
@pytest.mark.parametrize("shape", ["square", "lower", "upper", "pairs"])
def test_a_workbook_table_away_from_a1(tmp_path, labels, shape):
    table = RAIL.values / 7
    if shape == "pairs":
        rows = pair_rows(table, labels, text=float)
    else:
        rows = matrix_rows(table, labels, shape, shape == "square", text=float)
    rows = [["Rail times"], [], *rows, [], ["Checked", datetime.date(2020, 5, 1)]]
    D = read(tmp_path, workbook((4, 3), Notes=[["See the next sheet"]], Times=rows))
    assert list(D.index) == list(map(str, labels))
    np.testing.assert_allclose(D, table, rtol=1e-15)


def test_choosing_a_sheet(tmp_path):
    rail, road = (matrix_rows(k * RAIL.values, TOWNS, text=float) for k in (1, 2))
    data = workbook(Rail=rail, Road=road)
    assert_array_equal(read(tmp_path, data, sheet="road"), 2 * RAIL)
    assert_array_equal(read(tmp_path, data, sheet=0), RAIL)
    for sheet in (None, "Air"):
        with pytest.raises(ValueError, match="sheet= one of 'Rail', 'Road'"):
            read(tmp_path, data, sheet=sheet)


def test_a_number_that_a_spreadsheet_turned_into_a_date(tmp_path):
    rows = matrix_rows(RAIL.values, TOWNS, text=float)
    rows[5][2] = datetime.date(2020, 5, 1)
    with pytest.raises(ValueError, match=r"'2020-05-01.*row 'York', column 'Headingley'"):
        read(tmp_path, workbook(Rail=rows))


def test_a_damaged_workbook(tmp_path):
    with pytest.raises(ValueError, match="cannot be opened"):
        read(tmp_path, workbook(Rail=[[0]])[:-100])
