"""A tabu search that exchanges one column of a network at a time.

It may break the minimums and the fleet limit at a price, which rises for whatever stays broken.
"""

import numpy as np

from ferrydesk_fsndp.compiled import kernel
from ferrydesk_fsndp.pool import Limits, Network, Pool, Stop

_CELLS_PER_CALL = 1e9
_KICK = 0.01
"""The share of steps that drop a column at random."""
_TABU = 10
"""A column that leaves stays out for up to this many steps more than the least."""


@kernel
def _search(
    utility: np.ndarray,
    vessels: np.ndarray,
    route: np.ndarray,
    copies: np.ndarray,
    cover: np.ndarray,
    required: np.ndarray,
    fleet: int,
    slots: np.ndarray,
    weights: np.ndarray,
    best: np.ndarray,
    steps: int,
    seed: int,
) -> None:
    """Go on from `slots` and `weights` (the pairs', then the fleet's), and keep the best network in `best`.

    The last column is an empty one. `best` is all -1 until a network is found.
    """
    np.random.seed(seed)
    pairs, count = cover.shape
    values, free_from = np.empty(count, np.float32), np.zeros(count, np.int64)
    missing = required.copy()
    record, used, score, floor = 0.0, 0, 0.0, np.float32(0)
    for slot in range(len(slots)):
        record += utility[best[slot]] if best[slot] >= 0 else -1.0
        used += vessels[slots[slot]]
        score += utility[slots[slot]]
        for pair in range(pairs):
            missing[pair] -= cover[pair, slots[slot]]
    for column in range(count):
        floor = max(floor, np.float32(1e-4) * utility[column])
    for step in range(1, steps + 1):
        chosen_slot, chosen, gain = 0, count - 1, -1e30
        for slot in range(len(slots)):
            old = slots[slot]
            if old == count - 1 and slot and slots[slot - 1] == old:
                continue
            spare, fine = np.int32(fleet - used + vessels[old]), weights[pairs]
            for column in range(count):
                values[column] = utility[column] - fine * np.float32(
                    max(np.int32(0), vessels[column] - spare)
                )
            for pair in range(pairs):
                wanted, weight, given = np.int16(missing[pair] + cover[pair, old]), weights[pair], cover[pair]
                if wanted > 0:
                    for column in range(count):
                        values[column] += weight * np.float32(min(wanted, given[column]))
            threshold = gain + values[old]
            for column in range(count):
                if values[column] > threshold and free_from[column] <= step and column != old:
                    uses = 0
                    for other in range(len(slots)):
                        uses += other != slot and route[slots[other]] == route[column]
                    if uses < copies[column]:
                        chosen_slot, chosen, threshold = slot, column, values[column]
                        gain = threshold - values[old]
        if np.random.random() < _KICK:
            chosen_slot, chosen = int(np.random.random() * len(slots)), count - 1
        old, slots[chosen_slot] = slots[chosen_slot], chosen
        free_from[old] = step + 3 + int(np.random.random() * _TABU)
        used += vessels[chosen] - vessels[old]
        score += utility[chosen] - utility[old]
        allowed = used <= fleet
        weights[pairs] = min(1e9 * floor, max(floor, weights[pairs] * (0.97 if allowed else 1.1)))
        for pair in range(pairs):
            missing[pair] += cover[pair, old] - cover[pair, chosen]
            if missing[pair] > 0:
                allowed = False
                weights[pair] += 20 * floor * (0.5 + np.random.random())
        for pair in range(pairs):
            weights[pair] *= 0.9 if allowed else 0.995
        if allowed and score > record:
            record = score
            for slot in range(len(slots)):
                best[slot] = slots[slot]


def exchange(
    pool: Pool,
    columns: np.ndarray,
    limits: Limits,
    start: Network,
    prices: np.ndarray,
    steps: int,
    seed: int,
    stop: Stop,
) -> tuple[Network | None, Network]:
    """The best allowed network met among these columns, if any, and the network at which the search ended."""
    columns = np.union1d(columns, np.array(start, np.int64))
    empty = len(columns)
    utility = np.append(pool.utility[columns], 0).astype(np.float32)
    vessels = np.append(pool.vessels[columns], 0).astype(np.int32)
    route = np.append(pool.route[columns], -1).astype(np.int32)
    copies = np.append(pool.copies[pool.route[columns]], limits.routes)
    cover = np.zeros((len(prices), empty + 1), np.int16)
    cover[:, :empty] = pool.cover(columns).T
    slots = np.full(min(limits), empty)
    slots[: len(start)] = np.searchsorted(columns, start)[: len(slots)]
    weights = np.append(prices, (utility / np.maximum(1, vessels)).max()).astype(np.float32)
    best = np.full(len(slots), -1)
    burst = max(1, int(_CELLS_PER_CALL / (cover.size + 10 * len(utility)) / len(slots)))
    for done in range(0, steps, burst):
        arrays = (utility, vessels, route, copies, cover, pool.minimums.required)
        _search(*arrays, limits.fleet, slots, weights, best, min(burst, steps - done), (seed + done) % 2**31)
        if stop():
            break

    def network(chosen: np.ndarray) -> Network:
        return tuple(sorted(columns[chosen[chosen < empty]].tolist()))

    return (network(best) if best[0] >= 0 else None), network(slots)
