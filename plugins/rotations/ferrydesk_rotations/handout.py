"""Arranging a rotation on paper, by the two-stage heuristic of Borndörfer, Grimm, Reuther and Schlechte.

A rotation of v weeks has v days for each weekday, to be set out in v rows of seven. The first stage
fills the rows so that the days in each differ least. The second orders the rows so that as many days as
possible lead on to the row below.
"""

from collections import Counter, defaultdict
from collections.abc import Hashable, Sequence
from itertools import combinations

from ferrydesk_rotations.flow import best_pairs
from ferrydesk_rotations.week import DAYS, Trips

Rows = list[list[int]]
"""For each row and weekday, a position in the rotation. Position n is weekday n mod 7 and leads to n + 1."""

_PASSES = 3


def arrange(days: Sequence[Trips]) -> Rows:
    if len(days) == DAYS:
        return [list(range(DAYS))]
    return _order(_fill(days))


def differences(days: Sequence[Trips], rows: Rows) -> int:
    """Over all pairs of days in a row, the trips that only one of them has."""
    return sum(len(days[first] ^ days[second]) for row in rows for first, second in combinations(row, 2))


def next_rows(rows: Rows) -> dict[int, int]:
    """For each position, the row in which the following day stands."""
    row_of = {position: number for number, row in enumerate(rows) for position in row}
    return {position: row_of[(position + 1) % len(row_of)] for position in row_of}


def logical_turns(rows: Rows) -> int:
    leads = next_rows(rows)
    return sum(
        leads[position] == (number + 1) % len(rows) for number, row in enumerate(rows) for position in row
    )


def _fill(days: Sequence[Trips]) -> Rows:
    """An assignment problem for each weekday, and then again with all the other weekdays in place.

    Every row gets one day, so the fewest differences are the most trips in common. Among equals, a day
    goes where its row's days lead on to one and the same row.
    """
    size = len(days) // DAYS
    columns = {0: sorted(range(0, len(days), DAYS), key=lambda position: position % size)}
    for _ in range(_PASSES):
        before = dict(columns)
        for weekday in range(len(columns) == 1, DAYS):
            own = list(range(weekday, len(days), DAYS))
            others = {key: column for key, column in columns.items() if key != weekday}
            worth = _in_common(days, own, list(others.values()))
            for pair in worth:
                worth[pair] *= size + 1
            worth.update(_in_step(others, weekday, len(days)))
            columns[weekday] = [own[chosen] for chosen in best_pairs(size, worth)]
        if columns == before:
            break
    return [[columns[weekday][row] for weekday in range(DAYS)] for row in range(size)]


def _in_common(
    days: Sequence[Trips], own: Sequence[int], columns: Sequence[list[int]]
) -> Counter[tuple[int, int]]:
    """For each row and each of one weekday's days, the trips that it shares with the row's other days."""
    rows_with: dict[Hashable, list[int]] = defaultdict(list)
    for column in columns:
        for row, position in enumerate(column):
            for trip in days[position]:
                rows_with[trip].append(row)
    return Counter(
        (row, number)
        for number, position in enumerate(own)
        for trip in days[position]
        for row in rows_with[trip]
    )


def _in_step(columns: dict[int, list[int]], weekday: int, length: int) -> list[tuple[int, int]]:
    """The pairs of row and day that let each row lead on to the same row as it did the night before."""
    eve, earlier = columns[(weekday - 1) % DAYS], columns.get((weekday - 2) % DAYS)
    row_of = {position: row for row, position in enumerate(eve)}
    return [
        (
            row_of[(earlier[row] + 1) % length] if earlier else (row + 1) % len(eve),
            (position + 1) % length // DAYS,
        )
        for row, position in enumerate(eve)
    ]


def _order(rows: Rows) -> Rows:
    """An assignment problem gives each row the one below it. Its cycles are joined at least cost."""
    leads = next_rows(rows)
    turns = Counter(
        (number, leads[position])
        for number, row in enumerate(rows)
        for position in row
        if leads[position] != number
    )
    below = best_pairs(len(rows), turns)
    while True:
        order = [0]
        while below[order[-1]]:
            order.append(below[order[-1]])
        if not (outside := sorted(set(range(len(rows))) - set(order))):
            return [rows[number] for number in order]
        _, one, other = max(
            (turns[a, below[b]] + turns[b, below[a]] - turns[a, below[a]] - turns[b, below[b]], a, b)
            for a in order
            for b in outside
        )
        below[one], below[other] = below[other], below[one]
