"""The examples that come with the program, each a folder of tables."""

import csv
from typing import NamedTuple

from ferrydesk import paths
from ferrydesk.model.edits import with_setting
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project


class Example(NamedTuple):
    key: str
    name: str
    description: str


def list_examples() -> list[Example]:
    """Those with a timetable come first."""
    found = []
    tables = paths.resources().glob("examples/*/project.csv")
    for table in sorted(tables, key=lambda table: (not table.with_name("calls.csv").exists(), table.parent)):
        with table.open(encoding="utf-8", newline="") as text:
            row = next(csv.DictReader(text))
        found.append(Example(table.parent.name, row["name"], row["description"]))
    return found


def load_example(key: str) -> Project:
    from ferrydesk.formats.tables import read_tables

    keys = [example.key for example in list_examples()]
    if key not in keys:
        raise InputError(f"There is no example “{key}”. The examples are: {', '.join(keys)}.")
    project = read_tables(paths.resources() / "examples" / key)
    return with_setting(project, "print", {"footer": "An example with invented times. Not for travel."})
