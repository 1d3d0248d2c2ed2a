"""Users see and type names; the project holds ids."""

import re
from collections import Counter
from collections.abc import Container, Iterable
from typing import Literal

from msgspec.structs import replace

from ferrydesk.analysis.conflicts import describe_sailing
from ferrydesk.formats.lookup import Lookup, loose
from ferrydesk.formats.report import quoted
from ferrydesk.model.edits import fresh_id
from ferrydesk.model.project import Project
from ferrydesk.model.records import Line, Named, Port, Vessel
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import listed


def id_for(name: str, taken: Container[str], noun: str) -> str:
    """A free id that recalls the name: "otter-bay"."""
    return fresh_id("-".join(re.findall(r"[^\W_]+", name.lower()))[:24].strip("-") or noun, taken)


def trip_words(project: Project, sailing: Sailing) -> str:
    """Such as "07:15 from Otter Bay to Swartz Bay"."""
    end = (
        "and back"
        if sailing.origin == sailing.destination
        else f"to {project.port[sailing.destination].label}"
    )
    return f"{describe_sailing(project, sailing)} {end}"


class Names:
    """A label of its own for each record. Only those that share a name show their ids."""

    def __init__(self, records: Iterable[Named], noun: str) -> None:
        self._noun = noun
        plain = {record.id: record.label for record in records}
        uses = Counter(map(loose, plain.values()))
        self.labels = {
            key: name if uses[loose(name)] == 1 else f"{name} ({key})" for key, name in plain.items()
        }
        self._by_label = {loose(name): key for key, name in self.labels.items()}
        self._lookup = Lookup(plain.items())

    def exact(self, text: str) -> str | None:
        """By label or id. Raises ValueError for a name that several records have."""
        if loose(text) in self._by_label:
            return self._by_label[loose(text)]
        return self._only(text, self._lookup.fitting(text)) if text else None

    def find(self, text: str) -> str:
        """Also by a part of a label. Raises ValueError unless exactly one record fits."""
        found = self.exact(text)
        for fits in (str.startswith, str.__contains__):
            if found is None:
                found = self._only(
                    text, {key for name, key in self._by_label.items() if fits(name, loose(text))}
                )
        if found is None:
            raise ValueError(f"There is no {self._noun} called {quoted(text)}. Add it first.")
        return found

    def _only(self, text: str, keys: set[str]) -> str | None:
        if len(keys) > 1:
            raise ValueError(
                f"{quoted(text)} could be any of {listed(sorted(self.labels[key] for key in keys))}."
            )
        return next(iter(keys), None)

    def several(self, text: str) -> list[str]:
        """The items of a list, separated by commas or semicolons. A known name may have commas of its own."""
        parts, items = re.split(r"(?<=[,;])", text), []
        while parts:
            joined = ["".join(parts[:size]).strip(" ,;") for size in range(1, min(len(parts), 4) + 1)]
            size = max((at for at, name in enumerate(joined) if loose(name) in self._by_label), default=0)
            items.append(joined[size])
            parts = parts[size + 1 :]
        return [item for item in items if item]


class Newcomers:
    """Ids for typed names, adding to `project` each port, line or vessel that it does not have yet."""

    def __init__(self, project: Project) -> None:
        self.project = project
        self.added: list[str] = []
        """Such as "the port Otter Bay"."""
        self._names: dict[str, Names] = {}

    def id_of(self, table: Literal["ports", "lines", "vessels"], name: str) -> str:
        """Empty for an empty name."""
        noun, records = table.removesuffix("s"), getattr(self.project, table)
        if table not in self._names:
            self._names[table] = Names(records, noun)
        key = self._names[table].exact(name)
        if key is None and name:
            key = id_for(name, self._names.pop(table).labels, noun)
            record = {"ports": Port, "lines": Line, "vessels": Vessel}[table](key, name)
            self.project = replace(self.project, **{table: (*records, record)})
            self.added.append(f"the {noun} {name}")
        return key or ""
