"""Figures as numbers for scripts, cells, sentences and lines of a chart."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from ferrydesk.api import HOUR, Series, counted, format_day, format_time
from ferrydesk_dial_a_ride.engine.layout import FAR
from ferrydesk_dial_a_ride.intervals import Estimate
from ferrydesk_dial_a_ride.runner import Played
from ferrydesk_dial_a_ride.scene import Fixed, Scene
from ferrydesk_dial_a_ride.tally import RATIOS

HEADINGS = {
    "met_percent": "Met, %",
    "timetable_percent": "By timetable, %",
    "on_demand_percent": "On demand, %",
    "refused_percent": "Refused, %",
    "passengers_met_percent": "Passengers carried, %",
    "wait_minutes": "Wait, min",
    "excess_minutes": "Excess, min",
    "timetable_load": "Aboard a timetable boat",
    "on_demand_load": "Aboard an on-demand boat",
    "timetable_empty_percent": "Timetable boats empty, %",
    "on_demand_empty_percent": "On-demand boats empty, %",
}
MARGIN = "±"
MARGIN_NOTE = "Each ± gives the 95% confidence interval of the figure on its left."
EXCESS_NOTE = "Excess is the wait and the ride less the direct sailing time, for the passengers carried."


def number(value: Any, digits: int = 1) -> float | None:
    return round(float(value), digits) + 0.0 if math.isfinite(value) else None


def cells(estimate: Estimate, at: int | tuple[()] = ()) -> tuple[float | None, float | None]:
    return number(np.asarray(estimate.mean)[at]), number(np.asarray(estimate.margin)[at])


def spoken(estimate: Estimate, unit: str) -> str:
    """Such as 12.3 ± 0.2 min."""
    mean, margin = cells(estimate)
    return f"{mean or 0:.1f}{f' ± {margin:.1f}' if margin else ''}{unit}"


def verdict(played: Played) -> str:
    overall = played.tally.overall
    met = f"{spoken(overall.estimate('met_percent'), '%')} of requests are met"
    if not overall.total("carried"):
        return met
    return f"{met}, with {spoken(overall.estimate('excess_minutes'), ' min')} of excess time a passenger"


def metrics(played: Played) -> dict[str, Any]:
    overall, case = played.tally.overall, played.case
    estimates = {figure: overall.estimate(figure) for figure in RATIOS}
    return {
        **{figure: number(estimate.mean, 3) for figure, estimate in estimates.items()},
        "margins": {figure: number(estimate.margin, 3) for figure, estimate in estimates.items()},
        "requests": int(overall.total("requests")),
        "passengers": int(overall.total("passengers")),
        "on_demand": case.boats,
        "requests_per_hour": number(case.stream.frame.requests_per_hour, 3),
        "threshold": case.settings.threshold,
        "replications": played.runs,
        "hours": number((played.closes - case.stream.frame.opens) / HOUR, 3),
    }


def series(
    name: str, x: Sequence[float], estimates: Sequence[Estimate], choices: Sequence[int | None] = ()
) -> Series:
    """Points without a value are left out."""
    kept = [k for k, estimate in enumerate(estimates) if math.isfinite(estimate.mean)]
    y = np.array([estimates[k].mean for k in kept])
    margin = np.nan_to_num([estimates[k].margin for k in kept])
    return Series(
        name,
        tuple(y.tolist()),
        tuple(float(x[k]) for k in kept),
        low=tuple((y - margin).tolist()) if margin.any() else (),
        high=tuple((y + margin).tolist()) if margin.any() else (),
        choices=tuple(choices[k] for k in kept) if choices else (),
    )


def _basis(scene: Scene, played: Played) -> str:
    frame, samples = played.case.stream.frame, len(played.tally.overall.of["requests"])
    if scene.settings.requests_file:
        basis = f"{counted(played.runs, 'day')} of recorded requests"
    elif frame.steady:
        hours = round((played.closes - frame.opens) / HOUR, 1)
        basis = f"{counted(played.runs, 'run')} of {hours:,g} h with steady demand"
    else:
        basis = counted(played.runs, "simulated service day")
    if samples < 2:
        return f"The figures rest on {basis}, which is too little for confidence intervals."
    over = "these" if played.runs > 1 else f"{samples} stretches of it"
    return f"The figures rest on {basis}, with 95% confidence intervals over {over}."


def remarks(scene: Scene, fixed: Fixed, played: Played) -> Iterator[str]:
    """What the figures rest on, and what had to be assumed."""
    waters, settings = scene.waters, scene.settings
    if not played.complete:
        yield "The run ended early, so it covers less than was asked for."
    yield _basis(scene, played)
    if not settings.splits and settings.use_timetable and not fixed.sailings:
        yield f"The timetable has no sailings on {format_day(scene.day)}."
    if not settings.splits and fixed.schedule.hour is not None:
        hour = fixed.schedule.hour
        yield f"The sailings that start in the hour from {format_time(hour)} repeat every hour."
    if fixed.schedule.unlimited:
        yield "Sailings whose vessel has no capacity entered are taken to have room for everyone."
    yield f"Every on-demand boat is taken to have {counted(waters.capacity, 'place')}."
    if waters.straight:
        yield (
            f"Where no legs or sailings connect two ports, on-demand boats sail a straight line at "
            f"{waters.speed_kmh:g} km/h. Enter legs for truer times."
        )
    if cut_off := int((waters.sailing.ravel()[played.case.stream.frame.pairs] >= FAR).sum()):
        yield (
            f"Requests for {counted(cut_off, 'pair')} of ports are all refused, because no sailing time is "
            "known. Enter legs or the ports' coordinates."
        )
    if waters.level is None and settings.redirection == "levels":
        yield "Boats do not turn under way, because the ports have neither levels nor coordinates."
