"""Who may travel under one mode, by which ways, and whose money their fares are."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from itertools import islice, pairwise

import networkx as nx

from ferrydesk.api import InputError
from ferrydesk_alliance.case import Case
from ferrydesk_alliance.fleets import Pair
from ferrydesk_alliance.settings import Mode


@dataclass(frozen=True)
class Route:
    pairs: tuple[Pair, ...]
    seconds: tuple[int, ...]
    """Each leg's sailing time for the quickest boat. A fare is shared in this proportion."""


@dataclass(frozen=True, eq=False)
class Group:
    """The passengers of one demand row."""

    row: int
    owner: str
    """Empty for the new market."""
    volume: float
    fare: float
    opens: int
    closes: int
    """They board from `opens` until just before `closes`."""
    routes: tuple[Route, ...]


@dataclass(frozen=True, eq=False)
class Market:
    case: Case
    mode: Mode
    groups: dict[int, Group]
    """By row."""
    shares: dict[str, float]
    """Of the new market. They add up to 1."""
    targets: Mapping[str, float] = field(default_factory=dict)

    def pools(self, pair: Pair) -> bool:
        """Whether the allies carry each other's passengers on a leg."""
        return self.mode in ("parallel", "mixed") and self.case.is_parallel(pair)

    def may_ride(self, group: Group, pair: Pair, carrier: str) -> bool:
        if group.owner in ("", carrier):
            return True
        return self.pools(pair) and {group.owner, carrier} - {""} <= self.case.rights[pair]

    def stakes(self, group: Group) -> Mapping[str, float]:
        """Each operator's part of a group's fares and costs."""
        return {group.owner: 1.0} if group.owner else self.shares

    def payment(self, group: Group, route: Route, position: int, carrier: str) -> float:
        """What the owner pays the carrier for one passenger on one leg of a route."""
        if group.owner in ("", carrier):
            return 0.0
        part = route.seconds[position] / sum(route.seconds)
        return self.case.settings.ally_percent / 100 * group.fare * part


def open_market(case: Case, mode: Mode, targets: Mapping[str, float] | None = None) -> Market:
    networks = {owner: _network(case, owner) for owner in ("", *case.operators)}

    @cache
    def routes(owner: str, origin: str, destination: str) -> tuple[Route, ...]:
        return _routes(case, networks[owner], origin, destination)

    groups = {}
    for number, row in enumerate(case.project.demand):
        if row.operator not in networks or not (row.operator or mode in ("complementary", "mixed")):
            continue
        ways = routes(row.operator, row.origin, row.destination)
        volume = row.volume
        shared = row.operator and ways and any(map(case.is_parallel, ways[0].pairs))
        if shared and mode in ("individual", "complementary"):
            volume *= case.settings.alone_demand_percent / 100
        opens, closes = row.window(*case.demand_hours)
        if closes <= opens:
            closes = opens + case.grid.step
        if volume > 0:
            groups[number] = Group(number, row.operator, volume, row.fare or 0.0, opens, closes, ways)
    return Market(case, mode, groups, _shares(case), targets or {})


def _network(case: Case, owner: str) -> nx.DiGraph:
    """The legs open to an operator's passengers, or to the new market, with their sailing times."""
    seconds: dict[Pair, int] = {}
    for fleet in case.fleets:
        for pair, time in fleet.kind.crossings:
            seconds[pair] = min(time, seconds.get(pair, time))
    usable = {pair: time for pair, time in seconds.items() if not owner or owner in case.rights[pair]}
    for trip in case.trips:
        if trip.given and owner in ("", trip.operator):
            for hop in trip.hops:
                usable.setdefault(hop.pair, seconds.get(hop.pair, max(1, hop.arrival - hop.departure)))
    network: nx.DiGraph = nx.DiGraph()
    network.add_nodes_from(case.project.port)
    network.add_weighted_edges_from((*pair, time) for pair, time in usable.items())
    return network


def _routes(case: Case, network: nx.DiGraph, origin: str, destination: str) -> tuple[Route, ...]:
    if origin == destination or not nx.has_path(network, origin, destination):
        return ()
    routes: list[Route] = []
    for ports in islice(
        nx.shortest_simple_paths(network, origin, destination, "weight"), case.settings.routes
    ):
        pairs = tuple(pairwise(ports))
        route = Route(pairs, tuple(network.edges[pair]["weight"] for pair in pairs))
        if routes and sum(route.seconds) > sum(routes[0].seconds) * (1 + case.settings.detour_percent / 100):
            break
        routes.append(route)
    return tuple(routes)


def by_ally(case: Case, values: tuple[tuple[str, float], ...], what: str) -> dict[str, float]:
    """A parameter's number for each operator that it names."""
    for operator, _ in values:
        if operator not in case.operators:
            raise InputError(f"{what}: {case.project.operator[operator].label} has no vessels.")
    return dict(values)


def _shares(case: Case) -> dict[str, float]:
    shares = by_ally(case, case.settings.shares, "Shares of the new market")
    rest = [operator for operator in case.operators if operator not in shares]
    left = 100 - sum(shares.values())
    shares |= {operator: left / len(rest) for operator in rest}
    if min(shares.values()) < 0 or not sum(shares.values()):
        raise InputError("Shares of the new market must be 0 or more, and add up to 100%.")
    return {operator: shares[operator] / sum(shares.values()) for operator in case.operators}
