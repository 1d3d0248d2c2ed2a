"""Small changes to a plan. Each writes a wish, which `settle` makes into a route of the trial."""

import numpy as np

from ferrydesk_reduced_ip.arrays import ANY, END, PORT, STEP, Bench, Chart, Routes
from ferrydesk_reduced_ip.compiling import inlined, inner
from ferrydesk_reduced_ip.search.routes import pick, settle


@inner
def wish_for(
    wish: np.ndarray, count: int, calls: np.ndarray, number: int, first: int, last: int, by: int
) -> int:
    """Add a route's calls from `first` up to `last`, later `by` some steps. Gives the new count."""
    for call in range(first, last):
        step = calls[number, call, STEP]
        wish[count, PORT], wish[count, STEP] = (
            calls[number, call, PORT],
            ANY if step == END else step + by,
        )
        count += 1
    return count


@inner
def _first_from(calls: np.ndarray, number: int, step: int) -> int:
    call = 0
    while calls[number, call, STEP] < step:
        call += 1
    return call


@inner
def _nudge() -> int:
    size = 1 if pick(3) else 2 + pick(2 + 6 * pick(2))
    return size if pick(2) else -size


@inlined
def _retime(plan: Routes, wish: np.ndarray, number: int, first: int, last: int, by: int) -> int:
    count = wish_for(wish, 0, plan.calls, number, 0, plan.legs[number], 0)
    for call in range(first, last):
        wish[call, STEP] += by
    return count


@inlined
def _reroute(chart: Chart, plan: Routes, wish: np.ndarray, number: int, forwards: bool) -> int:
    """Replace up to four calls in a row by up to three others, often ones that take about as long."""
    stretch, calls, legs = chart.stretches[number], plan.calls, plan.legs[number]
    vessel, before = stretch.vessel, pick(legs + 2) - 1
    after = min(before + 1 + (pick(3) if pick(4) else 3 + pick(2)), legs + 1)
    count = wish_for(wish, 0, calls, number, 0, before + 1, 0)
    here, there = calls[number, max(before, 0), PORT], calls[number, min(after, legs), PORT]
    inside = before >= 0 and after < legs
    gap = calls[number, after, STEP] - calls[number, before, STEP] if inside else 0
    added = steps = 0
    for _ in range(6 if inside and pick(2) else 1):
        added, steps, port = pick(3) if pick(4) else 3 + (0 if legs else pick(6)), 0, here
        for at in range(count, count + added):
            following = chart.neighbours[vessel, port, 1 + pick(chart.neighbours[vessel, port, 0])]
            steps += chart.passage[vessel, port, following]
            port = wish[at, PORT] = following
            wish[at, STEP] = ANY
        steps += chart.passage[vessel, port, there] or chart.least[vessel, port, there]
        if gap - 2 <= steps <= gap + 1:
            break
    by = 0
    if legs == 0:
        wish[count, STEP] = stretch.opens + pick(stretch.closes - stretch.opens)
    elif inside and steps < gap and pick(2):
        # The rest of the day closes up, or the wait goes before the new calls.
        by = steps - gap if forwards else 0
        for at in range(before if pick(2) else 0, 0 if forwards else count):
            wish[at, STEP] += gap - steps
    return wish_for(wish, count + added, calls, number, after, legs + 1, by)


@inlined
def _reorder(plan: Routes, wish: np.ndarray, number: int) -> int:
    """Reverse some calls in a row, or rotate them."""
    calls, legs = plan.calls, plan.legs[number]
    first = 1 + pick(legs - 1)
    last = min(first + 2 + pick(5), legs + 1)
    count = wish_for(wish, 0, calls, number, 0, legs + 1, 0)
    turn = pick(last - first) if pick(2) else 0
    for at in range(last - first):
        source = first + (at + turn) % (last - first) if turn else last - 1 - at
        wish[first + at, PORT], wish[first + at, STEP] = calls[number, source, PORT], ANY
    return count


@inlined
def _graft(plan: Routes, wish: np.ndarray, number: int, donor: int, start: int, end: int) -> int:
    """Take over the departures that another route has from `start` up to `end`."""
    calls = plan.calls
    first, last = _first_from(calls, donor, start), _first_from(calls, donor, end)
    # The calls at home at the donor's ends are of no use to another vessel.
    first, last = max(first, pick(2)), min(last + pick(2), plan.legs[donor] + pick(2))
    count = wish_for(wish, 0, calls, number, 0, _first_from(calls, number, start), 0)
    count = wish_for(wish, count, calls, donor, first, last, 0)
    return wish_for(wish, count, calls, number, _first_from(calls, number, end), plan.legs[number], 0)


@inlined
def _partner(
    chart: Chart, plan: Routes, free: np.ndarray, number: int, start: int, end: int
) -> tuple[int, int, int]:
    """Another stretch to trade departures with, and from when until when.

    Mostly both are next at the same port at either time, so that no crossing has to be added.
    """
    stretches, calls = chart.stretches, plan.calls
    own, other, fussy = stretches[number], number, pick(3) > 0
    for _ in range(24):
        other = free[pick(len(free))]
        if other != number and stretches[other].opens < end and stretches[other].closes > start:
            ours, theirs = _first_from(calls, number, start), _first_from(calls, other, start)
            if not fussy or calls[number, ours, PORT] == calls[other, theirs, PORT]:
                break
            start = own.opens + pick(end - own.opens)
    for _ in range(6 if fussy else 0):
        ours, theirs = _first_from(calls, number, end), _first_from(calls, other, end)
        if calls[number, ours, PORT] == calls[other, theirs, PORT]:
            break
        end = start + 1 + pick(own.closes - start)
    return other, start, end


@inlined
def propose(chart: Chart, plan: Routes, trial: Routes, bench: Bench, free: np.ndarray) -> None:
    """Change one or more of the `free` routes in the trial, and mark them in `bench.changed`.

    In a hundred moves 16 trade departures between two routes, 3 move all routes in time, 23 retime one,
    8 reorder one, 1 empties one, and the rest reroute one.
    """
    stretches, wish, calls = chart.stretches, bench.wish, plan.calls
    number, kind = free[pick(len(free))], pick(100)
    if plan.legs[number] == 0:
        number = free[pick(len(free))]
    legs, other, by = plan.legs[number], number, _nudge()
    opens, closes = stretches[number].opens, stretches[number].closes
    start = opens + pick(closes - opens) if pick(4) else opens
    end = start + 1 + pick(closes - start) if pick(3) else closes
    if kind < 16:
        other, start, end = _partner(chart, plan, free, number, start, end)
    together = 16 <= kind < 19
    for turn in range(len(free) if together else 1 + (other != number)):
        forwards = pick(2) == 0
        if together:
            number, forwards = free[turn], by > 0
            count = _retime(
                plan, wish, number, _first_from(calls, number, start), _first_from(calls, number, end), by
            )
        elif kind < 16:
            count = _graft(plan, wish, number, other, start, end)
        elif kind < 42 and legs:
            first = pick(legs) if pick(5) else 0
            last = first + 1 + (pick(legs - first) if pick(2) else 0) if pick(5) else legs
            count, forwards = _retime(plan, wish, number, first, last, by), by > 0
        elif kind < 50 and legs > 2:
            count = _reorder(plan, wish, number)
        elif kind == 50:
            count = 0
        else:
            count = _reroute(chart, plan, wish, number, forwards)
        settle(chart, trial, number, wish, count, forwards)
        bench.changed[number] = 1
        number, other = other, number
