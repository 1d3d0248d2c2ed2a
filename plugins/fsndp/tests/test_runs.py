"""Comparisons, projects with little data, bad requests and stopping."""

import json
import subprocess
import sys
from itertools import count, pairwise, permutations

import pytest
from ferrydesk_fsndp import ferrydesk_solvers

from ferrydesk.api import (
    HOUR,
    Demand,
    InputError,
    Project,
    apply_proposal,
    busiest_day,
    find_conflicts,
    replace,
)
from ferrydesk.api.testing import import_file, real_feeds, run_model

from .fjords import DAY, exhibit, fjord, run, sailed, with_ports
from .plain import Plain


def test_a_range_of_fleets_equals_single_runs_and_each_point_has_its_timetable():
    project = fjord(4, seed=3)
    result = run(project, fleets=(12, 1, 7, 9), min_frequency="by-size")
    networks = json.loads(json.dumps(result.metrics, allow_nan=False))["networks"]
    assert [(n["fleet"], n["status"], n["choice"]) for n in networks] == [
        (1, "infeasible", None),
        (7, "optimal", 0),
        (9, "optimal", 1),
        (12, "optimal", 2),
    ]
    series = exhibit(result, "Score by fleet size").series[0]
    for fleet, score, choice in zip(series.x, series.y, series.choices, strict=True):
        assert score == pytest.approx(run(project, fleet=int(fleet), min_frequency="by-size").objective)
        _, day = sailed(project, result.choices[choice].proposal)
        assert len({sailing.vessel for sailing in day}) == networks[choice + 1]["vessels_used"] <= fleet


def test_picking_a_second_network_leaves_the_lines_of_the_first():
    project = fjord(5)
    first, second = (choice.proposal for choice in run(project, fleets=(2, 11)).choices)
    both = apply_proposal(apply_proposal(project, first), second)
    assert {*first.lines, *second.lines} == set(both.lines)


def test_the_trade_off_gives_up_travel_time_for_frequency():
    project = fjord(4, seed=5)
    result = run(project, trade_off=True, trade_off_points=5)
    networks = result.metrics["networks"]
    assert [network["frequency_weight"] for network in networks] == [0, 0.25, 0.5, 0.75, 1]
    for network in networks:
        weight = network["frequency_weight"]
        assert network["objective"] == pytest.approx(
            Plain(project, frequency_weight=weight).best_by_whole_program(8)
        )
        parts = weight * network["frequency_utility"] + (1 - weight) * network["time_utility"]
        assert network["objective"] == pytest.approx(2 * parts)
    assert networks[0]["time_utility"] > networks[-1]["time_utility"]
    series = exhibit(result, "Frequency against travel time").series[0]
    assert [networks[choice]["average_frequency"] for choice in series.choices] == list(series.x)
    assert result.objective == networks[2]["objective"]


def test_coordinates_and_demand_are_enough_and_it_says_what_it_assumed():
    project = with_ports(fjord(5), size="", level=None, dwell_min=None)
    project = replace(
        project,
        legs=(),
        vessels=(),
        demand=tuple(Demand(d.origin, d.destination, d.volume) for d in project.demand),
    )
    result = run(project)
    planned, _ = sailed(project, result.proposals[0])
    assert len(planned.vessels) == 3
    for words in ("from their demand", "Levels along the waterway", "straight line at 20 km/h", "stay 3 min"):
        assert words in " ".join(result.summary)
    by_latitude = [port.label for port in sorted(project.ports, key=lambda port: port.lat)]
    rows = exhibit(result, "Departures an hour, new network").rows
    assert {rows[0], rows[-1]} == {by_latitude[0], by_latitude[-1]}


def test_only_the_legs_are_sailed_where_they_join_all_ports():
    project = fjord(4)
    project = replace(project, legs=tuple(leg for leg in project.legs if leg.origin == "A"))

    def avoids_a(crossings):
        _, day = sailed(project, run(project, crossings=crossings, min_calls=1).proposals[0])
        return any("A" not in link for sailing in day for link in pairwise(sailing.ports))

    assert (avoids_a("auto"), avoids_a("any")) == (False, True)


def test_unserved_pairs_are_listed_and_a_network_for_every_port_is_offered():
    project = fjord(5, seed=2)
    result = run(
        project, fleet=3, frequencies=(1, 8), frequency_weight=1, best_frequency=8, frequency_slope=0.13
    )
    _, day = sailed(project, result.proposals[0])
    called = {project.port[key].label for sailing in day for key in sailing.ports}
    missed = {
        pair for pair in permutations([port.label for port in project.ports], 2) if not set(pair) <= called
    }
    assert missed == {
        row[:2] for row in exhibit(result, "Pairs left unserved").rows if row[3] == "No through sailing"
    }
    assert result.metrics["unserved_pairs"] == len(missed) > 0
    _, day = sailed(project, result.choices[0].proposal)
    assert {key for sailing in day for key in sailing.ports} == set(project.port)


def test_an_imported_feed_with_demand_added():
    project = import_file(real_feeds() / "nyc-ferry.zip")
    day = busiest_day(project)
    keys = list(dict.fromkeys(max(project.sailings_on(day), key=lambda sailing: len(sailing.calls)).ports))[
        :5
    ]
    project = replace(project, demand=tuple(Demand(a, b, 100) for a, b in permutations(keys, 2)))
    result = run_model("fsndp", project, {"fleet": 5}, day=day)
    planned = apply_proposal(project, result.proposals[0])
    assert (result.status, find_conflicts(planned, planned.sailings_on(day))) == ("optimal", ())
    assert result.metrics["current"]["average_frequency"] > 0


@pytest.mark.parametrize(
    ("values", "words"),
    [
        ({"fleets": (2.5,)}, "whole numbers"),
        ({"fleets": (2,), "trade_off": True}, "either"),
        ({"opens": 9 * HOUR, "closes": 8 * HOUR}, "must end after"),
        ({"opens": 20 * HOUR}, "no demand"),
        ({"ports": ("A",)}, "no demand"),
        ({"ports": ("A", "B"), "pair_frequencies": (("A", "C", 1),)}, "Port C"),
        ({"frequencies": ()}, "at least one frequency"),
        ({"min_frequency": "by-size", "size_frequencies": (1, 2)}, "three minimums"),
    ],
)
def test_a_request_that_makes_no_sense_is_refused_in_plain_words(values, words):
    with pytest.raises(InputError, match=words):
        run(fjord(4), **values)


def test_data_that_cannot_be_planned_is_refused_in_plain_words():
    with pytest.raises(InputError, match="none is large"):
        run(with_ports(fjord(3), size="small"))
    island = with_ports(fjord(3), lat=None, lon=None)
    with pytest.raises(InputError, match="Port A to Port C"):
        run(replace(island, legs=island.legs[:1]), min_frequency="by-size")
    assert [missing.where for missing in ferrydesk_solvers()[0].needs(Project())] == ["demand", "legs"]


@pytest.mark.parametrize("checks", [0, 3, 8, 20])
def test_a_stopped_run_claims_no_more_than_it_knows(checks):
    project, values, asked = fjord(5, seed=1), {"min_frequency": "by-size", "fleet": 12}, count()
    best = run(project, **values).objective
    result = run_model("fsndp", project, values, day=DAY, stop_requested=lambda: next(asked) >= checks)
    assert result.status != "infeasible"
    assert (result.objective or 0) <= best + 1e-6 <= (result.bound or best) + 2e-6
    assert result.status != "optimal" or result.objective == pytest.approx(best)


def test_listing_the_plugin_loads_no_solver():
    code = (
        "import sys, ferrydesk_fsndp as p; p.ferrydesk_solvers(); print({'numpy', 'pulp'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_a_fleet_too_small_for_any_route_is_told_the_least_that_can_sail_one():
    project = with_ports(fjord(2), dwell_min=5)
    project = replace(project, legs=(replace(project.legs[0], minutes=175),))
    result = run(project, fleet=1)
    assert (result.status, result.metrics["least_fleet"]) == ("infeasible", 6)
    assert "The least fleet known to work is 6 vessels. No smaller one can." in result.summary


def test_an_unproven_network_that_strands_most_passengers_gives_way_unless_the_user_asks_for_it():
    project = fjord(5, seed=2)
    values = {"fleet": 3, "frequencies": (1, 8), "frequency_weight": 1, "best_frequency": 8}
    values |= {"frequency_slope": 0.13, "list_limit": 0}
    highest, usual = run(project, min_calls=0, **values), run(project, **values)
    assert highest.metrics["unserved_ports"] >= 2
    assert usual.metrics["fewer_ports"]["objective"] == pytest.approx(highest.objective)
    assert (usual.status, usual.bound) == ("feasible", None)
    assert usual.objective < highest.objective
    _, day = sailed(project, usual.proposals[0])
    assert {port for sailing in day for port in sailing.ports} == set(project.port)
    _, day = sailed(project, usual.choices[0].proposal)
    assert len({port for sailing in day for port in sailing.ports}) <= 3
