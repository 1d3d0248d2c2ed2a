"""When in the hour each route leaves, so that shared pairs get even gaps and vessels find a berth."""

import math
from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from ferrydesk.api import HOUR, MINUTE, Sailing, stays
from ferrydesk_fsndp.area import Area
from ferrydesk_fsndp.pool import Stop
from ferrydesk_fsndp.service import Service

_TRIES = 3
_TRIES_FOR_BERTHS = 25
_MOST_OFFSETS = 120


class Phasing(NamedTuple):
    offsets: tuple[int, ...]
    """Seconds from the start of service to a departure of each route from its waiting port."""
    crowded: tuple[int, ...]
    """Ports that still have more vessels than berths at some moment."""


def second(minutes: float) -> int:
    """The nearest. The bias rounds alike two times that differ by whole seconds."""
    return math.floor(minutes * MINUTE + 0.500001)


def _overflow(starts: np.ndarray, lengths: np.ndarray, berths: int, period: int) -> np.ndarray:
    """For each row of repeating stays: the vessels without a berth, summed over all arrivals."""
    since = (starts[:, :, None] - starts[:, None, :]) % period
    alongside = np.ceil((lengths - since) / period).clip(0).sum(axis=2)
    return (alongside - berths).clip(0).sum(axis=1)


class _Pattern:
    """One period of every route's departures and stays, in seconds, before any offset."""

    def __init__(self, area: Area, services: Sequence[Service], pinned: Sequence[Sailing]) -> None:
        sixtieths = [round(service.frequency * 60) for service in services]
        self.period = round(60 * HOUR / math.gcd(60, *sixtieths))
        self._berths = {n: port.berths for n, port in enumerate(area.ports) if port.berths is not None}
        grain = MINUTE if area.settings.whole_minutes else 1
        leaving: dict[tuple[int, int], list[tuple[int, int]]] = defaultdict(list)
        self._stays: dict[int, list[tuple[int, int, int]]] = defaultdict(list)
        for line, service in enumerate(services):
            headway = service.headway * MINUTE
            trips = [round(trip * headway) for trip in range(round(self.period / headway))]
            # Trips that fall between two ticks of the clock are moved to one, so their stays get a margin.
            margin = 0 if abs(headway / grain - round(headway / grain)) < 1e-9 else grain
            for ride in service.rides:
                if ride.served:
                    leaving[ride.origin, ride.destination] += [
                        (line, second(ride.departure) + t) for t in trips
                    ]
            for visit in service.visits[1:]:
                start, stay = second(visit.arrival), second(visit.departure) - second(visit.arrival)
                if visit.port in self._berths and stay:
                    self._stays[visit.port] += [(line, start + t - margin, stay + 2 * margin) for t in trips]
        number = {port.id: position for position, port in enumerate(area.ports)}
        for held in stays(area.project, pinned):
            if (
                number.get(held.port) in self._stays
                and held.end > area.opens
                and held.start < area.closes + HOUR
            ):
                self._hold(number[held.port], held.start - area.opens, held.end - held.start)
        shared = {pair: times for pair, times in leaving.items() if times[0][0] != times[-1][0]}
        width = max(map(len, shared.values()), default=1)
        # Repeating a departure pads a row without changing its gaps.
        rows = [times + times[:1] * (width - len(times)) for times in shared.values()]
        self._lines, self._times = np.array(rows, np.int32).reshape(-1, width, 2).transpose(2, 0, 1)
        demand = area.worth.demand
        self._weights = np.array([demand[pair] + 1e-3 * demand.mean() for pair in shared])

    def _hold(self, port: int, start: int, length: int) -> None:
        """A pinned sailing keeps its berth in every period. Its line is -1, whose offset is always 0."""
        stay = (-1, start % self.period, min(length, self.period))
        if stay not in self._stays[port]:
            self._stays[port].append(stay)

    def waiting(self, offsets: np.ndarray, line: int | None = None) -> np.ndarray:
        """For each row of offsets: passengers times the squared gaps, which is in step with their waiting."""
        pairs = slice(None) if line is None else (self._lines == line).any(axis=1)
        times = np.sort((self._times[pairs] + offsets[:, self._lines[pairs]]) % self.period)
        gaps = np.diff(times, append=times[:, :, :1] + self.period).astype(float)
        return (gaps**2).sum(axis=2) @ self._weights[pairs]

    def overflow(self, offsets: np.ndarray) -> dict[int, np.ndarray]:
        """By port with berths, for each row of offsets."""
        found = {}
        for port, held in self._stays.items():
            lines, starts, lengths = np.array(held).T
            found[port] = _overflow(starts + offsets[:, lines], lengths, self._berths[port], self.period)
        return found

    def clashes(self, offsets: np.ndarray) -> np.ndarray:
        return sum(self.overflow(offsets).values(), np.zeros(len(offsets)))


def _descend(pattern: _Pattern, offsets: np.ndarray, choices: list[np.ndarray]) -> None:
    """Move one route at a time to its best minute until none gains."""
    for _ in range(10):
        before = offsets.copy()
        for line, minutes in enumerate(choices):
            trials = np.tile(offsets, (len(minutes) + 1, 1))
            trials[1:, line] = minutes
            best = np.lexsort((pattern.waiting(trials, line).round(3), pattern.clashes(trials)))[0]
            offsets[line] = trials[best, line]
        if (offsets == before).all():
            return


def spread(area: Area, services: Sequence[Service], hurry: Stop) -> Phasing:
    if not services:
        return Phasing((), ())
    pattern, random = _Pattern(area, services, area.pinned), np.random.default_rng(0)
    choices = [
        np.arange(0, s.headway, math.ceil(s.headway / _MOST_OFFSETS)).astype(np.int32) * MINUTE
        for s in services
    ]
    tried: list[tuple[float, float, tuple[int, ...]]] = []
    for turn in range(_TRIES_FOR_BERTHS):
        offsets = np.array([*(random.choice(minutes) if turn else 0 for minutes in choices), 0], np.int32)
        _descend(pattern, offsets, choices)
        tried.append(
            (pattern.clashes(offsets[None])[0], pattern.waiting(offsets[None])[0], tuple(offsets.tolist()))
        )
        if hurry() or (turn + 1 >= _TRIES and not min(tried)[0]):
            break
    best = min(tried)[2]
    return Phasing(
        best[:-1], tuple(port for port, over in pattern.overflow(np.array([best])).items() if over[0])
    )


def clashes_alone(area: Area, service: Service) -> bool:
    """Whether a route's own vessels are too many for a port's berths."""
    return bool(_Pattern(area, [service], ()).clashes(np.zeros((1, 2), np.int32))[0])
