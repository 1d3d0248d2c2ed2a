"""From the linear relaxation to whole boats, by rounding one figure at a time and solving again.

The order matters. Fleet sizes go first, then the number of trips in each period from morning to night,
and only then the exact departure times, of which many are equally good.
"""

import math
import time
from collections.abc import Callable

import numpy as np

from ferrydesk.api.mip import Relaxation
from ferrydesk_alliance.case import Trip
from ferrydesk_alliance.program import Program

_WHOLE = 1e-5
_NEGLIGIBLE = 5e-5
"""A loss, as a share of the profit, that is not worth trying the other rounding for."""


class _Stopped(Exception):
    pass


class Dive:
    def __init__(self, program: Program, should_stop: Callable[[], bool], seed: int) -> None:
        self._program = program
        self._trips = sorted(program.free, key=lambda trip: trip.start)
        totals = [*program.in_use.values(), *program.trip_counts()]
        variables = [*totals, *(program.free[trip] for trip in self._trips)]
        self._lp = Relaxation(program.problem, should_stop, seed)
        self._totals = len(totals)
        self._columns = self._lp.columns(variables)
        self._widest = [(variable.lowBound, variable.upBound) for variable in variables]
        self._bounds = list(self._widest)
        self._value = math.inf

    def relax(self, time_limit: float) -> float | None:
        """The relaxation's optimum, as `Relaxation.solve` gives it. Call this first."""
        value = self._lp.solve(time_limit)
        self._value = -math.inf if value is None else value
        return value

    def run(self, seconds: float, cutoff: Callable[[], float] = lambda: -math.inf) -> frozenset[Trip] | None:
        """All the trips of a timetable, or None if stopped, stuck or down to `cutoff`.

        It takes less care whenever it falls behind a pace that would finish in `seconds`.
        """
        began, first, batch = time.monotonic(), 0, 1
        try:
            while self._value > cutoff():
                values = self._lp.values()[self._columns]
                broken = first + np.flatnonzero(np.abs(values - values.round())[first:] > _WHOLE)
                if not len(broken):
                    chosen = {
                        trip for trip, y in zip(self._trips, values[self._totals :], strict=True) if y > 0.5
                    }
                    return frozenset(chosen | (self._program.sails.keys() - self._program.free.keys()))
                behind = (time.monotonic() - began) / max(seconds, 1e-3) - self._progress(int(broken[0]))
                batch = min(2 * batch, 1 + int(behind * 20)) if behind > 0.1 else 1
                if batch > 1 and self._round_many([(int(k), values[k]) for k in broken[:batch]]):
                    continue
                batch = 1
                if not self._round(int(broken[0]), values[broken[0]], careful=behind < 0.1):
                    if first:
                        return None
                    first = self._release_totals()
        except _Stopped:
            pass
        return None

    def _progress(self, position: int) -> float:
        if position < self._totals:
            return 0.8 * position / self._totals
        return 0.8 + 0.2 * (position - self._totals) / len(self._trips)

    def _set(self, position: int, bounds: tuple[float, float]) -> None:
        self._bounds[position] = bounds
        self._lp.restrict(int(self._columns[position]), *bounds)

    def _solve(self) -> float:
        value = self._lp.solve()
        if value is None:
            raise _Stopped
        self._value = value
        return value

    def _roundings(self, position: int, value: float) -> list[tuple[float, float]]:
        """Down and up, the likelier first. A departure time goes up first, which settles the most."""
        low, high = self._bounds[position]
        both = [(low, math.floor(value)), (math.ceil(value), high)]
        return both[::-1] if value % 1 > 0.5 or position >= self._totals else both

    def _round(self, position: int, value: float, *, careful: bool) -> bool:
        """Round one figure the better way. False if neither way has a solution."""
        before = self._value
        likely, other = self._roundings(position, value)
        self._set(position, likely)
        first = self._solve()
        if first > (before - _NEGLIGIBLE * abs(before) if careful else -math.inf):
            return True
        basis = self._lp.save()
        self._set(position, other)
        if self._solve() < first:
            self._set(position, likely)
            self._lp.restore(basis)
            self._solve()
        return self._value > -math.inf

    def _round_many(self, figures: list[tuple[int, float]]) -> bool:
        """Round the first figure and those nearly whole. False, and undone, if that has no solution."""
        figures = [figures[0], *((k, value) for k, value in figures[1:] if not 0.3 < value % 1 < 0.7)]
        figures = [figures[0], *((k, value) for k, value in figures[1:] if k < self._totals or value > 0.5)]
        before = {position: self._bounds[position] for position, _ in figures}
        for position, value in figures:
            self._set(position, self._roundings(position, value)[0])
        if self._solve() > -math.inf:
            return True
        for position, bounds in before.items():
            self._set(position, bounds)
        return False

    def _release_totals(self) -> int:
        """At a dead end, let fleet sizes and counts go and round departure times alone."""
        for position in range(self._totals):
            self._set(position, self._widest[position])
        self._solve()
        return self._totals
