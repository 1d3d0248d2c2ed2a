"""The places that boats sail between, and the kind of boat that runs on demand."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import permutations
from statistics import median_low

import numpy as np

from ferrydesk.api import (
    MINUTE,
    Port,
    Project,
    Sailing,
    Vessel,
    fresh_name,
    great_circle_km,
    leg_seconds,
    replace,
    seen_seconds,
)
from ferrydesk_dial_a_ride.engine.layout import FAR, Floats, Ints
from ferrydesk_dial_a_ride.settings import Settings

_USUAL_CAPACITY = 100
_USUAL_SPEED_KMH = 20.0
_KM_PER_DEGREE = 111.195


@dataclass(frozen=True)
class Waters:
    """Landing stages of one place count as one port, the first of them."""

    ports: tuple[Port, ...]
    number: dict[str, int]
    """The position in `ports` of every port id."""
    names: tuple[str, ...]
    """All different."""
    capacity: int
    speed_kmh: float
    sailing: Ints
    max_ride: Ints
    """The direct time with the longest detour. Far below zero between ports that nothing connects."""
    dwell: Ints
    level: Ints | None
    xy: Floats | None
    straight: bool
    """Whether some sailing times had to be taken from straight lines."""


def _middle(values: Iterable[float | None], otherwise: float) -> float:
    return median_low([value for value in values if value] or [otherwise])


def _places(project: Project) -> tuple[tuple[Port, ...], dict[str, int]]:
    numbers = {place: number for number, place in enumerate(dict.fromkeys(project.place.values()))}
    ports = tuple(project.port[place] for place in numbers)
    return ports, {port: numbers[place] for port, place in project.place.items()}


def _leg_times(project: Project, number: dict[str, int], speed_kmh: float) -> dict[tuple[int, int], int]:
    """The slowest leg between each two places. One vessel's own leg counts only where no common one does."""
    own: dict[tuple[int, int], int] = {}
    common: dict[tuple[int, int], int] = {}
    paced = replace(project, vessels=(Vessel("", speed_kmh=speed_kmh),))
    for origin, destination, vessel in project.leg:
        seconds = leg_seconds(paced, origin, destination, vessel)
        times, pair = own if vessel else common, (number[origin], number[destination])
        if seconds is not None:
            times[pair] = max(times.get(pair, 1), math.ceil(seconds - 1e-6))
    return own | common


def _sailing_times(
    count: int, legs: dict[tuple[int, int], int], number: dict[str, int], sailings: Iterable[Sailing]
) -> Ints:
    """The legs where there are any, and otherwise the quickest chain of legs and timetabled crossings."""
    times = np.full((count, count), FAR)
    for (origin, destination), seconds in seen_seconds(sailings).items():
        pair = number[origin], number[destination]
        times[pair] = min(times[pair], max(1, seconds))
    times = np.where(times < FAR, times, times.T)
    for pair, seconds in legs.items():
        times[pair] = seconds
    for between in range(count):
        times = np.minimum(times, times[:, [between]] + times[[between]])
    for pair, seconds in legs.items():
        times[pair] = seconds
    np.fill_diagonal(times, 0)
    return times


def _coordinates(ports: Sequence[Port]) -> Floats | None:
    if any(port.lat is None or port.lon is None for port in ports):
        return None
    degrees = np.array([(port.lon, port.lat) for port in ports], dtype=float)
    offsets = (degrees - degrees[0] + 180) % 360 - 180
    return offsets * (_KM_PER_DEGREE * math.cos(math.radians(degrees[:, 1].mean())), _KM_PER_DEGREE)


def _levels(ports: Sequence[Port], xy: Floats | None) -> Ints | None:
    """The ports' own, or else their order along the line that fits their positions best."""
    if all(port.level is not None for port in ports):
        return np.array([port.level for port in ports])
    if xy is None:
        return None
    axis = np.linalg.eigh(np.cov(xy.T))[1][:, -1] if len(ports) > 1 else np.ones(2)
    return np.round(xy @ axis * 1000).astype(np.int64)


def survey(
    project: Project, sailings: Sequence[Sailing], models: Sequence[Vessel], settings: Settings
) -> Waters:
    """On-demand boats are all alike, with the median capacity and speed among `models`."""
    ports, number = _places(project)
    speed = settings.speed_kmh or _middle((vessel.speed_kmh for vessel in models), _USUAL_SPEED_KMH)
    capacity = settings.capacity or _middle((vessel.capacity for vessel in models), _USUAL_CAPACITY)
    sailing = _sailing_times(len(ports), _leg_times(project, number, speed), number, sailings)
    straight = False
    for pair in permutations(range(len(ports)), 2):
        if sailing[pair] >= FAR and (km := great_circle_km(ports[pair[0]], ports[pair[1]])) is not None:
            sailing[pair], straight = max(1, math.ceil(km / speed * 3600)), True
    rides = np.floor(sailing * (1 + settings.max_detour / 100) + 1e-6).astype(np.int64)
    dwell = [round(settings.dwell_min * MINUTE) if port.dwell_min is None else port.dwell for port in ports]
    names: list[str] = []
    for port in ports:
        names.append(fresh_name(port.label, names))
    xy = _coordinates(ports)
    return Waters(
        ports=ports,
        number=number,
        names=tuple(names),
        capacity=int(capacity),
        speed_kmh=speed,
        sailing=sailing,
        max_ride=np.where(sailing < FAR, rides, -FAR),
        dwell=np.array(dwell),
        level=_levels(ports, xy),
        xy=xy,
        straight=straight,
    )
