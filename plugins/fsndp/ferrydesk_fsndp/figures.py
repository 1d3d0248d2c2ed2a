"""How well a network, or a day of a timetable, serves each pair (table 8.2 of the thesis)."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from ferrydesk.api import HOUR, MINUTE, Sailing, Stopping, duties
from ferrydesk_fsndp.area import Area, weighted
from ferrydesk_fsndp.service import Ride, Service, Visit, rides

_LONGEST_STAY_ABOARD_MIN = 20
"""Beyond the dwell time, between two sailings of a vessel, unless the model itself may wait longer."""


@dataclass(frozen=True)
class Figures:
    demand: np.ndarray
    frequency: np.ndarray
    """Departures an hour that are quick enough to count, by origin and destination."""
    excess: np.ndarray
    """Their mean excess time in per cent, or NaN."""
    joined: np.ndarray
    """Whether there is any journey without a change, however slow."""
    routes: int
    vessels: int | None
    calls: np.ndarray
    """An hour, by port."""

    @property
    def average_frequency(self) -> float:
        return float((self.demand * self.frequency).sum() / self.demand.sum())

    @property
    def average_excess(self) -> float | None:
        weights = self.demand * self.frequency
        return float(np.nansum(weights * self.excess) / weights.sum()) if weights.any() else None

    @property
    def skipped(self) -> np.ndarray:
        """Which ports have demand but no call."""
        return (self.demand + self.demand.T).any(axis=1) & (self.calls == 0)

    @property
    def stranded_share(self) -> float:
        """Of passengers, those who travel from or to such a port."""
        return float(self.demand[self.skipped[:, None] | self.skipped].sum() / self.demand.sum())

    def metrics(self) -> dict[str, float | None]:
        others = ~np.eye(len(self.demand), dtype=bool)
        return {
            "unique_routes": self.routes,
            "vessels_used": self.vessels,
            "average_frequency": self.average_frequency,
            "average_calls_per_port": float(self.calls.mean()),
            "average_excess_percent": self.average_excess,
            "unserved_pairs": int((others & ~self.joined).sum()),
            "unserved_ports": int(self.skipped.sum()),
            "slow_pairs": int((self.joined & (self.frequency == 0)).sum()),
            "demand_served_percent": float(100 * self.demand[self.frequency > 0].sum() / self.demand.sum()),
        }


def _gather(
    area: Area, offered: Iterable[tuple[Ride, float]], routes: int, vessels: int | None, calls: np.ndarray
) -> Figures:
    demand = area.worth.demand
    frequency, excess, joined = np.zeros(demand.shape), np.zeros(demand.shape), np.zeros(demand.shape, bool)
    for ride, hourly in offered:
        pair = ride.origin, ride.destination
        joined[pair] = True
        if ride.served:
            frequency[pair] += hourly
            excess[pair] += 100 * hourly * ride.excess
    mean = np.divide(excess, frequency, out=np.full(demand.shape, np.nan), where=frequency > 0)
    return Figures(demand, frequency, mean, joined, routes, vessels, calls)


def network_figures(area: Area, services: Sequence[Service]) -> Figures:
    offered = ((ride, service.frequency) for service in services for ride in service.rides)
    calls = np.zeros(len(area.ports))
    for service in services:
        np.add.at(calls, list(service.route), service.frequency)
    return _gather(area, offered, len(services), sum(service.vessels for service in services), calls)


def utilities(area: Area, services: Sequence[Service]) -> tuple[float, float]:
    """What frequency and what travel time add to the score at equal weights (8.1 and 8.2)."""
    worth = weighted(area.worth, area.settings, 0.5)
    by_frequency = by_time = 0.0
    for service in services:
        pairs = defaultdict(list)
        for ride in service.rides:
            pairs[ride.origin, ride.destination].append(ride)
        for pair, own in pairs.items():
            weight = worth.demand[pair] * sum(ride.served for ride in own)
            falls = np.minimum(500, [worth.steepness * (ride.excess - worth.midpoint) for ride in own])
            by_frequency += weight * worth.frequency_utility[service.choice]
            by_time += weight * np.mean(1 / (1 + np.exp(falls)))
    return float(by_frequency), float(by_time)


def _runs(area: Area, sailings: Sequence[Sailing]) -> Iterator[list[Visit]]:
    """The calls through which a passenger can stay aboard, across a vessel's sailings."""
    number = {port.id: position for position, port in enumerate(area.ports)}
    patience = max(_LONGEST_STAY_ABOARD_MIN, area.worth.max_wait)
    for duty in duties(sailings).values():
        run: list[Visit] = []
        for sailing in duty:
            visits = [
                Visit(
                    number.get(call.port, -1),
                    call.arrival / MINUTE,
                    call.departure / MINUTE,
                    call.pickup != Stopping.NONE and position + 1 < len(sailing.calls),
                    call.setdown != Stopping.NONE and position > 0,
                )
                for position, call in enumerate(sailing.calls)
            ]
            first = visits[0]
            if (
                run
                and run[-1].port == first.port >= 0
                and first.departure - run[-1].arrival <= patience + area.worth.dwell[first.port]
            ):
                run[-1:] = [first._replace(arrival=run[-1].arrival, lands=run[-1].lands), *visits[1:]]
            else:
                yield run
                run = visits
        yield run


def timetable_figures(area: Area, day: Sequence[Sailing]) -> Figures | None:
    """Averaged over the hours planned. None if nothing leaves the area's ports in them."""
    sailings = [sailing for sailing in day if sailing.public]
    hourly, opens, closes = HOUR / (area.closes - area.opens), area.opens / MINUTE, area.closes / MINUTE
    runs = list(_runs(area, sailings))
    leaving = [
        v.port for run in runs for v in run if v.port >= 0 and v.boards and opens <= v.departure < closes
    ]
    if not leaving:
        return None
    offered = (
        (ride, hourly)
        for run in runs
        for ride in rides(area.worth, run, len(run))
        if opens <= ride.departure < closes
    )
    calls = np.bincount(leaving, minlength=len(area.ports)) * hourly
    routes = len({sailing.line or frozenset(sailing.ports) for sailing in sailings})
    vessels = {sailing.vessel for sailing in sailings}
    return _gather(area, offered, routes, None if "" in vessels else len(vessels), calls)
