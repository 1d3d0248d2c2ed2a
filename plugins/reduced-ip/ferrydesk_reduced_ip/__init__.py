"""A day's timetable for a mixed fleet, after Karapetyan and Punnen."""

from collections.abc import Iterator

from ferrydesk.api import Context, Missing, Model, Project, Result, hookimpl
from ferrydesk_reduced_ip.settings import Settings


def _needs(project: Project) -> Iterator[Missing]:
    if not project.vessels:
        yield Missing("Add the vessels that can sail, with their capacities and costs.", "vessels")
    if not any(row.volume > 0 and row.origin != row.destination for row in project.demand):
        yield Missing("Add the demand: how many want to travel between which ports, and when.", "demand")
    located = sum(port.lat is not None and port.lon is not None for port in project.ports)
    if not project.legs and not project.timetable.sailings and located < 2:
        yield Missing("Add the legs that may be sailed, with their crossing times.", "legs")


def _run(project: Project, settings: Settings, context: Context) -> Result:
    from ferrydesk_reduced_ip.planner import plan_day

    return plan_day(project, settings, context)


@hookimpl
def ferrydesk_solvers() -> list[Model]:
    return [
        Model(
            name="reduced-ip",
            title="A day's timetable",
            question="Which vessel should sail where and when, so that running costs and passengers' time "
            "together are least?",
            run=_run,
            parameters=Settings,
            needs=_needs,
            examples=("gulf-islands",),
            objective="Cost of vessels and passenger time",
        )
    ]
