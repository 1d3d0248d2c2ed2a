"""The report on one case."""

from collections.abc import Iterator, Sequence

import numpy as np

from ferrydesk.api import (
    HOUR,
    Cell,
    Chart,
    Exhibit,
    HeatMap,
    Map,
    MapLink,
    Result,
    Table,
    counted,
    format_time,
)
from ferrydesk_dial_a_ride.engine.layout import Floats
from ferrydesk_dial_a_ride.intervals import Estimate
from ferrydesk_dial_a_ride.report import words
from ferrydesk_dial_a_ride.report.logs import logs
from ferrydesk_dial_a_ride.report.words import HEADINGS, MARGIN, MARGIN_NOTE, cells, number, spoken
from ferrydesk_dial_a_ride.runner import Played
from ferrydesk_dial_a_ride.scene import Scene
from ferrydesk_dial_a_ride.tally import SERVICES, Sums
from ferrydesk_dial_a_ride.waters import Waters

_SHARES = ("timetable_percent", "on_demand_percent", "refused_percent")
_TIMES = ("wait_minutes", "excess_minutes")
_SERVICE_NAMES = ("Timetable", "On demand")
_MOST_PRINTED_ROWS = 120
_MOST_HEAT_MAP_PORTS = 40


def _columns(figures: Sequence[str]) -> list[str]:
    return [heading for figure in figures for heading in (HEADINGS[figure], MARGIN)]


def _rows(sums: Sums, figures: Sequence[str], wanted: Sequence[int]) -> Iterator[list[Cell]]:
    estimates = [sums.estimate(figure) for figure in figures]
    for at in wanted:
        yield [cell for estimate in estimates for cell in cells(estimate, at)]


def _request_table(
    title: str, headings: Sequence[str], labels: dict[int, tuple[str, ...]], sums: Sums
) -> Table:
    figures, requests = ("met_percent", *_SHARES[:2], *_TIMES), sums.total("requests")
    rows = zip(labels.items(), _rows(sums, figures, list(labels)), strict=True)
    return Table(
        title,
        (*headings, "Requests", *_columns(figures)),
        tuple((*label, int(requests[at]), *row) for (at, label), row in rows),
        note=f"Requests are counted over all runs. Those not met were refused. {MARGIN_NOTE}",
        printed=len(labels) <= _MOST_PRINTED_ROWS,
    )


def _hour_chart(title: str, sums: Sums, hours: Sequence[int], figures: Sequence[str], unit: str) -> Chart:
    lines = []
    for figure in figures:
        mean, margin = sums.estimate(figure)
        estimates = [Estimate(mean[hour], margin[hour]) for hour in hours]
        lines.append(words.series(HEADINGS[figure].split(",")[0], hours, estimates))
    return Chart(title, tuple(lines), x_label="Hour of the day", y_label=unit)


def _by_hour(sums: Sums) -> Iterator[Exhibit]:
    hours = np.flatnonzero(sums.total("requests")).tolist()
    yield _hour_chart("Requests by hour", sums, hours, _SHARES, "Share of requests, %")
    yield _hour_chart("Waiting and excess time by hour", sums, hours, _TIMES, "Minutes a passenger")
    yield _request_table("By hour", ["Hour"], {hour: (format_time(hour * HOUR),) for hour in hours}, sums)
    running = [service for service in SERVICES if sums.total(f"{service}_time").any()]
    if running:
        figures = [f"{service}_{figure}" for service in running for figure in ("load", "empty_percent")]
        hours = np.flatnonzero(sum(sums.total(f"{service}_time") for service in running)).tolist()
        rows = zip(hours, _rows(sums, figures, hours), strict=True)
        yield Table(
            "Loads by hour",
            ("Hour", *_columns(figures)),
            tuple((format_time(hour * HOUR), *row) for hour, row in rows),
            note="Loads are means over time. An on-demand boat that waits for a request counts as empty.",
        )


def _by_pair(sums: Sums, pairs: Sequence[int], names: Sequence[str]) -> Iterator[Exhibit]:
    ends = [divmod(pair, len(names)) for pair in pairs]
    used = sorted({port for pair in ends for port in pair})
    if len(used) <= _MOST_HEAT_MAP_PORTS:
        met = dict(zip(ends, map(number, sums.estimate("met_percent").mean), strict=True))
        labels = tuple(names[port] for port in used)
        values = tuple(tuple(met.get((origin, destination)) for destination in used) for origin in used)
        yield HeatMap(
            "Requests met, %", labels, labels, values, "From the port on the left to the one above."
        )
    asked = np.flatnonzero(sums.total("requests")).tolist()
    rows: dict[int, tuple[str, ...]] = {at: (names[ends[at][0]], names[ends[at][1]]) for at in asked}
    yield _request_table("By pair of ports", ["From", "To"], rows, sums)


def _by_crossing(counts: Floats, waters: Waters) -> Iterator[Exhibit]:
    rows: list[tuple[Cell, ...]] = []
    for name, (made, empty, passengers) in zip(_SERVICE_NAMES, counts, strict=True):
        links = []
        for pair in zip(*np.nonzero(made), strict=True):
            load, share = number(passengers[pair] / made[pair]), number(100 * empty[pair] / made[pair])
            rows.append((name, waters.names[pair[0]], waters.names[pair[1]], int(made[pair]), load, share))
            if passengers[pair]:
                links.append(
                    MapLink(waters.ports[pair[0]].id, waters.ports[pair[1]].id, float(passengers[pair]))
                )
        if links and waters.xy is not None:
            yield Map(f"{name}: passengers", tuple(links))
    if rows:
        yield Table(
            "Loads by crossing",
            ("Service", "From", "To", "Crossings", "Mean aboard", "Made empty, %"),
            tuple(rows),
            note="Crossings are counted over all runs.",
            printed=len(rows) <= _MOST_PRINTED_ROWS,
        )


def _summary(played: Played, boats: str) -> Iterator[str]:
    overall = played.tally.overall
    shares = [f"{overall.estimate(figure).mean:.1f}%" for figure in _SHARES]
    yield f"With {boats}, {words.verdict(played)}."
    yield "The timetable takes {} of the requests, on-demand boats take {}, and {} are refused.".format(
        *shares
    )
    if overall.total("carried"):
        yield f"Passengers wait {spoken(overall.estimate('wait_minutes'), ' min')} on average."
    for service, name in zip(SERVICES, ("A timetable boat", "An on-demand boat"), strict=True):
        if overall.total(f"{service}_time"):
            load, empty = (
                overall.estimate(f"{service}_{figure}").mean for figure in ("load", "empty_percent")
            )
            yield f"{name} has {load:.1f} aboard on average, and is empty {empty:.0f}% of the time."


def single_result(scene: Scene, played: Played) -> Result:
    tally, waters, metrics = played.tally, scene.waters, words.metrics(played)
    if not metrics["requests"]:
        summary = ("Not one request came up. Simulate more hours, or more requests an hour.",)
        return Result(status="done", metrics=metrics, summary=summary)
    assert tally.by_pair is not None and tally.by_crossing is not None
    figures = [(heading, *cells(tally.overall.estimate(figure))) for figure, heading in HEADINGS.items()]
    known = tuple(row for row in figures if row[1] is not None)
    boats = f"{counted(played.case.boats, 'boat')} on demand"
    return Result(
        status="done",
        objective=number(metrics["met_percent"]),
        metrics=metrics,
        summary=(*_summary(played, boats), *words.remarks(scene, scene.present, played)),
        exhibits=(
            Table("Overall", ("Figure", "Value", MARGIN), known, f"{words.EXCESS_NOTE} {MARGIN_NOTE}"),
            *_by_hour(tally.by_hour),
            *_by_pair(tally.by_pair, played.case.stream.frame.pairs.tolist(), waters.names),
            *_by_crossing(tally.by_crossing, waters),
            *logs(scene, played),
        ),
        choices=(scene.choice(scene.present, played, boats),),
    )
