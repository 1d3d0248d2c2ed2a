"""Which annealing runs to make: from nothing, from a cross of two good plans, or on part of one."""

import math
import random
import threading
from collections.abc import Callable, Sequence

from ferrydesk.api import Context
from ferrydesk_reduced_ip.arrays import Layout
from ferrydesk_reduced_ip.case import Plan
from ferrydesk_reduced_ip.search.runs import Annealer, Found

_POOL_SIZE, _UNLIKE = 8, 0.25
_FRESH_SHARE = 0.42
"""Of the time, in which runs start from nothing."""
_HOT, _WARM, _COLD = 0.55, 0.15, 0.04
_WHOLE_MOVES = 15
"""A run from nothing gets so many moves for each step of each stretch and each pair of ports."""
_PART_MOVES = 600
"""A run on part of a plan gets so many for each step of its stretches."""


def _distance(first: Plan, second: Plan) -> float:
    """The share of departures that two plans do not have in common, whichever vessel makes them."""
    a, b = ({node for route in plan for node in route} for plan in (first, second))
    return len(a ^ b) / max(1, len(a) + len(b))


class Pool:
    """The best plans that differ enough from each other. The threads share it."""

    def __init__(self) -> None:
        self.members: list[Found] = []
        """Best first."""
        self._lock = threading.Lock()

    def add(self, found: Found) -> None:
        with self._lock:
            kept: list[Found] = []
            for member in sorted([*self.members, found]):
                if all(_distance(member.plan, other.plan) > _UNLIKE for other in kept):
                    kept.append(member)
            self.members = kept[:_POOL_SIZE]


class Breeder:
    """One thread's share of the search.

    Heat is given as a share of what a crossing costs in the best plan so far, passengers' time included.
    """

    def __init__(self, layout: Layout, pool: Pool, seed: str, offer: Callable[[Plan, float], object]) -> None:
        self._case, self._pool, self._offer, self._chance = layout.case, pool, offer, random.Random(seed)
        self._annealer = Annealer(layout, self._chance)
        self._lengths = [stretch.closes - stretch.opens for stretch in self._case.stretches]
        self._all = range(len(self._lengths))
        self._whole_run = _WHOLE_MOVES * sum(self._lengths) * max(6, len(self._case.waters.ports)) ** 2

    def run(self, start: Plan, moves: float, heat: float, context: Context, free: Sequence[int] = ()) -> Plan:
        """Gives the best plan that it finds, or else `start`."""
        known, found = self._pool.members[:1], None
        scale = max(1e-6, known[0].cost / max(4, sum(map(len, known[0].plan)))) if known else 1.0
        hot, cold = scale * heat, scale * min(_COLD, heat / 4)
        for found in self._annealer.run(start, free or self._all, int(moves), hot, cold, context):
            self._offer(found.plan, found.cost)
        if found:
            self._pool.add(found)
        return found.plan if found else start

    def mend(self, sketch: Plan) -> None:
        """Make a plan of something like one, and keep it as it is."""
        self.run(sketch, 0, 1e-6, Context(day=self._case.day))

    def sprint(self, start: Plan, context: Context) -> None:
        """Find something good quickly, and with it the scale of costs."""
        for heat, seconds in ((0.002, 0.1), (0.1, 0.4)):
            self.run(start, self._whole_run / 2, heat, context.within(seconds))
            start = self._pool.members[0].plan if self._pool.members else start

    def breed(self, context: Context, progress: float, span: float) -> None:
        """One more run, `progress` of the way through a search that takes `span` seconds."""
        members, chance = self._pool.members, self._chance
        runs = span * self._annealer.pace / self._whole_run
        # Where not even one proper run fits in, heat would undo more than there is time to mend.
        cooler = min(1.0, math.sqrt(runs))
        if not members or progress < (_FRESH_SHARE if runs > 1.5 else 0.2):
            start = members[0].plan if members and runs < 1 else self._case.least_sailing()
            heat = _HOT * chance.uniform(0.7, 1.3) * cooler
            self.run(start, self._whole_run, heat, context.within(0.5 * span))
            return
        # The fewer runs there is time for, and the later it is, the fewer plans are worked on.
        rivals = members[: max(1, round(min(len(members), runs / 3) * min(1.0, 1.6 * (1 - progress))))]
        parent = chance.choice(rivals).plan
        if runs > 2 and len(members) > 1 and chance.random() < 0.3:
            others = [member.plan for member in members if member.plan != parent][: round(runs)]
            child = self._cross(parent, chance.choice(others))
            self.run(child, self._whole_run / 3, _WARM, context.within(span / 15))
            return
        free = self._related(parent)
        heat = _WARM * (_HOT / _WARM) ** chance.random() * cooler
        moves = _PART_MOVES * sum(self._lengths[number] for number in free)
        child = self.run(parent, moves, heat, context.within(span / 15), free)
        if child != parent and (best := self._pool.members[0].plan) != child:
            # Another thread may have improved another part meanwhile.
            self.mend(tuple(child[number] if number in free else best[number] for number in self._all))

    def _related(self, plan: Plan) -> list[int]:
        """A few stretches at the same time of day, most likely ones that call at the same ports."""
        stretches, chance = self._case.stretches, self._chance
        first = chance.choice(self._all)
        ports = [{stretches[number].origin, *(node.port for node in plan[number])} for number in self._all]

        def kinship(number: int) -> float:
            one, other = stretches[first], stretches[number]
            together = one.opens < other.closes and other.opens < one.closes
            shared = len(ports[first] & ports[number]) / len(ports[first] | ports[number])
            return (number == first) * 9 + together + shared + chance.random() * 0.7

        return sorted(self._all, key=kinship, reverse=True)[: chance.randint(2, 6)]

    def _cross(self, first: Plan, second: Plan) -> Plan:
        """The first plan, with the second's departures in one shift or between two times."""
        case, chance = self._case, self._chance
        start, end = sorted(chance.randrange(case.grid.last + 1) for _ in range(2))
        if case.settings.changes_crew and chance.random() < 0.7:
            change = case.grid.floor(case.settings.change_start)
            start, end = chance.choice([(0, change), (change, case.grid.last)])
        return tuple(
            (
                *[node for node in ours if node.step < start],
                *[node for node in theirs if start <= node.step < end],
                *[node for node in ours if node.step >= end],
            )
            for ours, theirs in zip(first, second, strict=True)
        )
