"""Windows of the day to plan afresh: a span of time on some legs, and the passengers that it concerns."""

import random
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import groupby

from ferrydesk_alliance.case import Case, Trip
from ferrydesk_alliance.fleets import Pair
from ferrydesk_alliance.market import Group, Market
from ferrydesk_alliance.plan import Plan


def sweep(case: Case, size: int, legs: int, chance: random.Random) -> list[list[Trip]]:
    """Windows of about `size` trips on up to `legs` legs, which between them hold each trip once."""
    windows = [window for region in regions(case, legs, chance) for window in _spans(region, size, chance)]
    chance.shuffle(windows)
    return windows


def regions(case: Case, legs: int, chance: random.Random) -> Iterator[list[Trip]]:
    """The trips on up to so many legs that hang together, in order of time."""
    on_leg: dict[frozenset[str], list[Trip]] = defaultdict(list)
    for trip in case.trips:
        on_leg[frozenset((trip.calls[0].port, trip.calls[-1].port))].append(trip)
    others = list(on_leg)
    chance.shuffle(others)
    while others:
        # Starting at the network's edge leaves fewer legs stranded between regions.
        chosen = [min(others, key=lambda leg: sum(bool(leg & other) for other in others))]
        others.remove(chosen[0])
        while len(chosen) < legs and (near := [leg for leg in others if any(leg & own for own in chosen)]):
            chosen.append(near[0])
            others.remove(near[0])
        yield sorted((trip for leg in chosen for trip in on_leg[leg]), key=lambda trip: trip.start)


def _spans(trips: list[Trip], size: int, chance: random.Random) -> Iterator[list[Trip]]:
    window: list[Trip] = []
    full = chance.randint(size // 2, size)
    for _, together in groupby(trips, key=lambda trip: trip.start):
        window += together
        if len(window) >= full:
            yield window
            window, full = [], size
    if window:
        yield window


def concerned(plan: Plan, trips: Iterable[Trip]) -> list[Group]:
    """The groups that ride one of these trips, or could."""
    market, chosen = plan.market, set(trips)
    times: dict[Pair, list[int]] = defaultdict(list)
    for trip in chosen:
        for hop in trip.hops:
            times[hop.pair].append(hop.departure)
    for on_leg in times.values():
        on_leg.sort()
    riding = {journey.row for journey in plan.journeys if any(hop.trip in chosen for hop in journey.hops)}
    return [group for row, group in market.groups.items() if row in riding or _near(market, group, times)]


def _near(market: Market, group: Group, times: dict[Pair, list[int]]) -> bool:
    wait = market.case.settings.max_wait_min * 60
    for route in group.routes:
        first, last = group.opens, group.closes - 1.0
        for pair, seconds in zip(route.pairs, route.seconds, strict=True):
            on_leg = times.get(pair, [])
            if (position := bisect_left(on_leg, first)) < len(on_leg) and on_leg[position] <= last:
                return True
            first, last = first + seconds, last + seconds + wait
    return False
