"""The objective of any timetable, whether or not it keeps to the time steps and the rules."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ferrydesk.api import Sailing, departure_order, seconds_at_sea
from ferrydesk_reduced_ip.case import Case, Hop
from ferrydesk_reduced_ip.duties import done_at
from ferrydesk_reduced_ip.loading import Connections, Loading, load_exactly, load_in_turn


@dataclass(frozen=True)
class Shift:
    vessel: str
    sailings: Sequence[Sailing]
    end: int
    """When the last dwell is over."""
    crews: int
    """Two for a vessel that stays on duty during the crew change."""
    cost: float


@dataclass(frozen=True)
class Score:
    sailings: Sequence[Sailing]
    shifts: Sequence[Shift]
    hops: Sequence[Hop]
    loading: Loading

    @property
    def running_cost(self) -> float:
        return sum(shift.cost for shift in self.shifts)

    @property
    def objective(self) -> float:
        return self.running_cost + self.loading.cost


def _unloaded(case: Case, sailing: Sailing) -> int:
    return sailing.end + case.waters.ports[case.waters.place[sailing.destination]].dwell


def _shifts(case: Case, vessel: str, duty: Sequence[Sailing]) -> Iterator[Shift]:
    """Time on duty is paid in whole steps."""
    settings, waters, boat = case.settings, case.waters, case.waters.boats[vessel]
    parts = [duty] if duty else []
    for count, (before, after) in enumerate(pairwise(duty if settings.changes_crew else ()), 1):
        at_home = waters.place[before.destination] == boat.home == waters.place[after.origin]
        if at_home and _unloaded(case, before) <= settings.change_start <= settings.change_end <= after.start:
            parts = [duty[:count], duty[count:]]
    for part in parts:
        last = max(part, key=lambda sailing: sailing.end)
        end = _unloaded(case, last)
        crews = 1 + (
            settings.changes_crew and part[0].start < settings.change_end and end > settings.change_start
        )
        on_duty = (done_at(waters, last) - case.grid.floor(part[0].start)) * case.grid.step
        cost = crews * boat.shift_cost + boat.cost(on_duty, sum(map(seconds_at_sea, part)))
        yield Shift(vessel, part, end, crews, cost)


def score(case: Case, sailings: Sequence[Sailing], time_limit: float = math.inf) -> Score:
    """Exact, unless boats fill up and the linear program that shares them out needs over `time_limit`."""
    sailings = sorted(sailings, key=departure_order)
    shifts = [
        shift
        for vessel in case.waters.boats
        for shift in _shifts(case, vessel, [sailing for sailing in sailings if sailing.vessel == vessel])
    ]
    links = Connections(case, case.hops(sailings))
    loading = load_in_turn(links)
    if not loading.exact and time_limit > 0:
        loading = load_exactly(links, time_limit) or loading
    return Score(sailings, shifts, links.hops, loading)
