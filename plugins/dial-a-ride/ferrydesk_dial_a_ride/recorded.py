"""Reading recorded requests from a table."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np

from ferrydesk.api import InputError, Problem, Project
from ferrydesk.api.tables import Row, Sheet, heading_key, read_day, read_sheets, read_time, read_whole_number
from ferrydesk_dial_a_ride.engine.layout import Requests
from ferrydesk_dial_a_ride.waters import Waters

_HEADINGS = {
    "time": ("time", "requested", "request_time", "call_in", "call_in_time", "timestamp", "date_time"),
    "from": ("from", "origin", "from_port"),
    "to": ("to", "destination", "to_port"),
    "passengers": ("passengers", "size", "group", "group_size", "party", "party_size", "people", "pax"),
    "date": ("date", "day", "run"),
}
_DATED = re.compile(r"(\d{1,4}[-./]\d\d?[-./]\d{1,4})(?:T|,? +)(\d.*)")
_HEADER_ROWS = 20
_MOST_PROBLEMS = 20
_LARGEST_GROUP = 100_000


def _headers(sheets: Sequence[Sheet]) -> Iterator[tuple[Sheet, int, dict[str, int]]]:
    """The rows that could be the header: the sheet, the row's position, and the columns that it names."""
    for sheet in sheets:
        for position, row in enumerate(sheet.rows[:_HEADER_ROWS]):
            keys = [heading_key(cell) for cell in row.cells]
            columns = {
                name: keys.index(found[0])
                for name, words in _HEADINGS.items()
                if (found := [word for word in words if word in keys])
            }
            if {"time", "from", "to"} <= columns.keys():
                yield sheet, position, columns


class _Ports:
    """Finds the port that a cell names: as the log writes it, by id, or loosely by name or id."""

    def __init__(self, project: Project, waters: Waters) -> None:
        self._exact = waters.number | {name: number for number, name in enumerate(waters.names)}
        self._loose: dict[str, set[int]] = defaultdict(set)
        for port in project.ports:
            for text in (port.id, port.name, port.group):
                self._loose[heading_key(text)].add(waters.number[port.id])

    def find(self, text: str) -> int:
        if text not in self._exact:
            found = self._loose.get(heading_key(text), ()) if heading_key(text) else ()
            if len(found) != 1:
                raise ValueError(f"{'Several ports are' if found else 'No port is'} called “{text}”.")
            [self._exact[text]] = found
        return self._exact[text]


def _request(row: Row, columns: dict[str, int], ports: _Ports, decimal: str) -> tuple[str, tuple[int, ...]]:
    """The day that it belongs to, and its time, origin, destination and size."""
    cells = {name: row.cell(column) for name, column in columns.items()}
    if empty := [name for name, text in cells.items() if not text]:
        raise ValueError(f"The cell under “{empty[0]}” is empty.")
    day, time = cells.get("date", ""), cells["time"]
    if dated := _DATED.fullmatch(time):
        day, time = day or dated[1], dated[2]
    with suppress(ValueError):
        day = day if day.isdecimal() or not day else read_day(day).isoformat()
    origin, destination = ports.find(cells["from"]), ports.find(cells["to"])
    if origin == destination:
        raise ValueError(f"The request goes from “{cells['from']}” to the same place.")
    size = read_whole_number(cells.get("passengers", "1"), decimal, 1, _LARGEST_GROUP)
    return day, (read_time(time), origin, destination, size)


def read_requests(path: Path, project: Project, waters: Waters) -> list[Requests]:
    """One entry for each date or run in the table. Requests made at the same time keep their order."""
    header = next(_headers(read_sheets(path)), None)
    if header is None:
        raise InputError(Problem("No row has the headings time, from and to.", path.name))
    sheet, position, columns = header
    headings = sheet.rows[position]
    if "passengers" not in columns and sum(map(bool, headings.cells)) > len(columns):
        cause = "No column is headed “passengers”. Add one, or remove the other columns for one each."
        raise InputError(Problem(cause, sheet.file, headings.number))
    ports, days, problems = _Ports(project, waters), defaultdict(list), []
    decimal = sheet.decimal([columns["passengers"]]) if "passengers" in columns else ""
    for row in sheet.rows[position + 1 :]:
        if row.cells == headings.cells:
            continue
        try:
            day, request = _request(row, columns, ports, decimal)
            days[day].append(request)
        except ValueError as error:
            problems.append(Problem(str(error), sheet.file, row.number))
            if len(problems) == _MOST_PROBLEMS:
                break
    if problems or not days:
        raise InputError(problems or Problem("There are no requests under the headings.", sheet.file))
    ordered = (sorted(requests, key=lambda request: request[0]) for requests in days.values())
    return [Requests(*np.array(requests, dtype=np.int64).T.copy()) for requests in ordered]
