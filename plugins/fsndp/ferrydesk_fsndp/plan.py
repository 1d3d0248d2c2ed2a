"""A solved design turned into everything that the planner sees of it."""

from dataclasses import dataclass
from typing import Any

from ferrydesk.api import Context, Line, Proposal, Status, replan_day
from ferrydesk_fsndp.area import Area
from ferrydesk_fsndp.berths import fit_berths
from ferrydesk_fsndp.design import Design
from ferrydesk_fsndp.figures import Figures, network_figures, utilities
from ferrydesk_fsndp.fleet import assign
from ferrydesk_fsndp.phasing import spread
from ferrydesk_fsndp.pool import Limits
from ferrydesk_fsndp.service import Service, service_of
from ferrydesk_fsndp.timetable import make_lines, make_sailings
from ferrydesk_fsndp.words import counted, listed


@dataclass(frozen=True, eq=False)
class Plan:
    score: float
    services: list[Service]
    lines: list[Line]
    offsets: tuple[int, ...]
    figures: Figures
    proposal: Proposal
    notes: list[str]
    crowded: bool
    """Whether its timetable needs more berths than there are."""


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


def make_plan(area: Area, design: Design, name: str, context: Context, *, final: bool) -> Plan | None:
    """Only a `final` plan looks for another network if berths are short."""
    pool, network, notes = design.pool, design.best, []
    if not network:
        return None
    phasing = spread(
        area, [service_of(pool, column) for column in network], context.should_stop if final else lambda: True
    )
    if phasing.crowded:
        ports = listed(area.ports[port].label for port in phasing.crowded)
        if fitted := final and fit_berths(area, design, phasing, context):
            network, phasing = fitted
            notes.append(
                f"A network that scores {design.score:,.1f} was passed over: no timing of it was found that fits the berths at {ports}."
            )
        else:
            notes.append(
                f"No timing was found that fits the berths at {ports}, so the timetable has conflicts."
            )
    order = sorted(range(len(network)), key=lambda k: -pool.utility[network[k]])
    services, offsets = (
        [service_of(pool, network[k]) for k in order],
        tuple(phasing.offsets[k] for k in order),
    )
    wanted = [([area.ports[port].id for port in service.route], service.vessels) for service in services]
    crews, strays = assign(area.project, area.vessels[: design.limits.fleet], wanted)
    if strays:
        notes.append(
            f"These vessels must sail legs that are not their operator's: {listed(v.label for v in strays)}."
        )
    added = [
        vessel
        for vessel in area.vessels
        if vessel.id not in area.project.vessel and any(vessel in crew for crew in crews)
    ]
    if added:
        notes.append(f"The timetable adds {counted(len(added), 'vessel')} to the project.")
    lines = make_lines(area, services, crews)
    sailings = [*area.pinned]
    for parts in zip(services, offsets, lines, crews, strict=True):
        sailings += make_sailings(area, *parts)
    proposal = replan_day(
        area.project, area.day, name, sailings, lines=lines, vessels=added, colour_by="line"
    )
    figures = network_figures(area, services)
    return Plan(
        pool.score(network), services, lines, offsets, figures, proposal, notes, bool(phasing.crowded)
    )


def outcome_of(design: Design, weight: float, plan: Plan | None) -> Outcome:
    status = design.status
    if plan is None and design.best is not None:
        # The empty network is allowed, but it is no answer.
        return Outcome(
            design.limits, weight, "infeasible" if status == "optimal" else "no-solution", None, None
        )
    if plan and (plan.score < design.score or plan.crowded):
        status = "feasible"
    return Outcome(design.limits, weight, status, design.bound, plan)
