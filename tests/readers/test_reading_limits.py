"""Small files that claim, or unpack to, more than the limits."""

import gzip
import json
import subprocess
import sys
import zipfile

import openpyxl
import pytest

# One process reads them all, with 400 MB to spare once the package is imported.
PROGRAM = """
import json, pathlib, resource, sys
import mdsedu as mds
used = int(pathlib.Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
resource.setrlimit(resource.RLIMIT_AS, (used + 400_000_000,) * 2)
messages = {}
for path in pathlib.Path(sys.argv[1]).iterdir():
    try:
        messages[path.name] = f"read {len(mds.read_distances(path))} objects"
    except ValueError as fault:
        messages[path.name] = str(fault)
print(json.dumps(messages))
"""
OBJECTS = "the limit here is 20,000"
EXPECTED = {
    "claim.dist": OBJECTS,
    "claim.meg": OBJECTS,
    "pairs.csv": OBJECTS,
    "square.gz": OBJECTS,
    "triangle.gz": OBJECTS,
    "huge.csv": "1 GiB",
    "huge.gz": "1 GiB",
    "huge.xlsx": "1 GiB",
    "blank.gz": "20,000,000 lines",
    "one_line.gz": "millions of characters",
    "far_cell.xlsx": "stray cell",
    "sparse_pairs.csv": "this computer's memory",
}


def repeated(text, times):
    return gzip.compress(text.encode()) * times


@pytest.fixture(scope="module")
def messages(tmp_path_factory):
    folder = tmp_path_factory.mktemp("limits")
    files = {
        "claim.dist": b"1000000\nA\nB 1\nC 2 3\n",
        "claim.meg": b"#mega\n!Format NTaxa=1000000;\n#A\n#B\n1\n",
        "pairs.csv": "".join(f"a{i},b{i},1\n" for i in range(10_001)).encode(),
        "sparse_pairs.csv": "".join(f"a{i},b{i},1\n" for i in range(9_000)).encode(),
        "square.gz": repeated("0," * 20_999 + "0\n", 21_000),
        "triangle.gz": repeated("0 " * 999 + "0\n", 2_000) + repeated("0 " * 21_000, 1),
        "huge.gz": repeated(("0," * 9_999 + "0\n") * 100, 540),
        "blank.gz": repeated("\n" * 10**6, 900),
        "one_line.gz": repeated("x" * 10**6, 900),
    }
    for name, data in files.items():
        (folder / name).write_bytes(data)
    with (folder / "huge.csv").open("wb") as file:
        file.truncate(2**30 + 1)
    with zipfile.ZipFile(folder / "huge.xlsx", "w") as archive:
        archive.writestr("xl/worksheets/sheet1.xml", "")
        archive.infolist()[0].file_size = 2**30 + 1
    book = openpyxl.Workbook()
    book.active["A1"] = book.active["XFD1048576"] = 0
    book.save(folder / "far_cell.xlsx")
    return json.loads(subprocess.check_output([sys.executable, "-c", PROGRAM, folder]))


@pytest.mark.skipif(sys.platform != "linux", reason="needs Linux's cap on memory")
@pytest.mark.parametrize("name", EXPECTED)
def test_refused_under_a_cap_on_memory(messages, name):
    assert EXPECTED[name] in messages[name]
