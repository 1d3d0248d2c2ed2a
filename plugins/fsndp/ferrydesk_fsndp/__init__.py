"""Routes and frequencies for a fleet of a given size."""

from collections.abc import Iterator

from ferrydesk.api import Context, Missing, Model, Project, Result, hookimpl
from ferrydesk_fsndp.settings import Settings


def _needs(project: Project) -> Iterator[Missing]:
    if not any(row.volume > 0 and row.origin != row.destination for row in project.demand):
        yield Missing("Enter demand between the ports: routes are chosen to serve it.", "demand")
    placed = sum(port.lat is not None and port.lon is not None for port in project.ports)
    if not project.legs and placed < 2 and not project.timetable.sailings:
        yield Missing("Enter legs, or coordinates for the ports, so that crossings can be timed.", "legs")


def _run(project: Project, settings: Settings, context: Context) -> Result:
    from ferrydesk_fsndp.studies import run

    return run(project, settings, context)


@hookimpl
def ferrydesk_solvers() -> list[Model]:
    return [
        Model(
            name="fsndp",
            title="Routes and frequencies",
            question="With this many vessels, which routes should run, and how often?",
            run=_run,
            parameters=Settings,
            needs=_needs,
            objective="Service score",
            time_limit=110,
            examples=("kiel", "kiel-summer"),
        )
    ]
