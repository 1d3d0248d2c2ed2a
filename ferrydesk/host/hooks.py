"""The hooks. Each is a registration: it is called once and returns a list."""

import pluggy

from ferrydesk.host.specs import Check, Exporter, Importer, Model

GROUP = "ferrydesk"
"""The name of the pluggy project and of the entry-point group."""

hookimpl = pluggy.HookimplMarker(GROUP)
hookspec = pluggy.HookspecMarker(GROUP)


@hookspec
def ferrydesk_solvers() -> list[Model]:
    """Models that propose something better."""
    return []


@hookspec
def ferrydesk_simulations() -> list[Model]:
    """Models that play out a timetable and report what happens."""
    return []


@hookspec
def ferrydesk_checks() -> list[Check]:
    """Rules whose conflicts are listed with the built-in ones."""
    return []


@hookspec
def ferrydesk_importers() -> list[Importer]:
    """Formats that can be opened."""
    return []


@hookspec
def ferrydesk_exporters() -> list[Exporter]:
    """Formats that can be written."""
    return []
