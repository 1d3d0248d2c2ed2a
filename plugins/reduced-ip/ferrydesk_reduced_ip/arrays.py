"""The case and a plan as flat arrays. Ports, vessels and stretches are known by their number."""

from typing import NamedTuple

import numpy as np

from ferrydesk.api.mip import Node
from ferrydesk_reduced_ip.case import Case, Plan

PORT, STEP = 0, 1
"""The two columns of a list of calls: where, and at which step the vessel leaves."""
ANY = -(10**6)
"""In place of a step: whenever suits the neighbouring calls."""
END = 10**6
"""The step of a route's last call, from which there is no departure."""
NO_LIMIT = 1e15


def _record(floats: str, times: str, numbers: str) -> np.dtype:
    """Numbers that index arrays are unsigned, which spares numba the check for counting from the end."""
    kinds = (floats, "f8"), (times, "i4"), (numbers, "u4")
    fields = [(name, kind) for names, kind in kinds for name in names.split()]
    return np.dtype((np.record, fields), align=True)


STRETCH = _record(
    "fee duty_rate sea_rate capacity", "vessel origin opens destination closes free_start free_end", ""
)
"""The rates are for a step on duty, and on top of that for a step at sea."""
PLACE = _record("", "dwell transfer", "")
"""In steps, and in seconds."""
RIDE = _record(
    "arrival capacity",
    "departure ready",
    "moment stretch vessel origin destination boards lands later onward stay",
)
"""A hop. `arrival` is what arriving by it costs, and `moment` its departure's place in `Chart.come`."""


class Chart(NamedTuple):
    """What never changes during a search."""

    stretches: np.ndarray
    places: np.ndarray
    passage: np.ndarray
    """By vessel, origin and destination: steps at sea and in dwell, or 0 where there is no leg."""
    least: np.ndarray
    """The same by the quickest way, on which `towards` is the first call."""
    towards: np.ndarray
    neighbours: np.ndarray
    """By vessel and port: how many ports a leg leads to, and then those ports."""
    berths: np.ndarray
    """By port and step."""
    moments: np.ndarray
    """For each step, its place among all the times at which anything can depart."""
    come: np.ndarray
    """By origin, moment and destination: the passengers who have turned up so far."""
    step: int
    """In seconds. All times here count from the grid's start."""
    second: float
    nobody_carried: float
    """The objective without any sailing, less the cost of the stretches."""


class Routes(NamedTuple):
    calls: np.ndarray
    """By stretch, position, and PORT or STEP."""
    legs: np.ndarray
    """For each stretch, its number of crossings. It has one call more."""


class Bench(NamedTuple):
    """One thread's working space."""

    rides: np.ndarray
    """Three lists, latest first: of the present plan, of the trial, and of the changed routes."""
    waiting: np.ndarray
    """By row and destination: the cost ahead of one on the quay. See `passengers` for the rows."""
    riding: np.ndarray
    quay: np.ndarray
    """By row and destination: how many wait."""
    deck: np.ndarray
    boarding: np.ndarray
    latest: np.ndarray
    """For each port and then each vessel, the row of its next departure."""
    alongside: np.ndarray
    wish: np.ndarray
    """A list of calls that may break the rules."""
    changed: np.ndarray
    """For each stretch."""
    costs: np.ndarray
    """For each stretch, in the present plan and in the trial."""


class Layout:
    """Makes the arrays of one case, and reads plans out of them."""

    def __init__(self, case: Case) -> None:
        self.case, waters, grid = case, case.waters, case.grid
        self.kept = case.hops(case.kept)
        names = dict.fromkeys([*waters.boats, *(hop.vessel for hop in self.kept)])
        self._vessel = {name: number for number, name in enumerate(names)}
        steps = [grid.time(step) for step in range(grid.last + 1)]
        self.times = np.unique([*steps, *(hop.departure for hop in self.kept)])
        passage = np.zeros((len(waters.boats), len(waters.ports), len(waters.ports)), np.int32)
        for number, (vessel, boat) in enumerate(waters.boats.items()):
            for a, b in boat.crossings:
                passage[number, waters.number[a], waters.number[b]] = waters.passage(vessel, a, b)
        neighbours = np.dstack([(passage > 0).sum(2), np.argsort(passage == 0, axis=2, kind="stable")])
        berths = np.full((len(waters.ports), grid.last + 1), END, np.int32)
        for node, free in case.berths.items():
            berths[waters.number[node.port], node.step] = free
        least, towards = (np.array(part, np.int32) for part in zip(*waters.quickest.values(), strict=True))
        everyone = sum(party.volume for party in case.parties)
        self.chart = Chart(
            stretches=self._stretches(),
            places=np.array(
                [(waters.dwell(key), port.transfer) for key, port in waters.ports.items()], PLACE
            ),
            passage=passage,
            least=least,
            towards=towards,
            neighbours=np.ascontiguousarray(neighbours, np.int32),
            berths=berths,
            moments=np.searchsorted(self.times, steps).astype(np.int32),
            come=self._come(),
            step=grid.step,
            second=float(case.settings.second),
            nobody_carried=float(case.constant + everyone * case.settings.never),
        )
        shortest = int(passage[passage > 0].min())
        self._most = [(stretch.closes - stretch.opens) // shortest for stretch in case.stretches]

    def _stretches(self) -> np.ndarray:
        waters, step, rows = self.case.waters, self.case.grid.step, []
        for stretch in self.case.stretches:
            boat = waters.boats[stretch.vessel]
            costs = stretch.fee, boat.cost(step, 0), boat.cost(0, step), min(boat.capacity, NO_LIMIT)
            start = waters.number[stretch.origin], stretch.opens
            end = waters.number[stretch.destination], stretch.closes
            rows.append(
                (*costs, self._vessel[stretch.vessel], *start, *end, stretch.free_start, stretch.free_end)
            )
        return np.array(rows, STRETCH)

    def _come(self) -> np.ndarray:
        case = self.case
        come = np.zeros((len(case.waters.ports), len(self.times) + 1, len(case.destinations)))
        moments = np.searchsorted(self.times, [party.time for party in case.parties])
        for party, moment in zip(case.parties, moments, strict=True):
            come[case.waters.number[party.origin], moment, case.destinations[party.destination]] += (
                party.volume
            )
        return come.cumsum(axis=1)

    def bench(self) -> Bench:
        """The kept sailings are in the present plan's rides, which end with one that has no stretch."""
        case, number, start = self.case, self.case.waters.number, self.case.grid.start
        size, second = sum(self._most) + len(self.kept) + 1, case.settings.second
        rides = np.zeros((3, size), RIDE)
        for at, hop in enumerate(reversed(self.kept)):
            rides[0, at] = (
                *((hop.arrival - start) * second, min(hop.capacity, NO_LIMIT)),
                *(hop.departure - start, case.ready(hop) - start, np.searchsorted(self.times, hop.departure)),
                *(len(case.stretches), self._vessel[hop.vessel], number[hop.origin], number[hop.destination]),
                *(hop.boards, hop.lands, 0, 0, 0),
            )
        rides[0, len(self.kept)]["departure"] = ANY
        shape = size + len(number) + 1, len(case.destinations)
        waiting, riding = np.full((2, *shape), case.settings.never - start * second)
        for port, lane in case.destinations.items():
            waiting[size + number[port], lane] = 0
        return Bench(
            rides=rides,
            waiting=waiting,
            riding=riding,
            quay=np.zeros(shape),
            deck=np.zeros(shape),
            boarding=np.zeros(shape[1]),
            latest=np.zeros(len(number) + len(self._vessel), np.uint32),
            alongside=np.zeros_like(self.chart.berths),
            wish=np.zeros((4 * max(self._most) + 64, 2), np.int32),
            changed=np.zeros(len(case.stretches) + 1, np.int32),
            costs=np.zeros((2, len(case.stretches))),
        )

    def routes(self, plan: Plan) -> Routes:
        """The routes need not keep the rules: the search mends them before it starts."""
        room, number = max(self._most) + 1, self.case.waters.number
        routes = Routes(np.zeros((len(plan), room + 1, 2), np.int32), np.zeros(len(plan), np.int32))
        for at, (stretch, route) in enumerate(zip(self.case.stretches, plan, strict=True)):
            calls = [*route[:room], Node(stretch.destination, END)]
            routes.calls[at, : len(calls)] = [(number[port], step) for port, step in calls]
            routes.legs[at] = len(calls) - 1
        return routes

    def plan(self, routes: Routes) -> Plan:
        names = list(self.case.waters.ports)
        return tuple(
            tuple(Node(names[port], step) for port, step in calls[:legs].tolist())
            for calls, legs in zip(routes.calls, routes.legs, strict=True)
        )
