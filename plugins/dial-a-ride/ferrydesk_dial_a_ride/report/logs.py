"""The logs of requests and of the on-demand boats' calls. The first can be replayed."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import chain

import numpy as np

from ferrydesk.api import MINUTE, Cell, Table, describe_sailing, format_time
from ferrydesk_dial_a_ride.day import on_demand_vessels
from ferrydesk_dial_a_ride.engine.layout import ON_DEMAND, REFUSED
from ferrydesk_dial_a_ride.runner import Played, Record
from ferrydesk_dial_a_ride.scene import Scene

REQUEST_COLUMNS = (
    "Run", "Time", "From", "To", "Passengers", "Service", "Boat or sailing",
    "Picked up", "Delivered", "Promised by", "Wait, min", "Excess, min",
)  # fmt: skip
CALL_COLUMNS = ("Run", "Boat", "From", "Left", "Aboard", "To", "Arrived", "Ready to leave")

Rows = Iterator[tuple[Cell, ...]]


@cache
def _clock(time: int) -> str:
    return format_time(time, seconds=True)


def _requests(run: int, record: Record, scene: Scene, boats: Sequence[str], sailings: Sequence[str]) -> Rows:
    names, direct = scene.waters.names, scene.waters.sailing.tolist()
    columns = (column.tolist() for column in (*record.requests, *record.answers))
    for time, origin, destination, size, service, carrier, on, off, promise in zip(*columns, strict=True):
        asked = run, _clock(time), names[origin], names[destination], size
        if service == REFUSED:
            yield *asked, "Refused", None, None, None, None, None, None
            continue
        taken = ("On demand", boats[carrier]) if service == ON_DEMAND else ("Timetable", sailings[carrier])
        wait, excess = (on - time) / MINUTE, (off - time - direct[origin][destination]) / MINUTE
        yield *asked, *taken, _clock(on), _clock(off), _clock(promise), round(wait, 1), round(excess, 1)


def _calls(run: int, record: Record, names: Sequence[str], boats: Sequence[str]) -> Rows:
    order = np.argsort(record.calls.boat, kind="stable")
    columns = (column[order].tolist() for column in record.calls)
    for _, boat, origin, left, aboard, port, arrival, ready in zip(*columns, strict=True):
        yield (
            run,
            boats[boat],
            names[origin],
            _clock(left),
            aboard,
            names[port],
            _clock(arrival),
            _clock(ready),
        )


def logs(scene: Scene, played: Played) -> Iterator[Table]:
    fixed, waters, runs = scene.present, scene.waters, list(enumerate(played.records, 1))
    vessels = on_demand_vessels(fixed.project, fixed.sailings, waters, played.case.boats)
    boats = [vessel.label for vessel in vessels]
    sailings = [describe_sailing(fixed.project, hop.sailing) for hop in fixed.schedule.hops]
    note = "" if scene.settings.full_log else "The first day only. “Log every request” gives all."
    rows = chain.from_iterable(_requests(run, record, scene, boats, sailings) for run, record in runs)
    yield Table("Request log", REQUEST_COLUMNS, tuple(rows), note, printed=False)
    if boats:
        rows = chain.from_iterable(_calls(run, record, waters.names, boats) for run, record in runs)
        yield Table("On-demand boat log", CALL_COLUMNS, tuple(rows), note, printed=False)
    _clock.cache_clear()
