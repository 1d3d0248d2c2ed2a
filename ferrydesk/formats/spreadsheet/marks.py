"""Cells that hold more than one thing: a time with a footnote's mark, a vessel with a remark."""

import re
import unicodedata
from collections.abc import Callable, Iterable

from ferrydesk.formats import cells
from ferrydesk.formats.lookup import loose
from ferrydesk.formats.sheets import Sheet

MARKS = "*†‡#§¶※"
_NO_CALL = re.compile(r"[-–—|.…·/\\↓→>x× ]*|n/?a", re.IGNORECASE)
_MARKED = re.compile(
    rf"(?P<before>[{MARKS}]*)\s*(?P<time>\d{{1,2}}[:.h]\d\d(?::\d\d)?(?:\s*[ap]\.?m\b\.?)?|\d{{1,2}}\s*[ap]\.?m\b\.?)"
    rf"\s*(?P<after>[{MARKS}]+|\(.*\)|[^\W\d]\D*|)",
    re.IGNORECASE,
)
_CLOCKS = (r"\d[:：h]\d\d|\d\s*[ap]\.?m", r"^\d{1,2}[.,]\d\d|^0[.,]\d", r"^\d{3,4}$")


def no_call(text: str) -> bool:
    return bool(_NO_CALL.fullmatch(text))


def marked_time(text: str) -> tuple[int, list[str]]:
    """The time, and any marks or words beside it. Raises ValueError."""
    try:
        return cells.time(text), []
    except ValueError:
        if not (found := _MARKED.fullmatch(unicodedata.normalize("NFKC", text))):
            raise
    return cells.time(found["time"]), [
        part.strip("() ") for part in (found["before"], found["after"]) if part
    ]


def time_test(sheet: Sheet) -> Callable[[str], bool]:
    """Tells the sheet's times from its other cells. 7.15 and 0715 count only where nothing is like 7:15."""

    def test(clock: re.Pattern[str]) -> Callable[[str], bool]:
        def is_time(text: str) -> bool:
            try:
                return bool(clock.search(text) and marked_time(text))
            except ValueError:
                return False

        return is_time

    tests = [test(re.compile(clock, re.IGNORECASE)) for clock in _CLOCKS]
    sample = [cell for row in sheet.rows[:200] for cell in row.cells]
    return next((is_time for is_time in tests if any(map(is_time, sample))), tests[0])


def split_remark(text: str) -> tuple[str, list[str]]:
    """A name without the marks around it and the remark in brackets after it."""
    found = re.fullmatch(rf"([{MARKS}]*)\s*(.*?)\s*(?:[(（]([^()]*)[)）])?\s*([{MARKS}]*)", text, re.DOTALL)
    if not found or not found[2]:
        return text, []
    return found[2], [part.strip() for part in (found[1], found[3], found[4]) if part and part.strip()]


def vessel_reader(texts: Iterable[str]) -> Callable[[str], tuple[str, list[str]]]:
    """Reads a vessel's name and remarks. In a marked cell, words after a known name are the remark."""
    plain = {loose(text) for text in texts if not split_remark(text)[1]}

    def read(text: str) -> tuple[str, list[str]]:
        name, remarks = split_remark(text)
        words = name.split()
        if remarks and loose(name) not in plain:
            for length in range(len(words) - 1, 0, -1):
                if loose(" ".join(words[:length])) in plain:
                    spelled = [remark for remark in remarks if remark.strip(MARKS)]
                    return " ".join(words[:length]), [" ".join(words[length:]).strip("-–: "), *spelled]
        return name, remarks

    return read


def legend(lines: Iterable[str]) -> dict[str, str]:
    """Footnotes such as "* School days only" or "F = Foot passengers", by their mark."""
    pattern = rf"(?:([{MARKS}]+)\s*[=:–-]?|\(?(\w{{1,2}})\s*[=:)–-])\s*(\S.*)"
    found = (re.fullmatch(pattern, line, re.DOTALL) for line in lines)
    return {note[1] or note[2]: note[3] for note in found if note}
