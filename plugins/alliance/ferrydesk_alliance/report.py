"""The result that the host shows, prints and applies."""

from typing import Any

from ferrydesk.api import Choice, Exhibit, Result, Status, Table
from ferrydesk_alliance import exhibits, metrics
from ferrydesk_alliance.case import Case
from ferrydesk_alliance.gains import Outcomes
from ferrydesk_alliance.settings import MODES, Mode
from ferrydesk_alliance.summary import sentences
from ferrydesk_alliance.timetable import draw


def describe(case: Case, outcomes: Outcomes) -> Result:
    candidates = _candidates(case, outcomes)
    chosen = max(reversed(candidates), key=lambda mode: _standing(outcomes, mode))
    outcome = outcomes[chosen]
    plans = {mode: found.plan for mode, found in outcomes.items() if found.plan}
    drawn = {mode: draw(plan) for mode, plan in plans.items()}
    figures: dict[str, Any] = {
        "mode": chosen,
        "modes": {mode: metrics.mode_metrics(found) for mode, found in outcomes.items()},
    }
    summary = tuple(sentences(case, outcomes, chosen))
    status = _status(
        [metrics.status(outcomes[mode]) for mode in candidates], metrics.status(outcome), case, outcomes
    )
    if outcome.plan is None:
        return Result(status=status, metrics=figures, summary=summary)
    figures["operators"] = metrics.mode_metrics(outcome)["operators"]
    figures["journeys"] = metrics.journeys(outcome.plan, drawn[chosen])
    shown: list[Exhibit] = [
        exhibits.comparison(case, outcomes, plans),
        exhibits.profit_chart(case, plans),
        exhibits.targets(case, plans),
        exhibits.payments(case, plans),
        exhibits.certainty(outcomes, plans),
        exhibits.accounts(case, plans),
        exhibits.trips_by_leg(case, plans),
        exhibits.boats(case, chosen, drawn[chosen]),
    ]
    offered = {
        mode: proposal
        for mode in sorted(plans, key=lambda mode: mode == chosen)
        if (proposal := drawn[mode].proposal) and (mode == chosen or case.settings.mode == "compare")
    }
    solved = outcome.acceptable or case.settings.score
    limits = [outcomes[mode].bound or outcomes[mode].limit for mode in candidates]
    return Result(
        status=status,
        objective=outcome.plan.profit if solved else None,
        bound=max(limits) if solved and max(limits) < float("inf") else None,
        metrics=figures,
        summary=summary,
        exhibits=tuple(exhibit for exhibit in shown if not isinstance(exhibit, Table) or exhibit.rows),
        proposals=tuple(
            proposal for mode, proposal in offered.items() if solved and outcomes[mode].acceptable
        ),
        choices=tuple(
            Choice(f"Take the timetable nearest to the targets: {MODES[mode].lower()}", proposal)
            for mode, proposal in offered.items()
            if not outcomes[mode].acceptable
        ),
    )


def _candidates(case: Case, outcomes: Outcomes) -> list[Mode]:
    """The modes that the headline is chosen from. Targets are for an alliance to meet."""
    if case.settings.mode != "compare":
        return list(outcomes)[-1:]
    return [mode for mode, found in outcomes.items() if found.market.targets] or list(outcomes)


def _standing(outcomes: Outcomes, mode: Mode) -> tuple[bool, float]:
    plan = outcomes[mode].plan
    return outcomes[mode].acceptable, round(plan.merit, 2) if plan else float("-inf")


def _status(candidates: list[Status], chosen: Status, case: Case, outcomes: Outcomes) -> Status:
    """Nothing is proven of the whole while a mode is undecided, or was never reached."""
    complete = case.settings.mode in outcomes or len(outcomes) == len(MODES)
    settled = all(status in ("optimal", "infeasible") for status in candidates)
    if chosen == "optimal" and not (complete and settled):
        return "feasible"
    return "no-solution" if chosen == "infeasible" and not settled else chosen
