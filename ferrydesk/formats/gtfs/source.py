"""The files of a feed, from a zip or a folder, and the rows of one of them."""

import re
import zipfile
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from itertools import compress, islice
from pathlib import Path, PurePosixPath

from ferrydesk.formats import limits
from ferrydesk.formats.gtfs import spec
from ferrydesk.formats.report import Report, opening
from ferrydesk.formats.sheets import key
from ferrydesk.formats.text import decode, split
from ferrydesk.model.errors import InputError, Problem
from ferrydesk.model.words import listed

Files = dict[str, Callable[[], bytes]]
"""What reads each file, by its name."""
_MARKERS = ("stop_times.txt", "trips.txt", "stops.txt")
_DECIMAL_COLUMNS = ("_lat", "_lon", "_traveled", "price", "amount")


def _name(name: str) -> str:
    """The name of one of GTFS's files whatever its letter case, even if it was saved as .csv."""
    usual = re.sub(r"(\.txt)?\.csv$", ".txt", name.lower())
    return usual if usual in spec.REQUIRED or usual in spec.KEPT else name


def _feed_folder(names: list[PurePosixPath], file: str) -> PurePosixPath:
    folders = {name.parent for name in names if _name(name.name) in _MARKERS}
    top = [f for f in folders if len(f.parts) == min(len(other.parts) for other in folders)]
    if not top:
        raise InputError(Problem("It is not a GTFS feed: it has no stops.txt and no trips.txt.", file))
    if len(top) > 1:
        raise InputError(Problem(f"It holds several feeds: {listed(sorted(map(str, top)))}. Open one.", file))
    return top[0]


def _visible(name: PurePosixPath) -> bool:
    return not any(part.startswith((".", "__MACOSX")) for part in name.parts)


def _in_folder(path: Path) -> list[PurePosixPath]:
    found = (file for depth in ("*", "*/*") for file in islice(path.glob(depth), limits.MEMBERS))
    names = (PurePosixPath(file.relative_to(path).as_posix()) for file in found if file.is_file())
    return sorted(filter(_visible, names))


def holds_feed(path: Path) -> bool:
    if path.is_dir():
        return any(_name(name.name) in _MARKERS for name in _in_folder(path))
    return path.suffix.lower() == ".zip"


def _unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> bytes:
    limits.check_size(member.file_size, limits.MEMBER_BYTES, member.filename)
    with opening(member.filename), archive.open(member) as file:
        return file.read(member.file_size + 1)


def _load(path: Path) -> bytes:
    with opening(path.name):
        limits.check_size(path.stat().st_size, limits.MEMBER_BYTES, path.name)
        return path.read_bytes()


@contextmanager
def open_feed(path: Path) -> Iterator[Files]:
    with opening(path.name):
        if path.is_dir():
            names = _in_folder(path)
            folder = _feed_folder(names, path.name)
            # A folder may hold the user's other things too.
            suffixes = (".txt", ".csv", ".geojson")
            files = [path / n for n in names if n.parent == folder and n.suffix.lower() in suffixes]
            limits.check_size(sum(file.stat().st_size for file in files), limits.UNPACKED_BYTES, path.name)
            yield {_name(file.name): partial(_load, file) for file in files}
            return
        with zipfile.ZipFile(path) as archive:
            limits.check_archive(archive, limits.UNPACKED_BYTES, path.name)
            members = {PurePosixPath(m.filename.replace("\\", "/")): m for m in archive.infolist()}
            names = [name for name, member in members.items() if _visible(name) and not member.is_dir()]
            folder = _feed_folder(names, path.name)
            yield {_name(n.name): partial(_unpack, archive, members[n]) for n in names if n.parent == folder}


class FeedTable:
    """One file of a feed, to be gone through once."""

    def __init__(self, name: str, data: bytes, report: Report | None = None, encoding: str = "") -> None:
        self.name, self._report = name, report or Report()
        text, guessed = decode(data, name, encoding)
        self._report.guessed(guessed, name)
        self.length = text.count("\n") + 1
        separator, rows = split(text, name)
        self._rows = enumerate(rows, 1)
        self.columns = self._find_header(spec.REQUIRED.get(name, ()))
        decimals = [at for at, column in enumerate(self.columns) if column.endswith(_DECIMAL_COLUMNS)]
        self._decimal_commas = decimals if separator != "," else []

    def _find_header(self, required: tuple[str, ...]) -> list[str]:
        """Titles and empty rows above it are passed over."""
        first = None
        for number, row in islice(self._rows, 20):
            tidy = self.name in spec.KEPT
            names = [key(cell) if tidy or key(cell) in spec.COLUMNS else cell.strip() for cell in row]
            while names and not names[-1]:
                names.pop()
            if set(required) & set(names) or (not required and (len(names) > 1 or "_id" in "".join(names))):
                faults = [f"The column {name} is missing." for name in required if name not in names]
                faults += [
                    f"There are two columns called {n}." for n in set(names) if n and names.count(n) > 1
                ]
                if faults:
                    raise InputError(Problem(fault, self.name, number) for fault in faults)
                return names
            first = first or (number if names else None)
        if first and required:
            raise InputError(Problem(f"It has no row of headings with {listed(required)}.", self.name, first))
        return []

    def rows(self) -> Iterator[tuple[int, list[str]]]:
        """Numbered rows, as long as the header but not trimmed. Some may be empty."""
        width = len(self.columns)
        for number, row in self._rows:
            if len(row) != width:
                if "".join(row[width:]).strip():
                    self._report.problem(
                        f"There are {len(row)} cells under {width} headings.", self.name, number
                    )
                row = (row + [""] * width)[:width]
            yield number, row

    def trimmed(self, row: list[str]) -> list[str]:
        cells = list(map(str.strip, row))
        for column in self._decimal_commas:
            cells[column] = cells[column].replace(",", ".")
        return cells

    def tidy(self, row: list[str]) -> dict[str, str]:
        """A row's filled cells by column."""
        cells = self.trimmed(row)
        record = dict(compress(zip(self.columns, cells, strict=True), cells))
        record.pop("", None)
        return record

    def records(self) -> Iterator[tuple[int, dict[str, str]]]:
        return ((number, record) for number, row in self.rows() if (record := self.tidy(row)))
