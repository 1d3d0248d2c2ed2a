"""The files that were only kept, brought into line with what was renamed or removed since."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence

from ferrydesk.formats.gtfs import spec
from ferrydesk.formats.gtfs.source import FeedTable
from ferrydesk.formats.report import Report
from ferrydesk.formats.text import join
from ferrydesk.model.errors import InputError
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted

Row = dict[str, str]
Sequences = Callable[[Sailing], Sequence[str]]
"""Gives the stop_sequence of each call of a trip."""
_REFERENCE = re.compile(r"(?:from_|to_|prior_notice_)?(agency|stop|route|trip|service)_id")
_ZONES = ("origin_id", "destination_id", "contains_id")
_TRANSLATED = {"agency": "agency", "stops": "stop", "routes": "route", "trips": "trip", "stop_times": "trip"}


class Targets:
    """What the new feed holds that a kept row may refer to."""

    def __init__(
        self, tables: Mapping[str, Sequence[Row]], trips: Iterable[Sailing], sequences: Sequences
    ) -> None:
        self._trips, self._sequences = {trip.id: trip for trip in trips}, sequences
        self._stations = {row["stop_id"]: row.get("parent_station") for row in tables["stops.txt"]}
        self.ids: dict[str, dict[str, str]] = defaultdict(dict)
        """For each kind of record: the present id, by the one that it was imported with."""
        for kind, name in (
            ("agency", "agency.txt"),
            ("stop", "stops.txt"),
            ("route", "routes.txt"),
            ("trip", "trips.txt"),
            ("service", "calendar.txt"),
            ("service", "calendar_dates.txt"),
        ):
            for row in tables[name]:
                present = row[f"{kind}_id"]
                imported = row.get(spec.IMPORTED_ID, present)
                if imported == present or imported not in self.ids[kind]:
                    self.ids[kind][imported] = present
        for kind, name in (("zone", "stops.txt"), ("network", "routes.txt")):
            self.ids[kind] = {key: key for row in tables[name] if (key := row.get(f"{kind}_id"))}

    def follow(self, name: str, row: Row) -> Row | None:
        """The row with the present ids, or None if something that it is about is gone."""
        changed = dict(row)
        for column, value in row.items():
            if kind := _kind(name, column, row):
                if value not in self.ids[kind]:
                    return None
                changed[column] = self.ids[kind][value]
        if name == "transfers.txt" and not (self._serves(changed, "from") and self._serves(changed, "to")):
            return None
        if name == "translations.txt" and row.get("table_name") == "stop_times" and "record_sub_id" in row:
            trip = self._trips.get(changed.get("record_id", ""))
            return changed if trip and row["record_sub_id"] in self._sequences(trip) else None
        return changed

    def _serves(self, transfer: Row, side: str) -> bool:
        trip = self._trips.get(transfer.get(f"{side}_trip_id", ""))
        if trip is None:
            return True
        places = {*trip.ports, *map(self._stations.get, trip.ports)}
        on_line = transfer.get(f"{side}_route_id", trip.line) == trip.line
        return on_line and transfer.get(f"{side}_stop_id", trip.origin) in places


def _kind(name: str, column: str, row: Row) -> str | None:
    if name == "fare_rules.txt" and column in _ZONES:
        return "zone"
    if name == "fare_leg_rules.txt" and column == "network_id":
        return "network"
    if name == "fare_leg_join_rules.txt" and column.endswith("_network_id"):
        return "network"
    if name == "translations.txt" and column == "record_id":
        return (_TRANSLATED | {"pathways": "pathway", "attributions": "attribution"}).get(
            row.get("table_name", "")
        )
    found = _REFERENCE.fullmatch(column)
    return found[1] if found else None


def _read(name: str, data: bytes) -> tuple[list[str], list[Row]] | None:
    """None for a file that is no table, or that can refer to nothing."""
    if not name.endswith(".txt") or name == "shapes.txt":
        return None
    try:
        table = FeedTable(name, data)
        return table.columns, [row for _, row in table.records()]
    except InputError:
        return None


def _ids(rows: Iterable[Row], column: str) -> dict[str, str]:
    return {row[column]: row[column] for row in rows if column in row}


def kept_files(files: Mapping[str, bytes], targets: Targets, report: Report) -> dict[str, bytes]:
    tables = {name: table for name, data in files.items() if (table := _read(name, data))}
    before = defaultdict[str, list[Row]](list, {name: rows for name, (_, rows) in tables.items()})
    after = defaultdict[str, list[Row]](list)
    targets.ids["network"] |= _ids(before["networks.txt"], "network_id")
    for name in sorted(tables, key=lambda name: name == "translations.txt"):
        for kind in ("pathway", "attribution"):
            targets.ids[kind] = _ids(after[f"{kind}s.txt"], f"{kind}_id")
        after[name] = [changed for row in before[name] if (changed := targets.follow(name, row))]
    _settle_fares(before, after, targets)
    written = dict(files)
    for name, (columns, rows) in tables.items():
        if after[name] != rows:
            header = list(dict.fromkeys([*columns, *(column for row in after[name] for column in row)]))
            written[name] = join(
                [header, *([row.get(column, "") for column in header] for row in after[name])]
            )
        if dropped := len(rows) - len(after[name]):
            report.warn(f"Left out {counted(dropped, 'row')} about what is no longer in the feed.", name)
    return written


def _settle_fares(before: dict[str, list[Row]], after: dict[str, list[Row]], targets: Targets) -> None:
    """A fare with no rules holds everywhere, so one that has lost all its rules must go too."""
    lapsed = (
        _ids(before["fare_rules.txt"], "fare_id").keys() - _ids(after["fare_rules.txt"], "fare_id").keys()
    )
    fares = [row for row in after["fare_attributes.txt"] if row.get("fare_id") not in lapsed]
    if len(agencies := list(targets.ids["agency"].values())) > 1:
        fares = [row | {"agency_id": row.get("agency_id", agencies[0])} for row in fares]
    after["fare_attributes.txt"], sold = fares, _ids(fares, "fare_id")
    after["fare_rules.txt"] = [row for row in after["fare_rules.txt"] if row.get("fare_id") in sold]
    groups = _ids(after["fare_leg_rules.txt"], "leg_group_id")
    after["fare_transfer_rules.txt"] = [
        row
        for row in after["fare_transfer_rules.txt"]
        if all(row[side] in groups for side in ("from_leg_group_id", "to_leg_group_id") if side in row)
    ]
