"""The annealing loop."""

import math

import numpy as np

from ferrydesk_reduced_ip.arrays import NO_LIMIT, PORT, STEP, Bench, Chart, Routes
from ferrydesk_reduced_ip.compiling import entry, inlined
from ferrydesk_reduced_ip.search.moves import propose, wish_for
from ferrydesk_reduced_ip.search.passengers import crowding, list_rides, with_room_for_all
from ferrydesk_reduced_ip.search.routes import berths_lacking, copy_route, running_cost, settle


@inlined
def _same(plan: Routes, trial: Routes, number: int) -> bool:
    for call in range(plan.legs[number] + 1):
        if (
            plan.calls[number, call, PORT] != trial.calls[number, call, PORT]
            or plan.calls[number, call, STEP] != trial.calls[number, call, STEP]
        ):
            return False
    return True


@entry
def anneal(
    chart: Chart,
    bench: Bench,
    plan: Routes,
    trial: Routes,
    best: Routes,
    free: np.ndarray,
    record: float,
    moves: int,
    hot: float,
    cold: float,
    berth_fine: float,
    seed: int,
) -> tuple[float, float]:
    """Mend `plan` and try so many moves on its `free` stretches, cooling from `hot` to `cold`.

    A plan that has a berth for every vessel and costs less than `record` is copied to `best`.
    Plans that lack berths may be passed through at a fine for each step, which rises while that lasts.
    Gives the record and the fine.
    """
    np.random.seed(seed)
    stretches, costs = len(chart.stretches), bench.costs
    present, cost, lacking = 0, NO_LIMIT * NO_LIMIT, 0
    temperature, cooling = hot, (cold / hot) ** (1 / (moves + 1))
    for move in range(moves + 1):
        if move:
            propose(chart, plan, trial, bench, free)
        total, differs = chart.nobody_carried, False
        for number in range(stretches):
            if not move:
                count = wish_for(bench.wish, 0, plan.calls, number, 0, plan.legs[number], 0)
                settle(chart, trial, number, bench.wish, count, True)
                bench.changed[number] = 1
            elif bench.changed[number] and _same(plan, trial, number):
                bench.changed[number] = 0
            differs |= bench.changed[number] != 0
            costs[1, number] = (
                running_cost(chart, trial, number) if bench.changed[number] else costs[0, number]
            )
            total += costs[1, number]
        temperature *= cooling
        berth_fine = min(berth_fine * 1.003, NO_LIMIT / 1e3) if lacking else max(berth_fine * 0.999, 2 * hot)
        if not differs:
            continue
        # The worst that will be accepted is drawn first, so that most trials fail on the quick estimate.
        limit = cost + lacking * berth_fine - temperature * math.log(1 - np.random.random())
        count = list_rides(chart, trial, bench, present)
        total += with_room_for_all(chart, bench, 1 - present, count)
        short = berths_lacking(chart, trial, bench) if total <= limit else 0
        limit -= short * berth_fine
        if total <= limit:
            total += crowding(chart, bench, 1 - present, count, limit - total)
        accepted = total <= limit
        improved = accepted and not short and total < record
        for number in range(stretches):
            if bench.changed[number]:
                copy_route(trial if accepted else plan, plan if accepted else trial, number)
                costs[0, number], bench.changed[number] = costs[1 if accepted else 0, number], 0
            if improved:
                copy_route(plan, best, number)
        if accepted:
            present, cost, lacking, record = 1 - present, total, short, total if improved else record
    if present:
        list_rides(chart, trial, bench, present)
    return record, berth_fine
