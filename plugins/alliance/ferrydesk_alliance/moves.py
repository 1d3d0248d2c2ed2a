"""The ways to a new plan. Each builds a program, solves it and reads it back."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from typing import Any

import pulp

from ferrydesk.api import Context
from ferrydesk.api.mip import Solution, solve
from ferrydesk_alliance.boat_rows import leaving_together
from ferrydesk_alliance.case import Minimum, Trip
from ferrydesk_alliance.departures import Departures
from ferrydesk_alliance.dive import Dive
from ferrydesk_alliance.market import Group, Market
from ferrydesk_alliance.plan import Plan
from ferrydesk_alliance.program import Program
from ferrydesk_alliance.windows import concerned

_WINDOW_OPTIONS = {
    "mip_allow_restart": False,
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_pscost_minreliable": 0,
}
"""A window starts from a good solution and has a second or two: HiGHS should spend them branching."""
_WINDOW_GAP = 3e-5
_NEAR_STEPS = 2
_SAME_PERIOD = 20
"""What it is worth to keep a trip within its period, next to 1 for keeping its exact time."""


@dataclass(frozen=True)
class Opening:
    """The answer to whether the boats can keep the pins and minimum trips at all."""

    trips: frozenset[Trip] | None
    proven: bool
    missing: dict[Minimum, int]


def full_program(
    base: Plan,
    free: Collection[Trip],
    groups: Collection[Group] | None = None,
    *,
    operators: Collection[str] = (),
    by_period: bool = False,
    firm_targets: bool = False,
) -> Program:
    program = Program(
        base, free, base.market.groups.values() if groups is None else groups, by_period=by_period
    )
    program.add_boats(operators)
    program.maximise_profit(firm_targets=firm_targets)
    return program


def solve_in(program: Program, context: Context, **more: Any) -> Solution:
    return solve(
        program.problem,
        time_limit=context.remaining(),
        should_stop=context.should_stop,
        seed=context.seed,
        **more,
    )


def find_opening(market: Market, context: Context) -> Opening:
    """Few trips that keep the pins and miss the fewest minimum trips, with no thought for passengers."""
    case = market.case
    if not case.minima and not any(trip.given for trip in case.trips):
        return Opening(frozenset(), True, {})
    program = Program(Plan(market), case.trips, ())
    excused = program.add_boats(excuse_minima=True)
    # All trips together weigh less than the gap, and the gap less than one missing trip.
    trips = pulp.lpSum(program.free.values()) / (4 * len(case.trips) + 1)
    program.problem.setObjective(-pulp.lpSum(excused.values()) - trips)
    solution = solve_in(program, context, options={"mip_abs_gap": 0.5})
    proven = solution.status in ("optimal", "infeasible")
    if solution.objective is None:
        return Opening(None, proven, {})
    missing = {minimum: number for minimum, short in excused.items() if (number := round(solution[short]))}
    return Opening(None if missing else program.read(solution).trips, proven, missing)


def load(market: Market, trips: Collection[Trip]) -> Plan:
    """The best use that passengers can be put to on these trips. It is a small linear program."""
    program = Program(Plan(market, frozenset(trips)), (), market.groups.values())
    program.book_kept_boats()
    program.maximise_profit()
    return program.read(solve(program.problem))


def exchange(plan: Plan, removed: Collection[Trip], added: Collection[Trip], context: Context) -> Plan | None:
    """The plan with other trips, if the boats can sail it."""
    groups = concerned(plan, [*removed, *added])
    base = Plan(plan.market, plan.trips.difference(removed).union(added), plan.journeys)
    return _answer(full_program(base, (), groups), context)


def replan(plan: Plan, window: Sequence[Trip], context: Context) -> Plan | None:
    """Solve a window as an integer program, starting from the plan."""
    program = full_program(plan, window, concerned(plan, window))
    return _answer(
        program, context, start=program.start(plan.trips), gap=_WINDOW_GAP, options=_WINDOW_OPTIONS
    )


def redive(plan: Plan, window: Sequence[Trip], context: Context, seconds: float) -> Plan | None:
    """Round a long window's relaxation afresh, and give up once it can no longer beat the plan."""
    dive = Dive(full_program(plan, window, concerned(plan, window)), context.should_stop, context.seed)
    dive.relax(context.remaining())
    trips = dive.run(seconds, cutoff=lambda: plan.merit)
    return None if trips is None else exchange(plan, plan.trips - trips, trips - plan.trips, context)


def adopt(market: Market, narrower: Plan, context: Context) -> Plan | None:
    """A narrower mode's timetable under this one."""
    clashes = (
        rivals for rivals in leaving_together(market, narrower.trips) if not all(t.given for t in rivals)
    )
    trips = _moved_apart(market, narrower, context) if any(clashes) else narrower.trips
    return None if trips is None else load(market, trips)


def _moved_apart(market: Market, narrower: Plan, context: Context) -> frozenset[Trip] | None:
    """Trips on which no allies leave together, found without passengers and so quickly.

    With no more boats than before, it keeps each period's number of trips, and then the very same trips.
    """
    case, step = market.case, market.case.grid.step
    near = {
        (trip.fleet, trip.calls[0].port, trip.calls[-1].port, trip.start + shift * step)
        for trip in narrower.trips
        for shift in range(-_NEAR_STEPS, _NEAR_STEPS + 1)
    }
    free = [t for t in case.trips if (t.fleet, t.calls[0].port, t.calls[-1].port, t.start) in near]
    program = Program(Plan(market), free, ())
    program.add_boats()
    for fleet, boats in program.in_use.items():
        boats.upBound = narrower.boats[fleet]
    worth = [(int(trip in narrower.trips) - _SAME_PERIOD / 2) * y for trip, y in program.free.items()]
    for period in Departures(market, free, by_period=True):
        matched = program.variable(0, sum(hop.trip in narrower.trips for hop in period.hops))
        program.require(matched <= pulp.lpSum(program.free[hop.trip] for hop in period.hops))
        worth.append(_SAME_PERIOD * matched)
    program.problem.setObjective(pulp.lpSum(worth))
    dive = Dive(program, context.should_stop, context.seed)
    dive.relax(context.remaining())
    return dive.run(context.remaining() / 4)


def _answer(program: Program, context: Context, **more: Any) -> Plan | None:
    solution = solve_in(program, context, **more)
    return None if solution.objective is None else program.read(solution)
