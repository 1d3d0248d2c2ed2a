"""Bounds from the linear relaxation, which is solved on a few columns while all the others are priced."""

from dataclasses import dataclass

import numpy as np

from ferrydesk.api.mip import solve
from ferrydesk_fsndp.compiled import kernel
from ferrydesk_fsndp.pool import Limits, Pool, Stop, best_of
from ferrydesk_fsndp.program import Program

_ENTERING = 60
_KEPT = 240


@dataclass(frozen=True)
class Prices:
    pairs: np.ndarray
    routes: dict[int, float]
    """Of using a route, where the relaxation would use it more often than it may."""
    vessel: float = 0.0

    def values(self, pool: Pool) -> np.ndarray:
        """Each column's utility with the minimums and the use of each route priced in."""
        values = pool.priced(self.pairs, pool.minimums.required)
        for route, price in self.routes.items():
            first, last = np.searchsorted(pool.route, np.array([route, route + 1], pool.route.dtype))
            values[first:last] -= price
        return values

    def constant(self, pool: Pool) -> float:
        rent = sum(price * pool.copies[route] for route, price in self.routes.items())
        return float(rent - self.pairs @ pool.minimums.required)

    def ceilings(self, pool: Pool, limits: Limits) -> tuple[float, np.ndarray]:
        """The most that any network can score, and any network with each column. True for any prices."""
        values = self.values(pool)
        best = _best_by_vessels(values, pool.vessels, limits.fleet)
        totals = packings(best, limits.routes)
        rest = np.r_[totals[-2, ::-1], -np.inf] + self.constant(pool)
        values += rest.take(pool.vessels, mode="clip")
        return float(totals[-1, -1]) + self.constant(pool), values


@kernel
def _best_by_vessels(values: np.ndarray, vessels: np.ndarray, fleet: int) -> np.ndarray:
    best = np.zeros(fleet + 1)
    for column in range(len(values)):
        if vessels[column] <= fleet and values[column] > best[vessels[column]]:
            best[vessels[column]] = values[column]
    return best


@kernel
def packings(best: np.ndarray, routes: int) -> np.ndarray:
    """The highest total of at most r routes with at most v vessels, if one with n vessels gives `best[n]`."""
    totals = np.zeros((routes + 1, len(best)))
    for r in range(1, routes + 1):
        for v in range(1, len(best)):
            for n in range(v + 1):
                totals[r, v] = max(totals[r, v], best[n] + totals[r - 1, v - n])
    return totals


@dataclass(frozen=True)
class Relaxation:
    prices: Prices
    columns: np.ndarray
    """Those that it ended with, from which a similar relaxation starts well."""


def relax(pool: Pool, limits: Limits, start: np.ndarray, stop: Stop) -> Relaxation:
    """Prices at the relaxation's optimum, or the last ones if stopped."""
    required = pool.minimums.required
    scale = max(1.0, float(pool.utility.max(initial=0)))
    too_many = np.flatnonzero(pool.vessels > limits.fleet)
    columns = start[pool.vessels[start] <= limits.fleet]
    prices, reached = Prices(np.zeros(len(required)), {}), -np.inf
    while not stop():
        program = Program(pool, columns, limits, shortfall_cost=scale * limits.routes)
        solution = solve(program.problem, relax=True, should_stop=stop, options={"presolve": "off"})
        if solution.status != "optimal" or solution.objective is None:
            break
        duals = solution.duals
        prices = Prices(
            np.array([max(0.0, -duals.get(f"pair{pair}", 0.0)) for pair in range(len(required))]),
            {r: p for r in set(pool.route[columns].tolist()) if (p := duals.get(f"route{r}", 0.0)) > 0},
            duals.get("fleet", 0.0),
        )
        gains = prices.values(pool)
        gains -= prices.vessel * pool.vessels
        gains[too_many] = -np.inf
        slot = duals.get("routes", 0.0)
        most = solution.objective + limits.routes * max(0.0, gains.max(initial=-np.inf) - slot)
        kept = columns
        if solution.objective > reached + 1e-7 * scale:  # dropping columns on a plateau could cycle
            used = np.array([column for column, _ in program.used(solution)], np.int64)
            kept, reached = np.union1d(columns[best_of(gains[columns], _KEPT)], used), solution.objective
        gains[columns] = -np.inf
        entering = _varied(pool, gains, slot + 1e-7 * scale)
        if not len(entering) or most < -1e-6 * scale:
            break
        columns = np.union1d(kept, entering)
    return Relaxation(prices, columns)


def _varied(pool: Pool, gains: np.ndarray, threshold: float) -> np.ndarray:
    """Columns that gain more than the threshold: the best few for each number of vessels."""
    best = best_of(gains, 40 * _ENTERING)
    best = best[gains[best] > threshold]
    sizes = np.unique(pool.vessels[best])
    share = max(3, _ENTERING // max(1, len(sizes)))
    return np.concatenate([best[:0], *(best[pool.vessels[best] == size][:share] for size in sizes)])
