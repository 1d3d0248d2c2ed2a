"""The route rules, and the listing of every route that obeys them."""

import numpy as np

from ferrydesk_fsndp.compiled import helper, kernel
from ferrydesk_fsndp.tables import Route, Rules

_STEPS_PER_ROUTE = 40
"""Listing gives up after this many steps for each route that it may list."""


@helper
def _keeps_adjoining(adjoining: np.ndarray, calls: np.ndarray, links: np.ndarray) -> bool:
    for k in range(len(adjoining)):
        i, j = adjoining[k, 0], adjoining[k, 1]
        if links[i, j] + links[j, i] < min(calls[i], calls[j]):
            return False
    return True


@kernel
def obeys(rules: Rules, route: np.ndarray, length: int, calls: np.ndarray, links: np.ndarray) -> bool:
    """Whether a route is allowed. `calls` and `links` are counters, all zero before and after."""
    if length < 2 or length > rules.max_calls:
        return False
    turns, heading, anchored = 0, 0, False
    here = route[length - 1]
    for k in range(length):
        there = route[k]
        if not rules.sailable[here, there]:
            return False
        rise = rules.levels[there] - rules.levels[here]
        if rise != 0:
            turns += rise * heading < 0
            heading = rise
        anchored |= rules.anchors[there]
        here = there
    # Turns round a cycle are even in number, so the one at the join cannot take two beyond the limit.
    if turns > 2 or not anchored:
        return False
    allowed = True
    for k in range(length):
        calls[route[k]] += 1
        links[here, route[k]] += 1
        if calls[route[k]] > 2 or (rules.single_links and links[here, route[k]] > 1):
            allowed = False
        here = route[k]
    allowed = allowed and _keeps_adjoining(rules.adjoining, calls, links)
    for k in range(length):
        calls[route[k]] = 0
        links[here, route[k]] = 0
        here = route[k]
    return allowed


@helper
def _is_first_rotation(path: np.ndarray, length: int) -> bool:
    """A route that calls twice at its first port is met twice. Only the lesser reading counts."""
    for shift in range(1, length):
        if path[shift] == path[0]:
            for k in range(length):
                other = path[(k + shift) % length]
                if other != path[k]:
                    return path[k] < other
    return True


@kernel
def _walk(rules: Rules, order: np.ndarray, found: np.ndarray, steps: int) -> int:
    """Fill `found` depth first. Gives the count, or -1 if it or `steps` runs out.

    A route starts at its port that is first in `order`, which rises in level. So it climbs, then descends.
    """
    sailable, levels, adjoining = rules.sailable, rules.levels, rules.adjoining
    ports, width = len(order), rules.max_calls
    calls, links = np.zeros(ports, np.int16), np.zeros((ports, ports), np.int16)
    path, following = np.zeros(width + 1, np.int16), np.zeros(width + 1, np.int64)
    descending = np.zeros(width + 1, np.int16)
    most_links = 1 if rules.single_links else 2
    count = 0
    for rank in range(ports):
        start = order[rank]
        path[0], following[0], length = start, rank, 1
        calls[start] = 1
        anchors = int(rules.anchors[start])
        while length:
            here = path[length - 1]
            if following[length - 1] == ports or length == width:
                length -= 1
                calls[here] -= 1
                anchors -= rules.anchors[here]
                if length:
                    links[path[length - 1], here] -= 1
                continue
            there = order[following[length - 1]]
            following[length - 1] += 1
            if calls[there] == 2 or not sailable[here, there] or links[here, there] == most_links:
                continue
            if descending[length - 1] and levels[there] > levels[here]:
                continue
            path[length], following[length] = there, rank
            descending[length] = descending[length - 1] or levels[there] < levels[here]
            length += 1
            calls[there] += 1
            links[here, there] += 1
            anchors += rules.anchors[there]
            steps -= 1
            if steps < 0:
                return -1
            if anchors and sailable[there, start] and links[there, start] < most_links:
                links[there, start] += 1
                together = _keeps_adjoining(adjoining, calls, links)
                links[there, start] -= 1
                if together and _is_first_rotation(path, length):
                    if count == len(found):
                        return -1
                    for k in range(width):
                        found[count, k] = path[k] if k < length else -1
                    count += 1
    return count


def list_routes(rules: Rules, limit: int) -> np.ndarray | None:
    """Every allowed cycle once, as rows padded with -1, or None if there are more than about `limit`."""
    found = np.empty((limit, rules.max_calls), np.int16)
    count = _walk(rules, np.argsort(rules.levels, kind="stable"), found, _STEPS_PER_ROUTE * limit)
    return None if count < 0 else found[:count].copy()


def as_route(row: np.ndarray) -> Route:
    return tuple(row[row >= 0].tolist())


def as_rows(routes: list[Route], width: int) -> np.ndarray:
    rows = [route + (-1,) * (width - len(route)) for route in routes]
    return np.array(rows, np.int16).reshape(len(routes), width)


def least_rotation(route: Route) -> Route:
    """One name for all rotations of a cycle."""
    lowest = min(route)
    return min(route[k:] + route[:k] for k, port in enumerate(route) if port == lowest)


def rotation_counts(rows: np.ndarray) -> np.ndarray:
    """How many different rotations each route has: one a call, or half that if it goes round twice."""
    lengths = (rows >= 0).sum(axis=1)
    for length in range(4, rows.shape[1] + 1, 2):
        these = np.flatnonzero(lengths == length)
        twice = (rows[these, : length // 2] == rows[these, length // 2 : length]).all(axis=1)
        lengths[these[twice]] = length // 2
    return lengths
