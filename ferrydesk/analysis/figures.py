"""A day's timetable in a few numbers."""

import math
from collections.abc import Sequence
from itertools import accumulate, pairwise
from typing import TYPE_CHECKING

from msgspec import Struct

from ferrydesk.analysis.berths import duties
from ferrydesk.model.project import Project
from ferrydesk.model.records import Vessel
from ferrydesk.model.times import HOUR
from ferrydesk.model.timetable import Sailing

if TYPE_CHECKING:
    from ferrydesk.analysis.loading import Loads

LONGEST_SHIFT = 10 * HOUR


class Figures(Struct, frozen=True):
    """None stands for a figure that the project has no data for."""

    sailings: int
    vessels: int
    unassigned: int
    hours_at_sea: float
    cost: float | None = None
    demand: float | None = None
    carried: float | None = None
    carried_percent: float | None = None
    mean_journey_min: float | None = None
    peak_load: float | None = None

    def rows(self) -> list[tuple[str, float | None, int]]:
        """Each figure's name, value and decimal places, for people."""
        return [
            ("Sailings", self.sailings, 0),
            ("Vessels", self.vessels, 0),
            ("Sailings without a vessel", self.unassigned, 0),
            ("Hours at sea", self.hours_at_sea, 1),
            ("Cost", self.cost, 0),
            ("Passengers", self.demand, 0),
            ("Carried (%)", self.carried_percent, 1),
            ("Mean journey (min)", self.mean_journey_min, 1),
            ("Highest load", self.peak_load, 0),
        ]


def seconds_at_sea(sailing: Sailing) -> int:
    return sum([there.arrival - here.departure for here, there in pairwise(sailing.calls)])


def duty_cost(project: Project, vessel: Vessel, duty: Sequence[Sailing]) -> float:
    """Time at sea, time in port while on duty, shifts and the night.

    A shift runs from a departure to the dwell after an arrival, and is paid once for each
    `LONGEST_SHIFT` begun. The vessel goes off duty at its home port wherever that costs less.
    """
    at_sea = [0, *accumulate(map(seconds_at_sea, duty))]
    starts = [0] + [at + 1 for at, sailing in enumerate(duty[:-1]) if sailing.destination == vessel.home_port]
    least = {0: 0.0}
    for end in [*starts[1:], len(duty)]:
        over = duty[end - 1].end + project.port[duty[end - 1].destination].dwell
        options = []
        for start, before in least.items():
            span = over - duty[start].start
            in_port = max(0, span - (at_sea[end] - at_sea[start])) / HOUR * (vessel.port_cost_per_h or 0)
            options.append(
                before + in_port + max(1, math.ceil(span / LONGEST_SHIFT)) * (vessel.shift_cost or 0)
            )
        least[end] = min(options)
    return (
        least[len(duty)] + at_sea[-1] / HOUR * (vessel.sailing_cost_per_h or 0) + (vessel.overnight_cost or 0)
    )


def _has_costs(vessel: Vessel) -> bool:
    rates = (vessel.sailing_cost_per_h, vessel.port_cost_per_h, vessel.shift_cost, vessel.overnight_cost)
    return any(rate is not None for rate in rates)


def day_figures(project: Project, sailings: Sequence[Sailing], loads: "Loads | None" = None) -> Figures:
    """For one day's sailings in order of departure. Without `loads` the passenger figures are left out."""
    fleet = [(project.vessel[vessel], duty) for (vessel, _), duty in duties(sailings).items() if vessel]
    costs = [duty_cost(project, vessel, duty) for vessel, duty in fleet if _has_costs(vessel)]
    passengers = {}
    if loads and loads.demand:
        passengers = {
            "demand": loads.demand,
            "carried": round(loads.carried, 6),
            "carried_percent": round(100 * loads.carried / loads.demand, 6),
            "mean_journey_min": loads.journey_seconds / loads.carried / 60 if loads.carried else None,
            "peak_load": round(max(map(max, loads.aboard.values()), default=0.0), 6),
        }
    return Figures(
        sailings=len(sailings),
        vessels=len(fleet),
        unassigned=sum(not sailing.vessel for sailing in sailings),
        hours_at_sea=sum(map(seconds_at_sea, sailings)) / HOUR,
        cost=sum(costs) if costs else None,
        **passengers,
    )


def tally(project: Project, sailings: Sequence[Sailing]) -> "tuple[Loads | None, Figures]":
    """The loads, if there is demand, and all the figures. Slow on a large network with demand."""
    loads = None
    if project.demand:
        from ferrydesk.analysis.loading import load_passengers

        loads = load_passengers(project, sailings)
    return loads, day_figures(project, sailings, loads)
