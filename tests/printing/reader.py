"""A passenger who takes every heading and footnote literally. It shares no code with the printing."""

import re
from datetime import date, datetime, timedelta
from functools import cache

from ferrydesk.printing.document import Fold

DAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
MONTHS = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"]


def between(first, last):
    return {first + timedelta(days) for days in range((last - first).days + 1)}


def valid_dates(validity):
    found = [
        datetime.strptime(text, "%a %d %b %Y").date() for text in re.findall(r"\w+ \d+ \w+ \d+", validity)
    ]
    return between(found[0], found[-1])


def listed(text, season):
    """3, 10 and 14 to 18 Jul: a date without a month or year has that of the next one."""
    yearly, marker, text = text.rpartition(" each year")
    found = set()
    if marker:
        month = None
        for item in reversed(re.split(", | and ", yearly)):
            number, *rest = item.split()
            month = MONTHS.index(rest[0]) + 1 if rest else month
            found |= {day for day in season if (day.day, day.month) == (int(number), month)}
        text = text.removeprefix(", and ")
    month = year = None
    for item in reversed(re.split(", | and ", text)) if text else ():
        ends = []
        for words in reversed(item.split(" to ")):
            number, *rest = words.split()
            month = MONTHS.index(rest[0]) + 1 if rest else month
            year = int(rest[1]) if len(rest) > 1 else year
            if year:
                ends.append(date(year, month, int(number)))
            else:
                (only,) = (day for day in season if (day.day, day.month) == (int(number), month))
                ends.append(only)
        found |= between(ends[-1], ends[0])
    return found


def named(text, season):
    """A list of dates, or clauses such as "Mon to Fri from 1 to 30 Jun; Sundays"."""
    if whole := re.fullmatch(r"([A-Z][a-z]{2}) (\d+ \w+ \d{4})", text):
        day = datetime.strptime(whole[2], "%d %b %Y").date()
        assert DAYS[day.weekday()] == whole[1]
        return {day}
    if text[0].isdigit():
        return listed(text, season)
    found = set()
    for clause in text.split("; "):
        names, _, dates = clause.partition("from ")
        weekdays = set()
        for item in re.split(", | and ", names.strip()):
            if item.lower() in ("", "daily"):
                weekdays = set(range(7))
            else:
                ends = [DAYS.index(name[:3]) for name in item.split(" to ")]
                weekdays |= set(range(ends[0], ends[-1] + 1))
        found |= {day for day in (listed(dates, season) if dates else season) if day.weekday() in weekdays}
    return found


def meant(text, season):
    """The dates of the season that some sentences, each "X", "Only X", "Also X" or "Not X", allow."""
    days = set(season)
    for sentence in filter(None, text.split(". ")):
        word, _, rest = sentence.partition(" ")
        if word == "Not":
            days -= named(rest, season)
        elif word == "Also":
            days |= named(rest, season)
        elif sentence != "Certain days":
            parts = (rest if word == "Only" else sentence).split(", and on ")
            days = set().union(*(named(part, season) for part in parts))
    return days


def section_dates(section, season):
    return meant(f"{section.title}. {section.exceptions}", season)


def marked_dates(section, marks, season):
    """When a sailing with these marks runs."""
    days = section_dates(section, season)
    for mark in marks:
        if section.legend[mark].startswith(("Only ", "Not ")):
            days &= meant(section.legend[mark], season)
    return days


def unfolded(trips):
    """Each trip as its marks and times, with those that "then every 10 minutes until" stands for."""
    found = []
    for at, trip in enumerate(trips):
        if not isinstance(trip, Fold):
            found.append((trip.marks, tuple(time and time.seconds for time in trip.times)))
            continue
        step = 60 * int(next(iter(re.findall(r"\d+", trip.text)), 1))
        until = tuple(time and time.seconds for time in trips[at + 1].times)
        marks, times = found[-1]
        assert marks == trips[at + 1].marks
        while (times := tuple(None if time is None else time + step for time in times)) != until:
            assert max(filter(None, times)) < max(filter(None, until))
            found.append((marks, times))
    return found


def united(found):
    """Each key's sets of dates as one text, which is quick to compare."""
    words = cache(lambda sets: " ".join(map(str, sorted(frozenset().union(*sets)))))
    return {key: words(frozenset(sets)) for key, sets in found.items()}


def promised(document, *, folds=True):
    """For each (port, time) at which a line timetable shows a boat leaving, the dates that it promises."""
    season, found = valid_dates(document.validity), {}
    for section in (section for chapter in document.chapters for section in chapter.sections):
        dates = {}
        for grid in section.blocks:
            trips = grid.trips if folds else [trip for trip in grid.trips if not isinstance(trip, Fold)]
            for marks, times in unfolded(trips):
                if marks not in dates:
                    dates[marks] = frozenset(marked_dates(section, marks, season))
                calls = [
                    (visit, time) for visit, time in zip(grid.visits, times, strict=True) if time is not None
                ]
                for visit, time in calls[:-1]:
                    if visit.event != "arr":
                        found.setdefault((visit.port, time), set()).add(dates[marks])
    return united(found)


def departures(project, days):
    """The same, from the timetable itself."""
    found, running = {}, {}
    for sailing in project.timetable.sailings:
        key = (sailing.calendar, sailing.not_on)
        if key not in running:
            running[key] = frozenset(filter(project.calendar_of(sailing).runs_on, days))
        for call in sailing.calls[:-1] if sailing.public and running[key] else ():
            if not call.pickup == call.setdown == 1:
                found.setdefault((project.port[call.port].label, call.departure // 60 * 60), set()).add(
                    running[key]
                )
    return united(found)
