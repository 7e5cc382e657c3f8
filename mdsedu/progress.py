"""A progress bar that appears only once the work has proved to be long."""

import sys
from typing import Any

from tqdm import tqdm

PATIENCE = 2.0  # seconds of silence


def progress(steps: Any, description: str, **options: Any) -> Any:
    """Iterate over ``steps``; pass None to advance the bar with ``update`` instead.

    The bar is for a person at a terminal or notebook, so it stays out of logs and pipes.
    TQDM_DISABLE=1 turns it off everywhere.
    """
    if "ipykernel" not in sys.modules and not (sys.stderr and sys.stderr.isatty()):
        options["disable"] = True
    return tqdm(steps, description, delay=PATIENCE, leave=False, **options)
