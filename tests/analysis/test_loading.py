import math

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from ferrydesk.analysis.figures import day_figures, tally
from ferrydesk.analysis.loading import load_passengers
from ferrydesk.examples import load_example
from ferrydesk.model.records import Demand, Port, Vessel
from ferrydesk.model.timetable import Call, Sailing, Stopping
from tests.builders import MONDAY, project, sailing

H = 3600


def loaded(*sailings, **fields):
    made = project(*sailings, **fields)
    return load_passengers(made, made.sailings_on(MONDAY))


def test_those_left_behind_take_the_next_boat_or_stay():
    loads = loaded(
        sailing("1", "A 8, B 9", vessel="V"),
        sailing("2", "A 10, B 11", vessel="V"),
        vessels=(Vessel("V", capacity=40),),
        demand=(Demand("A", "B", 100, 7 * H),),
    )
    assert (loads.aboard, loads.left) == ({"1": [40], "2": [40]}, [20])
    assert loads.journey_seconds == 40 * 2 * H + 40 * 4 * H
    assert loads.waiting("A") == [
        (7 * H, 0),
        (7 * H, 100),
        (8 * H, 100),
        (8 * H, 60),
        (10 * H, 60),
        (10 * H, 20),
    ]


def test_a_window_of_demand_turns_up_evenly():
    loads = loaded(
        sailing("1", "A 8, B 9"), sailing("2", "A 10, B 11"), demand=(Demand("A", "B", 40, 7 * H, 11 * H),)
    )
    assert (loads.aboard, loads.left) == ({"1": [10], "2": [20]}, [10])
    assert loads.journey_seconds == 10 * 1.5 * H + 20 * 2 * H


def test_demand_without_times_spreads_over_the_boats_that_serve_it():
    sailings = sailing("1", "A 8, B 9"), sailing("2", "B 9, A 10"), sailing("3", "A 10, B 11")
    loads = loaded(*sailings, demand=(Demand("A", "B", 20), Demand("B", "A", 6)))
    assert loads.aboard == {"1": [10], "2": [6], "3": [10]}


@pytest.mark.parametrize(("transfer", "boat"), [(5, "2"), (6, "3")])
def test_a_change_of_boat_needs_the_transfer_time(transfer, boat):
    loads = loaded(
        sailing("1", "A 8, B 9"),
        sailing("2", "B 9:05, C 10"),
        sailing("3", "B 11, C 12"),
        ports=(Port("B", transfer_min=transfer),),
        demand=(Demand("A", "C", 7, 8 * H),),
    )
    assert loads.flows == {("A", "C"): {("1", 0): 7, (boat, 0): 7}}


def test_those_aboard_keep_their_places_and_nobody_rides_a_needless_loop():
    loads = loaded(
        sailing("1", "A 8, B 9, A 10, C 11, D 12", vessel="V"),
        vessels=(Vessel("V", capacity=10),),
        demand=(Demand("A", "D", 8, 7 * H), Demand("C", "D", 8, 6 * H)),
    )
    assert (loads.aboard["1"], loads.left) == ([0, 0, 8, 10], [0, 6])


def test_nobody_boards_an_empty_run_or_at_a_set_down_call():
    calls = sailing("2", "A 8, B 9, C 10").calls
    restricted = Sailing("2", (calls[0], replace(calls[1], pickup=Stopping.NONE), calls[2]))
    loads = loaded(sailing("1", "B 8, C 9", public=False), restricted, demand=(Demand("B", "C", 5, 0),))
    assert (loads.carried, loads.left) == (0, [5])


@st.composite
def random_sailings(draw):
    sailings = []
    for number in range(draw(st.integers(1, 7))):
        time, calls = draw(st.integers(0, 20)) * 600, []
        for port in draw(st.lists(st.sampled_from("ABCD"), min_size=2, max_size=4)):
            calls.append(Call(port, time, time := time + draw(st.integers(0, 1)) * 300))
            time += draw(st.integers(1, 4)) * 600
        sailings.append(Sailing(str(number), tuple(calls), vessel=f"V{number}"))
    return sailings


def earliest_arrival(sailings, origin, destination, transfer):
    """By relaxing every ride until nothing improves."""
    ready, arrival = {origin: 0}, math.inf
    for _ in range(8):
        for each in sailings:
            for at, call in enumerate(each.calls):
                for later in each.calls[at + 1 :] if ready.get(call.port, math.inf) <= call.departure else ():
                    ready[later.port] = min(ready.get(later.port, math.inf), later.arrival + transfer)
                    arrival = min(arrival, later.arrival) if later.port == destination else arrival
    return arrival


@given(random_sailings())
def test_with_room_for_all_each_takes_the_earliest_arrival(sailings):
    loads = loaded(
        *sailings, ports=[Port(key, transfer_min=10) for key in "ABCD"], demand=(Demand("A", "D", 1, 0),)
    )
    assert (loads.journey_seconds if loads.carried else math.inf) == earliest_arrival(sailings, "A", "D", 600)


@given(
    random_sailings(), st.lists(st.tuples(st.permutations("ABCD"), st.integers(0, 30), st.integers(0, 3 * H)))
)
def test_no_boat_is_overfull_and_nobody_is_lost(sailings, rows):
    loads = loaded(
        *sailings,
        ports=[Port(key) for key in "ABCD"],
        vessels=[Vessel(each.vessel, capacity=10) for each in sailings],
        demand=tuple(Demand(ports[0], ports[1], volume, 0, end) for ports, volume, end in rows),
    )
    assert all(load <= 10 + 1e-6 for legs in loads.aboard.values() for load in legs)
    assert loads.carried + sum(loads.left) == pytest.approx(loads.demand)
    assert sum(loads.waiting(port)[-1][1] for port in loads.queues) == pytest.approx(
        sum(loads.left), abs=1e-6
    )


def test_cost_counts_sea_port_shifts_and_the_night():
    vessel = Vessel(
        "V", home_port="A", sailing_cost_per_h=100, port_cost_per_h=10, shift_cost=500, overnight_cost=7
    )
    morning = sailing("1", "A 6, B 7-8, A 9", vessel="V")
    for afternoon, shifts, in_port in (("A 12, B 13-14, A 15", 1, 5), ("A 18, B 19-20, A 21", 2, 2)):
        made = project(morning, sailing("2", afternoon, vessel="V"), vessels=(vessel,))
        assert day_figures(made, made.sailings_on(MONDAY)).cost == 400 + 10 * in_port + 500 * shifts + 7


def test_figures_without_data_are_left_out():
    made = project(sailing("1", "A 8, B 9:30"))
    _, figures = tally(made, made.sailings_on(MONDAY))
    assert (figures.hours_at_sea, figures.unassigned, figures.cost, figures.carried) == (1.5, 1, None, None)


def test_the_gulf_islands_timetable_carries_everyone():
    made = load_example("gulf-islands")
    assert tally(made, made.sailings_on(MONDAY))[1].carried_percent == 100
