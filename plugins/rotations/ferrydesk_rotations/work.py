"""One day's work, and which vessels can do which of it."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

from ferrydesk.api import Project, Sailing, Vessel, departure_order, leg_seconds, load_passengers
from ferrydesk_rotations.places import Crossings, Places, Ways

Moment = tuple[int, int]
"""A time, and a rank that keeps sailings that take no time from following each other in a circle."""


class Job(NamedTuple):
    """A sailing as the flow sees it."""

    number: int
    """Its position in the day's sailings."""
    origin: str
    destination: str
    leaves: Moment
    ready: Moment
    """Its vessel can take any job that leaves after this."""
    line: str
    operator: str
    follower: int | None
    """The job that its vessel does next in the present assignment."""


@dataclass(frozen=True)
class Kind:
    """Vessels that are interchangeable on this day."""

    vessels: tuple[Vessel, ...]
    """Empty for vessels that are yet to be found, which can do anything."""
    operator: str
    barred: frozenset[int]
    pinned: frozenset[int]
    ways: Ways


class Work:
    def __init__(
        self, project: Project, places: Places, sailings: Sequence[Sailing], *, empty_runs: bool
    ) -> None:
        self.project, self.places, self.sailings = project, places, sailings
        self.lines = _two_way_lines(sailings, places)
        self.jobs = self._jobs()
        self.pinned = {job: s.vessel for job, s in enumerate(sailings) if s.pinned and s.vessel}
        barred = self._barred()
        crossings = {
            key: places.crossings(key) if empty_runs else frozenset() for key in ("", *project.vessel)
        }
        members: dict[tuple[str, frozenset[int], frozenset[int], Crossings], list[Vessel]] = defaultdict(list)
        for vessel in project.vessels:
            own = frozenset(job for job, key in self.pinned.items() if key == vessel.id)
            members[vessel.operator, barred[vessel.id] - own, own, crossings[vessel.id]].append(vessel)
        self.kinds = [
            Kind(tuple(vessels), operator, jobs, own, places.ways(times))
            for (operator, jobs, own, times), vessels in members.items()
        ]
        self.new = Kind((), "", frozenset(self.pinned), frozenset(), places.ways(crossings[""]))
        self.quickest_ways = places.ways(frozenset().union(*crossings.values()))

    def _jobs(self) -> list[Job]:
        order = sorted(range(len(self.sailings)), key=lambda number: departure_order(self.sailings[number]))
        rank = {number: position for position, number in enumerate(order)}
        last: dict[str, int] = {}
        follower: dict[int | None, int] = {}
        for number in order:
            if vessel := self.sailings[number].vessel:
                follower[last.get(vessel)] = number
                last[vessel] = number
        jobs = []
        for number, sailing in enumerate(self.sailings):
            ready = sailing.end + self.places.turnaround[sailing.destination]
            jobs.append(
                Job(
                    number,
                    self.places.of[sailing.origin],
                    self.places.of[sailing.destination],
                    (sailing.start, rank[number] if sailing.end == sailing.start else len(order)),
                    (ready, rank[number] if ready == sailing.start else -1),
                    self.lines[sailing.line],
                    self._operator(sailing),
                    follower.get(number),
                )
            )
        return jobs

    def _operator(self, sailing: Sailing) -> str:
        """A line's operator comes first, unless the sailing is pinned to another's vessel."""
        line = self.project.line.get(sailing.line)
        return (line.operator if line and not sailing.pinned else "") or self.project.operator_of(sailing)

    def _barred(self) -> dict[str, frozenset[int]]:
        """For each vessel, the jobs that are another's, or for which it is too slow or too small.

        Where no vessel is quick or large enough, the best that there are will have to do.
        """
        project = self.project
        barred: dict[str, set[int]] = {vessel.id: set() for vessel in project.vessels}
        sized = any(vessel.capacity is not None for vessel in project.vessels)
        aboard = (
            load_passengers(project, sorted(self.sailings, key=departure_order)).aboard
            if sized and project.demand
            else {}
        )
        if not (aboard or project.legs or self.pinned or len(project.operators) > 1):
            return dict.fromkeys(barred, frozenset())
        for job, sailing in zip(self.jobs, self.sailings, strict=True):
            able = [
                vessel
                for vessel in project.vessels
                if not job.operator or vessel.operator in ("", job.operator)
            ]
            if job.number in self.pinned:
                able = []
            if project.legs:
                able = [vessel for vessel in able if _keeps_time(project, vessel, sailing)] or able
            if load := max(aboard.get(sailing.id, ()), default=0):
                seats = min(load - 1e-6, max((_seats(vessel) for vessel in able), default=0))
                able = [vessel for vessel in able if _seats(vessel) >= seats]
            for key in barred.keys() - {vessel.id for vessel in able}:
                barred[key].add(job.number)
        return {key: frozenset(jobs) for key, jobs in barred.items()}

    def can_sail(self, kind: Kind, chain: Sequence[int]) -> bool:
        """Whether one vessel of a kind can do these jobs in turn, and so do all that it is pinned to."""
        jobs = [self.jobs[number] for number in chain]
        return (
            kind.barred.isdisjoint(chain)
            and kind.pinned.issubset(chain)
            and len({job.operator for job in jobs if job.number not in kind.pinned} - {""}) <= 1
            and all(empty_seconds(first, second, kind.ways) is not None for first, second in pairwise(jobs))
        )


def empty_seconds(first: Job, second: Job, ways: Ways) -> int | None:
    """The empty sailing between two jobs of one vessel, or None if it cannot do both."""
    if first.destination == second.origin:
        return 0 if first.ready < second.leaves else None
    way = ways.get(first.destination, {}).get(second.origin)
    return way.at_sea if way and first.ready[0] + way.seconds <= second.leaves[0] else None


def _two_way_lines(sailings: Sequence[Sailing], places: Places) -> dict[str, str]:
    """Some feeds have a line for each direction. One-way lines that are each other's return count as one."""
    ends: dict[str, set[tuple[str, str]]] = defaultdict(set)
    for sailing in sailings:
        ends[sailing.line].add((places.of[sailing.origin], places.of[sailing.destination]))
    first: dict[frozenset[tuple[str, str]], str] = {}
    lines = {}
    for line, pairs in ends.items():
        back = {(destination, origin) for origin, destination in pairs}
        lines[line] = line if pairs & back else first.setdefault(frozenset(pairs | back), line)
    return lines


def _seats(vessel: Vessel) -> float:
    return float("inf") if vessel.capacity is None else vessel.capacity


def _keeps_time(project: Project, vessel: Vessel, sailing: Sailing) -> bool:
    return all(
        (leg_seconds(project, here.port, there.port, vessel.id) or 0) < there.arrival - here.departure + 1
        for here, there in pairwise(sailing.calls)
    )
