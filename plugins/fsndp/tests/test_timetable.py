"""The timetable that a network becomes."""

from collections import Counter
from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ferrydesk.api import HOUR, MINUTE, Call, Demand, Leg, Operator, Sailing, Timetable, replace

from .fjords import exhibit, fjord, run, sailed, with_ports


def departures(day, port):
    return sorted(call.departure for sailing in day for call in sailing.calls[:-1] if call.port == port)


@settings(max_examples=15)
@given(
    seed=st.integers(0, 999),
    fleet=st.integers(2, 12),
    frequencies=st.sampled_from([(1, 2, 3, 4, 5, 6, 8), (7,), (0.5, 8)]),
    whole=st.booleans(),
)
def test_any_network_can_be_sailed(seed, fleet, frequencies, whole):
    project = fjord(4, seed)
    result = run(project, fleets=(fleet + 4,), frequencies=frequencies, whole_minutes=whole)
    _, day = sailed(project, result.proposals[0])
    assert len({sailing.vessel for sailing in day}) == result.metrics["vessels_used"] <= fleet + 4
    assert all(6 * HOUR <= call.departure < 10 * HOUR for sailing in day for call in sailing.calls[:-1])
    for route in result.metrics["routes"]:
        crossings = sum(len(sailing.calls) - 1 for sailing in day if sailing.line == route["line"])
        assert crossings == 4 * route["frequency"] * len(route["ports"])
    times = [time for sailing in day for call in sailing.calls for time in (call.arrival, call.departure)]
    assert not whole or not any(time % MINUTE for time in times)


def test_vessels_end_the_day_where_the_next_begins():
    project = fjord(5)
    _, day = sailed(project, run(project).proposals[0])
    firsts, lasts = {s.vessel: s for s in reversed(day)}, {s.vessel: s for s in day}
    assert Counter((s.line, s.origin) for s in firsts.values()) == Counter(
        (s.line, s.destination) for s in lasts.values()
    )


def test_lines_that_share_a_pair_take_turns():
    project = replace(fjord(4), demand=(Demand("A", "B", 100, 6 * HOUR, 10 * HOUR),))
    project = replace(project, legs=tuple(replace(leg, minutes=10) for leg in project.legs))
    result = run(
        with_ports(project, dwell_min=0), frequencies=(2,), max_routes=2, max_calls=3, max_excess_percent=50
    )
    _, day = sailed(with_ports(project, dwell_min=0), result.proposals[0])
    assert result.metrics["unique_routes"] == 2
    assert {later - earlier for earlier, later in pairwise(departures(day, "A"))} == {15 * MINUTE}


def test_the_timetable_gives_the_service_that_the_model_promised():
    project = fjord(5, seed=4)
    project = replace(project, demand=tuple(replace(row, start=0, end=48 * HOUR) for row in project.demand))
    designed = run(project, min_frequency="by-size", fleet=12)
    planned, _ = sailed(project, designed.proposals[0])
    again = run(planned, opens=10 * HOUR, closes=12 * HOUR)
    assert again.metrics["current"] == pytest.approx(
        {k: designed.metrics[k] for k in again.metrics["current"]}, rel=0.01
    )
    promised = exhibit(designed, "Departures an hour, new network").values
    assert exhibit(again, "Departures an hour, current timetable").values == promised


def test_timing_keeps_to_the_berths():
    project = with_ports(fjord(4, seed=2), berths=1)
    result = run(project, fleet=5)
    assert (result.status, result.objective) == ("optimal", run(fjord(4, seed=2), fleet=5).objective)
    sailed(project, result.proposals[0])


def test_a_network_too_busy_for_the_berths_gives_way_and_is_not_called_best():
    free = with_ports(fjord(3), dwell_min=10)
    project = with_ports(free, berths=1)
    result = run(project, fleet=20)
    assert result.status == "feasible"
    assert result.objective < result.bound == pytest.approx(run(free, fleet=20).objective)
    assert any("passed over" in sentence and "berths" in sentence for sentence in result.summary)
    sailed(project, result.proposals[0])


def test_operators_keep_to_their_legs():
    project = fjord(3)
    project = replace(
        project,
        operators=(Operator("x"), Operator("y")),
        legs=tuple(replace(leg, operators=("x",) if leg.origin == "A" else ()) for leg in project.legs),
        vessels=tuple(replace(v, operator="x" if n > 5 else "y") for n, v in enumerate(project.vessels)),
    )
    planned, day = sailed(project, run(project).proposals[0])
    assert {planned.vessel[sailing.vessel].operator for sailing in day if "A" in sailing.ports} == {"x"}


def test_a_mixed_fleet_is_timed_for_its_slowest_vessel():
    project = fjord(3)
    vessels = (replace(project.vessels[0], speed_kmh=9), *project.vessels[1:])
    project = replace(project, vessels=vessels, legs=(*project.legs, Leg("A", "B", minutes=41, vessel="V2")))
    sailed(project, run(project, min_calls=1).proposals[0])
    _, day = sailed(project, run(project, fleet=4).proposals[0])
    assert "V1" not in {sailing.vessel for sailing in day}


def test_a_pinned_sailing_keeps_its_times_and_its_vessel():
    pinned = Sailing(
        "R1-001", (Call("A", 7 * HOUR, 7 * HOUR), Call("B", 8 * HOUR, 8 * HOUR)), vessel="V1", pinned=True
    )
    loose = replace(pinned, id="loose", vessel="V2", pinned=False)
    project = replace(with_ports(fjord(4), berths=2), timetables=(Timetable("Now", (pinned, loose)),))
    result = run(project)
    planned, day = sailed(project, result.proposals[0])
    assert [sailing for sailing in day if sailing.vessel == "V1"] == [pinned]
    assert ("loose" in planned.timetable.by_id, result.metrics["fleet"]) == (False, 7)
