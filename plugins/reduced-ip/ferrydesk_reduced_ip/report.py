"""The result, for people and for scripts."""

import math
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ferrydesk.api import (
    HOUR,
    MINUTE,
    Cell,
    Exhibit,
    Map,
    MapLink,
    Result,
    Table,
    counted,
    format_time,
    listed,
    load_passengers,
    replan_day,
    seconds_at_sea,
)
from ferrydesk_reduced_ip.case import Case, Party
from ferrydesk_reduced_ip.rules import concessions, housed
from ferrydesk_reduced_ip.sailings import with_lines
from ferrydesk_reduced_ip.scoring import Score
from ferrydesk_reduced_ip.standings import Standings

_COARSE = 0.15
"""Rounding that lengthens crossings by more than this share is worth a word."""
_LONGEST_PRINTED = 60
_FIGURES = {
    "objective": "Total cost",
    "running_cost": "Running cost of vessels",
    "passenger_cost": "Value of passengers' time",
    "penalty_cost": "Penalties",
    "sailings": "Sailings",
    "shifts": "Shifts",
    "hours_at_sea": "Hours at sea",
    "carried": "Passengers carried",
    "uncarried": "Passengers not carried",
    "mean_journey_min": "Mean journey with waiting (min)",
}


def _uncarried(case: Case, score: Score) -> list[tuple[Party, float]]:
    left = [(party, volume) for party, volume in zip(case.parties, score.loading.left, strict=True) if volume]
    return sorted(left, key=lambda pair: (pair[0].origin, pair[0].destination, pair[0].time))


def _figures(case: Case, score: Score) -> dict[str, Any]:
    left, everyone = sum(score.loading.left), sum(party.volume for party in case.parties)
    carried = round(everyone - left, 6)
    return {
        "objective": score.objective,
        "running_cost": score.running_cost,
        "passenger_cost": score.loading.cost - left * case.settings.penalty,
        "penalty_cost": left * case.settings.penalty,
        "sailings": len(score.sailings),
        "vessels": len({shift.vessel for shift in score.shifts}),
        "shifts": sum(shift.crews for shift in score.shifts),
        "hours_at_sea": sum(map(seconds_at_sea, score.sailings)) / HOUR,
        "carried": carried,
        "uncarried": round(left, 6),
        "carried_percent": round(100 * (1 - left / everyone), 6),
        "mean_journey_min": score.loading.journeys / carried / MINUTE if carried else None,
    }


def _comparison(standings: Standings, best: Score, figures: dict[str, Any]) -> Iterator[str]:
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
        yield f"The current timetable breaks rules that the new one has to keep. {faults[0]}{more}"


def _proof(standings: Standings) -> Iterator[str]:
    gap, steps = standings.gap, f"{standings.case.settings.step_min}-minute steps"
    if gap is None:
        return
    if gap < 0:
        yield f"It is proven that no timetable in {steps} is as good. A shorter time step may find one."
    elif gap == 0:
        yield f"It is proven that no timetable in {steps} is better."
    elif standings.bound > 0:
        yield f"It is proven that no timetable in {steps} costs under {math.floor(standings.bound):,}."


def _assumptions(case: Case, best: Score) -> Iterator[str]:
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


def _rounded(value: float | None) -> Cell:
    return (
        None if value is None else round(value) if abs(value) >= 1000 or value % 1 == 0 else round(value, 1)
    )


def _shift_table(case: Case, best: Score) -> Table:
    rows = []
    for shift in best.shifts:
        boat, start = case.waters.boats[shift.vessel], shift.sailings[0].start
        loads = zip(best.hops, best.loading.aboard, strict=True)
        peak = max(
            (n for hop, n in loads if hop.vessel == shift.vessel and start <= hop.departure <= shift.end),
            default=0,
        )
        rows.append(
            (
                *(
                    boat.vessel.label,
                    case.waters.ports[boat.home].label,
                    format_time(start),
                    format_time(shift.end),
                ),
                sum(len(sailing.calls) - 1 for sailing in shift.sailings),
                round(sum(map(seconds_at_sea, shift.sailings)) / HOUR, 1),
                *(round(peak), round(shift.cost)),
            )
        )
    columns = ("Vessel", "Home port", "From", "Until", "Crossings", "Hours at sea", "Highest load", "Cost")
    busy = {shift.vessel for shift in best.shifts}
    idle = [boat.vessel.label for key, boat in case.waters.boats.items() if key not in busy]
    return Table("Shifts", columns, tuple(rows), f"Not needed: {', '.join(idle)}." if idle else "")


def _exhibits(standings: Standings, best: Score, figures: dict[str, Any]) -> Iterator[Exhibit]:
    case, start = standings.case, standings.start
    columns = {"Current": _figures(case, start)} if start else {}
    columns |= {"New": figures} if best is not start else {}
    rows = tuple(
        (label, *[_rounded(column[key]) for column in columns.values()]) for key, label in _FIGURES.items()
    )
    yield Table("Costs and service", ("Figure", *columns), rows)
    ports = case.waters.ports
    if left := _uncarried(case, best):
        yield Table(
            "Demand that is not carried",
            ("From", "To", "Time", "Passengers"),
            tuple(
                (
                    ports[party.origin].label,
                    ports[party.destination].label,
                    format_time(party.time),
                    round(volume, 2),
                )
                for party, volume in left
            ),
            "No boat has room or time for them, or carrying them would cost more than the penalty.",
            printed=len(left) <= _LONGEST_PRINTED,
        )
    yield _shift_table(case, best)
    if len(faults := standings.start_faults) > 1:
        title, lines = "Rules that the current timetable breaks", tuple((fault,) for fault in faults)
        yield Table(title, ("Fault",), lines, printed=len(faults) <= _LONGEST_PRINTED)
    carried: dict[tuple[str, str], float] = defaultdict(float)
    for hop, aboard in zip(best.hops, best.loading.aboard, strict=True):
        carried[min(hop.origin, hop.destination), max(hop.origin, hop.destination)] += aboard
    if carried and all(ports[port].lat is not None for pair in carried for port in pair):
        links = tuple(MapLink(*pair, round(volume, 1)) for pair, volume in carried.items())
        yield Map("Passengers on each leg", links, note="Both directions, over the whole day.")


def _nothing(standings: Standings, metrics: dict[str, Any]) -> Result:
    if standings.bound == math.inf:
        text = "There are too few berths for the vessels to wait between their pinned sailings. Unpin some."
        return Result(status="infeasible", metrics=metrics, summary=(text,))
    text = (
        "No timetable was found in the time. Allow longer: the first run spends some seconds getting ready."
    )
    return Result(status="no-solution", metrics=metrics, summary=(text,))


def _queueing(case: Case, best: Score, carried: float) -> Iterator[str]:
    """Why the window's own figures show fewer carried, where they do."""
    if best.loading.exact and (fewer := carried - load_passengers(case.project, best.sailings).carried) >= 1:
        yield (
            f"The window's figures show {counted(round(fewer), 'passenger')} fewer. There everyone boards in "
            "the order in which they come; here the room on full boats is shared out for the good of all."
        )


def describe(standings: Standings, *, final: bool = False) -> Result:
    case, best, start = standings.case, standings.best, standings.start
    metrics: dict[str, Any] = {
        "start_objective": start.objective if start else None,
        "start_faults": standings.start_faults,
    }
    if best is None:
        return _nothing(standings, metrics)
    figures, left = _figures(case, best), _uncarried(case, best)
    metrics |= figures | {
        "exact_score": best.loading.exact,
        "uncarried_demand": [
            {
                "origin": party.origin,
                "destination": party.destination,
                "time": format_time(party.time),
                "volume": volume,
            }
            for party, volume in left
        ],
    }
    service = "Every passenger is carried."
    if left:
        service = f"Not carried: {counted(figures['uncarried'], 'passenger')}, listed by ports and time."
    headline, *faults = _comparison(standings, best, figures)
    sailings, lines = with_lines(case, best.sailings)
    busy = {shift.vessel for shift in best.shifts}
    vessels = [vessel for vessel in housed(case) if vessel.id in busy]
    bound = standings.shown_bound
    return Result(
        status="optimal" if bound == best.objective and best.loading.exact else "feasible",
        objective=best.objective,
        bound=None if bound is None else min(bound, best.objective),
        metrics=metrics,
        summary=(
            headline,
            service,
            *(_queueing(case, best, figures["carried"]) if final else ()),
            *_proof(standings),
            *faults,
            *concessions(case),
            *_assumptions(case, best),
        ),
        exhibits=tuple(_exhibits(standings, best, figures)),
        proposals=(
            replan_day(
                case.project,
                case.day,
                "Planned day",
                sailings,
                lines=lines,
                vessels=vessels,
                colour_by="vessel",
            ),
        ),
    )
