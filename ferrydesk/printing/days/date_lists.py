"""Lists of dates and of weekdays, in few words."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from ferrydesk.model.days import MONTHS, WEEKDAYS
from ferrydesk.model.words import joined
from ferrydesk.printing.days.season import Season, bits, span

PLURALS = ("Mondays", "Tuesdays", "Wednesdays", "Thursdays", "Fridays", "Saturdays", "Sundays")
_SHORTEST_RUN = 3


def weekday_list(weekdays: Iterable[int]) -> str:
    """Fridays; Sat and Sun; Mon to Thu and Sun."""
    runs: list[list[int]] = []
    for day in sorted(weekdays):
        if runs and runs[-1][-1] == day - 1:
            runs[-1].append(day)
        else:
            runs.append([day])
    if len(runs) == 1 == len(runs[0]):
        return PLURALS[runs[0][0]]
    items = []
    for run in runs:
        names = [WEEKDAYS[day] for day in run]
        items += [f"{names[0]} to {names[-1]}"] if len(run) >= _SHORTEST_RUN else names
    return joined(items)


def range_list(season: Season, ranges: Sequence[tuple[int, int]], *, years: bool = True) -> str:
    """3, 10 and 14 to 18 Jul. A month or year that is left out is that of the next date that has one.

    Years are given only in a season so long that a day and month could mean two dates.
    """
    first, last = season.first, season.last
    years = years and (last.year - first.year, last.month, last.day) >= (1, first.month, first.day)
    items: list[str] = []
    after = None
    for start, end in reversed(ranges):
        words: list[str] = []
        for number in dict.fromkeys((end, start)):
            day = season.day(number)
            text = str(day.day)
            whole = after is None or (number == end != start)
            if whole or after is None or (after.year, after.month) != (day.year, day.month):
                text += f" {MONTHS[day.month - 1]}"
                if years and (after is None or after.year != day.year):
                    text += f" {day.year}"
            words.insert(0, text)
            after = day
        items.append(" to ".join(words))
        if start != end:
            after = None
    return joined(items[::-1])


def date_list(season: Season, days: int, harmless: int = 0) -> str:
    """The days as a list. To be shorter it may take in `harmless` ones too."""
    allowed = days | harmless
    yearly = _every_year(season, days, allowed)
    days &= ~sum(yearly)
    runs: list[list[int]] = []
    for number in bits(days):
        if runs and not span(runs[-1][-1], number) & ~allowed:
            runs[-1].append(number)
        else:
            runs.append([number])
    ranges = []
    for run in runs:
        ranges += [(run[0], run[-1])] if len(run) >= _SHORTEST_RUN else [(number, number) for number in run]
    parts = [range_list(season, ranges)] if ranges else []
    if yearly:
        firsts = sorted(next(bits(same)) for same in yearly)
        parts.insert(
            0, f"{range_list(season, [(number, number) for number in firsts], years=False)} each year"
        )
    return ", and ".join(parts)


def _every_year(season: Season, days: int, allowed: int) -> list[int]:
    """Fixed holidays: for each day and month that is listed twice or more and is never needed, its dates."""
    if season.length <= 366:
        return []
    listed: dict[tuple[int, int], int] = defaultdict(int)
    for number in bits(days):
        day = season.day(number)
        listed[day.month, day.day] |= 1 << number
    repeated = {key: same for key, same in listed.items() if same.bit_count() > 1}
    if repeated:
        for day in map(season.day, bits(season.every & ~allowed)):
            repeated.pop((day.month, day.day), None)
    return list(repeated.values()) if len(repeated) <= 12 else []
