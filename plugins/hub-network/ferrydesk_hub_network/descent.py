"""Improving a tree by swapping one link at a time.

Doubling back changes utility little, so swaps are ranked by direct journey time. Cutting a link leaves
two parts, and that time splits into a term for each end of the new link and one for the link itself:
all ways to join the parts are priced at once.
"""

import math
from collections import deque
from collections.abc import Iterable

import numpy as np

from ferrydesk_hub_network.case import Link, Tree, link
from ferrydesk_hub_network.contest import SAME, Contest
from ferrydesk_hub_network.utility import Rooted

_NO_LINK = 1e15


class Descent:
    def __init__(self, contest: Contest) -> None:
        self._contest, self._case = contest, contest.case
        self._both_ways = self._case.shares + self._case.shares.T
        allowed = np.isfinite(self._case.minutes)
        self._minutes, self._barred = np.where(allowed, self._case.minutes, 0), np.where(allowed, 0, _NO_LINK)
        self._limited = bool((self._case.most_links < len(self._case.ports) - 1).any())

    def take(self, tree: Tree) -> None:
        self.links, self._degrees = set(tree), self._case.degrees(tree)
        self._distances = Rooted(self._case, tree).distances()

    def _joins(self, cut: Link) -> tuple[np.ndarray, np.ndarray]:
        """The smaller part's ports, and what linking each to each port loses against the link that is cut."""
        (a, b), distances = cut, self._distances
        inside = distances[a] < distances[b]
        if 2 * np.count_nonzero(inside) > len(inside):
            a, b, inside = b, a, ~inside
        part = inside.nonzero()[0]
        across = self._both_ways[part] * ~inside
        outer = across.sum(0)
        near, far = across.sum(1) @ distances[part], outer @ distances
        if self._limited:
            full = self._degrees >= self._case.most_links
            full[[a, b]] = self._degrees[[a, b]] > self._case.most_links[[a, b]]
            near, far = near + self._contest.fine * full, far + self._contest.fine * full
        flow = outer.sum()
        now = near[a] + far[b] + flow * self._minutes[a, b]
        far[part] = _NO_LINK
        return part, (near[part] - now)[:, None] + far + flow * self._minutes[part] + self._barred[part]

    def _swap(self, cut: Link, part: np.ndarray, inner: int, outer: int) -> None:
        distances = self._distances
        rows = distances[inner, part][:, None] + (self._minutes[inner, outer] + 1e-6) + distances[outer]
        rows[:, part] = distances[part][:, part]
        distances[part], distances[:, part] = rows, rows.T
        self.links ^= {cut, link(inner, outer)}
        self._degrees[list(cut)] -= 1
        self._degrees[[inner, outer]] += 1

    def at(self, ports: Iterable[int]) -> list[Link]:
        wanted = set(ports)
        return sorted(ends for ends in self.links if ends[0] in wanted or ends[1] in wanted)

    def descend(self, links: Iterable[Link], held: Tree = frozenset()) -> None:
        """Look for a better link in place of each of these, and of those next to any that changes."""
        queue = deque(links)
        while queue:
            cut = queue.popleft()
            if cut in self.links and cut not in held and cut not in self._case.required:
                part, losses = self._joins(cut)
                row, outer = divmod(int(losses.argmin()), losses.shape[1])
                if losses[row, outer] < -1e-5:
                    self._swap(cut, part, inner := int(part[row]), outer)
                    queue += [ends for ends in self.at((*cut, inner, outer)) if ends not in queue]

    def finish(self, tree: Tree, tries: int) -> tuple[Tree, float]:
        """Descend by true utility, trying so many of the swaps that lose least direct time."""
        contest = self._contest
        value, improved = contest.score(tree), True
        while improved and not contest.should_stop():
            self.take(tree)
            swaps, improved = [], False
            for cut in tree - self._case.required:
                part, losses = self._joins(cut)
                for at in np.argsort(losses, axis=None)[:12].tolist():
                    row, outer = divmod(at, losses.shape[1])
                    if losses[row, outer] < _NO_LINK / 2 and (added := link(int(part[row]), outer)) != cut:
                        swaps.append((losses[row, outer], cut, added))
            for _, cut, added in sorted(swaps)[:tries]:
                if cut in tree and added not in tree and not contest.should_stop():
                    other = contest.score(changed := tree - {cut} | {added})
                    if other > value + SAME and other > -math.inf:
                        tree, value, improved = changed, other, True
        return tree, value
