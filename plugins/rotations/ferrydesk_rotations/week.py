"""Chaining a week's duties into rotations that repeat."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from itertools import pairwise

from ferrydesk.api import DAY, Project, Sailing, Vessel, likely_seconds, seen_seconds
from ferrydesk_rotations.assignment import Assignment
from ferrydesk_rotations.flow import Node, best_pairs, cheapest_flow
from ferrydesk_rotations.places import Places

DAYS = 7
Trips = frozenset[Hashable]
_UNKNOWN_MOVE = 3600
"""The seconds allowed for a night's move where nothing says how long it takes."""


@dataclass(frozen=True, eq=False)
class Segment:
    """One vessel's day in a rotation: a duty, or a day off without sailings."""

    weekday: int
    origin: str
    destination: str
    vessel: Vessel | None = None
    """Whose duty it is in the timetable."""
    sailings: tuple[Sailing, ...] = ()

    @cached_property
    def trips(self) -> Trips:
        """Feeds give a sailing another id on each date, so it is known by what a passenger would see."""
        return frozenset((s.line, s.origin, s.start, s.destination, s.end) for s in self.sailings)


Stand = tuple[int, str]
"""A weekday and a place."""
Rotation = list[Segment]
"""Day after day from a Monday, for as many weeks as it has vessels. The last leads back to the first."""


def chain_week(
    project: Project, places: Places, days: Sequence[Assignment | None], empty_runs: bool
) -> list[Rotation]:
    """`days` are Monday to Sunday. Only vessels that could stand in for each other share a rotation."""
    own = {key for day in days if day for key in day.work.pinned.values()} | {
        leg.vessel for leg in project.legs
    }
    fleets: dict[tuple[object, ...], list[Segment]] = defaultdict(list)
    for weekday, day in enumerate(days):
        for vessel, duty in day.duties.items() if day else ():
            fleet = (
                max(map(project.operator_of, duty)),
                vessel.id in own and vessel.id,
                bool(project.demand) and vessel.capacity,
                bool(project.legs) and vessel.speed_kmh,
            )
            ends = places.of[duty[0].origin], places.of[duty[-1].destination]
            fleets[fleet].append(Segment(weekday, *ends, vessel, tuple(duty)))
    seen = seen_seconds(sailing for day in days if day for sailing in day.sailings)

    @cache
    def move(here: str, there: str) -> int:
        if here == there:
            return 0
        return (likely_seconds(project, here, there, "", seen) or _UNKNOWN_MOVE) + places.turnaround[there]

    rotations: list[Rotation] = []
    for duties in fleets.values():
        rotations += _cycles(_Nights(duties, places, move).followers(vessels_first=empty_runs))
    return sorted(rotations, key=len, reverse=True)


class _Nights:
    """A circulation through the week. Each day and place has a queue with a node for each duty that starts
    there, and a last node from which a vessel takes the day off."""

    def __init__(self, duties: Sequence[Segment], places: Places, move: Callable[[str, str], int]) -> None:
        self._duties, self._places, self._move = duties, places, move
        self._bases = list(
            dict.fromkeys(place for duty in duties for place in (duty.origin, duty.destination))
        )
        self._starts: dict[Stand, list[Segment]] = {
            (day, base): [] for day in range(DAYS) for base in self._bases
        }
        for duty in sorted(duties, key=_leaves):
            self._starts[duty.weekday, duty.origin].append(duty)

    def _entry(self, duty: Segment, place: str) -> Node:
        """Where in the next day's queue at a place a vessel can be after a duty."""
        last, stand = duty.sailings[-1], ((duty.weekday + 1) % DAYS, place)
        ready = last.end + self._places.turnaround[last.destination] + self._move(duty.destination, place)
        return stand, bisect_left(self._starts[stand], ready - DAY, key=_leaves)

    def followers(self, *, vessels_first: bool) -> dict[Segment, Segment]:
        """The fewest days off mean the fewest vessels. Without empty runs, moves count for more."""
        origins = {duty.origin for duty in self._duties}
        moves = [
            (duty, place, 0 if place == duty.destination else 1 + self._move(duty.destination, place) // 60)
            for duty in self._duties
            for place in self._bases
            if place in origins or place == duty.destination
        ]
        short = len(self._duties) * max(minutes for _, _, minutes in moves) + 1
        many = short * (DAYS * len(self._duties) + 1)
        day_off, a_move = (many, short) if vessels_first else (short, many)
        arcs: list[tuple[Node, Node, int]] = [
            (("after", duty), self._entry(duty, place), minutes and a_move + minutes)
            for duty, place, minutes in moves
        ]
        arcs += [
            (((day, place), len(starts)), (((day + 1) % DAYS, place), 0), day_off)
            for (day, place), starts in self._starts.items()
        ]
        supply: dict[Node, int] = {("after", duty): 1 for duty in self._duties}
        for stand, starts in self._starts.items():
            arcs += [((stand, position), (stand, position + 1), 0) for position in range(len(starts))]
            supply |= {(stand, position): -1 for position in range(len(starts))}
        coming: dict[Stand, list[tuple[int, Segment]]] = defaultdict(list)
        going = {stand: list(starts) for stand, starts in self._starts.items()}
        for (tail, (stand, position), _), vessels in zip(arcs, cheapest_flow(arcs, supply), strict=True):
            for _ in range(vessels if tail[0] != stand else 0):
                if tail[0] == "after":
                    segment = tail[1]
                else:
                    going[tail[0]].append(segment := Segment(tail[0][0], stand[1], stand[1]))
                coming[stand].append((position, segment))
        return {before: after for stand in going for before, after in _hand_over(coming[stand], going[stand])}


def _leaves(duty: Segment) -> int:
    return duty.sailings[0].start


def _hand_over(
    coming: Sequence[tuple[int, Segment]], going: Sequence[Segment]
) -> Iterator[tuple[Segment, Segment]]:
    """Pair those that reach a queue with those that leave it, so that a vessel's days are most alike."""
    in_time = 2 * sum(len(segment.trips) + 1 for segment in going)
    worth = {
        (row, column): in_time + 2 * len(before.trips & after.trips) + (before.vessel == after.vessel)
        for row, (position, before) in enumerate(coming)
        for column, after in enumerate(going)
        if position <= column
    }
    for (_, before), column in zip(coming, best_pairs(len(going), worth) if going else (), strict=True):
        yield before, going[column]


def _cycles(followers: dict[Segment, Segment]) -> Iterator[Rotation]:
    for first in sorted(followers, key=lambda segment: (segment.weekday, not segment.sailings)):
        rotation, segment = [], first
        while segment in followers:
            rotation.append(segment)
            segment = followers.pop(segment)
        if rotation:
            yield rotation


def night_moves(rotation: Rotation) -> list[tuple[Segment, Segment]]:
    """The nights on which a vessel must go empty to where it starts next day."""
    nights = pairwise([*rotation, rotation[0]])
    return [(before, after) for before, after in nights if before.destination != after.origin]
