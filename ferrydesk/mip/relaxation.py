"""A problem's linear relaxation, kept in HiGHS so that it solves again quickly after a bound changes."""

import math
from collections.abc import Callable, Sequence
from typing import Any

import highspy
import numpy as np
import pulp
from numpy.typing import NDArray

from ferrydesk.mip.solver import _load

_MODEL = highspy.HighsModelStatus
_SLICE_SECONDS = 0.5
_DEVEX = 1


class Relaxation:
    """For rounding heuristics. It changes its own copy of the problem, never the PuLP one."""

    def __init__(self, problem: pulp.LpProblem, should_stop: Callable[[], bool], seed: int = 0) -> None:
        self._highs, names, _, _ = _load(problem, relax=True)
        self._column = {name: number for number, name in enumerate(names)}
        self._should_stop = should_stop
        self._worst = -math.inf if problem.sense == pulp.LpMaximize else math.inf
        self._highs.setOptionValue("random_seed", seed % 2**31)
        # Steepest-edge weights cost more to set up after each change than they save.
        self._highs.setOptionValue("simplex_dual_edge_weight_strategy", _DEVEX)
        self._highs.cbIpmInterrupt.subscribe(self._interrupt)
        self._highs.setOptionValue("solver", "ipm")

    def _interrupt(self, event: Any) -> None:
        if self._should_stop():
            event.interrupt()

    def solve(self, time_limit: float = math.inf) -> float | None:
        """The optimum: infinitely bad if there is no solution, and None if stopped or undecided.

        The first solve is by interior point, within `time_limit`. Later ones go on from the last basis.
        """
        highs = self._highs
        first = highs.getOptionValue("solver")[1] == "ipm"
        # A callback at every simplex iteration would queue for Python's lock, so run in slices instead.
        while not self._should_stop():
            highs.setOptionValue("time_limit", highs.getRunTime() + (time_limit if first else _SLICE_SECONDS))
            highs.run()
            highs.setOptionValue("solver", "simplex")
            status = highs.getModelStatus()
            if status == _MODEL.kOptimal:
                return highs.getInfo().objective_function_value
            if status in (_MODEL.kInfeasible, _MODEL.kUnboundedOrInfeasible):
                return self._worst
            if first or status != _MODEL.kTimeLimit:
                break
        return None

    def columns(self, variables: Sequence[pulp.LpVariable]) -> NDArray[np.intp]:
        """Their positions in `values`."""
        return np.array([self._column[variable.name] for variable in variables], dtype=np.intp)

    def values(self) -> NDArray[np.float64]:
        return np.array(self._highs.getSolution().col_value)

    def restrict(self, column: int, low: float, high: float) -> None:
        self._highs.changeColBounds(column, low, high)

    def save(self) -> Any:
        """The present basis, for `restore`."""
        return self._highs.getBasis()

    def restore(self, basis: Any) -> None:
        self._highs.setBasis(basis)
