"""The time-space network: a node for each port and time step, and arcs for sailing and waiting."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import Any, NamedTuple

import pulp

_ROUNDING = 1e-9


@dataclass(frozen=True)
class TimeGrid:
    """Step 0 is at `start`, and step `last` is the latest that is not past `end`. All in seconds."""

    start: int
    end: int
    step: int

    @property
    def last(self) -> int:
        return self.floor(self.end)

    def time(self, step: int) -> int:
        return self.start + step * self.step

    def floor(self, time: float) -> int:
        """The last step at or before a time of day. It may lie outside the grid."""
        return math.floor((time - self.start) / self.step + _ROUNDING)

    def ceil(self, time: float) -> int:
        """The first step at or after a time of day. It may lie outside the grid."""
        return self.span(time - self.start)

    def span(self, seconds: float) -> int:
        """The fewest whole steps that last at least this long."""
        return math.ceil(seconds / self.step - _ROUNDING)


class Node(NamedTuple):
    port: str
    step: int


class Arc(NamedTuple):
    """From `tail` to `head`, which it reaches after lying at the head's port from step `arrival` on."""

    tail: Node
    head: Node
    arrival: int

    @property
    def sails(self) -> bool:
        return self.tail.port != self.head.port

    @property
    def at_sea(self) -> int:
        """In steps; none for a waiting arc."""
        return self.arrival - self.tail.step

    @property
    def alongside(self) -> range:
        """The steps that it spends at the head's port; step t lasts until t + 1."""
        return range(self.arrival, self.head.step)


Flow = Mapping[Arc, Any]
"""A PuLP variable, expression or number for each arc that the flow may use."""


def service_arcs(
    grid: TimeGrid, crossings: Mapping[tuple[str, str], float], stays: Mapping[str, float] | None = None
) -> Iterator[Arc]:
    """An arc for each crossing and each departure step that lets it end within the grid.

    `crossings` are seconds by origin and destination. `stays` are the seconds that must pass at a port
    after an arrival: a vessel's dwell, or a passenger's change of boat. Both are rounded up to whole
    steps, and a crossing takes at least one.
    """
    for (origin, destination), seconds in crossings.items():
        sea, stay = max(1, grid.span(seconds)), grid.span((stays or {}).get(destination, 0))
        for step in range(grid.last - sea - stay + 1):
            yield Arc(Node(origin, step), Node(destination, step + sea + stay), step + sea)


def waiting_arcs(grid: TimeGrid, ports: Iterable[str]) -> Iterator[Arc]:
    """An arc from each step to the next at each port."""
    for port in ports:
        for step in range(grid.last):
            yield Arc(Node(port, step), Node(port, step + 1), step)


class Network:
    """Some arcs, and which of them meet at each node."""

    def __init__(self, arcs: Iterable[Arc]) -> None:
        self.arcs = tuple(arcs)
        self._out: dict[Node, list[Arc]] = defaultdict(list)
        self._in: dict[Node, list[Arc]] = defaultdict(list)
        for arc in self.arcs:
            self._out[arc.tail].append(arc)
            self._in[arc.head].append(arc)
        self.nodes = tuple(sorted({*self._out, *self._in}, key=lambda node: (node.step, node.port)))
        """In order of time."""

    def out_of(self, node: Node) -> list[Arc]:
        return self._out.get(node, [])

    def into(self, node: Node) -> list[Arc]:
        return self._in.get(node, [])

    def between(self, sources: Iterable[Node], sinks: Iterable[Node]) -> "Network":
        """The arcs that lie on some path from one of `sources` to one of `sinks`."""
        reached = _spread(sources, lambda node: (arc.head for arc in self.out_of(node)))
        leading = _spread(sinks, lambda node: (arc.tail for arc in self.into(node)))
        return Network(arc for arc in self.arcs if arc.tail in reached and arc.head in leading)


def _spread(seeds: Iterable[Node], neighbours: Callable[[Node], Iterable[Node]]) -> set[Node]:
    found = set(seeds)
    waiting = list(found)
    while waiting:
        for node in neighbours(waiting.pop()):
            if node not in found:
                found.add(node)
                waiting.append(node)
    return found


def balance_rows(flow: Flow, supply: Mapping[Node, Any]) -> dict[Node, pulp.LpConstraint]:
    """At each node: flow out - flow in = supply.

    A supply is a number or a PuLP expression: positive where flow enters, negative where it leaves.
    """
    terms: dict[Node, list[Any]] = defaultdict(list)
    for arc, amount in flow.items():
        terms[arc.tail].append(amount)
        terms[arc.head].append(-amount)
    for node, amount in supply.items():
        terms[node].append(-amount)
    return {node: pulp.lpSum(parts) == 0 for node, parts in terms.items()}


def berth_rows(flows: Iterable[Flow], berths: Mapping[str, int | None]) -> dict[Node, pulp.LpConstraint]:
    """At each port with a berth count, during each step: vessels alongside <= berths."""
    present: dict[Node, list[Any]] = defaultdict(list)
    for flow in flows:
        for arc, vessels in flow.items():
            if berths.get(arc.head.port) is not None:
                for step in arc.alongside:
                    present[Node(arc.head.port, step)].append(vessels)
    return {node: pulp.lpSum(vessels) <= berths[node.port] for node, vessels in present.items()}
