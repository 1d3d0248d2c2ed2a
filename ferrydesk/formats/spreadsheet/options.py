"""Importing a spreadsheet without the dialog: the guess, corrected by options."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

from ferrydesk.formats import cells, project_file
from ferrydesk.formats.lookup import loose
from ferrydesk.formats.report import Reading, quoted
from ferrydesk.formats.sheets import Sheet, read_sheets
from ferrydesk.formats.spreadsheet.demand import read_demand
from ferrydesk.formats.spreadsheet.guess import guess
from ferrydesk.formats.spreadsheet.layout import DEMAND_SHAPES, IGNORE, ROLES, Layout
from ferrydesk.formats.spreadsheet.marks import time_test
from ferrydesk.formats.spreadsheet.timetable import read_timetable
from ferrydesk.model.errors import InputError, Problem
from ferrydesk.model.project import Project
from ferrydesk.model.words import listed

_SETTINGS: dict[str, Callable[[str], Any]] = {
    "minutes": lambda text: cells.number(text, ".", 0.1, 14_400),
    "to": str.strip,
    "join": cells.flag,
    "year": lambda text: cells.whole_number(text, ".", 1900, 2999),
    "start": cells.time,
    "end": cells.time,
}
OPTIONS = ("sheet", "shape", "header", "columns", *_SETTINGS, "into", "encoding")


def filled_sheets(path: Path, encoding: str = "") -> list[Sheet]:
    """Those with times first. Raises InputError if all are empty."""
    sheets = [sheet for sheet in read_sheets(path, encoding) if sheet.rows]
    if not sheets:
        raise InputError(Problem("It is empty.", path.name))
    return sorted(sheets, key=lambda sheet: not has_times(sheet))


def has_times(sheet: Sheet) -> bool:
    return any(map(time_test(sheet), (cell for row in sheet.rows[:200] for cell in row.cells)))


def _value(options: Mapping[str, str], name: str, read: Callable[[str], Any]) -> Any:
    try:
        return read(options[name]) if name in options else None
    except ValueError as error:
        raise InputError(f"The option {name}: {error}") from None


def _one_of(choices: Sequence[str]) -> Callable[[str], str]:
    def read(text: str) -> str:
        for choice in choices:
            if loose(choice) == loose(text):
                return choice
        raise ValueError(f"{quoted(text)} is not one of {listed(choices, 20)}.")

    return read


def _layout(sheet: Sheet, options: Mapping[str, str]) -> Layout:
    shape = _value(options, "shape", _one_of(list(ROLES)))
    layout = guess(sheet, shape, _value(options, "header", cells.whole_number))
    role = _one_of(list(ROLES[layout.shape]))
    roles = _value(options, "columns", lambda text: [role(name or IGNORE) for name in text.split(",")])
    if roles and len(roles) > len(layout.roles):
        raise InputError(f"The option columns names {len(roles)}, and {sheet.file} has {len(layout.roles)}.")
    settings = {name: _value(options, name, read) for name, read in _SETTINGS.items() if name in options}
    return replace(layout, roles=tuple(roles or layout.roles), **settings)


def import_spreadsheet(path: Path, options: Mapping[str, str]) -> Reading:
    sheets = filled_sheets(path, options.get("encoding", ""))
    name = _value(options, "sheet", _one_of([*(sheet.name for sheet in sheets), "all"]))
    chosen = [sheet for sheet in sheets if sheet.name == name] or sheets[:1]
    if name == "all":
        chosen = list(filter(has_times, sheets)) or chosen
    layout = _layout(chosen[0], options)
    base = project_file.load(Path(options["into"])) if "into" in options else None
    how = f"shape={layout.shape} header={layout.header}" + f" columns={','.join(layout.roles)}" * bool(
        layout.roles
    )
    told = (
        [] if "columns" in options else [f"{chosen[0].file} was read with {how}. Correct these with --set."]
    )
    if not name and len(sheets) > 1:
        others = listed(quoted(sheet.name) for sheet in sheets[1:])
        told.append(f"Not read: {others}. Choose with sheet=NAME or sheet=all.")
    try:
        if layout.shape in DEMAND_SHAPES:
            reading = read_demand(chosen[0], layout, base or Project(name=path.stem))
        else:
            reading = read_timetable(chosen, layout, path.stem, base)
    except InputError as error:
        raise InputError([*error.problems, *map(Problem, told)]) from None
    return replace(reading, warnings=(*told, *reading.warnings))
