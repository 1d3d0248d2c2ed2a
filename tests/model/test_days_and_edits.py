from datetime import date, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from ferrydesk.model import edits
from ferrydesk.model.calendar import Calendar
from ferrydesk.model.days import busiest_day, date_range, departures_by_day, like_days
from ferrydesk.model.errors import InputError
from ferrydesk.model.legs import great_circle_km, leg_seconds, likely_seconds
from ferrydesk.model.records import Demand, Leg, Port, Vessel
from ferrydesk.model.timetable import Timetable
from ferrydesk.model.validate import problems
from tests.builders import MONDAY, SATURDAY, islands, project, sailing

JULY = [date(2026, 7, day) for day in range(1, 32)]
days = st.sampled_from(JULY)


@given(
    st.sets(st.integers(0, 6)), st.none() | days, st.none() | days, st.frozensets(days), st.frozensets(days)
)
def test_a_calendars_dates_are_those_it_runs_on(weekdays, start, end, added, removed):
    calendar = Calendar("c", "", tuple(weekdays), start, end, added, removed)
    assert calendar.dates(JULY[3], JULY[-3]) == [day for day in JULY[3:-2] if calendar.runs_on(day)]


def test_days_are_counted_and_grouped():
    made = islands()
    counts = departures_by_day(made)
    assert (date_range(made), counts[MONDAY], counts[SATURDAY]) == ((JULY[0], JULY[-1]), 6, 4)
    assert busiest_day(made) == JULY[0]
    assert [len(group) for group in like_days(made)] == [23, 8]


def test_an_undated_timetable_is_busiest_on_one_of_its_weekdays():
    sundays = project(sailing("1", "A 8, B 9", calendar="s"), calendars=(Calendar("s", weekdays=(6,)),))
    assert busiest_day(sundays).weekday() == 6
    assert busiest_day(sundays) - date.today() < timedelta(7)


def test_daily_sailings_run_from_today_whatever_other_seasons_there_are():
    later = Calendar("c", start=date.today() + timedelta(500), end=date.today() + timedelta(600))
    made = project(sailing("1", "A 8, B 9"), sailing("2", "A 9, B 10", calendar="c"), calendars=(later,))
    assert date_range(made) == (date.today(), later.end)


@given(st.lists(st.tuples(days, st.integers(0, 5), st.booleans()), max_size=8))
def test_edits_of_one_date_change_no_other(steps):
    made = islands()
    for day, position, cancel in steps:
        before = {each: [s.calls for s in made.sailings_on(each)] for each in JULY}
        running = made.sailings_on(day)
        if not running:
            continue
        chosen = running[position % len(running)]
        put, remove = ((), [chosen.id]) if cancel else ([chosen.shifted(60)], ())
        made, _ = edits.change_sailings_on(made, day, put, remove)
        expected = {s.calls for s in running if s is not chosen} | {s.calls for s in put}
        assert {s.calls for s in made.sailings_on(day)} == expected
        assert all([s.calls for s in made.sailings_on(each)] == before[each] for each in JULY if each != day)
        assert problems(made) == []


def test_an_edit_shares_what_it_leaves_alone():
    before = islands()
    after = edits.change_sailings(before, [before.timetable.sailings[0].shifted(60)], ["6"])
    assert [s.id for s in after.timetable.sailings] == list("12345")
    assert after.timetable.sailings[1] is before.timetable.sailings[1]
    assert after.timetable.by_id["1"].start == before.timetable.by_id["1"].start + 60


def test_timetables_keep_names_of_their_own():
    made = edits.add_timetable(islands(), Timetable("Summer"))
    assert (made.current, made.timetable.name) == (1, "Summer (2)")
    assert edits.rename_timetable(made, "Summer").timetable.name == "Summer (2)"
    assert edits.delete_timetable(made) == islands()
    assert edits.delete_timetable(islands()).timetable.sailings == ()
    with pytest.raises(InputError, match=r"The project has: Summer, Summer \(2\)"):
        edits.choose_timetable(made, "Winter")


def test_fresh_ids_follow_their_series():
    taken = {"101", "102", "trip", "a09"}
    assert [edits.fresh_id(key, taken) for key in ("101", "trip", "a09", "x")] == [
        "103",
        "trip-2",
        "a10",
        "x",
    ]


def test_leg_times_by_direction_vessel_and_speed():
    made = project(
        ports=(Port("A"), Port("B"), Port("C", lat=0, lon=0), Port("D", lat=0, lon=1)),
        vessels=(Vessel("slow", speed_kmh=10), Vessel("fast", speed_kmh=20), Vessel("odd")),
        legs=(
            Leg("A", "B", minutes=10),
            Leg("B", "A", minutes=12),
            Leg("A", "B", None, 7, "fast"),
            Leg("B", "C", 5),
        ),
    )
    asked = [("A", "B", ""), ("B", "A", "slow"), ("B", "A", "fast"), ("C", "B", "slow"), ("B", "C", "")]
    assert [leg_seconds(made, *each) / 60 for each in asked] == [10, 12, 7, 30, 15]
    assert leg_seconds(made, "B", "C", "odd") is leg_seconds(made, "A", "C") is None
    assert great_circle_km(made.port["C"], made.port["D"]) == pytest.approx(111.19, abs=0.01)
    assert likely_seconds(made, "A", "C", "", {("C", "A"): 590}) == 600
    assert likely_seconds(made, "A", "D", "", {}) is None


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"ports": islands().ports[:2]}, "unknown port, “C”"),
        ({"vessels": ()}, "unknown vessel"),
        ({"calendars": ()}, "unknown calendar"),
        ({"lines": islands().lines * 2}, "2 lines are called “L1”"),
        ({"current": 1}, "current timetable is missing"),
        ({"demand": (Demand("A", "B", -1),)}, "must be 0 or more"),
        ({"timetables": (Timetable("T", (sailing("1", "A 9, B 8"),)),)}, "go backwards"),
        ({"timetables": (Timetable("T", (sailing("1", "A 9"),)),)}, "fewer than two calls"),
    ],
)
def test_an_unsound_project_is_named_as_such(change, cause):
    assert problems(islands()) == []
    assert cause in " ".join(problems(replace(islands(), **change)))
