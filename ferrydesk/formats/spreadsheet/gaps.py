"""What a sheet leaves unsaid: where a departure goes, when it arrives, and which rows are one sailing."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import groupby, pairwise

from ferrydesk.formats.lookup import loose
from ferrydesk.formats.report import Report, quoted
from ferrydesk.formats.spreadsheet.layout import Layout
from ferrydesk.formats.spreadsheet.marks import split_remark
from ferrydesk.formats.spreadsheet.runs import Run, Visit
from ferrydesk.model.times import DAY, HOUR, MINUTE, format_duration, format_time
from ferrydesk.model.words import listed

_LONGEST_STAY = 20 * MINUTE
_NIGHT_ENDS = 4 * HOUR


def _leaves(run: Run) -> int:
    return run.visits[0].departure or 0


def _series(runs: Sequence[Run]) -> Iterable[list[Run]]:
    """The stretches of the sheet that leave one port on the same days."""
    return (list(found) for _, found in groupby(runs, lambda run: (loose(run.visits[0].port), run.when)))


def check_order(runs: Sequence[Run], report: Report) -> None:
    """Times after midnight that end an evening belong to it; a time out of order by half a day is queried."""
    for series in _series(runs):
        night: list[Run] = []
        while len(series) > 1 and _leaves(series[-1]) < _NIGHT_ENDS:
            night.insert(0, series.pop())
        for run in night if _leaves(series[-1]) >= 18 * HOUR else ():
            report.warn(
                f"{format_time(_leaves(run))} was taken as the night after its day.", run.file, run.row
            )
            for visit in run.visits:
                visit.arrival, visit.departure = (
                    t if t is None else t + DAY for t in (visit.arrival, visit.departure)
                )
        times = [_leaves(run) for run in (*series, *night)]
        for run, before, time, after in zip(
            (*series, *night)[1:], times, times[1:], [*times[2:], DAY], strict=False
        ):
            for meant in (time - DAY // 2, time + DAY // 2):
                slipped = time > after or (time < before and 11 * HOUR <= before < 13 * HOUR)
                if slipped and before < meant < (after if after > before else before + 4 * HOUR):
                    cause = (
                        f"{format_time(time)} is out of order and was kept. Is {format_time(meant)} meant?"
                    )
                    report.warn(cause, run.file, run.row)


def fill_destinations(runs: Sequence[Run], to: str, report: Report) -> None:
    """With two ports each departure is for the other one. Otherwise all are for `to`."""
    ports = {loose(visit.port): visit.port for run in runs for visit in run.visits if visit.port}
    ports.setdefault(loose(to), to)
    ports.pop("", None)
    for run in runs:
        if not run.visits[-1].port:
            origin = loose(run.visits[0].port)
            if len(ports) == 2:
                run.visits[-1].port = next(name for port, name in ports.items() if port != origin)
            elif to and origin != loose(to):
                run.visits[-1].port = to
            else:
                advice = "Mark the column that does, or give a destination for all (to=PORT)."
                report.problem(f"It does not say where the sailing goes. {advice}", run.file, run.row)


def _quickest_turn(runs: Sequence[Run]) -> int | None:
    """The least time from a vessel's departure to its next from the port that it went to."""
    days: dict[object, list[Run]] = defaultdict(list)
    for run in runs:
        if run.texts["vessel"] or run.ends:
            days[loose(split_remark(run.texts["vessel"])[0]), run.when].append(run)
    turns = (
        _leaves(second) - _leaves(first)
        for day in days.values()
        for first, second in pairwise(sorted(day, key=_leaves))
        if loose(first.visits[-1].port) == loose(second.visits[0].port)
    )
    return min(filter(None, turns), default=None)


def fill_arrivals(runs: Sequence[Run], minutes: float | None, report: Report) -> None:
    lacking = [run for run in runs if run.visits[-1].arrival is None and run.visits[-1].departure is None]
    if not lacking:
        return
    crossings = {frozenset(loose(visit.port) for visit in run.visits) for run in lacking}
    seconds = round(minutes * MINUTE) if minutes else _quickest_turn(runs) if len(crossings) == 1 else None
    if seconds is None:
        cause = "It has no time of arrival. Give the crossing time (minutes=N), or mark a column that has it."
        for run in lacking if len(lacking) < len(runs) else lacking[:1]:
            report.problem(cause, run.file, run.row)
        return
    if not minutes:
        report.warn(
            f"Arrivals are not given. They are estimated at {format_duration(seconds)}, the least time"
            " between a vessel's departures from the two ports. Give the real crossing time (minutes=N).",
            lacking[0].file,
        )
    for run in lacking:
        before = run.visits[-2]
        run.visits[-1].arrival = (before.departure or before.arrival or 0) + seconds
        run.visits[-1].estimated = True


def sail_back(runs: Sequence[Run], heading: str, layout: Layout, report: Report) -> None:
    """For a grid whose last heading is a departure, which shows no end to the sailing."""
    if not layout.minutes:
        advice = "To have them sail on to the first port, give the crossing time (minutes=N)."
        report.warn(f"Sailings end at {quoted(heading)}, as no later port is shown. {advice}", runs[0].file)
        return
    for run in runs:
        if loose(run.visits[-1].port) != loose(run.visits[0].port):
            run.visits.append(Visit(run.visits[0].port, run.visits[-1].row))


def _follows(first: Run, second: Run, join: bool) -> bool:
    end, start = first.visits[-1], second.visits[0]
    numbered = bool(first.texts["sailing"]) and first.texts["sailing"] == second.texts["sailing"]
    if len(second.visits) == 1:
        return numbered
    if loose(end.port) != loose(start.port) or first.when != second.when or first.ends:
        return False
    stay = ((start.departure or 0) - (end.arrival or 0)) % DAY
    returns = len(first.visits) > 1 and loose(first.visits[-2].port) == loose(second.visits[-1].port)
    return numbered or (join and first.texts == second.texts and stay <= _LONGEST_STAY and not returns)


def join_legs(runs: Sequence[Run], join: bool) -> list[Run]:
    """Rows with one sailing number are one sailing; with `join`, so are legs that follow on."""
    joined: list[Run] = []
    for run in runs:
        if joined and _follows(joined[-1], run, join):
            whole = joined[-1]
            if len(run.visits) > 1:
                whole.visits[-1].departure = run.visits.pop(0).departure
            whole.visits += run.visits
            whole.remarks += run.remarks
        else:
            joined.append(run)
    return joined


def query_other_transport(headings: Iterable[str], file: str, report: Report) -> None:
    if found := [quoted(h) for h in headings if {"bus", "coach", "train"} & set(h.lower().split())]:
        report.warn(
            f"{listed(found)} was read as a port. Leave it out if the vessel does not call there.", file
        )
