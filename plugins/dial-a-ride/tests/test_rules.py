"""Single rules, on cases small enough to work out on paper."""

import numpy as np
import pytest
from ferrydesk_dial_a_ride.engine.layout import Requests
from ferrydesk_dial_a_ride.simulation import simulate
from ferrydesk_dial_a_ride.streams import recording
from ferrydesk_dial_a_ride.tally import tally

from ferrydesk.api import HOUR, Call, Demand, Leg, Port, Project, Sailing, Stopping, Vessel, replace

from .plain import decisions
from .sound import DAY, circuit, scene, sound, strait, with_sailings

N, M, S = range(3)
EIGHT = 8 * HOUR


def case_for(project, requests, boats, **values):
    """Requests are minutes after eight, origin, destination and size."""
    setting = scene(replace(project, demand=(Demand("N", "S", 1),)), **values)
    rows = [(EIGHT + minute * 60, *rest) for minute, *rest in requests]
    return setting.case(setting.present, boats, recording([Requests(*np.array(rows).T.copy())], 3))


def play(project, requests, boats=1, **values):
    """The service, pickup and delivery of each request, in minutes after eight."""
    answers = decisions(simulate(case_for(project, requests, boats, **values), 0).answers)
    return [(how, *((time - EIGHT) / 60 for time in times if time)) for how, _, *times in answers]


def southbound(minute, key="1", **fields):
    times = [EIGHT + 60 * (minute + later) for later in (0, 10, 12, 22)]
    calls = Call("N", times[0], times[0]), Call("M", *times[1:3]), Call("S", times[3], times[3])
    return Sailing(key, calls, **{"vessel": "V1"} | fields)


def test_groups_at_one_port_share_a_dwell_and_are_picked_up_when_the_boat_leaves():
    assert play(strait(), [(0, N, S, 2), (1, N, S, 3)]) == [("on demand", 2, 22)] * 2


def test_boarding_time_lengthens_the_shared_dwell():
    assert play(strait(), [(0, N, S, 2), (1, N, S, 4)], boarding_seconds=10) == [("on demand", 3, 23)] * 2


@pytest.mark.parametrize(
    ("asked", "redirection", "pickup"),
    [
        ((5, N, S, 9), "levels", 10),  # Three minutes out, and three back.
        ((5, M, S, 9), "levels", 14),  # On the way.
        ((15, M, S, 9), "levels", 20),  # Three minutes past it.
        ((15, M, S, 9), "coordinates", 20),
        ((15, M, S, 9), "never", 36),
    ],
)
def test_a_boat_under_way_turns_for_a_pickup(asked, redirection, pickup):
    answers = play(strait(), [(0, N, S, 1), (0, N, S, 11), asked], redirection=redirection)
    assert answers[2][1] == pytest.approx(pickup, abs=0.02)


def test_a_later_request_cannot_push_an_accepted_passenger_past_a_limit():
    requests = [(0, N, S, 1), (6, N, S, 9)]
    assert play(strait(), requests, max_wait=12, max_detour=0) == [
        ("on demand", 2, 32),
        ("on demand", 12, 32),
    ]
    assert play(strait(), requests, max_wait=11, max_detour=0) == [("on demand", 2, 22), ("refused",)]


def test_a_detour_may_not_use_the_time_kept_in_hand_for_boarding():
    requests = [(0, N, S, 1), (6, N, S, 1)]
    answers = [play(strait(), requests, max_wait=wait, max_detour=0, boarding_seconds=6) for wait in (12, 13)]
    assert [second[0] for _, second in answers] == ["refused", "on demand"]


def test_nobody_on_demand_arrives_after_the_timetable_would_have():
    answers = play(strait([southbound(3)]), [(0, N, S, 1), (6, N, S, 9)])
    assert answers == [("on demand", 2, 22), ("refused",)]


@pytest.mark.parametrize(("threshold", "service"), [(4.9, "on demand"), (5, "timetable")])
def test_on_demand_must_save_more_than_the_threshold(threshold, service):
    assert play(strait([southbound(5)]), [(0, N, S, 2)], threshold=threshold)[0][0] == service


def test_a_full_crossing_sends_a_group_to_the_next_sailing_and_frees_its_places_after():
    project = strait([southbound(5), southbound(25, "2", vessel="V2")])
    answers = play(project, [(0, N, M, 8), (1, N, S, 3), (2, M, S, 10), (3, N, S, 8)], boats=0)
    assert answers == [("timetable", 5, 15), ("timetable", 25, 47), ("timetable", 17, 27), ("refused",)]


def test_nobody_rides_an_empty_run_or_uses_a_call_that_is_closed_to_them():
    first, middle, last = southbound(5).calls
    closed = replace(middle, pickup=Stopping.NONE, setdown=Stopping.NONE)
    requests = [(0, N, M, 1), (0, M, S, 1), (0, N, S, 1)]
    answers = play(strait([replace(southbound(5), calls=(first, closed, last))]), requests, boats=0)
    assert [answer[0] for answer in answers] == ["refused", "refused", "timetable"]
    assert play(strait([southbound(5, public=False)]), requests, boats=0) == [("refused",)] * 3


@pytest.mark.parametrize(
    ("fields", "service"), [({"vessel": "V1"}, "timetable"), ({"block": "7"}, "timetable"), ({}, "refused")]
)
def test_passengers_stay_aboard_from_one_sailing_to_the_boats_next(fields, service):
    first, middle, last = southbound(5).calls
    halves = Sailing("1", (first, middle), **fields), Sailing("2", (middle, last), **fields)
    assert play(strait(halves), [(0, N, S, 1)], boats=0)[0][0] == service


def test_a_port_off_the_timetable_is_served_on_demand_only():
    project = strait([replace(southbound(5), calls=southbound(5).calls[:2])])
    assert [play(project, [(0, N, S, 1)], boats)[0][0] for boats in (0, 1)] == ["refused", "on demand"]


def test_an_idle_boat_goes_back_to_where_requests_come_from():
    requests = [(0, N, S, 1), (60, N, S, 1)]
    assert [play(strait(), requests, reposition=on)[1][1] for on in (False, True)] == [82, 62]


def test_loads_and_empty_time_are_means_over_the_boats_time():
    case = case_for(strait([southbound(40)]), [(0, N, S, 4), (36, N, M, 5)], 1)
    sums = tally(case, simulate(case, 0), detail=True)
    figures = {
        "on_demand_load": 4 * 22 / 36,
        "on_demand_empty_percent": 100 * 14 / 36,
        "timetable_load": 5 * 12 / 22,
        "timetable_empty_percent": 100 * 10 / 22,
        "wait_minutes": (4 * 2 + 5 * 4) / 9,
        "excess_minutes": (4 * 2 + 5 * 4) / 9,
    }
    assert {name: sums.overall.estimate(name).mean for name in figures} == pytest.approx(figures)
    assert sums.by_hour.total("timetable_time")[8:].tolist() == [20 * 60, 2 * 60]
    assert sums.by_crossing[0, :, M, S].tolist() == [1, 1, 0]


def test_a_repeated_hour_plays_like_the_timetable_written_out():
    """Round trips last two hours here, so that passengers stay aboard across hours and sailings."""
    project = sound(3, capacity=9)
    project = replace(project, legs=tuple(replace(leg, km=leg.km * 5) for leg in project.legs))
    trips = [circuit(project, f"V{k}", "ABDEDC", k * HOUR + 500, 24 * HOUR, 2 * HOUR) for k in (1, 2)]
    project = with_sailings(project, [sailing for trip in trips for sailing in trip])
    assert HOUR < project.sailings_on(DAY)[0].end - project.sailings_on(DAY)[0].start < 2 * HOUR
    steady, written_out = scene(project, hours=8, max_wait=70), scene(project, max_wait=70)
    stream = recording([steady.stream.draw(0)], 6)
    first, second = (
        simulate(each.case(each.present, 1, stream), 0).answers for each in (steady, written_out)
    )
    assert decisions(first) == decisions(second)
    assert {answer[0] for answer in decisions(first)} == {"timetable", "on demand", "refused"}


def test_requests_follow_the_demands_windows_and_group_sizes():
    demand = (Demand("N", "S", 7000, EIGHT, EIGHT + HOUR), Demand("S", "M", 3500, 12 * HOUR))
    stream = scene(replace(strait(), demand=demand)).stream
    time, origin, _, size = stream.draw(0)
    assert set(size) == {1, 2, 3, 4, 5, 6}
    assert size[origin == N].sum() == pytest.approx(7000, rel=0.08)
    assert size[origin == S].sum() == pytest.approx(3500, rel=0.12)
    assert set(time[origin == N] // HOUR) == {8}
    assert set(time[origin == S]) == {12 * HOUR}
    gaps = np.diff(time[origin == N])
    assert gaps.std() == pytest.approx(gaps.mean(), rel=0.15)
    assert len(stream.draw(1).time) != len(time)


def test_sailing_times_come_from_legs_then_chains_then_straight_lines():
    ports = (Port("A"), Port("B"), Port("C", lat=55, lon=10), Port("D", lat=55.1, lon=10), Port("E"))
    project = Project(
        ports=ports,
        legs=(Leg("A", "B", km=5),),
        vessels=(Vessel("V", speed_kmh=10),),
        timetables=with_sailings(
            Project(), [Sailing("1", (Call("C", 0, 0), Call("B", 600, 600)))]
        ).timetables,
    )
    waters = scene(project).waters
    assert waters.sailing[0, :3].tolist() == [0, 1800, 2400]
    assert waters.sailing[2, 3] == pytest.approx(11.12 * 360, abs=2)
    assert waters.max_ride[0, 4] < 0
