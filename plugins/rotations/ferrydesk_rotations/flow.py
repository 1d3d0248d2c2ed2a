"""Minimum-cost flow, and the assignment problem as a case of it."""

from collections.abc import Mapping, Sequence
from typing import Any

import networkx as nx

Node = tuple[Any, Any]
"""A kind of node, and which one of that kind."""
DEPOT: Node = ("depot", 0)


def cheapest_flow(arcs: Sequence[tuple[Node, Node, int]], supply: Mapping[Node, int]) -> list[int]:
    """The flow on each arc, given as tail, head and cost. Arcs have no limit, and no two are parallel."""
    network: nx.DiGraph = nx.DiGraph()
    network.add_nodes_from((node, {"demand": -amount}) for node, amount in supply.items())
    network.add_weighted_edges_from(arcs)
    _, flow = nx.network_simplex(network)
    return [flow[tail][head] for tail, head, _ in arcs]


def best_pairs(size: int, worth: Mapping[tuple[int, int], int]) -> list[int]:
    """A column for each of `size` rows, with the greatest total worth. Pairs not given are worth 0."""
    arcs: list[tuple[Node, Node, int]] = [
        (("row", row), ("column", column), -value) for (row, column), value in worth.items()
    ]
    supply: dict[Node, int] = {}
    for number in range(size):
        arcs += [(("row", number), DEPOT, 0), (DEPOT, ("column", number), 0)]
        supply |= {("row", number): 1, ("column", number): -1}
    pairs = dict(pair for pair, used in zip(worth, cheapest_flow(arcs, supply), strict=False) if used)
    spare = iter(sorted(set(range(size)) - set(pairs.values())))
    return [pairs[row] if row in pairs else next(spare) for row in range(size)]
