import subprocess
import sys

import pytest

# A terminal is pretended, and the wait before the bar appears is set by the test.
PROGRAM = """
import sys, mdsedu as mds, mdsedu.progress
sys.stderr.isatty = lambda: True
mdsedu.progress.PATIENCE = {}
mds.nonmetric(mds.datasets.british_towns())
"""


@pytest.mark.parametrize(("patience", "shown"), [(0, True), (600, False)])
def test_the_bar_appears_only_after_a_wait(patience, shown, monkeypatch):
    monkeypatch.delenv("TQDM_DISABLE")
    command = [sys.executable, "-c", PROGRAM.format(patience)]
    errors = subprocess.run(command, capture_output=True, text=True, check=True).stderr
    assert ("lowering stress" in errors) == shown
