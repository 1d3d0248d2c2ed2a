"""When vessels hold a berth."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Sailing


class Stay(NamedTuple):
    """A berth is held from `start` up to, but not at, `end`."""

    port: str
    start: int
    end: int
    vessel: str
    sailings: tuple[str, ...]
    """The sailing that it is part of, or the two that it lies between."""


def duties(sailings: Iterable[Sailing]) -> dict[tuple[str, str], list[Sailing]]:
    """Each vessel's sailings under (vessel, ""), and each unassigned one alone under ("", its id)."""
    found: dict[tuple[str, str], list[Sailing]] = defaultdict(list)
    for sailing in sailings:
        found[duty_key(sailing)].append(sailing)
    return dict(found)


def duty_key(sailing: Sailing) -> tuple[str, str]:
    return (sailing.vessel, "") if sailing.vessel else ("", sailing.id)


def duty_stays(project: Project, duty: Sequence[Sailing]) -> Iterator[Stay]:
    """The stays of one vessel, whose sailings come in order of departure.

    It holds a berth at each call and while it waits for its next sailing. At its home port, and after
    its last sailing, it holds one for the dwell time only: then it may be off duty, at a mooring.
    """
    vessel = duty[0].vessel
    home = project.vessel[vessel].home_port if vessel else ""
    joined = False
    for sailing, following in zip(duty, [*duty[1:], None], strict=True):
        for call in sailing.calls[1 if joined else 0 : -1]:
            if call.departure > call.arrival:
                yield Stay(call.port, call.arrival, call.departure, vessel, (sailing.id,))
        last = sailing.calls[-1]
        end = max(last.departure, last.arrival + project.port[last.port].dwell)
        involved: tuple[str, ...] = (sailing.id,)
        joined = False
        if following and following.origin == last.port:
            joined = last.port != home or following.calls[0].arrival <= end
            if joined:
                end, involved = following.start, (sailing.id, following.id)
        if end > last.arrival:
            yield Stay(last.port, last.arrival, end, vessel, involved)


def stays(project: Project, sailings: Sequence[Sailing]) -> list[Stay]:
    """Every stay of one day, whose sailings come in order of departure."""
    return [stay for duty in duties(sailings).values() for stay in duty_stays(project, duty)]


def occupancy(at_port: Iterable[Stay]) -> Iterator[tuple[int, int, tuple[Stay, ...]]]:
    """For one port: each span of time, as start and end, with the stays that fill all of it."""
    changes: dict[int, list[Stay]] = defaultdict(list)
    for stay in sorted(at_port):
        changes[stay.start].append(stay)
        changes[stay.end].append(stay)
    present: list[Stay] = []
    for start, end in pairwise(sorted(changes)):
        present = [stay for stay in (*present, *changes[start]) if stay.end > start]
        if present:
            yield start, end, tuple(present)
