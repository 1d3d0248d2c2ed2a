"""Is it worth sailing together, and who gains? A joint timetable for allied operators."""

from collections.abc import Iterator

from ferrydesk.api import Context, Missing, Model, Project, Result, hookimpl, listed
from ferrydesk_alliance.fleets import allies
from ferrydesk_alliance.settings import Settings


def _needs(project: Project) -> Iterator[Missing]:
    if len(project.operators) < 2:
        yield Missing("An alliance needs two or more operators.", "operators")
    elif len(allies(project)) < 2:
        yield Missing("Two or more operators must have vessels. Give each vessel its operator.", "vessels")
    for what, field in (("a capacity", "capacity"), ("a sailing cost", "sailing_cost_per_h")):
        if lacking := [
            boat.label for boat in project.vessels if boat.operator and getattr(boat, field) is None
        ]:
            yield Missing(f"Every vessel needs {what}. It is missing for {listed(lacking, 1)}.", "vessels")
    if not project.legs and not project.timetable.sailings:
        yield Missing("Enter the legs, and which operators may sail each.", "legs")
    if not any(row.fare for row in project.demand):
        yield Missing(
            "Enter the demand, with its fares and the operator whose passengers they are.", "demand"
        )


def _run(project: Project, settings: Settings, context: Context) -> Result:
    from ferrydesk_alliance.study import run

    return run(project, settings, context)


@hookimpl
def ferrydesk_solvers() -> list[Model]:
    return [
        Model(
            name="alliance",
            title="Alliances",
            question="Is it worth sailing together, and who gains?",
            run=_run,
            parameters=Settings,
            needs=_needs,
            objective="Joint profit",
            time_limit=120.0,
            examples=("danshui",),
        )
    ]
