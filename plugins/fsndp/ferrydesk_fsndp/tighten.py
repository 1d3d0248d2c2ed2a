"""The bound at one node of the tree: minimums are priced, and vessels and routes are packed exactly."""

import numpy as np

from ferrydesk_fsndp.compiled import helper, kernel

_NEWEST = 0.15
"""The share of the newest subgradient in the direction of a step."""


@helper
def _pack(
    values: np.ndarray, vessels: np.ndarray, copies: np.ndarray, totals: np.ndarray, chosen: np.ndarray
) -> int:
    """Fill `totals[r, v]` with the most that r columns with v vessels give. The best go into `chosen`."""
    routes, fleet = totals.shape[0] - 1, totals.shape[1] - 1
    leaders, floor = np.empty((fleet + 1, routes), np.int64), np.empty(fleet + 1)
    for size in range(fleet + 1):
        floor[size] = 0.0
        for r in range(routes + 1):
            totals[r, size] = 0.0
        for r in range(routes):
            leaders[size, r] = -1
    for column in range(len(values)):
        size = vessels[column]
        if values[column] > floor[size]:
            last = min(routes, fleet // size) - 1
            for _ in range(min(copies[column], last + 1)):
                place = last
                while place >= 0 and (
                    leaders[size, place] < 0 or values[leaders[size, place]] < values[column]
                ):
                    if place < last:
                        leaders[size, place + 1] = leaders[size, place]
                    leaders[size, place] = column
                    place -= 1
            if leaders[size, last] >= 0:
                floor[size] = values[leaders[size, last]]
    items, count = np.empty(leaders.size, np.int64), 0
    for column in leaders.flat:
        if column >= 0:
            items[count] = column
            count += 1
    taken = np.empty((count, routes + 1, fleet + 1), np.bool_)
    for item in range(count):
        size, value = vessels[items[item]], values[items[item]]
        for r in range(routes, 0, -1):
            for v in range(size, fleet + 1):
                total = totals[r - 1, v - size] + value
                taken[item, r, v] = total > totals[r, v]
                totals[r, v] = max(total, totals[r, v])
    r, v = routes, fleet
    for item in range(count - 1, -1, -1):
        if r and v >= vessels[items[item]] and taken[item, r, v]:
            chosen[routes - r] = items[item]
            r, v = r - 1, v - vessels[items[item]]
    return routes - r


@kernel
def tighten(
    core: tuple[np.ndarray, np.ndarray, np.ndarray, np.ndarray],
    columns: np.ndarray,
    missing: np.ndarray,
    pairs: np.ndarray,
    prices: np.ndarray,
    totals: np.ndarray,
    target: float,
    rounds: int,
) -> tuple[float, np.ndarray, np.ndarray]:
    """Lower the bound by subgradient steps, dropping columns that cannot be in a score above `target`.

    `pairs` are those with something `missing`, and `columns` is overwritten.
    Gives the bound, the columns left and their priced values, for which `prices` and `totals` then hold.
    """
    all_utility, all_vessels, all_copies, all_cover = core
    routes, fleet = totals.shape[0] - 1, totals.shape[1] - 1
    count = len(columns)
    utility, values = np.empty(count), np.empty(count)
    vessels, copies = np.empty(count, np.int32), np.empty(count, np.int32)
    cover = np.empty((len(pairs), count), np.float32)
    for k in range(count):
        utility[k], vessels[k], copies[k] = (
            all_utility[columns[k]],
            all_vessels[columns[k]],
            all_copies[columns[k]],
        )
        for p in range(len(pairs)):
            cover[p, k] = min(missing[pairs[p]], all_cover[columns[k], pairs[p]])
    trial, heading, chosen = np.empty(len(prices)), np.empty(len(pairs)), np.empty(routes, np.int64)
    for pair in pairs:
        trial[pair] = prices[pair]
    lowest, pace, bound = np.inf, 0.3, 0.0
    for turn in range(rounds + 1):
        used = prices if turn == rounds else trial
        bound = 0.0
        for k in range(count):
            values[k] = utility[k]
        for p in range(len(pairs)):
            price, given = used[pairs[p]], cover[p]
            if price > 0:
                bound -= price * missing[pairs[p]]
                for k in range(count):
                    values[k] += price * given[k]
        picked = _pack(values[:count], vessels, copies, totals, chosen)
        needed = target - bound
        bound += totals[routes, fleet]
        if bound <= target or turn == rounds:
            break
        length = 0.0
        for p in range(len(pairs)):
            slope = float(missing[pairs[p]])
            for k in range(picked):
                slope -= cover[p, chosen[k]]
            heading[p] = slope if turn == 0 else _NEWEST * slope + (1 - _NEWEST) * heading[p]
            if heading[p] > 0 or trial[pairs[p]] > 0:
                length += heading[p] ** 2
        if bound < lowest:
            lowest, pace = bound, min(2.0, pace * 1.2)
            for pair in pairs:
                prices[pair] = trial[pair]
        else:
            pace *= 0.9
        step = pace * (lowest - target + 0.01 * abs(target)) / max(length, 0.1)
        for p in range(len(pairs)):
            trial[pairs[p]] = max(0.0, prices[pairs[p]] + step * heading[p])
        k = 0
        while k < count:
            if values[k] + totals[routes - 1, fleet - vessels[k]] > needed:
                k += 1
                continue
            count -= 1
            columns[k], utility[k], values[k] = columns[count], utility[count], values[count]
            vessels[k], copies[k] = vessels[count], copies[count]
            for p in range(len(pairs)):
                cover[p, k] = cover[p, count]
    return bound, columns[:count], values[:count]
