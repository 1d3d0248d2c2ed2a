"""What a tree is worth to passengers who choose their paths by logit.

On a tree, the weights of all paths from a port to its neighbour sum to
F(i, j) = w(i, j) / (1 - the sum over i's other neighbours k of w(i, k) * F(k, i)),
and those to a port further off to the product of F along the way. That equals G[r, m] / G[m, m], with
G the inverse of (I - weights), but takes linear time and cannot underflow in logarithms.
"""

import math
from collections.abc import Sequence
from functools import cached_property

import numpy as np

from ferrydesk_hub_network.case import Case, Link, Tree, link

_NUDGE = 1e-5


class Rooted:
    """A tree's ports in depth-first order, so that each branch is a run of them. Lists go by that order."""

    def __init__(self, case: Case, tree: Tree) -> None:
        self.case = case
        neighbours: list[list[int]] = [[] for _ in case.ports]
        for a, b in tree:
            neighbours[a].append(b)
            neighbours[b].append(a)
        self.order: list[int] = []
        self.parent: list[int] = []
        seen, stack = {0}, [(0, 0)]
        while stack:
            port, parent = stack.pop()
            stack += [(other, len(self.order)) for other in neighbours[port] if other not in seen]
            seen.update(neighbours[port])
            self.order.append(port)
            self.parent.append(parent)
        self.spans = len(self.order) == len(case.ports)
        self.end = list(range(1, len(self.order) + 1))
        """Where each port's branch ends."""
        for at in range(len(self.order) - 1, 0, -1):
            self.end[self.parent[at]] = max(self.end[self.parent[at]], self.end[at])

    @cached_property
    def minutes(self) -> list[float]:
        """Of the link to the parent; the root's means nothing."""
        return self.case.minutes[self.order, [self.order[at] for at in self.parent]].tolist()

    @cached_property
    def _crossing(self) -> tuple[list[float], list[float]]:
        """The shares of demand that leave each branch, and that enter it."""
        size = len(self.order)
        sums = np.zeros((size + 1, size + 1))
        sums[1:, 1:] = self.case.shares[self.order][:, self.order].cumsum(0).cumsum(1)
        a, b = np.arange(size), np.array(self.end)
        inside = sums[b, b] - sums[a, b] - sums[b, a] + sums[a, a]
        return (sums[b, -1] - sums[a, -1] - inside).tolist(), (sums[-1, b] - sums[-1, a] - inside).tolist()

    def utility(self, theta: float, minutes: Sequence[float] | None = None) -> float:
        """In minutes a passenger. Minus infinity if the sum over paths does not converge."""
        minutes, parent, size = minutes or self.minutes, self.parent, len(self.order)
        squares = [math.exp(-2 * theta * time) for time in minutes]
        below, rest, total = [1.0] * size, [0.0] * size, 0.0
        for at in range(size - 1, -1, -1):
            if below[at] <= 0:
                return -math.inf
            if at:
                below[parent[at]] -= squares[at] / below[at]
        rest[0] = below[0]
        leaving, entering = self._crossing
        for at in range(1, size):
            above = rest[parent[at]] + squares[at] / below[at]
            rest[at] = below[at] - squares[at] / above
            if rest[at] <= 0:
                return -math.inf
            total -= (leaving[at] + entering[at]) * minutes[at]
            total -= (leaving[at] * math.log(below[at]) + entering[at] * math.log(above)) / theta
        return total

    def direct_minutes(self) -> float:
        """The mean journey time if nobody doubles back."""
        return sum(
            (out + back) * time
            for out, back, time in list(zip(*self._crossing, self.minutes, strict=True))[1:]
        )

    def mean_minutes(self, theta: float) -> float:
        """The mean journey time, doubling back included: the slope of -theta * utility in theta."""
        low, high = theta * (1 - _NUDGE), theta * (1 + _NUDGE)
        if (lower := self.utility(low)) == -math.inf:
            return math.inf
        return (low * lower - high * self.utility(high)) / (high - low)

    def flows(self, theta: float) -> dict[Link, float]:
        """Passengers on each link, both ways: the slope of their utility in its minutes."""
        found, base = {}, self.utility(theta)
        for at in range(1, len(self.order)):
            longer = [*self.minutes]
            longer[at] += _NUDGE
            slope = (base - self.utility(theta, longer)) / _NUDGE
            found[link(self.order[at], self.order[self.parent[at]])] = max(0.0, slope * self.case.passengers)
        return found

    def distances(self) -> np.ndarray:
        """Minutes along the tree, by the ports' own positions. Every link counts for a little."""
        size = len(self.order)
        lengths, found = [time + 1e-6 for time in self.minutes], np.zeros((size, size))
        for at in range(1, size):
            found[0, at] = found[0, self.parent[at]] + lengths[at]
        for at in range(1, size):
            found[at] = found[self.parent[at]] + lengths[at]
            found[at, at : self.end[at]] -= 2 * lengths[at]
        back = np.argsort(self.order)
        return found[back][:, back]


def theta_for_budget(tree: Rooted, budget: float) -> float | None:
    """The budget's multiplier, at which the mean journey takes that long. None if it is too short."""
    low, high = 1e-6, 1e3
    if budget <= tree.direct_minutes() or tree.mean_minutes(high) > budget:
        return None
    for _ in range(60):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if tree.mean_minutes(middle) > budget else (low, middle)
    return high


def safe_theta(case: Case) -> float | None:
    """One at which every tree's sum converges, in two digits. None if links of no time prevent it."""
    for theta in (
        digits * 10.0**power for power in range(-4, 1) for digits in (10, 12, 15, 20, 25, 30, 40, 50, 70)
    ):
        weights = np.exp(-theta * case.minutes)
        # A tree's largest eigenvalue is at most that of all links, and twice the length of the longest row.
        if np.square(weights).sum(1).max() < 0.25 or np.linalg.eigvalsh(weights)[-1] < 1:
            return theta
    return None
