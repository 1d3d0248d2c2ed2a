"""The answer in sentences."""

import math
from collections.abc import Iterator
from typing import Any

from ferrydesk.api import (
    counted,
    listed,
    load_passengers,
)
from ferrydesk_reduced_ip.case import Case
from ferrydesk_reduced_ip.scoring import Score
from ferrydesk_reduced_ip.standings import Standings

_COARSE = 0.15
"""Rounding that lengthens crossings by more than this share is worth a word."""


def comparison(standings: Standings, best: Score, figures: dict[str, Any]) -> Iterator[str]:
    start, faults = standings.start, standings.start_faults
    total = f"{best.objective:,.0f} in running costs and passengers' time"
    if best is start:
        yield f"No better timetable than the current one was found. It costs {total}."
    else:
        fleet = f"{counted(figures['sailings'], 'sailing')} by {counted(figures['vessels'], 'vessel')}"
        change = ""
        if start and start.objective > 0:
            share = best.objective / start.objective - 1
            way = f"{abs(share):.1%} {'more' if share > 0 else 'less'} than"
            change = (
                f", {way if abs(share) > 1e-9 else 'the same as'} the current one's {start.objective:,.0f}"
            )
        yield f"The new timetable has {fleet}. It costs {total}{change}."
    if faults:
        more = f" ({len(faults) - 1} more in the table.)" if len(faults) > 1 else ""
        whose = "a new one would have" if best is start else "the new one has"
        yield f"The current timetable breaks rules that {whose} to keep. {faults[0]}{more}"


def proof(standings: Standings) -> Iterator[str]:
    gap, steps = standings.gap, f"{standings.case.settings.step_min}-minute steps"
    if gap is None:
        return
    if standings.best is standings.start and standings.start_faults:
        steps += " that keeps those rules"
    if gap < 0:
        yield f"It is proven that no timetable in {steps} is as good. A shorter time step may find one."
    elif gap == 0:
        yield f"It is proven that no timetable in {steps} is better."
    elif standings.bound > 0:
        yield f"It is proven that no timetable in {steps} costs under {math.floor(standings.bound):,}."


def assumptions(case: Case, best: Score) -> Iterator[str]:
    vessels = [case.waters.boats[key].vessel for key in dict.fromkeys(shift.vessel for shift in best.shifts)]
    if homeless := [vessel.label for vessel in vessels if not vessel.home_port]:
        yield f"No home port is given for {listed(homeless)}. The table of shifts shows which was assumed."
    if free := [vessel.label for vessel in vessels if not vessel.sailing_cost_per_h]:
        yield f"No sailing cost is given for {listed(free)}, so nothing limits how much they sail."
    if roomy := [vessel.label for vessel in vessels if vessel.capacity is None]:
        yield f"No capacity is given for {listed(roomy)}, so there is always room aboard."
    if not case.project.legs:
        source = (
            "the current timetable" if case.project.timetable.sailings else "straight lines, over land too"
        )
        yield f"The project has no legs, so crossings and their times come from {source}."
    if case.waters.rounding > _COARSE:
        yield (
            f"Rounding up to {case.settings.step_min}-minute steps makes crossings "
            f"{case.waters.rounding:.0%} longer. A shorter time step would suit these waters."
        )
    if not best.loading.exact:
        yield "There was no time to share out the room on full boats exactly, so the true cost may be lower."


def queueing(case: Case, best: Score, carried: float) -> Iterator[str]:
    """Why the window's own figures show fewer carried, where they do."""
    if best.loading.exact and (fewer := carried - load_passengers(case.project, best.sailings).carried) >= 1:
        yield (
            f"The window's figures show {counted(round(fewer), 'passenger')} fewer. There everyone boards in "
            "the order in which they come; here the room on full boats is shared out for the good of all."
        )
