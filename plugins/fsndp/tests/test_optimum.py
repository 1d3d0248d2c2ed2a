"""What is called optimal or infeasible is so."""

import random

import pytest
from ferrydesk_fsndp import design

from ferrydesk.api.testing import load_example

from .fjords import fjord, run, sailed, six_ports
from .plain import Plain


def assert_proven(project, values, fleet, expected):
    result = run(project, fleets=(fleet,), **values)
    if not expected:
        assert (result.status, result.objective, result.proposals) == ("infeasible", None, ())
        return
    assert (result.status, result.objective, result.bound) == (
        "optimal",
        pytest.approx(expected),
        result.objective,
    )
    assert Plain(project, **values).rescore(result.metrics) == pytest.approx(expected)
    sailed(project, result.proposals[0])


def random_case(seed):
    chance = random.Random(seed)
    values = {
        "max_routes": chance.randint(2, 5),
        "min_frequency": chance.choice(("none", "by-size", "by-size", "by-size")),
        "pair_frequencies": chance.choice(((), (("D", "A", 4.5),), (("A", "B", 0), ("B", "C", 2)))),
        "min_calls": chance.choice((0, 0, 5)),
        "frequency_weight": chance.choice((0.1, 0.5, 0.9)),
        "frequencies": chance.choice(((1, 2, 3, 4, 5, 6, 8), (0.5, 1.5, 4), (1, 2))),
        "distinct_cycles": chance.random() < 0.8,
    }
    return fjord(4, seed), values, chance.randint(3, 10)


def leave_it_to_the_tree(monkeypatch):
    monkeypatch.setattr(design, "_FEW_COLUMNS", 0)
    monkeypatch.setattr(design, "_FIRST_CORE", 4)
    monkeypatch.setattr(design.Design, "search", lambda *arguments: None)
    monkeypatch.setattr(design.Design, "improve", lambda *arguments: None)


@pytest.mark.parametrize("seed", range(4))
def test_equals_trying_every_network(seed):
    project = fjord(3, seed)
    values = {"max_routes": 2, "min_frequency": "by-size" if seed else "none"}
    assert_proven(project, values, 3 + seed, Plain(project, **values).best_by_trying_all(3 + seed))


@pytest.mark.parametrize("seed", range(8))
def test_equals_the_whole_program_with_and_without_the_heuristic(seed, monkeypatch):
    project, values, fleet = random_case(seed)
    expected = Plain(project, **values).best_by_whole_program(fleet)
    assert_proven(project, values, fleet, expected)
    leave_it_to_the_tree(monkeypatch)
    assert_proven(project, values, fleet, expected)


def test_six_ports_equal_the_whole_program():
    project = six_ports()
    assert_proven(project, {}, 10, Plain(project).best_by_whole_program(10))


def test_kiel_with_three_routes_gives_the_network_of_the_thesis():
    result = run(load_example("kiel"), min_frequency="by-size", max_routes=3)
    assert (result.status, result.objective) == ("optimal", pytest.approx(42_848.9, abs=0.1))
    assert (result.metrics["routes_generated"], result.metrics["combinations"]) == (342_771, 1_537_600)
    routes = sorted((len(route["ports"]), route["frequency"]) for route in result.metrics["routes"])
    assert routes == [(11, 3), (12, 3), (14, 3)]


def test_an_impossible_request_gives_the_least_fleet():
    project = fjord(4, seed=3)
    plain = Plain(project, min_frequency="by-size")
    least = next(size for size in range(1, 20) if plain.best_by_whole_program(size))
    result = run(project, min_frequency="by-size", fleet=1)
    assert (result.status, result.proposals, result.metrics["least_fleet"]) == ("infeasible", (), least)
    assert f"The least fleet known to work is {least} vessels. No smaller one can." in result.summary
    _, day = sailed(project, result.choices[0].proposal)
    assert len({sailing.vessel for sailing in day}) == least


def test_where_no_fleet_would_do_it_says_so():
    result = run(fjord(4), min_frequency="by-size", max_routes=1, max_calls=3)
    assert (result.status, result.metrics["least_fleet"], result.choices) == ("infeasible", None, ())
    assert "No larger fleet would do either." in result.summary


@pytest.mark.parametrize("minimum", ["none", "by-size"])
def test_the_search_without_a_list_obeys_the_rules_and_claims_no_proof(minimum):
    project = fjord(4, seed=3)
    result = run(project, list_limit=0, min_frequency=minimum)
    assert (result.status, result.bound, result.metrics["all_routes_listed"]) == ("feasible", None, False)
    assert Plain(project, min_frequency=minimum).rescore(result.metrics) == pytest.approx(result.objective)
    assert any(len(route["ports"]) > 2 for route in result.metrics["routes"])
    sailed(project, result.proposals[0])


def test_a_shortlist_without_a_network_is_not_called_impossible():
    result = run(fjord(4, seed=3), shortlist=1, min_frequency="by-size", fleet=1)
    assert result.status == "no-solution"
