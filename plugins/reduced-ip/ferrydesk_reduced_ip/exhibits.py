"""The result's tables and map."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from ferrydesk.api import (
    HOUR,
    Cell,
    Exhibit,
    Map,
    MapLink,
    Table,
    format_time,
    seconds_at_sea,
)
from ferrydesk_reduced_ip.case import Case
from ferrydesk_reduced_ip.figures import figures_of, uncarried
from ferrydesk_reduced_ip.scoring import Score
from ferrydesk_reduced_ip.standings import Standings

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


def exhibits(standings: Standings, best: Score, figures: dict[str, Any]) -> Iterator[Exhibit]:
    case, start = standings.case, standings.start
    columns = {"Current": figures_of(case, start)} if start else {}
    columns |= {"New": figures} if best is not start else {}
    rows = tuple(
        (label, *[_rounded(column[key]) for column in columns.values()]) for key, label in _FIGURES.items()
    )
    yield Table("Costs and service", ("Figure", *columns), rows)
    ports = case.waters.ports
    if left := uncarried(case, best):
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
