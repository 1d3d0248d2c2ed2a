"""Kinds of day: which dates share a table, with footnotes for the sailings that differ between them."""

import heapq
from collections import Counter
from collections.abc import Iterable
from itertools import combinations
from typing import NamedTuple

from ferrydesk.printing.days.season import Season, ends

# What each thing costs the reader, in columns of a table.
_TABLE = 7.0
_FOOTNOTED_COLUMN = 1.3
_FOOTNOTE = 1.0
_BREAK_IN_WEEKLY_RHYTHM = 0.3


class _Kind(NamedTuple):
    days: int
    sometimes: int
    """A bit for each column that runs on any of the days."""
    always: int


def day_kinds(season: Season, columns: Iterable[int]) -> list[int]:
    """Split the days on which any of the columns runs into sets that each make a readable table.

    It starts from the groups of days that are exactly alike, and joins two while that costs the reader less.
    """
    counts = Counter(columns)
    kinds = dict(enumerate(_alike(season, counts)))

    def cost(kind: _Kind) -> float:
        breaks = ((kind.days ^ kind.days >> 7) & season.every >> 7).bit_count()
        footnoted = (kind.sometimes ^ kind.always).bit_count()
        return (
            _TABLE
            + kind.sometimes.bit_count()
            + _FOOTNOTED_COLUMN * footnoted
            + _BREAK_IN_WEEKLY_RHYTHM * breaks
        )

    def footnotes(kind: _Kind) -> float:
        return _FOOTNOTE * len({days & kind.days for days in counts} - {0, kind.days})

    def offer(first: int, second: int) -> None:
        change = cost(_join(kinds[first], kinds[second])) - costs[first] - costs[second]
        if change < 0:
            heapq.heappush(offers, (change, first, second))

    costs = [cost(kind) for kind in kinds.values()]
    offers: list[tuple[float, int, int]] = []
    for pair in combinations(kinds, 2):
        offer(*pair)
    while offers:
        change, first, second = heapq.heappop(offers)
        if first in kinds and second in kinds:
            both = _join(kinds[first], kinds[second])
            if change + footnotes(both) - footnotes(kinds[first]) - footnotes(kinds[second]) < 0:
                del kinds[first], kinds[second]
                others = list(kinds)
                kinds[len(costs)] = both
                costs.append(cost(both))
                for other in others:
                    offer(other, len(costs) - 1)
    return _in_order(season, [kind.days for kind in kinds.values()])


def alike_days(season: Season, columns: Iterable[int]) -> list[int]:
    """The days on which any of the columns runs, in groups on which the very same ones do."""
    return [kind.days for kind in _alike(season, Counter(columns))]


def _join(first: _Kind, second: _Kind) -> _Kind:
    return _Kind(first.days | second.days, first.sometimes | second.sometimes, first.always & second.always)


def _alike(season: Season, counts: Counter[int]) -> list[_Kind]:
    groups, taken = [(season.every, 0)], 0
    for days, count in counts.items():
        own = (1 << count) - 1 << taken
        taken += count
        halves = [((group & days, runs | own), (group & ~days, runs)) for group, runs in groups]
        groups = [half for pair in halves for half in pair if half[0]]
    return [_Kind(days, runs, runs) for days, runs in groups if runs]


def _in_order(season: Season, kinds: list[int]) -> list[int]:
    """Period by period, weekdays before weekends, and odd days last."""
    keys, period = {}, -99
    for days in sorted(kinds, key=ends):
        odd = days.bit_count() <= 3 and season.length > 21
        if not odd and ends(days)[0] - period > 9:
            period = ends(days)[0]
        shares = [(days & season.on_weekdays([day])).bit_count() for day in range(7)]
        weekday = next(day for day in range(7) if shares[day] * 2 > max(shares))
        keys[days] = (odd, ends(days)[0] if odd else period, weekday)
    return sorted(kinds, key=keys.__getitem__)
