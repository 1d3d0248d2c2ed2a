from hypothesis import given
from hypothesis import strategies as st

from ferrydesk.model import moves
from ferrydesk.model.edits import with_setting
from ferrydesk.model.port_moves import reorder_ports
from ferrydesk.model.times import LATEST
from ferrydesk.model.validate import sailing_problems
from tests.builders import islands, project, sailing

LOOP = islands().timetable.by_id["5"]
shifts = st.one_of(st.integers(-4000, 4000), st.integers(-2 * LATEST, 2 * LATEST))
times = st.sampled_from([(at, part) for at in range(4) for part in ("arrival", "departure")][1:-1])


@given(times, shifts, st.booleans())
def test_a_moved_time_goes_no_further_than_asked_and_times_run_forward(time, seconds, carry):
    position, part = time
    moved = moves.move_time(LOOP, position, part, seconds, carry=carry)
    shift = getattr(moved.calls[position], part) - getattr(LOOP.calls[position], part)
    assert not list(sailing_problems(islands(), moved))
    assert (
        shift == seconds
        if abs(seconds) <= 1200
        else 1200 <= shift * (1 if seconds > 0 else -1) <= abs(seconds)
    )
    assert moved.calls[:position] == LOOP.calls[:position]
    assert moved.calls[position + 1 :] == LOOP.shifted(shift * carry).calls[position + 1 :]


@given(shifts)
def test_a_group_keeps_its_shape_inside_the_day(seconds):
    before = islands().timetable.sailings
    after = moves.shift_sailings(before, seconds)
    assert len({new.start - old.start for old, new in zip(before, after, strict=True)}) == 1
    assert not [cause for each in after for cause in sailing_problems(islands(), each)]


def test_snapping_lands_on_the_step_but_can_stay_put():
    assert [moves.snapped_shift(420, drag, 300) for drag in (50, -50, -70, 100, 400)] == [
        0,
        0,
        -120,
        180,
        480,
    ]


def test_vessels_that_lie_together_swap_their_next_departures():
    day = (
        sailing("a1", "B 09:00, A 10:00", vessel="V1"),
        sailing("b1", "C 09:10, A 10:05", vessel="V2"),
        sailing("b2", "A 10:10, C 11:00", vessel="V2"),
        sailing("a2", "A 10:20, B 11:20", vessel="V1"),
        sailing("b3", "C 11:30, A 12:20", vessel="V2"),
    )
    partner = moves.swap_partner(project(*day), day, day[3], "V2")
    swapped = moves.swap_rest(day, day[3], "V2", partner)
    assert {each.id: each.vessel for each in swapped} == {"a2": "V2", "b2": "V1", "b3": "V1"}


def test_reordering_some_ports_leaves_the_others_in_place():
    ordered = with_setting(islands(), "port_order", ["A", "gone", "B", 7, "C"])
    assert reorder_ports(ordered, ["C", "A"]).settings["port_order"] == ["C", "B", "A"]
