"""Branch and bound that chooses whole columns, one for each level of the tree.

Each choice lowers what the pairs still need, and so the caps on what other columns give. That tightens
the bound far more than fixing a variable does, above all when routes or vessels are few.
"""

from collections.abc import Callable

import numpy as np

from ferrydesk_fsndp.pool import Limits, Network, Pool, Stop
from ferrydesk_fsndp.tighten import tighten

_ROUNDS = 60
_CELLS_PER_CALL = 1e9
"""Fewer rounds are made on very many columns, so that a stop is noticed."""


class _Stopped(Exception):
    pass


class Tree:
    """Looks among `columns` for networks that score more than `target()`, and hands them to `offer`."""

    def __init__(
        self,
        pool: Pool,
        columns: np.ndarray,
        target: Callable[[], float],
        offer: Callable[[Network], object],
        stop: Stop,
    ) -> None:
        self._pool, self._columns = pool, columns
        self._target, self._offer, self._stop = target, offer, stop
        self._utility, self._vessels, self._route = (
            pool.utility[columns],
            pool.vessels[columns],
            pool.route[columns],
        )
        self._copies, self._cover = pool.copies[self._route], pool.cover(columns)
        self.bound = np.inf
        """On the networks of these columns that have not been ruled out yet."""

    def search(self, limits: Limits, prices: np.ndarray) -> bool:
        """Whether it ran to the end."""
        fitting = np.flatnonzero(self._vessels <= limits.fleet)
        try:
            self._explore((), 0.0, fitting, self._pool.minimums.required, limits, prices)
        except _Stopped:
            return False
        return True

    def _explore(
        self,
        chosen: Network,
        score: float,
        open_: np.ndarray,
        missing: np.ndarray,
        left: Limits,
        prices: np.ndarray,
    ) -> None:
        if self._stop():
            raise _Stopped
        if score > self._target() and not missing.any():
            self._offer(tuple(sorted(self._columns[list(chosen)].tolist())))
        if left.routes == 1:
            open_ = open_[(self._cover[open_] >= missing).all(axis=1)]
        prices = prices * (missing > 0) * (left.routes > 1)
        core = (self._utility, self._vessels, self._copies, self._cover)
        pairs = np.flatnonzero(missing)
        totals = np.empty((left.routes + 1, left.fleet + 1))
        while len(open_) and left.routes:
            target = self._target() - score
            before = len(open_)
            rounds = min(_ROUNDS, 3 + int(_CELLS_PER_CALL / before / (1 + len(missing))))
            bound, open_, values = tighten(core, open_, missing, pairs, prices, totals, target, rounds)
            if not chosen:
                self.bound = min(self.bound, bound)
            if bound <= target:
                return
            if rounds < _ROUNDS and len(open_) < 0.9 * before:
                continue
            vessels, route = self._vessels[open_], self._route[open_]
            base = score - prices @ missing
            ceilings = base + values + totals[-2, left.fleet - vessels]
            alive = ceilings > self._target()
            branches = self._branches(open_, alive, missing, ceilings)
            if not len(branches):
                return
            for k in branches[: 1 + len(branches) // 4].tolist():
                if ceilings[k] > self._target():
                    column, spare = int(open_[k]), left.fleet - int(vessels[k])
                    rest = totals[max(0, left.routes - 2)].take(spare - vessels, mode="clip")
                    able = alive & (vessels <= spare) & (values + rest > self._target() - base - values[k])
                    if 1 + sum(self._route[other] == route[k] for other in chosen) >= self._copies[column]:
                        able &= route != route[k]
                    still = np.maximum(0, missing - self._cover[column])
                    total = score + self._utility[column]
                    self._explore(
                        (*chosen, column), total, open_[able], still, Limits(spare, left.routes - 1), prices
                    )
                alive[k] = False
            open_ = open_[alive]

    def _branches(
        self, open_: np.ndarray, alive: np.ndarray, missing: np.ndarray, ceilings: np.ndarray
    ) -> np.ndarray:
        """Positions of columns of which any better network has one: those that serve the scarcest pair."""
        found = np.flatnonzero(alive)
        if missing.any():
            serving = self._cover[open_[found]][:, missing > 0] > 0
            found = found[serving[:, serving.sum(axis=0).argmin()]]
        return found[np.argsort(-ceilings[found], kind="stable")]
