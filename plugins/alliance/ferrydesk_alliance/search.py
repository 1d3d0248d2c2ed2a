"""The search for one mode's best plan and for a proven limit on its profit, on all cores at once."""

import dataclasses
import math
import random
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial

from ferrydesk.api import Context
from ferrydesk_alliance import moves
from ferrydesk_alliance.case import Minimum, Trip
from ferrydesk_alliance.dive import Dive
from ferrydesk_alliance.market import Market
from ferrydesk_alliance.plan import CENT, Plan
from ferrydesk_alliance.windows import concerned, regions, sweep

SMALL = 200
"""A case with no more trips than this is solved whole."""
_SWEEPS = ((450, 4, True), (120, 4, False), (150, 2, False), (120, 4, False), (150, 1, False))
"""Trips and legs in a window, and whether it is rounded afresh or solved."""
_DRAFT_LEGS = 5
_TRIPS_A_SECOND = 75
_GROWTH = 1.3
_DIVE_COST = 12
"""How many times as long as its relaxation a dive through the whole day takes, at the least."""
_RELAXATION_COST = 3
"""The same for the joint relaxation, next to the operators' own."""
_MOST_THREADS = 4


@dataclass
class Outcome:
    market: Market
    plan: Plan | None = None
    limit: float = math.inf
    """No plan that meets the targets earns more. Minus infinity where none can exist."""
    own_limits: dict[str, float] = field(default_factory=dict)
    """When sailing alone, the same for each operator."""
    missing: dict[Minimum, int] = field(default_factory=dict)
    """The minimum trips that the nearest timetable still lacks."""

    @property
    def acceptable(self) -> bool:
        return self.plan is not None and not self.plan.shortfalls

    @property
    def optimal(self) -> bool:
        return self.plan is not None and self.acceptable and self.plan.profit >= self.limit - CENT

    @property
    def bound(self) -> float | None:
        if self.plan is None or not self.acceptable or not math.isfinite(self.limit):
            return None
        return self.plan.profit if self.optimal else self.limit


def _rank(plan: Plan | None) -> tuple[bool, float]:
    return (False, -math.inf) if plan is None else (not plan.shortfalls, plan.merit)


class Search:
    def __init__(self, outcome: Outcome, context: Context, on_change: Callable[[], None]) -> None:
        self._outcome, self._market, self._case = outcome, outcome.market, outcome.market.case
        self._finished = False
        self._context = dataclasses.replace(
            context, stop_requested=lambda: self._finished or outcome.optimal or context.stop_requested()
        )
        self._user_stopped, self._on_change = context.stop_requested, on_change
        self._lock = threading.Lock()

    def run(self, narrower: Sequence[Plan]) -> None:
        """Fill in the outcome, starting from the plans of narrower modes."""
        self._open(narrower)
        if self._outcome.plan is None:
            return
        if len(self._case.trips) <= SMALL:
            self._solve_whole(self._share(0.8))
        agenda, turn = self._agenda(), threading.Lock()

        def work() -> None:
            try:
                while not self._context.should_stop():
                    with turn:
                        task = next(agenda)
                    task()
            finally:
                self._finished = True

        threads = min(self._context.cores, _MOST_THREADS)
        with ThreadPoolExecutor(threads) as pool:
            for worker in [pool.submit(work) for _ in range(threads)]:
                worker.result()
        if not self._outcome.optimal and not self._user_stopped():
            self._reload()

    def _share(self, part: float) -> Context:
        return self._context.within(part * self._context.remaining())

    def _open(self, narrower: Sequence[Plan]) -> None:
        for plan in sorted(narrower, key=lambda plan: -plan.profit):
            if plan.profit > _rank(self._outcome.plan)[1] or self._market.targets:
                self._offer(moves.adopt(self._market, plan, self._share(0.9)))
        if self._outcome.plan is None:
            opening = moves.find_opening(self._market, self._share(0.9))
            self._outcome.missing = opening.missing
            if opening.trips is not None:
                self._offer(moves.load(self._market, opening.trips))
            elif opening.proven:
                self._outcome.limit = -math.inf

    def _agenda(self) -> Iterator[Callable[[], None]]:
        """Windows grow whenever a round of sweeps finds nothing, until one would hold the whole day."""
        chance, scale, whole = random.Random(self._context.seed), 1.0, False
        first, *others = regions(self._case, _DRAFT_LEGS, chance)
        yield partial(self._draft, first, 1 + len(others))
        yield self._prove_and_dive
        for done, region in enumerate(others):
            yield partial(self._draft, region, 1 + len(others) - done)
        while True:
            before = _rank(self._outcome.plan)[1]
            for size, legs, afresh in _SWEEPS:
                for window in sweep(self._case, round(size * scale), legs, chance):
                    yield partial(self._improve, window, afresh)
                yield self._reload
            if _rank(self._outcome.plan)[1] < before + CENT:
                if SMALL * scale < len(self._case.trips) / 2:
                    scale *= _GROWTH
                elif not whole:
                    whole = True
                    yield partial(self._solve_whole, self._context)

    def _draft(self, region: Sequence[Trip], parts: int) -> None:
        """A region's whole day, from the relaxation that ignores exact connections."""
        base = self._outcome.plan
        assert base is not None
        program = moves.full_program(base, region, concerned(base, region), by_period=True)
        dive = Dive(program, self._context.should_stop, self._context.seed)
        limit = dive.relax(self._context.remaining())
        if len(region) == len(self._case.trips):
            self._prove(limit)
        if (trips := dive.run(0.35 * self._context.remaining() / parts)) is not None:
            self._merge(base, moves.exchange(base, base.trips - trips, trips - base.trips, self._context))

    def _prove_and_dive(self) -> None:
        """The model's own relaxation gives the limit and, given time, a second timetable."""
        began = time.monotonic()
        if self._market.mode == "individual":
            self._limit_each_operator()
        if self._context.should_stop() or not self._has_time(_RELAXATION_COST, began):
            return
        began = time.monotonic()
        program = moves.full_program(Plan(self._market), self._case.trips, firm_targets=True)
        dive = Dive(program, self._context.should_stop, self._context.seed)
        self._prove(dive.relax(0.7 * self._context.remaining()))
        if self._has_time(_DIVE_COST, began):
            trips = dive.run(0.5 * self._context.remaining(), cutoff=lambda: _rank(self._outcome.plan)[1])
            if trips is not None:
                self._offer(moves.load(self._market, trips))

    def _has_time(self, cost: float, since: float) -> bool:
        """Whether half of what is left is `cost` times as long as the time since a moment."""
        return 0.5 * self._context.remaining() > cost * (time.monotonic() - since)

    def _limit_each_operator(self) -> None:
        """What each could earn alone with all the berths to itself."""
        limits = {}
        for operator in self._case.operators:
            trips = [trip for trip in self._case.trips if trip.operator == operator]
            groups = [group for group in self._market.groups.values() if group.owner == operator]
            alone = Plan(dataclasses.replace(self._market, targets={}))
            program = moves.full_program(alone, trips, groups, operators=[operator])
            if len(trips) <= SMALL:
                limit = moves.solve_in(program, self._share(0.2)).bound
            else:
                limit = Dive(program, self._context.should_stop, self._context.seed).relax(
                    self._context.remaining()
                )
            if limit is None:
                return
            limits[operator] = limit
        self._outcome.own_limits = limits
        self._prove(sum(limits.values()))

    def _solve_whole(self, context: Context) -> None:
        """Branch and bound on the whole day: to meet the targets or, failing that, to come nearest."""
        for firm in (True, False):
            plan = self._outcome.plan
            program = moves.full_program(Plan(self._market), self._case.trips, firm_targets=firm)
            solution = moves.solve_in(
                program, context, start=program.start(plan.trips if plan else ()), gap=0
            )
            if solution.objective is not None:
                self._offer(program.read(solution))
            self._prove(-math.inf if solution.status == "infeasible" else solution.bound)
            if solution.status != "infeasible":
                self._finished |= solution.status == "optimal"
                return

    def _improve(self, window: Sequence[Trip], afresh: bool) -> None:
        base, seconds = self._outcome.plan, 0.5 + len(window) / _TRIPS_A_SECOND
        assert base is not None
        if afresh:
            found = moves.redive(base, window, self._context.within(3 * seconds), seconds)
        else:
            found = moves.replan(base, window, self._context.within(seconds))
        self._merge(base, found)

    def _reload(self) -> None:
        """A window leaves the passengers around it where they are. Place them all afresh."""
        if plan := self._outcome.plan:
            self._offer(moves.load(self._market, plan.trips))

    def _merge(self, base: Plan, found: Plan | None) -> None:
        if found is None:
            return
        latest = self._outcome.plan
        if latest is not None and latest is not base and found.merit > base.merit + CENT:
            # Another thread has moved on meanwhile, nearly always in another window: keep both changes.
            self._offer(
                moves.exchange(latest, base.trips - found.trips, found.trips - base.trips, self._context)
            )
        self._offer(found)

    def _offer(self, plan: Plan | None) -> None:
        rank = _rank(plan)
        with self._lock:
            if rank <= _rank(self._outcome.plan):
                return
            self._outcome.plan = plan
        self._on_change()

    def _prove(self, limit: float | None) -> None:
        with self._lock:
            if limit is None or limit >= self._outcome.limit:
                return
            self._outcome.limit = limit
        self._on_change()
