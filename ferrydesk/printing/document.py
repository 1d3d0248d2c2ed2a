"""What is printed, as plain data with names and no ids. Pages, HTML and workbooks are all made from it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from ferrydesk.model.times import DAY, HOUR, format_time

KEEP_TOGETHER = "\N{NO-BREAK SPACE}"
PASSES = "|"
"""Stands where a boat goes by without calling."""


class Time(NamedTuple):
    seconds: int
    """From the start of the service day."""
    flags: tuple[str, ...] = ()

    @property
    def marks(self) -> tuple[str, ...]:
        """Its flags, after "+1" if it is past midnight."""
        return self.flags if self.seconds < DAY else (f"+{self.seconds // DAY}", *self.flags)


def clock_time(seconds: int, clock: int) -> str:
    """What the clock shows: 00:15 or 12:15 am."""
    seconds %= DAY
    if clock == 24:
        return format_time(seconds)
    return f"{seconds // HOUR % 12 or 12}{format_time(seconds)[2:]} {'am' if seconds < 12 * HOUR else 'pm'}"


def time_in_words(seconds: int, clock: int) -> str:
    """A time inside a sentence, where a mark would be overlooked."""
    days = seconds // DAY
    return clock_time(seconds, clock) + ("", " next day", f" {days} days later")[min(days, 2)]


class Fold(NamedTuple):
    """Stands between the first and last of some sailings that differ only by a steady interval."""

    minutes: int

    @property
    def text(self) -> str:
        return f"then every {self.minutes} minutes until" if self.minutes > 1 else "then every minute until"


class Badge(NamedTuple):
    """A line's code and colour. Either may be empty."""

    code: str = ""
    colour: str = ""


class Visit(NamedTuple):
    """A row of a grid."""

    port: str
    event: Literal["", "arr", "dep"]


class Trip(NamedTuple):
    """A column of a grid."""

    times: tuple[Time | None, ...]
    marks: tuple[str, ...] = ()
    limited: bool = False
    """It does not run on all the days of its heading."""
    passes: frozenset[int] = frozenset()
    """The rows that it goes by without calling."""


@dataclass(frozen=True)
class Grid:
    """Visits down, sailings across."""

    heading: str
    visits: tuple[Visit, ...]
    trips: tuple[Trip | Fold, ...]


@dataclass(frozen=True)
class Board:
    """Departures that all go the same way, as a run of times. Each trip has one time."""

    heading: str
    detail: str
    trips: tuple[Trip | Fold, ...]
    badge: Badge = field(default_factory=Badge)


class Marks(NamedTuple):
    """A cell that holds only marks."""

    marks: tuple[str, ...]


Cell = str | Time | Marks


class Entry(NamedTuple):
    cells: tuple[Cell, ...]
    limited: bool = False
    joined: bool = False
    """It carries on from the entry above."""


@dataclass(frozen=True)
class Listing:
    """An ordinary table."""

    titles: tuple[str, ...]
    entries: tuple[Entry | Fold, ...]
    strong: tuple[int, ...] = (0,)
    """The columns in bold."""


def listing(titles: Sequence[str], entries: Sequence[Entry], strong: Sequence[int]) -> Listing:
    """A listing without the columns that are empty throughout."""
    kept = [at for at in range(len(titles)) if any(e.cells[at] not in ("", Marks(())) for e in entries)]
    return Listing(
        tuple(titles[at] for at in kept),
        tuple(entry._replace(cells=tuple(entry.cells[at] for at in kept)) for entry in entries),
        tuple(kept.index(at) for at in strong if at in kept),
    )


Block = Grid | Board | Listing


@dataclass(frozen=True)
class Section:
    """One kind of day."""

    title: str
    exceptions: str
    blocks: tuple[Block, ...]
    legend: Mapping[str, str] = field(default_factory=dict)
    """The meaning of each mark that the blocks use, in order."""
    day_marks: frozenset[str] = frozenset()
    """Those of them that say on which days a sailing runs."""


@dataclass(frozen=True)
class Chapter:
    """One line, port or vessel."""

    title: str
    sections: tuple[Section, ...]
    remark: str = ""
    badge: Badge = field(default_factory=Badge)


@dataclass(frozen=True)
class Document:
    title: str
    validity: str
    chapters: tuple[Chapter, ...]
    contact: str = ""
    warnings: tuple[str, ...] = ()
    """For the scheduler. They are not printed."""


def marks_of(part: Trip | Fold | Entry) -> set[str]:
    if isinstance(part, Trip):
        return {mark for time in part.times if time for mark in time.marks}.union(
            part.marks, PASSES * bool(part.passes)
        )
    if isinstance(part, Entry):
        return {mark for cell in part.cells if not isinstance(cell, str) for mark in cell.marks}
    return set()


def parts_of(block: Block) -> Iterator[Trip | Fold | Entry]:
    yield from block.entries if isinstance(block, Listing) else block.trips
