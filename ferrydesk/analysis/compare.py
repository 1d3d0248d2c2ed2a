"""How one day's sailings differ between two timetables, whether or not their ids agree."""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import NamedTuple

from ferrydesk.model.project import Project, departure_order
from ferrydesk.model.times import HOUR
from ferrydesk.model.timetable import Sailing

FARTHEST_MOVE = 3 * HOUR // 2
"""Without a shared id, sailings further apart than this are one removed and one added."""


class Pair(NamedTuple):
    before: Sailing
    after: Sailing


class Comparison(NamedTuple):
    """Each sailing of either side is in just one list. All are in order of departure."""

    added: list[Sailing]
    removed: list[Sailing]
    moved: list[Pair]
    """With other times or calls."""
    reassigned: list[Pair]
    """With the same times and calls, but another vessel."""
    same: list[Pair]


def course(sailing: Sailing) -> tuple[tuple[str, int, int], ...]:
    """What the diagram shows of a sailing."""
    return tuple([(call.port, call.arrival, call.departure) for call in sailing.calls])


def compare(project: Project, before: Sequence[Sailing], after: Sequence[Sailing]) -> Comparison:
    """Pairs are made by ever looser likeness: the very same, the same id, the same calls, the same ends."""
    old = {sailing.id: sailing for sailing in sorted(before, key=departure_order)}
    new = {sailing.id: sailing for sailing in sorted(after, key=departure_order)}
    # A model numbers its sailings afresh, so equal ids count only if most of them name the same journey.
    shared = old.keys() & new.keys()
    agreeing = sum(old[key].ports == new[key].ports for key in shared)
    ids_agree = agreeing > 0.75 * len(shared)
    pairs: list[Pair] = []

    def match(likeness: Callable[[Sailing], Hashable], *, near: bool = False) -> None:
        groups: dict[Hashable, tuple[list[Sailing], list[Sailing]]] = defaultdict(lambda: ([], []))
        for side, sailings in enumerate((old, new)):
            for sailing in sailings.values():
                groups[likeness(sailing)][side].append(sailing)
        for first, second in groups.values():
            for pair in _align(first, second) if near else map(Pair, first, second):
                pairs.append(pair)
                del old[pair.before.id], new[pair.after.id]

    match(lambda sailing: (course(sailing), sailing.vessel))
    match(course)
    if ids_agree:
        match(lambda sailing: (sailing.id, sailing.ports))
        match(lambda sailing: (sailing.id, sailing.origin))
        match(lambda sailing: (sailing.id, sailing.destination))
    match(lambda sailing: sailing.ports, near=True)
    match(lambda sailing: (project.place[sailing.origin], project.place[sailing.destination]), near=True)
    found = Comparison(list(new.values()), list(old.values()), [], [], [])
    for pair in sorted(pairs, key=lambda pair: departure_order(pair.after)):
        if course(pair.before) != course(pair.after):
            found.moved.append(pair)
        else:
            (found.same if pair.before.vessel == pair.after.vessel else found.reassigned).append(pair)
    return found


def _align(before: list[Sailing], after: list[Sailing]) -> Iterator[Pair]:
    """Pairs that keep their order. Each is worth less the further it moves, and the total is the highest."""
    starts = [sailing.start for sailing in after]
    best = [[0] * (len(after) + 1)]
    for sailing in before:
        above, row, start = best[-1], [0], sailing.start
        for at, other in enumerate(starts):
            row.append(max(row[at], above[at + 1], above[at] + FARTHEST_MOVE + 1 - abs(other - start)))
        best.append(row)
    first, second = len(before), len(after)
    while first and second:
        if best[first][second] == best[first - 1][second]:
            first -= 1
        elif best[first][second] == best[first][second - 1]:
            second -= 1
        else:
            first, second = first - 1, second - 1
            yield Pair(before[first], after[second])
