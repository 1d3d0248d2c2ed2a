"""Whole runs: pins, current timetables of every kind, missing data, and what the user is told."""

import subprocess
import sys
from datetime import date

import pytest
from ferrydesk_reduced_ip.case import read_case
from ferrydesk_reduced_ip.dispatch import dispatch
from ferrydesk_reduced_ip.sailings import sailings_of
from ferrydesk_reduced_ip.scoring import score
from ferrydesk_reduced_ip.settings import Settings

from ferrydesk.api import (
    Calendar,
    Demand,
    InputError,
    Leg,
    Line,
    Operator,
    Port,
    Stopping,
    Vessel,
    apply_proposal,
    find_conflicts,
    replace,
)
from ferrydesk.api.testing import load_example, run_model

DAY = date(2026, 7, 10)


def plan(project, values, conflicts=(), **more):
    """The result, and the new timetable's sailings on the day."""
    result = run_model("reduced-ip", project, values | more, day=DAY, time_limit=200)
    planned = apply_proposal(project, result.proposals[0])
    sailings = planned.sailings_on(DAY)
    assert tuple(conflict.kind for conflict in find_conflicts(planned, sailings)) == conflicts
    return result, sailings


def says(result, words):
    return any(words in sentence for sentence in result.summary)


def test_listing_the_plugin_loads_no_solver():
    code = "import sys, ferrydesk_reduced_ip; sys.exit(bool({'numpy', 'pulp', 'numba'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_the_given_timetable_of_gulf_islands_scores_what_it_should_and_survives_a_stop():
    project = load_example("gulf-islands")
    result = run_model("reduced-ip", project, day=DAY, stop_requested=lambda: True)
    assert result.metrics["start_objective"] == pytest.approx(98_947.33, abs=0.01)
    assert result.metrics["start_faults"] == []
    assert result.objective <= result.metrics["start_objective"]
    assert result.metrics["uncarried"] == 0


def test_gulf_islands_gets_a_better_timetable_without_conflicts():
    project, found = load_example("gulf-islands"), []
    result = run_model(
        "reduced-ip",
        project,
        {"start": "empty"},
        day=DAY,
        time_limit=200,
        on_update=lambda update: found.append(update.objective or 1e9),
        stop_requested=lambda: min(found, default=1e9) < 98_000,
    )
    planned = apply_proposal(project, result.proposals[0])
    assert result.objective < 98_000
    assert find_conflicts(planned, planned.sailings_on(DAY)) == ()
    assert all(sailing.line in planned.line for sailing in planned.timetable.sailings)
    again = run_model("reduced-ip", planned, day=DAY, stop_requested=lambda: True)
    assert again.metrics["start_objective"] == pytest.approx(result.objective)


def test_the_plan_made_without_compiled_code_carries_most_passengers():
    case = read_case(load_example("gulf-islands"), DAY, Settings())
    first = dispatch(case)
    assert case.has_berths(first)
    assert find_conflicts(case.project, sailings_of(case, first)) == ()
    assert sum(score(case, sailings_of(case, first)).loading.left) < 100


def test_an_optimal_current_timetable_is_kept_as_it_is(kit):
    best = kit.sailing("mine", "V", "A 6:10, B 6:30 7:00, A 7:20", line="L")
    result, sailings = plan(*kit.shuttle(best, lines=(Line("L", "Shuttle"),)))
    assert (result.status, sailings) == ("optimal", (best,))
    assert result.objective == result.metrics["start_objective"]


def test_a_current_timetable_between_the_steps_is_kept_if_no_plan_is_as_good(kit):
    own = kit.sailing("mine", "V", "A 6:13, B 6:33 6:43, A 7:03")
    demand = (Demand("A", "B", 50, 22380, 22380), Demand("B", "A", 50, 24180, 24180))
    project, values = kit.shuttle(own, demand=demand)
    result, sailings = plan(project, values)
    assert (result.status, result.bound, sailings) == ("feasible", None, (own,))
    assert result.objective == pytest.approx(kit.check(project, values, [own]))
    assert says(result, "shorter time step")
    fresh, sailings = plan(project, values, start="empty")
    assert fresh.status == "optimal"
    assert fresh.objective == pytest.approx(kit.check(project, values, sailings))
    assert fresh.objective > result.objective


@pytest.mark.parametrize(
    ("calls", "fault"),
    [
        ("A 6:10, B 6:15 7:00, A 7:05", "crossing takes"),
        ("A 6:10, B 6:30 6:31, A 6:51", "needs 10 min"),
        ("A 6:10, B 6:30", "not at its home port"),
        ("B 7:00, A 7:20", "not at its home port"),
        ("A 5:10, B 5:30 7:00, A 7:20", "before the day starts"),
        ("A 10:10, B 10:30 10:40, A 11:00", "after the day ends"),
        ("A 6:10, B 6:30 8:30, A 8:50", "crew change"),
        ("A 6:10, C 6:30 7:00, A 7:20", "no leg"),
    ],
)
def test_a_current_timetable_that_breaks_a_rule_is_scored_and_mended(kit, calls, fault):
    project, values = kit.shuttle(kit.sailing("bad", "V", calls))
    result, sailings = plan(project, values)
    assert result.metrics["start_objective"] > 0
    assert says(result, fault)
    assert result.objective == pytest.approx(kit.check(project, values, sailings))


def test_a_pin_between_the_steps_stays_and_carries_those_who_come_for_it(kit):
    pin = kit.sailing("pin", "V", "B 6:47, C 7:07 7:18, B 7:38", pinned=True)
    demand = (Demand("B", "C", 30, 24420, 24420), Demand("C", "A", 9, 24000, 24000))
    project, values = kit.shuttle(pin, demand=demand)
    result, sailings = plan(project, values)
    assert pin in sailings
    assert (result.status, result.metrics["uncarried"]) == ("optimal", 0)
    assert result.objective == pytest.approx(kit.check(project, values, sailings))


@pytest.mark.parametrize(
    ("calls", "words", "conflicts"),
    [
        ("A 8:00, B 8:20 8:30, A 8:50", "from the crew change", ()),
        ("C 4:30, B 4:50", "cannot reach from home", ()),
        ("A 25:00, B 25:20", "cannot be home", ()),
        ("A 9:00, B 9:05 9:15, A 9:35", "stays because it is pinned", ("too-fast",)),
    ],
)
def test_a_pin_that_breaks_a_rule_stays_and_the_user_is_told(kit, calls, words, conflicts):
    pin = kit.sailing("pin", "V", calls, pinned=True)
    result, sailings = plan(*kit.shuttle(pin), conflicts)
    assert pin in sailings
    assert (result.status, result.metrics["uncarried"]) == ("optimal", 0)
    assert says(result, words)


def test_sailings_that_alone_connect_two_pins_stay_too(kit):
    tight = (
        kit.sailing("1", "V", "A 6:01, B 6:21", pinned=True),
        kit.sailing("2", "V", "B 6:31, A 6:51"),
        kit.sailing("3", "V", "A 7:01, B 7:21 7:31, A 7:51", pinned=True),
    )
    result, sailings = plan(*kit.shuttle(*tight))
    assert sailings == tight
    assert says(result, "keeps 1 unpinned sailing")


def test_pins_that_cannot_both_be_sailed_are_named(kit):
    pins = [
        kit.sailing(key, "V", calls, pinned=True)
        for key, calls in enumerate(["A 6:00, B 6:20", "C 6:30, B 6:50"])
    ]
    result = run_model("reduced-ip", *kit.shuttle(*[replace(pin, id=str(pin.id)) for pin in pins]), day=DAY)
    assert (result.status, result.proposals) == ("infeasible", ())
    assert says(result, "06:00 from Port A to the pinned 06:30 from Port C")


def test_a_pin_without_a_vessel_carries_passengers_for_nothing(kit):
    pin = kit.sailing("pin", "", "A 6:10, B 6:30 7:00, A 7:20", pinned=True)
    result, sailings = plan(*kit.shuttle(pin))
    assert sailings == (pin,)
    assert result.objective == pytest.approx(50 * 12 / 3)


@pytest.mark.parametrize("door", [{"pickup": Stopping.NONE}, None])
def test_nobody_boards_where_a_pin_takes_nobody_on(kit, door):
    pin = kit.sailing("pin", "V", "A 6:10, B 6:30 7:00, A 7:20", pinned=True, public=door is not None)
    pin = replace(pin, calls=(pin.calls[0], replace(pin.calls[1], **door or {}), pin.calls[2]))
    result, sailings = plan(*kit.shuttle(pin, demand=(Demand("B", "A", 20, 25200, 25200),)))
    assert (result.status, len(sailings), result.metrics["uncarried"]) == ("optimal", 2, 0)


def test_uncarried_demand_is_listed_by_pair_and_time(kit):
    demand = (Demand("A", "B", 70, 36000, 36000), Demand("C", "A", 6, 38400, 39600))
    result, _ = plan(*kit.shuttle(demand=demand))
    table = next(exhibit for exhibit in result.exhibits if "not carried" in exhibit.title)
    assert table.rows == (
        ("Port A", "Port B", "10:00", 20),
        ("Port C", "Port A", "10:40", 3),
        ("Port C", "Port A", "10:50", 3),
    )
    assert result.metrics["uncarried_demand"][0] == {
        "origin": "A",
        "destination": "B",
        "time": "10:00",
        "volume": 20,
    }


def test_each_vessel_sails_at_its_own_speed_and_only_on_its_operators_legs(kit):
    boat = Vessel("", capacity=50, home_port="B", sailing_cost_per_h=10, port_cost_per_h=1)
    project, values = kit.shuttle(
        operators=(Operator("x"), Operator("y")),
        legs=(Leg("A", "B", km=10, operators=("x",)), Leg("B", "C", km=10, operators=("y",))),
        vessels=(
            replace(boat, id="hare", operator="x", speed_kmh=60),
            replace(boat, id="tortoise", operator="y", speed_kmh=20),
        ),
        demand=(Demand("A", "C", 10, 24000, 24000),),
    )
    result, sailings = plan(project, values)
    assert result.metrics["uncarried"] == 0
    assert {(s.vessel, s.ports, s.calls[1].arrival - s.start) for s in sailings} == {
        ("hare", ("B", "A", "B"), 600),
        ("tortoise", ("B", "C", "B"), 1800),
    }


def test_an_imported_day_needs_only_demand_and_other_days_stay(kit):
    """No legs, home port, capacity or costs, and a landing stage for each direction."""
    friday = (
        kit.sailing("f", "V", "A 6:00, B1 6:20", calendar="fri"),
        kit.sailing("g", "V", "B2 6:30, A 6:50", calendar="fri"),
    )
    sunday = kit.sailing("s", "V", "A 9:00, B1 9:20", calendar="sun")
    project, values = kit.shuttle(
        *friday,
        sunday,
        ports=(Port("A", berths=1), Port("B1", group="B"), Port("B2", group="B")),
        legs=(),
        vessels=(Vessel("V"),),
        calendars=(Calendar("fri", weekdays=(4,)), Calendar("sun", weekdays=(6,))),
        demand=(Demand("A", "B1", 5, 27000, 27000), Demand("B2", "A", 5, 34200, 34200)),
    )
    result, _ = plan(project, values)
    assert result.objective == pytest.approx(10 * 12 / 3)
    assert sunday in result.proposals[0].sailings
    assert all(says(result, words) for words in ("No home port", "No sailing cost", "No capacity", "no legs"))


@pytest.mark.parametrize(
    ("changes", "values", "words"),
    [
        ({"vessels": ()}, {}, "Add the vessels"),
        ({"demand": ()}, {}, "Add the demand"),
        ({"legs": ()}, {}, "Add the legs"),
        ({"legs": (Leg("A", "B"),)}, {}, "No vessel has a crossing"),
        ({}, {"day_end": 3600}, "cannot end at 01:00"),
        ({}, {"change_end": 27000}, "late shift cannot start"),
    ],
)
def test_what_is_missing_or_wrong_is_said(kit, changes, values, words):
    project, usual = kit.shuttle(**changes)
    with pytest.raises(InputError, match=words):
        run_model("reduced-ip", project, usual | values, day=DAY)


def test_it_says_so_where_first_come_first_served_would_carry_fewer(kit):
    """Those bound for B fill the first boat, which is the only one that goes on to C."""
    pinned = (
        kit.sailing("1", "V", "A 6:00, B 6:20 6:30, C 6:50 7:00, B 7:20 7:30, A 7:50", pinned=True),
        kit.sailing("2", "V", "A 8:00, B 8:20 8:30, A 8:50", pinned=True),
    )
    demand = Demand("A", "B", 50, 21000, 21000), Demand("A", "C", 50, 21300, 21300)
    result, _ = plan(*kit.shuttle(*pinned, demand=demand), crew_change=False, day_end=32400)
    assert result.metrics["uncarried"] == 0
    assert says(result, "The window's figures show 50 passengers fewer.")


def test_a_rule_that_the_user_never_chose_does_not_make_the_result_worse(kit):
    night = kit.sailing("night", "V", "A 24:10, B 24:30 24:40, A 25:00")
    project, _ = kit.shuttle(night, demand=(Demand("A", "B", 30, 85800, 85800),))
    values = {"day_start": 22 * 3600}
    result, sailings = plan(project, values)
    assert result.objective == result.metrics["start_objective"]
    assert [sailing.calls for sailing in sailings] == [night.calls]
    assert says(result, "after the day ends")
    assert result.status == "feasible"
    chosen, sailings = plan(project, values, day_end=23 * 3600 + 50 * 60)
    assert chosen.objective > chosen.metrics["start_objective"]
    assert all(sailing.end <= 23 * 3600 + 50 * 60 for sailing in sailings)
    assert not chosen.choices
    assert apply_proposal(project, result.choices[0].proposal).sailings_on(DAY) == sailings
