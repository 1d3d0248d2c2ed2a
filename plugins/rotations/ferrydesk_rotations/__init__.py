"""How few vessels can sail a timetable, and which sails what?"""

from collections.abc import Iterator

from ferrydesk.api import Context, Missing, Model, Project, Result, hookimpl
from ferrydesk_rotations.settings import Settings


def _needs(project: Project) -> Iterator[Missing]:
    if not project.timetable.sailings:
        yield Missing(
            "Import or draw a timetable first: this model gives its sailings their vessels.", "sailings"
        )


def _run(project: Project, settings: Settings, context: Context) -> Result:
    from ferrydesk_rotations.planner import Planner

    return Planner(project, settings, context).run()


@hookimpl
def ferrydesk_solvers() -> list[Model]:
    return [
        Model(
            name="rotations",
            title="Vessel rotations",
            question="How few vessels can sail this timetable, and which sails what?",
            run=_run,
            parameters=Settings,
            needs=_needs,
            objective="Vessels",
        )
    ]
