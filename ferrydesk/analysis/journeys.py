"""The quickest way on from every crossing of a day to every destination, capacity aside.

This is a connection scan, run backwards in time for all destinations at once.
"""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from ferrydesk.analysis.berths import duties
from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Sailing, Stopping

# Among journeys that arrive together, passengers prefer fewer changes, then less time aboard.
_CHANGE = 0.125
_SECOND_ABOARD = 2.0**-22


class Crossing(NamedTuple):
    """The part of a sailing from the call at `position` to the next."""

    departure: int
    arrival: int
    rank: int
    position: int
    sailing: Sailing


class Advice(NamedTuple):
    """For each crossing, in order of departure."""

    crossings: list[Crossing]
    onward: list[int | None]
    """The crossing that those who stay aboard make next."""
    board: list[list[int]]
    """The destinations, by position, for which it is as quick as any later one."""
    alight: np.ndarray
    """By crossing and destination: whether to get off at its end."""


def _link(project: Project, sailings: Sequence[Sailing]) -> tuple[list[Crossing], list[int | None]]:
    crossings = sorted(
        Crossing(here.departure, there.arrival, rank, position, sailing)
        for rank, sailing in enumerate(sailings)
        if sailing.public
        for position, (here, there) in enumerate(pairwise(sailing.calls))
    )
    number = {(crossing.sailing.id, crossing.position): at for at, crossing in enumerate(crossings)}
    onward = [number.get((crossing.sailing.id, crossing.position + 1)) for crossing in crossings]
    for duty in duties(sailings).values():
        for first, second in pairwise(duty):
            last, following = number.get((first.id, len(first.calls) - 2)), number.get((second.id, 0))
            if last is None or following is None or last > following:
                continue
            if first.end <= second.start and project.same_place(first.destination, second.origin):
                onward[last] = following
    return crossings, onward


def advise(project: Project, sailings: Sequence[Sailing], destinations: Sequence[str]) -> Advice:
    """`destinations` are places, as `Project.place` names them."""
    crossings, onward = _link(project, sailings)
    place = project.place
    column = {destination: at for at, destination in enumerate(destinations)}
    never = np.full(len(destinations), np.inf)
    aboard = [never] * len(crossings)
    board: list[list[int]] = [[] for _ in crossings]
    alight = np.ones((len(crossings), len(destinations)), dtype=bool)
    # For each place: departures so far, negated so that they ascend, and the best arrivals from each.
    leaving: dict[str, list[int]] = defaultdict(list)
    best: dict[str, list[np.ndarray]] = defaultdict(lambda: [never])
    for at in reversed(range(len(crossings))):
        departure, arrival, _, position, sailing = crossings[at]
        here, there = sailing.calls[position], sailing.calls[position + 1]
        ashore = never
        if there.setdown != Stopping.NONE:
            end = place[there.port]
            ready = arrival + project.port[there.port].transfer
            ashore = best[end][bisect_right(leaving[end], -ready)] + _CHANGE
            if end in column:
                ashore[column[end]] = arrival
        following = onward[at]
        staying = never if following is None else aboard[following]
        alight[at] = ashore < staying
        aboard[at] = np.minimum(ashore, staying) + (arrival - departure) * _SECOND_ABOARD
        if here.pickup != Stopping.NONE:
            start = place[here.port]
            later = best[start][-1]
            board[at] = np.flatnonzero((aboard[at] <= later) & (aboard[at] < np.inf)).tolist()
            leaving[start].append(-departure)
            best[start].append(np.minimum(aboard[at], later))
    return Advice(crossings, onward, board, alight)
