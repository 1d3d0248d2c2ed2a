"""The volume algorithm, which raises the bound by moving three kinds of prices.

Relaxed are: a party rides a service only if a vessel sails it (the party's price); those aboard fit the
seats (the toll); the vessels alongside fit the berths (the due). Any prices of zero or more prove a bound.
"""

import math
import time
from collections.abc import Iterator

import numpy as np

from ferrydesk.api import Context
from ferrydesk.api.mip import Arc, Node
from ferrydesk_reduced_ip.arrays import END, NO_LIMIT, Layout
from ferrydesk_reduced_ip.bound.paths import move_prices, route_parties, route_vessels
from ferrydesk_reduced_ip.bound.services import ServiceTable, list_parties
from ferrydesk_reduced_ip.standings import Standings

_FIRST_STEP, _LAST_STEP = 0.02, 0.0007
"""As shares of the step that would close the gap, before `_boldness`."""
_BOLDER, _WARIER = 1.03, 0.99
"""After a round that raises the bound, and after one that does not."""
_MEMORY, _LEAST_WEIGHT = 8, 0.002
"""The running means give the latest paths the weight memory / (memory + rounds)."""


class _Prices:
    """Prices on rows that say usage <= supply."""

    def __init__(self, shape: tuple[int, ...], scale: float) -> None:
        self.now, self.centre, self.excess = np.zeros((3, *shape))
        self.scale = scale

    def move(self, step: float, improved: bool) -> float:
        self.centre = self.now if improved else self.centre
        self.now = np.maximum(0, self.centre + step * self.scale * self.excess)
        return self.scale * float(np.square(self.excess[self.now > 0]).sum())

    def observe(self, excess: np.ndarray, weight: float) -> None:
        self.excess += weight * (excess - self.excess)


class Relaxation:
    def __init__(self, layout: Layout) -> None:
        case, chart = layout.case, layout.chart
        self.layout, self._table = layout, ServiceTable(layout)
        self._parties = list_parties(layout, self._table.services)
        self.bound = -math.inf
        self.rounds = 0
        self.enough = min(20_000, max(600, 5 * len(self._table.services.tail)))
        """The rounds after which little more is gained."""
        everyone, count = float(self._parties.volume.sum()), len(self._table.services.tail)
        ports, lanes, steps = len(chart.places), len(case.destinations), case.grid.last + 1
        self._room = np.minimum(chart.stretches["capacity"], everyone)
        self._kept_room = np.array([min(hop.capacity, everyone) for hop in layout.kept])
        self._tolls = _Prices((count,), 1 / max(1.0, float(self._room.mean())))
        self._dues = _Prices((ports, steps), everyone / len(case.parties))
        self._berths = np.where(chart.berths < END, chart.berths, len(chart.stretches))
        self._sailed = np.zeros(count, np.float32)
        self._no_prices = np.zeros(count, np.float32)
        never = case.settings.never + self._table.offset
        self._ahead = np.full((lanes + 1, len(layout.times) + 1, ports), never).reshape(lanes + 1, -1)
        for port, lane in case.destinations.items():
            self._ahead[lane, case.waters.number[port] :: ports] = 0
        self._choice = np.zeros(self._ahead.shape, np.int32)
        self._to_go = np.full((len(chart.stretches), steps, ports), NO_LIMIT)
        self._calls = np.zeros(self._to_go.shape, np.int32)
        self._constant = case.constant - everyone * self._table.offset
        self._boldness, self._length, self._improved = 1.0, math.inf, False
        self._best: tuple[np.ndarray, ...] = ()

    def improve(self, target: float, progress: float) -> None:
        """One round. `target` is the cost of a known plan, and `progress` the share of the time used."""
        table, ports = self._table, len(self.layout.chart.places)
        weight = max(_LEAST_WEIGHT, _MEMORY / (_MEMORY + self.rounds))
        gap = min(target, 2 * abs(self.bound) + 1) - self.bound if self.rounds else 0.0
        step = self._boldness * _FIRST_STEP * (_LAST_STEP / _FIRST_STEP) ** progress * gap / self._length
        takings, loads = np.zeros((2, len(self._sailed)))
        steps = np.float32(step), np.float32(1 - weight)
        length = move_prices(
            table.services, self._parties, ports, self._sailed, *steps, self._improved, takings
        )
        length += self._tolls.move(step, self._improved) + self._dues.move(step, self._improved)
        tolls, dues = self._tolls.now, self._dues.now
        value = self._constant + route_parties(
            table.services,
            self._parties,
            ports,
            tolls,
            self._no_prices,
            self._ahead,
            self._choice,
            weight,
            loads,
        )
        costs, sailed, seats, alongside = self._route_vessels(takings, tolls, dues)
        sailed[table.kept], seats[table.kept] = 1, self._kept_room
        value += costs.sum() - takings[table.kept].sum() - tolls[table.kept] @ self._kept_room
        value -= float((dues * self._berths).sum())
        self._sailed += np.float32(weight) * (sailed - self._sailed)
        self._sailed[self._sailed < 1e-9] = 0
        self._tolls.observe(loads - seats, weight)
        self._dues.observe(alongside - self._berths, weight)
        self._length = length if length > 1e-9 else float(loads.sum()) or 1.0
        self._improved, self.rounds = bool(value > self.bound), self.rounds + 1
        if self._improved:
            self.bound, self._best = float(value), (takings, tolls, dues)
        self._boldness = min(30.0, max(0.1, self._boldness * (_BOLDER if self._improved else _WARIER)))

    def _route_vessels(
        self, takings: np.ndarray, tolls: np.ndarray, dues: np.ndarray
    ) -> tuple[np.ndarray, ...]:
        chart, table = self.layout.chart, self._table
        found = (
            np.zeros(len(self._room)),
            np.zeros_like(self._sailed),
            np.zeros_like(tolls),
            np.zeros_like(dues),
        )
        prices = takings, tolls, self._room, dues.cumsum(axis=1) - dues
        route_vessels(chart, table.kinds, table.numbers, *prices, self._to_go, self._calls, *found)
        return found

    def forcing(self, number: int) -> Iterator[tuple[Arc, float]]:
        """Each crossing that a stretch can make, with a bound on the plans in which it does."""
        case, chart, table = self.layout.case, self.layout.chart, self._table
        takings, tolls, dues = self._best
        rest = self.bound - self._route_vessels(takings, tolls, dues)[0][number]
        stretch, rates, index = case.stretches[number], chart.stretches[number], case.waters.number
        earned, to_go = (takings + self._room[number] * tolls).tolist(), self._to_go[number].tolist()
        behind = np.full((stretch.closes + 1, len(index)), math.inf)
        behind[stretch.opens : None if stretch.free_start else stretch.opens + 1, rates.origin] = stretch.fee
        for step in range(stretch.opens, stretch.closes):
            behind[step + 1] = np.minimum(behind[step + 1], behind[step] + rates.duty_rate + dues[:, step])
            for (origin, end), at_sea in case.waters.boats[stretch.vessel].crossings.items():
                a, b, done = index[origin], index[end], step + at_sea + case.waters.dwell(end)
                service = table.numbers[step, table.kinds[rates.vessel, a, b]]
                if service >= 0 and done <= stretch.closes and to_go[done][b] < NO_LIMIT / 2:
                    cost = behind[step, a] + (done - step) * rates.duty_rate + at_sea * rates.sea_rate
                    cost += dues[b, step + at_sea : done].sum() - earned[service]
                    behind[done, b] = min(behind[done, b], cost)
                    if cost < math.inf:
                        arc = Arc(Node(origin, step), Node(end, step + at_sea), step + at_sea)
                        yield arc, rest + cost + to_go[done][b]


def raise_bound(layout: Layout, standings: Standings, context: Context, seconds: float) -> Relaxation:
    """Work on the bound for so long, not counting the time to compile."""
    relaxation = Relaxation(layout)
    relaxation.improve(standings.plan_cost, 0)
    began, progress, seconds = time.monotonic(), 0.0, max(1e-3, min(seconds, context.remaining()))
    standings.raise_bound(relaxation.bound)
    while progress < 1 and not context.should_stop():
        relaxation.improve(standings.plan_cost, progress)
        standings.raise_bound(relaxation.bound)
        progress = max((time.monotonic() - began) / seconds, relaxation.rounds / relaxation.enough)
    return relaxation
