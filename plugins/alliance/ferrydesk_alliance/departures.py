"""The transport arcs that passengers can choose from, and which of them each group could use."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ferrydesk_alliance.case import Hop, Trip
from ferrydesk_alliance.fleets import Pair
from ferrydesk_alliance.market import Group, Market, Route

_PERIOD_STEPS = 6


@dataclass(eq=False)
class Departure:
    """Crossings of one leg that are all the same to a passenger.

    In the model itself they share their times, and at most one sails. In the relaxation they fill a
    period, and a passenger has the benefit of whichever end of it suits.
    """

    pair: Pair
    carrier: str
    """Empty where the allies pool the leg and no target asks who carries whom."""
    hops: list[Hop]

    def __post_init__(self) -> None:
        self.earliest = min(hop.departure for hop in self.hops)
        self.latest = max(hop.departure for hop in self.hops)
        self.first_arrival = min(hop.arrival for hop in self.hops)
        self.last_arrival = max(hop.arrival for hop in self.hops)
        self.boards, self.lands = self.hops[0].boards, self.hops[0].lands

    def continues(self, before: "Departure") -> bool:
        """Whether a passenger can stay aboard from one to the other."""
        return self.hops[0].continues(before.hops[0])


class Departures:
    def __init__(self, market: Market, trips: Iterable[Trip], *, by_period: bool = False) -> None:
        self._market = market
        self.max_wait = round(market.case.settings.max_wait_min * 60)
        edges = _period_edges(market) if by_period else None
        alike: dict[tuple[Pair, str, tuple[int, ...]], list[Hop]] = defaultdict(list)
        for trip in trips:
            for hop in trip.hops:
                pooled = market.pools(hop.pair) and not market.targets and not trip.given
                if trip.given:
                    when: tuple[int, ...] = (trip.number, hop.position, hop.departure)
                elif edges is None:
                    when = (hop.departure, hop.arrival)
                else:
                    when = (bisect_right(edges[hop.pair], hop.departure),)
                alike[hop.pair, "" if pooled else trip.operator, when].append(hop)
        self._on: dict[Pair, list[Departure]] = defaultdict(list)
        for (pair, carrier, _), hops in alike.items():
            self._on[pair].append(Departure(pair, carrier, hops))
        for departures in self._on.values():
            departures.sort(key=lambda departure: departure.earliest)
        self._longest = max((d.latest - d.earliest for on in self._on.values() for d in on), default=0)

    def __iter__(self) -> Iterator[Departure]:
        return (departure for departures in self._on.values() for departure in departures)

    def usable(self, group: Group, route: Route) -> list[list[Departure]]:
        """For each leg of a route, the departures that lie on some whole journey. Empty if none does."""
        stages = [
            [d for d in self._between(group, route.pairs[0], group.opens, group.closes - 1) if d.boards]
        ]
        for pair in route.pairs[1:]:
            if not (before := stages[-1]):
                return []
            first = min(departure.first_arrival for departure in before)
            last = max(map(self._leaves_by, before))
            near = self._between(group, pair, first, last)
            stages.append([after for after in near if any(self._connects(d, after) for d in before)])
        stages[-1] = [departure for departure in stages[-1] if departure.lands]
        for position in reversed(range(len(stages) - 1)):
            onward = stages[position + 1]
            stages[position] = [d for d in stages[position] if any(self._connects(d, e) for e in onward)]
        return stages if stages[0] else []

    def _between(self, group: Group, pair: Pair, first: int, last: int) -> Sequence[Departure]:
        on = self._on.get(pair, [])
        low = bisect_left(on, first - self._longest, key=lambda departure: departure.earliest)
        high = bisect_right(on, last, key=lambda departure: departure.earliest)
        return [
            d for d in on[low:high] if d.latest >= first and self._market.may_ride(group, pair, d.carrier)
        ]

    def _leaves_by(self, before: Departure) -> int:
        hop = before.hops[0]
        return max(before.last_arrival + self.max_wait, hop.trip.calls[hop.position + 1].departure)

    def _connects(self, before: Departure, after: Departure) -> bool:
        transfer = self._market.case.project.port[after.pair[0]].transfer
        return after.continues(before) or (
            before.lands
            and after.boards
            and transfer <= self.max_wait
            and before.first_arrival + transfer <= after.latest
            and after.earliest <= before.last_arrival + self.max_wait
        )


def _period_edges(market: Market) -> dict[Pair, list[int]]:
    """Each leg's day, cut wherever a group's boarding there opens or closes, and then into short periods."""
    grid = market.case.grid
    cuts: dict[Pair, set[int]] = {pair: {grid.start, grid.end} for pair in market.case.rights}
    for group in market.groups.values():
        for route in group.routes:
            cuts.get(route.pairs[0], set()).update((group.opens, group.closes))
    return {
        pair: [
            time
            for start, end in pairwise(sorted(times))
            for time in range(start, end, _PERIOD_STEPS * grid.step)
        ]
        for pair, times in cuts.items()
    }
