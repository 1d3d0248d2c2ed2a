"""The adapter against the traps of PuLP's own bridge to HiGHS."""

import random
from concurrent.futures import ThreadPoolExecutor

import pulp
import pytest

from ferrydesk.mip.solver import solve


def knapsack(constant=0):
    problem = pulp.LpProblem(sense=pulp.LpMaximize)
    a, b, c = (problem.add_variable(name, 0, 1, pulp.LpInteger) for name in "abc")
    problem += 10 * a + 7 * b + 6 * c + constant
    problem += 5 * a + 4 * b + 3 * c <= 7, "room"
    return problem, (a, b, c)


def market_split(slack):
    """Far too hard to prove, and with `slack` easy to satisfy. Also gives a perfect solution."""
    chance = random.Random(1)
    problem = pulp.LpProblem()
    chosen = [problem.add_variable(f"x{n}", 0, 1, pulp.LpInteger) for n in range(50)]
    perfect = {x.name: chance.randrange(2) for x in chosen}
    misses = [problem.add_variable(f"miss{n}", 0, None if slack else 0) for n in range(6)]
    problem += pulp.lpSum(misses) + 3
    for miss in misses:
        weights = {x: chance.randrange(100) for x in chosen}
        total = sum(weight * perfect[x.name] for x, weight in weights.items())
        problem += pulp.LpAffineExpression(weights) + miss == total
    return problem, perfect


def test_the_constant_is_in_the_objective_the_bound_and_every_report():
    problem, variables = knapsack(constant=100)
    heard = []
    solution = solve(problem, on_solution=heard.append)
    assert (solution.status, solution.objective, solution.bound) == ("optimal", 113, pytest.approx(113))
    assert [round(solution[variable]) for variable in variables] == [0, 1, 1]
    assert heard[-1].objective == 113


def test_a_relaxation_gives_duals():
    solution = solve(knapsack()[0], relax=True)
    assert (solution.objective, solution.bound) == pytest.approx((14, 14))
    assert solution.duals == {"room": pytest.approx(2)}


def test_a_time_limit_is_not_called_optimal():
    solution = solve(market_split(slack=True)[0], time_limit=0.3)
    assert solution.status in ("feasible", "no-solution")
    assert solution.bound is None or solution.bound <= 3 + 1e-6


def test_a_stop_keeps_the_best_so_far():
    heard = []
    solution = solve(market_split(slack=True)[0], on_solution=heard.append, should_stop=lambda: bool(heard))
    assert solution.status == "feasible"
    assert solution.objective == pytest.approx(heard[-1].objective)
    assert solution.objective > 3


@pytest.mark.parametrize("limit", [{"should_stop": lambda: True}, {"time_limit": 0}])
def test_a_stop_before_any_solution_gives_no_values(limit):
    solution = solve(market_split(slack=False)[0], **limit)
    assert (solution.status, solution.objective, solution.values) == ("no-solution", None, {})


def test_a_partial_start_is_used():
    problem, perfect = market_split(slack=False)
    solution = solve(problem, start=perfect, time_limit=20)
    assert (solution.status, solution.objective) == ("optimal", pytest.approx(3))
    assert {name: round(solution.values[name]) for name in perfect} == perfect


def test_an_infeasible_start_is_not_returned():
    solution = solve(knapsack()[0], start={"a": 1, "b": 1, "c": 1})
    assert solution.objective == 13


def test_infeasible():
    problem, (a, b, _) = knapsack()
    problem += a + b == 2
    assert solve(problem).status == "infeasible"


def test_problems_are_solved_side_by_side_and_one_after_another():
    with ThreadPoolExecutor(2) as pool:
        found = list(pool.map(lambda constant: solve(knapsack(constant)[0]).objective, range(6)))
    assert found == [13, 14, 15, 16, 17, 18]


def test_an_objective_that_is_only_a_constant():
    problem = pulp.LpProblem()
    problem += pulp.lpSum([5])
    solution = solve(problem)
    assert (solution.status, solution.objective) == ("optimal", 5)


def test_an_unknown_option_is_refused():
    with pytest.raises(ValueError, match="no_such_option"):
        solve(knapsack()[0], options={"no_such_option": 1})
