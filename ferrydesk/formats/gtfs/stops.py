"""stops.txt: the stops that sailings call at are ports, and the rest are kept as they are."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Mapping

from msgspec.structs import replace

from ferrydesk.formats import cells, rules
from ferrydesk.formats.gtfs.fields import Fields
from ferrydesk.formats.report import Report
from ferrydesk.model.legs import great_circle_km
from ferrydesk.model.records import Port
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted, listed

Rows = dict[str, dict[str, str]]
"""Rows of stops.txt by their id, which they do not repeat."""
_SAME_PLACE_KM = 0.5
_STAGE = re.compile(
    r"""(?:\s*["“(]\w{1,2}["”)]|[\s,-]+(?:(?i:pier|slip|berth|wharf|gate|dock|quay|side)\s*\w{1,2}|[A-Z]\d?))$"""
)


def station_names(rows: Mapping[str, Mapping[str, str]]) -> dict[str, str]:
    """The group that each station's ports are in: its name, with its id if another has the same."""
    names = {key: row.get("stop_name", key) for key, row in rows.items() if row.get("location_type") == "1"}
    uses = Counter(names.values())
    return {key: name if uses[name] == 1 else f"{name} ({key})" for key, name in names.items()}


def _port(key: str, fields: Fields, stations: dict[str, str]) -> Port:
    before = set(fields.values)
    port = Port(
        key,
        fields.text("stop_name"),
        lat=fields.optional("stop_lat", lambda text: cells.number(text, "", -90, 90)),
        lon=fields.optional("stop_lon", lambda text: cells.number(text, "", -180, 180)),
        group=stations.get(fields.text("parent_station"), ""),
        extra=fields.rest(key),
    )
    if not {"stop_lat", "stop_lon"} <= before and (cause := rules.fault(port)):
        fields.problem(cause)
    return port


def _with_stations(keys: Iterable[str], stops: dict[str, Fields]) -> set[str]:
    return {
        found for key in keys if key in stops for found in (key, stops[key].values.get("parent_station", key))
    }


def read_stops(stops: dict[str, Fields], called: set[str], left_out: set[str]) -> tuple[list[Port], Rows]:
    """The ports, and the rows to keep. `left_out` is where the routes that were not taken call."""
    gone = _with_stations(left_out, stops) - _with_stations(called, stops)
    kept = {key: fields.values for key, fields in stops.items() if key not in called and key not in gone}
    stations = station_names(kept)
    return [_port(key, fields, stations) for key, fields in stops.items() if key in called], kept


def group_landing_stages(ports: list[Port], sailings: Collection[Sailing], report: Report) -> list[Port]:
    """Where the feed names no station, group ports that lie together and differ only in a letter or a pier.

    Two that a sailing exists only to cross between are different places, however near.
    """
    crossings = {frozenset((s.origin, s.destination)) for s in sailings if len(s.calls) == 2}
    namesakes: dict[str, list[Port]] = defaultdict(list)
    for port in ports:
        if not port.group and (place := _STAGE.sub("", port.name).strip()):
            namesakes[place].append(port)
    groups: dict[str, str] = {}
    for place, stages in namesakes.items():
        near = [stages[0]]
        for port in stages[1:100]:
            km = great_circle_km(stages[0], port)
            crossed = any(frozenset((port.id, other.id)) in crossings for other in near)
            if km is not None and km <= _SAME_PLACE_KM and not crossed:
                near.append(port)
        if len(near) > 1:
            groups.update((port.id, place) for port in near)
    if places := sorted(set(groups.values())):
        report.warn(
            f"By their names and positions, {len(groups)} stops were taken as landing stages of"
            f" {counted(len(places), 'place')} ({listed(places, 3)}). A vessel at one stage of a place"
            " may leave from another."
        )
    return [replace(port, group=groups[port.id]) if port.id in groups else port for port in ports]
