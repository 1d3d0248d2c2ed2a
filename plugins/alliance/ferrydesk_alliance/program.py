"""The integer program, for the whole day or a part of it: put together, and read back."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import pairwise

import pulp

from ferrydesk.api import HOUR
from ferrydesk.api.mip import Solution
from ferrydesk_alliance import boat_rows, passenger_rows
from ferrydesk_alliance.case import Hop, Minimum, Trip
from ferrydesk_alliance.departures import Departure, Departures
from ferrydesk_alliance.fleets import Fleet
from ferrydesk_alliance.market import Group
from ferrydesk_alliance.passenger_rows import Flow, Riders
from ferrydesk_alliance.plan import SHORTFALL_WEIGHT, Journey, Plan
from ferrydesk_alliance.sheet import Amount, Sheet

_NOBODY = 1e-7


class Program(Sheet):
    """Decides the `free` trips and the journeys of `groups`, and keeps the rest of `base`.

    Every group of `base` that rides a free trip must be among `groups`. `by_period` gives the
    relaxation that ignores exact connections. Without `tight` it has only the paper's own constraints.
    """

    def __init__(
        self,
        base: Plan,
        free: Iterable[Trip],
        groups: Collection[Group],
        *,
        by_period: bool = False,
        tight: bool = True,
    ) -> None:
        super().__init__()
        self.market, self.case = base.market, base.market.case
        self.by_period = by_period
        self.free = {trip: self.variable(0, 1, whole=True) for trip in free}
        self.sails: dict[Trip, Amount] = {**dict.fromkeys(base.trips, 1), **self.free}
        rows = {group.row for group in groups}
        self._kept = tuple(journey for journey in base.journeys if journey.row not in rows)
        self.in_use: dict[Fleet, pulp.LpVariable] = {}
        self.profits: dict[str, list[Amount]] = {
            operator: [account.profit]
            for operator, account in Plan(self.market, journeys=self._kept).accounts.items()
        }
        self.departures = Departures(self.market, self.sails, by_period=by_period)
        self.flows = [
            Flow(group, route, [{departure: self.variable() for departure in stage} for stage in stages])
            for group in groups
            for route in group.routes
            if (stages := self.departures.usable(group, route))
        ]
        self._add_passengers(tight)

    def _add_passengers(self, tight: bool) -> None:
        case, riders = self.case, Riders()
        for flow in self.flows:
            passenger_rows.passenger_flow(
                self, case, flow, None if self.by_period else self.departures.max_wait
            )
            self._book(flow)
            for stage in flow.stages:
                for departure, passengers in stage.items():
                    riders.setdefault(departure, {}).setdefault(flow.group, []).append(passengers)
        taken: dict[Hop, float] = defaultdict(float)
        for journey in self._kept:
            for hop in journey.hops:
                taken[hop] += journey.passengers
        passenger_rows.demand_limits(self, self.flows)
        passenger_rows.capacity(self, case, self.sails, riders, taken)
        if tight:
            passenger_rows.strong_linking(self, case, self.sails, riders)
            passenger_rows.rounding(self, case, self.sails, self.flows)

    def _book(self, flow: Flow) -> None:
        """(12, 13) A flow's part in each operator's profit. A pooled departure's payments cancel unseen."""
        settings, group = self.case.settings, flow.group
        earned = (group.fare - settings.passenger_cost * len(flow.stages)) * flow.served
        if settings.waiting_cost:
            earned -= settings.waiting_cost / HOUR * pulp.lpSum(flow.waited)
        for operator, stake in self.market.stakes(group).items():
            self.profits[operator].append(stake * earned)
        for position, stage in enumerate(flow.stages if group.owner and self.market.targets else ()):
            for departure, passengers in stage.items():
                if departure.carrier != group.owner:
                    payment = self.market.payment(group, flow.route, position, departure.carrier)
                    self.profits[departure.carrier].append((payment - settings.passenger_cost) * passengers)
                    self.profits[group.owner].append((settings.passenger_cost - payment) * passengers)

    def add_boats(
        self, operators: Collection[str] = (), *, excuse_minima: bool = False
    ) -> dict[Minimum, Amount]:
        """The rules for these operators' boats, or for all. Gives the trips that each minimum is excused."""
        case, sails = self.case, self.sails
        morning, evening = boat_rows.boat_flow(self, case, sails)
        boat_rows.overnight_cycle(self, morning, evening)
        self.in_use = boat_rows.fleet_size(self, morning)
        boat_rows.berth_limits(self, case, sails, morning)
        boat_rows.one_at_a_time(self, self.market, sails)
        boat_rows.pinned_sailings(self, case, sails, operators or case.operators)
        minima = {
            minimum: self.variable() if excuse_minima else 0
            for minimum in case.minima
            if not operators or minimum.operator in operators
        }
        boat_rows.minimum_trips(self, sails, minima)
        for fleet, boats in self.in_use.items():
            self.profits[fleet.kind.operator].append(-case.boat_cost(fleet) * boats)
        for trip, sailed in sails.items():
            self.profits[trip.operator].append(-trip.cost * sailed)
        return minima

    def book_kept_boats(self) -> None:
        """In place of `add_boats` where no trip is free: what the boats cost, whatever rules they break."""
        for operator, account in Plan(self.market, frozenset(self.sails)).accounts.items():
            self.profits[operator].append(-account.boat_costs)

    def trip_counts(self) -> list[pulp.LpVariable]:
        """For each leg, period and size of boat, in order of time: n = Σ y, a whole number."""
        counts = []
        periods = Departures(self.market, self.free, by_period=True)
        for departure in sorted(periods, key=lambda departure: departure.earliest):
            sizes: dict[float, list[Trip]] = defaultdict(list)
            for hop in departure.hops:
                sizes[hop.trip.fleet.kind.capacity].append(hop.trip)
            for trips in sizes.values():
                counts.append(number := self.variable(0, len(trips), whole=True))
                self.require(number == pulp.lpSum(self.sails[trip] for trip in trips))
        return counts

    def profit_targets(self, *, firm: bool) -> Amount:
        """(14) For each operator with a target: profit + shortfall ≥ target. Gives the sum of shortfalls."""
        shortfalls = {operator: 0 if firm else self.variable() for operator in self.market.targets}
        for operator, target in self.market.targets.items():
            self.require(pulp.lpSum(self.profits[operator]) + shortfalls[operator] >= target)
        return pulp.lpSum(shortfalls.values())

    def maximise_profit(self, *, firm_targets: bool = False) -> None:
        """(1) The sum of the operators' profits, less a heavy price on any shortfall."""
        joint = pulp.lpSum(term for terms in self.profits.values() for term in terms)
        self.problem.setObjective(joint - SHORTFALL_WEIGHT * self.profit_targets(firm=firm_targets))

    def start(self, trips: Collection[Trip]) -> dict[str, float]:
        return {y.name: float(trip in trips) for trip, y in self.free.items()}

    def read(self, solution: Solution) -> Plan:
        trips = frozenset(
            trip for trip, y in self.sails.items() if trip not in self.free or solution[y] > 0.5
        )
        journeys = [journey for flow in self.flows for journey in _journeys(flow, solution, trips)]
        return Plan(self.market, trips, (*self._kept, *journeys))


def _journeys(flow: Flow, solution: Solution, trips: Collection[Trip]) -> Iterator[Journey]:
    """Split a flow into journeys. At a change, those who landed first board first."""
    hops: dict[Departure, Hop] = {}
    stages: list[dict[Departure, float]] = []
    for stage in flow.stages:
        used = {departure: solution[x] for departure, x in stage.items() if solution[x] > _NOBODY}
        hops |= {departure: hop for departure in used for hop in departure.hops if hop.trip in trips}
        stages.append({departure: amount for departure, amount in used.items() if departure in hops})
    aboard = {departure: solution[z] for departure, z in flow.aboard.items()}
    onward: dict[Departure, dict[Departure, float]] = {}
    for before, after in pairwise(stages):
        onward |= _connections(before, after, aboard)
    paths: list[tuple[tuple[Departure, ...], float]] = [
        ((first,), amount) for first, amount in stages[0].items()
    ]
    for before in stages[:-1]:
        paths = [
            ((*path, following), amount * changing / before[path[-1]])
            for path, amount in paths
            for following, changing in onward[path[-1]].items()
        ]
    for path, amount in paths:
        yield Journey(flow.group.row, flow.route, tuple(hops[departure] for departure in path), amount)


def _connections(
    before: Mapping[Departure, float], after: Mapping[Departure, float], aboard: Mapping[Departure, float]
) -> dict[Departure, dict[Departure, float]]:
    """How many go from each departure of one leg to each of the next."""
    onward: dict[Departure, dict[Departure, float]] = {first: defaultdict(float) for first in before}
    landing, boarding = dict(before), dict(after)

    def connect(first: Departure, second: Departure, amount: float) -> None:
        if amount > _NOBODY:
            onward[first][second] += amount
        landing[first] -= amount
        boarding[second] -= amount

    for first in before:
        for second in after:
            if second.continues(first):
                connect(first, second, aboard[first])
    for first in sorted(before, key=lambda departure: departure.first_arrival):
        for second in after:
            connect(first, second, max(0.0, min(landing[first], boarding[second])))
    return onward
