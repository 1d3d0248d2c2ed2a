"""One table's rows as values, by the columns that the schema declares."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

from ferrydesk.formats.matrix import TOTALS
from ferrydesk.formats.report import Report, quoted
from ferrydesk.formats.sheets import Row, Sheet, key
from ferrydesk.formats.tables.schema import FEED_PREFIX, Column
from ferrydesk.model.words import listed

_TITLE_ROWS = 20
_LETTER = re.compile(r"[^\W\d_]")


class Entry(NamedTuple):
    row: int
    values: dict[str, Any]
    """By field, for the cells that are filled and right."""
    kept: dict[str, str]
    """The columns kept for GTFS."""
    sound: bool


@dataclass(frozen=True)
class Table:
    file: str = ""
    entries: Sequence[Entry] = ()
    kept_columns: tuple[str, ...] = ()
    readable: bool = True


def _header(sheet: Sheet, columns: Sequence[Column]) -> int:
    """The position of the row that has most of the headings, which passes over any title."""
    names = {column.name for column in columns}
    fits = [len(names.intersection(map(key, row.cells))) for row in sheet.rows[:_TITLE_ROWS]]
    return fits.index(max(fits))


def _positions(header: Row, columns: Sequence[Column], file: str, report: Report) -> dict[int, Column] | None:
    by_name = {column.name: column for column in columns}
    found = {index: by_name[key(cell)] for index, cell in enumerate(header.cells) if key(cell) in by_name}
    present = list(found.values())
    faults = [f"The column {c.name} is missing." for c in columns if c.required and c not in present]
    faults += [f"There are two columns called {c.name}." for c in columns if present.count(c) > 1]
    for fault in faults:
        report.problem(fault, file, header.number)
    others = [cell for index, cell in enumerate(header.cells) if cell and index not in found]
    if unknown := [quoted(cell) for cell in others if not cell.lower().startswith(FEED_PREFIX)]:
        report.warn(f"Ferrydesk has no such column, and did not read {listed(unknown)}.", file)
    return None if faults else found


def _is_total(row: Row) -> bool:
    """A word like "Total" with only figures beside it. "All" and "Sum" are likelier to be ids."""
    label, *figures = filter(None, row.cells)
    return key(label) in TOTALS - {"all", "sum"} and bool(figures) and not any(map(_LETTER.search, figures))


def read_table(sheet: Sheet, columns: Sequence[Column], report: Report) -> Table:
    if not sheet.rows:
        return Table(sheet.file)
    start = _header(sheet, columns)
    header = sheet.rows[start]
    positions = _positions(header, columns, sheet.file, report)
    if positions is None:
        return Table(sheet.file, readable=False)
    kept = {
        index: cell[len(FEED_PREFIX) :]
        for index, cell in enumerate(header.cells)
        if cell.lower().startswith(FEED_PREFIX)
    }
    readers: list[tuple[int, Column, str, dict[str, Any]]] = [
        (index, column, column.field, {}) for index, column in positions.items()
    ]
    decimal = sheet.decimal([index for index, column in positions.items() if column.kind.numeric])
    entries, rows = [], list(sheet.rows[start + 1 :])
    if len(rows) > 1 and _is_total(rows[-1]):
        total = rows.pop()
        report.warn(f"Row {total.number} was taken for a row of totals, and not read.", sheet.file)
    for row in rows:
        values, faults = {}, []
        if len(row.cells) > len(header.cells) and sheet.separator:
            faults.append(f"There are {len(row.cells)} cells under {len(header.cells)} headings.")
        for index, column, field, seen in readers:
            if not (text := row.cell(index)):
                if column.required:
                    faults.append(f"The cell under {column.name} is empty.")
                continue
            try:
                if text not in seen:
                    seen[text] = column.kind.read(text, decimal)
                values[field] = seen[text]
            except ValueError as error:
                faults.append(f"Under {column.name}: {error}")
        for fault in faults:
            report.problem(fault, sheet.file, row.number)
        others = {name: str(row.cell(index)) for index, name in kept.items() if row.cell(index)}
        entries.append(Entry(row.number, values, others, not faults))
    return Table(sheet.file, entries, tuple(kept.values()))
