"""The services and parties of a case as arrays."""

import numpy as np

from ferrydesk_reduced_ip.arrays import Layout
from ferrydesk_reduced_ip.bound.paths import Parties, Services

_MOST_PRICES = 12_000_000


class ServiceTable:
    """Every crossing that some vessel could make at some step, and the kept sailings' hops.

    A change of boat is given no longer than the vessel's stay, so that nobody is put off a boat that
    sails on. That can only lower the bound.
    """

    def __init__(self, layout: Layout) -> None:
        case, chart, times = layout.case, layout.chart, layout.times
        grid, ports = case.grid, len(chart.places)
        vessels, origins, ends = np.nonzero(chart.passage)
        crossings = np.column_stack([origins, ends, chart.passage[vessels, origins, ends]])
        kinds, kind_of = np.unique(crossings, axis=0, return_inverse=True)
        self.kinds = np.zeros_like(chart.passage)
        """By vessel, origin and destination. Vessels of one speed share a kind."""
        self.kinds[vessels, origins, ends] = kind_of
        possible, steps = np.zeros((grid.last + 1, len(kinds)), bool), np.arange(grid.last + 1)[:, None]
        for stretch in chart.stretches:
            own, least = kind_of[vessels == stretch.vessel], chart.least[stretch.vessel]
            origin, end, passage = kinds[own].T
            earliest = stretch.opens + least[stretch.origin, origin]
            latest = stretch.closes - least[end, stretch.destination] - passage
            possible[:, own] |= (earliest <= steps) & (steps <= latest)
        step, kind = np.nonzero(possible)
        origin, end, passage = kinds[kind].T
        dwell = chart.places["dwell"][end]
        arrival = grid.start + (step + passage - dwell) * grid.step
        ready = arrival + np.minimum(chart.places["transfer"][end], dwell * grid.step)
        planned = np.column_stack([grid.start + step * grid.step, origin, end, arrival, ready])
        rows = np.vstack([planned, np.array(_kept_rows(layout), np.int64).reshape(-1, 5)])
        order = np.argsort(rows[:, 0], kind="stable")
        departure, origin, end, arrival, ready = rows[order].T
        position = np.argsort(order)
        self.numbers = np.full(possible.shape, -1, np.int32)
        """By step and kind: the service, or -1."""
        self.numbers[step, kind] = position[: len(planned)]
        self.kept = position[len(planned) :]
        self.services = Services(
            tail=(np.searchsorted(times, departure) * ports + origin).astype(np.uint32),
            head=(np.searchsorted(times, ready) * ports + end).astype(np.uint32),
            arrival=(arrival - grid.start) * chart.second + 1,
            first=np.append(np.searchsorted(departure, times), len(rows)),
        )
        self.offset = 1 - grid.start * chart.second
        """Added to every arrival's cost, so that only one who has arrived has nothing ahead."""


def _kept_rows(layout: Layout) -> list[tuple[int, int, int, int, int]]:
    waters, rows = layout.case.waters, []
    sails_on: dict[str, int] = {}
    for hop in reversed(layout.kept):
        port = waters.ports[hop.destination]
        ready = hop.arrival + min(port.transfer, port.dwell)
        ready = max(hop.arrival, min(ready, sails_on.get(hop.vessel, ready)))
        sails_on[hop.vessel] = hop.departure
        rows.append(
            (hop.departure, waters.number[hop.origin], waters.number[hop.destination], hop.arrival, ready)
        )
    return rows[::-1]


def list_parties(layout: Layout, services: Services) -> Parties:
    case, first = layout.case, services.first
    moment = np.searchsorted(layout.times, [party.time for party in case.parties])
    origin = np.array([case.waters.number[party.origin] for party in case.parties])
    width = max(1, min(len(services.tail), _MOST_PRICES // len(moment)))
    return Parties(
        node=moment * len(case.waters.ports) + origin,
        lane=np.array([case.destinations[party.destination] for party in case.parties], np.int64),
        volume=np.array([party.volume for party in case.parties], np.float64),
        reach=moment.copy(),
        limit=np.searchsorted(first, first[moment] + width, side="right") - 1,
        prices=np.zeros((len(moment), width), np.float32),
        centre=np.zeros((len(moment), width), np.float32),
        usage=np.zeros((len(moment), width), np.float32),
    )
