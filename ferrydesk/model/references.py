"""Renaming and deleting records, so that whatever refers to them follows."""

from collections.abc import Callable, Collection, Mapping
from typing import Any

from msgspec.structs import replace

from ferrydesk.model.calls import remaining_calls, with_calls
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Sailing

Moves = Mapping[str, str | None]
"""The new id of each record, or None for one that is deleted."""
ListColumns = Mapping[tuple[str, str], tuple[str, ...]]
"""By model and parameter, what each entry of a saved list holds, such as ("port", "port", "number")."""

_USERS: dict[str, dict[str, tuple[str, ...]]] = {
    "operators": {
        "legs": ("operators",),
        "vessels": ("operator",),
        "lines": ("operator",),
        "demand": ("operator",),
    },
    "ports": {
        "ports": ("adjoins", "well_connected"),
        "legs": ("origin", "destination"),
        "vessels": ("home_port",),
        "demand": ("origin", "destination"),
    },
    "vessels": {"legs": ("vessel",)},
    "lines": {},
    "calendars": {"notes": ("calendar",)},
    "notes": {},
}
"""For each table, the fields of other tables that hold its ids."""
_ON_SAILINGS = {"vessels": "vessel", "lines": "line", "calendars": "calendar", "notes": "notes"}
_VITAL = {"origin", "destination", "calendar"}
"""Without what these fields name, a record would mean something else, so it goes too."""
_PRINTED = {"ports": ("port", "to"), "lines": ("lines",), "vessels": ("vessels",)}


def _followed(value: Any, moves: Moves) -> Any:
    """An id, or a list of ids, after the moves. A deleted id becomes empty, or leaves its list."""
    if isinstance(value, list | tuple):
        kept = (moves.get(item, item) if isinstance(item, str) else item for item in value)
        return type(value)(item for item in kept if item is not None)
    return (moves.get(value, value) or "") if isinstance(value, str) else value


def _record_after(record: Any, fields: Collection[str], moves: Moves, vital: Collection[str] = _VITAL) -> Any:
    changes = {name: new for name in fields if (new := _followed(old := getattr(record, name), moves)) != old}
    if any(name in vital and not new for name, new in changes.items()):
        return None
    return replace(record, **changes) if changes else record


def _calls_after(sailing: Sailing, moves: Moves) -> Sailing | None:
    if not any(call.port in moves for call in sailing.calls):
        return sailing
    gone = {at for at, call in enumerate(sailing.calls) if moves.get(call.port, "") is None}
    if gone:
        calls = remaining_calls(sailing, gone)
        if len(calls) < 2:
            return None
        sailing = with_calls(sailing, calls)
    renamed = [replace(call, port=new) if (new := moves.get(call.port)) else call for call in sailing.calls]
    return replace(sailing, calls=tuple(renamed))


def _map_sailings(project: Project, change: Callable[[Sailing], Sailing | None]) -> Project:
    """In every timetable. Sailings that timetables share stay shared."""
    shared = {id(sailing): sailing for each in project.timetables for sailing in each.sailings}
    after = {key: change(sailing) for key, sailing in shared.items()}
    timetables = [
        replace(each, sailings=tuple([new for old in each.sailings if (new := after[id(old)])]))
        for each in project.timetables
    ]
    return replace(project, timetables=tuple(timetables))


def _settings_after(settings: dict[str, Any], table: str, moves: Moves) -> dict[str, Any]:
    settings = dict(settings)
    if table == "ports" and "port_order" in settings:
        settings["port_order"] = _followed(settings["port_order"], moves)
    if isinstance(printed := settings.get("print"), dict):
        names = [name for name in _PRINTED.get(table, ()) if name in printed]
        settings["print"] = printed | {name: _followed(printed[name], moves) for name in names}
    return settings


def _entries_after(entries: list[Any], columns: tuple[str, ...], kind: str, moves: Moves) -> list[Any]:
    if columns == (kind,):
        return _followed(entries, moves)
    kept = []
    for entry in entries:
        if isinstance(entry, list) and len(entry) == len(columns):
            entry = [
                _followed(cell, moves) if name == kind else cell
                for name, cell in zip(columns, entry, strict=True)
            ]
            if "" in entry:
                continue
        kept.append(entry)
    return kept


def _follow(project: Project, table: str, moves: Moves, lists: ListColumns) -> Project:
    changes: dict[str, Any] = {"settings": _settings_after(project.settings, table, moves)}
    for user, fields in _USERS[table].items():
        # A leg for one vessel, or for some operators, must not become a leg for all.
        vital = fields if user == "legs" else _VITAL
        after = (_record_after(record, fields, moves, vital) for record in getattr(project, user))
        changes[user] = tuple([record for record in after if record is not None])
    kind, parameters = table.removesuffix("s"), dict(project.parameters)
    for (model, name), columns in lists.items():
        if kind in columns and isinstance(entries := parameters.get(model, {}).get(name), list):
            parameters[model] = parameters[model] | {name: _entries_after(entries, columns, kind, moves)}
    project = replace(project, parameters=parameters, **changes)
    if table == "ports":
        return _map_sailings(project, lambda sailing: _calls_after(sailing, moves))
    if table in _ON_SAILINGS:
        return _map_sailings(project, lambda sailing: _record_after(sailing, [_ON_SAILINGS[table]], moves))
    return project


def rename_id(project: Project, table: str, old: str, new: str, lists: ListColumns | None = None) -> Project:
    """`table` is a field of the project, such as "ports"."""
    records = getattr(project, table)
    if not new:
        raise InputError("An id cannot be empty.")
    if new != old and any(record.id == new for record in records):
        raise InputError(f"Another of the {table} has the id “{new}”.")
    renamed = tuple([replace(record, id=new) if record.id == old else record for record in records])
    return _follow(replace(project, **{table: renamed}), table, {old: new}, lists or {})


def delete_records(
    project: Project, table: str, positions: Collection[int], lists: ListColumns | None = None
) -> Project:
    """A port's neighbours are joined in each sailing, and a calendar takes its sailings and notes along."""
    records, doomed = getattr(project, table), set(positions)
    kept = tuple([record for at, record in enumerate(records) if at not in doomed])
    project = replace(project, **{table: kept})
    if table not in _USERS:
        return project
    gone = dict.fromkeys(records[at].id for at in doomed)
    if table == "calendars":
        notes = [at for at, note in enumerate(project.notes) if note.calendar in gone]
        project = delete_records(project, "notes", notes) if notes else project
    return _follow(project, table, gone, lists or {})
