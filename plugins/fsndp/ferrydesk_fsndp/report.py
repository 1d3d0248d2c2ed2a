"""The result: sentences for the planner and metrics for scripts."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from ferrydesk.api import Choice, Exhibit, Result, counted, format_time, listed
from ferrydesk_fsndp.area import Area
from ferrydesk_fsndp.exhibits import fleet_exhibits, plan_exhibits, trade_off_exhibits
from ferrydesk_fsndp.figures import Figures, timetable_figures
from ferrydesk_fsndp.plan import Outcome, Plan
from ferrydesk_fsndp.pool import Pool


@dataclass(frozen=True)
class Remedy:
    """What would work, where the fleet asked for does not."""

    outcome: Outcome | None = None
    too_few: int = 0
    """The largest fleet that is proven too small."""
    hopeless: bool = False


def _service(figures: Figures) -> str:
    excess = figures.average_excess
    slower = "" if excess is None else f", {max(0, excess):.0f}% slower than a direct crossing"
    return f"{figures.average_frequency:.1f} departures an hour{slower}"


def _alternative(plan: Plan) -> str:
    figures = plan.figures
    if not figures.skipped.any():
        return (
            "You can also pick a network that calls at every port. It scores "
            f"{plan.score:,.1f}, and the mean passenger has {_service(figures)}."
        )
    skipped = counted(int(figures.skipped.sum()), "port")
    return (
        f"It calls at every port. You can also pick a network that scores more, {plan.score:,.1f}, but has "
        f"no call at {skipped}, and so no boat for {figures.stranded_share:.0%} of passengers."
    )


class Reporter:
    def __init__(self, area: Area, listed: bool, generated: int) -> None:
        self._area, self._listed, self._generated = area, listed, generated

    @cached_property
    def _current(self) -> Figures | None:
        area = self._area
        return timetable_figures(area, area.project.sailings_on(area.day))

    def _answer(self, outcome: Outcome, plan: Plan, pool: Pool) -> Iterator[str]:
        area, figures = self._area, plan.figures
        used, fleet = figures.vessels or 0, outcome.limits.fleet
        vessels = counted(fleet, "vessel") if used == fleet else f"{used} of the {fleet} vessels"
        yield (
            f"Run {counted(figures.routes, 'route')} with {vessels}, from {format_time(area.opens)} to "
            f"{format_time(area.closes)}. The mean passenger has {_service(figures)}."
        )
        yield from plan.notes
        if self._current:
            yield f"In the current timetable they have {_service(self._current)}."
        if outcome.status == "optimal":
            yield f"Its score of {plan.score:,.1f} is proven the best of all that the rules allow."
        elif outcome.bound is not None:
            better = 100 * (outcome.bound / plan.score - 1) if plan.score else 0
            room = math.ceil(100 * better) / 100
            yield f"It scores {plan.score:,.1f}. That is not proven best, but none is over {room:g}% better."
        else:
            yield f"It scores {plan.score:,.1f}. It is not proven best: {self._why_unproven(pool)}."
        if unserved := int(((figures.frequency == 0) & (figures.demand > 0)).sum()):
            share = 100 * figures.demand[figures.frequency == 0].sum() / figures.demand.sum()
            yield (
                f"For {counted(unserved, 'pair')} of ports, with {share:.1f}% of passengers, "
                "it has no through sailing or only slow ones."
            )
        if skipped := listed(area.ports[port].label for port in figures.skipped.nonzero()[0]):
            yield f"No route calls at {skipped}. “Calls at every port” would make one do so."

    def _why_unproven(self, pool: Pool) -> str:
        if not self._listed:
            return f"the routes were too many to list, so {len(pool.routes):,} good ones were searched for"
        if self._area.settings.shortlist and not pool.complete:
            return f"only a shortlist of {len(pool.routes):,} routes was considered"
        return "the run ended first"

    def _failure(self, outcome: Outcome, pool: Pool, remedy: Remedy) -> Iterator[str]:
        means = (
            f"{counted(outcome.limits.fleet, 'vessel')} on at most {counted(outcome.limits.routes, 'route')}"
        )
        minimums = len(self._area.minimums.required)
        aim = "give the minimum service" if minimums else "serve any demand"
        if outcome.status == "infeasible":
            yield f"It is impossible for {means} to {aim}."
        else:
            yield f"No way was found for {means} to {aim}. There may be one: {self._why_unproven(pool)}."
        if remedy.outcome:
            least = remedy.outcome.limits.fleet
            proof = "No smaller one can." if remedy.too_few == least - 1 else ""
            if not proof and remedy.too_few > outcome.limits.fleet:
                proof = f"{remedy.too_few} or fewer cannot."
            yield f"The least fleet known to work is {counted(least, 'vessel')}. {proof}".strip()
        else:
            yield (
                "No larger fleet would do either." if remedy.hopeless else "No larger fleet is known to work."
            )
            if minimums:
                yield "Allow more routes, more excess time or more frequencies, or lower the minimums."
            else:
                yield "Allow a longer wait between round trips or other frequencies, or switch off a rule."

    def _metrics(self, pool: Pool) -> dict[str, Any]:
        area = self._area
        return {
            "routes_generated": self._generated if self._listed else int(pool.copies.sum()),
            "routes_considered": int(pool.copies.sum()),
            "combinations": int(pool.copies[pool.route].sum()),
            "all_routes_listed": self._listed,
            "opens": area.opens,
            "closes": area.closes,
            "current": self._current and self._current.metrics(),
        }

    def result(
        self,
        outcomes: Sequence[Outcome],
        main: Outcome,
        pool: Pool,
        remedy: Remedy,
        other: Outcome | None = None,
    ) -> Result:
        """`main` is the outcome that is shown in full and applied. The others can be picked.

        Where there is an `other`, one of the two calls at every port and one scores more by leaving some out.
        """
        area, settings, plan = self._area, self._area.settings, main.plan
        summary = list(self._answer(main, plan, pool) if plan else self._failure(main, pool, remedy))
        metrics = self._metrics(pool) | main.metrics(area)
        exhibits: list[Exhibit] = []
        offered = [remedy.outcome] if remedy.outcome else []
        status = main.status
        if settings.fleets or settings.trade_off:
            offered = [outcome for outcome in outcomes if outcome.plan] + offered
            metrics["networks"] = [
                outcome.metrics(area) | {"choice": offered.index(outcome) if outcome.plan else None}
                for outcome in outcomes
            ]
            exhibits += fleet_exhibits(outcomes) if settings.fleets else trade_off_exhibits(area, outcomes)
            proven = sum(outcome.status in ("optimal", "infeasible") for outcome in outcomes)
            if status == "optimal" and proven < len(outcomes):
                status = "feasible"
            if plan:
                summary.insert(0, self._overview(outcomes, main, proven))
        if plan:
            exhibits += plan_exhibits(area, plan, self._current, other.plan if other else None)
            if other and other.plan:
                offered.append(other)
                metrics["fewer_ports" if other.plan.figures.skipped.any() else "every_port"] = other.metrics(
                    area
                )
                summary.append(_alternative(other.plan))
        elif remedy.outcome and remedy.outcome.plan:
            summary += [
                "Its network is shown here, and you can pick its timetable.",
                *remedy.outcome.plan.notes,
            ]
            exhibits += plan_exhibits(area, remedy.outcome.plan, self._current)
        if not plan or (settings.fleets and not outcomes[0].plan):
            working = [outcome.plan.figures.vessels or 0 for outcome in offered if outcome.plan]
            metrics["least_fleet"] = min(working, default=None)
        return Result(
            status=status,
            objective=plan.score if plan else None,
            bound=main.bound,
            metrics=metrics | {"status": status},
            summary=(*summary, *area.notes),
            exhibits=tuple(exhibits),
            proposals=(plan.proposal,) if plan else (),
            choices=tuple(Choice(o.plan.proposal.name, o.plan.proposal) for o in offered if o.plan),
        )

    def _overview(self, outcomes: Sequence[Outcome], main: Outcome, proven: int) -> str:
        if self._area.settings.trade_off:
            compared, shown = counted(len(outcomes), "weight"), f"a weight of {main.weight:.3g} on frequency"
        else:
            compared, shown = counted(len(outcomes), "fleet size"), counted(main.limits.fleet, "vessel")
        least = next(outcome.limits.fleet for outcome in outcomes if outcome.plan)
        failing = f" The least of them known to work is {least}." if least > outcomes[0].limits.fleet else ""
        return (
            f"Compared {compared}, with a proven answer for {'all' if proven == len(outcomes) else proven}."
            f"{failing} Pick a point on a chart to get its timetable. What follows is for {shown}."
        )
