"""Which vessels sail the network."""

from collections.abc import Iterable, Sequence
from itertools import count

from ferrydesk.api import Project, Sailing, Vessel, fresh_id, fresh_name, replace


def free_vessels(project: Project, pinned: Sequence[Sailing]) -> list[Vessel]:
    """Those without a pinned sailing, fastest first."""
    busy = {sailing.vessel for sailing in pinned}
    free = [vessel for vessel in project.vessels if vessel.id not in busy]
    return sorted(free, key=lambda vessel: -(vessel.speed_kmh or 0))


def make_up(project: Project, free: list[Vessel], size: int, speed_kmh: float | None) -> list[Vessel]:
    """A fleet of this size. New vessels are like the project's last."""
    fleet = free[:size]
    pattern = (fleet or project.vessels or [Vessel("", speed_kmh=speed_kmh)])[-1]
    ids, names = set(project.vessel), {vessel.label for vessel in project.vessels}
    for number, _ in zip(count(1), range(size - len(fleet))):
        ids.add(key := fresh_id(f"new-{number}", ids))
        names.add(name := fresh_name(f"New vessel {number}", names))
        fleet.append(replace(pattern, id=key, name=name, home_port="", colour=""))
    return fleet


def operators_for(project: Project, ports: Sequence[str], operators: Iterable[str]) -> frozenset[str]:
    """Which of these operators may sail every leg of a round trip."""
    legs = [project.leg.get((a, b, "")) for a, b in zip(ports, [*ports[1:], ports[0]], strict=True)]
    return frozenset(operators).intersection(*(leg.operators for leg in legs if leg and leg.operators))


def assign(
    project: Project, fleet: Sequence[Vessel], wanted: Sequence[tuple[Sequence[str], int]]
) -> tuple[list[list[Vessel]], list[Vessel]]:
    """Vessels for routes given as (ports, number), and those that had to go on a leg not their operator's.

    A bipartite matching keeps operators to their legs. Home ports and the fleet's order break ties.
    """
    places = [number for number, (_, vessels) in enumerate(wanted) for _ in range(vessels)]
    suited = []
    for ports, _ in wanted:
        operators = operators_for(project, ports, (vessel.operator for vessel in fleet))
        able = [vessel for vessel in fleet if vessel.operator in operators]
        suited.append(
            sorted(able, key=lambda v: (v.id not in project.vessel, v.home_port not in ("", *ports)))
        )
    taken: dict[Vessel, int] = {}

    def fill(place: int, tried: set[Vessel]) -> bool:
        for vessel in sorted(suited[places[place]], key=taken.__contains__):
            if vessel not in tried:
                tried.add(vessel)
                if vessel not in taken or fill(taken[vessel], tried):
                    taken[vessel] = place
                    return True
        return False

    unfilled = [place for place in range(len(places)) if not fill(place, set())]
    strays = [vessel for vessel in fleet if vessel not in taken][: len(unfilled)]
    taken.update(zip(strays, unfilled, strict=True))
    return [[v for v in fleet if v in taken and places[taken[v]] == n] for n in range(len(wanted))], strays
