"""Lines as the public knows them.

Feeds often split one into many: a record for each direction, for each pattern of calls, or for each pair
of ports among some islands.
"""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations

from msgspec.structs import replace

from ferrydesk.analysis.line_tables import split_directions
from ferrydesk.model.project import Project
from ferrydesk.model.records import Line
from ferrydesk.model.words import joined
from ferrydesk.printing.document import Badge
from ferrydesk.printing.layouts.services import Service
from ferrydesk.printing.settings import usable_colour

_NO_LINE = Line("", "Other sailings")
_Pair = frozenset[str]


@dataclass(frozen=True)
class Route:
    title: str
    badge: Badge
    services: tuple[Service, ...]
    mesh: bool = False
    """Single crossings between three or more ports, which read best by the port that they leave."""

    @property
    def label(self) -> str:
        return self.badge.code or self.title


def routes(project: Project, services: Sequence[Service]) -> list[Route]:
    """In the order of the project's lines. Every service is in exactly one."""
    rank = {line.id: number for number, line in enumerate(project.lines)}
    parts: dict[tuple, list[Service]] = defaultdict(list)
    for service in sorted(services, key=lambda service: rank.get(service.sailing.line, len(rank))):
        sailing = service.sailing
        line = project.line.get(sailing.line)
        if line:
            parts[("code", line.operator, line.code) if line.code else ("line", line.id)].append(service)
        else:
            parts["loose", sailing.ports if len(sailing.calls) == 2 else ()].append(service)
    one_way: dict[tuple, tuple[str, _Pair]] = {}
    for key, part in parts.items():
        ends = {(project.place[s.origin], project.place[s.destination]) for s, _ in part}
        pair = frozenset(place for both in ends for place in both)
        if key[0] != "code" and len(ends) == 1 and len(pair) == 2:
            one_way[key] = project.line.get(part[0].sailing.line, _NO_LINE).operator, pair
    single = {key: edge for key, edge in one_way.items() if all(len(s.calls) == 2 for s, _ in parts[key])}
    meshes = _meshes(set(single.values()))
    groups: dict[tuple, list[Service]] = defaultdict(list)
    for key, part in parts.items():
        if key in single and single[key] in meshes:
            groups["mesh", meshes[single[key]]] += part
        else:
            groups[("pair", one_way[key]) if key in one_way else key] += part
    return [_route(project, group, key[0], alone=len(groups) == 1) for key, group in groups.items()]


def directions(project: Project, route: Route) -> dict[str, int]:
    """0 or 1 by sailing id. The source's word counts only where it names both directions of one line."""
    sailings = [service.sailing for service in route.services]
    if len({s.direction for s in sailings} - {None}) < 2 or len({s.line for s in sailings}) > 1:
        sailings = [replace(sailing, direction=None) for sailing in sailings]
    return {s.id: way for way, half in enumerate(split_directions(project, sailings)) for s in half}


def _termini(project: Project, services: list[Service]) -> str:
    """The ends of the usual way, unless that is a round trip."""
    ways: Counter[tuple[str, ...]] = Counter()
    for sailing, days in services:
        ends = (project.port[port] for port in (sailing.origin, sailing.destination))
        ways[tuple(port.group or port.label for port in ends)] += days.bit_count() * len(sailing.calls)
    origin, destination = ways.most_common(1)[0][0]
    return "" if origin == destination else f"{origin} – {destination}"


def _meshes(edges: set[tuple[str, _Pair]]) -> dict[tuple[str, _Pair], frozenset]:
    """For each of an operator's crossings that is the side of a triangle, all those joined to it by sides."""
    near: dict[tuple[str, str], set[str]] = defaultdict(set)
    for operator, (here, there) in edges:
        near[operator, here].add(there)
        near[operator, there].add(here)
    meshes: dict[tuple[str, _Pair], frozenset] = {}
    for operator, (here, there) in edges:
        for third in near[operator, here] & near[operator, there]:
            sides = [(operator, frozenset(side)) for side in combinations((here, there, third), 2)]
            if not all(side in meshes.get(sides[0], ()) for side in sides):
                mesh = frozenset(sides).union(*(meshes.get(side, ()) for side in sides))
                meshes |= dict.fromkeys(mesh, mesh)
    return meshes


def _route(project: Project, services: list[Service], kind: str, *, alone: bool) -> Route:
    use: Counter[str] = Counter()
    for sailing, days in services:
        use[sailing.line] += days.bit_count() * len(sailing.calls)
    lines = [project.line.get(key, _NO_LINE) for key in use]
    main = max(lines, key=lambda line: use[line.id])
    title = "All sailings" if alone and main is _NO_LINE else main.label
    if kind in ("mesh", "pair") and (len(lines) > 1 or main is _NO_LINE):
        ends = (port for sailing, _ in services for port in (sailing.origin, sailing.destination))
        ports = list({project.place[port]: project.port[port].label for port in ends}.values())
        own = [line.label for line in lines if line.name and not any(port in line.name for port in ports)]
        title = joined(ports) if kind == "mesh" else " – ".join(ports)
        if own and kind == "pair":
            title = f"{' / '.join(dict.fromkeys(own))}: {title}"
    elif len({line.label for line in lines}) > 1:
        title = _termini(project, services) or title
    badge = Badge("" if main.code == title else main.code, usable_colour(main.colour))
    return Route(title, badge, tuple(services), kind == "mesh")
