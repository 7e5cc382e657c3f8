"""``python -m mdsedu``, for when the ``mdsedu`` command is not on the path."""

import sys

from mdsedu.cli import main

if __name__ == "__main__":
    sys.exit(main())
