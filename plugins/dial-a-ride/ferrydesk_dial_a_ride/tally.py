"""What runs add up to. Sums are kept by sample, so that every figure can have an interval.

A sample is one replication. A lone steady run is cut into up to ten stretches instead.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from ferrydesk.api import HOUR, MINUTE
from ferrydesk_dial_a_ride.engine.layout import ON_DEMAND, REFUSED, TIMETABLE, Floats, Ints
from ferrydesk_dial_a_ride.intervals import Estimate, difference, ratio
from ferrydesk_dial_a_ride.simulation import Case, Outcome

SERVICES = ("timetable", "on_demand")
_STRETCHES = 10
_LEAST_STRETCH_HOURS = 4

RATIOS = {
    "met_percent": ("met", "requests", 100),
    "timetable_percent": ("timetable", "requests", 100),
    "on_demand_percent": ("on_demand", "requests", 100),
    "refused_percent": ("refused", "requests", 100),
    "passengers_met_percent": ("carried", "passengers", 100),
    "wait_minutes": ("wait", "carried", 1 / MINUTE),
    "excess_minutes": ("excess", "carried", 1 / MINUTE),
    "timetable_load": ("timetable_aboard", "timetable_time", 1),
    "on_demand_load": ("on_demand_aboard", "on_demand_time", 1),
    "timetable_empty_percent": ("timetable_empty", "timetable_time", 100),
    "on_demand_empty_percent": ("on_demand_empty", "on_demand_time", 100),
}
"""Each figure as one sum over another, and its scale."""


@dataclass(frozen=True)
class Sums:
    """Named sums, by sample and perhaps by hour or by pair."""

    of: Mapping[str, Floats]

    def _terms(self, figure: str) -> tuple[Floats, Floats]:
        top, bottom, scale = RATIOS[figure]
        return self.of[top] * scale, self.of[bottom]

    def estimate(self, figure: str) -> Estimate:
        return ratio(*self._terms(figure))

    def gain(self, figure: str, over: "Sums") -> Estimate:
        return difference(self._terms(figure), over._terms(figure))

    def total(self, name: str) -> Floats:
        return self.of[name].sum(axis=0)


class Crossings(NamedTuple):
    """What the boats of one service did. A stay in port counts with the crossing before it."""

    origin: Ints
    destination: Ints
    start: Ints
    end: Ints
    aboard: Ints


@dataclass(frozen=True)
class Tally:
    overall: Sums
    by_hour: Sums
    """From hour 0 of the service day. A steady run is folded onto one day's clock."""
    by_pair: Sums | None
    """In the order of `Frame.pairs`."""
    by_crossing: Floats | None
    """The number made, the number made empty and their passengers, by service, origin and destination."""


def _timetable_crossings(case: Case, outcome: Outcome) -> Crossings:
    column, period, frame = case.schedule.column, case.schedule.connections.period, case.stream.frame
    cycles = np.arange(len(outcome.booked))[:, None]
    start = (cycles * period + column("departs") % period).ravel()
    origin, destination, lasts = (
        np.tile(values, len(cycles))
        for values in (column("origin"), column("destination"), column("until") - column("departs"))
    )
    crossings = Crossings(origin, destination, start, start + lasts, outcome.booked.ravel())
    within = (frame.opens <= start) & (start < outcome.closes) if frame.steady else slice(None)
    return Crossings(*(values[within] for values in crossings))


def _seconds_by_hour(start: Ints, end: Ints, weight: Ints | Floats, hours: int) -> Floats:
    """The weighted time that these spells spend in each hour."""

    def since(times: Ints) -> Floats:
        hour = np.minimum(times // HOUR, hours)
        begun = np.bincount(hour, weight, hours + 1)
        partly = np.bincount(hour, weight * (HOUR - times % HOUR), hours + 1)
        return (partly + (begun.cumsum() - begun) * HOUR)[:hours]

    return since(start) - since(end)


def _boat_sums(case: Case, outcome: Outcome, services: Sequence[Crossings], hours: int) -> dict[str, Floats]:
    frame, sums = case.stream.frame, {}
    ends = outcome.closes if frame.steady else int(outcome.calls.departure.max(initial=outcome.closes))
    for name, crossings in zip(SERVICES, services, strict=True):
        start, end = crossings.start, crossings.end
        if frame.steady:
            start, end = np.minimum(start, ends), np.minimum(end, ends)
        if name == "timetable":
            time = _seconds_by_hour(start, end, np.ones(len(start)), hours)
        else:
            time = _seconds_by_hour(np.array([frame.opens]), np.array([ends]), np.array([case.boats]), hours)
        sums[f"{name}_time"] = time
        sums[f"{name}_aboard"] = _seconds_by_hour(start, end, crossings.aboard, hours)
        sums[f"{name}_empty"] = time - _seconds_by_hour(start, end, np.sign(crossings.aboard), hours)
    return sums


def _request_values(case: Case, outcome: Outcome) -> dict[str, Ints]:
    requests, answers = outcome.requests, outcome.answers
    met = np.sign(answers.service - REFUSED)
    carried, direct = requests.size * met, case.waters.sailing[requests.origin, requests.destination]
    return {
        "requests": np.ones_like(met),
        "met": met,
        "refused": 1 - met,
        "timetable": answers.service == TIMETABLE,
        "on_demand": answers.service == ON_DEMAND,
        "passengers": requests.size,
        "carried": carried,
        "wait": carried * (answers.pickup - requests.time),
        "excess": carried * (answers.delivery - requests.time - direct),
    }


def _add_up(bins: Ints, values: Ints | Floats, size: int) -> Floats:
    return np.bincount(bins, values, size).astype(float)


def _grouped(values: Mapping[str, Ints | Floats], rows: Ints, columns: Ints, shape: tuple[int, int]) -> Sums:
    cells, size = rows * shape[1] + columns, shape[0] * shape[1]
    return Sums({name: _add_up(cells, value, size).reshape(shape) for name, value in values.items()})


def _count_crossings(crossings: Crossings, ports: int) -> Floats:
    pair, moved = crossings.origin * ports + crossings.destination, crossings.origin != crossings.destination
    weights = moved, moved & (crossings.aboard == 0), moved * crossings.aboard
    return np.array([np.bincount(pair, weight, ports**2).reshape(ports, ports) for weight in weights])


def tally(case: Case, outcome: Outcome, detail: bool) -> Tally:
    """Pairs and crossings are counted only with `detail`."""
    frame, requests, calls, ports = case.stream.frame, outcome.requests, outcome.calls, len(case.waters.ports)
    services = (
        _timetable_crossings(case, outcome),
        Crossings(calls.origin, calls.port, calls.left, calls.departure, calls.aboard),
    )
    hours = max(frame.closes, *(int(service.end.max(initial=0)) for service in services)) // HOUR + 1
    first, played = frame.opens // HOUR, max(1, -((frame.opens - outcome.closes) // HOUR))
    lone = frame.steady and frame.runs == 1
    samples = max(1, min(_STRETCHES, played // _LEAST_STRETCH_HOURS)) if lone else 1
    sample = ((np.arange(hours) - first) * samples // played).clip(0, samples - 1)
    values, hour = _request_values(case, outcome), requests.time // HOUR
    hourly = {name: _add_up(hour, value, hours) for name, value in values.items()}
    clock = 24 if frame.steady else hours
    hourly |= _boat_sums(case, outcome, services, hours)
    by_hour = _grouped(hourly, sample, np.arange(hours) % clock, (samples, clock))
    overall = Sums({name: sums.sum(axis=1) for name, sums in by_hour.of.items()})
    if not detail:
        return Tally(overall, by_hour, None, None)
    pair = np.searchsorted(frame.pairs, requests.origin * ports + requests.destination)
    by_pair = _grouped(values, sample[hour], pair, (samples, len(frame.pairs)))
    by_crossing = np.array([_count_crossings(service, ports) for service in services])
    return Tally(overall, by_hour, by_pair, by_crossing)


def _join(parts: Sequence[Sums]) -> Sums:
    """Days may end at different hours, so the shorter ones are filled up with zeros."""

    def stack(name: str) -> Floats:
        arrays = [part.of[name] for part in parts]
        if arrays[0].ndim > 1:
            width = max(array.shape[1] for array in arrays)
            arrays = [np.pad(array, ((0, 0), (0, width - array.shape[1]))) for array in arrays]
        return np.concatenate(arrays)

    return Sums({name: stack(name) for name in parts[0].of})


def combine(tallies: Sequence[Tally]) -> Tally:
    pairs = [part.by_pair for part in tallies if part.by_pair]
    crossings = [part.by_crossing for part in tallies if part.by_crossing is not None]
    return Tally(
        _join([part.overall for part in tallies]),
        _join([part.by_hour for part in tallies]),
        _join(pairs) if pairs else None,
        np.sum(crossings, axis=0) if crossings else None,
    )
