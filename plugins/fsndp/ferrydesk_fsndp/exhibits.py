"""The tables, maps and charts of a result."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence

import numpy as np

from ferrydesk.api import Cell, Chart, Exhibit, HeatMap, Map, MapLink, Series, Table, format_time
from ferrydesk_fsndp.area import Area
from ferrydesk_fsndp.figures import Figures, utilities
from ferrydesk_fsndp.plan import Outcome, Plan

_FIGURES = {
    "vessels_used": "Vessels used",
    "unique_routes": "Routes",
    "average_frequency": "Departures an hour",
    "average_excess_percent": "Excess time, %",
    "unserved_pairs": "Unserved pairs",
}
_MORE_FIGURES = _FIGURES | {
    "average_calls_per_port": "Calls an hour a port",
    "demand_served_percent": "Served, %",
}
_FIGURES_NOTE = "Departures and excess time are the mean passenger's. Unserved pairs have no through sailing."
_VERDICTS = {
    "optimal": "Proven best",
    "feasible": "Best found",
    "infeasible": "Impossible",
    "no-solution": "None found",
}


def _rounded(value: float | None) -> float | None:
    return None if value is None or math.isnan(value) else round(value, 1) + 0


def _cells(figures: Figures | None, keys: Iterable[str]) -> list[Cell]:
    metrics = figures.metrics() if figures else {}
    return [_rounded(metrics.get(key)) for key in keys]


def _routes_table(area: Area, plan: Plan, title: str) -> Table:
    rows = tuple(
        (
            f"{line.code} {line.name}",
            service.frequency if service.frequency % 1 else int(service.frequency),
            service.vessels,
            round(service.round_trip, 1),
            round(service.wait, 1),
            format_time(area.opens + offset),
            " – ".join(area.ports[visit.port].label for visit in service.visits),
        )
        for line, service, offset in zip(plan.lines, plan.services, plan.offsets, strict=True)
    )
    columns = ("Line", "An hour", "Vessels", "Round trip, min", "Wait, min", "First full trip", "Calls")
    return Table(title, columns, rows, "Vessels wait between round trips at the first port named.")


def _map(area: Area, plan: Plan, title: str) -> Map:
    demand = area.worth.demand
    traffic = dict(
        zip((port.id for port in area.ports), (demand.sum(0) + demand.sum(1)).tolist(), strict=True)
    )
    links = tuple(
        MapLink(area.ports[here].id, area.ports[there].id, service.frequency, f"{line.code} {line.name}")
        for line, service in zip(plan.lines, plan.services, strict=True)
        for here, there in zip(service.route, [*service.route[1:], service.route[0]], strict=True)
    )
    return Map(title, links, traffic, "Wider lines run more often. Larger ports have more demand.")


def _heat_maps(area: Area, figures: Figures, which: str) -> Iterator[HeatMap]:
    order = np.argsort(area.rules.levels, kind="stable")
    names = tuple(area.ports[port].label for port in order)
    frequency = np.where(np.eye(len(order), dtype=bool), np.nan, figures.frequency)
    limit = f"{area.settings.max_excess_percent:g}%"
    for title, values, note in (
        ("Departures an hour", frequency, f"Only journeys with less than {limit} excess time count."),
        ("Excess time in %", figures.excess, "Time aboard beyond the direct crossing. Blank where unserved."),
    ):
        cells = tuple(tuple(map(_rounded, row)) for row in values[np.ix_(order, order)].tolist())
        yield HeatMap(
            f"{title}, {which}", names, names, cells, f"From the row's port to the column's. {note}"
        )


def _unserved_table(area: Area, figures: Figures, current: Figures | None) -> Iterator[Table]:
    pairs = [(i, j) for i, j in np.argwhere(figures.frequency == 0).tolist() if i != j]
    rows = tuple(
        (
            area.ports[i].label,
            area.ports[j].label,
            round(float(figures.demand[i, j]), 1),
            "Only slow sailings" if figures.joined[i, j] else "No through sailing",
            *([round(float(current.frequency[i, j]), 1)] if current else []),
        )
        for i, j in sorted(pairs, key=lambda pair: -figures.demand[pair])
    )
    if rows:
        columns = (
            "From",
            "To",
            "Passengers an hour",
            "Why",
            *(["Departures an hour now"] if current else []),
        )
        note = "To have a pair served, give it a minimum."
        yield Table("Pairs left unserved", columns, rows, note, printed=len(rows) <= 100)


def plan_exhibits(
    area: Area, plan: Plan, current: Figures | None, other: Plan | None = None
) -> Iterator[Exhibit]:
    """`other` is a second network, which differs in whether it calls at every port."""
    where = "fewer ports" if other and other.figures.skipped.any() else "every port"
    shown = {"Routes": plan} | ({f"Routes that call at {where}": other} if other else {})
    yield from (_map(area, own, f"{title}, on the map") for title, own in shown.items())
    yield from (_routes_table(area, own, title) for title, own in shown.items())
    mapped = {"New network": plan.figures} | ({"Current timetable": current} if current else {})
    compared = mapped | ({f"Calling at {where}": other.figures} if other else {})
    rows = tuple((which, *_cells(figures, _MORE_FIGURES)) for which, figures in compared.items())
    note = f"{_FIGURES_NOTE} Served passengers have a through sailing that is quick enough to count."
    yield Table("Level of service", ("Network", *_MORE_FIGURES.values()), rows, note)
    for maps in zip(
        *(_heat_maps(area, figures, which.lower()) for which, figures in mapped.items()), strict=True
    ):
        yield from maps
    yield from _unserved_table(area, plan.figures, current)


def _comparison_table(title: str, heading: str, labels: Sequence[Cell], outcomes: Sequence[Outcome]) -> Table:
    rows = []
    for label, outcome in zip(labels, outcomes, strict=True):
        plan = outcome.plan
        scores = _rounded(plan.score if plan else None), _rounded(outcome.bound)
        rows.append(
            (label, _VERDICTS[outcome.status], *scores, *_cells(plan.figures if plan else None, _FIGURES))
        )
    return Table(
        title, (heading, "Answer", "Score", "At most", *_FIGURES.values()), tuple(rows), _FIGURES_NOTE
    )


def _chart(
    title: str,
    labels: tuple[str, str],
    outcomes: Sequence[Outcome],
    point: Callable[[Outcome, Plan], tuple[float, float]],
) -> Chart:
    """The points are linked to the choices, which are the outcomes that have a plan, in order."""
    found = [point(outcome, outcome.plan) for outcome in outcomes if outcome.plan]
    x, y, choices = zip(*sorted((x, y, choice) for choice, (x, y) in enumerate(found)), strict=True)
    series = Series(labels[1], y, x, choices=choices)
    return Chart(title, (series,), "line", *labels, note="Pick a point to get its timetable.")


def fleet_exhibits(outcomes: Sequence[Outcome]) -> Iterator[Exhibit]:
    if any(outcome.plan for outcome in outcomes):
        yield _chart(
            "Score by fleet size",
            ("Vessels", "Service score"),
            outcomes,
            lambda o, plan: (o.limits.fleet, plan.score),
        )
        yield _chart(
            "Frequency by fleet size",
            ("Vessels", _FIGURES["average_frequency"]),
            outcomes,
            lambda outcome, plan: (outcome.limits.fleet, plan.figures.average_frequency),
        )
    yield _comparison_table("Fleet sizes", "Fleet", [outcome.limits.fleet for outcome in outcomes], outcomes)


def trade_off_exhibits(area: Area, outcomes: Sequence[Outcome]) -> Iterator[Exhibit]:
    if any(outcome.plan for outcome in outcomes):
        yield _chart(
            "Frequency against travel time",
            (_FIGURES["average_frequency"], _FIGURES["average_excess_percent"]),
            outcomes,
            lambda _, plan: (plan.figures.average_frequency, plan.figures.average_excess or 0.0),
        )
        yield _chart(
            "The two parts of the score",
            ("Score for frequency", "Score for travel time"),
            outcomes,
            lambda _, plan: utilities(area, plan.services),
        )
    yield _comparison_table("Weights", "Weight on frequency", [f"{o.weight:.3g}" for o in outcomes], outcomes)
