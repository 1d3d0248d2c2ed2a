"""Listing and scoring routes."""

from collections import defaultdict
from itertools import islice, product

import numpy as np
import pytest
from ferrydesk_fsndp.area import read_area
from ferrydesk_fsndp.pool import best_of, empty_pool, shortlisted
from ferrydesk_fsndp.routes import as_route, as_rows, list_routes, obeys
from ferrydesk_fsndp.service import service_of
from ferrydesk_fsndp.settings import Settings

from ferrydesk.api import Context
from ferrydesk.api.testing import load_example

from .fjords import DAY, fjord, run, six_ports
from .plain import Plain, rotations

RULES = ("distinct_cycles", "single_links", "large_port", "adjoining_together", "no_zigzag")


def scored(area, routes):
    empty = empty_pool(area.worth, area.minimums, area.rules.max_calls, distinct_cycles=True, complete=True)
    return empty.extended(routes, Context(day=DAY))


def named(area, route):
    return min(rotations(tuple(area.ports[port].id for port in route)))


def test_kiel_has_its_known_number_of_routes():
    rules = read_area(load_example("kiel"), Settings(), DAY).rules
    assert len(list_routes(rules, 400_000)) == 342_771
    assert list_routes(rules, 1000) is None
    assert run(six_ports()).metrics["routes_generated"] == 452


@pytest.mark.parametrize("rule", RULES)
def test_each_rule_can_be_switched_off(rule):
    project = fjord(4, seed=0 if rule == "adjoining_together" else 1)
    expected = len(Plain(project, **{rule: False}).routes())
    assert expected > len(Plain(project).routes())
    assert run(project, **{rule: False}).metrics["routes_generated"] == expected


@pytest.mark.parametrize("values", [{}, {"max_calls": 4}, *({rule: False} for rule in RULES[1:])], ids=str)
def test_listing_and_checking_agree_with_the_plain_rules(values):
    project = fjord(4, seed=4 if "large_port" in values else 0)
    area, plain = read_area(project, Settings(**values), DAY), Plain(project, **values)
    assert sorted(named(area, as_route(row)) for row in list_routes(area.rules, 10_000)) == plain.routes()
    counters = np.zeros(4, np.int16), np.zeros((4, 4), np.int16)
    for route in (
        *product(range(4), repeat=3),
        *product(range(4), repeat=5),
        *islice(product(range(4), repeat=6), 1000),
    ):
        assert obeys(area.rules, np.array(route, np.int16), len(route), *counters) == plain.allowed(
            named(area, route)
        )


@pytest.mark.parametrize(
    "values",
    [
        {},
        {"frequency_weight": 0.2, "best_frequency": 2, "frequency_slope": 0.2, "excess_steepness": 4},
        {
            "max_excess_percent": 60,
            "excess_midpoint_percent": 20,
            "waiting_ports": "any",
            "large_port": False,
        },
        {"frequencies": (0.5, 1.5, 7), "max_wait_min": 45},
    ],
)
def test_every_column_scores_as_in_the_plain_model(values):
    project, values = fjord(5, seed=2), values | {"min_frequency": "by-size"}
    area = read_area(project, Settings(**values), DAY)
    pool = scored(area, list_routes(area.rules, 10_000))
    expected = {(column.route, column.frequency): column for column in Plain(project, **values).columns()}
    assert len(pool) == len(expected)
    for column in range(len(pool)):
        service = service_of(pool, column)
        plain = expected[named(area, service.route), service.frequency]
        assert (pool.utility[column], service.vessels) == (pytest.approx(plain.utility), plain.vessels)


@pytest.mark.parametrize(
    ("frequency", "call", "route"),
    [
        (1, 3, (3, 7, 6, 5, 6, 7, 3, 4)),
        (1, 0, (3, 4, 3, 7, 6, 5, 6, 7, 4)),
        (1, 7, (3, 2, 9, 1, 2, 7, 6, 5, 6, 7, 3, 4)),
        (1, 8, (3, 2, 1, 9, 2, 3, 4, 7, 5, 6, 7)),
        (4, 0, (0, 9, 1, 4, 3, 7, 6, 5, 6, 7, 8, 2, 1, 9)),
    ],
)
def test_waiting_calls_are_those_of_table_e1(frequency, call, route):
    area = read_area(load_example("kiel"), Settings(frequencies=(frequency,)), DAY)
    assert scored(area, as_rows([route], area.rules.max_calls)).waiting_call.tolist() == [call]


def test_the_shortlist_keeps_the_least_excess_time_for_each_set_of_calls():
    project = fjord(5, seed=2)
    area, plain = read_area(project, Settings(), DAY), Plain(project)

    def excess(route):
        journeys = [
            (pair, t, plain.minutes(*pair)) for pair, own in plain.journeys(route, 0, 0).items() for t in own
        ]
        return sum(plain.demand[pair] * (t - direct) for pair, t, direct in journeys if t < 2 * direct)

    alike = defaultdict(list)
    for route in plain.routes():
        alike[tuple(sorted(route))].append(excess(route))
    kept = shortlisted(scored(area, list_routes(area.rules, 10_000)), 2)
    expected = sorted(value for values in alike.values() for value in sorted(values)[:2])
    assert sorted(excess(named(area, as_route(row))) for row in kept) == pytest.approx(expected)
    result = run(project, shortlist=2)
    assert (result.status, result.bound) == ("feasible", None)
    assert result.metrics["routes_considered"] == len(kept) < result.metrics["routes_generated"]


@pytest.mark.parametrize("count", [1, 7, 500, 5000])
def test_best_of_is_the_top_of_a_full_sort(count):
    values = np.random.default_rng(count).normal(size=3000)
    values[::3] = -np.inf
    assert best_of(values, count).tolist() == np.argsort(-values)[: min(count, 2000)].tolist()
