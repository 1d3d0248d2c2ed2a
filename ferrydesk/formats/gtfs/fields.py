"""Taking the values that Ferrydesk edits out of a feed's row, which leaves those that it only keeps."""

from collections.abc import Callable, Iterable, Iterator
from typing import TypeVar

from ferrydesk.formats import cells
from ferrydesk.formats.gtfs.source import FeedTable
from ferrydesk.formats.gtfs.spec import IMPORTED_ID
from ferrydesk.formats.report import Report, quoted
from ferrydesk.model.records import Extra

_Value = TypeVar("_Value")


class Fields:
    def __init__(self, file: str, row: int, values: dict[str, str], report: Report) -> None:
        self.file, self.row, self.values, self._report = file, row, values, report

    def problem(self, cause: str) -> None:
        self._report.problem(cause, self.file, self.row)

    def text(self, column: str) -> str:
        return self.values.pop(column, "")

    def optional(self, column: str, read: Callable[[str], _Value]) -> _Value | None:
        try:
            return read(text) if (text := self.text(column)) else None
        except ValueError as error:
            self.problem(f"Under {column}: {error}")
            return None

    def required(self, column: str, read: Callable[[str], _Value]) -> _Value | None:
        if column not in self.values:
            self.problem(f"The cell under {column} is empty.")
        return self.optional(column, read)

    def rest(self, imported_id: str = "") -> Extra:
        return tuple(
            sorted((self.values | {IMPORTED_ID: imported_id} if imported_id else self.values).items())
        )


def each(table: FeedTable, report: Report) -> Iterator[Fields]:
    return (Fields(table.name, row, values, report) for row, values in table.records())


def by_id(rows: Iterable[Fields], column: str) -> dict[str, Fields]:
    found: dict[str, Fields] = {}
    for fields in rows:
        if (key := fields.required(column, str)) and found.setdefault(key, fields) is not fields:
            fields.problem(f"The {column} {quoted(key)} is in row {found[key].row} already.")
    return found


def code(highest: int, lowest: int = 0) -> Callable[[str], int]:
    return lambda text: cells.whole_number(text, ".", lowest, highest)


def known(ids: dict[str, _Value], file: str) -> Callable[[str], str]:
    def read(text: str) -> str:
        if text not in ids:
            raise ValueError(f"{quoted(text)} is not in {file}.")
        return text

    return read
