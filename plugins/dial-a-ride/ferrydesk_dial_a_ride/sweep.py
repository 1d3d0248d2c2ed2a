"""Cases that are compared with each other, and the rule that picks one."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from ferrydesk_dial_a_ride.scene import Fixed
from ferrydesk_dial_a_ride.simulation import Case


@dataclass(frozen=True, eq=False)
class Point:
    group: str
    """The points of one group make one line of a chart, and one of them is recommended."""
    x: float
    label: str
    fixed: Fixed
    case: Case
    timetable_boats: int | None = None
    """Where the timetable was designed for this split."""


@dataclass(frozen=True)
class Sweep:
    points: Sequence[Point]
    x_label: str
    group_label: str = ""
    networks: Mapping[int, str] = field(default_factory=dict)
    """The status of each designed timetable, by its number of boats."""
    by_fleet: bool = False
    """The groups are fleet sizes."""
    fewest: bool = False
    """More is always better here, so the least that will do is recommended."""
    recommends: bool = True
    """False where the points are circumstances and not decisions."""


def split_label(timetable_boats: int, on_demand: int) -> str:
    return f"{timetable_boats} on the timetable and {on_demand} on demand"


def recommend(met: Sequence[float], cost: Sequence[float], tolerance: float) -> int:
    """The position of the least cost among those whose met share is within the tolerance of the best."""
    return min((k for k, share in enumerate(met) if share >= max(met) - tolerance), key=cost.__getitem__)
