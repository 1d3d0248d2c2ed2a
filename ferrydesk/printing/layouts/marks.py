"""The marks on sailings and times, and the legend that explains them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import count, product

from ferrydesk.model.days import WEEKDAYS
from ferrydesk.model.project import Project
from ferrydesk.model.records import Note
from ferrydesk.model.timetable import Call, Stopping
from ferrydesk.printing.days import wording
from ferrydesk.printing.days.date_lists import weekday_list
from ferrydesk.printing.days.season import Season
from ferrydesk.printing.document import PASSES, Block, Section, marks_of, parts_of

FLAGS = {
    "u": "Picks up only",
    "s": "Sets down only",
    "r": "Calls only on request",
    "b": "Calls only if booked in advance",
    "e": "Estimated time",
}
_ASKING = {Stopping.BOOKED: "b", Stopping.ON_REQUEST: "r"}
_KINDS = {
    "remark": "",
    "dangerous-goods": "Dangerous goods sailing",
    "foot-passengers": "Foot passengers only",
    "booking": "Booking required",
}
_KIND_SYMBOLS = {"dangerous-goods": "DG", "foot-passengers": "FP", "booking": "BK"}
_LETTERS = "ABCDEFGHJKLMNPQRSTUVWXYZ"


def _mnemonics() -> dict[str, str]:
    """Marks that need no looking up, by the footnote that they stand for."""
    marks = {}
    for first in range(7):
        for last in range(first, 7):
            name = WEEKDAYS[first] if first == last else f"{WEEKDAYS[first][:2]}–{WEEKDAYS[last][:2]}"
            marks[f"Only {weekday_list(range(first, last + 1))}"] = name
    return marks


_MNEMONICS = _mnemonics()


def call_flags(call: Call, *, boarding: bool = True, leaving: bool = True) -> tuple[str, ...]:
    """The marks of a call's time, for those who board, those who leave, or both."""
    if not (call.pickup or call.setdown or call.estimated):
        return ()
    flags = {
        "u" if leaving and call.setdown == Stopping.NONE else "",
        "s" if boarding and call.pickup == Stopping.NONE else "",
        _ASKING.get(call.pickup, "") if boarding else "",
        _ASKING.get(call.setdown, "") if leaving else "",
        "e" if call.estimated else "",
    }
    return tuple(flag for flag in FLAGS if flag in flags)


def note_text(note: Note) -> str:
    """A restriction is always named, unless its own text does that."""
    kind, text = _KINDS[note.kind], " ".join(note.text.split())
    if kind and text and kind.split()[0].lower()[:4] not in text.lower():
        return f"{kind}: {text}"
    return text or kind


class Marker:
    """Hands out the marks of one chapter. `begin` a section, mark its sailings, then `finish` it."""

    def __init__(self, project: Project, season: Season) -> None:
        self._project, self._season = project, season
        self._symbols = _note_symbols(project.notes)
        taken = set(self._symbols.values())
        words = ("".join(word) for size in count(1) for word in product(_LETTERS, repeat=size))
        self._letters = (word for word in words if word not in taken)
        self._numbers = (str(number) for number in count(1) if str(number) not in taken)
        self._known: dict[str, str] = {}
        self.begin(season.every)

    def begin(self, days: int) -> None:
        self._within = days
        self._footnotes: dict[int, str] = {}
        self._legend: dict[str, str] = {}

    def limited(self, days: int) -> bool:
        return days & self._within != self._within

    def marks(self, days: int, notes: Iterable[str]) -> tuple[str, ...]:
        """For a sailing that runs on `days` and has these notes."""
        days &= self._within
        found = [self._day_mark(days)] if self.limited(days) else []
        for key in dict.fromkeys(notes):
            note = self._project.note[key]
            applies = self._season.of_calendar(self._project.calendar[note.calendar])
            if applies & days and (text := note_text(note)):
                if self.limited(applies):
                    text = f"{text.rstrip('.')} ({_applies(self._footnote(applies))})"
                self._legend[self._symbols[key]] = text
                found.append(self._symbols[key])
        return tuple(found)

    def remark(self, text: str) -> str:
        """A number that stands for any other text."""
        mark = self._known[text] = self._known.get(text) or next(self._numbers)
        self._legend[mark] = text
        return mark

    def finish(self, blocks: Sequence[Block]) -> Section:
        used = {mark for block in blocks for part in parts_of(block) for mark in marks_of(part)}
        late = {mark: _late(int(mark)) for mark in sorted(used) if re.fullmatch(r"\+\d+", mark)}
        own = dict(sorted(self._legend.items(), key=lambda item: _mark_order(item[0])))
        legend = {
            mark: text
            for mark, text in (own | FLAGS | late | {PASSES: "Does not call here"}).items()
            if mark in used
        }
        day_marks = frozenset(self._known.get(text, "") for text in self._footnotes.values())
        return Section(*wording.heading(self._season, self._within), tuple(blocks), legend, day_marks)

    def _footnote(self, days: int) -> str:
        if days not in self._footnotes:
            self._footnotes[days] = wording.footnote(self._season, days, self._within)
        return self._footnotes[days]

    def _day_mark(self, days: int) -> str:
        text = self._footnote(days)
        mark = self._known[text] = self._known.get(text) or _MNEMONICS.get(text) or next(self._letters)
        self._legend[mark] = text
        return mark


def _applies(footnote: str) -> str:
    """A note's own days, worded so that nobody takes them for the days on which the boat runs."""
    word, days = footnote.replace(". Not ", ", but not ").split(" ", 1)
    verb = "applies only" if word == "Only" else "does not apply"
    return f"this note {verb} {wording.on_days(days)}"


def _late(days: int) -> str:
    return (
        "After midnight, on the following day" if days == 1 else f"{days} days after the day of the heading"
    )


def _mark_order(mark: str) -> tuple:
    days = list(_MNEMONICS.values())
    return (0, days.index(mark)) if mark in days else (1, not mark.isalpha(), len(mark), mark)


def _note_symbols(notes: Sequence[Note]) -> dict[str, str]:
    """A note keeps its own symbol unless that already means something else."""
    taken = {*FLAGS, PASSES, *_MNEMONICS.values(), ""}
    symbols = {}
    wishes = [(note, "".join(note.symbol.split())) for note in notes]
    for note, symbol in wishes + [(note, _KIND_SYMBOLS.get(note.kind, "")) for note in notes]:
        if note.id not in symbols and symbol not in taken and not re.fullmatch(r"\+\d+", symbol):
            symbols[note.id] = symbol
            taken.add(symbol)
    spare = (symbol for symbol in _spare_symbols() if symbol not in taken)
    return symbols | {note.id: next(spare) for note in notes if note.id not in symbols}


def _spare_symbols() -> Iterator[str]:
    yield from "†‡§◊¶#"
    yield from (f"n{number}" for number in count(1))
