"""A solution, and each operator's accounts for it."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from ferrydesk.api import HOUR
from ferrydesk_alliance.case import Case, Hop, Trip
from ferrydesk_alliance.fleets import Fleet
from ferrydesk_alliance.market import Market, Route

SHORTFALL_WEIGHT = 1000.0
"""How much joint profit the search gives up to come one unit nearer to a target."""
CENT = 0.01


class Journey(NamedTuple):
    row: int
    route: Route
    hops: tuple[Hop, ...]
    passengers: float


@dataclass
class Account:
    """One operator's day: equations 12 and 13 of the paper."""

    fares: float = 0.0
    new_market: float = 0.0
    received: float = 0.0
    paid: float = 0.0
    boat_costs: float = 0.0
    passenger_costs: float = 0.0
    paid_to: dict[str, float] = field(default_factory=lambda: defaultdict(float))
    sailings: int = 0
    vessels: int = 0
    demand: float = 0.0
    served: float = 0.0
    seats: float = 0.0
    carried: float = 0.0

    @property
    def revenue(self) -> float:
        """What an ally pays is income here and a cost there, so that it cancels in the sum."""
        return self.fares + self.new_market + self.received

    @property
    def cost(self) -> float:
        return self.boat_costs + self.passenger_costs + self.paid

    @property
    def profit(self) -> float:
        return self.revenue - self.cost

    @property
    def served_percent(self) -> float:
        return 100 * self.served / self.demand if self.demand else 0.0

    @property
    def load_percent(self) -> float:
        return 100 * self.carried / self.seats if self.seats else 0.0


@dataclass(frozen=True, eq=False)
class Plan:
    market: Market
    trips: frozenset[Trip] = frozenset()
    journeys: tuple[Journey, ...] = ()

    @cached_property
    def boats(self) -> Counter[Fleet]:
        case = self.market.case
        if case.settings.score:
            return Counter({trip.fleet for trip in self.trips})
        boats: Counter[Fleet] = Counter()
        for (fleet, _), number in _morning_boats(case, self.trips).items():
            boats[fleet] += number
        return boats

    @cached_property
    def accounts(self) -> dict[str, Account]:
        case = self.market.case
        accounts = {operator: Account() for operator in case.operators}
        for fleet, boats in self.boats.items():
            accounts[fleet.kind.operator].vessels += boats
            accounts[fleet.kind.operator].boat_costs += boats * case.boat_cost(fleet)
        for trip in self.trips:
            account = accounts[trip.operator]
            account.boat_costs += trip.cost
            account.sailings += bool(trip.hops)
            account.seats += trip.fleet.kind.capacity * len(trip.hops)
        for group in self.market.groups.values():
            if group.owner:
                accounts[group.owner].demand += group.volume
        for journey in self.journeys:
            _book(self.market, journey, accounts)
        return accounts

    @property
    def profit(self) -> float:
        return sum(account.profit for account in self.accounts.values())

    @property
    def shortfalls(self) -> dict[str, float]:
        """By how much each missed target is missed."""
        gaps = {key: target - self.accounts[key].profit for key, target in self.market.targets.items()}
        return {operator: gap for operator, gap in gaps.items() if gap > CENT}

    @property
    def merit(self) -> float:
        """What the search raises: targets first, then the joint profit."""
        return self.profit - SHORTFALL_WEIGHT * sum(self.shortfalls.values())


def _morning_boats(case: Case, trips: Iterable[Trip]) -> Counter[tuple[Fleet, str]]:
    """The fewest boats that each fleet must have at each port when the day starts."""
    events = []
    for trip in trips:
        events.append((trip.start, 1, trip.fleet, trip.calls[0].port))
        events.append((case.ready(trip), -1, trip.fleet, trip.calls[-1].port))
    away: Counter[tuple[Fleet, str]] = Counter()
    most: Counter[tuple[Fleet, str]] = Counter()
    for _, change, fleet, port in sorted(events, key=lambda event: event[:2]):
        away[fleet, port] += change
        most[fleet, port] = max(most[fleet, port], away[fleet, port])
    return most


def _book(market: Market, journey: Journey, accounts: dict[str, Account]) -> None:
    settings, group, passengers = market.case.settings, market.groups[journey.row], journey.passengers
    waited = sum(
        after.departure - before.arrival - market.case.project.port[after.pair[0]].transfer
        for before, after in pairwise(journey.hops)
        if not after.continues(before)
    )
    for operator, stake in market.stakes(group).items():
        account = accounts[operator]
        account.passenger_costs += stake * passengers * settings.waiting_cost * waited / HOUR
        if group.owner:
            account.fares += passengers * group.fare
            account.served += passengers
        else:
            account.new_market += stake * passengers * group.fare
            account.passenger_costs += stake * passengers * settings.passenger_cost * len(journey.hops)
    for position, hop in enumerate(journey.hops):
        carrier = hop.trip.operator
        accounts[carrier].carried += passengers
        if group.owner:
            accounts[carrier].passenger_costs += passengers * settings.passenger_cost
        if payment := passengers * market.payment(group, journey.route, position, carrier):
            accounts[carrier].received += payment
            accounts[group.owner].paid += payment
            accounts[group.owner].paid_to[carrier] += payment
