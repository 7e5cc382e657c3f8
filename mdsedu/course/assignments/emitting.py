"""The marker's side of a student's kernel. It sends answers out, and never sees the right ones."""

import json
from typing import Any

from IPython.core.getipython import get_ipython
from IPython.display import publish_display_data

from mdsedu.course.values import plain

MIME = "text/x-mdsedu-answer"
MOST_CHARACTERS = 500_000


def _shell() -> Any:
    return get_ipython()


def begin() -> None:
    """Make ``exit()`` harmless. It acts after a delay, so the wrong cell would take the blame."""
    _shell().ask_exit = lambda: None


def forget(*names: str) -> None:
    for name in names:
        _shell().user_ns.pop(name, None)


def emit(name: str) -> None:
    text = json.dumps(plain(_shell().user_ns.get(name)))
    publish_display_data({MIME: text if len(text) <= MOST_CHARACTERS else '"<too large>"'})
