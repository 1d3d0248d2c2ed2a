"""How long each crossing takes, from whatever the project knows."""

from collections.abc import Sequence
from itertools import permutations
from statistics import median

import numpy as np

from ferrydesk.api import (
    HOUR,
    MINUTE,
    Port,
    Project,
    Vessel,
    counted,
    great_circle_km,
    leg_seconds,
    seen_seconds,
)
from ferrydesk_fsndp.settings import Settings

_USUAL_SPEED_KMH = 20.0
_SHORTEST_MIN = 0.25


def planning_speed(project: Project, settings: Settings, fleet: Sequence[Vessel]) -> float:
    """For crossings that have only a distance."""
    if given := settings.speed_kmh or min((v.speed_kmh for v in fleet if v.speed_kmh), default=None):
        return given
    speeds = [
        km / seconds * HOUR
        for (a, b), seconds in seen_seconds(project.timetable.sailings).items()
        if seconds > 0 and (km := great_circle_km(project.port[a], project.port[b]))
    ]
    return max(1.0, round(median(speeds), 1)) if speeds else _USUAL_SPEED_KMH


def quickest(sail: np.ndarray, dwell: np.ndarray) -> np.ndarray:
    """The least time between ports, calling at others on the way where that is needed or quicker."""
    times = sail.copy()
    for via in range(len(dwell)):
        times = np.minimum(times, times[:, via, None] + dwell[via] + times[via])
    return times


def crossing_minutes(
    project: Project, settings: Settings, ports: Sequence[Port], fleet: Sequence[Vessel], notes: list[str]
) -> np.ndarray:
    """By origin and destination, for the slowest of the fleet. Infinite where vessels may not cross."""
    speed = planning_speed(project, settings, fleet)
    seen = seen_seconds(project.timetable.sailings)
    own = {leg.vessel for leg in project.legs}
    kinds = {(vessel.id if vessel.id in own else "", vessel.speed_kmh): vessel for vessel in fleet}.values()
    known, guessed = np.full((2, len(ports), len(ports)), np.inf)
    assumed = False
    for (i, a), (j, b) in permutations(enumerate(ports), 2):
        times = [seconds for v in kinds if (seconds := leg_seconds(project, a.id, b.id, v.id)) is not None]
        leg = project.leg.get((a.id, b.id, ""))
        sailed = seen.get((a.id, b.id)) or seen.get((b.id, a.id))
        if times:
            known[i, j] = max(times) / MINUTE
        elif sailed:
            known[i, j] = sailed / MINUTE
        elif (km := leg.km if leg and leg.km is not None else great_circle_km(a, b)) is not None:
            (known if leg else guessed)[i, j] = km / speed * 60
            assumed |= leg is not None
    if assumed:
        notes.append(f"Legs without a time are sailed at {speed:g} km/h.")
    joined = bool(project.legs) and np.isfinite(quickest(known, np.zeros(len(ports)))).all()
    if settings.crossings == "any" or (settings.crossings == "auto" and not joined):
        known = np.minimum(known, guessed)
        if count := int(np.isfinite(guessed).sum()) // 2:
            notes.append(
                f"With no leg to go by, {counted(count, 'crossing')} had to be timed as a straight line at "
                f"{speed:g} km/h. Check that the routes do not cross land."
            )
    return np.maximum(known, _SHORTEST_MIN)
