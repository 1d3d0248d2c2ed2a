"""Turning typed and pasted rows into records."""

from collections.abc import Mapping, Sequence
from typing import Any

from msgspec import NODEFAULT
from msgspec.structs import fields, replace

from ferrydesk.formats.sheets import key
from ferrydesk.formats.tables.schema import TABLES
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.model.references import ListColumns, rename_id
from ferrydesk.model.words import listed
from ferrydesk.ui.entry.fields import Field, Records, Scope
from ferrydesk.ui.entry.names import id_for

Texts = Mapping[Field, str]
Filled = tuple[int | None, Texts]
"""The position of a record, or None for a new one, and the text for some of its fields."""
_MARKS = ("origin", "destination", "vessel", "start", "end", "operator")
"""What tells one leg, or one row of demand, from another."""


def lacking(records: Records, texts: Texts) -> list[str]:
    """The headings of what a new record still needs. An id will do for a name."""
    given = {field.attribute for field, text in texts.items() if text}
    given |= {"name"} if "id" in given else set()
    return [field.heading for field in records.fields if field.attribute in set(records.required) - given]


def by_heading(records: Records, headings: Sequence[str]) -> list[Field | None] | None:
    """The field of each column, if this is a row of headings: the window's, or those of exported tables."""
    filed = {column.field: column.name for column in TABLES[records.table]}
    known = {key(filed[each.attribute]): each for each in records.fields if each.attribute in filed}
    known |= {key(each.heading): each for each in records.fields}
    found = [known.get(key(heading)) for heading in headings]
    named = sum(each is not None for each in found)
    return found if named * 2 > len(list(filter(None, headings))) else None


def _value(records: Records, field: Field, text: str, record: Any, scope: Scope) -> Any:
    if text:
        return field.read(text, record, scope)
    default = next(each.default for each in fields(records.kind) if each.name == field.attribute)
    if default is NODEFAULT:
        raise ValueError(f"“{field.heading}” cannot be empty.")
    return () if field.attribute == "weekdays" else default


def _new(records: Records, texts: Texts, taken: set[str], scope: Scope) -> Any:
    """A record with only what it cannot do without."""
    if missing := lacking(records, texts):
        raise ValueError(f"A new {records.noun} needs {listed(f'“{heading}”' for heading in missing)}.")
    given = {field.attribute: (field, text) for field, text in texts.items() if text}
    values = {name: _value(records, *given[name], None, scope) for name in records.required if name in given}
    if "id" in records.kind.__struct_fields__:  # type: ignore[attr-defined]
        values["id"] = (
            given["id"][1] if "id" in given else id_for(values[records.required[0]], taken, records.noun)
        )
        if values["id"] in taken:
            raise ValueError(f"Another of the {records.table} has the id “{values['id']}”.")
        taken.add(values["id"])
    return records.kind(**values)


def filled(records: Records, scope: Scope, rows: Sequence[Filled], lists: ListColumns) -> Project:
    """The project with these rows changed or added. An InputError names the row, if there are several."""
    held = list(getattr(scope.project, records.table))
    taken = {getattr(record, "id", "") for record in held}
    positions, renames, number = [], [], 0
    try:
        for number, (position, texts) in enumerate(rows):  # noqa: B007
            if position is None:
                held.append(_new(records, texts, taken, scope))
            positions.append(len(held) - 1 if position is None else position)
        # New rows may refer to each other, as ports do to their neighbours.
        wider = Scope(replace(scope.project, **{records.table: tuple(held)}), scope.day)
        for number, (position, texts) in enumerate(rows):
            record = before = held[positions[number]]
            for field, text in texts.items():
                if (
                    not field.attribute
                    or text == field.show(before, wider)
                    or (position is None and not text)
                ):
                    continue
                if field.attribute == "id":
                    renames.append((record.id, text))
                else:
                    record = replace(record, **{field.attribute: _value(records, field, text, record, wider)})
            if (position is None or record is not before) and (fault := records.check(record)):
                raise ValueError(fault)
            held[positions[number]] = record
    except ValueError as error:
        raise InputError(f"Row {number + 1} of the block: {error}" if len(rows) > 1 else str(error)) from None
    if records.identity:
        old = getattr(scope.project, records.table)
        if len(held) - len(set(map(records.identity, held))) > len(old) - len(
            set(map(records.identity, old))
        ):
            raise InputError(f"That {records.noun} is in the table already.")
    project = replace(scope.project, **{records.table: tuple(held)})
    for old_id, new_id in renames:
        project = rename_id(project, records.table, old_id, new_id, lists)
    return project


def matched(records: Records, scope: Scope, rows: Sequence[Texts]) -> list[Filled]:
    """Rows under headings change the record with the same id or name, or the same ports and times."""
    given = {field.attribute: field for texts in rows[:1] for field in texts}
    if "id" in given or records.required[0] in ("name", "text"):
        marks = [given[name] for name in ("id", records.required[0]) if name in given][:1]
    else:
        marks = [each for each in records.fields if each.attribute in _MARKS]

    def plain(field: Field, text: str) -> str:
        try:
            value = field.read(text, None, scope) if text else None
        except ValueError:
            return text
        return str("" if value is None else value).casefold()

    places: dict[tuple[str, ...], list[int]] = {}
    for position, record in enumerate(getattr(scope.project, records.table) if marks else ()):
        places.setdefault(tuple(plain(each, each.show(record, scope)) for each in marks), []).append(position)
    found = [places.get(tuple(plain(each, texts.get(each, "")) for each in marks)) for texts in rows]
    return [(free.pop(0) if free else None, texts) for free, texts in zip(found, rows, strict=True)]
