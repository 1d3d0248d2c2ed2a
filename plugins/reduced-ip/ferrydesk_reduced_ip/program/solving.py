"""Building the integer program, solving it, and reading a plan back."""

from collections.abc import Callable, Collection, Sequence
from typing import Literal

from ferrydesk.api import Context
from ferrydesk.api.mip import Arc, Solution, solve
from ferrydesk_reduced_ip.case import Case, Plan
from ferrydesk_reduced_ip.program import constraints
from ferrydesk_reduced_ip.program.flows import Flows, every_crossing, make_flows

Form = Literal["paper", "tightened", "by-party"]


def build(case: Case, crossings: Sequence[Collection[Arc]] | None, form: Form) -> Flows:
    """With each stretch limited to its `crossings`, if any are given."""
    if crossings is None:
        crossings = [every_crossing(case, stretch) for stretch in case.stretches]
    flows = make_flows(case, crossings, by_party=form == "by-party")
    flows.problem += constraints.objective(flows)
    for family in constraints.PAPER if form == "paper" else constraints.TIGHTENED:
        for row in family(flows):
            flows.problem += row
    return flows


def read_plan(flows: Flows, solution: Solution) -> Plan:
    departures = (
        [arc.tail for arc, y in flow.y.items() if arc.sails and solution[y] > 0.5] for flow in flows.vessels
    )
    return tuple(tuple(sorted(nodes, key=lambda node: node.step)) for nodes in departures)


def solve_program(
    flows: Flows,
    context: Context,
    start: Plan | None,
    on_plan: Callable[[Plan], object],
    on_bound: Callable[[float], None] | None = None,
) -> Solution:
    """`on_plan` hears of each better plan, the last one included."""
    values: dict[str, float] = {}
    for flow, route in zip(flows.vessels, start, strict=True) if start is not None else ():
        sailed = set(flows.case.arcs(flow.stretch, route))
        values |= {y.name: float(arc in sailed) for arc, y in flow.y.items() if arc.sails}

    def heard(solution: Solution) -> None:
        on_plan(read_plan(flows, solution))

    solution = solve(
        flows.problem,
        time_limit=context.remaining(),
        should_stop=context.should_stop,
        start=values,
        seed=context.seed,
        on_solution=heard,
        on_bound=on_bound,
    )
    if solution.objective is not None:
        heard(solution)
    return solution
