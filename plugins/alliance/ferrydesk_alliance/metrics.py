"""A mode's figures for scripts."""

from typing import Any

from ferrydesk.api import Status
from ferrydesk_alliance.plan import Plan
from ferrydesk_alliance.search import Outcome
from ferrydesk_alliance.timetable import Drawn


def status(outcome: Outcome) -> Status:
    if outcome.market.case.settings.score:
        return "done"
    if outcome.acceptable:
        return "optimal" if outcome.optimal else "feasible"
    return "infeasible" if outcome.limit == float("-inf") else "no-solution"


def mode_metrics(outcome: Outcome) -> dict[str, Any]:
    figures: dict[str, Any] = {"status": status(outcome), "bound": outcome.bound}
    if plan := outcome.plan:
        figures |= {
            "profit": plan.profit,
            "operators": _operators(plan),
            "targets": dict(plan.market.targets),
            "shortfalls": plan.shortfalls,
        }
    return figures


def _operators(plan: Plan) -> dict[str, dict[str, Any]]:
    names = ("profit", "revenue", "cost", "sailings", "vessels", "served_percent", "load_percent", "received")
    return {
        operator: {name: getattr(account, name) for name in names} | {"paid": dict(account.paid_to)}
        for operator, account in plan.accounts.items()
    }


def journeys(plan: Plan, drawn: Drawn) -> list[dict[str, Any]]:
    """Who travels how: a demand row's position, and each crossing as a sailing and the call it leaves."""
    return [
        {
            "demand": journey.row,
            "passengers": journey.passengers,
            "crossings": [[drawn.sailings[hop.trip].id, hop.position] for hop in journey.hops],
        }
        for journey in sorted(plan.journeys, key=lambda journey: (journey.row, journey.hops[0].departure))
    ]
