"""On-demand ferries beside a timetable: a simulation, and studies of how to split a fleet."""

from collections.abc import Iterator

from ferrydesk.api import Context, Missing, Model, Project, Result, hookimpl
from ferrydesk_dial_a_ride.settings import Settings


def _needs(project: Project) -> Iterator[Missing]:
    """Demand is not asked for here, because recorded requests can stand in for it."""
    if len(project.ports) < 2:
        yield Missing("Enter at least two ports.", "ports")


def _run(project: Project, settings: Settings, context: Context) -> Result:
    from ferrydesk_dial_a_ride.studies import run

    return run(project, settings, context)


@hookimpl
def ferrydesk_simulations() -> list[Model]:
    return [
        Model(
            name="dial-a-ride",
            title="On-demand boats",
            question="How many boats should run on demand, and how many to a timetable?",
            run=_run,
            parameters=Settings,
            needs=_needs,
            objective="Requests met (%)",
            time_limit=180.0,
            examples=("kiel-average",),
            example_values={"study": "split", "requests_per_hour": 538},
        )
    ]
