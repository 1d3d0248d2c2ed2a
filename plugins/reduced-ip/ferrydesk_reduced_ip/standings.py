"""The best timetable and the best bound so far, which the threads share."""

import math
import threading
import time
from collections.abc import Sequence

from ferrydesk.api import Context, Sailing
from ferrydesk_reduced_ip.case import Case, Plan
from ferrydesk_reduced_ip.rules import faults
from ferrydesk_reduced_ip.sailings import sailings_of
from ferrydesk_reduced_ip.scoring import Score, score

_TOLERANCE = 1e-6
_SCORING_SHARE = 0.1
"""Of the time so far, the most that goes on exact scores before the last one."""
_LEAST_START_SECONDS = 2.0
"""For scoring the current timetable exactly, however short the run."""
_DOUBT = 0.006
"""The share by which the search may overestimate a plan's cost because boats fill up."""


class Standings:
    def __init__(self, case: Case, context: Context) -> None:
        self.case, self._context = case, context
        self._lock, self._began = threading.Lock(), time.monotonic()
        self._seen: set[Plan] = set()
        self._scoring_seconds = self._slowest_score = 0.0
        self._least_estimate = math.inf
        seconds = max(_LEAST_START_SECONDS, context.remaining() / 4)
        self.start = self._score(case.today, seconds) if case.today else None
        """The current timetable, as it stands."""
        self.start_faults = faults(case, self.start) if self.start else []
        self.best: Score | None = None
        if case.settings.start == "current" and self.start:
            barred = self.start_faults and faults(case, self.start, only_chosen=True)
            self.best = None if barred else self.start
        self.plan: Plan | None = None
        """The best that is on the time steps."""
        self.plan_cost = math.inf
        self._of_plan: Score
        self.bound = -math.inf
        """On every plan."""

    def _score(self, sailings: Sequence[Sailing], time_limit: float) -> Score:
        began = time.monotonic()
        found = score(self.case, sailings, time_limit)
        spent = time.monotonic() - began
        self._scoring_seconds += spent
        self._slowest_score = max(self._slowest_score, spent)
        return found

    def offer(self, plan: Plan, estimate: float = -math.inf) -> None:
        """Score a plan, unless the search's `estimate` of its cost shows that it is not the best."""
        with self._lock:
            if plan in self._seen or estimate > self._least_estimate * (1 + _DOUBT):
                return
            self._seen.add(plan)
            if estimate > -math.inf:
                self._least_estimate = min(self._least_estimate, estimate)
        spare = _SCORING_SHARE * (time.monotonic() - self._began + 5) > self._scoring_seconds
        if spare or estimate <= self._least_estimate:
            exactly = spare and not self._context.stop_requested()
            found = self._score(sailings_of(self.case, plan), self._context.remaining() / 3 if exactly else 0)
            self._enter(plan, found, found.objective if found.loading.exact else estimate)

    def offer_unchecked(self, plan: Plan) -> None:
        """Score a plan quickly, if it has a berth for every vessel."""
        if self.case.has_berths(plan):
            found = self._score(sailings_of(self.case, plan), 0)
            self._enter(plan, found, found.objective)

    def _enter(self, plan: Plan, found: Score, cost: float) -> None:
        cost = found.objective if cost == -math.inf else min(cost, found.objective)
        with self._lock:
            if cost < self.plan_cost or plan == self.plan:
                self._of_plan, self.plan, self.plan_cost = found, plan, cost
            best = self.best
            surer = best is not None and best is not self.start and found.loading.exact > best.loading.exact
            if best is None or found.objective < best.objective + (_TOLERANCE if surer else -_TOLERANCE):
                self.best = found

    def settle(self, time_limit: float) -> None:
        """Score the best plan exactly, if that is still to do."""
        if self.plan is not None and not self._of_plan.loading.exact and time_limit > 0:
            found = self._score(self._of_plan.sailings, time_limit)
            self._enter(self.plan, found, found.objective)

    def raise_bound(self, bound: float) -> None:
        with self._lock:
            self.bound = max(self.bound, bound)

    @property
    def runner_up(self) -> Score | None:
        """The best that keeps every rule, where the current timetable is cheaper by breaking some."""
        return (
            self._of_plan if self.best is self.start and self.start_faults and self.plan is not None else None
        )

    @property
    def reserve(self) -> float:
        """The seconds that the search leaves at the end, for its last plans to be scored."""
        return min(0.25 + 3 * self._slowest_score, (self._context.deadline - self._began) / 4)

    @property
    def gap(self) -> float | None:
        """Negative for a current timetable that beats every plan by keeping off the time steps."""
        best = self.best
        if best is None or not math.isfinite(self.bound):
            return None
        gap = (best.objective - self.bound) / max(1.0, abs(best.objective))
        return 0.0 if abs(gap) <= _TOLERANCE else gap

    @property
    def shown_bound(self) -> float | None:
        """The bound, if it holds for the best timetable too."""
        best, gap = self.best, self.gap
        if best is None or gap is None or gap < 0:
            return None
        return max(0.0, self.bound) if gap else best.objective

    @property
    def decided(self) -> bool:
        """Whether it is proven that no plan beats the best timetable, or that there is no plan."""
        return self.bound == math.inf or ((gap := self.gap) is not None and gap <= 0)
