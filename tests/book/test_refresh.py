import nbformat
from nbformat.v4 import new_code_cell, new_notebook

from tools.refresh import refresh


def test_refreshing_stores_outputs_and_then_changes_nothing(tmp_path):
    path = tmp_path / "small.ipynb"
    plot = "import matplotlib.pyplot as plt\nplt.plot([0, 1])\nplt.show()"
    nbformat.write(new_notebook(cells=[new_code_cell("6 * 7"), new_code_cell(plot)]), path)
    assert refresh(path)
    stored = path.read_bytes()
    answer, figure = (cell.outputs[0].data for cell in nbformat.read(path, 4).cells)
    assert answer["text/plain"] == "42" and "image/png" in figure
    assert not refresh(path) and path.read_bytes() == stored
