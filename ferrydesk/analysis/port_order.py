"""The order and spacing of ports down a time-space diagram."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import accumulate, pairwise
from statistics import median

from ferrydesk.analysis.arrangement import arrange
from ferrydesk.model.legs import great_circle_km, likely_seconds, seen_seconds
from ferrydesk.model.project import Project
from ferrydesk.model.records import Port
from ferrydesk.model.timetable import Sailing

WIDEST_GAP = 3.0


def port_order(project: Project, sailings: Sequence[Sailing], also: Iterable[str] = ()) -> list[str]:
    """Ids, top to bottom, of the ports that the sailings call at and those in `also`.

    With no sailings, all the project's ports. The user's order, `project.settings["port_order"]`, comes
    before levels, and levels before the order that makes the legs sailed shortest.
    """
    patterns = Counter(sailing.ports for sailing in sailings)
    wanted = {port for pattern in patterns for port in pattern}.union(also)
    ports = [port for port in project.ports if port.id in wanted or not sailings]
    stages: dict[str, list[Port]] = defaultdict(list)
    for port in ports:
        stages[project.place[port.id]].append(port)
    places = list(stages.values())
    order = arrange(len(places), _links(project, places, patterns))
    order = _by_level(places, _north_first(places, order))
    ids = [port.id for place in order for port in sorted(places[place], key=lambda stage: stage.label)]
    return _as_chosen(ids, project.settings.get("port_order"))


def port_positions(
    project: Project, sailings: Sequence[Sailing], also: Iterable[str] = ()
) -> dict[str, float]:
    """`port_order` with each port's distance from the top.

    Neighbours are from 1 to `WIDEST_GAP` apart, by the sailing time between them, so a view that gives
    one line of text to a distance of 1 never overlaps its labels.
    """
    order = port_order(project, sailings, also)
    seen = seen_seconds(sailings)
    times = [
        0 if project.same_place(here, there) else likely_seconds(project, here, there, "", seen)
        for here, there in pairwise(order)
    ]
    known = [time for time in times if time] or [1]
    usual = median(known)
    unit = max(min(known), usual / 1.5)
    gaps = [min(WIDEST_GAP, max(1.0, (usual if time is None else time) / unit)) for time in times]
    return dict(zip(order, accumulate(gaps, initial=0.0), strict=False))


def _links(
    project: Project, places: list[list[Port]], patterns: Counter[tuple[str, ...]]
) -> dict[tuple[int, int], float]:
    """How much each pair of places wants to be close: by sailings, or failing those by legs or distance."""
    number = {port.id: index for index, stages in enumerate(places) for port in stages}
    links: dict[tuple[int, int], float] = defaultdict(float)

    def link(here: str, there: str, weight: float) -> None:
        if here in number and there in number and number[here] != number[there]:
            links[min(number[here], number[there]), max(number[here], number[there])] += weight

    for pattern, count in patterns.items():
        for here, there in pairwise(pattern):
            link(here, there, count)
    linked = {place for pair in links for place in pair}
    lengths = [(leg, leg.minutes or leg.km or 1) for leg in project.legs]
    shortest = min((length for _, length in lengths), default=1)
    for leg, length in lengths:
        if not {number.get(leg.origin), number.get(leg.destination)} <= linked:
            link(leg.origin, leg.destination, 0.1 * (shortest / length) ** 2)
    linked = {place for pair in links for place in pair}
    for lone in (stages[0] for index, stages in enumerate(places) if index not in linked):
        near = [(great_circle_km(lone, other[0]), other[0].id) for other in places if other[0] is not lone]
        for rank, (_, there) in enumerate(sorted(item for item in near if item[0] is not None)[:3]):
            link(lone.id, there, 0.01 / (rank + 1) ** 2)
    return links


def _north_first(places: list[list[Port]], order: list[int]) -> list[int]:
    """Turn the order so that it starts in the north, or in the west if it mainly runs east and west."""
    known = [places[place][0] for place in order]
    points = [(port.lat, port.lon) for port in known if port.lat is not None and port.lon is not None]
    middle = (len(points) - 1) / 2
    north = sum((rank - middle) * lat for rank, (lat, _) in enumerate(points))
    east = sum((rank - middle) * lon for rank, (_, lon) in enumerate(points))
    east *= math.cos(math.radians(points[0][0])) if points else 0
    return order[::-1] if (north > 0 if abs(north) >= abs(east) else east < 0) else order


def _by_level(places: list[list[Port]], order: list[int]) -> list[int]:
    """Places with a level go in its order; each other place stays behind the one that it followed."""
    given = {place: [port.level for port in places[place] if port.level is not None] for place in order}
    levels = [min(given[place]) for place in order if given[place]]
    if not levels:
        return order
    if sum((rank - (len(levels) - 1) / 2) * level for rank, level in enumerate(levels)) < 0:
        order, levels = order[::-1], levels[::-1]
    keys, level = {}, levels[0]
    for place in order:
        level = keys[place] = min(given[place], default=level)
    return sorted(order, key=keys.__getitem__)


def _as_chosen(ids: list[str], chosen: object) -> list[str]:
    """The user's order. A port that it does not list stays behind the one that it followed."""
    if not isinstance(chosen, list | tuple):
        return ids
    rank = {port: number for number, port in enumerate(chosen) if isinstance(port, str)}
    keys, last = {}, -1
    for port in ids:
        last = rank.get(port, last)
        keys[port] = (last, port not in rank)
    return sorted(ids, key=keys.__getitem__)
