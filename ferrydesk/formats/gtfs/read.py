"""From a GTFS feed to a project."""

import gc
from collections import defaultdict
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from functools import cache
from itertools import chain
from pathlib import Path

from msgspec.structs import replace

from ferrydesk.formats import cells, limits, rules
from ferrydesk.formats.gtfs import spec
from ferrydesk.formats.gtfs.blocks import assign_vessels
from ferrydesk.formats.gtfs.fields import Fields, by_id, code, each, known
from ferrydesk.formats.gtfs.headways import expand, read_headways
from ferrydesk.formats.gtfs.memory import Memory
from ferrydesk.formats.gtfs.services import read_calendars
from ferrydesk.formats.gtfs.source import FeedTable, Files, open_feed
from ferrydesk.formats.gtfs.stop_times import StopTimes
from ferrydesk.formats.gtfs.stops import group_landing_stages, read_stops
from ferrydesk.formats.report import Reading, Report, quoted
from ferrydesk.formats.text import join
from ferrydesk.model.calendar import Calendar
from ferrydesk.model.days import date_range, departures_by_day
from ferrydesk.model.errors import InputError, Problem, Progress, no_progress
from ferrydesk.model.project import Feed, Project
from ferrydesk.model.records import Extra, Line, Operator
from ferrydesk.model.timetable import Sailing, Timetable
from ferrydesk.model.words import counted, listed

_CALENDARS = ("calendar.txt", "calendar_dates.txt")


class NoFerries(InputError):
    def __init__(self, file: str, left_out: dict[str, str]) -> None:
        names = listed(f"{name} (id {key})" for key, name in left_out.items())
        cause = f"It has no ferry routes, only {counted(len(left_out), 'other route')}: {names}."
        super().__init__(Problem(f"{cause} To take them, use --include all or --include ID,ID.", file))
        self.left_out = left_out


class _Source:
    def __init__(self, files: Files, encoding: str, report: Report) -> None:
        self.files, self._encoding, self._report = files, encoding, report
        self.columns: dict[str, list[str]] = {}

    def table(self, name: str) -> FeedTable:
        return FeedTable(name, self.files[name](), self._report, self._encoding)

    def main_tables(self, file: str) -> dict[str, FeedTable]:
        """Those that become records; an empty one for each that may be absent."""
        tables = {}
        for name in spec.REQUIRED:
            with self._report.gathering():
                tables[name] = self.table(name) if name in self.files else FeedTable(name, b"")
                self.columns[name] = list(filter(None, tables[name].columns))
        for names in (*zip(("stops.txt", "routes.txt", "trips.txt", "stop_times.txt")), _CALENDARS):
            if not any(name in self.files for name in names):
                self._report.problem(f"The feed has no {' or '.join(names)}.", file)
        self._report.check()
        return tables

    def others(self, dropped_shapes: set[str]) -> Iterator[tuple[str, bytes]]:
        for name in sorted(self.files.keys() - spec.REQUIRED.keys()):
            if name not in spec.KEPT:
                yield name, self.files[name]()
                continue
            with self._report.gathering():
                table = self.table(name)
                rows: Iterable[list[str]] = filter(any, (table.trimmed(row) for _, row in table.rows()))
                if dropped_shapes and "shape_id" in table.columns:
                    shape = table.columns.index("shape_id")
                    rows = (row for row in rows if row[shape] not in dropped_shapes)
                if table.columns:
                    yield name, join(chain([table.columns], rows))


def _operators(rows: Iterable[Fields]) -> tuple[dict[str, Operator], str]:
    """With the time zone, which all of a feed's operators share."""
    agencies = list(rows)
    for fields in agencies:
        fields.values.setdefault("agency_id", fields.values.get("agency_name", "agency"))
    zones = [fields.text("agency_timezone") for fields in agencies]
    operators = {
        key: Operator(key, f.text("agency_name"), f.text("agency_url"), f.text("agency_phone"), f.rest(key))
        for key, f in by_id(agencies, "agency_id").items()
    }
    return operators, next(filter(None, zones), "")


def _colour(text: str) -> str:
    """A spreadsheet drops the zeros that begin 000080. A bad colour is not worth refusing a feed."""
    try:
        return cells.colour(text.zfill(6) if text.isdecimal() else text)
    except ValueError:
        return ""


def _line(key: str, fields: Fields, operators: dict[str, Operator]) -> Line:
    if len(operators) > 1:
        operator = fields.optional("agency_id", known(operators, "agency.txt")) or ""
    else:
        fields.text("agency_id")
        operator = next(iter(operators), "")
    name, short = fields.text("route_long_name"), fields.text("route_short_name")
    return Line(key, name, short, operator, _colour(fields.text("route_color")), fields.rest(key))


def _choose(routes: dict[str, Fields], include: str, file: str) -> dict[str, str]:
    """The names of the routes to leave out, by id."""
    wanted = set(routes) if include.lower() == "all" else {key.strip() for key in include.split(",")} - {""}
    if unknown := sorted(wanted - routes.keys()):
        raise InputError(Problem(f"It has no route with the id {listed(map(quoted, unknown))}.", file))
    left_out = {}
    for key, fields in routes.items():
        kind = fields.required("route_type", code(9999))
        fields.values["route_type"] = str(kind)
        if kind is not None and not spec.is_ferry(kind) and key not in wanted:
            names = (fields.values.get(column) for column in ("route_short_name", "route_long_name"))
            left_out[key] = " ".join(dict.fromkeys(filter(None, names))) or key
    return left_out


def _sailings(
    trips: dict[str, Fields], times: StopTimes, routes: dict[str, Fields], calendars: dict[str, Calendar]
) -> dict[str, Sailing]:
    route, service = cache(known(routes, "routes.txt")), cache(known(calendars, " or ".join(_CALENDARS)))
    direction = cache(code(1))
    shared: dict[Extra, Extra] = {}
    sailings = {}
    for key, fields in trips.items():
        sailing = Sailing(
            key,
            times.calls(key),
            line=fields.required("route_id", route) or "",
            calendar=fields.required("service_id", service) or "",
            block=fields.text("block_id"),
            direction=fields.optional("direction_id", direction),
            headsign=fields.text("trip_headsign"),
            extra=shared.setdefault(rest := fields.rest(), rest),
        )
        if sailing.calls:
            sailings[key] = sailing
    return sailings


def _shapes(sailings: Iterable[Sailing]) -> dict[str, list[tuple[str, ...]]]:
    patterns: dict[str, dict[tuple[str, ...], None]] = defaultdict(dict)
    for sailing in sailings:
        if shape := dict(sailing.extra).get("shape_id"):
            patterns[shape][sailing.ports] = None
    return {shape: list(found) for shape, found in patterns.items()}


def _only_theirs(column: str, left: Iterable[Fields], used: Iterable[str]) -> set[str]:
    """The ids that only what was left out refers to."""
    return {fields.values[column] for fields in left if column in fields.values}.difference(used)


def _read(source: _Source, path: Path, include: str, report: Report, progress: Progress) -> Reading:
    tables = source.main_tables(path.name)
    rows = {name: each(table, report) for name, table in tables.items()}
    operators, timezone = _operators(rows["agency.txt"])
    routes = by_id(rows["routes.txt"], "route_id")
    left_out = _choose(routes, include, path.name)
    if len(left_out) == len(routes):
        report.check()
        raise NoFerries(path.name, left_out) if routes else InputError(Problem("It is empty.", "routes.txt"))
    lines = [_line(key, fields, operators) for key, fields in routes.items() if key not in left_out]
    calendars = read_calendars(rows["calendar.txt"], rows["calendar_dates.txt"])
    stops, trips = by_id(rows["stops.txt"], "stop_id"), by_id(rows["trips.txt"], "trip_id")
    taken = {key: fields for key, fields in trips.items() if fields.values.get("route_id") not in left_out}
    left = [fields for key, fields in trips.items() if key not in taken]
    limits.at_most(len(taken), limits.SAILINGS, "sailings", "trips.txt")

    times = StopTimes(tables["stop_times.txt"], stops, report)
    times.read(taken, trips, progress)
    progress("Making the sailings", None)
    trip_sailings = _sailings(taken, times, routes, calendars)
    headways = read_headways(rows["frequencies.txt"], trips, trip_sailings)
    called = {call.port for sailing in trip_sailings.values() for call in sailing.calls}
    limits.at_most(len(called), limits.PORTS, "ports", "stops.txt")
    ports, other_stops = read_stops(stops, called, times.other_ports)
    shapes = _shapes(trip_sailings.values())
    files = dict(source.others(_only_theirs("shape_id", left, shapes)))
    for key in _only_theirs("service_id", left, (sailing.calendar for sailing in trip_sailings.values())):
        calendars.pop(key, None)
    for key in _only_theirs(
        "agency_id", map(routes.__getitem__, left_out), (line.operator for line in lines)
    ):
        operators.pop(key, None)
    if not report.count and (cause := rules.span_fault(chain(*map(rules.calendar_days, calendars.values())))):
        report.problem(cause, " and ".join(name for name in _CALENDARS if name in source.files))
    if not report.count and not trip_sailings:
        report.problem("None of its ferry routes has a trip with two calls or more.", path.name)
    report.check()

    if left_out:
        verb = "is not a ferry route and was" if len(left_out) == 1 else "are not ferry routes and were"
        report.warn(f"{listed(left_out.values())} {verb} left out.")
    if unusable := [key for key in taken if key not in trip_sailings]:
        report.warn(f"Trips with fewer than two fixed calls were left out: {listed(unusable)}.", "trips.txt")
    sailings = [
        run
        for key, s in trip_sailings.items()
        for run in (expand(s, headways[key], trips) if key in headways else [s])
    ]
    project = Project(
        name=listed((operator.label for operator in operators.values()), 2) or path.stem,
        timezone=timezone,
        operators=tuple(operators.values()),
        ports=tuple(group_landing_stages(ports, trip_sailings.values(), report)),
        lines=tuple(lines),
        calendars=tuple(calendars.values()),
        timetables=(Timetable("Timetable", tuple(sailings)),),
    )
    if not departures_by_day(project):
        report.warn("By the feed's calendars, none of its sailings runs on any day.")
    progress("Following the blocks", None)
    project, overlapping = assign_vessels(project, report)
    memory = Memory(
        columns=source.columns,
        zeros=sorted(times.zeros),
        stops=other_stops,
        headways=headways,
        shapes=shapes,
        overlapping_blocks=overlapping,
        left_out=list(left_out.values()),
        season=date_range(project),
    )
    feed = Feed(files, times.call_columns, memory.details())
    return Reading(replace(project, feed=feed), tuple(report.warnings), left_out)


@contextmanager
def _no_collections() -> Iterator[None]:
    """Reading makes no cycles, and looking for them would take a fifth of its time."""
    was_on = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_on:
            gc.enable()


def read_gtfs(path: Path, include: str = "", encoding: str = "", progress: Progress = no_progress) -> Reading:
    """The ferry routes of a zip or a folder, and those that `include` lists by id with commas, or "all"."""
    report = Report()
    progress(f"Reading {path.name}", None)
    with _no_collections(), open_feed(path) as files:
        return _read(_Source(files, encoding, report), path, include, report, progress)
