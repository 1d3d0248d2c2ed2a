"""The variables: a flow y for each stretch of a vessel's day, and a flow x for each destination."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count, pairwise
from typing import Any

import pulp

from ferrydesk.api.mip import Arc, Network, Node, service_arcs, waiting_arcs
from ferrydesk_reduced_ip.case import Case, Hop, Party
from ferrydesk_reduced_ip.duties import Stretch


@dataclass
class VesselFlow:
    """Its nodes count steps."""

    stretch: Stretch
    y: dict[Arc, pulp.LpVariable]
    starts: dict[Node, pulp.LpVariable]
    """The in-port arcs, by the node at which the vessel comes on duty."""
    ends: dict[Node, pulp.LpVariable]
    """The out-port arcs."""


@dataclass
class PassengerFlow:
    """Its nodes count seconds, so that kept sailings fit in at their own times."""

    destination: str
    parties: Sequence[Party]
    x: dict[Arc, pulp.LpVariable]
    refused: dict[Party, pulp.LpVariable]
    """The infeasibility arcs. Never arriving costs the same wherever one gives up, so they start at once."""


@dataclass
class Flows:
    case: Case
    problem: pulp.LpProblem = field(default_factory=pulp.LpProblem)
    vessels: list[VesselFlow] = field(default_factory=list)
    passengers: list[PassengerFlow] = field(default_factory=list)
    sailed_by: dict[Arc, list[tuple[float, Any]]] = field(default_factory=lambda: defaultdict(list))
    """For each service arc of the passengers: each vessel's capacity and y, which is 1 if it is kept."""
    _numbers: Iterator[int] = field(default_factory=count)

    def variable(self, most: float | None = None, kind: str = pulp.LpContinuous) -> pulp.LpVariable:
        return self.problem.add_variable(f"v{next(self._numbers)}", 0, most, kind)


def every_crossing(case: Case, stretch: Stretch) -> list[Arc]:
    """All that a vessel can sail in a stretch and still be at its end in time."""
    waters, vessel = case.waters, stretch.vessel
    seconds = {pair: steps * case.grid.step for pair, steps in waters.boats[vessel].crossings.items()}
    earliest = {port: stretch.opens + waters.least(vessel, stretch.origin, port) for port in waters.ports}
    latest = {
        port: stretch.closes - waters.least(vessel, port, stretch.destination) - waters.dwell(port)
        for port in waters.ports
    }
    return [
        arc
        for arc in service_arcs(case.grid, seconds)
        if earliest[arc.tail.port] <= arc.tail.step and arc.arrival <= latest[arc.head.port]
    ]


def _vessel_flow(flows: Flows, stretch: Stretch, crossings: Collection[Arc]) -> VesselFlow:
    """Only crossings are integer: they decide the rest."""
    steps = range(stretch.opens, stretch.closes + 1)
    starts = [Node(stretch.origin, step) for step in (steps if stretch.free_start else steps[:1])]
    ends = [Node(stretch.destination, step) for step in (steps if stretch.free_end else steps[-1:])]
    waits = waiting_arcs(flows.case.grid, flows.case.waters.ports)
    arcs = Network([*sorted(crossings), *waits]).between(starts, ends).arcs
    return VesselFlow(
        stretch,
        {arc: flows.variable(1, pulp.LpInteger if arc.sails else pulp.LpContinuous) for arc in arcs},
        {node: flows.variable(1) for node in starts},
        {node: flows.variable(1) for node in ends},
    )


def _passenger_arcs(flows: Flows) -> list[Arc]:
    """Vessels that make the same crossing share an arc.

    The paper needs changes of boat to be no longer than a vessel's stay. Where they can be longer, each
    vessel has nodes of its own, a deck, on which those who sail on with it stay.
    """
    case = flows.case
    kept = case.hops(case.kept)
    decks = {key for key, port in case.waters.ports.items() if port.transfer > port.dwell}
    decks |= {hop.origin for hop in kept if not hop.boards}
    decks |= {hop.destination for hop in kept if not hop.lands}
    for hop, following in pairwise(sorted(kept, key=lambda hop: hop.vessel)):
        if hop.vessel == following.vessel and following.departure < case.ready(hop):
            decks.add(hop.destination)
    hops: list[tuple[Hop, Any]] = [(hop, 1) for hop in kept]
    for flow in flows.vessels:
        hops += [(case.hop(flow.stretch.vessel, arc), y) for arc, y in flow.y.items() if arc.sails]
    gangways = set()
    for hop, y in hops:
        tail, head = Node(hop.origin, hop.departure), Node(hop.destination, hop.arrival)
        if hop.origin in decks:
            quay, tail = tail, Node(f"{hop.origin}\0{hop.vessel}", hop.departure)
            gangways |= {Arc(quay, tail, hop.departure)} if hop.boards else set()
        if hop.destination in decks:
            quay, head = head, Node(f"{hop.destination}\0{hop.vessel}", hop.arrival)
            gangways |= {Arc(head, quay, hop.arrival)} if hop.lands else set()
        flows.sailed_by[Arc(tail, head, hop.arrival)].append((hop.capacity, y))
    return [*flows.sailed_by, *sorted(gangways)]


def _passenger_flow(flows: Flows, moves: Sequence[Arc], parties: Sequence[Party]) -> PassengerFlow:
    destination = parties[0].destination
    sources = [Node(party.origin, party.time) for party in parties]
    moves = [arc for arc in moves if arc.tail.port != destination and arc.tail.step >= parties[0].time]
    nodes = sorted({*sources, *(arc.tail for arc in moves), *(arc.head for arc in moves)})
    waits = [Arc(a, b, a.step) for a, b in pairwise(nodes) if a.port == b.port != destination]
    network = Network([*moves, *waits]).between(sources, [node for node in nodes if node.port == destination])
    refused = {party: flows.variable(party.volume) for party in parties}
    return PassengerFlow(destination, parties, {arc: flows.variable() for arc in network.arcs}, refused)


def make_flows(case: Case, crossings: Iterable[Collection[Arc]], by_party: bool) -> Flows:
    """Each stretch may use its `crossings`.

    With `by_party` each party has a flow of its own. That program is larger, but far easier to prove.
    """
    flows = Flows(case)
    flows.vessels = [_vessel_flow(flows, *pair) for pair in zip(case.stretches, crossings, strict=True)]
    moves, together = _passenger_arcs(flows), defaultdict(list)
    for party in case.parties:
        together[party if by_party else party.destination].append(party)
    flows.passengers = [_passenger_flow(flows, moves, parties) for parties in together.values()]
    return flows
