"""What the commands share: reading and writing projects, and printing."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import msgspec

from ferrydesk.analysis.conflicts import Conflict
from ferrydesk.formats import project_file
from ferrydesk.host.registry import Registry
from ferrydesk.host.specs import Request
from ferrydesk.model.edits import choose_timetable
from ferrydesk.model.errors import InputError, Problem
from ferrydesk.model.project import Project


def warn(lines: Iterable[str]) -> None:
    for line in lines:
        print(line, file=sys.stderr, flush=True)


def print_json(value: Any) -> None:
    # Through msgspec, so that a number that is not finite becomes null.
    print(json.dumps(json.loads(msgspec.json.encode(value)), indent=2))


def conflicts_json(conflicts: Iterable[Conflict]) -> list[dict[str, Any]]:
    return [msgspec.structs.asdict(conflict) for conflict in conflicts]


def read_source(registry: Registry, path: Path, options: Mapping[str, str]) -> Project:
    """A project file, or anything that an importer takes."""
    if path.suffix.lower() == project_file.SUFFIX:
        return project_file.load(path)
    imported = registry.read(path, Request(options=options))
    warn(imported.warnings)
    if imported.left_out:
        some = ",".join(list(imported.left_out)[:2])
        warn([f"To take what was left out, import with --include all, or list routes: --include {some}"])
    return imported.project


def read_project(registry: Registry, options: Namespace) -> Project:
    project = read_source(registry, options.project, {})
    return choose_timetable(project, options.timetable) if options.timetable else project


def check_output(path: Path, suffix: str = "") -> None:
    """Refuse a path that cannot work before any long work is done for it."""
    if suffix and path.suffix.lower() != suffix:
        raise InputError(Problem(f"The file's name must end in {suffix}.", str(path)))
    if not path.absolute().parent.is_dir():
        raise InputError(Problem("It could not be written: its folder does not exist.", str(path)))


def spare_input(source: Path, output: Path) -> None:
    """An export holds less than what it was made from, so it must never replace that."""
    if source.exists() and output.exists() and output.samefile(source):
        raise InputError(
            Problem("This is also the input, which would be lost. Choose another name.", str(output))
        )
