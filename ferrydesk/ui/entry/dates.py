"""Dates as they are typed and shown in a cell or a form."""

import re
from collections.abc import Iterable
from datetime import date, timedelta

from ferrydesk.formats import cells
from ferrydesk.model.days import WEEKDAYS
from ferrydesk.ui.entry.day_words import short_date

_YEARS = range(1900, 2201)
_LONGEST = timedelta(days=5 * 366)
_WEEKDAY = re.compile(rf"^(?:{'|'.join(WEEKDAYS)})[a-z]*\s+", re.IGNORECASE)


def lately(day: date) -> date:
    """Four months back. A season typed without a year has begun since then, or is still to come."""
    return date.fromordinal(max(1, min(day.toordinal(), date(_YEARS[-1], 1, 1).toordinal()) - 122))


def read_date(text: str, after: date) -> date:
    """A date without a year, such as "3 May", is the first such from `after` on."""
    text = _WEEKDAY.sub("", text.strip())
    if re.fullmatch(r"\d{1,2}\s*[^\W\d_]{3,}|[^\W\d_]{3,}\s*\d{1,2}", text):
        leap_day = cells.day(f"{text} 2024")
        days = (after + timedelta(days=step) for step in range(8 * 366))
        return next(day for day in days if (day.month, day.day) == (leap_day.month, leap_day.day))
    found = cells.day(text)
    if found.year not in _YEARS:
        raise ValueError(f"The year of “{text}” is not between {_YEARS[0]} and {_YEARS[-1]}.")
    return found


def dates_between(first: date, last: date) -> list[date]:
    if last < first:
        raise ValueError(f"{short_date(last)} is before {short_date(first)}.")
    if last - first > _LONGEST:
        raise ValueError(f"{short_date(first)} to {short_date(last)} is more than five years.")
    return [first + timedelta(days=step) for step in range((last - first).days + 1)]


def read_dates(text: str, after: date) -> frozenset[date]:
    """Such as "1 May, 24 Dec 2026 to 2 Jan 2027", or ISO dates separated by spaces."""
    found: set[date] = set()
    for item in filter(str.strip, re.split(r"[,;]|(?<=\d{4}-\d\d-\d\d)\s+(?=\d)", text)):
        ends = re.split(r"\s+(?:to|-)\s+|\s*–\s*", item.strip(), maxsplit=1)
        first = read_date(ends[0], after)
        found.update(dates_between(first, read_date(ends[-1], first)))
    return frozenset(found)


def dates_text(days: Iterable[date]) -> str:
    runs: list[tuple[date, date]] = []
    for day in sorted(days):
        runs.append((runs.pop()[0] if runs and (day - runs[-1][1]).days == 1 else day, day))
    return ", ".join(" to ".join(map(short_date, dict.fromkeys(run))) for run in runs)
