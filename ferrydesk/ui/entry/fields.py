"""The columns of a table of records: how each is shown, and what may be typed in it."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from typing import Any

from ferrydesk.formats.cells import number_text
from ferrydesk.formats.report import quoted
from ferrydesk.formats.tables.schema import TABLES
from ferrydesk.model.project import Project
from ferrydesk.model.times import format_time
from ferrydesk.model.words import listed
from ferrydesk.ui.entry.day_words import calendar_names
from ferrydesk.ui.entry.names import Names


class Scope:
    """What cells are read against: the project's names, and the day in view."""

    def __init__(self, project: Project, day: date) -> None:
        self.project, self.day = project, day
        self._names: dict[str, Names] = {}

    @cached_property
    def uses(self) -> dict[str, Counter[str]]:
        """How many of the timetable's sailings have each of the calendars, and each of the notes."""
        sailings = self.project.timetable.sailings
        return {
            "calendars": Counter([sailing.calendar for sailing in sailings]),
            "notes": Counter([key for sailing in sailings for key in sailing.notes]),
        }

    def names(self, table: str) -> Names:
        if table not in self._names:
            made = calendar_names(self.project) if table == "calendars" else None
            self._names[table] = made or Names(getattr(self.project, table), table.removesuffix("s"))
        return self._names[table]


@dataclass(frozen=True)
class Field:
    heading: str
    attribute: str
    """Empty for a column that is only shown."""
    show: Callable[[Any, Scope], str]
    """From the whole record."""
    read: Callable[[str, Any, Scope], Any] = lambda text, record, scope: text
    """From text that is not empty, and the record so far, if there is one. Raises ValueError for the user."""
    choices: Callable[[Scope], Sequence[str]] = lambda scope: ()
    tip: str = ""
    numeric: bool = False


@dataclass(frozen=True)
class Records:
    table: str
    """The project's field that holds them."""
    kind: type
    fields: tuple[Field, ...]
    required: tuple[str, ...]
    """What a new record cannot do without. The first also gives it its id, if it has one."""
    about: str
    check: Callable[[Any], str] = lambda record: ""
    """What is wrong with a record, if anything."""
    identity: Callable[[Any], object] | None = None
    """What no two of them may share."""

    @property
    def noun(self) -> str:
        return "demand row" if self.table == "demand" else self.table.removesuffix("s")


def text(heading: str, attribute: str, tip: str = "") -> Field:
    return Field(heading, attribute, lambda record, scope: getattr(record, attribute), tip=tip)


def filed(table: str, heading: str, attribute: str, tip: str = "") -> Field:
    """A number, time or colour, read as it is in an imported table."""
    kind = next(column.kind for column in TABLES[table] if column.field == attribute)

    def show(record: Any, scope: Scope) -> str:
        value = getattr(record, attribute)
        if value is None or isinstance(value, str):
            return value or ""
        return format_time(value) if attribute in ("start", "end") else number_text(round(value, 6))

    numeric = attribute != "colour"
    return Field(
        heading, attribute, show, lambda typed, record, scope: kind.read(typed, ""), tip=tip, numeric=numeric
    )


def one_of(heading: str, attribute: str, titles: dict[str, str], tip: str = "") -> Field:
    def read(typed: str, record: Any, scope: Scope) -> str:
        for key, title in titles.items():
            if typed == key or title.casefold().startswith(typed.casefold()):
                return key
        raise ValueError(f"{quoted(typed)} is not one of {listed(titles.values())}.")

    def show(record: Any, scope: Scope) -> str:
        return titles.get(getattr(record, attribute), "")

    return Field(heading, attribute, show, read, lambda scope: list(titles.values()), tip)


def reference(heading: str, attribute: str, table: str, tip: str = "", *, several: bool = False) -> Field:
    def show(record: Any, scope: Scope) -> str:
        value, labels = getattr(record, attribute), scope.names(table).labels
        return ", ".join(labels.get(key, key) for key in (value if several else [value]))

    def read(typed: str, record: Any, scope: Scope) -> Any:
        names = scope.names(table)
        return tuple(dict.fromkeys(map(names.find, names.several(typed)))) if several else names.find(typed)

    return Field(heading, attribute, show, read, lambda scope: list(scope.names(table).labels.values()), tip)


NAME = Field("Name", "name", lambda record, scope: record.label)
ID = text("Id", "id", "Its key in exported files. Everything that refers to it follows a change.")
