"""A run: the search on every core, with the bound and the integer program taking turns on the last one."""

import math
import random
import threading
import time
from collections.abc import Callable
from dataclasses import replace
from functools import partial

from ferrydesk.api import Context, Project, Result
from ferrydesk_reduced_ip.arrays import Layout
from ferrydesk_reduced_ip.bound.volume import raise_bound
from ferrydesk_reduced_ip.case import read_case
from ferrydesk_reduced_ip.dispatch import dispatch
from ferrydesk_reduced_ip.program.neighbourhoods import Forcing, around, still_open
from ferrydesk_reduced_ip.program.solving import build, solve_program
from ferrydesk_reduced_ip.report import describe
from ferrydesk_reduced_ip.rules import clashes
from ferrydesk_reduced_ip.sailings import sketch_of_today
from ferrydesk_reduced_ip.search.breeding import Breeder, Pool
from ferrydesk_reduced_ip.settings import Settings
from ferrydesk_reduced_ip.standings import Standings

_UNLIMITED_SECONDS = 60.0
_MOST_THREADS = 8
_BOUND_SHARE = 0.4
"""Of one core's time."""
_PROOF_SHARE = 0.6
_POLISH_SHARE = 0.1
_MOST_CROSSINGS = 100_000
"""Beyond so many possible crossings, or the next so many planned ones, the integer program is of no use."""
_MOST_POLISHED = 300


class _Run:
    def __init__(self, standings: Standings, context: Context) -> None:
        self.standings, self.context, self.case = standings, context, standings.case
        self.layout, self.pool = Layout(self.case), Pool()
        self.under_way = threading.Event()
        self.began = time.monotonic()
        """When the search's code was ready."""

    def work(self, number: int, last: bool) -> None:
        context, standings = self.context, self.standings
        breeder = Breeder(self.layout, self.pool, f"{context.seed}/{number}", standings.offer)
        if number == 0:
            self.open(breeder)
        while not self.under_way.wait(0.05):
            if context.should_stop():
                return
        span = max(1e-3, context.deadline - self.began)
        spare = span if number else span / 2
        forcing, tried = self.bound(spare * _BOUND_SHARE) if last else [], False
        while not context.should_stop():
            progress = (time.monotonic() - self.began) / span
            if forcing and not tried and self.prove(forcing, spare * _PROOF_SHARE):
                tried = True
            elif forcing and progress > 1 - _POLISH_SHARE:
                self.polish(forcing)
                forcing = []
            else:
                breeder.breed(context.within(context.remaining() - standings.reserve), progress, span)

    def open(self, breeder: Breeder) -> None:
        """The first plans. Rough ones are offered at once, in case the search has yet to be compiled."""
        case = self.case
        plans = [plan for plan in (dispatch(case), case.least_sailing()) if plan is not None]
        for plan in plans:
            self.standings.offer_unchecked(plan)
        if case.settings.start == "current" and case.today:
            plans.insert(0, sketch_of_today(case))
        for plan in plans:
            breeder.mend(plan)
        self.began = time.monotonic()
        self.context.progress("Searching for a better timetable")
        breeder.sprint(plans[0], self.context)
        self.under_way.set()

    def bound(self, seconds: float) -> Forcing:
        """Raise the bound, and see what it says of each crossing if the integer program can use that."""
        case = self.case
        if self.context.should_stop():
            return []
        relaxation = raise_bound(self.layout, self.standings, self.context, seconds)
        boats = case.waters.boats
        size = sum((part.closes - part.opens) * len(boats[part.vessel].crossings) for part in case.stretches)
        if self.context.should_stop() or size > _MOST_CROSSINGS:
            return []
        return [dict(relaxation.forcing(number)) for number in range(len(case.stretches))]

    def prove(self, forcing: Forcing, seconds: float) -> bool:
        """Try to finish the proof by the integer program. False if too many crossings are still in doubt."""
        standings = self.standings
        plan, cost = standings.plan, standings.plan_cost
        if not (left := still_open(self.case, forcing, cost)):
            return False

        def on_bound(bound: float) -> None:
            standings.raise_bound(min(bound, cost))

        flows = build(self.case, *left)
        solution = solve_program(flows, self.context.within(seconds), plan, standings.offer, on_bound)
        if solution.status == "infeasible" and plan is None:
            on_bound(math.inf)
        elif solution.bound is not None:
            on_bound(solution.bound)
        return True

    def polish(self, forcing: Forcing) -> None:
        chance, standings = random.Random(self.context.seed), self.standings
        while (
            (plan := standings.plan)
            and sum(map(len, plan)) <= _MOST_POLISHED
            and not self.context.should_stop()
        ):
            flows = build(self.case, around(self.case, forcing, plan, chance), "tightened")
            solve_program(
                flows, self.context.within(max(1, self.context.remaining() / 2)), plan, standings.offer
            )


def _program_alone(standings: Standings, context: Context) -> None:
    """The paper's method: the whole program, starting from vessels that stay at home."""
    case = standings.case
    flows = build(case, None, "paper")
    solution = solve_program(flows, context, case.least_sailing(), standings.offer, standings.raise_bound)
    if solution.status == "infeasible" or solution.bound is not None:
        standings.raise_bound(math.inf if solution.bound is None else solution.bound)


def _watch(
    tasks: list[Callable[[], None]], standings: Standings, context: Context, over: threading.Event
) -> None:
    """Run each task in a thread, and report until they end or time is up.

    The threads are not waited for beyond that, because neither numba's compiler nor HiGHS stops at once.
    """
    errors: list[BaseException] = []

    def guarded(task: Callable[[], None]) -> None:
        try:
            task()
        except BaseException as error:
            errors.append(error)

    threads = [threading.Thread(target=guarded, args=(task,), daemon=True) for task in tasks]
    shown, due = None, 0.0
    try:
        for thread in threads:
            thread.start()
        while any(thread.is_alive() for thread in threads) and not errors and not standings.decided:
            if context.stop_requested() or context.remaining() <= standings.reserve:
                break
            if (now := time.monotonic()) >= due and (best := standings.best):
                if best is not shown:
                    context.report(describe(standings))
                context.progress(bound=standings.shown_bound)
                shown, due = best, now + max(0.5, 20 * (time.monotonic() - now))
            time.sleep(0.02)
    finally:
        over.set()
    patience = time.monotonic() + min(
        1.0 if context.stop_requested() else context.remaining(), standings.reserve
    )
    for thread in threads:
        thread.join(max(0.0, patience - time.monotonic()))
    if errors:
        raise errors[0]


def plan_day(project: Project, settings: Settings, context: Context) -> Result:
    if context.deadline == math.inf:
        context = context.within(_UNLIMITED_SECONDS)
    case = read_case(project, context.day, settings)
    if impossible := clashes(case):
        return Result(status="infeasible", summary=tuple(impossible))
    standings, over = Standings(case, context), threading.Event()
    if standings.best:
        context.report(describe(standings))
    working = replace(
        context,
        stop_requested=lambda: over.is_set() or standings.decided or context.remaining() <= standings.reserve,
    )
    if not case.stretches:
        standings.offer(())
        standings.raise_bound(standings.plan_cost)
    elif settings.method == "integer-program":
        _watch([partial(_program_alone, standings, working)], standings, context, over)
    else:
        run, count = _Run(standings, working), min(context.cores, _MOST_THREADS)
        _watch([partial(run.work, at, at == count - 1) for at in range(count)], standings, context, over)
    standings.settle(min(1.0, context.remaining()) if context.stop_requested() else context.remaining() + 0.5)
    return describe(standings, final=True)
