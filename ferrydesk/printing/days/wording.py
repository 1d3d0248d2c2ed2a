"""Day headings and footnotes. Taken literally, they give exactly the dates that they were made from.

A heading speaks of the whole season. A footnote narrows its table's heading and never adds to it.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ferrydesk.model.days import format_day
from ferrydesk.printing.days.date_lists import date_list, range_list, weekday_list
from ferrydesk.printing.days.season import Season, bits, ends, span

Weekdays = frozenset[int]
_FEW = 2
"""So many dates are always listed, however they fall."""
_PERIOD_COST = 3.4
"""Naming a period takes about as many words as listing this many dates."""
_LONGEST_TITLE = 110


class _Period(NamedTuple):
    weekdays: Weekdays
    first: int
    last: int


class _Words(NamedTuple):
    rule: str
    also: str
    but_not: str
    exceptions: int = 0
    """How many dates those two lists hold."""

    @property
    def size(self) -> int:
        """A rule with many exceptions misleads at a glance, however briefly they can be listed."""
        lists = sum(len(part) + 8 for part in (self.also, self.but_not) if part)
        return len(self.rule) + lists + 2 * self.exceptions


def heading(season: Season, days: int) -> tuple[str, str]:
    """A title, such as "Mon to Fri", and its exceptions, such as "Not 25 Dec"."""
    if days.bit_count() == 1:
        return ("" if season.length == 1 else "Only ") + format_day(season.day(ends(days)[0])), ""
    words = _shortest(season, days, season.every, daily="daily")
    title = words.rule[:1].upper() + words.rule[1:] if words.rule else f"Only {words.also}"
    exceptions = [f"Also {words.also}"] if words.rule and words.also else []
    exceptions += [f"Not {words.but_not}"] if words.but_not else []
    if len(title) > _LONGEST_TITLE:
        return "Certain days", ". ".join([title, *exceptions])
    return title, ". ".join(exceptions)


def footnote(season: Season, days: int, within: int) -> str:
    """Which of a table's days, `within`, are meant: "Only 3 and 10 Jul" or "Not Fridays"."""
    days &= within
    others = within & ~days
    if others.bit_count() <= min(_FEW, days.bit_count() - 1):
        return f"Not {date_list(season, others)}"
    words = _shortest(season, days, within)
    only = ", and on ".join(filter(None, (words.rule, words.also)))
    text = ". ".join(filter(None, (only and f"Only {only}", words.but_not and f"Not {words.but_not}")))
    if days.bit_count() <= _FEW or (
        only == words.rule and not words.but_not and len(only) <= len("Sat and Sun")
    ):
        return text
    opposite = _shortest(season, others, within)
    if opposite.but_not or (opposite.rule and opposite.also):
        return text
    return min(text, f"Not {opposite.rule or opposite.also}", key=len)


def no_service(season: Season, days: int) -> str:
    """A sentence about the days without sailings between the first and last of `days`, if that is short.

    It says nothing of dates before or after, for which the timetable may just not be settled yet.
    """
    if not days:
        return "No sailings on these dates."
    within = span(*ends(days))
    if days == within:
        return ""
    words = _shortest(season, within & ~days, within)
    text = ", or on ".join(filter(None, (words.rule, words.also)))
    if words.but_not or len(text) > 70:
        return "No sailings on other days."
    return f"No sailings {on_days(text)}."


def on_days(text: str) -> str:
    """On Fridays; on 4 Jul; but Mon to Fri, and from 4 to 9 Jul."""
    return text if " to " in re.split(", | and ", text)[0] else f"on {text}"


def _shortest(season: Season, days: int, within: int, daily: str = "") -> _Words:
    listed = _Words("", date_list(season, days), "", max(0, days.bit_count() - 8))
    if days.bit_count() <= _FEW:
        return listed
    best = None
    for periods in _readings(season, days, within):
        words = _words(season, periods, days, within, daily)
        if words.rule and not (words.also or words.but_not) and periods[0][1:] == ends(within):
            return words
        if (words.rule or words.but_not) and (best is None or words.size < best.size):
            best = words
    # "Saturdays from 4 to 18 Jul" is a little longer than its three dates, but says more.
    return best if best and best.size <= listed.size + 4 and (best.rule or not best.also) else listed


def _readings(season: Season, days: int, within: int) -> Iterator[list[_Period]]:
    """Ways to see the days as periods with a weekly pattern, the simplest first."""
    seen = _weekdays_of(season, days)
    for first, last in (ends(within), ends(days)):
        inside = within & span(first, last)
        shares = {day: season.on_weekdays([day]) & inside for day in seen}
        usual = frozenset(
            day for day in seen if (shares[day] & days).bit_count() * 2 > shares[day].bit_count()
        )
        for weekdays in dict.fromkeys((usual, seen)):
            if weekdays:
                yield [_Period(weekdays, first, last)]
    if periods := _best_periods(season, days, within, seen):
        yield periods


def _weekdays_of(season: Season, days: int) -> Weekdays:
    return frozenset(day for day in range(7) if days & season.on_weekdays([day]))


def _best_periods(season: Season, days: int, within: int, seen: Weekdays) -> list[_Period]:
    """Cut the season into periods so that periods and exceptions together are fewest (Viterbi)."""
    running = set(bits(days))
    weeks: dict[int, set[int]] = defaultdict(set)
    for number in running:
        weeks[(number + season.first.weekday()) // 7].add(season.weekday(number))
    common = [weekdays for weekdays, _ in Counter(map(frozenset, weeks.values())).most_common(8)]
    states: list[Weekdays] = list(dict.fromkeys([frozenset(), seen, *common]))
    # Each path is its cost and its changes of state as a linked list: (state, first day, earlier changes).
    paths: list[tuple[float, tuple]] = [(_PERIOD_COST * bool(state), (state, 0, ())) for state in states]
    for number in bits(within):
        weekday, runs = season.weekday(number), number in running
        least, before = min(paths, key=lambda path: path[0])
        for index, state in enumerate(states):
            cost, changes = paths[index]
            if (switched := least + _PERIOD_COST * bool(state)) < cost:
                cost, changes = switched, (state, number, before)
            paths[index] = cost + ((weekday in state) != runs), changes
    changes, last, periods = min(paths, key=lambda path: path[0])[1], season.length - 1, []
    while changes:
        state, first, changes = changes
        if covered := days & span(first, last) & season.on_weekdays(state):
            periods.append(_Period(state, *ends(covered)))
        last = first - 1
    return periods[::-1]


def _words(season: Season, periods: Sequence[_Period], days: int, within: int, daily: str) -> _Words:
    """`daily` is the word for every day that `within` has, if one is wanted."""
    ranges: dict[Weekdays, list[tuple[int, int]]] = defaultdict(list)
    for period in periods:
        ranges[period.weekdays].append((period.first, period.last))
    clauses, covered = [], 0
    for weekdays, spans in ranges.items():
        possible = season.on_weekdays(weekdays) & within
        own = possible & sum(span(*pair) for pair in spans)
        covered |= own
        if possible == within and (daily or len(ranges) == 1):
            names = daily if len(weekdays) == 7 or not daily else weekday_list(weekdays)
        else:
            names = "daily" if len(weekdays) == 7 else weekday_list(weekdays)
        dates = "" if own == possible else f"from {range_list(season, spans)}"
        clauses.append(f"{names} {dates}".strip())
    also, but_not = days & ~covered, covered & ~days
    lists = date_list(season, also), date_list(season, but_not, season.every & ~days)
    return _Words("; ".join(clauses), *lists, (also | but_not).bit_count())
