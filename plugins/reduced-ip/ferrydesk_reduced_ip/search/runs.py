"""One annealing run, in slices short enough to heed the clock."""

import random
import time
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from ferrydesk.api import Context
from ferrydesk_reduced_ip.arrays import Layout
from ferrydesk_reduced_ip.case import Plan
from ferrydesk_reduced_ip.search.anneal import anneal

_SLICE = 0.05
"""Seconds between looks at the clock."""
_FEWEST_SLICES = 10
_NEWS_SECONDS = 3.0
"""A long run hands over its best plan this often."""
_NO_PLAN = 1e30


class Found(NamedTuple):
    cost: float
    """The search's estimate, which is never too low."""
    plan: Plan


class Annealer:
    """For one thread."""

    def __init__(self, layout: Layout, chance: random.Random) -> None:
        self._layout, self._bench, self._chance = layout, layout.bench(), chance
        self.pace = 2e3
        """Moves a second."""

    def run(
        self, start: Plan, free: Sequence[int], moves: int, hot: float, cold: float, context: Context
    ) -> Iterator[Found]:
        """Anneal the `free` stretches for so many moves, cooling faster if the context's time is shorter.

        Gives the best plan now and then and at the end, if there is one with a berth for every vessel.
        """
        layout, began, seconds = self._layout, time.monotonic(), max(1e-3, context.remaining())
        current, trial, best = (layout.routes(start) for _ in range(3))
        state = layout.chart, self._bench, current, trial, best, np.array(free, np.int64)
        record, fine, done, progress, due = _NO_PLAN, 2 * hot, 0, 0.0, began + _NEWS_SECONDS
        while progress < 1:
            count = int(min(moves / _FEWEST_SLICES, self.pace * min(_SLICE, seconds / _FEWEST_SLICES)))
            count, before = max(count, min(moves, 20)), time.monotonic()
            ahead = progress + max(count / max(1, moves), count / self.pace / seconds)
            heat = [hot * (cold / hot) ** min(1.0, share) for share in (progress, ahead)]
            record, fine = anneal(*state, record, count, *heat, fine, self._chance.getrandbits(31))
            now, done = time.monotonic(), done + count
            if count:
                self.pace = (self.pace + count / max(1e-4, now - before)) / 2
            progress = (
                1.0 if done >= moves or context.should_stop() else max(done / moves, (now - began) / seconds)
            )
            if record < _NO_PLAN and (progress >= 1 or now >= due):
                yield Found(record, layout.plan(best))
                due = time.monotonic() + _NEWS_SECONDS
