"""Routes become lines, and round trips become sailings with vessels."""

import math
import zlib
from collections.abc import Iterator, Sequence
from itertools import combinations

from ferrydesk.api import MINUTE, Call, Line, Sailing, Vessel, fresh_name
from ferrydesk_fsndp.area import Area
from ferrydesk_fsndp.phasing import second
from ferrydesk_fsndp.service import Service


def _ends(area: Area, service: Service) -> tuple[int, int]:
    """The two ports of the route that lie furthest apart, in the order of its calls."""
    return max(combinations(dict.fromkeys(service.route), 2), key=area.worth.direct.__getitem__)


def make_lines(area: Area, services: Sequence[Service], crews: Sequence[Sequence[Vessel]]) -> list[Line]:
    """Named after their ends and, where that is not enough, after the port that the fewest others share."""
    ends = [_ends(area, service) for service in services]
    lines: list[Line] = []
    for number, (service, (first, last), crew) in enumerate(zip(services, ends, crews, strict=True), 1):
        name = f"{area.ports[first].label} – {area.ports[last].label}"
        alike = [other for other, pair in zip(services, ends, strict=True) if set(pair) == {first, last}]
        between = [port for port in service.route if port not in (first, last)]
        if len(alike) > 1 and between:
            via = min(between, key=lambda port: sum(port in other.route for other in alike))
            if not all(via in other.route for other in alike):
                name += f" via {area.ports[via].label}"
        name = fresh_name(name, {line.name for line in lines})
        operators = {vessel.operator for vessel in crew}
        operator = operators.pop() if len(operators) == 1 else ""
        # The id follows from the line itself, so that a second network never renames the lines of a first.
        mark = zlib.crc32(repr((number, name, operator)).encode())
        lines.append(Line(f"R{number}-{mark:08x}", name, code=f"R{number}", operator=operator))
    return lines


def make_sailings(
    area: Area, service: Service, offset: int, line: Line, crew: Sequence[Vessel]
) -> Iterator[Sailing]:
    """Every crossing that starts within the hours of service, so the day's first and last trips are partial.

    Over whole hours, vessels then end the day where vessels of that line start the next.
    """
    opens, closes = area.opens, area.closes
    number = 0
    for trip in range(-service.vessels - 1, math.ceil((closes - opens) / MINUTE / service.headway) + 1):
        start = trip * service.headway
        if area.settings.whole_minutes:
            start = math.floor(start + 1e-9)
        calls = [
            Call(
                area.ports[port].id,
                opens + offset + second(start + arrival),
                opens + offset + second(start + departure),
            )
            for port, arrival, departure, *_ in service.visits
        ]
        leaving = [k for k, call in enumerate(calls[:-1]) if opens <= call.departure < closes]
        if leaving:
            first, *between, last = calls[leaving[0] : leaving[-1] + 2]
            ends = (
                Call(first.port, first.departure, first.departure),
                Call(last.port, last.arrival, last.arrival),
            )
            number += 1
            vessel = crew[trip % service.vessels]
            yield Sailing(f"{line.code}-{number:03d}", (ends[0], *between, ends[1]), line.id, vessel.id)
