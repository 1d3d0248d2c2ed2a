"""Which ports to link, and where the hubs are, after Bell and others."""

from collections.abc import Iterator

from ferrydesk.api import Context, Missing, Model, Project, Result, hookimpl
from ferrydesk_hub_network.settings import Settings


def _needs(project: Project) -> Iterator[Missing]:
    if not any(row.volume > 0 and row.origin != row.destination for row in project.demand):
        yield Missing("Add the demand: how many want to travel between which ports.", "demand")
    if not project.legs and sum(port.lat is not None and port.lon is not None for port in project.ports) < 2:
        yield Missing(
            "Give the ports their latitude and longitude, or add the legs that may be links.", "ports"
        )


def _run(project: Project, settings: Settings, context: Context) -> Result:
    from ferrydesk_hub_network.design import design_network

    return design_network(project, settings, context)


@hookimpl
def ferrydesk_solvers() -> list[Model]:
    return [
        Model(
            name="hub-network",
            title="Hub network",
            question="With the fewest links that join all ports, which links serve passengers best, "
            "and which ports become hubs?",
            run=_run,
            parameters=Settings,
            needs=_needs,
            examples=("sydney",),
            objective="Passenger utility (min, higher is better)",
            time_limit=50,
        )
    ]
