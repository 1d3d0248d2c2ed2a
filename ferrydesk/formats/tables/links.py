"""The rules between a table's rows, and between tables: ids are unique, and what is named exists."""

from dataclasses import replace
from typing import Any

from ferrydesk.formats.lookup import Lookup
from ferrydesk.formats.report import Report, quoted
from ferrydesk.formats.tables.entries import Entry, Table
from ferrydesk.formats.tables.schema import TABLES
from ferrydesk.formats.weekdays import parse_weekdays


def check_unique(tables: dict[str, Table], report: Report) -> None:
    for name, table in tables.items():
        first_rows: dict[Any, int] = {}
        for row, values, _, sound in table.entries:
            if name == "legs" and sound:
                identity = values["origin"], values["destination"], values.get("vessel")
                what = f"The leg from {identity[0]} to {identity[1]}"
            elif "id" in values:
                identity = values["id"]
                what = f"The id {quoted(values['id'])}"
            else:
                continue
            if first_rows.setdefault(identity, row) != row:
                report.problem(f"{what} is in row {first_rows[identity]} already.", table.file, row)


def _implied(target: str, text: str, listed: bool) -> dict[str, Any] | None:
    """A record that needs no row of its own: any line, days such as Mon-Fri, or a vessel or an operator
    where there is no table of them."""
    if target == "lines" or (target in ("vessels", "operators") and not listed):
        return {"id": text}
    try:
        return {"id": text, "weekdays": parse_weekdays(text)} if target == "calendars" else None
    except ValueError:
        return None


def resolve(tables: dict[str, Table], report: Report) -> None:
    """Put the exact id in every reference, and add the records that references imply."""
    lookups = {
        name: Lookup((e.values["id"], e.values.get("name", "")) for e in table.entries if "id" in e.values)
        for name, table in tables.items()
    }
    implied: dict[str, list[Entry]] = {name: [] for name in tables}

    def find(target: str, text: str, file: str, row: int) -> str:
        if (found := lookups[target].find(text)) is not None:
            return found
        if values := _implied(target, text, bool(tables[target].entries)):
            lookups[target].add(text)
            implied[target].append(Entry(0, values, {}, True))
        elif tables[target].readable:
            report.problem(f"There is no {target[:-1]} {quoted(text)} in the table of {target}.", file, row)
        return text

    for name, table in tables.items():
        references = [(column.field, column.refers) for column in TABLES[name] if column.refers]
        for row, values, _, _ in table.entries:
            for field, target in references:
                if isinstance(named := values.get(field), tuple):
                    values[field] = tuple(find(target, text, table.file, row) for text in named)
                elif named:
                    values[field] = find(target, named, table.file, row)
    for name, entries in implied.items():
        if entries:
            tables[name] = replace(tables[name], entries=[*tables[name].entries, *entries])
