"""The `.ferry` file: a zip of JSON, described in docs/project-file.md. It holds data only."""

import zipfile
import zlib
from pathlib import Path

import msgspec
from msgspec.structs import replace

from ferrydesk import __version__
from ferrydesk.formats.atomic import replacing
from ferrydesk.model.errors import InputError, Problem
from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.validate import problems

SUFFIX = ".ferry"
VERSION = 1
LARGEST = 1 << 30
"""Bytes, unpacked."""
_SHOWN = 20


class _Header(msgspec.Struct):
    version: int
    written_by: str = ""


class _Sailings(msgspec.Struct):
    """Timetables often share most of their sailings, so each is stored once."""

    pool: list[Sailing]
    timetables: list[list[int]]


def _pooled(project: Project) -> _Sailings:
    pool = {id(sailing): sailing for timetable in project.timetables for sailing in timetable.sailings}
    position = {key: at for at, key in enumerate(pool)}
    lists = [[position[id(sailing)] for sailing in timetable.sailings] for timetable in project.timetables]
    return _Sailings(list(pool.values()), lists)


def save(project: Project, path: Path) -> None:
    """Raises InputError if it cannot be written, and then the old file is as it was."""
    bare = replace(project, timetables=tuple(replace(each, sailings=()) for each in project.timetables))
    members = {
        "ferrydesk.json": _Header(VERSION, __version__),
        "project.json": bare,
        "sailings.json": _pooled(project),
    }
    with (
        replacing(path) as temporary,
        zipfile.ZipFile(temporary, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive,
    ):
        for name, content in members.items():
            archive.writestr(name, msgspec.json.encode(content, order="deterministic"))


def _read(archive: zipfile.ZipFile) -> Project:
    """Raises ValueError with the reason."""
    if "ferrydesk.json" not in archive.namelist():
        raise ValueError("It is not a Ferrydesk project.")
    if sum(member.file_size for member in archive.infolist()) > LARGEST:
        raise ValueError(
            f"It unpacks to more than {LARGEST >> 20} MB, which is more than a project may hold."
        )
    try:
        header = msgspec.json.decode(archive.read("ferrydesk.json"), type=_Header)
        if header.version <= VERSION:
            bare = msgspec.json.decode(archive.read("project.json"), type=Project)
            stored = msgspec.json.decode(archive.read("sailings.json"), type=_Sailings)
            timetables = tuple(
                replace(timetable, sailings=tuple([stored.pool[at] for at in positions]))
                for timetable, positions in zip(bare.timetables, stored.timetables, strict=True)
            )
            return replace(bare, timetables=timetables)
    except (ValueError, LookupError, EOFError, RuntimeError, zlib.error, zipfile.BadZipFile) as error:
        raise ValueError(f"The file is damaged ({error}).") from error
    raise ValueError(
        f"It was saved by a newer Ferrydesk (format {header.version}; this one reads up to {VERSION}). "
        "Install the newer version to open it."
    )


def load(path: Path) -> Project:
    """Raises InputError for a file that is missing, damaged or too new."""
    try:
        with zipfile.ZipFile(path) as archive:
            project = _read(archive)
    except (zipfile.BadZipFile, NotImplementedError) as error:
        raise InputError(Problem("It is damaged, or is not a Ferrydesk project.", str(path))) from error
    except OSError as error:
        raise InputError(Problem(f"It could not be read: {error.strerror or error}.", str(path))) from error
    except ValueError as error:
        raise InputError(Problem(str(error), str(path))) from error
    if found := problems(project):
        raise InputError(Problem(f"The file is damaged. {cause}", str(path)) for cause in found[:_SHOWN])
    return project
