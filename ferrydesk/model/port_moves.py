"""The user's own order of ports down the diagram."""

from collections.abc import Sequence

from msgspec.structs import replace

from ferrydesk.model.edits import with_setting
from ferrydesk.model.project import Project


def reorder_ports(project: Project, shown: Sequence[str]) -> Project:
    """Put these ports in this order. Those that a filter hides keep the places that they were given."""
    stored = project.settings.get("port_order")
    listed = stored if isinstance(stored, list | tuple) else ()
    order = dict.fromkeys(
        [*(port for port in listed if isinstance(port, str) and port in project.port), *shown]
    )
    moving, slots = set(shown), iter(shown)
    return with_setting(project, "port_order", [next(slots) if port in moving else port for port in order])


def automatic_port_order(project: Project) -> Project:
    return replace(
        project, settings={key: value for key, value in project.settings.items() if key != "port_order"}
    )
