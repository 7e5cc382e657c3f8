"""Install the project as a user would, and use it from a folder outside the clone.

A wheel is built from the working tree; the git URL installs the last commit.
"""

import json
import subprocess
import sys
import tempfile
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parents[1]
TABLE = ROOT / "tests" / "readers" / "formats" / "european_spreadsheet.csv"
PINS = ["--constraint", str(ROOT / "requirements.txt")]


class Installation:
    """A new environment, and an empty folder to work in."""

    def __init__(self, folder: Path) -> None:
        venv.create(folder / "environment")
        self.bin = folder / "environment" / "bin"
        self.work = folder / "work"
        self.work.mkdir()

    def install(self, requirement: str) -> None:
        pip = [sys.executable, "-m", "pip", "--python", str(self.bin / "python")]
        subprocess.run([*pip, "install", "--quiet", "--no-compile", *PINS, requirement], check=True)

    def mdsedu(self, *arguments: str, status: int = 0, says: str = "") -> None:
        command = [str(self.bin / "mdsedu"), *arguments]
        run = subprocess.run(command, cwd=self.work, capture_output=True, text=True)
        said = run.stdout + run.stderr
        expect(run.returncode == status and says in said, f"mdsedu {arguments[0]}", said)

    def check_base(self) -> None:
        self.mdsedu("fit", str(TABLE), "--figure", "map.png", says="3210")
        expect((self.work / "map.png").read_bytes().startswith(b"\x89PNG"), "its figure")
        self.mdsedu("notebooks", "copies")
        copy = (self.work / "copies" / "07-yorkshire.ipynb").read_text(encoding="utf-8")
        expect("ex-rail-slip" in copy and len(json.loads(copy)["cells"]) > 20, "its notebooks")
        self.mdsedu("book", status=1, says='pip install ".[book]"')

    def check_book(self) -> None:
        self.mdsedu("book")
        pages = {page.stem for page in (self.work / "_build" / "html" / "book").glob("*.html")}
        expect(pages >= {page.stem for page in (ROOT / "book").glob("*.ipynb")}, "its pages")


def expect(holds: bool, what: str, detail: str = "") -> None:
    if not holds:
        sys.exit(f"FAILED: {what}\n{detail}")
    print(f"ok: {what}", flush=True)


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        build = [sys.executable, "-m", "pip", "wheel", "--quiet", "--no-deps", "--wheel-dir", name]
        subprocess.run([*build, str(ROOT)], check=True)
        (wheel,) = folder.glob("*.whl")

        print("From a wheel", flush=True)
        from_wheel = Installation(folder / "wheel")
        from_wheel.install(str(wheel))
        from_wheel.check_base()
        from_wheel.install(f"{wheel}[book]")
        from_wheel.check_book()

        print("From a git URL", flush=True)
        from_git = Installation(folder / "git")
        from_git.install(f"git+{ROOT.as_uri()}")
        from_git.check_base()


if __name__ == "__main__":
    main()
