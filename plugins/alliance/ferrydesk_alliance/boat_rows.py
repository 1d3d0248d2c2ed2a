"""The constraints on boats. Numbers in brackets are the paper's equations.

`sails[trip]` is y: a variable for a trip that is still to be decided, and 1 for one that is kept.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping

import pulp

from ferrydesk_alliance.case import Case, Minimum, Trip
from ferrydesk_alliance.fleets import Fleet, Kind, Pair
from ferrydesk_alliance.market import Market
from ferrydesk_alliance.sheet import Amount, Sheet

Sails = Mapping[Trip, Amount]
Moorings = dict[tuple[Fleet, str], Amount]
"""A number of boats for each fleet and port."""


def boat_flow(sheet: Sheet, case: Case, sails: Sails) -> tuple[Moorings, Moorings]:
    """(2) At each port and time, for each fleet: boats berthed before + ready = berthed after + leaving.

    Gives the boats at each port in the morning and in the evening.
    """
    changes: dict[tuple[Fleet, str], list[tuple[int, Amount]]] = defaultdict(list)
    for trip, sailed in sails.items():
        changes[trip.fleet, trip.calls[0].port].append((trip.start, -sailed))
        changes[trip.fleet, trip.calls[-1].port].append((case.ready(trip), sailed))
    morning = {key: sheet.variable(whole=True) for key in changes}
    return morning, {key: sheet.stock(key[1], morning[key], at_port) for key, at_port in changes.items()}


def overnight_cycle(sheet: Sheet, morning: Moorings, evening: Moorings) -> None:
    """(2) At each port, for each kind of boat: boats there in the evening = boats there in the morning."""
    gained: dict[tuple[Kind, str], list[Amount]] = defaultdict(list)
    for (fleet, port), boats in morning.items():
        gained[fleet.kind, port].append(evening[fleet, port] - boats)
    for terms in gained.values():
        sheet.require(pulp.lpSum(terms) == 0)


def fleet_size(sheet: Sheet, morning: Moorings) -> dict[Fleet, pulp.LpVariable]:
    """(4) For each fleet: boats in use = Σ ports boats there in the morning ≤ boats owned."""
    in_use = {}
    for fleet in dict.fromkeys(fleet for fleet, _ in morning):
        in_use[fleet] = sheet.variable(0, len(fleet.vessels), whole=True)
        sheet.require(in_use[fleet] == pulp.lpSum(boats for key, boats in morning.items() if key[0] is fleet))
    return in_use


def berth_limits(sheet: Sheet, case: Case, sails: Sails, morning: Moorings) -> None:
    """(9) At each port and time: everyone's boats there in the morning + arrived - left ≤ berths."""
    freed: dict[str, list[tuple[int, Amount]]] = defaultdict(list)
    for trip, sailed in sails.items():
        for call in trip.calls[:-1]:
            freed[call.port].append((call.departure, sailed))
        for call in trip.calls[1:]:
            freed[call.port].append((call.arrival, -sailed))
    for port, changes in freed.items():
        berths = case.project.port[port].berths
        if berths is not None and berths < sum(len(fleet.vessels) for fleet in case.fleets):
            free = sheet.variable()
            sheet.require(
                free + pulp.lpSum(boats for key, boats in morning.items() if key[1] == port) == berths
            )
            sheet.stock(port, free, changes)


def one_at_a_time(sheet: Sheet, market: Market, sails: Sails) -> None:
    """(8, 9) For each leg and time: Σ y ≤ 1 over all allies where they pool the leg, and else for each.

    Pinned sailings that leave together may do so.
    """
    for trips in leaving_together(market, sails):
        pinned = {trip.given.id for trip in trips if trip.given}
        sheet.require(pulp.lpSum(sails[trip] for trip in trips) <= max(1, len(pinned)))


def leaving_together(market: Market, trips: Collection[Trip]) -> list[list[Trip]]:
    """The sets of trips that compete for one departure."""
    leaving: dict[tuple[Pair, int, str], list[Trip]] = defaultdict(list)
    for trip in trips:
        for hop in trip.hops:
            leaving[hop.pair, hop.departure, "" if market.pools(hop.pair) else trip.operator].append(trip)
    return [rivals for rivals in leaving.values() if len(rivals) > 1]


def pinned_sailings(sheet: Sheet, case: Case, sails: Sails, operators: Collection[str]) -> None:
    """For each pinned sailing: Σ y = 1 over the fleets that can take it.

    Where the program covers only some `operators`, and another could take it, Σ y ≤ 1.
    """
    takers: dict[str, list[Trip]] = defaultdict(list)
    for trip in case.trips:
        if trip.given:
            takers[trip.given.id].append(trip)
    for trips in takers.values():
        taken = pulp.lpSum(sails.get(trip, 0) for trip in trips)
        sheet.require(taken == 1 if all(trip.operator in operators for trip in trips) else taken <= 1)


def minimum_trips(sheet: Sheet, sails: Sails, minima: Mapping[Minimum, Amount]) -> None:
    """(15) For each minimum: Σ y over its leg and operator + the trips that it is excused ≥ its trips."""
    on_leg: dict[Pair, list[Trip]] = defaultdict(list)
    for trip in sails if minima else ():
        for pair in {hop.pair for hop in trip.hops}:
            on_leg[pair].append(trip)
    for minimum, excused in minima.items():
        sailed = pulp.lpSum(minimum.count(trip) * sails[trip] for trip in on_leg[minimum.pair])
        sheet.require(sailed + excused >= minimum.trips)
