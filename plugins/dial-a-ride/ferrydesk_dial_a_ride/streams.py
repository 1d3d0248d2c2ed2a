"""Where requests come from: drawn at random from the demand, or recorded."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from ferrydesk.api import HOUR, InputError, Project, Sailing
from ferrydesk_dial_a_ride.engine.layout import QUARTER, Floats, Ints, Requests
from ferrydesk_dial_a_ride.settings import Settings
from ferrydesk_dial_a_ride.waters import Waters

MOST_REQUESTS = 5_000_000
"""In one run, so that a few runs at once fit in the memory of an ordinary computer."""
_USUAL_DAY = 6 * HOUR, 22 * HOUR


@dataclass(frozen=True)
class Frame:
    """What all the runs of one stream have in common."""

    runs: int
    opens: int
    closes: int
    steady: bool
    requests_per_hour: float
    pairs: Ints
    """Origin times the number of ports plus destination, for the pairs that have requests, in order."""
    expected: Ints
    """As in `Geography`."""


class Stream(Protocol):
    @property
    def frame(self) -> Frame: ...

    def draw(self, run: int) -> Requests:
        """The requests of one run, the same every time."""


@dataclass(frozen=True)
class Poisson:
    """A Poisson process for each row of demand, in which `groups` requests are expected."""

    frame: Frame
    origin: Ints
    destination: Ints
    start: Ints
    end: Ints
    groups: Floats
    largest_group: int
    seed: int

    def draw(self, run: int) -> Requests:
        random = np.random.default_rng([self.seed % 2**64, run])
        rows = np.repeat(np.arange(len(self.groups)), random.poisson(self.groups))
        # Those who turn up at one instant get in line within that second.
        moments = self.start[rows] + random.random(len(rows)) * np.maximum(self.end - self.start, 1)[rows]
        order = np.argsort(moments)
        rows, sizes = rows[order], random.integers(1, self.largest_group + 1, len(rows))
        return Requests(moments[order].astype(np.int64), self.origin[rows], self.destination[rows], sizes)


@dataclass(frozen=True)
class Recording:
    frame: Frame
    days: Sequence[Requests]

    def draw(self, run: int) -> Requests:
        return self.days[run]


def _whole(weights: Floats) -> Ints:
    return np.round(weights * 10_000 / max(weights.max(), 1e-9)).astype(np.int64)


def _hour_ahead(origin: Ints, start: Ints, end: Ints, groups: Floats, ports: int) -> Ints:
    end = np.maximum(end, start + 1)
    rows = []
    for time in range(0, int(end.max()) + QUARTER, QUARTER):
        share = (np.minimum(end, time + HOUR) - np.maximum(start, time)).clip(0) / (end - start)
        rows.append(np.bincount(origin, groups * share, ports))
    return _whole(np.array(rows))


def poisson(
    project: Project, sailings: Sequence[Sailing], waters: Waters, settings: Settings, seed: int
) -> Poisson:
    """Service days with the demand's own windows or, given `hours`, a steady state."""
    number, ports = waters.number, len(waters.ports)
    rows = [row for row in project.demand if row.volume > 0 and number[row.origin] != number[row.destination]]
    if not rows:
        raise InputError("There is no demand to draw requests from. Enter some, or choose recorded requests.")
    starts = [sailing.start for sailing in sailings] or _USUAL_DAY
    day = (min(starts), max(starts)) if min(starts) < max(starts) else _USUAL_DAY
    origin, destination, start, end = np.array(
        [(number[row.origin], number[row.destination], *row.window(*day)) for row in rows]
    ).T
    groups = np.array([row.volume for row in rows]) / ((1 + settings.largest_group) / 2)
    opens, closes = int(start.min()), int(end.max())
    hours = max(1.0, (closes - opens) / HOUR)
    rate = settings.requests_per_hour or float(groups.sum()) / hours
    if steady := settings.hours is not None:
        hours = settings.hours or 0
        opens -= opens % HOUR
        closes = opens + round(hours * HOUR)
        start, end = np.full_like(start, opens), np.full_like(end, closes)
        expected = _whole(np.bincount(origin, groups, ports)[None].astype(float))
    else:
        expected = _hour_ahead(origin, start, end, groups, ports)
    if rate * hours > MOST_REQUESTS:
        raise InputError(
            f"One run would have {rate * hours:,.0f} requests, and {MOST_REQUESTS:,} is the most. "
            "Simulate fewer hours or fewer requests an hour, with more replications."
        )
    runs = settings.replications or (1 if steady else 10)
    frame = Frame(runs, opens, closes, steady, rate, np.unique(origin * ports + destination), expected)
    groups *= rate * hours / groups.sum()
    return Poisson(frame, origin, destination, start, end, groups, settings.largest_group, seed)


def recording(days: Sequence[Requests], ports: int, expected: Ints | None = None) -> Recording:
    """Each day is one run. Without `expected`, boats know where requests come from on the whole, not when."""
    time, origin, destination, _ = np.concatenate(days, axis=1)
    opens, closes = int(time.min()), int(time.max())
    rate = len(time) / len(days) / max(1.0, (closes - opens) / HOUR)
    if expected is None:
        expected = _whole(np.bincount(origin, minlength=ports)[None].astype(float))
    pairs = np.unique(origin * ports + destination)
    return Recording(Frame(len(days), opens, closes, False, rate, pairs, expected), days)
