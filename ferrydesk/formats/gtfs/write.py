"""From a project's current timetable to a GTFS feed."""

import zipfile
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from pathlib import Path

from ferrydesk.formats.atomic import replacing
from ferrydesk.formats.gtfs import spec
from ferrydesk.formats.gtfs.blocks import with_blocks
from ferrydesk.formats.gtfs.headways import Period, fold
from ferrydesk.formats.gtfs.kept import Row, Targets, kept_files
from ferrydesk.formats.gtfs.memory import Memory, recall
from ferrydesk.formats.gtfs.needs import needs, published, time_zone, web_address
from ferrydesk.formats.gtfs.services import date_text, exception_rows, season_rows, with_services
from ferrydesk.formats.gtfs.source import FeedTable
from ferrydesk.formats.gtfs.stops import station_names
from ferrydesk.formats.gtfs.trips import Trips, clock
from ferrydesk.formats.report import Report
from ferrydesk.formats.text import join
from ferrydesk.model.days import date_range
from ferrydesk.model.errors import InputError, Problem, Progress, no_progress
from ferrydesk.model.project import Feed, Project
from ferrydesk.model.records import Line
from ferrydesk.model.words import listed


def _agencies(project: Project) -> Iterator[Row]:
    for operator in project.operators:
        yield {
            "agency_id": operator.id,
            "agency_name": operator.label,
            "agency_url": web_address(operator.url),
            "agency_timezone": time_zone(project.timezone),
            "agency_phone": operator.phone,
        } | dict(operator.extra)


def _stops(project: Project, memory: Memory) -> Iterator[Row]:
    others = {key: row for key, row in memory.stops.items() if key not in project.port}
    stations = {name: key for key, name in station_names(others).items()}
    present = {key: key for key in others}
    for port in project.ports:
        present.setdefault(dict(port.extra).get(spec.IMPORTED_ID, port.id), port.id)
        yield {
            "stop_id": port.id,
            "stop_name": port.label,
            "stop_lat": f"{Decimal(repr(port.lat)):f}",
            "stop_lon": f"{Decimal(repr(port.lon)):f}",
            "parent_station": stations.get(port.group, ""),
        } | dict(port.extra)
    for key, row in others.items():
        if "parent_station" not in row or row["parent_station"] in present:
            yield {"stop_id": key} | row | {"parent_station": present.get(row.get("parent_station", ""), "")}


def _route(line: Line) -> Row:
    row = {
        "route_id": line.id,
        "agency_id": line.operator,
        "route_short_name": line.code,
        "route_long_name": line.name or ("" if line.code else line.id),
        "route_type": "4",
        "route_color": line.colour.lstrip("#").upper(),
    }
    if line.colour and not line.extra:
        red, green, blue = bytes.fromhex(row["route_color"])
        row["route_text_color"] = "000000" if 0.3 * red + 0.59 * green + 0.11 * blue > 128 else "FFFFFF"
    return row | dict(line.extra)


def _frequency(trip: str, period: Period) -> Row:
    times = {"start_time": clock(period.start), "end_time": clock(period.end)}
    return {"trip_id": trip} | times | {"headway_secs": str(period.headway)} | dict(period.extra)


def _table(rows: Sequence[Row], columns: Sequence[str]) -> bytes:
    """The columns that the feed came with, in their order, and any others that hold something."""
    filled = {column: None for row in rows for column, value in row.items() if value}
    header = [c for c in dict.fromkeys([*columns, *filled]) if c not in (spec.IMPORTED_ID, spec.HEADWAY_TRIP)]
    return join(
        [header, *([" ".join(row.get(column, "").splitlines()) for column in header] for row in rows)]
    )


def _feed_info(data: bytes, first: date, last: date) -> bytes:
    """With a new season. Journey planners ignore sailings outside the dates that it states."""
    table = FeedTable("feed_info.txt", data)
    season = {"feed_start_date": date_text(first), "feed_end_date": date_text(last)}
    return _table([row | season for _, row in table.records()], table.columns)


def _files(project: Project, report: Report, progress: Progress) -> dict[str, bytes]:
    feed, memory = project.feed or Feed(), recall(project)
    project = with_blocks(with_services(project, report), memory.overlapping_blocks, report)
    trips, periods = fold(project.timetable.sailings, memory.headways)
    imported_ports = {port.id: dict(port.extra).get(spec.IMPORTED_ID, port.id) for port in project.ports}
    writer = Trips(memory, feed.call_columns, imported_ports)
    tables = {
        "agency.txt": list(_agencies(project)),
        "stops.txt": list(_stops(project, memory)),
        "routes.txt": list(map(_route, project.lines)),
        "trips.txt": list(map(writer.row, trips)),
        "calendar.txt": list(season_rows(project.calendars)),
        "calendar_dates.txt": list(exception_rows(project.calendars)),
        "frequencies.txt": [_frequency(trip, period) for trip, found in periods.items() for period in found],
    }
    columns = {name: memory.columns.get(name, []) for name in tables}
    files = {name: _table(rows, columns[name]) for name, rows in tables.items() if rows or columns[name]}
    files["stop_times.txt"] = join(writer.call_rows(trips, progress))
    if memory.left_out:
        report.warn(
            f"The routes that were left out on import are not in the feed: {listed(memory.left_out)}."
        )
    if any(trip.notes for trip in trips):
        report.warn("GTFS has no place for notes, so the sailings' notes are not in the feed.")
    if "feed_info.txt" in feed.files and memory.season and memory.season != date_range(project):
        files["feed_info.txt"] = _feed_info(feed.files["feed_info.txt"], *date_range(project))
    return kept_files(feed.files, Targets(tables, trips, writer.sequences), report) | files


def write_gtfs(project: Project, path: Path, progress: Progress = no_progress) -> list[str]:
    """Gives warnings. Raises InputError that names all that GTFS needs and the project lacks."""
    progress("Making the feed", None)
    project, report = published(project), Report()
    if lacking := needs(project):
        raise InputError(map(Problem, lacking.sentences()))
    files = _files(project, report, progress)
    with replacing(path) as temporary, zipfile.ZipFile(temporary, "w", zipfile.ZIP_DEFLATED) as archive:
        for done, name in enumerate(sorted(files)):
            progress("Packing the feed", done / len(files))
            archive.writestr(name, files[name])
    return report.warnings
