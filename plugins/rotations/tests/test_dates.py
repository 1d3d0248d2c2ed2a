"""What planning one day does to the others."""

import random
from datetime import date

import pytest

from ferrydesk.api import Calendar, Call, Sailing, apply_proposal, find_conflicts

from .small import MONDAY, case, check_day, days_from, planned, public, run, trip, vessels_of

JULY = {"start": date(2026, 7, 1), "end": date(2026, 7, 31)}
CALENDARS = (
    Calendar("weekdays", weekdays=(0, 1, 2, 3, 4)),
    Calendar("weekends", weekdays=(5, 6)),
    Calendar("july", **JULY),
    Calendar("july-weekdays", weekdays=(0, 1, 2, 3, 4), removed=frozenset({date(2026, 7, 14)}), **JULY),
    Calendar("from-july", start=JULY["start"]),
    Calendar("fair", weekdays=(), added=frozenset({MONDAY, date(2026, 7, 18)})),
)
WATCHED = [
    *days_from(date(2026, 6, 27), 40),
    *days_from(date(2027, 1, 4), 7),
    *days_from(date(2030, 7, 1), 7),
]


def mixed_calendars(seed):
    """Each sailing has a vessel of its own, so that every day starts out valid."""
    chance = random.Random(seed)
    keys = ["", *chance.sample([calendar.id for calendar in CALENDARS], 2)]
    sailings = []
    for number in range(9):
        (origin, destination), start = chance.sample("ABC", 2), 600 * chance.randint(40, 70)
        calls = Call(origin, start, start), Call(destination, start + 1500, start + 1500)
        sailings.append(Sailing(str(number), calls, vessel=f"V{number}", calendar=keys[number % 3]))
    return case(*sailings, calendars=CALENDARS)


@pytest.mark.parametrize("seed", range(30))
def test_every_date_keeps_its_public_timetable_and_a_valid_assignment(seed):
    project = mixed_calendars(seed)
    result = run(project, empty_runs=seed % 2, week=seed % 3 == 0)
    after = apply_proposal(project, result.proposals[0])
    for choice in result.choices[:1]:
        retimed = apply_proposal(after, choice.proposal)
        assert all(public(retimed, day).total() == public(project, day).total() for day in WATCHED)
    for day in WATCHED:
        assert public(after, day) == public(project, day)
        assert check_day(after, day) <= check_day(project, day)


def test_like_days_get_the_same_answer_without_splitting_sailings():
    project = case(trip("1", "A 08:00 B 08:30"), trip("2", "B 09:00 A 09:30"))
    _, after = planned(project)
    assert vessels_of(after, date(2031, 1, 1)) == {"1": "V1", "2": "V1"}
    assert after.calendars == ()


def test_a_sailing_is_split_by_weekday_where_its_new_vessel_is_busy_on_other_days():
    project = case(
        trip("out", "A 08:00 B 08:30", vessel="X", pinned=True),
        trip("back", "B 09:00 A 09:30", vessel="Y"),
        trip("tour", "B 09:00 C 10:00", vessel="X", calendar="weekends"),
        calendars=CALENDARS[:2],
    )
    _, after = planned(project)
    calendars = {s.vessel: s.calendar for s in after.timetable.sailings if s.id.startswith("back")}
    assert calendars == {"X": "weekdays", "Y": "weekends"}
    assert all(find_conflicts(after, after.sailings_on(other)) == () for other in WATCHED)
