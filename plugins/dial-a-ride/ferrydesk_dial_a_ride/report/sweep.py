"""The report on cases that are compared with each other."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from ferrydesk.api import Cell, Chart, Exhibit, HeatMap, Result, Series, Table, counted
from ferrydesk_dial_a_ride.intervals import Estimate
from ferrydesk_dial_a_ride.report import words
from ferrydesk_dial_a_ride.report.words import HEADINGS, MARGIN, cells, number
from ferrydesk_dial_a_ride.runner import Played
from ferrydesk_dial_a_ride.scene import Scene
from ferrydesk_dial_a_ride.sweep import Point, Sweep, recommend

_CHARTS = {"met_percent": ("Requests met", "%"), "excess_minutes": ("Excess time", "Minutes a passenger")}
_BESIDE = ("timetable_percent", "on_demand_percent", "wait_minutes")
_MOST_CHOICES = 32
_MOST_SENTENCES = 6


@dataclass(frozen=True, eq=False)
class _Row:
    point: Point
    played: Played

    def estimate(self, figure: str) -> Estimate:
        return self.played.tally.overall.estimate(figure)

    @property
    def met(self) -> float:
        return number(self.estimate("met_percent").mean, 6) or 0.0

    @property
    def excess(self) -> float:
        excess = number(self.estimate("excess_minutes").mean, 6)
        return math.inf if excess is None else excess

    @property
    def label(self) -> str:
        return ", ".join(filter(None, (self.point.group, self.point.label)))

    @property
    def metrics(self) -> dict[str, Any]:
        return words.metrics(self.played) | {"timetable_boats": self.point.timetable_boats}


Groups = Mapping[str, Sequence[_Row]]


def _best(rows: Sequence[_Row], sweep: Sweep, tolerance: float) -> _Row:
    cost = [row.point.x if sweep.fewest else row.excess for row in rows]
    return rows[recommend([row.met for row in rows], cost, tolerance)]


def _line(
    name: str, x: Sequence[float], rows: Sequence[_Row], figure: str, offered: Sequence[_Row]
) -> Series:
    choices = [offered.index(row) if row in offered else None for row in rows]
    return words.series(name, x, [row.estimate(figure) for row in rows], choices)


def _charts(sweep: Sweep, groups: Groups, offered: Sequence[_Row]) -> Iterator[Chart]:
    for figure, (title, unit) in _CHARTS.items():
        lines = {(name or title, figure): rows for name, rows in groups.items()}
        if "" in groups:
            parts = _BESIDE[:2] if figure == "met_percent" else _BESIDE[2:]
            lines |= {(HEADINGS[part].split(",")[0], part): groups[""] for part in parts}
        series = (
            _line(name, [row.point.x for row in rows], rows, shown, offered)
            for (name, shown), rows in lines.items()
        )
        yield Chart(title, tuple(series), x_label=sweep.x_label, y_label=unit)


def _fleet_charts(groups: Groups, best: Sequence[_Row], offered: Sequence[_Row]) -> Iterator[Exhibit]:
    sizes = [row.point.case.boats + (row.point.timetable_boats or 0) for row in best]
    picks = {
        "Recommended split": best,
        "Split that meets most": [max(rows, key=lambda row: row.met) for rows in groups.values()],
        "Quickest split": [min(rows, key=lambda row: row.excess) for rows in groups.values()],
    }
    for figure, (title, unit) in _CHARTS.items():
        series = tuple(_line(name, sizes, rows, figure, offered) for name, rows in picks.items())
        yield Chart(f"{title} by fleet size", series, x_label="Boats in all", y_label=unit)
    shares = (
        Series("On the timetable", tuple(float(row.point.timetable_boats or 0) for row in best)),
        Series("On demand", tuple(float(row.point.case.boats) for row in best)),
    )
    categories = tuple(map(str, sizes))
    yield Chart("Recommended split", shares, "bar", "Boats in all", "Boats", categories)
    counts = range(max(sizes) + 1)
    met = [{row.point.case.boats: number(row.met) for row in rows} for rows in groups.values()]
    values = tuple(tuple(by_boats.get(count) for count in counts) for by_boats in met)
    note = "The fleet is on the left, and the number of on-demand boats above."
    yield HeatMap("Requests met in every split, %", tuple(groups), tuple(map(str, counts)), values, note)


def _table(title: str, sweep: Sweep, rows: Sequence[_Row], marked: Sequence[_Row]) -> Table:
    grouped, split = bool(rows[0].point.group), rows[0].point.timetable_boats is not None
    split = split and sweep.x_label == "On-demand boats"
    columns = [sweep.group_label] * grouped + ["Timetable boats"] * split + [sweep.x_label]
    columns += [heading for figure in _CHARTS for heading in (HEADINGS[figure], MARGIN)]
    columns += [HEADINGS[figure] for figure in _BESIDE]
    table, shades = [], []
    for row in rows:
        point = row.point
        line: list[Cell] = [*[point.group] * grouped, *[point.timetable_boats] * split]
        line.append(number(point.x, 2) if point.x % 1 else int(point.x))
        line += [cell for figure in _CHARTS for cell in cells(row.estimate(figure))]
        line += [number(row.estimate(figure).mean) for figure in _BESIDE]
        table.append(tuple(line))
        shades.append((0 if row in marked else None,) * len(line))
    note = f"{'Recommended rows are tinted. ' if marked else ''}{words.EXCESS_NOTE} {words.MARGIN_NOTE}"
    return Table(title, tuple(columns), tuple(table), note, tuple(shades) if marked else ())


def _advice(sweep: Sweep, groups: Groups, best: Sequence[_Row], tolerance: float) -> Iterator[str]:
    if not sweep.recommends:
        yield from (f"At {row.point.label}, {words.verdict(row.played)}." for row in groups[""])
        return
    step = math.ceil(len(best) / _MOST_SENTENCES)
    for row in best[::-step][::-1]:
        where = f" for {row.point.group}" if row.point.group else ""
        yield f"Recommended{where}: {row.point.label}. Then {words.verdict(row.played)}."
    rule = "the fewest boats that come" if sweep.fewest else "the least excess time among the cases that come"
    points = "1 point" if tolerance == 1 else f"{tolerance:g} points"
    yield f"The rule picks {rule} within {points} of the highest met share."
    if "" in groups:
        most, quickest = max(groups[""], key=lambda row: row.met), min(groups[""], key=lambda row: row.excess)
        if most is not best[0]:
            yield f"The most are met with {most.point.label}: {words.verdict(most.played)}."
        if quickest not in (best[0], most):
            yield f"Journeys are quickest with {quickest.point.label}: {words.verdict(quickest.played)}."


def _gaps(sweep: Sweep, played: int) -> Iterator[str]:
    if missed := len(sweep.points) - played:
        yield f"Time ran out before {missed} of the {len(sweep.points)} cases. The advice leaves them out."
    sentences = {
        "infeasible": "Left out: splits with {} on the timetable, because no such timetable is possible.",
        "no-solution": "Left out: splits with {} on the timetable, because none was found in time.",
        "feasible": "For splits with {} on the timetable, a better timetable may exist than the one found.",
    }
    for status, sentence in sentences.items():
        if sizes := sorted(size for size, found in sweep.networks.items() if found == status):
            run = len(sizes) > 2 and sizes[-1] - sizes[0] == len(sizes) - 1
            yield sentence.format(f"{sizes[0]} to {sizes[-1]}" if run else ", ".join(map(str, sizes)))


def sweep_result(scene: Scene, sweep: Sweep, runs: Sequence[Played | None]) -> Result:
    rows = [_Row(point, played) for point, played in zip(sweep.points, runs, strict=True) if played]
    groups: dict[str, list[_Row]] = {}
    for row in rows:
        groups.setdefault(row.point.group, []).append(row)
    tolerance = scene.settings.tolerance
    best = [_best(group, sweep, tolerance) for group in groups.values()] if sweep.recommends else []
    offered = [*best, *(row for row in rows if row not in best and len(rows) <= _MOST_CHOICES)]
    exhibits: list[Exhibit] = [
        *(_fleet_charts(groups, best, offered) if sweep.by_fleet else _charts(sweep, groups, offered))
    ]
    if len(best) > 1:
        exhibits.append(_table("Recommended", sweep, best, ()))
    exhibits.append(_table("All cases", sweep, rows, best))
    metrics = best[0].metrics if len(best) == 1 else {}
    return Result(
        status="done",
        objective=number(best[0].met) if metrics else None,
        metrics=metrics
        | {
            "recommended": [row.metrics for row in best],
            "cases": [row.metrics for row in rows],
            "networks": {str(size): status for size, status in sorted(sweep.networks.items())},
        },
        summary=(
            *_advice(sweep, groups, best, tolerance),
            *_gaps(sweep, len(rows)),
            f"{counted(len(rows), 'case')} in all. Those with the same demand had the very same requests.",
            *words.remarks(scene, rows[0].point.fixed, rows[0].played),
        ),
        exhibits=tuple(exhibits),
        choices=tuple(scene.choice(row.point.fixed, row.played, row.label) for row in offered),
    )
