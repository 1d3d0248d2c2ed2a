"""Many short annealing runs, each from nothing or from a cross of two good plans."""

import math
import random
import threading
import time
from collections.abc import Callable

from ferrydesk.api import Context
from ferrydesk_reduced_ip.arrays import Layout
from ferrydesk_reduced_ip.case import Plan
from ferrydesk_reduced_ip.search.anneal import anneal

TUNE = dict(size=10, runs=70, fresh=0.3, hot=0.35, warm=0.15, warm1=0.08, cold=0.02, near=0.25, child=0.6)
_SLICE = 0.05
"""Seconds between looks at the clock."""
_MOVES_PER_STEP = 4000
"""No run tries more moves than this for each step of each stretch, so small cases end early."""


def _distance(first: Plan, second: Plan) -> float:
    """The share of departures that two plans do not have in common, whichever vessel makes them."""
    a, b = ({node for route in plan for node in route} for plan in (first, second))
    return len(a ^ b) / max(1, len(a) + len(b))


class Pool:
    """The best plans that differ enough from each other. The threads share it."""

    def __init__(self) -> None:
        self.members: list[tuple[float, Plan]] = []
        """Best first, with the search's estimate of the cost."""
        self.runs = 0
        self._lock = threading.Lock()

    def add(self, cost: float, plan: Plan) -> None:
        with self._lock:
            kept: list[tuple[float, Plan]] = []
            for member in sorted([*self.members, (cost, plan)]):
                if all(_distance(member[1], other) > TUNE["near"] for _, other in kept):
                    kept.append(member)
            self.members = kept[: TUNE["size"]]


class Breeder:
    """One thread's share of the search."""

    def __init__(self, layout: Layout, pool: Pool, seed: str, offer: Callable[[Plan, float], object]) -> None:
        self._layout, self._pool, self._offer = layout, pool, offer
        self._bench, self._chance = layout.bench(), random.Random(seed)
        self._pace = 2e4
        """Moves a second."""
        self._most_moves = _MOVES_PER_STEP * sum(part.closes - part.opens for part in layout.case.stretches)

    def mend(self, sketch: Plan) -> None:
        """Make a plan of something like one, and keep it as it is."""
        self.run(sketch, 0, 0.0, Context(day=self._layout.case.day), 1e-6, 1e-6)

    def run(
        self, start: Plan, moves: float, seconds: float, context: Context, hot: float, cold: float
    ) -> None:
        """Anneal for so many moves or seconds, whichever is less.

        Temperatures are shares of what a crossing costs, passengers' time included, in the best plan so far.
        """
        layout, began, done = self._layout, time.monotonic(), 0
        plan, trial, best = (layout.routes(start) for _ in range(3))
        record, fine, progress = math.inf, 1.0, 0.0
        known = self._pool.members[:1]
        scale = known[0][0] / max(4, sum(map(len, known[0][1]))) if known else 1.0
        scale = max(scale, 1e-6)
        while progress < 1 and not context.should_stop():
            now = time.monotonic()
            count = int(min(moves / 20, self._pace * min(_SLICE, seconds / 20))) + (moves > 0)
            ahead = progress + max(count / moves, count / self._pace / seconds) if moves else 1.0
            heat = [scale * hot * (cold / hot) ** min(1.0, share) for share in (progress, ahead)]
            seed = self._chance.getrandbits(31)
            record, cost, lacking = anneal(
                layout.chart,
                self._bench,
                plan,
                trial,
                best,
                min(record, 1e30),
                count,
                *heat,
                fine * scale / 4,
                seed,
            )
            # A plan without enough berths may be passed through, but the longer that lasts the more it costs.
            fine = min(1e9, fine * (2 if progress < 0.7 else 10)) if lacking else max(1.0, fine / 2)
            done += count
            if count:
                self._pace = (self._pace + count / max(1e-5, time.monotonic() - now)) / 2
            progress = max(done / moves, (time.monotonic() - began) / seconds) if moves else 1.0
        if record < 1e30:
            found = layout.plan(best)
            self._pool.add(record, found)
            self._offer(found, record)

    def cross(self, first: Plan, second: Plan) -> Plan:
        """The first plan, with the second's departures before or after the crew change or between two times."""
        case, chance = self._layout.case, self._chance
        start, end = sorted(chance.randrange(case.grid.last + 1) for _ in range(2))
        if case.settings.changes_crew and chance.random() < 0.5:
            start = case.grid.floor(case.settings.change_start)
            end = case.grid.last
        return tuple(
            (
                *[node for node in ours if node.step < start],
                *[node for node in theirs if start <= node.step < end],
                *[node for node in ours if node.step >= end],
            )
            for ours, theirs in zip(first, second, strict=True)
        )

    def sprint(self, context: Context) -> None:
        """Find something good quickly, and with it the scale of costs."""
        for hot, seconds in ((0.001, 0.1), (0.1, 0.4)):
            known = self._pool.members[0][1] if self._pool.members else self._layout.case.least_sailing()
            self.run(known, self._most_moves / 20, seconds, context, hot, hot / 10)

    def breed(self, context: Context, progress: float, span: float) -> None:
        """One more run, `progress` of the way through a search that takes `span` seconds."""
        members, case, chance = self._pool.members, self._layout.case, self._chance
        wanted = max(span / TUNE["runs"], min(span / 4, self._most_moves / 8 / self._pace))
        seconds = min(wanted, context.remaining())
        if not members or (progress < TUNE["fresh"] and wanted < span / 6):
            start, hot = case.least_sailing(), TUNE["hot"]
        else:
            count = max(2, round(len(members) * min(1.0, 1.6 * (1 - progress))))
            parents = [plan for _, plan in chance.sample(members[:count], min(2, len(members)))]
            start = self.cross(parents[0], parents[-1])
            hot = TUNE["warm"] + (TUNE["warm1"] - TUNE["warm"]) * progress
            seconds *= TUNE["child"]
        self._pool.runs += 1
        self.run(start, self._most_moves, max(seconds, 1e-3), context, hot, TUNE["cold"])
