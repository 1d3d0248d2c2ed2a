"""The program against enumeration, and the search on a case too large to solve whole."""

import random
from collections import Counter
from itertools import product

import networkx as nx
import pytest
from ferrydesk_alliance import moves
from ferrydesk_alliance.case import read_case
from ferrydesk_alliance.dive import Dive
from ferrydesk_alliance.gains import gain
from ferrydesk_alliance.market import open_market
from ferrydesk_alliance.plan import Plan
from ferrydesk_alliance.program import Program
from ferrydesk_alliance.search import Outcome
from ferrydesk_alliance.settings import MODES, Settings

from ferrydesk.api import Context, replace
from ferrydesk.api.mip import solve
from ferrydesk.api.testing import load_example, run_model

from .audit import audit
from .small import DAY, boat, case, profits, river, row, run

TIMES = ("08:00", "08:30", "09:00", "09:30")


def boat_days():
    """Every day that ends where it began, for a boat on the leg P-Q, as (origin, step)."""
    yield ()
    for home, sails in product("PQ", product((0, 1), repeat=len(TIMES))):
        steps = [step for step, sailed in enumerate(sails) if sailed]
        if steps and len(steps) % 2 == 0:
            yield tuple(zip((home + "PQ".replace(home, "")) * 2, steps, strict=False))


def best_fares(project, days, pooled):
    network = nx.DiGraph([("in", "out", {"weight": 0})])
    for number, wanted in enumerate(project.demand):
        network.add_edge("in", number, capacity=wanted.volume, weight=-wanted.fare)
        for vessel, day in zip(project.vessels, days, strict=True):
            for origin, step in day:
                in_time = wanted.start <= 8 * 3600 + 1800 * step < wanted.end
                if origin == wanted.origin and in_time and (pooled or vessel.operator == wanted.operator):
                    network.add_edge(number, (vessel.id, step))
                    network.add_edge((vessel.id, step), "out", capacity=vessel.capacity)
    network.add_edge("out", "in", capacity=10**6)
    return -nx.min_cost_flow_cost(network)


@pytest.mark.parametrize("seed", range(6))
def test_the_optimum_is_that_of_enumeration(seed):
    chance = random.Random(seed)
    demand = [
        row(chance.choice(("PQ", "QP")), chance.randint(5, 90), chance.choice("AB"), chance.choice(TIMES[:3]),
            chance.randint(3, 12), chance.choice((30, 60)))
        for _ in range(7)
    ]  # fmt: skip
    project = case({"PQ": "AB"}, demand, (boat("A1", 60), boat("B1", chance.choice((40, 60)))))
    for pooled, mode in enumerate(("individual", "parallel")):
        best = max(
            best_fares(project, days, pooled) - sum(100 * len(day) + 50 * bool(day) for day in days)
            for days in product(boat_days(), repeat=2)
            if not (pooled and set(days[0]) & set(days[1]))
        )
        result = run(project, mode=mode, first_departure="08:00", last_arrival="10:00")
        assert (result.status, result.objective) == ("optimal", pytest.approx(best))


def random_network(seed):
    chance = random.Random(seed)
    journeys = [("PQ", "A"), ("QP", "B"), ("PR", "B"), ("RP", "B"), ("OQ", "A"), ("OR", ""), ("RO", "")]
    demand = [
        row(ports, chance.randint(5, 130), owner, chance.choice(TIMES[:2]), chance.randint(4, 15))
        for ports, owner in journeys
    ]
    return case(
        {"OP": "A", "PQ": "AB", "QR": "B"}, demand, ("A1", boat("A2", 60, 150), "B1", "B2"), transfer_min=10
    )


@pytest.mark.parametrize("seed", range(1, 4))
def test_added_inequalities_and_relaxations_cut_off_no_optimum(seed):
    project = random_network(seed)
    result = run(project, mode="mixed", step_min=15, max_wait_min=20)
    assert audit(project, result, DAY, max_wait=1200) == pytest.approx(profits(result), abs=0.01)
    planned = read_case(project, Settings(step_min=15, max_wait_min=20), DAY)
    empty = Plan(open_market(planned, "mixed"))
    plain = Program(empty, planned.trips, empty.market.groups.values(), tight=False)
    plain.add_boats()
    plain.maximise_profit()
    assert result.objective == pytest.approx(solve(plain.problem).objective)
    for by_period in (False, True):
        dive = Dive(moves.full_program(empty, planned.trips, by_period=by_period), lambda: False, 0)
        assert dive.relax(60) >= result.objective - 1e-6
        assert moves.load(empty.market, dive.run(60)).profit <= result.objective + 1e-6


def test_allies_that_left_together_are_moved_apart():
    project = case({"PQ": "AB"}, [row("PQ", 100, "A"), row("PQ", 100, "B")])
    planned = read_case(project, Settings(step_min=15), DAY)
    times = {("P", 8 * 3600), ("Q", 9 * 3600)}
    alone = moves.load(
        open_market(planned, "individual"),
        [trip for trip in planned.trips if (trip.calls[0].port, trip.start) in times],
    )
    allied = moves.adopt(open_market(planned, "parallel"), alone, Context(day=DAY))
    assert allied.profit == pytest.approx(alone.profit) == 1500
    assert set(Counter((trip.calls[0].port, trip.start) for trip in allied.trips).values()) == {1}


def test_a_gain_within_the_gap_is_not_proven():
    planned = read_case(river(), Settings(step_min=30), DAY)
    outcomes = {}
    for mode in ("individual", "parallel"):
        program = moves.full_program(Plan(open_market(planned, mode)), planned.trips)
        outcomes[mode] = Outcome(program.market, program.read(solve(program.problem)))
    for limit, text in ((649, "+250 (+62.5%)"), (651, "+250 (+62.5%), not proven")):
        outcomes["individual"].limit = limit
        assert str(gain(outcomes, "parallel")) == text


def test_the_search_on_a_morning_of_the_example_keeps_every_rule():
    project = load_example("danshui")
    project = replace(project, demand=tuple(each for each in project.demand if each.end <= 8.5 * 3600))
    reports = []
    result = run_model("alliance", project, day=DAY, time_limit=8, on_update=reports.append)
    assert audit(project, result, DAY) == pytest.approx(profits(result), abs=0.01)
    modes = result.metrics["modes"]
    for narrow, wide in (("individual", "complementary"), ("parallel", "mixed")):
        assert wide not in modes or modes[wide]["profit"] >= modes[narrow]["profit"] - 0.01
    assert set(modes) <= set(MODES) and any(update.best for update in reports)


def test_a_stop_before_any_timetable_offers_none():
    result = run_model("alliance", load_example("danshui"), day=DAY, stop_requested=lambda: True)
    assert (result.status, result.proposals) == ("no-solution", ())
    assert result.summary == ("No timetable was found in time for the operators sailing alone.",)


def test_a_stop_keeps_the_best_so_far():
    reports = []
    result = run_model(
        "alliance",
        river(),
        {"step_min": 30},
        day=DAY,
        on_update=reports.append,
        stop_requested=lambda: any(update.best for update in reports),
    )
    assert (result.status, [proposal.name for proposal in result.proposals]) == (
        "feasible",
        ["Sailing alone"],
    )
    assert "The run ended before it reached: parallel alliance" in " ".join(result.summary)
