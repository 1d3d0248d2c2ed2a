"""Making a wished-for list of calls into a route that can be sailed, and what routes cost."""

import numpy as np

from ferrydesk_reduced_ip.arrays import ANY, END, PORT, STEP, Bench, Chart, Routes
from ferrydesk_reduced_ip.compiling import inlined, inner


@inlined
def pick(count: int) -> int:
    return int(np.random.random() * count)


@inlined
def copy_route(source: Routes, target: Routes, number: int) -> None:
    target.legs[number] = source.legs[number]
    for call in range(source.legs[number] + 1):
        target.calls[number, call, PORT] = source.calls[number, call, PORT]
        target.calls[number, call, STEP] = source.calls[number, call, STEP]


@inlined
def _join_up(chart: Chart, trial: Routes, number: int, wish: np.ndarray, count: int) -> bool:
    """Write the wished-for calls, with any that are needed between them. False if they take too long."""
    stretch, calls = chart.stretches[number], trial.calls
    vessel, port, legs, spare = stretch.vessel, stretch.origin, 0, stretch.closes - stretch.opens
    calls[number, 0, PORT], calls[number, 0, STEP] = port, ANY
    for at in range(count + 1):
        target = wish[at, PORT] if at < count else stretch.destination
        direct = chart.passage[vessel, port, target]
        spare -= direct if direct and count else chart.least[vessel, port, target]
        if spare < 0:
            return False
        while port != target:
            port, legs = target if direct and count else chart.towards[vessel, port, target], legs + 1
            calls[number, legs, PORT], calls[number, legs, STEP] = port, ANY
        if at < count and ANY < wish[at, STEP] < END:
            calls[number, legs, STEP] = wish[at, STEP]
    trial.legs[number], calls[number, legs, STEP] = legs, END
    return True


@inner
def settle(chart: Chart, trial: Routes, number: int, wish: np.ndarray, count: int, forwards: bool) -> None:
    """Give a stretch the route nearest to a wish. Calls are dropped at random until it fits.

    Where two departures are too close, `forwards` says whether the later one gives way.
    """
    while not _join_up(chart, trial, number, wish, count):
        count -= 1
        for at in range(pick(count + 1), count):
            wish[at, PORT], wish[at, STEP] = wish[at + 1, PORT], wish[at + 1, STEP]
    stretch, calls, legs = chart.stretches[number], trial.calls, trial.legs[number]
    if forwards and stretch.free_start and calls[number, 0, STEP] == ANY:
        lead = 0
        for leg in range(1, legs):
            lead += chart.passage[stretch.vessel, calls[number, leg - 1, PORT], calls[number, leg, PORT]]
            if calls[number, leg, STEP] != ANY:
                calls[number, 0, STEP] = calls[number, leg, STEP] - lead
                break
    for turn in range(2):
        ahead = forwards == (turn == 0)
        free = stretch.opens if ahead else stretch.closes
        for done in range(legs):
            leg = done if ahead else legs - 1 - done
            steps = chart.passage[stretch.vessel, calls[number, leg, PORT], calls[number, leg + 1, PORT]]
            wanted = calls[number, leg, STEP]
            if ahead:
                calls[number, leg, STEP] = max(wanted, free)
                free = calls[number, leg, STEP] + steps
            else:
                free = free - steps if wanted == ANY else min(wanted, free - steps)
                calls[number, leg, STEP] = free


@inlined
def running_cost(chart: Chart, routes: Routes, number: int) -> float:
    stretch, calls, legs = chart.stretches[number], routes.calls, routes.legs[number]
    if legs == 0 and (stretch.free_start or stretch.free_end):
        return 0.0
    at_sea = done = 0
    for leg in range(legs):
        there = calls[number, leg + 1, PORT]
        steps = chart.passage[stretch.vessel, calls[number, leg, PORT], there]
        at_sea, done = at_sea + steps - chart.places[there].dwell, calls[number, leg, STEP] + steps
    start = calls[number, 0, STEP] if stretch.free_start else stretch.opens
    end = done if stretch.free_end else stretch.closes
    return stretch.fee + (end - start) * stretch.duty_rate + at_sea * stretch.sea_rate


@inlined
def berths_lacking(chart: Chart, routes: Routes, bench: Bench) -> int:
    """How many steps vessels spend alongside without a berth. Leaves `bench.alongside` empty again."""
    calls, lacking = routes.calls, 0
    for change in range(1, -2, -2):
        for number in range(len(chart.stretches)):
            stretch, legs = chart.stretches[number], routes.legs[number]
            if legs == 0 and (stretch.free_start or stretch.free_end):
                continue
            arrival = calls[number, 0, STEP] if stretch.free_start else stretch.opens
            for call in range(legs + 1):
                port, departure = calls[number, call, PORT], calls[number, call, STEP]
                if call == legs:
                    departure = arrival + chart.places[port].dwell if stretch.free_end else stretch.closes
                for step in range(arrival, departure):
                    bench.alongside[port, step] += change
                    lacking += change > 0 and bench.alongside[port, step] > chart.berths[port, step]
                if call < legs:
                    there = calls[number, call + 1, PORT]
                    arrival = (
                        departure + chart.passage[stretch.vessel, port, there] - chart.places[there].dwell
                    )
    return lacking
