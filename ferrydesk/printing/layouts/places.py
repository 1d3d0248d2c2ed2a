"""The places that posters and journeys are for: ports, with the landing stages of one taken together."""

from collections import Counter
from collections.abc import Iterable

from ferrydesk.model.project import Project
from ferrydesk.printing.layouts.services import Service


def place_names(project: Project) -> dict[str, str]:
    return {project.place[port.id]: port.group or port.label for port in project.ports}


def busiest_places(project: Project, services: Iterable[Service]) -> list[str]:
    """The places called at, those with the most departures first."""
    patterns: Counter[tuple[str, ...]] = Counter()
    use: Counter[str] = Counter()
    for sailing, days in services:
        patterns[sailing.ports] += days.bit_count()
    for ports, count in patterns.items():
        use.update(dict.fromkeys(ports, 0))
        for port in ports[:-1]:
            use[port] += count
    places: Counter[str] = Counter()
    for port, departures in use.items():
        places[project.place[port]] += departures
    return [place for place, _ in places.most_common()]
