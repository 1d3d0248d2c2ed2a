"""Iterated descent: upset a tree around one port, mend it, and keep the result unless it is much worse."""

import math
import random

import networkx as nx
import numpy as np

from ferrydesk_hub_network.case import Case, Tree, link
from ferrydesk_hub_network.contest import SAME, Contest
from ferrydesk_hub_network.descent import Descent

_PATIENCE = 6
"""Upsets for each port without a gain, before a fresh start."""
_AGREEING_STARTS = 5
_FRUITLESS_STARTS = 25
_LENIENCE = 0.02
"""The loss that is commonly accepted, as a share of the utility for each port."""


def _radial_tree(case: Case, chance: random.Random) -> Tree:
    """Between the shortest tree and the quickest ways from one busy port."""
    root = chance.choices(range(len(case.ports)), (case.shares.sum(0) + case.shares.sum(1)).tolist())[0]
    lean, links = chance.random(), []
    minutes = case.minutes
    depth, parent, outside = np.zeros(len(minutes)), np.full(len(minutes), root), np.ones(len(minutes), bool)
    cost, port = np.full(len(minutes), math.inf), root
    for _ in range(len(minutes) - 1):
        outside[port] = False
        offers = lean * depth[port] + minutes[port]
        offers[[a + b - port for a, b in case.required if port in (a, b)]] = -1
        parent, cost = np.where(offers < cost, port, parent), np.minimum(offers, cost)
        port = int(np.where(outside, cost, math.inf).argmin())
        depth[port] = depth[parent[port]] + minutes[parent[port], port]
        links.append(link(int(parent[port]), port))
    return frozenset(links)


class _Search:
    def __init__(self, contest: Contest, seed: int) -> None:
        self.contest, self.case, self.chance = contest, contest.case, random.Random(seed)
        self.descent = Descent(contest)
        allowed = np.isfinite(self.case.minutes).sum(1)
        self.nearest = [
            row[:count] for row, count in zip(np.argsort(self.case.minutes).tolist(), allowed, strict=True)
        ]

    def upset(self, tree: Tree) -> Tree:
        """Two nearby ports trade places, or one takes over the other's links, or they get a link."""
        chance = self.chance
        port = chance.choice(chance.choice(sorted(tree)))
        near = self.nearest[port]
        other, kind = near[int(chance.expovariate(1 / 5)) % len(near)], chance.random()
        if kind < 0.3:
            trade = {port: other, other: port}
            return frozenset(link(trade.get(a, a), trade.get(b, b)) for a, b in tree)
        if link(port, other) not in tree:
            ring = nx.shortest_path(nx.Graph(sorted(tree)), port, other)
            at = chance.randrange(len(ring) - 1)
            tree = tree - {link(ring[at], ring[at + 1])} | {link(port, other)}
            if kind < 0.7:
                return tree
        moved = {ends for ends in tree if port in ends and other not in ends}
        return tree - moved | {link(a + b - port, other) for a, b in moved}

    def mended(self, tree: Tree, upset: Tree) -> Tree:
        """First around the new links while they are held, so that the upset is not simply undone."""
        descent, touched = self.descent, {port for ends in tree ^ upset for port in ends}
        around = touched.union(*(self.nearest[port][:3] for port in touched))
        descent.take(upset)
        links = descent.at(around)
        self.chance.shuffle(links)
        descent.descend(links, held=upset - tree)
        descent.descend(descent.at(touched))
        return frozenset(descent.links)

    def from_start(self, tree: Tree) -> float:
        """The best score that it comes to."""
        case, contest, size = self.case, self.contest, len(self.case.ports)
        self.descent.take(tree)
        self.descent.descend(sorted(tree))
        tree, value = self.descent.finish(frozenset(self.descent.links), size)
        best, record, idle, seen = tree, value, 0, {tree}
        while idle < _PATIENCE * size and not contest.should_stop():
            idle, upset = idle + 1, self.upset(tree)
            if not case.required <= upset or any(case.minutes[ends] == math.inf for ends in upset - tree):
                continue
            if (other := self.mended(tree, upset)) in seen:
                continue
            seen.add(other)
            found = contest.score(other)
            scale = abs(contest.utility) if contest.best else contest.fine * size
            if found >= value - self.chance.expovariate(size / _LENIENCE) * scale:
                tree, value = other, found
            if found > record + SAME:
                best, record, idle = other, found, 0
        return self.descent.finish(best, max(200, 4 * size))[1]


def search(contest: Contest, seed: int, start: Tree | None = None) -> None:
    """Until several starts agree on the best tree, many bring no gain, or time is up."""
    case, state = contest.case, _Search(contest, seed)
    tree, agreeing, fruitless = start or case.shortest_tree(case.required), 0, 0
    contest.score(tree)
    while agreeing < _AGREEING_STARTS and fruitless < _FRUITLESS_STARTS and not contest.should_stop():
        before, value = contest.utility, state.from_start(tree)
        if contest.utility > before + SAME:
            agreeing = fruitless = 0
        agreeing, fruitless = (
            agreeing + (contest.best is not None and value >= contest.utility - SAME),
            fruitless + 1,
        )
        tree = _radial_tree(case, state.chance)
