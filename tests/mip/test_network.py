import pulp
import pytest

from ferrydesk.mip.network import (
    Arc,
    Network,
    Node,
    TimeGrid,
    balance_rows,
    berth_rows,
    service_arcs,
    waiting_arcs,
)
from ferrydesk.mip.solver import solve

GRID = TimeGrid(start=3600, end=3600 + 6 * 600 + 100, step=600)


def test_the_grid_rounds_times_and_durations():
    assert GRID.last == 6
    assert GRID.time(2) == 4800
    assert [GRID.floor(time) for time in (3599, 3600, 4199, 4200)] == [-1, 0, 0, 1]
    assert [GRID.ceil(time) for time in (3599, 3600, 3601, 4200)] == [0, 0, 1, 1]
    assert [GRID.span(seconds) for seconds in (0, 1, 600, (0.1 + 0.2) * 2000, 601)] == [0, 1, 1, 1, 2]


def test_a_service_arc_holds_the_crossing_and_the_stay_after_it():
    arcs = list(service_arcs(GRID, {("A", "B"): 1300}, {"A": 9000, "B": 700}))
    assert arcs == [Arc(Node("A", 0), Node("B", 5), 3), Arc(Node("A", 1), Node("B", 6), 4)]
    assert (arcs[0].sails, arcs[0].at_sea, list(arcs[0].alongside)) == (True, 3, [3, 4])


def test_a_crossing_takes_at_least_a_step():
    assert {arc.at_sea for arc in service_arcs(GRID, {("A", "B"): 0})} == {1}


def test_waiting_arcs_cover_the_day():
    arcs = list(waiting_arcs(GRID, ["A"]))
    assert [step for arc in arcs for step in arc.alongside] == list(range(6))
    assert not any(arc.sails or arc.at_sea for arc in arcs)


def test_between_keeps_only_arcs_on_a_path():
    network = Network([*service_arcs(GRID, {("A", "B"): 1200, ("A", "C"): 600}), *waiting_arcs(GRID, "ABC")])
    kept = network.between([Node("A", 1)], [Node("B", 4)])
    assert {(*arc.tail, *arc.head) for arc in kept.arcs} == {
        ("A", 1, "A", 2),
        ("A", 1, "B", 3),
        ("A", 2, "B", 4),
        ("B", 3, "B", 4),
    }
    assert len(kept.into(Node("B", 4))) == len(kept.out_of(Node("A", 1))) == 2
    assert kept.out_of(Node("C", 2)) == []


@pytest.mark.parametrize(("berths", "arrivals"), [(None, [1, 1]), (2, [1, 1]), (1, [1, 3]), (0, None)])
def test_vessels_queue_for_a_berth(berths, arrivals):
    """Two vessels each call at B for two steps, as early as they can, and return to A."""
    network = Network(
        [*service_arcs(GRID, {("A", "B"): 600, ("B", "A"): 600}, {"B": 1200}), *waiting_arcs(GRID, "AB")]
    )
    problem = pulp.LpProblem()
    flow = {arc: problem.add_variable(f"x{n}", 0, 2, pulp.LpInteger) for n, arc in enumerate(network.arcs)}
    calls = [arc for arc in flow if arc.sails and arc.head.port == "B"]
    problem += pulp.lpSum(arc.arrival * flow[arc] for arc in calls)
    problem += pulp.lpSum(flow[arc] for arc in calls) == 2
    for row in balance_rows(flow, {Node("A", 0): 2, Node("A", 6): -2}).values():
        problem += row
    for row in berth_rows([flow], {"B": berths}).values():
        problem += row
    solution = solve(problem)
    if arrivals is None:
        assert solution.status == "infeasible"
    else:
        assert [arc.arrival for arc in calls for _ in range(round(solution[flow[arc]]))] == arrivals


def test_a_supply_that_no_arc_can_carry_is_infeasible():
    problem = pulp.LpProblem()
    for row in balance_rows({}, {Node("A", 0): 1}).values():
        problem += row
    assert solve(problem).status == "infeasible"


def test_between_follows_arcs_that_take_no_time():
    arcs = tuple(Arc(Node(a, 0), Node(b, 0), 0) for a, b in ("CB", "BA", "AD"))
    assert Network(arcs).between([Node("C", 0)], [Node("D", 0)]).arcs == arcs
