"""Settings shared by the unit tests and the doctests."""

import os

import matplotlib
import matplotlib.pyplot as plt
import pytest
from hypothesis import settings

# Not through MPLBACKEND: the notebooks' kernels would inherit that, and show no figures.
matplotlib.use("agg")

# On a busy machine a progress bar would appear among the outputs that are compared.
os.environ["TQDM_DISABLE"] = "1"

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=50, database=None)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def _close_figures():
    yield
    plt.close("all")
