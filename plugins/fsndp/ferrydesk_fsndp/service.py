"""A chosen route at its frequency, and the journeys that a run of calls offers."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from ferrydesk_fsndp.pool import Pool
from ferrydesk_fsndp.routes import as_route
from ferrydesk_fsndp.tables import TOLERANCE, Route, Worth


class Visit(NamedTuple):
    port: int
    """-1 for a port outside the area."""
    arrival: float
    departure: float
    boards: bool = True
    lands: bool = True


class Ride(NamedTuple):
    origin: int
    destination: int
    departure: float
    excess: float
    """Over the direct time, as a share of it."""
    served: bool


def rides(worth: Worth, visits: Sequence[Visit], starts: int) -> Iterator[Ride]:
    """From each of the first `starts` visits to the next at every other port, until its own port recurs."""
    for number, first in enumerate(visits[:starts]):
        reached = {-1, first.port}
        for visit in visits[number + 1 :] if first.boards and first.port >= 0 else ():
            if visit.port == first.port and visit.boards:
                break
            if visit.lands and visit.port not in reached:
                reached.add(visit.port)
                minutes, direct = visit.arrival - first.departure, float(worth.direct[first.port, visit.port])
                served = minutes < direct * (1 + worth.max_excess) - TOLERANCE
                yield Ride(first.port, visit.port, first.departure, max(-1.0, minutes / direct - 1), served)


@dataclass(frozen=True, eq=False)
class Service:
    worth: Worth
    route: Route
    """From the call at which vessels wait."""
    frequency: float
    choice: int
    vessels: int

    @property
    def headway(self) -> float:
        return 60 / self.frequency

    @cached_property
    def visits(self) -> list[Visit]:
        """One round trip in minutes from its start. The last visit ends as the vessel's next trip starts."""
        visits = [Visit(self.route[0], 0.0, 0.0)]
        for port in (*self.route[1:], self.route[0]):
            arrival = visits[-1].departure + float(self.worth.sail[visits[-1].port, port])
            visits.append(Visit(port, arrival, arrival + float(self.worth.dwell[port])))
        return [*visits[:-1], visits[-1]._replace(departure=self.vessels * self.headway)]

    @property
    def round_trip(self) -> float:
        return self.visits[-1].arrival + float(self.worth.dwell[self.route[0]])

    @property
    def wait(self) -> float:
        return max(0.0, self.visits[-1].departure - self.round_trip)

    @cached_property
    def rides(self) -> list[Ride]:
        cycle = self.visits[-1].departure
        again = [
            Visit(port, arrival + cycle, departure + cycle)
            for port, arrival, departure, *_ in self.visits[1:]
        ]
        return list(rides(self.worth, self.visits + again, len(self.route)))


def service_of(pool: Pool, column: int) -> Service:
    route, call = as_route(pool.routes[pool.route[column]]), pool.waiting_call[column]
    choice = int(pool.frequency[column])
    frequency = float(pool.worth.frequencies[choice])
    return Service(pool.worth, route[call:] + route[:call], frequency, choice, int(pool.vessels[column]))
