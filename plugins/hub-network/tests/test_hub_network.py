"""Against a checker that inverts the matrix, and all trees by their Prüfer sequences."""

import functools
import itertools
import math
import random
import subprocess
import sys

import networkx as nx
import numpy as np
import pytest
from ferrydesk_hub_network.case import read_case
from ferrydesk_hub_network.contest import Contest
from ferrydesk_hub_network.search import search
from ferrydesk_hub_network.settings import Settings

from ferrydesk.api import Demand, InputError, Leg, Port, Project, apply_proposal, great_circle_km, replace
from ferrydesk.api.testing import load_example, run_model


def harbour(seed, size):
    """Ports "0", "1" and so on, with lopsided demand."""
    chance = random.Random(seed)
    ports = tuple(
        Port(str(n), f"Quay {n}", chance.uniform(0, 0.05), chance.uniform(0, 0.05)) for n in range(size)
    )
    pairs = itertools.permutations(ports, 2)
    return Project(ports=ports, demand=tuple(Demand(a.id, b.id, chance.randrange(6) ** 3) for a, b in pairs))


def matrices(project):
    minutes = np.array([[great_circle_km(a, b) * 3 + 3 for b in project.ports] for a in project.ports])
    demand = np.zeros_like(minutes)
    for row in project.demand:
        demand[int(row.origin), int(row.destination)] += row.volume
    return minutes, demand


def weights(project, trees, theta):
    minutes = matrices(project)[0]
    found = np.zeros((len(trees), *minutes.shape))
    for number, tree in enumerate(trees):
        for a, b in tree:
            found[number, a, b] = found[number, b, a] = math.exp(-theta * minutes[a, b])
    return found


def utilities(project, trees, theta=0.5):
    demand = matrices(project)[1]
    paths = np.linalg.inv(np.eye(len(demand)) - weights(project, trees, theta))
    sums = paths / np.diagonal(paths, axis1=1, axis2=2)[:, None, :]
    return (demand * np.log(sums)).sum(axis=(1, 2)) / theta / demand.sum()


@functools.cache
def all_trees(size):
    sequences = itertools.product(range(size), repeat=size - 2)
    return [{tuple(sorted(ends)) for ends in nx.from_prufer_sequence(list(code)).edges} for code in sequences]


def tree_of(result):
    return {tuple(sorted(map(int, ends))) for ends in result.metrics["links"]}


def searched(project, **values):
    """The search on its own, which a run would not use for so few ports."""
    settings = Settings(**values)
    contest = Contest(read_case(project, settings), settings.theta, lambda: False)
    search(contest, seed=0)
    return contest


def test_listing_the_plugin_loads_no_numpy():
    code = "import sys, ferrydesk_hub_network; sys.exit(bool({'numpy', 'networkx'} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


@pytest.mark.parametrize("seed", range(10))
def test_the_search_finds_the_optimum_of_all_trees(seed):
    project, theta = harbour(seed, 3 + seed % 5), (0.5, 0.25)[seed // 5]
    best = utilities(project, all_trees(len(project.ports)), theta).max()
    assert searched(project, theta=theta).utility == pytest.approx(best)


@pytest.mark.parametrize("size", [2, 4, 6])
def test_a_small_run_is_proven_optimal(size):
    project = harbour(1, size)
    result = run_model("hub-network", project)
    assert (result.status, result.gap) == ("optimal", 0)
    assert result.objective == pytest.approx(utilities(project, all_trees(size)).max())
    assert result.objective == pytest.approx(utilities(project, [tree_of(result)])[0])


@pytest.mark.parametrize("seed", range(4))
def test_required_and_forbidden_links_and_the_limit_hold(seed):
    project, limit = harbour(seed, 6), 2 + seed % 2
    values = {"required": (("5", "0"),), "forbidden": (("1", "2"), ("3", "0")), "max_links": limit}
    allowed = [
        tree
        for tree in all_trees(6)
        if (0, 5) in tree and not tree & {(1, 2), (0, 3)} and np.bincount(np.ravel(list(tree))).max() <= limit
    ]
    best = utilities(project, allowed).max()
    result, contest = run_model("hub-network", project, values), searched(project, **values)
    assert (result.objective, contest.utility) == pytest.approx((best, best))
    assert tree_of(result) in allowed
    assert tree_of(run_model("hub-network", project, values | {"method": "paper"})) in allowed


def test_a_limit_that_the_legs_cannot_meet():
    project = replace(harbour(0, 4), legs=tuple(Leg("0", other, minutes=5) for other in "123"))
    assert run_model("hub-network", project, {"max_links": 2}).status == "infeasible"
    assert run_model("hub-network", project, {"max_links": 2, "unlimited": ("0",)}).metrics["hubs"] == ["0"]


def test_flows_and_journey_time_are_those_of_logit_paths():
    project, theta = harbour(2, 5), 0.2
    result = run_model("hub-network", project, {"theta": theta})
    (minutes, demand), links = matrices(project), weights(project, [tree_of(result)], theta)[0]
    flows = np.zeros_like(minutes)
    for end in range(5):
        steps = links * (np.arange(5) != end)[:, None]
        visits = np.linalg.inv(np.eye(5) - steps)
        flows += ((demand[:, end] / visits[:, end]) @ visits)[:, None] * steps * visits[:, end]
    both_ways = [flows[int(a), int(b)] + flows[int(b), int(a)] for a, b in result.metrics["links"]]
    assert result.metrics["link_passengers"] == pytest.approx(both_ways, rel=1e-4)
    assert result.metrics["mean_journey_min"] == pytest.approx(
        (flows * minutes).sum() / demand.sum(), rel=1e-4
    )


def test_a_time_budget_gives_the_theta_that_spends_it():
    project = harbour(3, 5)
    usual = run_model("hub-network", project, {"theta": 0.3})
    budget = usual.metrics["mean_journey_min"]
    result = run_model("hub-network", project, {"budget": budget})
    assert result.metrics["theta"] == pytest.approx(0.3, rel=1e-3)
    assert result.metrics["mean_journey_min"] == pytest.approx(budget, rel=1e-4)
    assert tree_of(result) == tree_of(usual)


def test_sydney_beats_the_shortest_tree_and_a_single_descent():
    project, found = load_example("sydney"), [-math.inf]
    result = run_model(
        "hub-network",
        project,
        on_update=lambda update: found.append(update.objective or -math.inf),
        stop_requested=lambda: max(found) >= -16.486,
    )
    assert result.metrics["shortest_tree"]["objective"] == pytest.approx(-26.642, abs=5e-4)
    assert result.objective >= -16.486
    assert nx.is_tree(nx.Graph(map(tuple, result.metrics["links"])))
    assert [len(exhibit.links) for exhibit in result.exhibits[:2]] == [35, 35]


def test_the_papers_heuristic_improves_on_kruskal():
    project = harbour(4, 12)
    result = run_model("hub-network", project, {"method": "paper"})
    assert result.status == "feasible"
    assert result.objective == pytest.approx(utilities(project, [tree_of(result)])[0])
    assert result.objective > result.metrics["shortest_tree"]["objective"] + 0.5


def test_the_tree_becomes_legs_on_which_it_scores_the_same():
    project = harbour(5, 5)
    offered, made = (run_model("hub-network", project, {"make_legs": wanted}) for wanted in (False, True))
    assert (offered.proposals, made.proposals) == ((), (offered.choices[0].proposal,))
    linked = apply_proposal(project, made.proposals[0])
    assert {(int(leg.origin), int(leg.destination)) for leg in linked.legs} == tree_of(made)
    assert run_model("hub-network", linked).objective == pytest.approx(made.objective, abs=0.01)


def test_only_legs_may_be_links_and_long_ones_do_not_underflow():
    legs = (Leg("0", "1", minutes=2000), Leg("1", "2", minutes=2000), Leg("0", "2", minutes=9000))
    project = Project(ports=(*map(Port, "0123"),), legs=legs, demand=(Demand("0", "2", 5),))
    result = run_model("hub-network", project)
    assert result.objective == pytest.approx(-4006)
    assert result.choices[0].proposal.legs == legs[:2]
    assert "Left out" in result.summary[-1]


def test_a_theta_too_small_for_some_trees_is_said():
    legs = tuple(Leg(str(a), str(b), minutes=(b - a) / 100) for a, b in itertools.combinations(range(6), 2))
    result = run_model("hub-network", replace(harbour(0, 6), legs=legs), {"theta": 0.25})
    assert result.status == "feasible"
    assert any("does not converge" in sentence for sentence in result.summary)


@pytest.mark.parametrize(
    ("changes", "values", "words"),
    [
        ({"demand": ()}, {}, "Add the demand"),
        ({"ports": tuple(map(Port, "0123"))}, {}, "latitude"),
        ({"legs": (Leg("0", "1", minutes=4), Leg("1", "2", minutes=4))}, {}, "No link can join Quay 3"),
        ({}, {"theta": 0.01}, r"does not converge\. A theta of 0\.\d+ or more"),
        ({}, {"budget": 1}, "too short"),
        ({}, {"required": (("0", "1"), ("1", "2"), ("2", "0"))}, "form a ring"),
        ({}, {"required": (("0", "1"),), "forbidden": (("1", "0"),)}, "ruled out"),
        ({}, {"required": (("0", "1"), ("0", "2"), ("0", "3")), "max_links": 2}, "at Quay 0"),
    ],
)
def test_what_is_missing_or_wrong_is_said(changes, values, words):
    with pytest.raises(InputError, match=words):
        run_model("hub-network", replace(harbour(0, 4), **changes), values)
