"""Text files as people save them: any usual encoding, and any usual separator."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from ferrydesk.formats import limits
from ferrydesk.formats.code_pages import guess_code_page
from ferrydesk.model.errors import InputError, Problem

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
SEPARATORS = ",;\t|"
_LINE_END = re.compile(r"[\r\n]")
_STRAY = re.compile("[\udc80-\udcff]")
_UNCLOSED = "A quotation mark opens a cell and is never closed."


def unicode_encoding(start: bytes) -> str:
    """The form of Unicode that a file's first bytes point to."""
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    even, odd = start[0:400:2].count(0), start[1:400:2].count(0)
    if max(even, odd) > 2 + 4 * min(even, odd):
        return "utf-16-be" if even > odd else "utf-16-le"
    return "utf-8"


def _mostly_unicode(data: bytes) -> str:
    """UTF-8 into which a few bytes of Western text were pasted, or empty if it is not that."""
    text = data.decode("utf-8-sig", "surrogateescape")
    sample = text[:1_000_000]
    strays, others = len(_STRAY.findall(sample)), len(re.findall("[\u00a0-\ud7ff]", sample))
    if (
        not others
        or "\0" in text
        or (others < 3 * strays and len(re.findall("[A-Za-z][À-ž]", sample)) < strays)
    ):
        return ""
    return _STRAY.sub(lambda found: bytes([ord(found[0]) - 0xDC00]).decode("cp1252", "replace"), text)


def decode(data: bytes, file: str, encoding: str = "") -> tuple[str, str]:
    """The text and, where it was not Unicode and none was given, the code page that was guessed."""
    guessed = ""
    try:
        text = data.decode(unicode_encoding(data))
    except UnicodeDecodeError:
        if unicode_encoding(data) != "utf-8":
            raise InputError(Problem("It is not text, or it is cut short.", file)) from None
        if not encoding and (mended := _mostly_unicode(data)):
            return mended, "utf-8"
        guessed = "" if encoding else guess_code_page(data)
        try:
            text = data.decode(encoding or guessed)
        except (UnicodeError, LookupError):
            cause = f"It is not text in the encoding {encoding}." if encoding else "It is not a text file."
            raise InputError(Problem(cause, file)) from None
    if "\0" in text:
        raise InputError(Problem("It is not a text file.", file))
    return text.lstrip("\ufeff").rstrip("\x1a"), guessed


def separator(text: str) -> str:
    """The separator that cuts most of the first rows into the same number of cells."""
    sample = text[:20_000]

    def evenness(mark: str) -> tuple[float, int]:
        try:
            rows = list(csv.reader(io.StringIO(sample, newline=""), delimiter=mark, skipinitialspace=True))
        except csv.Error:
            return 0, 0
        widths = Counter(len(row) for row in rows if len(row) > 1)
        return max(((count / len(rows), width) for width, count in widths.items()), default=(0, 0))

    return max(SEPARATORS, key=evenness)


def split(text: str, file: str) -> tuple[str, Iterator[list[str]]]:
    """The separator, which Excel may have stated in a first line, and the rows."""
    limits.at_most(max(text.count("\n"), text.count("\r")), limits.ROWS, "rows", file)
    for start in range(0, len(text) - limits.MEGABYTE, limits.MEGABYTE):
        if not _LINE_END.search(text, start, start + limits.MEGABYTE):
            raise InputError(Problem("It has a row of over a million characters, so it is no table.", file))
    stated = re.match(r'"?sep=([^"\r\n ])"?[\r\n]+', text, re.IGNORECASE)
    mark = stated[1] if stated else separator(text)
    # StringIO would take four bytes for each character.
    data = io.BytesIO(text[stated.end() if stated else 0 :].encode())

    def rows() -> Iterator[list[str]]:
        reader = csv.reader(
            io.TextIOWrapper(data, "utf-8", newline=""), delimiter=mark, skipinitialspace=True
        )
        ended = 0
        try:
            for number, row in enumerate(reader, 1):
                if reader.line_num > ended + 1 and _swallowed_rows(row, mark):
                    raise InputError(Problem(_UNCLOSED, file, number))
                ended = reader.line_num
                yield row
        except csv.Error:
            raise InputError(Problem(f"A cell is too long. {_UNCLOSED}", file, ended + 1)) from None

    return mark, rows()


def _swallowed_rows(row: list[str], mark: str) -> bool:
    """Whether a cell of several lines is the rest of the file, after a stray quotation mark."""
    return row[-1].endswith(("\n", "\r")) and mark in row[-1]


def join(rows: Iterable[Sequence[object]]) -> bytes:
    """Plain CSV in UTF-8."""
    data = io.BytesIO()
    with io.TextIOWrapper(data, "utf-8", newline="") as text:
        csv.writer(text).writerows(rows)
        text.flush()
        return data.getvalue()
