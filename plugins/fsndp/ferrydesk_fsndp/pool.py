"""The candidates: routes, each at every frequency that it can keep. One such combination is a column."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from ferrydesk.api import Context
from ferrydesk_fsndp.compiled import kernel
from ferrydesk_fsndp.routes import rotation_counts
from ferrydesk_fsndp.scoring import score_routes, workspace
from ferrydesk_fsndp.tables import Minimums, Worth

Network = tuple[int, ...]
"""Columns of a pool."""
Stop = Callable[[], bool]

_FOUR_PAIRS = (np.arange(256)[:, None] >> np.arange(0, 8, 2) & 3).astype(np.int16)
"""What each value of a byte of `Pool.served` says about its four pairs."""


class Limits(NamedTuple):
    fleet: int
    routes: int


@kernel
def _add_prices(table: np.ndarray, frequency: np.ndarray, served: np.ndarray, values: np.ndarray) -> None:
    for column in range(len(values)):
        choice, total = frequency[column], 0.0
        for byte in range(served.shape[1]):
            total += table[choice, byte, served[column, byte]]
        values[column] += total


@dataclass(frozen=True)
class Pool:
    worth: Worth
    minimums: Minimums
    distinct_cycles: bool
    complete: bool
    """Whether it holds every route that the rules allow. Only then can anything be proven."""
    routes: np.ndarray
    excess: np.ndarray
    """By route: excess passenger minutes."""
    copies: np.ndarray
    """By route: how often a network may use it. Its rotations are not listed one by one."""
    route: np.ndarray
    """By column, as are the rest."""
    frequency: np.ndarray
    """A position in `worth.frequencies`."""
    vessels: np.ndarray
    waiting_call: np.ndarray
    utility: np.ndarray
    served: np.ndarray

    def __len__(self) -> int:
        return len(self.utility)

    def cover(self, columns: np.ndarray) -> np.ndarray:
        """What each column gives each pair with a minimum, capped at that minimum."""
        required = self.minimums.required
        times = _FOUR_PAIRS[self.served[columns]].reshape(len(columns), 4 * self.served.shape[1])
        times *= self.minimums.units[self.frequency[columns], None]
        return np.minimum(times[:, : len(required)], required)

    def priced(self, prices: np.ndarray, wanted: np.ndarray) -> np.ndarray:
        """Each column's utility, plus each pair's price for each unit of `wanted` that it gives."""
        shape = (self.served.shape[1], 1, 4)
        padding = (0, 4 * shape[0] - len(prices))
        given = self.minimums.units[:, None, None, None] * _FOUR_PAIRS
        table = np.minimum(given, np.pad(wanted, padding).reshape(shape)) * np.pad(prices, padding).reshape(
            shape
        )
        values = self.utility.copy()
        _add_prices(table.sum(axis=3), self.frequency, self.served, values)
        return values

    @cached_property
    def _by_vessels(self) -> dict[int, np.ndarray]:
        return {
            int(size): np.flatnonzero(self.vessels == size)
            for size in np.flatnonzero(np.bincount(self.vessels))
        }

    def best_by_vessels(self, values: np.ndarray, fleet: int, count: int) -> list[np.ndarray]:
        """For each number of vessels up to the fleet, the columns with the highest values, highest first."""
        return [own[best_of(values[own], count)] for size, own in self._by_vessels.items() if size <= fleet]

    def leaders(self, limits: Limits) -> np.ndarray:
        """The best few routes for each number of vessels.

        Without minimums they hold a best network: any other column could give way to an unused one of these.
        """
        found = [np.empty(0, np.int64)]
        for best in self.best_by_vessels(
            self.utility, limits.fleet, limits.routes * len(self.worth.frequencies)
        ):
            firsts = np.sort(np.unique(self.route[best], return_index=True)[1])
            found.append(best[firsts[: limits.routes]])
        columns = np.concatenate(found)
        return columns[self.utility[columns] > 0]

    def score(self, network: Network) -> float:
        return float(self.utility[list(network)].sum())

    def fleet_of(self, network: Network) -> int:
        return int(self.vessels[list(network)].sum())

    def shortfall(self, network: Network) -> np.ndarray:
        given = self.cover(np.array(network, np.int64)).sum(axis=0)
        return np.maximum(0, self.minimums.required - given).astype(np.int16)

    def allows(self, network: Network, limits: Limits) -> bool:
        routes, uses = np.unique(self.route[list(network)], return_counts=True)
        return bool(
            len(network) <= limits.routes
            and self.fleet_of(network) <= limits.fleet
            and (uses <= self.copies[routes]).all()
            and not self.shortfall(network).any()
        )

    def _score(self, routes: np.ndarray, first: int) -> "Pool":
        rows = len(routes) * len(self.worth.frequencies)
        facts, utility, excess = np.empty((4, rows), np.int32), np.empty(rows), np.zeros(len(routes))
        served = np.zeros((rows, self.served.shape[1]), np.uint8)
        room = workspace(len(self.worth.dwell), routes.shape[1])
        rows = score_routes(self.worth, self.minimums, routes, room, facts, utility, served, excess)
        return replace(
            self,
            routes=routes,
            excess=excess,
            copies=np.ones(len(routes), np.int64) if self.distinct_cycles else rotation_counts(routes),
            route=facts[0, :rows] + np.int32(first),
            frequency=facts[1, :rows].astype(np.int16),
            vessels=facts[2, :rows].copy(),
            waiting_call=facts[3, :rows].astype(np.int16),
            utility=utility[:rows].copy(),
            served=served[:rows].copy(),
        )

    def extended(self, routes: np.ndarray, context: Context) -> "Pool":
        """With these routes scored and appended, on all cores. Columns keep their numbers.

        If the run is stopped, the pool has the routes scored so far and is not complete.
        """
        batch = max(200, 4_000_000 // routes.shape[1] ** 2)

        def score(start: int) -> "Pool | None":
            if start and context.should_stop():
                return None
            return self._score(routes[start : start + batch], len(self.routes) + start)

        with ThreadPoolExecutor(context.cores) as threads:
            scored = [*threads.map(score, range(0, len(routes), batch)), None]
        parts = [self, *scored[: scored.index(None)]]
        names = (
            "routes",
            "excess",
            "copies",
            "route",
            "frequency",
            "vessels",
            "waiting_call",
            "utility",
            "served",
        )
        joined: dict[str, Any] = {
            name: np.concatenate([getattr(part, name) for part in parts]) for name in names
        }
        return replace(self, complete=self.complete and len(parts) == len(scored), **joined)


def empty_pool(
    worth: Worth, minimums: Minimums, width: int, *, distinct_cycles: bool, complete: bool
) -> Pool:
    return Pool(
        worth,
        minimums,
        distinct_cycles,
        complete,
        routes=np.empty((0, width), np.int16),
        excess=np.empty(0),
        copies=np.empty(0, np.int64),
        route=np.empty(0, np.int32),
        frequency=np.empty(0, np.int16),
        vessels=np.empty(0, np.int32),
        waiting_call=np.empty(0, np.int16),
        utility=np.empty(0),
        served=np.empty((0, (len(minimums.required) + 3) // 4), np.uint8),
    )


def shortlisted(pool: Pool, keep: int) -> np.ndarray:
    """The route heuristic: of routes with the same calls, the `keep` with the least excess time."""
    calls = np.sort(pool.routes, axis=1)
    order = np.lexsort((pool.excess, *calls.T))
    starts = np.flatnonzero(np.r_[True, (calls[order[1:]] != calls[order[:-1]]).any(axis=1)])
    place = np.arange(len(order)) - np.repeat(starts, np.diff(np.r_[starts, len(order)]))
    return pool.routes[np.sort(order[place < keep])]


def best_of(values: np.ndarray, count: int) -> np.ndarray:
    """The positions of the `count` highest finite values, highest first."""
    if count < len(values) // 50:
        # A sample gives a threshold that few values pass, which spares partitioning them all.
        passing = np.flatnonzero(values >= np.partition(values[::16], -count)[-count])
    else:
        passing = np.arange(len(values))
    if count < len(passing):
        passing = np.sort(passing[np.argpartition(-values[passing], count)[:count]])
    best = passing[np.argsort(-values[passing], kind="stable")]
    return best[np.isfinite(values[best])]
