"""The best network in a pool for one fleet size, with what is proven about it."""

import math
import threading
from collections.abc import Iterator
from itertools import count

import numpy as np

from ferrydesk.api import Status
from ferrydesk.api.mip import solve
from ferrydesk_fsndp.exchange import exchange
from ferrydesk_fsndp.pool import Limits, Network, Pool, Stop, best_of
from ferrydesk_fsndp.program import Program
from ferrydesk_fsndp.relaxation import Prices, relax
from ferrydesk_fsndp.tree import Tree

_GAP = 1e-8
"""A network must be better by this share to count as better."""
_NOTHING = -1e-3
"""Below every score. A bound under it proves that there is no network."""
_FIRST_CORE = 1500
_FEW_COLUMNS = 120
"""Up to this many go to the integer program. The tree is quicker on more."""
_MOST_CELLS = 1.3e8
"""Columns times pairs that the tree may hold."""


class Design:
    """One thread may `improve` it while another tries to `prove` it."""

    def __init__(self, pool: Pool, limits: Limits, seed: int) -> None:
        self.limits, self._seed = limits, seed
        self.best: Network | None = None
        self.score = -math.inf
        self.nearest: Network = ()
        """Where the last search ended, allowed or not."""
        self.prices = Prices(np.zeros(len(pool.minimums.required)), {})
        self.relaxed = np.empty(0, np.int64)
        self._lock, self._searches = threading.Lock(), count()
        self.move_to(pool)

    def move_to(self, pool: Pool) -> None:
        """Go on in a pool that has the same columns and more."""
        self.pool, self.limit = pool, math.inf
        """No network of this pool scores more than the higher of `limit` and `score`."""
        self.offer(())

    @property
    def target(self) -> float:
        return _NOTHING if self.best is None else self.score * (1 + _GAP) + 1e-9

    @property
    def settled(self) -> bool:
        """Whether the pool is known to hold nothing better."""
        return self.limit <= self.target

    @property
    def status(self) -> Status:
        proven = self.settled and self.pool.complete
        if self.best is None:
            return "infeasible" if proven else "no-solution"
        return "optimal" if proven else "feasible"

    @property
    def too_small(self) -> bool:
        """Whether it is proven that no network with a route is allowed."""
        return not self.best and self.settled and self.pool.complete

    @property
    def bound(self) -> float | None:
        if not self.pool.complete or self.limit == math.inf or self.status == "infeasible":
            return None
        return self.score if self.settled else self.limit

    def offer(self, network: Network | None) -> None:
        """Keep the network if it is allowed and better."""
        with self._lock:
            better = network is not None and self.pool.score(network) > self.target
            if network is not None and better and self.pool.allows(network, self.limits):
                self.score, self.best = self.pool.score(network), network

    def learn_from(self, other: "Design") -> None:
        """Start from what is known about a similar problem on the same columns."""
        self.relaxed, self.nearest = other.relaxed, other.best or other.nearest
        self.offer(other.best)

    def price(self, stop: Stop) -> np.ndarray:
        """Solve the relaxation. Gives the most that a network with each column can score."""
        found = relax(self.pool, self.limits, self.relaxed, stop)
        self.prices, self.relaxed = found.prices, found.columns
        return self._ceilings()

    def _ceilings(self) -> np.ndarray:
        limit, ceilings = self.prices.ceilings(self.pool, self.limits)
        self._lower_limit(limit)
        return ceilings

    def _lower_limit(self, limit: float) -> None:
        with self._lock:
            self.limit = min(self.limit, limit)

    def begin(self, stop: Stop) -> None:
        """A good network and a bound, quickly. Without minimums it is the best."""
        if len(self.pool.minimums.required):
            ceilings = self.price(stop)
            if not self.settled:
                self.search(best_of(ceilings, _FIRST_CORE), 5000, stop)
        else:
            leaders = self.pool.leaders(self.limits)
            self.search(leaders, 50, stop)
            self._lower_limit(self._solve(leaders, stop))

    def search(self, columns: np.ndarray, steps: int, stop: Stop) -> None:
        turn = next(self._searches)
        start = (self.best or self.nearest) if turn % 2 == 0 else ()
        seed = self._seed * 1_000_003 + turn * 7919
        found, self.nearest = exchange(
            self.pool, columns, self.limits, start, self.prices.pairs, steps, seed, stop
        )
        self.offer(found)

    def improve(self, stop: Stop) -> None:
        """Search among fewer and more columns in turn, until stopped or settled."""
        ceilings = self._ceilings()
        ranked = best_of(ceilings, int(min(40 * _FIRST_CORE, 2e7 / (1 + len(self.prices.pairs)))))
        ceilings = ceilings[ranked]
        for turn in count():
            if self.settled or stop():
                return
            size = _FIRST_CORE * (2, 1, 6, 2, 16, 1, 40)[turn % 7]
            useful = ranked[:size][ceilings[:size] > self.target]
            self.search(useful, 2000 + 20_000_000 // size, lambda: self.settled or stop())

    def prove(self, stop: Stop) -> None:
        """Rule out every better network, from the highest scores down, so that the bound falls on the way.

        Only columns whose ceiling is above a score can be in a network above that score.
        """
        ceilings = self._ceilings()
        for floor in self._floors(ceilings):
            if self.settled or stop():
                return
            columns = np.flatnonzero(ceilings > max(floor, self.target))
            if len(columns) * len(self.prices.pairs) > _MOST_CELLS:
                return
            if len(columns) <= _FEW_COLUMNS:
                self._lower_limit(max(floor, self.target, self._solve(columns, stop)))
            else:
                self._branch(columns, floor, stop)

    def _floors(self, ceilings: np.ndarray) -> Iterator[float]:
        size = _FIRST_CORE
        while 2 * size < np.count_nonzero(ceilings > self.target):
            floor = float(ceilings[best_of(ceilings, size)[-1]])
            if floor < self.limit:
                yield floor
            size *= 3
        yield _NOTHING

    def _branch(self, columns: np.ndarray, floor: float, stop: Stop) -> None:
        tree = Tree(self.pool, columns, lambda: max(floor, self.target), self.offer, stop)
        finished = tree.search(self.limits, self.prices.pairs)
        self._lower_limit(max(floor, self.target, -math.inf if finished else tree.bound))

    def _solve(self, columns: np.ndarray, stop: Stop) -> float:
        """Solve the integer program on these columns. Gives a bound on their networks."""
        program = Program(self.pool, np.union1d(columns, np.array(self.best or (), np.int64)), self.limits)
        start = program.start(self.best) if self.best else None
        solution = solve(program.problem, should_stop=stop, start=start, gap=_GAP / 2, seed=self._seed)
        if solution.objective is not None:
            network = program.network(solution)
            self.offer(network)
            if solution.status == "optimal" and self.pool.allows(network, self.limits):
                return self.pool.score(network)
        if solution.status == "infeasible":
            return -math.inf
        return math.inf if solution.bound is None else solution.bound
