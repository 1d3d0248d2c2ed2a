"""One run: the modes that it needs, narrowest first, each with its part of the time."""

import math
import threading
import time
from collections.abc import Mapping
from copy import copy

from ferrydesk.api import Context, InputError, Project, Result
from ferrydesk_alliance import moves
from ferrydesk_alliance.case import Case, read_case
from ferrydesk_alliance.market import by_ally, open_market
from ferrydesk_alliance.plan import Plan
from ferrydesk_alliance.report import describe
from ferrydesk_alliance.search import Outcome, Search
from ferrydesk_alliance.settings import MODES, Mode, Settings

_NARROWER: dict[Mode, tuple[Mode, ...]] = {
    "individual": (),
    "parallel": ("individual",),
    "complementary": ("individual",),
    "mixed": ("parallel", "complementary", "individual"),
}
_COMPARED: dict[Mode, float] = {"individual": 1.0, "parallel": 1.3, "complementary": 1.0, "mixed": 1.5}
"""Shares of the time."""
_BASELINE, _BASELINE_FOR_TARGETS = 0.12, 0.4
"""Time for sailing alone, next to 1 for the alliance that was asked for."""
_COLD_TRIPS_A_SECOND = 500
"""The pace at which a first timetable is found. In a short run that comes before sharing out the time."""
_REPORT_SECONDS = 3.0
_FINISHING = 0.02
"""The share of the time that is kept for placing the passengers and writing the result."""


def run(project: Project, settings: Settings, context: Context) -> Result:
    case = read_case(project, settings, context.day)
    by_ally(case, settings.targets, "Profit targets")
    by_ally(case, settings.target_percent, "Targets over sailing alone")
    outcomes = _score(case) if settings.score else _plan(case, context)
    return describe(case, _shown(outcomes))


def _shown(outcomes: Mapping[Mode, Outcome]) -> dict[Mode, Outcome]:
    """A snapshot. The empty timetable that a search starts from is no answer, unless it is proven to be."""
    shown = {mode: copy(outcome) for mode, outcome in outcomes.items()}
    for outcome in shown.values():
        if outcome.plan and not outcome.plan.trips and not outcome.optimal and outcome.limit > -math.inf:
            outcome.plan = None
    return shown


def _times(settings: Settings) -> dict[Mode, float]:
    if settings.mode == "compare":
        return dict(_COMPARED)
    return {"individual": _BASELINE_FOR_TARGETS if settings.target_percent else _BASELINE, settings.mode: 1.0}


def _targets(case: Case, mode: Mode, outcomes: Mapping[Mode, Outcome]) -> dict[str, float]:
    """Sailing alone has none where it is the yardstick."""
    if mode == "individual" and case.settings.mode != mode:
        return {}
    targets = dict(case.settings.targets)
    if (alone := outcomes.get("individual")) and alone.plan:
        for operator, percent in case.settings.target_percent:
            profit = alone.plan.accounts[operator].profit
            wanted = profit + abs(profit) * percent / 100
            targets[operator] = max(wanted, targets.get(operator, wanted))
    return targets


def _score(case: Case) -> dict[Mode, Outcome]:
    if not case.trips:
        raise InputError("There is nothing to score: the current timetable has no sailings that day.")
    outcomes: dict[Mode, Outcome] = {}
    for mode in _times(case.settings):
        market = open_market(case, mode)
        plan = moves.load(market, case.trips)
        # Targets are checked, but do not steer who travels.
        market = open_market(case, mode, _targets(case, mode, outcomes))
        outcomes[mode] = Outcome(market, Plan(market, plan.trips, plan.journeys))
    return outcomes


def _plan(case: Case, context: Context) -> dict[Mode, Outcome]:
    if not case.trips:
        raise InputError("No vessel can finish a leg within the day. Check the legs' times and operators.")
    outcomes: dict[Mode, Outcome] = {}
    reported, reporting = 0.0, threading.Lock()

    def report() -> None:
        nonlocal reported
        with reporting:
            found = {mode: each for mode, each in _shown(outcomes).items() if each.plan}
            if found and time.monotonic() > reported + _REPORT_SECONDS:
                context.report(describe(case, found))
                reported = time.monotonic()

    times = _times(case.settings)
    searching = context.within((1 - _FINISHING) * context.remaining())
    for mode, part in list(times.items()):
        context.progress(f"Planning: {MODES[mode].lower()}")
        outcome = Outcome(open_market(case, mode, _targets(case, mode, outcomes)))
        narrower = [outcomes[other].plan for other in _NARROWER[mode] if other in outcomes]
        outcomes[mode] = outcome
        seconds = searching.remaining() * part / sum(times.values())
        if not narrower:
            seconds = max(seconds, min(0.85 * searching.remaining(), len(case.trips) / _COLD_TRIPS_A_SECOND))
        Search(outcome, searching.within(seconds), report).run([plan for plan in narrower if plan])
        del times[mode]
        if searching.should_stop() or (outcome.plan is None and mode == "individual"):
            break
    return outcomes
