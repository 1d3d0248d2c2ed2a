"""Rotations and their handout."""

import random
from datetime import date
from itertools import permutations, product

import pytest
from ferrydesk_rotations.flow import best_pairs
from ferrydesk_rotations.handout import arrange, differences, logical_turns

from ferrydesk.api import Calendar
from ferrydesk.api.testing import run_model

from .small import case, run, trip


def test_days_that_alternate_are_set_out_in_rows_of_like_days():
    days = [frozenset({"out" if position % 2 else "back"}) for position in range(14)]
    rows = arrange(days)
    assert (differences(days, rows), logical_turns(rows)) == (0, 14)


@pytest.mark.parametrize("seed", range(5))
def test_two_rows_differ_as_little_as_enumeration_allows(seed):
    chance = random.Random(seed)
    usual = [frozenset(range(5)), frozenset(range(5, 10))]
    days = [usual[0]] * 14
    for weekday in range(7):
        days[weekday + 7 * chance.randint(0, 1)] = usual[1] ^ {chance.randrange(10)}
    layouts = (
        [
            [day + 7 * flip for day, flip in enumerate(flips)],
            [day + 7 - 7 * flip for day, flip in enumerate(flips)],
        ]
        for flips in product((0, 1), repeat=7)
    )
    assert differences(days, arrange(days)) == min(differences(days, rows) for rows in layouts)


@pytest.mark.parametrize("weeks", [3, 5])
def test_each_row_leads_to_the_next_where_a_cycle_of_duties_allows(weeks):
    for days in ([frozenset({n % weeks}) for n in range(7 * weeks)], [frozenset()] * 7 * weeks):
        rows = arrange(days)
        assert sorted(position for row in rows for position in row) == list(range(7 * weeks))
        assert all(position % 7 == weekday for row in rows for weekday, position in enumerate(row))
        assert (differences(days, rows), logical_turns(rows)) == (0, 7 * weeks)


@pytest.mark.parametrize("seed", range(5))
def test_the_assignment_problem_is_solved_exactly(seed):
    chance = random.Random(seed)
    worth = {pair: chance.randint(1, 9) for pair in product(range(5), repeat=2) if chance.random() < 0.4}

    def total(columns):
        return sum(worth.get(pair, 0) for pair in enumerate(columns))

    assert sorted(columns := best_pairs(5, worth)) == list(range(5))
    assert total(columns) == max(map(total, permutations(range(5))))


def test_two_vessels_that_swap_ends_each_day_make_one_rotation():
    result = run(case(trip("1", "A 08:00 B 12:00"), trip("2", "B 08:00 A 12:00")), week=True)
    assert (result.status, result.objective, result.metrics["rotations"]) == ("optimal", 2, [2])
    handout = result.exhibits[0]
    assert handout.rows == ((1, 1, *["D1"] * 7), (1, 2, *["D2"] * 7))
    assert handout.shades[1] == (None, None, *[2] * 7)


def test_a_vessel_waits_out_its_days_off_where_it_is():
    calendars = Calendar("fri", weekdays=(4,)), Calendar("mon", weekdays=(0,))
    project = case(
        trip("1", "A 08:00 B 12:00", calendar="fri"),
        trip("2", "B 08:00 A 12:00", calendar="mon"),
        calendars=calendars,
    )
    result = run(project, week=True)
    assert result.exhibits[0].rows == ((1, 1, "D1", "Off", "Off", "Off", "D2", "Off", "Off"),)
    assert result.metrics["night_moves"] == 0


def test_a_day_that_ends_away_from_the_next_start_needs_a_move_by_night():
    result = run(case(trip("1", "A 08:00 B 09:00")), week=True)
    assert (result.objective, result.metrics["night_moves"]) == (1, 7)
    assert result.exhibits[0].rows[0][2] == "D1*"


def test_a_duty_that_runs_into_the_next_morning_costs_a_vessel():
    result = run(case(trip("1", "A 06:00 B 18:00 A 30:30")), week=True)
    assert (result.objective, result.bound, result.status) == (2, 1, "feasible")


def test_the_last_week_that_dates_can_name_is_planned():
    project = case(trip("1", "A 08:00 B 09:00"), trip("2", "B 10:00 A 11:00"))
    assert run_model("rotations", project, {"week": True}, day=date.max).objective == 1
