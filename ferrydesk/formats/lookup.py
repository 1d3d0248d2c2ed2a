"""Finding the record that a cell names."""

import unicodedata
from collections import defaultdict
from collections.abc import Iterable


def loose(name: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split()).rstrip(".")


class Lookup:
    """By id; failing that by id, and then by name, in any letter case, where only one record fits."""

    def __init__(self, records: Iterable[tuple[str, str]] = ()) -> None:
        self._ids: set[str] = set()
        self._loose_ids: dict[str, set[str]] = defaultdict(set)
        self._names: dict[str, set[str]] = defaultdict(set)
        for record_id, name in records:
            self.add(record_id, name)

    def add(self, record_id: str, name: str = "") -> None:
        self._ids.add(record_id)
        self._loose_ids[loose(record_id)].add(record_id)
        if name:
            self._names[loose(name)].add(record_id)

    def fitting(self, text: str) -> set[str]:
        if text in self._ids:
            return {text}
        return self._loose_ids.get(loose(text)) or self._names.get(loose(text)) or set()

    def find(self, text: str) -> str | None:
        found = self.fitting(text)
        return next(iter(found)) if len(found) == 1 else None
