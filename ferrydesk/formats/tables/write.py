"""From a project and its current timetable to tables that read back the same."""

import codecs
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from datetime import timedelta
from functools import cache
from pathlib import Path
from typing import Any

import msgspec

from ferrydesk.formats.atomic import replacing
from ferrydesk.formats.cells import number_text
from ferrydesk.formats.sheets import guard
from ferrydesk.formats.tables.read import RECORDS
from ferrydesk.formats.tables.schema import FEED_PREFIX, TABLES
from ferrydesk.formats.text import join
from ferrydesk.model.errors import InputError, Problem, Progress, no_progress
from ferrydesk.model.project import Project
from ferrydesk.model.times import format_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import listed

Rows = list[Sequence[Any]]


def _header(name: str, kept: Iterable[str] = ()) -> list[str]:
    return [*(column.name for column in TABLES[name]), *(FEED_PREFIX + column for column in kept)]


def _records(name: str, records: Sequence[Any]) -> Rows:
    extras = [dict(getattr(record, "extra", ())) for record in records]
    kept = sorted(set().union(*extras))
    rows: Rows = [_header(name, kept)]
    for record, extra in zip(records, extras, strict=True):
        values = ((column, getattr(record, column.field)) for column in TABLES[name])
        own = [None if value in (None, "") else column.kind.write(value) for column, value in values]
        rows.append([*own, *map(extra.get, kept)])
    return rows


def _calls(project: Project) -> Iterator[Sequence[Any]]:
    kept = project.feed.call_columns if project.feed else ()
    write = {column.name: cache(column.kind.write) for column in TABLES["calls"]}
    yield _header("calls", kept)
    for sailing in project.timetable.sailings:
        for call in sailing.calls:
            yield (
                *(sailing.id, sailing.line, sailing.vessel, sailing.calendar, call.port),
                write["arrival"](call.arrival),
                write["departure"](call.departure),
                write["pickup"](call.pickup) if call.pickup else None,
                write["setdown"](call.setdown) if call.setdown else None,
                write["estimated"](True) if call.estimated else None,
                *(call.extra + ("",) * len(kept))[: len(kept)],
            )


def _has_details(sailing: Sailing) -> bool:
    bare = Sailing(sailing.id, (), sailing.line, sailing.vessel, sailing.calendar)
    return msgspec.structs.replace(sailing, calls=()) != bare


def _tables(project: Project) -> dict[str, Rows]:
    timetable = project.timetable
    about = (project.name, project.description, project.timezone, timetable.name, timetable.colour_by)
    return {
        "project": [_header("project"), about],
        **{name: _records(name, getattr(project, name)) for name in RECORDS},
        "calls": list(_calls(project)),
        "sailings": _records("sailings", list(filter(_has_details, timetable.sailings))),
    }


def _warnings(project: Project) -> list[str]:
    if project.feed and project.feed.files:
        return [f"Tables do not hold the GTFS feed's other files: {listed(project.feed.files)}."]
    return []


def _text(value: Any) -> str:
    if isinstance(value, str):
        return guard(value)
    if isinstance(value, timedelta):
        return format_time(value.total_seconds())
    if isinstance(value, int | float):
        return number_text(value)
    return "" if value is None else value.isoformat()


def write_folder(tables: Mapping[str, Iterable[Sequence[Any]]], folder: Path, progress: Progress) -> None:
    """A CSV file for each table. No file is replaced until all are written."""
    try:
        folder.mkdir(exist_ok=True)
    except OSError as error:
        cause = f"It could not be made as a folder: {error.strerror}."
        raise InputError(Problem(cause, str(folder))) from None
    text = cache(_text)
    with ExitStack() as files:
        for done, (name, rows) in enumerate(tables.items()):
            progress(f"Writing the {name}", done / len(tables))
            data = join(list(map(text, row)) for row in rows)
            mark = b"" if data.isascii() else codecs.BOM_UTF8  # without it Excel assumes a code page
            files.enter_context(replacing(folder / f"{name}.csv")).write_bytes(mark + data)


def write_tables(project: Project, folder: Path, progress: Progress = no_progress) -> list[str]:
    """Write every table, even an empty one, so that none is left over from an earlier export."""
    write_folder(_tables(project), folder, progress)
    return _warnings(project)


def write_tables_workbook(project: Project, path: Path, progress: Progress = no_progress) -> list[str]:
    from ferrydesk.formats.workbook import write_workbook

    with replacing(path) as temporary:
        write_workbook(_tables(project), temporary, progress)
    return _warnings(project)
