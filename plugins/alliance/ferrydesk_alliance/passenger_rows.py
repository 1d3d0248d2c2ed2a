"""The constraints on passengers. Numbers in brackets are the paper's equations.

x is the number of a group's passengers on a departure, y whether a trip sails, D a group's volume and
K a boat's seats.
"""

import math
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import pulp

from ferrydesk.api.mip import Node
from ferrydesk_alliance.boat_rows import Sails
from ferrydesk_alliance.case import Case, Hop
from ferrydesk_alliance.departures import Departure
from ferrydesk_alliance.market import Group, Route
from ferrydesk_alliance.sheet import Amount, Sheet, is_number

Stage = dict[Departure, pulp.LpVariable]
Riders = dict[Departure, dict[Group, list[pulp.LpVariable]]]


@dataclass
class Flow:
    """One group's passengers on one route."""

    group: Group
    route: Route
    stages: list[Stage]
    """The transport arcs of each leg."""
    aboard: dict[Departure, pulp.LpVariable] = field(default_factory=dict)
    """Those who stay aboard after a departure, where its sailing goes on along the route."""
    waited: list[Amount] = field(default_factory=list)
    """Passenger-seconds on its stay arcs."""

    @property
    def served(self) -> Amount:
        return pulp.lpSum(self.stages[0].values())


def demand_limits(sheet: Sheet, flows: Iterable[Flow]) -> None:
    """(7, 10) For each group: Σ x over the first legs of its routes ≤ D."""
    served: dict[Group, list[Amount]] = defaultdict(list)
    for flow in flows:
        served[flow.group].append(flow.served)
    for group, terms in served.items():
        sheet.require(pulp.lpSum(terms) <= group.volume)


def passenger_flow(sheet: Sheet, case: Case, flow: Flow, max_wait: int | None) -> None:
    """(3) At each port on the way and time: waiting before + landed = waiting after + boarding."""
    for (before, after), (port, _) in zip(pairwise(flow.stages), flow.route.pairs[1:], strict=True):
        landing, boarding = staying_aboard(sheet, flow, before, after)
        transfer = case.project.port[port].transfer
        changes: dict[int, list[Amount]] = defaultdict(list)
        for departure, passengers in boarding.items():
            changes[departure.latest].append(-passengers)
        for departure, passengers in landing.items():
            changes[departure.first_arrival + transfer].append(passengers)
        times = sorted(changes)
        stays = [*(sheet.variable() for _ in times[1:]), 0]
        sheet.conserve({Node(port, time): pulp.lpSum(changes[time]) for time in times}, stays)
        if max_wait is not None:
            flow.waited += [
                (end - start) * stay for (start, end), stay in zip(pairwise(times), stays, strict=False)
            ]
            waiting_limit(sheet, landing, dict(zip(times, stays, strict=False)), transfer, max_wait)


def staying_aboard(
    sheet: Sheet, flow: Flow, before: Stage, after: Stage
) -> tuple[dict[Departure, Amount], dict[Departure, Amount]]:
    """Where a given sailing goes on: z ≤ x before and z ≤ x after, equal if nobody may land or board.

    Gives x - z, those who land from each departure of one leg and those who board each of the next.
    """
    landing: dict[Departure, Amount] = dict(before)
    boarding: dict[Departure, Amount] = dict(after)
    for second in (departure for departure in after if departure.hops[0].position):
        for first in filter(second.continues, before):
            staying = flow.aboard[first] = sheet.variable()
            landing[first], boarding[second] = before[first] - staying, after[second] - staying
            sheet.require(landing[first] >= 0 if first.lands else landing[first] == 0)
            sheet.require(boarding[second] >= 0 if second.boards else boarding[second] == 0)
    return landing, boarding


def waiting_limit(
    sheet: Sheet, landing: Mapping[Departure, Amount], stays: Mapping[int, Amount], transfer: int, limit: int
) -> None:
    """For each arrival time t: those still waiting at t + limit ≤ those who landed after t and are ready."""
    times = list(stays)
    for arrival in {departure.first_arrival for departure in landing}:
        latest = arrival + max(limit, transfer)
        if latest < times[-1]:
            later = [x for d, x in landing.items() if arrival < d.first_arrival <= latest - transfer]
            sheet.require(stays[times[bisect_right(times, latest) - 1]] <= pulp.lpSum(later))
    if limit < transfer:
        sheet.require(pulp.lpSum(landing.values()) == 0)


def capacity(sheet: Sheet, case: Case, sails: Sails, riders: Riders, taken: Mapping[Hop, float]) -> None:
    """(5, 6) For each departure: Σ groups x + seats already taken ≤ Σ K y."""
    for departure, groups in riders.items():
        seats = pulp.lpSum(
            max(0.0, case.seats(hop.trip.fleet) - taken.get(hop, 0.0)) * sails[hop.trip]
            for hop in departure.hops
        )
        sheet.require(pulp.lpSum(x for rides in groups.values() for x in rides) <= seats)


def strong_linking(sheet: Sheet, case: Case, sails: Sails, riders: Riders) -> None:
    """For each departure and each group smaller than a boat: x ≤ Σ min(D, K) y.

    Without it, a tenth of a boat would carry a group that fills a tenth of one.
    """
    for departure, groups in riders.items():
        boats = [(case.seats(hop.trip.fleet), sails[hop.trip]) for hop in departure.hops]
        if all(is_number(sailed) for _, sailed in boats):
            continue
        largest = max(seats for seats, _ in boats)
        for group, rides in groups.items():
            if group.volume < largest:
                room = pulp.lpSum(min(group.volume, seats) * sailed for seats, sailed in boats)
                sheet.require(pulp.lpSum(rides) <= room)


def rounding(sheet: Sheet, case: Case, sails: Sails, flows: Iterable[Flow]) -> None:
    """For groups that board the same departures, with D = nK + r and 0 < r < K: Σ x ≤ nK + r (Σ y - n).

    The boat after the n full ones has only r passengers left to carry. K is the largest boat's.
    """
    boarding: dict[tuple[Departure, ...], dict[Group, list[Flow]]] = defaultdict(lambda: defaultdict(list))
    for flow in flows:
        boarding[tuple(flow.stages[0])][flow.group].append(flow)
    for departures, groups in boarding.items():
        trips = [hop.trip for departure in departures for hop in departure.hops]
        boats = pulp.lpSum(sails[trip] for trip in trips)
        seats = max(case.seats(trip.fleet) for trip in trips)
        if not len(boats) or not seats:
            continue
        for subset in _subsets(groups):
            full, rest = divmod(sum(group.volume for group in subset), seats)
            if not math.isclose(rest, 0, abs_tol=1e-6) and (full or len(subset) > 1):
                carried = pulp.lpSum(flow.served for group in subset for flow in groups[group])
                sheet.require(carried <= full * seats + rest * (boats - full))


def _subsets(groups: Mapping[Group, Sequence[Flow]]) -> list[tuple[Group, ...]]:
    """Each group, those with one leg to go, and all of them."""
    direct = tuple(group for group, flows in groups.items() if len(flows[0].stages) == 1)
    return [subset for subset in dict.fromkeys([*((g,) for g in groups), direct, tuple(groups)]) if subset]
