"""The report on what each option gains."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from ferrydesk.api import Cell, Result, Table
from ferrydesk_dial_a_ride.intervals import Estimate
from ferrydesk_dial_a_ride.report import words
from ferrydesk_dial_a_ride.report.words import HEADINGS, MARGIN, cells, number
from ferrydesk_dial_a_ride.runner import Played
from ferrydesk_dial_a_ride.scene import Scene

_FIGURES = ("met_percent", "wait_minutes", "excess_minutes")


class Option(NamedTuple):
    key: str
    label: str
    played: Played | None


def _change(gain: Estimate, unit: str, figure: str) -> str:
    mean = number(gain.mean)
    if not mean or abs(gain.mean) <= gain.margin:
        return f"no clear change in {figure}"
    amount = words.spoken(Estimate(abs(gain.mean), gain.margin), unit)
    return f"{amount} {'more' if mean > 0 else 'less'} {figure}"


def options_result(scene: Scene, options: Sequence[Option]) -> Result:
    """The first option is none at all, which the others are compared with."""
    base = options[0].played
    assert base is not None
    boats = f"{words.counted(base.case.boats, 'boat')} on demand"
    summary = [f"With {boats} and no option, {words.verdict(base)}."]
    rows: list[tuple[Cell, ...]] = []
    listed: dict[str, Any] = {}
    choices = []
    for key, label, played in options:
        if played is None:
            summary.append(f"{label}: there was no time left to try this.")
            continue
        overall, row = played.tally.overall, list[Cell]([label])
        gains = {figure: overall.gain(figure, base.tally.overall) for figure in _FIGURES}
        for figure, gain in gains.items():
            row += [number(overall.estimate(figure).mean), *((None, None) if played is base else cells(gain))]
        rows.append(tuple(row))
        listed[key] = words.metrics(played) | {
            "change": {figure: number(gain.mean, 3) for figure, gain in gains.items()},
            "change_margins": {figure: number(gain.margin, 3) for figure, gain in gains.items()},
        }
        choices.append(scene.choice(scene.present, played, label.lower()))
        if played is not base:
            met = _change(gains["met_percent"], " points", "met demand")
            summary.append(f"{label}: {met}, and {_change(gains['excess_minutes'], ' min', 'excess time')}.")
    if scene.waters.xy is None:
        summary.append("Turning from true coordinates was not tried, because some ports have none.")
    table = Table(
        "What each option gains",
        ("Option", *(heading for figure in _FIGURES for heading in (HEADINGS[figure], "Change", MARGIN))),
        tuple(rows),
        f"All are played on the same requests. {words.MARGIN_NOTE}",
    )
    return Result(
        status="done",
        objective=number(base.tally.overall.estimate("met_percent").mean),
        metrics=words.metrics(base) | {"options": listed},
        summary=(*summary, *words.remarks(scene, scene.present, base)),
        exhibits=(table,),
        choices=tuple(choices),
    )
