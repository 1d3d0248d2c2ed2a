from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from ferrydesk.analysis.day_check import DayCheck, find_conflicts
from ferrydesk.model.records import Leg, Port, Vessel
from tests.builders import MONDAY, islands, project, sailing


def found(made):
    return [(c.kind, c.sailings, c.message) for c in find_conflicts(made, made.sailings_on(MONDAY))]


def test_a_sound_timetable_has_none():
    assert found(islands()) == []


def test_a_long_sailing_overlaps_each_one_inside_it():
    made = project(
        sailing("1", "A 8, B 12", vessel="V"),
        sailing("2", "A 9, B 10", vessel="V"),
        sailing("3", "B 11, A 13", vessel="V"),
    )
    assert found(made) == [
        (
            "vessel-overlap",
            ("1", "2"),
            "V cannot sail the 09:00 from A: it is on the 08:00 from A until 12:00.",
        ),
        (
            "vessel-overlap",
            ("1", "3"),
            "V cannot sail the 11:00 from B: it is on the 08:00 from A until 12:00.",
        ),
    ]


def test_a_vessel_must_be_where_it_next_leaves_from_or_at_a_stage_of_that_place():
    sailings = sailing("1", "A 8, B 9", vessel="V"), sailing("2", "C 25:10, A 26", vessel="V")
    message = "V is at B from 09:00, but its next sailing is the 25:10 from C."
    assert found(project(*sailings)) == [("vessel-position", ("1", "2"), message)]
    assert found(project(*sailings, ports=(Port("B", group="Quay"), Port("C", group="Quay")))) == []


def test_a_leg_is_too_fast_for_the_slow_vessel_only():
    made = project(
        sailing("1", "A 8, B 8:20", vessel="S"),
        sailing("2", "B 8, A 8:20", vessel="F"),
        legs=(Leg("A", "B", km=10),),
        vessels=(Vessel("S", speed_kmh=20), Vessel("F", speed_kmh=30)),
    )
    message = "The 08:00 from A has 20 min from A to B, but the crossing takes 30 min."
    assert found(made) == [("too-fast", ("1",), message)]


def test_dwell_holds_at_a_call_and_between_sailings():
    made = project(
        sailing("1", "A 8, B 8:20-8:22, A 9", vessel="V"),
        sailing("2", "A 9:04, B 10", vessel="V"),
        ports=(Port("A", dwell_min=5), Port("B", dwell_min=5)),
    )
    assert found(made) == [
        (
            "short-dwell",
            ("1",),
            "The 08:00 from A has 2 min at B after arriving at 08:20, but needs 5 min there.",
        ),
        ("short-dwell", ("1", "2"), "V has 4 min at A after arriving at 09:00, but needs 5 min there."),
    ]


def test_a_waiting_vessel_holds_a_berth_except_at_home():
    sailings = (
        sailing("1", "A 8, B 9", vessel="V"),
        sailing("2", "B 12, A 13", vessel="V"),
        sailing("3", "A 9, B 10-10:10, A 11", vessel="W"),
    )
    ports = (Port("B", berths=1, dwell_min=5),)
    message = "B has 1 berth, but 2 vessels are alongside between 10:00 and 10:10: V, W."
    assert found(project(*sailings, ports=ports)) == [("berth", ("1", "2", "3"), message)]
    assert found(project(*sailings, ports=ports, vessels=(Vessel("V", home_port="B"),))) == []
    assert found(project(*sailings)) == []


def test_a_berth_is_free_the_moment_that_it_is_left():
    made = project(
        sailing("1", "A 8, B 9-9:10, A 10"),
        sailing("2", "A 8, B 9:10-9:20, A 10"),
        ports=(Port("B", berths=1),),
    )
    assert found(made) == []


@given(
    st.lists(
        st.tuples(st.integers(0, 5), st.integers(-24, 24), st.sampled_from(["", "V1", "V2"]), st.booleans())
    )
)
def test_rechecking_a_drag_equals_checking_afresh(moves):
    made = islands()
    day = made.sailings_on(MONDAY)
    changed = {}
    for position, steps, vessel, copy in moves:
        moved = replace(day[position].shifted(steps * 300), vessel=vessel, id=day[position].id + "c" * copy)
        changed[moved.id] = moved
    after = list(({s.id: s for s in day} | changed).values())
    assert DayCheck(made, day).after(changed.values()) == find_conflicts(made, after)
