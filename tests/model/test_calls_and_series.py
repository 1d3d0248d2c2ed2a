import pytest
from msgspec.structs import replace

from ferrydesk.model.calls import Timing, insert_call, rule_at, set_rule, set_time, skip_calls
from ferrydesk.model.errors import InputError
from ferrydesk.model.records import Leg, Port
from ferrydesk.model.series import likely_calendar, repeats, return_trips
from ferrydesk.model.times import HOUR, parse_time
from tests.builders import MONDAY, SATURDAY, islands, project, sailing

ISLANDS = islands()
ONE, LOOP = ISLANDS.timetable.by_id["1"], ISLANDS.timetable.by_id["5"]


def calls(text):
    return sailing("", text).calls


def test_only_the_named_visit_to_a_port_is_retimed():
    moved = set_time(LOOP, 2, parse_time("09:55"), "departure")
    assert moved.calls == calls("A 09:00, B 09:20-09:25, A 09:45-09:55, C 10:40")


def test_a_time_changed_alone_pushes_later_calls_only_when_it_passes_them():
    assert set_time(ONE, 0, parse_time("08:10"), alone=True).calls == calls("A 08:10, B 08:20-08:25, C 08:55")
    assert set_time(ONE, 0, parse_time("08:30"), alone=True).calls == calls("A 08:30, B 08:50-08:55, C 09:25")


def test_skipping_an_end_or_the_far_point_of_a_loop():
    assert skip_calls(ONE, [0]).calls == calls("B 08:25, C 08:55")
    assert skip_calls(ONE, [2]).calls == calls("A 08:00, B 08:20")
    assert skip_calls(LOOP, [1]).calls == calls("A 09:50, C 10:35")
    with pytest.raises(InputError, match="two calls"):
        skip_calls(ONE, [0, 1])


def test_calls_inserted_at_the_ends_leave_the_other_times():
    timing = Timing(ISLANDS)
    assert insert_call(ONE, 0, "B", timing).calls[:2] == calls("B 07:35, A 07:55-08:00")
    assert insert_call(ONE, 3, "A", timing).calls[2:] == calls("C 08:55-09:00, A 09:45")
    with pytest.raises(InputError, match="twice in a row"):
        insert_call(ONE, 1, "B", timing)


def test_people_may_board_at_a_former_end():
    ending = set_rule(ONE, [2], "set-down")
    assert rule_at(ending, 2) == "regular"
    assert rule_at(insert_call(ending, 3, "A", Timing(ISLANDS)), 2) == "regular"


def test_repeats_leave_out_what_exists_and_what_was_the_originals_own():
    source = replace(ISLANDS.timetable.by_id["3"], pinned=True, not_on=(MONDAY,)).shifted(-2 * HOUR)
    made = repeats(ISLANDS, [source], HOUR, 12 * HOUR)
    assert [(each.id, each.start, each.pinned, each.not_on) for each in made] == [
        ("7", 10 * HOUR, False, ()),
        ("8", 12 * HOUR, False, ()),
    ]
    with pytest.raises(InputError, match="more than"):
        repeats(ISLANDS, [ONE], 60, 200 * HOUR)


def test_a_return_trip_mirrors_rules_and_takes_the_slower_leg_back():
    upstream = replace(ISLANDS, legs=(*ISLANDS.legs, Leg("B", "A", minutes=26)))
    (back,) = return_trips(upstream, [set_rule(replace(ONE, direction=0), [1], "pick-up")])
    assert set_rule(back, [1], "regular").calls == calls("C 09:00, B 09:30-09:35, A 10:01")
    assert (rule_at(back, 1), back.direction) == ("set-down", 1)


def test_a_return_trip_uses_the_landing_stages_of_the_way_back():
    out, home = sailing("1", "A1 08:00, B1 08:20"), sailing("2", "B2 12:00, A2 12:22")
    city = project(out, home, ports=[Port(key, group=key[0]) for key in ("A1", "A2", "B1", "B2")])
    assert return_trips(city, [out], [out, home])[0].calls == calls("B2 08:25, A2 08:47")


def test_a_return_trip_joins_the_other_line_where_each_way_has_its_own():
    day = [sailing("1", "A 08:00, B 08:20", line="out"), sailing("2", "A 09:00, B 09:20", line="out")]
    day.append(sailing("3", "B 12:00, A 12:20", line="home"))
    assert return_trips(project(*day), day[:1], day)[0].line == "home"


def test_a_new_sailing_gets_a_calendar_that_runs_that_day():
    assert likely_calendar(ISLANDS, SATURDAY, "L1") == "july"
    assert likely_calendar(project(calendars=ISLANDS.calendars[1:]), MONDAY) == "weekdays"
    assert likely_calendar(ISLANDS, MONDAY.replace(month=1)) == ""
