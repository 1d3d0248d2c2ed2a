"""Which time stands in which cell of a line's table."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from ferrydesk.analysis.conflicts import Conflict
from ferrydesk.analysis.corridor import Family
from ferrydesk.analysis.line_tables import Column, LineTable, make_table, split_directions
from ferrydesk.analysis.visits import visit_rows
from ferrydesk.model.calls import Part
from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Sailing

SUFFIXES = {"arrival": "arr", "departure": "dep", "both": ""}


class Row(NamedTuple):
    visit: int
    """The row of the line table. A visit with a stay has two rows here."""
    port: str
    part: Part


@dataclass(frozen=True)
class Layout:
    table: LineTable
    rows: tuple[Row, ...]

    def position(self, row: int, column: int) -> int | None:
        """The position in its sailing of the call that a cell belongs to."""
        columns = self.table.columns
        return columns[column].position(self.rows[row].visit) if column < len(columns) else None

    def shown(self, column: int) -> list[int | None]:
        """For each row, the position of the call whose time it shows."""
        return _shown(self.rows, self.table.columns[column].rows)


@lru_cache(maxsize=256)
def _shown(rows: tuple[Row, ...], visits: tuple[int, ...]) -> list[int | None]:
    positions = {visit: position for position, visit in enumerate(visits)}
    blank = ((visits[0], "arrival"), (visits[-1], "departure"))
    return [None if (row.visit, row.part) in blank else positions.get(row.visit) for row in rows]


NOTHING = Layout(LineTable("", 0, "", (), ()), ())


def family_tables(project: Project, family: Family) -> list[LineTable]:
    """A table for each direction. Lines that share a public number count as one, as in print."""
    line = Counter(sailing.line for sailing in family.sailings).most_common(1)[0][0]
    halves = enumerate(split_directions(project, family.sailings))
    return [make_table(project, line, direction, sailings) for direction, sailings in halves if sailings]


def lay_out(table: LineTable, all_arrivals: bool = False, before: Layout = NOTHING) -> Layout:
    """Rows of the table `before` stay while they can, so that a skipped call can be restored."""
    split: set[int] = set()
    if before.rows and before.table.ports != table.ports:
        ports, rows = visit_rows(
            Counter([before.table.ports, *(each.sailing.ports for each in table.columns)])
        )
        if ports == before.table.ports:
            columns = tuple(Column(each.sailing, rows[each.sailing.ports]) for each in table.columns)
            table = replace(table, ports=ports, columns=columns)
    if before.table.ports == table.ports:
        split = {row.visit for row in before.rows if row.part != "both"}
    for column in table.columns:
        between = zip(column.rows[1:-1], column.sailing.calls[1:-1], strict=True)
        split.update(visit for visit, call in between if all_arrivals or call.arrival != call.departure)
    both: tuple[Part, ...] = ("both",)
    apart: tuple[Part, ...] = ("arrival", "departure")
    made = [
        Row(at, port, part)
        for at, port in enumerate(table.ports)
        for part in (apart if at in split else both)
    ]
    return Layout(table, tuple(made))


Faults = dict[int, list[str]]
"""The messages of conflicts, by the position of the call."""


def faults(conflicts: Iterable[Conflict], sailings: Mapping[str, Sailing]) -> dict[str, Faults]:
    """Where each of these sailings takes part in a conflict."""
    found: dict[str, Faults] = {}
    for conflict in conflicts:
        for key in conflict.sailings:
            if key in sailings:
                position = _position(conflict, sailings[key])
                found.setdefault(key, {}).setdefault(position, []).append(conflict.message)
    return found


def _position(conflict: Conflict, sailing: Sailing) -> int:
    calls = sailing.calls
    if conflict.kind in ("vessel-overlap", "vessel-position", "short-dwell") and len(conflict.sailings) == 2:
        return len(calls) - 1 if sailing.id == conflict.sailings[0] else 0
    there = [at for at, call in enumerate(calls) if call.port == conflict.port]
    return min(there, key=lambda at: abs(calls[at].arrival - conflict.time), default=0)
