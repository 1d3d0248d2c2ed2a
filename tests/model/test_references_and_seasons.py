from datetime import date

import pytest
from msgspec.structs import replace

from ferrydesk.model.calendar import Calendar
from ferrydesk.model.edits import add_timetable, change_sailings, change_sailings_on
from ferrydesk.model.errors import InputError
from ferrydesk.model.leg_times import retimed_for_legs
from ferrydesk.model.records import Leg, Note, Operator, Vessel
from ferrydesk.model.references import delete_records, rename_id
from ferrydesk.model.seasons import cancel_on, copy_season, departures_from_usual, restore_on
from tests.builders import MONDAY, SATURDAY, islands, project, sailing

LISTS = {("m", "hubs"): ("port",), ("m", "least"): ("port", "port", "number")}


def remembering():
    return replace(
        add_timetable(islands(), islands().timetable),
        settings={"port_order": ["C", "B"], "print": {"port": "B", "title": "B"}},
        parameters={"m": {"hubs": ["B", "A"], "least": [["A", "B", 2], ["A", "C", 1]], "mode": "B"}},
    )


def test_a_renamed_port_is_followed_everywhere_and_nowhere_else():
    renamed = rename_id(remembering(), "ports", "B", "X", LISTS)
    assert renamed.settings == {"port_order": ["C", "X"], "print": {"port": "X", "title": "B"}}
    assert renamed.parameters["m"] == {
        "hubs": ["X", "A"],
        "least": [["A", "X", 2], ["A", "C", 1]],
        "mode": "B",
    }
    assert [each.by_id["1"].ports for each in renamed.timetables] == [("A", "X", "C")] * 2
    assert rename_id(renamed, "ports", "X", "B", LISTS) == remembering()


def test_a_deleted_port_leaves_saved_lists_and_takes_sailings_left_with_one_call():
    assert delete_records(remembering(), "ports", [1], LISTS).parameters["m"]["least"] == [["A", "C", 1]]
    assert "6" not in delete_records(remembering(), "ports", [2]).timetables[0].by_id


def test_a_leg_for_one_vessel_or_operator_does_not_become_everyones():
    legs = (Leg("A", "B", minutes=9, vessel="V2"), Leg("A", "C", operators=("o",)), Leg("B", "C"))
    before = replace(islands(), legs=legs, operators=(Operator("o"),))
    assert delete_records(before, "vessels", [1]).legs == legs[1:]
    assert delete_records(before, "operators", [0]).legs == legs[::2]


def test_a_note_goes_with_its_calendar_and_does_not_become_daily():
    before = replace(islands(), notes=(Note("n", "Fuel", calendar="weekdays"),))
    before = change_sailings(before, [replace(before.timetable.by_id["1"], notes=("n",))])
    after = delete_records(before, "calendars", [1])
    assert (after.notes, after.timetable.by_id["1"].notes) == ((), ())


def test_a_faster_vessel_retimes_only_its_own_sailings():
    sailings = sailing("1", "A 08:00, B 09:00", vessel="V"), sailing("2", "B 08:00, A 09:00", vessel="W")
    before = project(
        *sailings, legs=(Leg("A", "B", km=20),), vessels=[Vessel(key, speed_kmh=20) for key in "VW"]
    )
    after = replace(before, vessels=(Vessel("V", speed_kmh=40), before.vessels[1]))
    assert retimed_for_legs(before, after) == [sailing("1", "A 08:00, B 08:30", vessel="V")]


def test_cancelling_a_changed_sailing_cancels_it_once():
    changed, ids = change_sailings_on(islands(), MONDAY, [islands().timetable.by_id["1"].shifted(60)])
    assert cancel_on(changed, [ids["1"]], [MONDAY]) == cancel_on(islands(), ["1"], [MONDAY])


def test_a_sailing_of_a_one_date_calendar_can_be_restored():
    only = Calendar("d", weekdays=(), added=frozenset({MONDAY}))
    before = project(sailing("1", "A 08:00, B 09:00", calendar="d"), calendars=(only,))
    assert not departures_from_usual(before, MONDAY)
    cancelled = cancel_on(before, ["1"], [MONDAY, SATURDAY])
    assert cancelled.timetable.by_id["1"].not_on == (MONDAY,)
    assert restore_on(cancelled, MONDAY, departures_from_usual(cancelled, MONDAY)) == before


@pytest.mark.parametrize(("first", "last"), [(-9, 5), (8, 12), (25, 40), (50, 60)])
def test_a_copied_season_replaces_its_original_on_shared_dates(first, last):
    days = [date.fromordinal(date(2026, 7, 1).toordinal() + step) for step in range(-20, 70)]
    start, end = days[20 + first], days[20 + last]
    made = copy_season(islands(), [("july", "A"), ("weekdays", "B")], start, end)
    for day in days:
        keys = {each.id for each in made.sailings_on(day)}
        if start <= day <= end:
            assert len(keys) == (6 if day.weekday() < 5 else 4)
            assert not keys & islands().timetable.by_id.keys()
        else:
            assert keys == {each.id for each in islands().sailings_on(day)}


def test_a_season_cannot_swallow_its_original():
    with pytest.raises(InputError, match="all of a calendar"):
        copy_season(islands(), [("july", "A")], date(2026, 6, 1), date(2026, 8, 31))
