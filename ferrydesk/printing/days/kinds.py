"""Kinds of day: which dates share a table, with footnotes for the sailings that differ between them."""

import heapq
import math
from collections import Counter
from collections.abc import Callable, Iterable
from functools import cache
from itertools import combinations
from typing import NamedTuple

from ferrydesk.printing.days.season import Season, ends

# What each thing costs the reader, in columns of a table.
_TABLE = 7.0
_FOOTNOTED_COLUMN = 0.8
_FOOTNOTED_SHARE = 2.6
"""More for each footnoted column, times the share of such columns: a table of exceptions is no table."""
_RARE_COLUMN = 2.0
"""For each but the first few columns that a holiday would bring into a table of ordinary days."""
_FEW_COLUMNS = 4
_FOOTNOTE = 1.0
_BREAK_IN_WEEKLY_RHYTHM = 0.3


class _Kind(NamedTuple):
    days: int
    sometimes: int
    """A bit for each column that runs on any of the days."""
    always: int


def day_kinds(
    season: Season, columns: Iterable[int], folded_away: Callable[[int], int] = lambda days: 0
) -> list[int]:
    """Split the days on which any of the columns runs into sets that each make a readable table.

    It starts from the groups of days that are exactly alike, and joins two while that costs the reader less.
    `folded_away` tells how many columns a table for some days would save by folding.
    """
    counts = Counter(columns)
    kinds = dict(enumerate(_alike(season, counts)))

    def cost(kind: _Kind) -> float:
        breaks = ((kind.days ^ kind.days >> 7) & season.every >> 7).bit_count()
        footnoted = (kind.sometimes ^ kind.always).bit_count()
        size = kind.sometimes.bit_count()
        if footnoted > max(_FEW_COLUMNS, 0.55 * size):
            return math.inf
        marked = footnoted * (_FOOTNOTED_COLUMN + _FOOTNOTED_SHARE * footnoted / size)
        return _TABLE + size + marked + _BREAK_IN_WEEKLY_RHYTHM * breaks

    @cache
    def slow_cost(table: int) -> float:
        """The rest of the cost, which is worked out only for a join that is about to be made."""
        return _FOOTNOTE * len({days & table for days in counts} - {0, table}) - folded_away(table)

    def offer(first: int, second: int) -> None:
        change = cost(_join(kinds[first], kinds[second])) - costs[first] - costs[second]
        rare, usual = sorted((kinds[first], kinds[second]), key=lambda kind: kind.days.bit_count())
        if rare.days.bit_count() * 6 < usual.days.bit_count():
            change += _RARE_COLUMN * max(0, (rare.sometimes & ~usual.sometimes).bit_count() - _FEW_COLUMNS)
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
            if (
                change + slow_cost(both.days) - slow_cost(kinds[first].days) - slow_cost(kinds[second].days)
                < 0
            ):
                del kinds[first], kinds[second]
                others = list(kinds)
                kinds[len(costs)] = both
                costs.append(cost(both))
                for other in others:
                    offer(other, len(costs) - 1)
    return _in_order(season, [kind.days for kind in kinds.values()])


def alike_days(season: Season, columns: Iterable[int]) -> list[int]:
    """The days on which any of the columns runs, in groups on which the very same ones do."""
    return [kind.days for kind in _alike(season, Counter(set(columns)))]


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
    keys, period, until = {}, 0, -1
    for days in sorted(kinds, key=ends):
        odd = days.bit_count() <= 3 and season.length > 21
        first, last = ends(days)
        if not odd and (first - period > 9 or first > until):
            period, until = first, last
        shares = [(days & season.on_weekdays([day])).bit_count() for day in range(7)]
        weekday = next(day for day in range(7) if shares[day] * 2 > max(shares))
        keys[days] = (odd, first if odd else period, weekday)
    return sorted(kinds, key=keys.__getitem__)
