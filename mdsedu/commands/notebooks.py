"""Write the book's chapters as notebooks to run and to answer in.

They open in JupyterLab, VS Code or Colab, and each exercise has a cell for your answer.
A file that is already in the folder is never changed. For a fresh copy of a notebook,
rename yours and run the command again.

Example:
  mdsedu notebooks my-notebooks
"""

import argparse
from pathlib import Path


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", type=Path, help="the folder, made if need be")
    parser.add_argument(
        "--solutions",
        action="store_true",
        help="include the worked solutions, in files named like 07-yorkshire-solutions.ipynb",
    )


def run(arguments: argparse.Namespace) -> int:
    from mdsedu.course.student.folder import write_copies

    folder = arguments.folder.expanduser()
    outcomes = write_copies(folder, solutions=arguments.solutions)
    written, same, different = (
        [name for name in outcomes if outcomes[name] == outcome]
        for outcome in ("written", "same", "different")
    )
    print(f"Wrote {_count(written)} in {folder}.")
    if same:
        print(f"Kept {_count(same)} that a fresh copy would not change.")
    if different:
        print(f"Kept {_count(different)} with your work, or from another version of the book:")
        print(*(f"  {name}" for name in different), sep="\n")
        print("For a fresh copy of one, rename it and run this again.")
    if written:
        print(f"Open {written[0]} in JupyterLab, VS Code or Colab.")
    return 0


def _count(names: list[str]) -> str:
    return "1 notebook" if len(names) == 1 else f"{len(names) or 'no'} notebooks"
