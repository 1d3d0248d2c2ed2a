"""Sweeps, with a stand-in for the plugin that designs timetables."""

from itertools import count

import pytest
from ferrydesk_dial_a_ride.settings import Settings
from ferrydesk_dial_a_ride.studies import run as run_study
from ferrydesk_dial_a_ride.sweep import recommend

from ferrydesk.api import (
    HOUR,
    Chart,
    Choice,
    Context,
    PluginAbsent,
    Result,
    apply_proposal,
    find_conflicts,
    replan_day,
)

from .sound import DAY, circuit, run, sound, with_sailings


def network(project, size):
    """One round trip an hour for each vessel."""
    trips = (circuit(project, f"V{k}", "ABDEDC", 6 * HOUR + 600 * k, 14 * HOUR) for k in range(1, size + 1))
    return [sailing for trip in trips for sailing in trip]


class Designer:
    def __init__(self, impossible=()):
        self.asked, self.impossible = [], impossible

    def __call__(self, name, project, values, context):
        self.asked.append((name, values["fleets"]))
        sizes = values["fleets"]
        choices = [Choice("", replan_day(project, DAY, "Network", network(project, size))) for size in sizes]
        entries = [
            {"fleet": size, "status": "optimal", "choice": k}
            | ({"status": "infeasible", "choice": None} if size in self.impossible else {})
            for k, size in enumerate(sizes)
        ]
        return Result(status="done", metrics={"networks": entries}, choices=tuple(choices))


def study(designer=None, context=(), **values):
    settings = Settings(**{"replications": 3, "requests_per_hour": 90} | values)
    return run_study(sound(), settings, Context(day=DAY, delegate=designer or Designer(), **dict(context)))


def splits(cases):
    return [(case["timetable_boats"], case["on_demand"]) for case in cases]


def test_every_split_is_played_on_the_same_requests_with_one_call_for_the_networks():
    designer = Designer()
    result = study(designer, study="split")
    cases = result.metrics["cases"]
    assert designer.asked == [("fsndp", [1, 2, 3, 4, 5])]
    assert splits(cases) == [(5 - k, k) for k in range(6)]
    assert len({(case["requests"], case["passengers"]) for case in cases}) == 1
    alone = run(
        with_sailings(sound(), network(sound(), 3)), on_demand=2, replications=3, requests_per_hour=90
    )
    assert cases[2] == alone.metrics | {"timetable_boats": 3}


def test_the_recommended_split_comes_first_and_every_point_offers_its_day():
    result = study(study="split", tolerance=0, requests_per_hour=300)
    best = max(result.metrics["cases"], key=lambda case: case["met_percent"])
    assert result.metrics["recommended"] == [best]
    words = f"{best['timetable_boats']} on the timetable and {best['on_demand']} on demand"
    assert words in result.summary[0]
    assert words in result.choices[0].label
    line = next(exhibit for exhibit in result.exhibits if isinstance(exhibit, Chart)).series[0]
    for boats, choice in zip(line.x, line.choices, strict=True):
        shown = apply_proposal(sound(), result.choices[choice].proposal)
        sailings = shown.sailings_on(DAY)
        assert len({sailing.vessel for sailing in sailings if sailing.line == "on-demand"}) == boats
        assert len({sailing.vessel for sailing in sailings}) == 5
        assert not find_conflicts(shown, sailings)


def test_time_decides_only_among_cases_that_meet_nearly_the_most():
    assert [recommend([90, 99.5, 100], [10, 15, 20], tolerance) for tolerance in (0, 1, 10)] == [2, 1, 0]


def test_the_number_of_cores_changes_nothing():
    assert study(context={"cores": 1}, study="split") == study(context={"cores": 4}, study="split")


def test_splits_without_a_possible_timetable_are_left_out_and_named():
    result = study(Designer(impossible=(1, 2, 3)), study="split")
    assert splits(result.metrics["cases"]) == [(5, 0), (4, 1), (0, 5)]
    assert any("Left out: splits with 1 to 3 on" in sentence for sentence in result.summary)


def test_the_absent_designer_is_named():
    with pytest.raises(PluginAbsent, match=r"designs them \(fsndp\) is not installed"):
        run_study(sound(), Settings(study="split"), Context(day=DAY))


def test_fleet_sizes_share_their_networks():
    designer = Designer()
    result = study(designer, study="fleet", fleet_sizes=(2, 4))
    assert designer.asked == [("fsndp", [1, 2, 3, 4])]
    assert len(result.metrics["cases"]) == 3 + 5
    small, large = result.metrics["recommended"]
    assert [sum(split) for split in splits([small, large])] == [2, 4]
    assert small["met_percent"] < large["met_percent"]


def test_each_level_of_demand_gets_its_own_advice():
    low, usual, high = study(study="demand", fleet=3).metrics["recommended"]
    assert [case["requests_per_hour"] for case in (low, usual, high)] == [30, 90, 270]
    assert low["met_percent"] > usual["met_percent"] > high["met_percent"]


def test_a_higher_threshold_sends_more_to_the_timetable():
    cases = study(study="threshold", fleet=4, thresholds=(0, 20), requests_per_hour=30).metrics["cases"]
    assert splits(cases[::2]) == [(3, 1), (2, 2), (1, 3)]
    for without, high in zip(cases[::2], cases[1::2], strict=True):
        assert without["timetable_percent"] < high["timetable_percent"]


@pytest.mark.parametrize(("name", "cases"), [("boats", 4), ("demand", 3), ("threshold", 5)])
def test_studies_of_the_present_timetable_need_no_designer(name, cases):
    result = run_study(sound(), Settings(study=name, on_demand=3, replications=2), Context(day=DAY))
    assert len(result.metrics["cases"]) == cases


def test_the_fewest_boats_that_will_do_are_recommended():
    result = study(study="boats", on_demand=8, requests_per_hour=30)
    met = [case["met_percent"] for case in result.metrics["cases"]]
    boats = result.metrics["on_demand"]
    assert 0 < boats < 8
    assert max(met[:boats]) < max(met) - 1 <= met[boats]


def test_each_options_gain_is_its_difference_from_none():
    options = study(study="options", requests_per_hour=6, replications=10, reposition=True).metrics["options"]
    assert list(options) == ["none", "reposition", "redirection", "boarding_seconds", "off_first", "all"]
    moved = run(sound(), requests_per_hour=6, reposition=True).metrics["wait_minutes"]
    still = run(sound(), requests_per_hour=6).metrics["wait_minutes"]
    assert moved != still
    assert options["reposition"]["change"]["wait_minutes"] == pytest.approx(moved - still, abs=0.002)


@pytest.mark.parametrize("looks", [0, 9, 30])
def test_a_stopped_sweep_compares_only_cases_with_equal_runs(looks):
    asked = count()
    result = study(context={"cores": 1, "stop_requested": lambda: next(asked) >= looks}, study="split")
    if not looks:
        assert result.status == "no-solution"
        return
    cases = result.metrics["cases"]
    assert len({case["requests"] for case in cases}) == 1
    assert {(5, 0), (0, 5)} <= set(splits(cases))
    assert any("ended early" in sentence for sentence in result.summary)
