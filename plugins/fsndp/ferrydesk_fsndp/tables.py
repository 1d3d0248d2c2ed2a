"""The problem as arrays, in the form that compiled code takes. Ports are numbers and times are minutes."""

from typing import NamedTuple

import numpy as np

TOLERANCE = 1e-9
Route = tuple[int, ...]
"""The ports of a round trip's calls. The last call is followed by the first."""


class Rules(NamedTuple):
    """Which routes are allowed. A rule that is switched off has data that never refuses a route."""

    sailable: np.ndarray
    """By origin and destination."""
    anchors: np.ndarray
    """A route calls at one of these ports."""
    adjoining: np.ndarray
    """Rows of two ports."""
    levels: np.ndarray
    single_links: bool
    max_calls: int


class Worth(NamedTuple):
    """What a route is worth at each frequency."""

    sail: np.ndarray
    direct: np.ndarray
    dwell: np.ndarray
    demand: np.ndarray
    """Passengers an hour, by origin and destination."""
    waits_at: np.ndarray
    """Ports at which a vessel may wait, if its route has one of them."""
    frequencies: np.ndarray
    frequency_utility: np.ndarray
    """For each frequency, with its weight applied."""
    time_weight: float
    max_wait: float
    max_excess: float
    midpoint: float
    steepness: float


class Minimums(NamedTuple):
    """The pairs that must be served, counted in a unit of which every frequency is a whole multiple."""

    row: np.ndarray
    """By origin and destination: the pair's position in `required`, or -1.

    A port paired with itself stands for the calls at that port."""
    required: np.ndarray
    units: np.ndarray
    """Each frequency in that unit."""
