"""Simulated annealing on one route, for areas whose routes are too many to list."""

import math
from typing import NamedTuple

import numpy as np

from ferrydesk_fsndp.compiled import helper, kernel
from ferrydesk_fsndp.routes import as_route, least_rotation, obeys
from ferrydesk_fsndp.scoring import best_wait, connect, serves, vessels_and_wait, workspace
from ferrydesk_fsndp.tables import TOLERANCE, Minimums, Route, Rules, Worth

_KEPT = 16
_COOLEST = 0.001


class Job(NamedTuple):
    """Look for routes with the most utility at one frequency, after the prices."""

    choice: int
    most_vessels: int
    vessel_price: float
    prices: np.ndarray
    wanted: np.ndarray
    """For each pair with a minimum, the units that earn its price."""
    heat: float
    """The first temperature, as a share of the route's worth."""
    work: int
    """How many connections to score in all."""
    seed: int


@helper
def _below(limit: int) -> int:
    return int(np.random.random() * limit)


@helper
def _insert(route: np.ndarray, length: int, place: int, port: int) -> int:
    for k in range(length, place, -1):
        route[k] = route[k - 1]
    route[place] = port
    return length + 1


@helper
def _remove(route: np.ndarray, length: int, place: int) -> int:
    for k in range(place, length - 1):
        route[k] = route[k + 1]
    return length - 1


@helper
def _mutate(route: np.ndarray, length: int, nearest: np.ndarray) -> int:
    """One random change, which may break the rules. Gives the new length, at most two more."""
    place, other, move = _below(length), _below(length), _below(10)
    here = np.int64(route[place])
    port = nearest[here, int(np.random.random() ** 2 * nearest.shape[1])]
    if move < 2:
        return _insert(route, length, place + move, port)
    if move == 2:  # a side trip
        return _insert(route, _insert(route, length, place, port), place, here)
    if move == 3:  # a port with its neighbour
        return _insert(route, _insert(route, length, place, port), place + _below(2), nearest[port, 0])
    if move == 4:
        route[place] = port
    elif move == 5:
        return _insert(route, _remove(route, length, place), other, here)
    elif move == 6:
        span = 1 + _below(2) if _below(2) else other
        for k in range((span + 1) // 2):
            a, b = (place + k) % length, (place + span - k) % length
            route[a], route[b] = route[b], route[a]
    else:
        for _ in range(min(length - 2, 1 if move < 9 else 2 + _below(2))):
            length = _remove(route, length, place % length)
    return length


@helper
def _earnings(
    worth: Worth,
    minimums: Minimums,
    job: Job,
    route: np.ndarray,
    found: np.ndarray,
    calls: np.ndarray,
    call: int,
    wait: float,
) -> float:
    """What a route earns at the job's prices. `calls` is a counter, all zero before and after."""
    row, wanted, prices, unit = minimums.row, job.wanted, job.prices, minimums.units[job.choice]
    total = 0.0
    for k in range(len(found)):
        pair, mate = row[found[k].origin, found[k].destination], found[k].mate
        if pair >= 0 and mate < k and wanted[pair] > 0:
            times = serves(found, k, len(route), call, wait, worth.max_excess)
            if mate >= 0:
                times += serves(found, mate, len(route), call, wait, worth.max_excess)
            total += prices[pair] * min(wanted[pair], unit * times)
    for port in route:
        calls[port] += 1
    for port in route:
        pair = row[port, port]
        if pair >= 0:
            total += prices[pair] * min(wanted[pair], unit * calls[port])
        calls[port] = 0
    return total


@kernel
def _anneal(
    rules: Rules,
    worth: Worth,
    minimums: Minimums,
    job: Job,
    route: np.ndarray,
    length: int,
    nearest: np.ndarray,
    room: tuple[np.ndarray, np.ndarray, np.ndarray],
    kept: np.ndarray,
    values: np.ndarray,
) -> None:
    """Keeps the best routes met in `kept`, with their `values`. Routes of equal value count as one."""
    np.random.seed(job.seed)
    found, index, change = room
    ports, frequency = len(nearest), worth.frequencies[job.choice]
    calls, links = np.zeros(ports, np.int16), np.zeros((ports, ports), np.int16)
    trial, value, scale, worst, work = route.copy(), -math.inf, 0.0, 0, 0
    while work < job.work:
        size = length
        for k in range(length):
            trial[k] = route[k]
        for _ in range(1 + (_below(3) == 0) + (_below(8) == 0) if work else 0):
            size = _mutate(trial, size, nearest)
        work += 5
        if not obeys(rules, trial, size, calls, links):
            continue
        count, round_trip = connect(worth, trial, size, found, index)
        work += count
        vessels, wait = vessels_and_wait(round_trip, frequency)
        # A route that is too long or waits too long is a stepping stone: marked down, and never kept.
        over, idle = max(0.0, round_trip * frequency / 60 / job.most_vessels - 1), wait - worth.max_wait
        wait = min(wait, worth.max_wait)
        gain, call = best_wait(worth, trial, size, found[:count], change, job.choice, wait)
        if len(job.wanted):
            gain += _earnings(worth, minimums, job, trial[:size], found[:count], calls, call, wait)
        worthy = gain / (1 + over) ** 4 * (0.99 if idle > TOLERANCE else 1.0)
        worthy -= job.vessel_price * min(vessels, job.most_vessels)
        if vessels <= job.most_vessels and idle <= TOLERANCE and worthy > values[worst]:
            fresh = True
            for other in values:
                fresh &= abs(other - worthy) > 1e-9 * gain
            if fresh:
                values[worst] = worthy
                for k in range(kept.shape[1]):
                    kept[worst, k] = trial[k] if k < size else -1
                for k in range(len(values)):
                    worst = k if values[k] < values[worst] else worst
        heat = scale * job.heat * (_COOLEST / job.heat) ** (work / job.work)
        if worthy >= value + heat * math.log(1 - np.random.random()):
            route, trial, length, value, scale = trial, route, size, worthy, gain


def anneal(rules: Rules, worth: Worth, minimums: Minimums, start: Route, job: Job) -> list[Route]:
    """Good routes for the job, all of which obey the rules."""
    ports = len(worth.dwell)
    nearest = np.ascontiguousarray(
        np.argsort(worth.direct + np.diag([np.inf] * ports), kind="stable")[:, :-1]
    )
    route = np.zeros(rules.max_calls + 6, np.int16)
    route[: len(start)] = start
    kept, values = np.full((_KEPT, rules.max_calls), -1, np.int16), np.full(_KEPT, -np.inf)
    room = workspace(ports, rules.max_calls)
    _anneal(rules, worth, minimums, job, route, len(start), nearest, room, kept, values)
    return [least_rotation(as_route(row)) for row in kept[np.isfinite(values)]]
