"""The built-in checks and formats, registered through the same hooks as any plugin's."""

from ferrydesk.analysis.day_check import find_conflicts
from ferrydesk.builtin import formats, printing
from ferrydesk.host.hooks import hookimpl
from ferrydesk.host.specs import Check, Exporter, Importer


@hookimpl
def ferrydesk_checks() -> list[Check]:
    return [Check(name="Vessels, legs and berths", run=find_conflicts)]


@hookimpl
def ferrydesk_importers() -> list[Importer]:
    return formats.IMPORTERS


@hookimpl
def ferrydesk_exporters() -> list[Exporter]:
    return [*printing.EXPORTERS, *formats.EXPORTERS]
