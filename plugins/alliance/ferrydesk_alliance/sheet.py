"""A PuLP problem being written, and the one pattern that boats, berths and passengers share."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import count, pairwise
from typing import Any

import pulp

from ferrydesk.api.mip import Arc, Node, balance_rows

Amount = Any
"""A number, a PuLP variable or an expression."""


def is_number(amount: Amount) -> bool:
    return isinstance(amount, int | float)


class Sheet:
    def __init__(self) -> None:
        self.problem = pulp.LpProblem("alliance", pulp.LpMaximize)
        self._numbers = count()

    def variable(self, low: float = 0, high: float | None = None, *, whole: bool = False) -> pulp.LpVariable:
        kind = pulp.LpInteger if whole else pulp.LpContinuous
        return self.problem.add_variable(f"v{next(self._numbers):07d}", low, high, kind)

    def require(self, row: pulp.LpConstraint) -> None:
        self.problem.addConstraint(row)

    def stock(self, port: str, opening: pulp.LpVariable, changes: Iterable[tuple[int, Amount]]) -> Amount:
        """Keep what is at a port from falling below 0 through the day, and give what is left at the end.

        There is a node at each time with a change that is still to be decided, and a waiting arc from
        each node to the next. The changes that are mere numbers become lower bounds on those arcs.
        """
        by_time: dict[int, list[Amount]] = defaultdict(list)
        for time, amount in changes:
            by_time[time].append(amount)
        waiting, known = opening, 0.0
        supply: dict[Node, Amount] = {}
        arcs: list[pulp.LpVariable] = []
        for time in sorted(by_time):
            known += sum(filter(is_number, by_time[time]))
            if undecided := [amount for amount in by_time[time] if not is_number(amount)]:
                supply[Node(port, time)] = pulp.lpSum(undecided if supply else [opening, *undecided])
                arcs.append(waiting := self.variable(-known))
            waiting.lowBound = max(waiting.lowBound, -known)
        self.conserve(supply, arcs)
        return waiting + known

    def conserve(self, supply: dict[Node, Amount], waiting: list[Amount]) -> None:
        """Flow conservation at one port's nodes, in order of time. `waiting` is what stays on after each."""
        if not supply:
            return
        flow = {
            Arc(tail, head, tail.step): stay
            for (tail, head), stay in zip(pairwise(supply), waiting, strict=False)
        }
        last = next(reversed(supply))
        for row in balance_rows(flow, supply | {last: supply[last] - waiting[-1]}).values():
            self.require(row)
