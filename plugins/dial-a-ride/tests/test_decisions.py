"""The compiled simulator against the plain one, and against the audit."""

import pytest
from ferrydesk_dial_a_ride.simulation import simulate, starting_ports
from hypothesis import given
from hypothesis import strategies as st

from .audit import audit, records
from .plain import Plain, decisions
from .sound import DAY, run, scene, sound

VARIANTS = [
    {},
    {"use_timetable": False},
    {"threshold": 4, "max_wait": 12, "max_detour": 50},
    {"redirection": "coordinates"},
    {"redirection": "never", "reposition": True, "requests_per_hour": 10},
    {"reposition": True, "requests_per_hour": 12},
    {"reposition": True, "redirection": "coordinates", "requests_per_hour": 15},
    {"boarding_seconds": 10},
    {"off_first": True, "requests_per_hour": 70},
    {"max_wait": 90, "requests_per_hour": 25, "on_demand": 1},
]


def both(seed, values):
    project = sound(seed)
    setting = scene(project, seed, **values)
    case = setting.case(setting.present, setting.boats())
    outcome = simulate(case, 0)
    expected = case.stream.frame.expected
    plain = Plain(
        case.waters, case.settings, starting_ports(case), expected, project, setting.present.sailings
    )
    assert decisions(outcome.answers) == plain.play(outcome.requests)
    return plain


@pytest.mark.parametrize("values", VARIANTS, ids=str)
@pytest.mark.parametrize("seed", range(3))
def test_the_plain_implementation_makes_the_same_decisions(seed, values):
    both(seed, values)


@given(
    st.integers(0, 10_000),
    st.fixed_dictionaries(
        {
            "on_demand": st.integers(0, 4),
            "capacity": st.integers(1, 20),
            "requests_per_hour": st.integers(3, 30),
            "max_wait": st.integers(0, 40),
            "max_detour": st.integers(0, 200),
            "threshold": st.integers(0, 5),
            "boarding_seconds": st.integers(0, 20),
            "redirection": st.sampled_from(["levels", "coordinates", "never"]),
            "reposition": st.booleans(),
            "off_first": st.booleans(),
            "use_timetable": st.booleans(),
        }
    ),
)
def test_they_agree_under_any_mix_of_settings(seed, values):
    both(seed, values)


def test_the_comparison_meets_all_seven_insertions_and_all_four_turns():
    plays = [both(seed, {"requests_per_hour": 30, "use_timetable": False}) for seed in range(12)]
    assert set().union(*(play.insertions for play in plays)) == {
        "1.1",
        "1.2",
        "1.3",
        "2.1",
        "2.2",
        "2.3",
        "3",
    }
    assert set().union(*(play.turns for play in plays)) == {"I", "II", "III", "IV"}


def logs(project, **values):
    result = run(project, replications=3, full_log=True, **values)
    return records(result, "Request log"), records(result, "On-demand boat log")


@pytest.mark.parametrize("values", VARIANTS, ids=str)
def test_the_audit_finds_no_fault(values):
    project = sound(5)
    requests, calls = logs(project, **values)
    limits = {key: values[key] for key in ("max_wait", "max_detour", "boarding_seconds") if key in values}
    sailings = project.sailings_on(DAY) if values.get("use_timetable", True) else ()
    assert any(request["Service"] == "On demand" for request in requests)
    assert audit(project, requests, calls, sailings=sailings, **limits) == []


def test_the_audit_notices_each_kind_of_fault():
    project = sound(5)
    requests, calls = logs(project, requests_per_hour=120)
    sailings = project.sailings_on(DAY)

    def faults(**changes):
        return set(
            audit(
                **{"project": project, "requests": requests, "calls": calls, "sailings": sailings} | changes
            )
        )

    assert faults() == set()
    assert {"capacity", "no sailing with room"} <= faults(project=sound(5, capacity=9))
    assert "wait" in faults(max_wait=10)
    assert "journey" in faults(max_detour=0)
    assert "dwell" in faults(boarding_seconds=5)
    assert "speed" in faults(calls=[call | {"Left": call["Arrived"]} for call in calls])
    assert {"position", "no such call"} <= faults(calls=calls[::2])
    assert "promise" in faults(requests=[request | {"Promised by": request["Time"]} for request in requests])
    assert "later than the timetable" in faults(project=sound(5, capacity=99))
