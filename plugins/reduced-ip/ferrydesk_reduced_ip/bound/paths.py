"""The shortest paths into which the relaxed problem falls apart: one for each party and each stretch.

A service is a crossing at one time, whichever vessel sails it. Services are numbered in order of
departure, and a node is a moment times the number of ports, plus a port.
"""

from typing import NamedTuple

import numpy as np

from ferrydesk_reduced_ip.arrays import NO_LIMIT, Chart
from ferrydesk_reduced_ip.compiling import entry, inner


class Services(NamedTuple):
    tail: np.ndarray
    head: np.ndarray
    """The node from which one who arrives can go on."""
    arrival: np.ndarray
    """What arriving by it costs."""
    first: np.ndarray
    """For each moment, the first service that leaves then or later."""


class Parties(NamedTuple):
    """A party has its own price on each service from its node on, as far as memory allows."""

    node: np.ndarray
    lane: np.ndarray
    volume: np.ndarray
    reach: np.ndarray
    """The moment from which all its prices are still zero."""
    limit: np.ndarray
    """The most that its reach can be."""
    prices: np.ndarray
    centre: np.ndarray
    """The prices that gave the best bound."""
    usage: np.ndarray
    """The running mean of whether it rides a service."""


@entry
def move_prices(
    services: Services,
    parties: Parties,
    ports: int,
    sailed: np.ndarray,
    step: np.float32,
    fading: np.float32,
    improved: bool,
    takings: np.ndarray,
) -> float:
    """Step from the centre along usage - sailed, and add up what a vessel would earn on each service.

    Gives the direction's squared length. Usage fades, to make room for the next paths.
    """
    length, zero = 0.0, np.float32(0)
    for party in range(len(parties.node)):
        first = services.first[parties.node[party] // ports]
        prices, centre, usage = parties.prices[party], parties.centre[party], parties.usage[party]
        fleet, earned, volume, squares = sailed[first:], takings[first:], parties.volume[party], zero
        for at in range(services.first[parties.reach[party]] - first):
            base, direction = prices[at] if improved else centre[at], usage[at] - fleet[at]
            price = max(zero, base + step * direction)
            centre[at], prices[at] = base, price
            usage[at] = usage[at] * fading if usage[at] > np.float32(1e-9) else zero
            squares += direction * direction if price > zero else zero
            earned[at] += volume * price
        length += volume * squares
    return length


@inner
def _scan(
    services: Services,
    ports: int,
    start: int,
    end: int,
    prices: np.ndarray,
    tolls: np.ndarray,
    beyond: np.ndarray,
    ahead: np.ndarray,
    choice: np.ndarray,
) -> None:
    """The cost ahead of each node from moment `start` up to `end`, given those `beyond`."""
    first, edge = services.first[start], end * ports
    for moment in range(end - 1, start - 1, -1):
        for node in range(moment * ports, (moment + 1) * ports):
            ahead[node], choice[node] = ahead[node + ports] if moment + 1 < end else beyond[node + ports], -1
        for signed in range(services.first[moment + 1] - 1, services.first[moment] - 1, -1):
            service = np.uint64(signed)
            tail, head = services.tail[service], services.head[service]
            cost = max(ahead[head] if head < edge else beyond[head], services.arrival[service])
            cost += tolls[service] + prices[np.uint64(signed - first)]
            better = cost < ahead[tail]
            ahead[tail], choice[tail] = cost if better else ahead[tail], signed if better else choice[tail]


@entry
def route_parties(
    services: Services,
    parties: Parties,
    ports: int,
    tolls: np.ndarray,
    no_prices: np.ndarray,
    ahead: np.ndarray,
    choice: np.ndarray,
    weight: float,
    loads: np.ndarray,
) -> float:
    """What all parties pay on their cheapest paths, which are added to `loads` and, by `weight`, to usage.

    `ahead` and `choice` have a row for each destination, ending with the last moment's values, and a
    spare row for one party.
    """
    moments, spare, total = len(services.first) - 1, len(ahead) - 1, 0.0
    for lane in range(spare):
        _scan(services, ports, 0, moments, no_prices, tolls, ahead[lane], ahead[lane], choice[lane])
    for party in range(len(parties.node)):
        node, lane, reach = parties.node[party], parties.lane[party], parties.reach[party]
        start = node // ports
        _scan(
            services,
            ports,
            start,
            reach,
            parties.prices[party],
            tolls,
            ahead[lane],
            ahead[spare],
            choice[spare],
        )
        total += parties.volume[party] * ahead[spare if start < reach else lane, node]
        while node < moments * ports and ahead[lane, node] > 0:
            service = choice[spare if node < reach * ports else lane, node]
            if service < 0:
                node += ports
                continue
            loads[service] += parties.volume[party]
            if node < parties.limit[party] * ports:
                parties.usage[party, service - services.first[start]] += weight
                parties.reach[party] = max(parties.reach[party], node // ports + 1)
            node = np.int64(services.head[service])
    return total


@entry
def route_vessels(
    chart: Chart,
    kinds: np.ndarray,
    numbers: np.ndarray,
    takings: np.ndarray,
    tolls: np.ndarray,
    room: np.ndarray,
    dues: np.ndarray,
    ahead: np.ndarray,
    choice: np.ndarray,
    starts: np.ndarray,
    sailed: np.ndarray,
    seats: np.ndarray,
    alongside: np.ndarray,
) -> None:
    """Each stretch's cheapest route when it earns `takings`, and `tolls` on each of its seats (`room`).

    `numbers[step, kinds[vessel, origin, destination]]` is a service or -1. `dues` are a port's berth
    prices summed up to each step. Writes the cost `ahead` of each stretch, step and port, and each
    stretch's cost to `starts`, and adds the routes to `sailed`, `seats` and `alongside`.
    """
    for number in range(len(chart.stretches)):
        stretch = chart.stretches[number]
        vessel, rate, closes = stretch.vessel, stretch.duty_rate, stretch.closes
        for step in range(closes, stretch.opens - 1, -1):
            for port in range(len(chart.places)):
                least, best = NO_LIMIT, -1
                if port == stretch.destination and (stretch.free_end or step == closes):
                    least = 0.0
                elif step < closes:
                    least = ahead[number, step + 1, port] + rate + dues[port, step + 1] - dues[port, step]
                    best = port
                for at in range(chart.neighbours[vessel, port, 0]):
                    there = chart.neighbours[vessel, port, at + 1]
                    service = numbers[step, kinds[vessel, port, there]]
                    done = step + chart.passage[vessel, port, there]
                    if service >= 0 and done <= closes:
                        arrival = done - chart.places[there].dwell
                        cost = (done - step) * rate + (arrival - step) * stretch.sea_rate
                        cost += dues[there, done] - dues[there, arrival] + ahead[number, done, there]
                        cost -= takings[service] + room[number] * tolls[service]
                        if cost < least:
                            least, best = cost, there
                ahead[number, step, port], choice[number, step, port] = least, best
        port, step = stretch.origin, stretch.opens
        for later in range(stretch.opens, closes + 1 if stretch.free_start else 0):
            step = later if ahead[number, later, port] < ahead[number, step, port] else step
        starts[number] = ahead[number, step, port] + stretch.fee
        if stretch.free_start and stretch.free_end and starts[number] >= 0:
            starts[number] = 0.0
            continue
        while choice[number, step, port] >= 0:
            there, done, arrival = choice[number, step, port], step + 1, step
            if there != port:
                service, done = (
                    numbers[step, kinds[vessel, port, there]],
                    step + chart.passage[vessel, port, there],
                )
                arrival = done - chart.places[there].dwell
                sailed[service] += 1
                seats[service] += room[number]
            for held in range(arrival, done):
                alongside[there, held] += 1
            port, step = there, done
