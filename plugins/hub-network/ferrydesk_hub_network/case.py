"""The project as matrices. Ports are known by their position, and landing stages of one port are one."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

import networkx as nx
import numpy as np

from ferrydesk.api import MINUTE, InputError, Port, Project, great_circle_km, leg_seconds, listed
from ferrydesk_hub_network.settings import Settings

Link = tuple[int, int]
"""The lower position first."""
Tree = frozenset[Link]


def link(first: int, second: int) -> Link:
    return (first, second) if first < second else (second, first)


@dataclass(frozen=True)
class Case:
    ports: tuple[Port, ...]
    position: dict[str, int]
    """By id, for every landing stage."""
    minutes: np.ndarray
    """The call included; infinite where there may be no link."""
    shares: np.ndarray
    """Of all the demand, by origin and destination."""
    passengers: float
    required: Tree
    most_links: np.ndarray
    left_out: tuple[Port, ...]
    """Ports without demand that nothing could link."""

    @property
    def candidates(self) -> list[Link]:
        return [(a, b) for a, b in np.argwhere(np.triu(np.isfinite(self.minutes))).tolist()]

    def degrees(self, links: Iterable[Link]) -> np.ndarray:
        return np.bincount([port for pair in links for port in pair], minlength=len(self.ports))

    def excess(self, tree: Tree) -> int:
        """How many link ends are beyond the ports' limits."""
        return int(np.maximum(0, self.degrees(tree) - self.most_links).sum())

    def shortest_tree(self, including: Tree = frozenset()) -> Tree:
        """By Kruskal's algorithm."""
        graph: nx.Graph[int] = nx.Graph()
        graph.add_weighted_edges_from(
            (*ab, -1 if ab in including else self.minutes[ab]) for ab in self.candidates
        )
        return frozenset(link(a, b) for a, b in nx.minimum_spanning_edges(graph, "kruskal", data=False))


def names(ports: Sequence[Port]) -> str:
    return listed(port.label for port in ports)


def _sailing_minutes(project: Project, settings: Settings, origin: str, destination: str) -> float | None:
    """A leg that only certain vessels have takes the time of the fastest of them."""
    owners = [""] if (origin, destination, "") in project.leg else project.vessel if project.legs else []
    times = [
        leg_seconds(project, origin, destination, vessel)
        for vessel in owners
        if (origin, destination, vessel) in project.leg
    ]
    if known := [seconds / MINUTE for seconds in times if seconds is not None]:
        return min(known)
    leg = project.leg.get((origin, destination, ""))
    km = (
        leg.km
        if leg and leg.km is not None
        else great_circle_km(project.port[origin], project.port[destination])
    )
    return None if km is None else km / settings.speed_kmh * 60


def _link_minutes(project: Project, settings: Settings, place: dict[str, str]) -> dict[frozenset[str], float]:
    """A link takes the mean of its two directions."""
    pairs = {key[:2] for key in project.leg} or combinations(dict.fromkeys(place.values()), 2)
    found: dict[frozenset[str], float] = {}
    for a, b in pairs:
        there, back = _sailing_minutes(project, settings, a, b), _sailing_minutes(project, settings, b, a)
        known = [minutes for minutes in (there, back) if minutes is not None]
        if known and len(key := frozenset((place[a], place[b]))) == 2:
            found[key] = min(found.get(key, math.inf), sum(known) / len(known) + settings.call_min)
    return found


def _check(case: Case, required: Sequence[tuple[Port, Port]], has_legs: bool) -> None:
    for a, b in required:
        if (
            not {a.id, b.id} <= case.position.keys()
            or case.minutes[case.position[a.id], case.position[b.id]] == math.inf
        ):
            raise InputError(
                f"The link from {a.label} to {b.label} must be in, but it is ruled out or has no leg."
            )
    graph = nx.empty_graph(len(case.ports))
    graph.add_edges_from(case.candidates)
    if apart := sorted(set(graph) - max(nx.connected_components(graph), key=len)):
        remedy = (
            "In a project with legs only those can be links: add legs with a time or a distance"
            if has_legs
            else "Enter their latitude and longitude"
        )
        raise InputError(
            f"No link can join {names([case.ports[port] for port in apart])} to the other ports. "
            f"{remedy}, or rule out fewer links."
        )
    for ring in nx.cycle_basis(nx.Graph(case.required)):
        raise InputError(
            f"The links that must be in form a ring through {names([case.ports[port] for port in ring])}, "
            "and the network has no rings. Leave one out."
        )
    if crowded := np.flatnonzero(case.degrees(case.required) > case.most_links).tolist():
        raise InputError(
            f"More links must be in at {names([case.ports[p] for p in crowded])} than the limit allows."
        )


def read_case(project: Project, settings: Settings) -> Case:
    place = project.place
    times = _link_minutes(project, settings, place)
    rows = [row for row in project.demand if row.volume > 0 and place[row.origin] != place[row.destination]]
    if not rows:
        raise InputError("All the demand is between landing stages of one port. Add demand between ports.")
    used = {place[port] for row in rows for port in (row.origin, row.destination)}.union(*times)
    ports = tuple(port for port in project.ports if port.id in used)
    number = {port.id: at for at, port in enumerate(ports)}
    position = {key: number[port] for key, port in place.items() if port in used}
    minutes, demand = np.full((len(ports),) * 2, math.inf), np.zeros((len(ports),) * 2)
    for (a, b), time in times.items():
        minutes[number[a], number[b]] = minutes[number[b], number[a]] = time
    for row in rows:
        demand[position[row.origin], position[row.destination]] += row.volume

    def links(pairs: Iterable[tuple[str, str]]) -> Tree:
        return frozenset(link(position[a], position[b]) for a, b in pairs if {a, b} <= position.keys())

    for ends in links(settings.forbidden):
        minutes[ends] = minutes[ends[::-1]] = math.inf
    most_links = np.full(len(ports), settings.max_links or len(ports))
    most_links[[position[port] for port in settings.unlimited if port in position]] = len(ports)
    left_out = tuple(port for port in project.ports if port.id not in position)
    total = float(demand.sum())
    case = Case(
        ports, position, minutes, demand / total, total, links(settings.required), most_links, left_out
    )
    _check(case, [(project.port[a], project.port[b]) for a, b in settings.required], bool(project.legs))
    return case
