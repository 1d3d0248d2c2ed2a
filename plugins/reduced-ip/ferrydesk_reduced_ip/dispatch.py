"""A first plan without compiled code: each vessel in turn sails where the most passengers want it."""

import heapq
from collections import Counter

import numpy as np

from ferrydesk.api.mip import Node
from ferrydesk_reduced_ip.case import Case, Plan
from ferrydesk_reduced_ip.duties import Stretch

_FETCHING = 0.5
"""What a passenger waiting at the next port counts for, beside one who is taken along."""


class _Dispatcher:
    def __init__(self, case: Case) -> None:
        self.case, self.waters = case, case.waters
        size, number = len(case.waters.ports), case.waters.number
        self.waiting = np.zeros((size, size))
        self.coming = [
            (case.grid.ceil(party.time), number[party.origin], number[party.destination], party.volume)
            for party in case.parties
        ]
        """A heap of those who turn up, or land to change boats: step, port, destination, volume."""
        heapq.heapify(self.coming)
        self.least = np.min([steps for steps, _ in case.waters.quickest.values()], axis=0)
        self.alongside: Counter[Node] = Counter()

    def has_berth(self, port: str, start: int, end: int) -> bool:
        nodes = (Node(port, step) for step in range(start, end))
        return all(self.alongside[node] < self.case.berths.get(node, np.inf) for node in nodes)

    def takers(self, stretch: Stretch, port: str, there: str) -> np.ndarray:
        """By destination, those whom a crossing brings nearer, as far as there is room."""
        a, b = self.waters.number[port], self.waters.number[there]
        volumes = self.waiting[a] * (self.least[b] < self.least[a])
        return volumes * min(1.0, self.waters.boats[stretch.vessel].capacity / max(1e-9, volumes.sum()))

    def choose(self, stretch: Stretch, port: str, step: int, started: bool) -> str | None:
        """The next call, or None to stay."""
        waters, vessel = self.waters, stretch.vessel
        while self.coming and self.coming[0][0] <= step:
            _, here, destination, volume = heapq.heappop(self.coming)
            self.waiting[here, destination] += volume
        late = step + waters.least(vessel, port, stretch.destination) >= stretch.closes
        must = late or (started and not self.has_berth(port, step, step + 1))
        best, most = None, -1.0 if must else 1e-9
        for there in waters.ports:
            if (port, there) in waters.boats[vessel].crossings:
                done = step + waters.passage(vessel, port, there)
                in_time = done + waters.least(vessel, there, stretch.destination) <= stretch.closes
                if in_time and self.has_berth(there, done - waters.dwell(there), done):
                    fetched = _FETCHING * self.waiting[waters.number[there]].sum()
                    gain = (self.takers(stretch, port, there).sum() + fetched) / (done - step)
                    best, most = (there, gain) if gain > most else (best, most)
        return best

    def sail(self, stretch: Stretch, port: str, there: str, step: int) -> int:
        """Gives the step at which the vessel is ready again."""
        done, here = step + self.waters.passage(stretch.vessel, port, there), self.waters.number[there]
        volumes = self.takers(stretch, port, there)
        self.waiting[self.waters.number[port]] -= volumes
        for destination in np.flatnonzero(volumes).tolist():
            if destination != here:
                heapq.heappush(self.coming, (done, here, destination, volumes[destination]))
        self.alongside.update(Node(there, held) for held in range(done - self.waters.dwell(there), done))
        return done


def dispatch(case: Case) -> Plan | None:
    """None if a vessel is shut out of a port on its way home. The plan may still lack a berth."""
    dispatcher = _Dispatcher(case)
    routes: list[list[Node]] = [[] for _ in case.stretches]
    turns = sorted((stretch.opens, number, stretch.origin) for number, stretch in enumerate(case.stretches))
    while turns:
        step, number, port = heapq.heappop(turns)
        stretch, route = case.stretches[number], routes[number]
        started = bool(route) or not stretch.free_start
        home = port == stretch.destination
        if step >= stretch.closes:
            if not home:
                return None
        elif there := dispatcher.choose(stretch, port, step, started):
            route.append(Node(port, step))
            heapq.heappush(turns, (dispatcher.sail(stretch, port, there, step), number, there))
        elif not (
            home
            and stretch.free_end
            and stretch.closes - step <= case.waters.round_trip(stretch.vessel, port)
        ):
            dispatcher.alongside[Node(port, step)] += started
            heapq.heappush(turns, (step + 1, number, port))
    return tuple(map(tuple, routes))
