"""The integer-programming tools. Importing this loads the solver, so do it inside a run."""

from ferrydesk.mip.network import (
    Arc,
    Flow,
    Network,
    Node,
    TimeGrid,
    balance_rows,
    berth_rows,
    service_arcs,
    waiting_arcs,
)
from ferrydesk.mip.relaxation import Relaxation
from ferrydesk.mip.solver import Solution, solve

__all__ = [
    "Arc",
    "Flow",
    "Network",
    "Node",
    "Relaxation",
    "Solution",
    "TimeGrid",
    "balance_rows",
    "berth_rows",
    "service_arcs",
    "solve",
    "waiting_arcs",
]
