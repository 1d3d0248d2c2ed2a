"""GTFS, tables and spreadsheets as importers and exporters. Each is imported only when it is used."""

from collections.abc import Collection
from pathlib import Path

from ferrydesk.formats.report import Reading, quoted
from ferrydesk.host.specs import Exporter, Imported, Importer, Request
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.model.words import listed

_SPREADSHEETS = (".csv", ".tsv", ".txt", ".xlsx", ".xlsm", ".xls", ".ods")


def _options(request: Request, *known: str) -> dict[str, str]:
    if unknown := [quoted(name) for name in request.options if name not in known]:
        choice = f"The options are {listed(known, len(known))}." if known else "It takes none."
        raise InputError(f"This format has no option {listed(unknown)}. {choice}")
    return dict(request.options)


def _imported(reading: Reading) -> Imported:
    return Imported(reading.project, reading.warnings, reading.left_out)


def _whole(path: Path, members: Collection[str]) -> Path:
    """A file dialog cannot pick a folder, so a file of the folder stands for it."""
    return path.parent if path.name.lower() in members and path.is_file() else path


def _feed(path: Path) -> Path:
    return _whole(path, ("agency.txt", "stops.txt", "routes.txt", "trips.txt", "stop_times.txt"))


def _tables(path: Path) -> Path:
    return _whole(path, ("ports.csv", "project.csv", "calls.csv"))


def _is_feed(path: Path) -> bool:
    from ferrydesk.formats.gtfs import holds_feed

    return holds_feed(_feed(path)) and not _is_tables(path)


def _is_tables(path: Path) -> bool:
    from ferrydesk.formats.tables import holds_tables

    return holds_tables(_tables(path))


def _is_spreadsheet(path: Path) -> bool:
    return path.suffix.lower() in _SPREADSHEETS and not _is_feed(path) and not _is_tables(path)


def _read_feed(path: Path, request: Request) -> Imported:
    from ferrydesk.formats.gtfs import read_gtfs

    options = _options(request, "include", "encoding")
    return _imported(read_gtfs(_feed(path), progress=request.progress, **options))


def _read_tables(path: Path, request: Request) -> Imported:
    from ferrydesk.formats.tables import import_tables

    return _imported(import_tables(_tables(path), progress=request.progress, **_options(request, "encoding")))


def _read_spreadsheet(path: Path, request: Request) -> Imported:
    from ferrydesk.formats.spreadsheet import OPTIONS, import_spreadsheet

    return _imported(import_spreadsheet(path, _options(request, *OPTIONS)))


def _write_feed(project: Project, path: Path, request: Request) -> list[str]:
    from ferrydesk.formats.gtfs.needs import supply
    from ferrydesk.formats.gtfs.write import write_gtfs

    project = supply(project, **_options(request, "timezone", "operator", "url"))
    return write_gtfs(project, path, request.progress)


def _write_folder(project: Project, path: Path, request: Request) -> list[str]:
    from ferrydesk.formats.tables.write import write_tables

    _options(request)
    return write_tables(project, path, request.progress)


def _write_workbook(project: Project, path: Path, request: Request) -> list[str]:
    from ferrydesk.formats.tables.write import write_tables_workbook

    _options(request)
    return write_tables_workbook(project, path, request.progress)


IMPORTERS = [
    Importer(name="gtfs", title="GTFS feed", suffixes=(".zip",), accepts=_is_feed, read=_read_feed),
    Importer(name="tables", title="Tables", suffixes=(".xlsx",), accepts=_is_tables, read=_read_tables),
    Importer(
        name="spreadsheet",
        title="Timetable in a spreadsheet",
        suffixes=(".csv", ".tsv", ".txt", ".xlsx"),
        accepts=_is_spreadsheet,
        read=_read_spreadsheet,
    ),
]

EXPORTERS = [
    Exporter(name="gtfs", title="GTFS feed", suffixes=(".zip",), write=_write_feed),
    Exporter(name="tables", title="Tables in a folder", suffixes=(), write=_write_folder),
    Exporter(name="workbook", title="Tables in a workbook", suffixes=(), write=_write_workbook),
]
