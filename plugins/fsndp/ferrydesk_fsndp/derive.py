"""Sizes and levels for ports that have none."""

from collections.abc import Sequence

import numpy as np

from ferrydesk.api import Port, listed

SIZES = ("small", "medium", "large")
_SMALL_BELOW = 0.6
"""As a share of the mean port's passengers. A port with the mean or more is large."""


def port_sizes(ports: Sequence[Port], demand: np.ndarray, notes: list[str]) -> np.ndarray:
    """Positions in `SIZES`."""
    traffic = demand.sum(axis=0) + demand.sum(axis=1)
    sizes = np.digitize(traffic / traffic.mean(), [_SMALL_BELOW, 1 - 1e-9])
    derived = [(port, size) for port, size in zip(ports, sizes, strict=True) if not port.size]
    if derived:
        large = listed(port.label for port, size in derived if SIZES[size] == "large")
        notes.append(
            f"Ports without a size were given one from their demand. Large: {large or 'none of them'}."
        )
    return np.array([SIZES.index(p.size) if p.size else size for p, size in zip(ports, sizes, strict=True)])


def _along_the_waterway(direct: np.ndarray) -> np.ndarray:
    """Each port's place on the line that best keeps the times between ports (classical scaling)."""
    squares = ((direct + direct.T) / 2) ** 2
    centred = squares - squares.mean(axis=0) - squares.mean(axis=1)[:, None] + squares.mean()
    places = np.linalg.eigh(-centred)[1][:, -1]
    return places if places[0] <= 0 else -places


def port_levels(ports: Sequence[Port], direct: np.ndarray, notes: list[str]) -> np.ndarray:
    """A port without a level takes its nearest neighbour's, or all are ordered along the waterway."""
    finite = np.isfinite(direct)
    apart = np.where(finite, direct, 2 * direct[finite].max())
    np.fill_diagonal(apart, 0)
    given = {number: port.level for number, port in enumerate(ports) if port.level is not None}
    if len(given) == len(ports) or len(set(given.values())) > 1:
        if missing := listed(port.label for port in ports if port.level is None):
            notes.append(f"Ports without a level took that of their nearest neighbour: {missing}.")
        levels = [given[min(given, key=row.__getitem__)] for row in apart]
        return np.unique(levels, return_inverse=True)[1]
    places = _along_the_waterway(apart)
    order = np.argsort(places, kind="stable")
    # Ports that face each other share a level, so that a route may take them in any order.
    band = np.ptp(places) / (2 * len(ports))
    found, level, floor = np.zeros(len(ports), np.int64), 0, places[order[0]]
    for number in order:
        if places[number] > floor + band:
            level, floor = level + 1, places[number]
        found[number] = level
    notes.append(
        "Levels along the waterway were worked out from the times between ports. "
        f"They run from {ports[order[0]].label} to {ports[order[-1]].label}."
    )
    return found
