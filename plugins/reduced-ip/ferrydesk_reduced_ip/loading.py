"""The best way to carry the passengers on a given timetable, at its own times."""

import math
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import pulp

from ferrydesk.api.mip import solve
from ferrydesk_reduced_ip.case import Case, Hop

NOBODY = 1e-6
_NONE = -1
_LARGEST_PROGRAM, _BUILT_IN_A_SECOND = 150_000, 10_000
"""In hops times destinations."""


@dataclass(frozen=True)
class Loading:
    cost: float
    """Passengers' time and the penalties."""
    journeys: float
    """Seconds from turning up to arriving, summed over those who arrive."""
    aboard: list[float]
    """For each hop."""
    left: list[float]
    """For each party, how many never arrive."""
    exact: bool
    """Whether it is proven that no other loading costs less."""


class Connections:
    """What a passenger can do next, before and after each hop. Hops are known by their position."""

    def __init__(self, case: Case, hops: Sequence[Hop]) -> None:
        self.case, self.hops = case, hops
        self._leaving: dict[str, list[int]] = defaultdict(list)
        self.later = [_NONE] * len(hops)
        """The next departure from the same port."""
        self.stay = [_NONE] * len(hops)
        """The vessel's next hop, where staying aboard offers what landing and boarding does not."""
        latest: dict[str, int] = {}
        for number, hop in enumerate(hops):
            if self._leaving[hop.origin]:
                self.later[self._leaving[hop.origin][-1]] = number
            self._leaving[hop.origin].append(number)
            if hop.vessel in latest:
                before = hops[latest[hop.vessel]]
                follows = before.destination == hop.origin and before.arrival <= hop.departure
                if follows and not (before.lands and hop.boards and case.ready(before) <= hop.departure):
                    self.stay[latest[hop.vessel]] = number
            latest[hop.vessel] = number
        self.onward = [self.first(hop.destination, case.ready(hop)) if hop.lands else _NONE for hop in hops]
        """The first departure that those who land can catch."""
        self.entry = [self.first(party.origin, party.time) for party in case.parties]
        self.riding, self.waiting = self._earliest_arrivals()

    def first(self, port: str, time: int) -> int:
        leaving = self._leaving[port]
        at = bisect_left(leaving, time, key=lambda number: self.hops[number].departure)
        return leaving[at] if at < len(leaving) else _NONE

    def ends_at(self, number: int, destination: str) -> bool:
        return self.hops[number].lands and self.hops[number].destination == destination

    def _earliest_arrivals(self) -> tuple[np.ndarray, np.ndarray]:
        """By hop and destination, with room for all: for one aboard, and for one on the quay before it."""
        lanes = self.case.destinations
        riding, waiting = np.full((2, len(self.hops) + 1, len(lanes)), math.inf)
        for number, hop in reversed(list(enumerate(self.hops))):
            riding[number] = np.minimum(waiting[self.onward[number]], riding[self.stay[number]])
            if hop.lands and hop.destination in lanes:
                riding[number, lanes[hop.destination]] = hop.arrival
            waiting[number] = np.minimum(waiting[self.later[number]], riding[number if hop.boards else _NONE])
        return riding, waiting


def _loading(
    links: Connections, aboard: list[float], landed: list[float], left: list[float], exact: bool
) -> Loading:
    case = links.case
    arrivals = sum(hop.arrival * volume for hop, volume in zip(links.hops, landed, strict=True))
    cost = arrivals * case.settings.second + sum(left) * case.settings.never - case.time_before
    starts = sum(party.time * (party.volume - lost) for party, lost in zip(case.parties, left, strict=True))
    return Loading(cost, arrivals - starts, aboard, left, exact)


def load_in_turn(links: Connections) -> Loading:
    """Each party takes its earliest arrival with room. That is the best loading if no boat fills up."""
    case, hops = links.case, links.hops
    aboard, landed, left, exact = [0.0] * len(hops), [0.0] * len(hops), [], True
    tables = {
        port: (links.riding[:, lane].tolist(), links.waiting[:, lane].tolist())
        for port, lane in case.destinations.items()
    }
    for party, entry in zip(case.parties, links.entry, strict=True):
        riding, waiting = tables[party.destination]
        remaining = party.volume
        while remaining > NOBODY and _worth_it(case, waiting[entry]):
            path: list[int] = []
            at, room = entry, remaining
            while at != _NONE and not (path and links.ends_at(path[-1], party.destination)):
                if not hops[at].boards or waiting[links.later[at]] < riding[at] or riding[at] == math.inf:
                    at = links.later[at]
                    continue
                ride = [at]
                while not links.ends_at(at, party.destination) and riding[links.stay[at]] <= riding[at]:
                    ride.append(at := links.stay[at])
                free = min(hops[number].capacity - aboard[number] for number in ride)
                if free > NOBODY:
                    path, at, room = path + ride, links.onward[at], min(room, free)
                else:
                    exact = exact and waiting[links.later[ride[0]]] == riding[ride[0]]
                    at = links.later[ride[0]]
            if not path or not links.ends_at(path[-1], party.destination):
                break
            if not _worth_it(case, hops[path[-1]].arrival):
                break
            for number in path:
                aboard[number] += room
            landed[path[-1]] += room
            remaining -= room
        left.append(remaining if remaining > NOBODY else 0.0)
    return _loading(links, aboard, landed, left, exact)


def _worth_it(case: Case, arrival: float) -> bool:
    return arrival < math.inf and arrival * case.settings.second <= case.settings.never


def load_exactly(links: Connections, time_limit: float = math.inf) -> Loading | None:
    """By a linear program with one flow for each destination. None if that takes too long."""
    case, hops = links.case, links.hops
    if len(hops) * len(case.destinations) > min(_LARGEST_PROGRAM, time_limit * _BUILT_IN_A_SECOND):
        return None
    problem = pulp.LpProblem()
    # Rows are keyed by destination, hop, and whether they count those aboard it or on the quay before it.
    rows: dict[tuple[str, int, bool], dict[pulp.LpVariable, int]] = defaultdict(dict)
    joining: dict[tuple[str, int, bool], float] = defaultdict(float)
    for party, entry in zip(case.parties, links.entry, strict=True):
        joining[party.destination, entry, False] += party.volume
    rides: list[dict[pulp.LpVariable, int]] = [{} for _ in hops]
    costs: dict[pulp.LpVariable, float] = {}
    arrivals, refusals = {}, {}

    def move(source: tuple[str, int, bool], target: tuple[str, int, bool] | None) -> pulp.LpVariable:
        flow = problem.add_variable(f"x{len(costs)}", 0)
        rows[source][flow], costs[flow] = 1, 0.0
        if target:
            rows[target][flow] = -1
        if source[2]:
            rides[source[1]][flow] = 1
        return flow

    for port, lane in case.destinations.items():
        rideable, usable = (np.isfinite(table[:, lane]).tolist() for table in (links.riding, links.waiting))
        for number, hop in enumerate(hops):
            quay, deck = (port, number, False), (port, number, True)
            if usable[number] and (quay in rows or quay in joining):
                if quay in joining:
                    refusals[quay] = flow = move(quay, None)
                    flow.upBound, costs[flow] = joining[quay], case.settings.never
                if usable[links.later[number]]:
                    move(quay, (port, links.later[number], False))
                if hop.boards and rideable[number]:
                    move(quay, deck)
            if deck in rows and links.ends_at(number, port):
                arrivals[number] = flow = move(deck, None)
                costs[flow] = hop.arrival * case.settings.second
            elif deck in rows:
                if usable[links.onward[number]]:
                    move(deck, (port, links.onward[number], False))
                if rideable[links.stay[number]]:
                    move(deck, (port, links.stay[number], True))
    problem += pulp.LpAffineExpression(costs)
    for key, terms in rows.items():
        problem += pulp.LpConstraint(terms, pulp.LpConstraintEQ, rhs=joining.get(key, 0.0))
    for hop, terms in zip(hops, rides, strict=True):
        if terms and hop.capacity < math.inf:
            problem += pulp.LpConstraint(terms, pulp.LpConstraintLE, rhs=hop.capacity)
    solution = solve(problem, time_limit=time_limit)
    if solution.status != "optimal":
        return None
    refused = joining | {quay: solution[flow] for quay, flow in refusals.items()}
    left = []
    for party, entry in zip(reversed(case.parties), reversed(links.entry), strict=True):
        volume = min(party.volume, refused[party.destination, entry, False]) if entry >= 0 else party.volume
        refused[party.destination, entry, False] -= volume
        left.append(volume if volume > NOBODY else 0.0)
    left.reverse()
    landed = [solution[arrivals[number]] if number in arrivals else 0.0 for number in range(len(hops))]
    aboard = [sum(solution[flow] for flow in terms) for terms in rides]
    return _loading(links, aboard, landed, left, exact=True)
