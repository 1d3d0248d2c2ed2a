"""A solved design turned into everything that the planner sees of it."""

from dataclasses import dataclass
from typing import Any

from ferrydesk.api import Context, Line, Proposal, Status, counted, listed, replan_day
from ferrydesk_fsndp.area import Area
from ferrydesk_fsndp.design import Design
from ferrydesk_fsndp.figures import Figures, network_figures, utilities
from ferrydesk_fsndp.fitting import Fit, fit, refit
from ferrydesk_fsndp.pool import Limits
from ferrydesk_fsndp.service import Service
from ferrydesk_fsndp.timetable import make_lines, make_sailings


@dataclass(frozen=True, eq=False)
class Plan:
    score: float
    services: list[Service]
    lines: list[Line]
    offsets: tuple[int, ...]
    figures: Figures
    proposal: Proposal
    notes: list[str]
    sound: bool
    """Whether its timetable keeps to the berths and to the operators' legs."""


@dataclass(frozen=True, eq=False)
class Outcome:
    """The answer for one fleet size and one weight."""

    limits: Limits
    weight: float
    status: Status
    bound: float | None
    plan: Plan | None

    def metrics(self, area: Area) -> dict[str, Any]:
        found: dict[str, Any] = {"fleet": self.limits.fleet, "frequency_weight": self.weight}
        found |= {"status": self.status, "objective": self.plan and self.plan.score, "bound": self.bound}
        if self.plan:
            found |= self.plan.figures.metrics()
            found["frequency_utility"], found["time_utility"] = utilities(area, self.plan.services)
            found["routes"] = [
                {
                    "line": line.id,
                    "ports": [area.ports[port].id for port in service.route],
                    "frequency": service.frequency,
                    "vessels": service.vessels,
                    "round_trip_min": service.round_trip,
                    "wait_min": service.wait,
                }
                for line, service in zip(self.plan.lines, self.plan.services, strict=True)
            ]
        return found


def _obstacles(area: Area, failed: Fit) -> str:
    ports = listed(area.ports[port].label for port in failed.phasing.crowded)
    berths = [f"no timing was found that fits the berths at {ports}"] if ports else []
    names = listed(vessel.label for vessel in failed.strays)
    legs = [f"{names} would sail another operator's legs"] if names else []
    return ", and ".join(berths + legs)


def make_plan(area: Area, design: Design, name: str, context: Context, *, final: bool) -> Plan | None:
    """Only a `final` plan takes care over the timing, and looks for another network if the best won't fit."""
    if not design.best:
        return None
    chosen, notes = fit(area, design, design.best, context.should_stop if final else lambda: True), []
    if final and not chosen.sound:
        obstacles = _obstacles(area, chosen)
        if other := refit(area, design, chosen, context):
            chosen = other
            notes.append(f"A network that scores {design.score:,.1f} was passed over, because {obstacles}.")
        else:
            notes.append(f"This timetable cannot be sailed as it is, because {obstacles}.")
    services, offsets, crews = chosen.services, chosen.phasing.offsets, chosen.crews
    used = {vessel.id for crew in crews for vessel in crew} - set(area.project.vessel)
    if added := [vessel for vessel in area.vessels if vessel.id in used]:
        notes.append(f"The timetable adds {counted(len(added), 'vessel')} to the project.")
    lines = make_lines(area, services, crews)
    sailings = [*area.pinned]
    for parts in zip(services, offsets, lines, crews, strict=True):
        sailings += make_sailings(area, *parts)
    return Plan(
        score=design.pool.score(chosen.network),
        services=services,
        lines=lines,
        offsets=offsets,
        figures=network_figures(area, services),
        proposal=replan_day(
            area.project, area.day, name, sailings, lines=lines, vessels=added, colour_by="line"
        ),
        notes=notes,
        sound=chosen.sound,
    )


def outcome_of(design: Design, weight: float, plan: Plan | None) -> Outcome:
    status = design.status
    if plan is None and design.best is not None:
        # The empty network is allowed, but it is no answer.
        return Outcome(
            design.limits, weight, "infeasible" if status == "optimal" else "no-solution", None, None
        )
    if plan and (plan.score < design.score * (1 - 1e-9) or not plan.sound):
        status = "feasible"
    bound = plan.score if plan and status == "optimal" else design.bound
    return Outcome(design.limits, weight, status, bound, plan)
