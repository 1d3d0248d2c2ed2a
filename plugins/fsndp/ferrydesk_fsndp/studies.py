"""One run: a single network, a range of fleet sizes, or the trade-off between frequency and travel time."""

import time
from collections.abc import Sequence

import numpy as np

from ferrydesk.api import Context, InputError, Project, Result, counted, listed, replace
from ferrydesk_fsndp.area import Area, enlarged, read_area, weighted
from ferrydesk_fsndp.design import Design
from ferrydesk_fsndp.plan import Outcome, make_plan, outcome_of
from ferrydesk_fsndp.pool import Limits, Pool
from ferrydesk_fsndp.report import Remedy, Reporter
from ferrydesk_fsndp.routes import rotation_counts
from ferrydesk_fsndp.settings import Settings
from ferrydesk_fsndp.solving import find_candidates, least_fleet, make_pool, solve_all

_REPORT_EVERY = 3.0
_LEAST_FLEET_SECONDS = 40.0
_STRANDED = 0.25
"""If the best network has no call for this share of passengers, one that calls everywhere is offered too."""
_MOST_STRANDED = 0.5
"""Beyond this share that one is the answer, where nothing can be proven and the user left it open."""
_WIDER_SECONDS = {True: 5.0, False: 45.0}
"""For that one, by whether the routes are listed."""


class _Study:
    def __init__(self, area: Area, context: Context) -> None:
        self._area, self._context = area, context
        settings = area.settings
        self._weights = [settings.frequency_weight]
        if settings.trade_off:
            steps = np.linspace(0, 1, settings.trade_off_points).round(6).tolist()
            self._weights += sorted(set(steps) - {*self._weights}, key=lambda w: abs(w - self._weights[0]))
        self._candidates = find_candidates(area, context, len(self._weights))
        routes = self._candidates.routes
        generated = len(routes) if settings.distinct_cycles else int(rotation_counts(routes).sum())
        self._reporter = Reporter(area, self._candidates.listed, generated)
        self._outcomes: list[Outcome] = []
        self._reported, self._due = 0.0, 0.0

    def _outcome(
        self, area: Area, design: Design, weight: float, context: Context, final: bool = True
    ) -> Outcome:
        name = f"Routes for {counted(design.limits.fleet, 'vessel')}"
        if area.settings.trade_off:
            name += f", weight {weight:.3g} on frequency"
        return outcome_of(design, weight, make_plan(area, design, name, context, final=final))

    def _watch(self, design: Design) -> None:
        """Show progress, and now and then hand over the best network of the first weight."""
        if self._outcomes:
            return
        self._context.progress(objective=design.score if design.best else None, bound=design.bound)
        if design.best and design.score > self._reported and time.monotonic() > self._due:
            outcome = self._outcome(self._area, design, self._weights[0], self._context, final=False)
            if outcome.plan and outcome.plan.sound:
                result = self._reporter.result([outcome], outcome, design.pool, Remedy())
                self._context.report(replace(result, status="feasible"))
            self._reported, self._due = design.score, time.monotonic() + _REPORT_EVERY

    def _solve(self, weight: float, earlier: Design | None, context: Context) -> list[Design]:
        """One weight at every fleet size, leaving time to make the timetables."""
        area, settings = self._area, self._area.settings
        if earlier and not self._candidates.listed:
            self._candidates = self._candidates._replace(routes=earlier.pool.routes)
        pool = make_pool(area, weighted(area.worth, settings, weight), self._candidates, self._context)
        designs = [Design(pool, Limits(size, settings.max_routes), context.seed) for size in area.fleets]
        if earlier and len(earlier.pool) == len(pool):
            designs[0].learn_from(earlier)
        share = 0.7 if any(port.berths is not None for port in area.ports) else 0.97
        working = context.within(share * context.remaining() - 0.3 - 0.1 * len(designs))
        main = self._main(designs)
        solve_all(area, designs, self._candidates.listed, working, lambda: self._watch(main))
        context.progress("Making the timetable")
        for number, design in enumerate(designs):
            part = context.within(3 * context.remaining() / (len(designs) - number + 2))
            self._outcomes.append(self._outcome(area, design, weight, part))
        return designs

    def _main(self, designs: Sequence[Design]) -> Design:
        return next((d for d in designs if d.limits.fleet == self._area.settings.fleet), designs[-1])

    def _remedy(self, failed: Design) -> Remedy:
        context = self._context.within(min(_LEAST_FLEET_SECONDS, 0.9 * self._context.remaining() - 0.5))
        least = least_fleet(self._area, failed, self._candidates.listed, context)
        if not (design := least.design):
            return Remedy(None, least.too_few, least.hopeless)
        design.limits = design.limits._replace(fleet=design.pool.fleet_of(design.best or ()))
        area = enlarged(self._area, design.limits.fleet)
        return Remedy(self._outcome(area, design, self._weights[0], self._context), least.too_few)

    def _wider(self, limits: Limits) -> tuple[Outcome, Pool] | None:
        """The best network found with a call at every port, at the lowest frequency on offer."""
        area, complete = self._area, self._candidates.listed
        settings = replace(area.settings, min_calls=float(area.worth.frequencies[0]))
        area = read_area(area.project, settings, area.day)
        context = self._context.within(min(_WIDER_SECONDS[complete], 0.9 * self._context.remaining() - 1))
        if context.should_stop():
            return None
        design = Design(make_pool(area, area.worth, self._candidates, context), limits, context.seed)
        solve_all(area, [design], complete, context, lambda: None)
        name = f"Routes for {counted(limits.fleet, 'vessel')}, calling at every port"
        plan = make_plan(area, design, name, self._context.within(5), final=True)
        return (outcome_of(design, self._weights[0], plan), design.pool) if plan and plan.sound else None

    def _with_wider(self, main: Outcome, pool: Pool, stranded: float) -> Result:
        """Set a network that calls at every port beside the one that scores most."""
        self._context.report(self._result(main, pool))
        if not (found := self._wider(main.limits)):
            return self._result(main, pool)
        wider, its_pool = found
        if (
            self._area.settings.min_calls is None
            and not self._candidates.listed
            and stranded > _MOST_STRANDED
        ):
            return self._reporter.result([wider], wider, its_pool, Remedy(), main)
        return self._result(main, pool, wider)

    def run(self) -> Result:
        context, weights = self._context, self._weights
        designs = self._solve(
            weights[0], None, context.within(context.remaining() * min(1, 2 / (len(weights) + 1)))
        )
        main = self._outcomes[designs.index(self._main(designs))]
        if not main.plan:
            main = next((outcome for outcome in reversed(self._outcomes) if outcome.plan), self._outcomes[-1])
        last = designs[-1]
        if not main.plan:
            context.report(self._reporter.result(self._outcomes, main, last.pool, Remedy()))
            return self._reporter.result(self._outcomes, main, last.pool, self._remedy(last))
        pool, settings = last.pool, self._area.settings
        if not (settings.fleets or settings.trade_off) and main.plan.figures.stranded_share > _STRANDED:
            return self._with_wider(main, pool, main.plan.figures.stranded_share)
        for done, weight in enumerate(weights[1:], 1):
            context.report(self._result(main, pool))
            if context.should_stop():
                break
            context.progress(f"Weight {weight:.3g} on frequency", fraction=done / len(weights))
            last = self._solve(weight, last, context.within(context.remaining() / (len(weights) - done)))[0]
        return self._result(main, pool)

    def _result(self, main: Outcome, pool: Pool, wider: Outcome | None = None) -> Result:
        outcomes = sorted(self._outcomes, key=lambda outcome: outcome.weight)
        return self._reporter.result(outcomes, main, pool, Remedy(), wider)


def run(project: Project, settings: Settings, context: Context) -> Result:
    area = read_area(project, settings, context.day)
    cut_off = np.argwhere((area.minimums.row >= 0) & np.isinf(area.worth.direct))
    if pairs := listed(f"{area.ports[i].label} to {area.ports[j].label}" for i, j in cut_off):
        raise InputError(f"A minimum is set where no crossings lead: {pairs}. Enter legs or coordinates.")
    return _Study(area, context).run()
