"""stop_times.txt as the calls of each trip.

It is by far the largest file, and feeds repeat the same rows for each kind of day, so a row that was seen
before is not read again and trips that are alike share their calls.
"""

from collections import defaultdict
from collections.abc import Container
from functools import cache
from operator import attrgetter

from msgspec import Struct

from ferrydesk.formats import cells, limits
from ferrydesk.formats.calls import BadTimes, complete
from ferrydesk.formats.gtfs.fields import Fields, code, known
from ferrydesk.formats.gtfs.source import FeedTable
from ferrydesk.formats.report import Report, quoted
from ferrydesk.model.errors import Progress
from ferrydesk.model.timetable import Call, Stopping

EDITED = ("trip_id", "arrival_time", "departure_time", "stop_id", "pickup_type", "drop_off_type", "timepoint")
_MOST_REMEMBERED = 100_000


class _Stop(Struct, frozen=True, eq=False, gc=False):
    port: str
    sequence: int
    arrival: int | None
    departure: int | None
    pickup: Stopping
    setdown: Stopping
    rough: bool
    kept: tuple[str, ...]


class StopTimes:
    def __init__(self, table: FeedTable, stops: dict[str, Fields], report: Report) -> None:
        self._table, self._report = table, report
        self._kept = [
            column for column in table.columns if column and column not in (*EDITED, "stop_sequence")
        ]
        self.call_columns = (*self._kept, "stop_sequence")
        """What `Call.extra` holds. The sequence is there only where it is not 1, 2, 3 and so on."""
        self.zeros: set[str] = set()
        """The columns in which the feed writes 0 and does not leave the cell empty."""
        self.other_ports: set[str] = set()
        """Where the trips that are left out call."""
        self.on_demand: set[str] = set()
        """Trips that serve an area, with no fixed calls."""
        self._port, self._time = cache(known(stops, "stops.txt")), cache(cells.time)
        self._sequence, self._rule, self._flag = cache(code(2**53)), cache(code(3)), cache(cells.flag)
        self._shared: dict[tuple[str, ...], tuple[str, ...]] = {}
        self._stops: dict[str, list[_Stop]] = defaultdict(list)
        self._rows: dict[str, list[int]] = defaultdict(list)
        self._faulty: set[str] = set()
        self._calls: dict[tuple[_Stop, ...], tuple[Call, ...]] = {}

    def read(self, taken: Container[str], trips: Container[str], progress: Progress) -> None:
        table, count = self._table, 0
        if not table.columns:
            return
        trip_column, stop_column = table.columns.index("trip_id"), table.columns.index("stop_id")
        seen: dict[tuple[str, ...], _Stop] = {}
        for number, row in table.rows():
            if not number % 20_000:
                progress("Reading the calls", min(1, number / table.length))
                limits.at_most(count, limits.CALLS, "calls", table.name)
                if len(seen) > _MOST_REMEMBERED:
                    seen.clear()
            trip, row[trip_column] = row[trip_column].strip(), ""
            if trip in taken:
                stop = seen.get(text := tuple(row)) or self._parse(trip, number, row)
                if stop:
                    seen[text] = stop
                    self._stops[trip].append(stop)
                    self._rows[trip].append(number)
                    count += 1
            elif trip in trips:
                self.other_ports.add(row[stop_column].strip())
            elif trip or table.tidy(row):
                self._report.problem(f"The trip {quoted(trip)} is not in trips.txt.", table.name, number)

    def _parse(self, trip: str, number: int, row: list[str]) -> _Stop | None:
        values, before = self._table.tidy(row), self._report.count
        if "stop_id" not in values and ("location_id" in values or "location_group_id" in values):
            self.on_demand.add(trip)
            return None
        self.zeros.update(column for column in ("pickup_type", "drop_off_type") if values.get(column) == "0")
        fields = Fields(self._table.name, number, values, self._report)
        kept = tuple([values.get(column, "") for column in self._kept])
        stop = _Stop(
            fields.required("stop_id", self._port) or "",
            fields.required("stop_sequence", self._sequence) or 0,
            fields.optional("arrival_time", self._time),
            fields.optional("departure_time", self._time),
            Stopping(fields.optional("pickup_type", self._rule) or 0),
            Stopping(fields.optional("drop_off_type", self._rule) or 0),
            fields.optional("timepoint", self._flag) is False,
            self._shared.setdefault(kept, kept),
        )
        if self._report.count > before:
            self._faulty.add(trip)
            return None
        return stop

    def calls(self, trip: str) -> tuple[Call, ...]:
        """Empty for a trip that cannot be a sailing."""
        stops = tuple(self._stops.get(trip, ()))
        if len(stops) < 2 or trip in self._faulty or trip in self.on_demand:
            return ()
        if stops not in self._calls:
            ordered = sorted(stops, key=attrgetter("sequence"))
            try:
                self._calls[stops] = self._build(ordered)
            except BadTimes as error:
                row = self._rows[trip][stops.index(ordered[error.position])]
                self._report.problem(f"The trip {quoted(trip)} {error}", self._table.name, row)
                return ()
        return self._calls[stops]

    def _distances(self, stops: list[_Stop]) -> list[float]:
        try:
            column = self._kept.index("shape_dist_traveled")
            return [
                cells.number(stop.kept[column] or ("" if at else "0"), ".") for at, stop in enumerate(stops)
            ]
        except ValueError:
            return []

    def _build(self, stops: list[_Stop]) -> tuple[Call, ...]:
        given = [(stop.arrival, stop.departure) for stop in stops]
        times = complete(given, self._distances(stops) if (None, None) in given else ())
        calls = []
        for position, stop in enumerate(stops):
            if position and stop.sequence == stops[position - 1].sequence:
                raise BadTimes(f"has the stop_sequence {stop.sequence} twice.", position)
            extra = stop.kept if stop.sequence == position + 1 else (*stop.kept, str(stop.sequence))
            while extra and not extra[-1]:
                extra = extra[:-1]
            rough = stop.rough or given[position] == (None, None)
            extra = self._shared.setdefault(extra, extra)
            calls.append(Call(stop.port, *times[position], stop.pickup, stop.setdown, rough, extra))
        return tuple(calls)
