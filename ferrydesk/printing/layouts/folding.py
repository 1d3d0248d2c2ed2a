"""Frequent service in brief: the first sailing, "then every 10 minutes until", and the last."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import pairwise
from typing import TypeVar

from ferrydesk.model.times import MINUTE
from ferrydesk.printing.document import Fold, Trip

SHORTEST_RUN = 6
LONGEST_INTERVAL = 30 * MINUTE
_Item = TypeVar("_Item")


def folded(trips: Sequence[Trip]) -> tuple[Trip | Fold, ...]:
    """Only trips with the same calls, running times and marks fold, so no exception is ever hidden."""
    return runs(trips, _interval)


def runs(items: Sequence[_Item], interval: Callable[[_Item, _Item], int]) -> tuple[_Item | Fold, ...]:
    """`interval` gives the seconds by which an item repeats the one before, or 0 if it does not."""
    gaps = [interval(*pair) for pair in pairwise(items)]
    shown: list[_Item | Fold] = []
    first = 0
    while first < len(items):
        last = first
        while last < len(gaps) and 0 < gaps[last] == gaps[first] <= LONGEST_INTERVAL:
            last += 1
        if last - first + 1 >= SHORTEST_RUN:
            shown += [items[first], Fold(gaps[first] // MINUTE), items[last]]
            first = last + 1
        else:
            shown.append(items[first])
            first += 1
    return tuple(shown)


def folding_gain(tables: Iterable[Iterable[tuple[int, Hashable, int]]]) -> Callable[[int], int]:
    """For `day_kinds`. Each sailing is its time, whatever else must match to fold, and its days."""
    shapes: dict[Hashable, int] = {}
    ordered = [
        sorted((time, shapes.setdefault(shape, len(shapes)), own) for time, shape, own in table)
        for table in tables
    ]

    def interval(first: tuple[int, int, int], second: tuple[int, int, int]) -> int:
        return second[0] - first[0] if first[1:] == second[1:] else 0

    def gain(days: int) -> int:
        running = [
            [(time, shape, own & days) for time, shape, own in table if own & days] for table in ordered
        ]
        return sum(len(table) - len(runs(table, interval)) for table in running)

    return gain


def _interval(first: Trip, second: Trip) -> int:
    if first.marks != second.marks:
        return 0
    gaps = set()
    for early, late in zip(first.times, second.times, strict=True):
        if early and late and early.flags == late.flags:
            gaps.add(late.seconds - early.seconds)
        elif early or late:
            return 0
    return gaps.pop() if len(gaps) == 1 else 0
