"""Small invented timetables, and what every answer must satisfy."""

from collections import Counter
from datetime import date, timedelta
from itertools import pairwise

from ferrydesk.api import (
    Call,
    Line,
    Port,
    Project,
    Sailing,
    Timetable,
    Vessel,
    apply_proposal,
    find_conflicts,
    parse_time,
)
from ferrydesk.api.testing import run_model

MONDAY = date(2026, 7, 6)


def trip(key, text, **fields):
    """trip("1", "A 08:00 B 08:30")"""
    words = text.split()
    calls = [
        Call(port, parse_time(time), parse_time(time))
        for port, time in zip(words[::2], words[1::2], strict=True)
    ]
    return Sailing(key, tuple(calls), **fields)


def case(*sailings, **fields):
    """The ports, vessels and lines that the sailings name are added where they are not given."""
    for name, kind, keys in (
        ("ports", Port, {port for sailing in sailings for port in sailing.ports}),
        ("vessels", Vessel, {sailing.vessel for sailing in sailings}),
        ("lines", Line, {sailing.line for sailing in sailings}),
    ):
        given = tuple(fields.get(name, ()))
        fields[name] = (*given, *map(kind, sorted(keys - {"", *(record.id for record in given)})))
    return Project(timetables=(Timetable("Summer", sailings),), **fields)


def run(project, day=MONDAY, **values):
    return run_model("rotations", project, values, day=day)


def public(project, day):
    return Counter((s.calls, s.line, s.notes) for s in project.sailings_on(day) if s.public)


def check_day(project, day, turnaround_min=0):
    """The vessels at work, each of which must be able to sail its day."""
    sailings = project.sailings_on(day)
    assert find_conflicts(project, sailings) == ()
    vessels = {sailing.vessel for sailing in sailings}
    assert "" not in vessels
    for vessel in vessels:
        for before, after in pairwise(sailing for sailing in sailings if sailing.vessel == vessel):
            assert not after.public or after.start - before.end >= turnaround_min * 60
    return len(vessels)


def planned(project, day=MONDAY, **values):
    """The result, and the project with it applied."""
    result = run(project, day, **values)
    after = apply_proposal(project, result.proposals[0])
    assert check_day(after, day, values.get("turnaround_min", 0)) == result.objective
    assert public(after, day) == public(project, day)
    return result, after


def vessels_of(project, day=MONDAY):
    return {sailing.id: sailing.vessel for sailing in project.sailings_on(day)}


def days_from(first, count):
    return [first + timedelta(number) for number in range(count)]
