"""From a path to bytes, and from bytes to lines."""

import codecs
import gzip
import io
import itertools
import re
import zlib
from pathlib import Path

from mdsedu.matrices.limits import check_bytes

MARKS = {
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF32_LE: "utf-32",  # before UTF-16, whose mark begins the same way
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
CODE_PAGES = [f"cp{n}" for n in (1250, 1251, 1253, 1254, 1255, 1256, 1257, 932, 936, 949, 950)]
# Western text read as Western has no symbol inside a word, and no word made of accents alone.
NOT_WESTERN = re.compile(r"[^\W\d][¡-©«-³¶-¹»-¿×÷][^\W\d²³]|(?<!\w)[£¥³¹][a-zà-ÿ]|[À-ÿ]{4}")


def read_bytes(path: Path) -> bytes:
    """The content of a file, unpacked if it is gzipped."""
    check_bytes(path.stat().st_size)
    with path.open("rb") as file:
        # In pieces, since a pipe or a device has no size to check beforehand.
        data = bytearray()
        while piece := file.read(1 << 24):
            data += piece
            check_bytes(len(data))
    return _gunzipped(bytes(data)) if data.startswith(b"\x1f\x8b") else bytes(data)


def _gunzipped(data: bytes) -> bytes:
    try:
        size = 0
        with gzip.open(io.BytesIO(data)) as file:  # measure first, keeping nothing
            while piece := file.read(1 << 22):
                check_bytes(size := size + len(piece))
        return gzip.decompress(data)
    except (OSError, EOFError, zlib.error) as error:
        raise ValueError(f"The compressed file is damaged ({error}). Save it again.") from None


def decode(data: bytes, encoding: str | None) -> tuple[list[str], str | None]:
    """The lines of a text file, and the name of its encoding if that was a doubtful guess."""
    name, doubtful = (encoding, False) if encoding else _encoding_of(data)
    try:
        text = data.decode(name)
    except LookupError:
        raise ValueError(f"encoding={name!r} is not known. Try 'utf-8' or 'cp1252'.") from None
    except UnicodeError:
        raise ValueError(
            f"The file is not valid {name} text. Save it as UTF-8, or pass the right encoding=."
        ) from None
    text = text.lstrip("\ufeff").rstrip("\x1a\0")
    if "\0" in text:
        raise ValueError("The file is neither text nor a workbook. Save the table as CSV or xlsx.")
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.split("\n"), name if doubtful else None


def _encoding_of(data: bytes) -> tuple[str, bool]:
    for mark, name in MARKS.items():
        if data.startswith(mark):
            return name, False
    even, odd = data[0:2000:2].count(0), data[1:2000:2].count(0)
    if max(even, odd) > len(data[:2000]) / 8:
        return "utf-16-le" if odd > even else "utf-16-be", False
    if data.isascii():
        return "utf-8", False
    try:
        data.decode("utf-8")
    except UnicodeError:
        return _code_page(data)
    return "utf-8", False


def _code_page(data: bytes) -> tuple[str, bool]:
    """Nothing in a file names its code page, so it is judged by the words that it would give."""
    words = (match[0] for match in re.finditer(rb"[A-Za-z\x80-\xff]+", data))
    sample = b" ".join(itertools.islice((word for word in words if not word.isascii()), 2000))
    western = sample.decode("cp1252", "replace")
    if "\ufffd" not in western and not NOT_WESTERN.search(western):
        return "cp1252", western != sample.decode("cp1250", "replace")
    from charset_normalizer import from_bytes  # slow to import, and seldom needed

    best = from_bytes(sample, cp_isolation=[*CODE_PAGES, "mac_roman"], threshold=1).best()
    return best.encoding if best else "latin-1", True
