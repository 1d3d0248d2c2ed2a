"""The answer in sentences."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator

from ferrydesk.api import format_time, listed
from ferrydesk_alliance.boat_rows import leaving_together
from ferrydesk_alliance.case import Case, Minimum
from ferrydesk_alliance.gains import Outcomes, gain
from ferrydesk_alliance.plan import Plan
from ferrydesk_alliance.search import Outcome
from ferrydesk_alliance.settings import MODES, Mode


def sentences(case: Case, outcomes: Outcomes, chosen: Mode) -> Iterator[str]:
    plan = outcomes[chosen].plan
    if plan and (outcomes[chosen].acceptable or case.settings.score):
        yield from _answer(case, outcomes, chosen, plan)
    for outcome in outcomes.values():
        yield from _unmet(case, outcome)
    if plan and case.settings.score:
        yield from _broken_rules(case, plan)
    wanted = MODES if case.settings.mode == "compare" else [case.settings.mode]
    if plan and (skipped := [MODES[mode].lower() for mode in wanted if mode not in outcomes]):
        yield f"The run ended before it reached: {', '.join(skipped)}."
    yield from _left_out(case, outcomes)


def _under(mode: Mode) -> str:
    return "sailing alone" if mode == "individual" else f"in a {MODES[mode].lower()}"


def _answer(case: Case, outcomes: Outcomes, mode: Mode, plan: Plan) -> Iterator[str]:
    change = gain(outcomes, mode)
    if case.settings.score:
        name = case.project.timetable.name
        yield f"With “{name}” the operators earn {plan.profit:,.0f} a day {_under(mode)}."
    elif sum(bool(each.plan) or each.limit == -math.inf for each in outcomes.values()) == len(MODES):
        yield f"The operators earn most {_under(mode)}: {plan.profit:,.0f} a day together."
    else:
        yield f"The operators together earn {plan.profit:,.0f} a day {_under(mode)}."
    if change is not None:
        each = [f"{case.project.operator[key].label} {gain(outcomes, mode, key)}" for key in case.operators]
        yield f"Gain over sailing alone: {change}. By operator: {'; '.join(each)}."
    losers = [key for key in case.operators if (own := gain(outcomes, mode, key)) and round(own.amount) < 0]
    if losers and not plan.market.targets and not case.settings.score:
        yield (
            f"Worse off than alone: {_some(case.project.operator[key].label for key in losers)}. A target "
            "of 0% over sailing alone asks for a timetable that avoids this."
        )
    bound = outcomes[mode].bound
    if outcomes[mode].optimal:
        yield "No timetable of this kind earns more."
    elif bound is not None:
        yield f"A better timetable of this kind could add {bound - plan.profit:,.0f} at most."
    elif not case.settings.score:
        yield "The time ran out before it was known how much a better timetable could add."
    if not plan.trips and outcomes[mode].optimal:
        yield "No sailing pays for itself at these fares and costs."


def _unmet(case: Case, outcome: Outcome) -> Iterator[str]:
    under, proven = _under(outcome.market.mode), outcome.limit == -math.inf
    if outcome.plan is None:
        if outcome.missing:
            verdict = "cannot all be sailed" if proven else "were not all fitted in within the time"
            yield f"The minimum trips {verdict} {under}. The nearest lacks {_lacking(case, outcome.missing)}."
        elif proven:
            yield (
                f"The pinned sailings cannot all be kept {under}. Check them for conflicts, and that the "
                "berths hold their boats and the day is long enough for those to return."
            )
        else:
            yield f"No timetable was found in time for the operators {under}."
        return
    verdict = "is missed" if case.settings.score else "cannot be met" if proven else "was not reached in time"
    others = " together with the others" if proven and len(outcome.market.targets) > 1 else ""
    gives = "it earns" if case.settings.score else "the nearest timetable gives"
    for operator, short in outcome.plan.shortfalls.items():
        target = outcome.market.targets[operator]
        yield (
            f"The target of {target:,.0f} for {case.project.operator[operator].label} {verdict}{others} "
            f"{under}: {gives} {target - short:,.0f}, which is {short:,.0f} short."
        )


def _leg(case: Case, origin: str, destination: str) -> str:
    return f"{case.project.port[origin].label} to {case.project.port[destination].label}"


def _some(items: Iterable[str]) -> str:
    return listed(dict.fromkeys(items))


def _lacking(case: Case, missing: dict[Minimum, int]) -> str:
    return _some(
        f"{number} of {minimum.trips} from {_leg(case, *minimum.pair)}"
        + (f" by {case.project.operator[minimum.operator].label}" if minimum.operator else "")
        for minimum, number in missing.items()
    )


def _broken_rules(case: Case, plan: Plan) -> Iterator[str]:
    """What a planned timetable would not have been allowed."""
    missing = {minimum: minimum.trips - sum(map(minimum.count, plan.trips)) for minimum in case.minima}
    if missing := {minimum: number for minimum, number in missing.items() if number > 0}:
        yield f"It lacks minimum trips: {_lacking(case, missing)}."
    gained = Counter((trip.fleet.kind, trip.calls[-1].port) for trip in plan.trips)
    gained -= Counter((trip.fleet.kind, trip.calls[0].port) for trip in plan.trips)
    if gained:
        ports = _some(sorted(case.project.port[port].label for _, port in gained))
        yield f"More boats end the day at {ports} than began it there. Bringing them back is not costed."
    if clashes := sorted(rivals[0].start for rivals in leaving_together(plan.market, plan.trips)):
        yield f"Two boats leave together on one leg on the sailings of {_some(map(format_time, clashes))}."
    foreign = sorted(
        f"{case.project.operator[trip.operator].label} from {_leg(case, *hop.pair)}"
        for trip in plan.trips
        for hop in trip.hops
        if trip.operator not in case.rights.get(hop.pair, ())
    )
    if foreign:
        yield f"It has sailings that the legs do not allow: {_some(foreign)}."


def _left_out(case: Case, outcomes: Outcomes) -> Iterator[str]:
    project = case.project
    stranded = sorted(
        _leg(case, project.demand[row].origin, project.demand[row].destination)
        for outcome in outcomes.values()
        for row, group in outcome.market.groups.items()
        if not group.routes
    )
    if stranded:
        yield f"Some passengers have no way on the legs open to their operator: {_some(stranded)}."
    if not any(row.operator for row in project.demand):
        yield "No demand row names an operator, so all passengers count as the new market."
    if boatless := [
        project.operator[r.operator].label for r in project.demand if r.operator not in ("", *case.operators)
    ]:
        yield f"Left out, with their passengers, for having no vessels: {_some(boatless)}."
    if free := sum(row.fare is None for row in project.demand):
        yield f"Demand rows without a fare earn nothing. There are {free:,} of them."
    if idle := [vessel.label for vessel in project.vessels if not vessel.operator]:
        yield f"Left out for having no operator: {_some(idle)}."
