"""From tables to a project."""

from collections.abc import Callable
from itertools import groupby
from pathlib import Path
from typing import Any

from ferrydesk.formats import limits, rules
from ferrydesk.formats.calls import BadTimes, complete
from ferrydesk.formats.matrix import matrix_as_list, matrix_header
from ferrydesk.formats.report import Reading, Report, opening, quoted
from ferrydesk.formats.sheets import TEXT_SUFFIXES, WORKBOOK_SUFFIXES, Sheet, key, read_csv, read_sheets
from ferrydesk.formats.tables.entries import Entry, Table, read_table
from ferrydesk.formats.tables.links import check_unique, resolve
from ferrydesk.formats.tables.schema import TABLES
from ferrydesk.model.calendar import Calendar
from ferrydesk.model.errors import InputError, Problem, Progress, no_progress
from ferrydesk.model.project import Feed, Project
from ferrydesk.model.records import Demand, Leg, Line, Note, Operator, Port, Vessel
from ferrydesk.model.timetable import Call, Sailing, Timetable
from ferrydesk.model.words import listed

RECORDS: dict[str, Callable[..., Any]] = {
    "operators": Operator,
    "ports": Port,
    "legs": Leg,
    "vessels": Vessel,
    "lines": Line,
    "calendars": Calendar,
    "notes": Note,
    "demand": Demand,
}
"""The tables whose rows are the project's records of the same name."""
_OF_SAILING = ("line", "vessel", "calendar")
_OF_CALL = ("pickup", "setdown", "estimated")


def _text_files(folder: Path) -> list[Path]:
    with opening(folder.name):
        files = sorted(folder.iterdir())
    return [file for file in files if file.suffix.lower() in TEXT_SUFFIXES and file.name[0] not in ".~"]


def holds_tables(path: Path) -> bool:
    """Whether it is a folder or a workbook with a table of ports."""
    try:
        if path.is_dir():
            return any(key(file.stem) == "ports" for file in _text_files(path))
        if path.suffix.lower() in WORKBOOK_SUFFIXES:
            from ferrydesk.formats.workbook import sheet_names

            return "ports" in map(key, sheet_names(path))
    except InputError:
        pass
    return False


def _sheets(path: Path, encoding: str, report: Report) -> dict[str, Sheet]:
    found: list[Sheet] = []
    if path.is_dir():
        for file in _text_files(path):
            with report.gathering():
                known = key(file.stem) in TABLES
                found.append(read_csv(file, encoding) if known else Sheet(file.stem, file.name, ()))
        report.check()
    else:
        found = read_sheets(path, encoding)
    sheets: dict[str, Sheet] = {}
    for sheet in found:
        if key(sheet.name) in TABLES and sheets.setdefault(key(sheet.name), sheet) is not sheet:
            report.problem(f"{sheets[key(sheet.name)].file} holds the same table.", sheet.file)
        report.guessed(sheet.guessed_encoding, sheet.file)
    if "ports" not in sheets:
        raise InputError(Problem("It has no table of ports: ports.csv, or a sheet called ports.", path.name))
    if unknown := [quoted(sheet.name) for sheet in found if key(sheet.name) not in TABLES]:
        report.warn(f"Ferrydesk has no such table, and did not read {listed(unknown)}.", path.name)
    return sheets


def _matrix_header(sheet: Sheet) -> int | None:
    is_list = any("volume" in map(key, row.cells) for row in sheet.rows[:20])
    return None if is_list else matrix_header(sheet)


def _fields(entry: Entry) -> dict[str, Any]:
    return entry.values | {"extra": tuple(sorted(entry.kept.items()))} if entry.kept else entry.values


def _records(name: str, table: Table, report: Report) -> tuple[Any, ...]:
    records = []
    keeps = name in ("operators", "ports", "lines", "calendars")
    for entry in table.entries:
        if entry.sound:
            records.append(RECORDS[name](**(_fields(entry) if keeps else entry.values)))
            if cause := rules.fault(records[-1]):
                report.problem(cause, table.file, entry.row)
    return tuple(records)


def _calls(entries: list[Entry], table: Table) -> tuple[Call, ...]:
    if len(entries) < 2:
        raise BadTimes("has only one call.", 0)
    given = [(entry.values.get("arrival"), entry.values.get("departure")) for entry in entries]
    calls = []
    for entry, before, times in zip(entries, given, complete(given), strict=True):
        more = {field: entry.values[field] for field in _OF_CALL if field in entry.values}
        if before == (None, None):
            more["estimated"] = True
        if entry.kept:
            last = max(map(table.kept_columns.index, entry.kept))
            more["extra"] = tuple([entry.kept.get(column, "") for column in table.kept_columns[: last + 1]])
        calls.append(Call(entry.values["port"], *times, **more))
    return tuple(calls)


def _sailings(table: Table, details: Table, report: Report) -> tuple[Sailing, ...]:
    described = {entry.values["id"]: entry for entry in details.entries if entry.sound}
    sailings, first_rows = [], dict[str, int]()
    named = (entry for entry in table.entries if "sailing" in entry.values)
    for sailing, group in groupby(named, lambda entry: entry.values["sailing"]):
        entries, name = list(group), f"Sailing {quoted(sailing)}"
        if first_rows.setdefault(sailing, entries[0].row) != entries[0].row:
            cause = f"{name} began in row {first_rows[sailing]}. List each sailing's calls together."
            report.problem(cause, table.file, entries[0].row)
            continue
        fields = dict(_fields(described[sailing])) if sailing in described else {"id": sailing}
        for entry in entries:
            for field in _OF_SAILING:
                if (value := entry.values.get(field)) and fields.setdefault(field, value) != value:
                    cause = f"{name} has two {field}s, {quoted(fields[field])} and {quoted(value)}."
                    report.problem(cause, table.file, entry.row)
        try:
            if all(entry.sound for entry in entries):
                sailings.append(Sailing(calls=_calls(entries, table), **fields))
        except BadTimes as error:
            report.problem(f"{name} {error}", table.file, entries[error.position].row)
    for sailing, entry in described.items():
        if sailing not in first_rows and table.readable:
            report.problem(f"Sailing {quoted(sailing)} has no calls.", details.file, entry.row)
    limits.at_most(len(sailings), limits.SAILINGS, "sailings", table.file)
    return tuple(sailings)


def import_tables(path: Path, encoding: str = "", progress: Progress = no_progress) -> Reading:
    """Read a folder of CSV files or a workbook. `encoding` is for files that are not Unicode."""
    report = Report()
    progress(f"Reading {path.name}", None)
    sheets = _sheets(path, encoding, report)
    tables = dict.fromkeys(TABLES, Table())
    for done, (name, sheet) in enumerate(sheets.items()):
        progress(f"Reading {sheet.file}", done / len(sheets))
        if name == "demand" and (header := _matrix_header(sheet)) is not None:
            sheet = matrix_as_list(sheet, header)
        limits.at_most(len(sheet.rows), limits.CALLS, "rows", sheet.file)
        tables[name] = read_table(sheet, TABLES[name], report)
    limits.at_most(len(tables["ports"].entries), limits.PORTS, "ports", tables["ports"].file)
    progress("Checking the tables", None)
    resolve(tables, report)
    check_unique(tables, report)
    records: dict[str, Any] = {name: _records(name, tables[name], report) for name in RECORDS}
    sailings = _sailings(tables["calls"], tables["sailings"], report)
    report.check()
    days = [day for calendar in records["calendars"] for day in rules.calendar_days(calendar)]
    if cause := rules.span_fault([*days, *(day for sailing in sailings for day in sailing.not_on)]):
        raise InputError(Problem(cause, path.name))
    about = next((entry.values for entry in tables["project"].entries), {})
    kept = tables["calls"].kept_columns
    project = Project(
        name=about.get("name", path.resolve().name if path.is_dir() else path.stem),
        description=about.get("description", ""),
        timezone=about.get("timezone", ""),
        timetables=(Timetable(about.get("timetable", "Timetable"), sailings, about.get("colour_by", "")),),
        feed=Feed(call_columns=kept) if kept else None,
        **records,
    )
    return Reading(project, tuple(report.warnings))


def read_tables(path: Path) -> Project:
    return import_tables(Path(path)).project
