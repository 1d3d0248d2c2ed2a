"""The integer-programming tools. Importing this loads the solver, so do it inside a run."""

from ferrydesk.mip.solver import Solution, solve

__all__ = ["Solution", "solve"]
