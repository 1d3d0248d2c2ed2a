"""The result, for people and for scripts."""

import math
from typing import Any

from ferrydesk.api import (
    Choice,
    Proposal,
    Result,
    counted,
    format_time,
    replan_day,
)
from ferrydesk_reduced_ip.case import Case
from ferrydesk_reduced_ip.exhibits import exhibits
from ferrydesk_reduced_ip.figures import figures_of, uncarried
from ferrydesk_reduced_ip.rules import concessions, housed
from ferrydesk_reduced_ip.sailings import with_lines
from ferrydesk_reduced_ip.scoring import Score
from ferrydesk_reduced_ip.standings import Standings
from ferrydesk_reduced_ip.summary import assumptions, comparison, proof, queueing


def _nothing(standings: Standings, metrics: dict[str, Any]) -> Result:
    if standings.bound == math.inf:
        text = "There are too few berths for the vessels to wait between their pinned sailings. Unpin some."
        return Result(status="infeasible", metrics=metrics, summary=(text,))
    text = (
        "No timetable was found in the time. Allow longer: the first run spends some seconds getting ready."
    )
    return Result(status="no-solution", metrics=metrics, summary=(text,))


def _proposal(case: Case, score: Score) -> Proposal:
    sailings, lines = with_lines(case, score.sailings)
    busy = {shift.vessel for shift in score.shifts}
    vessels = [vessel for vessel in housed(case) if vessel.id in busy]
    return replan_day(
        case.project, case.day, "Planned day", sailings, lines=lines, vessels=vessels, colour_by="vessel"
    )


def describe(standings: Standings, *, final: bool = False) -> Result:
    case, best, start = standings.case, standings.best, standings.start
    metrics: dict[str, Any] = {
        "start_objective": start.objective if start else None,
        "start_faults": standings.start_faults,
    }
    if best is None:
        return _nothing(standings, metrics)
    figures, left = figures_of(case, best), uncarried(case, best)
    metrics |= figures | {
        "exact_score": best.loading.exact,
        "uncarried_demand": [
            {
                "origin": party.origin,
                "destination": party.destination,
                "time": format_time(party.time),
                "volume": volume,
            }
            for party, volume in left
        ],
    }
    service = "Every passenger is carried."
    if left:
        service = f"Not carried: {counted(figures['uncarried'], 'passenger')}, listed by ports and time."
    headline, *faults = comparison(standings, best, figures)
    bound = standings.shown_bound
    return Result(
        status="optimal" if bound == best.objective and best.loading.exact else "feasible",
        objective=best.objective,
        bound=None if bound is None else min(bound, best.objective),
        metrics=metrics,
        summary=(
            headline,
            service,
            *(queueing(case, best, figures["carried"]) if final else ()),
            *faults,
            *proof(standings),
            *concessions(case),
            *assumptions(case, best),
        ),
        exhibits=tuple(exhibits(standings, best, figures)),
        proposals=(_proposal(case, best),),
        choices=tuple(
            Choice(
                f"Take the best found that keeps every rule, costing {other.objective:,.0f}",
                _proposal(case, other),
            )
            for other in filter(None, [standings.runner_up])
        ),
    )
