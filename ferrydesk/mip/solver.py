"""The one way from a PuLP problem to HiGHS and back.

PuLP's own bridge calls a run "Optimal" after a time limit or an interrupt, ignores a starting
solution and drops the objective's constant. So models are written in PuLP and solved here.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

import highspy
import numpy as np
import pulp

Values = dict[str, float]
"""By the name of the variable or constraint."""

_MODEL = highspy.HighsModelStatus


@dataclass(frozen=True)
class Solution:
    status: Literal["optimal", "feasible", "infeasible", "no-solution"]
    """"optimal" means proven, to within the `gap` that was asked for."""
    objective: float | None = None
    bound: float | None = None
    values: Values = field(default_factory=dict)
    duals: Values = field(default_factory=dict)
    """Of a linear program's named rows, at the optimum: the objective's change per unit of their limit."""

    def __getitem__(self, variable: pulp.LpVariable) -> float:
        """A variable that is in neither a constraint nor the objective reads as 0."""
        return self.values.get(variable.name, 0.0)


def _load(problem: pulp.LpProblem, relax: bool) -> tuple[highspy.Highs, list[str], list[str], bool]:
    """HiGHS holding the problem, its columns' and rows' names, and whether any column is integer."""
    variables = problem.variables()
    column = {variable.name: number for number, variable in enumerate(variables)}
    rows = problem.constraints()
    lp = highspy.HighsLp()
    lp.num_col_, lp.num_row_ = len(variables), len(rows)
    lp.sense_ = highspy.ObjSense.kMaximize if problem.sense == pulp.LpMaximize else highspy.ObjSense.kMinimize
    costs = np.zeros(len(variables))
    if problem.objective is not None:
        lp.offset_ = float(problem.objective.constant)
        for variable, cost in problem.objective.items():
            costs[column[variable.name]] = cost
    lp.col_cost_ = costs
    lp.col_lower_ = [-math.inf if v.lowBound is None else v.lowBound for v in variables]
    lp.col_upper_ = [math.inf if v.upBound is None else v.upBound for v in variables]
    lp.row_lower_ = [-math.inf if row.sense == pulp.LpConstraintLE else -row.constant for row in rows]
    lp.row_upper_ = [math.inf if row.sense == pulp.LpConstraintGE else -row.constant for row in rows]
    starts, indices, entries = [0], [], []
    for row in rows:
        for variable, entry in row.items():
            if entry:
                indices.append(column[variable.name])
                entries.append(entry)
        starts.append(len(indices))
    lp.a_matrix_.format_ = highspy.MatrixFormat.kRowwise
    lp.a_matrix_.start_, lp.a_matrix_.index_, lp.a_matrix_.value_ = starts, indices, entries
    integer = not relax and any(v.cat == pulp.LpInteger for v in variables)
    if integer:
        kinds = highspy.HighsVarType
        lp.integrality_ = [
            kinds.kInteger if v.cat == pulp.LpInteger else kinds.kContinuous for v in variables
        ]
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    # HiGHS fails if this changes within a process. Models that want more cores solve in threads.
    highs.setOptionValue("threads", 1)
    if highs.passModel(lp) == highspy.HighsStatus.kError:
        raise ValueError("HiGHS refused the problem: a coefficient or a bound is out of range.")
    return highs, list(column), [row.name for row in rows], integer


def solve(
    problem: pulp.LpProblem,
    *,
    time_limit: float = math.inf,
    should_stop: Callable[[], bool] | None = None,
    start: Mapping[str, float] | None = None,
    gap: float = 1e-7,
    seed: int = 0,
    relax: bool = False,
    on_solution: Callable[[Solution], None] | None = None,
    on_bound: Callable[[float], None] | None = None,
    options: Mapping[str, Any] | None = None,
) -> Solution:
    """Solve on one core. Several threads may each solve a problem of their own at once.

    `start` gives values by variable name, and HiGHS completes the rest. `relax` drops integrality.
    `on_solution` hears of each better integer solution and `on_bound` of each better bound.
    `options` are HiGHS's own.
    """
    highs, columns, rows, integer = _load(problem, relax)
    settings = {"time_limit": max(0.0, float(time_limit)), "mip_rel_gap": gap, "random_seed": seed % 2**31}
    for name, value in {**settings, **(options or {})}.items():
        if highs.setOptionValue(name, value) == highspy.HighsStatus.kError:
            raise ValueError(f"HiGHS refused the option {name}={value!r}.")
    if start and integer:
        given = [number for number, name in enumerate(columns) if name in start]
        values = np.array([start[columns[number]] for number in given], dtype=float)
        highs.setSolution(len(given), np.array(given, dtype=np.int32), values)
    told = math.nan

    def interrupt(event: Any) -> None:
        nonlocal told
        if on_bound and integer and told != (bound := event.data_out.mip_dual_bound) and math.isfinite(bound):
            told = bound
            on_bound(bound)
        if should_stop and should_stop():
            event.interrupt()

    def improved(event: Any) -> None:
        found = event.data_out
        values = dict(zip(columns, np.asarray(found.mip_solution).tolist(), strict=True))
        if on_solution:
            on_solution(
                Solution("feasible", found.objective_function_value, _finite(found.mip_dual_bound), values)
            )

    if should_stop or on_bound:
        for callback in (
            (highs.cbMipInterrupt,) if integer else (highs.cbSimplexInterrupt, highs.cbIpmInterrupt)
        ):
            callback.subscribe(interrupt)
    if on_solution and integer:
        highs.cbMipImprovingSolution.subscribe(improved)
    highs.run()
    if highs.getModelStatus() == _MODEL.kModelEmpty:
        return _solve_empty(problem)
    return _read(highs, columns, rows, integer)


def _solve_empty(problem: pulp.LpProblem) -> Solution:
    """HiGHS does not look at a problem without variables."""
    if not all(row.valid() for row in problem.constraints()):
        return Solution("infeasible")
    constant = 0.0 if problem.objective is None else float(problem.objective.constant)
    return Solution("optimal", constant, constant)


def _finite(value: float) -> float | None:
    return value if math.isfinite(value) else None


def _read(highs: highspy.Highs, columns: list[str], rows: list[str], integer: bool) -> Solution:
    status, info = highs.getModelStatus(), highs.getInfo()
    if status in (_MODEL.kInfeasible, _MODEL.kUnboundedOrInfeasible):
        return Solution("infeasible")
    proven = status == _MODEL.kOptimal
    bound = _finite(info.mip_dual_bound) if integer else info.objective_function_value if proven else None
    if info.primal_solution_status != highspy.kSolutionStatusFeasible:
        return Solution("no-solution", bound=bound)
    found = highs.getSolution()
    values = dict(zip(columns, found.col_value, strict=True))
    prices = zip(rows, found.row_dual, strict=True) if proven and not integer else ()
    duals = {name: price for name, price in prices if name}
    return Solution("optimal" if proven else "feasible", info.objective_function_value, bound, values, duals)
