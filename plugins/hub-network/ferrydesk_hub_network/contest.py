"""Scores trees for any of the methods, and remembers the best."""

import math
from collections.abc import Callable

from ferrydesk_hub_network.case import Case, Tree
from ferrydesk_hub_network.utility import Rooted

SAME = 1e-9
"""Utilities closer than this are equal."""


class Contest:
    def __init__(self, case: Case, theta: float, should_stop: Callable[[], bool]) -> None:
        self.case, self.theta, self.should_stop = case, theta, should_stop
        self.best: Tree | None = None
        """It keeps the limits on links at a port."""
        self.utility = -math.inf
        self.diverged = False
        """Whether any tree was met whose sum over paths does not converge."""
        self.fine = 1 + len(case.ports) * max(case.minutes[ends] for ends in case.candidates)
        """For each link beyond a port's limit: more than any tree can save."""

    def score(self, tree: Tree) -> float:
        """The utility less the fines. Minus infinity for links that are no tree, or do not converge."""
        rooted = Rooted(self.case, tree)
        if not rooted.spans:
            return -math.inf
        utility, excess = rooted.utility(self.theta), self.case.excess(tree)
        self.diverged |= utility == -math.inf and not excess
        if not excess and utility > self.utility + SAME:
            self.best, self.utility = tree, utility
        return utility - self.fine * excess
