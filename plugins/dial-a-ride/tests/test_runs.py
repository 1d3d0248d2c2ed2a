"""Whole runs: the report, the simulated day and stopping."""

import subprocess
import sys

import numpy as np
import pytest
from ferrydesk_dial_a_ride.intervals import difference, ratio, student

from ferrydesk.api import HOUR, Demand, InputError, apply_proposal, busiest_day, find_conflicts, replace
from ferrydesk.api.testing import import_file, load_example, real_feeds, run_model

from .audit import records, seconds
from .sound import DAY, run, sound


def vessel_conflicts(project, day):
    return [found for found in find_conflicts(project, project.sailings_on(day)) if found.kind != "berth"]


def test_listing_the_plugin_loads_no_numerics():
    code = "import sys, ferrydesk_dial_a_ride; sys.exit('numpy' in sys.modules or 'numba' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_one_seed_gives_one_result():
    first, again, other = (run(sound(), seed) for seed in (7, 7, 8))
    assert first == again
    assert first.metrics != other.metrics


@pytest.mark.parametrize("values", [{}, {"hours": 30, "replications": 2}])
def test_the_figures_are_those_of_the_log(values):
    result = run(sound(), full_log=True, requests_per_hour=120, **values)
    log = records(result, "Request log")
    met = [row for row in log if row["Service"] != "Refused"]
    sizes = [row["Passengers"] for row in met]
    assert result.metrics["requests"] == len(log) > len(met)
    assert result.metrics["met_percent"] == pytest.approx(100 * len(met) / len(log), abs=0.001)
    for figure, column in (("wait_minutes", "Wait, min"), ("excess_minutes", "Excess, min")):
        mean = np.average([row[column] for row in met], weights=sizes)
        assert result.metrics[figure] == pytest.approx(mean, abs=0.02)
    for title, belongs in (
        ("By pair of ports", lambda row, entry: (row["From"], row["To"]) == (entry["From"], entry["To"])),
        ("By hour", lambda row, entry: int(row["Hour"][:2]) == seconds(entry["Time"]) // HOUR % 24),
    ):
        rows = records(result, title)
        assert sum(row["Requests"] for row in rows) == len(log)
        services = [entry["Service"] for entry in log if belongs(rows[1], entry)]
        assert rows[1]["On demand, %"] == round(100 * services.count("On demand") / len(services), 1)


def test_intervals_cover_the_truth_as_often_as_they_claim():
    random = np.random.default_rng(0)
    asked = random.poisson(200, (6, 4000))
    first, second = random.binomial(asked, 0.7), random.binomial(asked, 0.6)
    for (mean, margin), truth in (
        (ratio(first, asked), 0.7),
        (difference((first, asked), (second, asked)), 0.1),
    ):
        assert np.mean(abs(mean - truth) <= margin) == pytest.approx(0.95, abs=0.012)
    assert [round(student(freedom), 2) for freedom in (9, 10, 30)] == [2.26, 2.23, 2.04]


def test_a_lone_run_has_an_interval_only_if_it_is_long():
    margins = [run(sound(), hours=hours).metrics["margins"]["excess_minutes"] for hours in (3, 60)]
    assert margins[0] is None
    assert 0 < margins[1] < 2


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"on_demand": 5, "hours": 30},
        {"capacity": 40, "speed_kmh": 30},
        {"reposition": True, "requests_per_hour": 9},
    ],
)
def test_the_simulated_day_is_offered_beside_the_timetable_without_conflicts(values):
    project = sound()
    result = run(project, **values)
    assert not result.proposals
    shown = apply_proposal(project, result.choices[0].proposal)
    added = [sailing for sailing in shown.sailings_on(DAY) if sailing.line == "on-demand"]
    assert set(shown.sailings_on(DAY)) - set(added) == set(project.sailings_on(DAY))
    assert len({sailing.vessel for sailing in added}) == values.get("on_demand", 3)
    assert vessel_conflicts(shown, DAY) == []
    arrivals = {
        (shown.vessel[sailing.vessel].label, shown.port[call.port].label, call.arrival)
        for sailing in added
        if sailing.public
        for call in sailing.calls[1:]
    }
    early = [row for row in records(result, "Request log") if row["Service"] == "On demand"][:10]
    assert {(row["Boat or sailing"], row["To"], seconds(row["Delivered"])) for row in early} <= arrivals


def test_an_earlier_simulated_day_is_not_taken_for_timetable():
    first = run(sound())
    assert run(apply_proposal(sound(), first.choices[0].proposal)).metrics == first.metrics


@pytest.mark.parametrize("name", ["gulf-islands", "danshui", "sydney", "kiel-summer"])
def test_every_kind_of_example_runs(name):
    project = load_example(name)
    result = run_model(
        "dial-a-ride", project, {"on_demand": 3, "replications": 2, "requests_per_hour": 30}, day=DAY
    )
    assert 0 < result.metrics["on_demand_percent"] < 100
    assert vessel_conflicts(apply_proposal(project, result.choices[0].proposal), DAY) == []


def test_an_imported_feed_with_demand_added():
    project = import_file(real_feeds() / "nyc-ferry.zip")
    day = busiest_day(project)
    pairs = dict.fromkeys(sailing.ports[:2] for sailing in project.sailings_on(day))
    project = replace(project, demand=tuple(Demand(*pair, 60) for pair in pairs))
    result = run_model("dial-a-ride", project, {"on_demand": 3, "replications": 2})
    assert result.metrics["timetable_percent"] > 30
    assert result.metrics["on_demand_percent"] > 5
    shown = apply_proposal(project, result.choices[0].proposal)
    assert vessel_conflicts(shown, day) == vessel_conflicts(project, day)


def test_a_stopped_run_reports_the_hours_that_it_played():
    result = run_model("dial-a-ride", sound(), {"hours": 500}, day=DAY, stop_requested=lambda: True)
    assert 0 < result.metrics["hours"] < 500
    assert result.metrics["requests"] == len(records(result, "Request log"))
    assert any("ended early" in sentence for sentence in result.summary)


def test_a_run_without_a_single_request_says_so():
    assert "Not one request" in run(sound(), hours=0.1, requests_per_hour=0.01).summary[0]


@pytest.mark.parametrize(
    ("change", "values", "message"),
    [
        ({"demand": ()}, {}, "no demand"),
        ({}, {"hours": 100_000, "requests_per_hour": 1000}, "fewer hours"),
        ({}, {"hours": 5, "repeated_hour": "02:00"}, "No sailing starts in the hour from 02:00"),
        (
            {"ports": tuple(replace(port, lat=None) for port in sound().ports)},
            {"redirection": "coordinates"},
            "A Quay has none",
        ),
        ({}, {"study": "fleet", "fleet_sizes": [2.5]}, "whole numbers"),
    ],
)
def test_what_cannot_be_simulated_is_refused_plainly(change, values, message):
    with pytest.raises(InputError, match=message):
        run(replace(sound(), **change), **values)
