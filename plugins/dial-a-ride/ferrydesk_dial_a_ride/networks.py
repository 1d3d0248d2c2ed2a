"""The fixed networks of a sweep, which the fsndp plugin designs in one call."""

from collections.abc import Collection
from dataclasses import dataclass

from ferrydesk.api import Context, PluginAbsent, Project, Proposal
from ferrydesk_dial_a_ride.settings import Settings

_SHARE_OF_TIME = 0.6


@dataclass(frozen=True)
class Network:
    status: str
    """As in a `Result`."""
    proposal: Proposal | None


def design(
    project: Project, sizes: Collection[int], settings: Settings, context: Context
) -> dict[int, Network]:
    """By number of vessels. Routes are generated and scored once for all sizes."""
    values = {
        "fleets": sorted(sizes),
        "max_routes": settings.max_routes,
        "min_frequency": settings.min_frequency,
        "ports": list(settings.timetable_ports),
        "speed_kmh": settings.speed_kmh,
        "dwell_min": settings.dwell_min,
    }
    context.progress("Designing the timetables")
    try:
        result = context.within(context.remaining() * _SHARE_OF_TIME).run_plugin("fsndp", project, values)
    except PluginAbsent:
        raise PluginAbsent(
            "This study needs a timetable for each split, and the plugin that designs them (fsndp) is not "
            "installed, is switched off or did not load. Without it you can still ask how many boats should "
            "run beside the present timetable."
        ) from None
    found = {}
    for entry in result.metrics.get("networks", ()):
        proposal = None if entry["choice"] is None else result.choices[entry["choice"]].proposal
        found[entry["fleet"]] = Network(entry["status"], proposal)
    return {size: found.get(size, Network("no-solution", None)) for size in sizes}
