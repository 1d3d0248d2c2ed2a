"""What a drag does to sailings: in time, and from one vessel to another.

A move that would leave the service day, or turn times backwards, stops at the limit.
"""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Literal

from msgspec.structs import replace

from ferrydesk.model.project import Project
from ferrydesk.model.series import copy_of, numbered
from ferrydesk.model.times import LATEST
from ferrydesk.model.timetable import Sailing

Part = Literal["arrival", "departure"]


def snapped_shift(time: int, seconds: float, step: int) -> int:
    """The shift nearest to `seconds` that puts `time` on a multiple of `step`, or leaves it where it is."""
    shift = round((time + seconds) / step) * step - time
    return 0 if abs(seconds) <= abs(seconds - shift) else shift


def allowed_shift(sailings: Sequence[Sailing], seconds: int) -> int:
    earliest = min((sailing.calls[0].arrival for sailing in sailings), default=LATEST)
    latest = max((sailing.calls[-1].departure for sailing in sailings), default=0)
    return max(-earliest, min(seconds, LATEST - latest))


def shift_sailings(sailings: Sequence[Sailing], seconds: int) -> list[Sailing]:
    """All move by the same amount."""
    seconds = allowed_shift(sailings, seconds)
    return [sailing.shifted(seconds) for sailing in sailings]


def move_time(sailing: Sailing, position: int, part: Part, seconds: int, *, carry: bool = False) -> Sailing:
    """Move one arrival or departure, and with `carry` every later time too.

    It pushes the other time of its own call ahead of it, and stops at the neighbouring calls.
    """
    calls, call = list(sailing.calls), sailing.calls[position]
    at_end = position in (0, len(calls) - 1)
    floor = calls[position - 1].departure if position else 0
    ceiling = calls[position + 1].arrival if position + 1 < len(calls) else LATEST
    if carry:
        low = call.departure if part == "departure" and not at_end else call.arrival
        seconds = max(floor - low, min(seconds, LATEST - calls[-1].departure))
        calls[position + 1 :] = [later.shifted(seconds) for later in calls[position + 1 :]]
    elif at_end:
        seconds = max(floor - call.arrival, min(seconds, ceiling - call.departure))
    else:
        seconds = max(floor - getattr(call, part), min(seconds, ceiling - getattr(call, part)))
    if not seconds:
        return sailing
    if at_end or (carry and part == "arrival"):
        call = call.shifted(seconds)
    elif part == "arrival":
        call = replace(
            call, arrival=call.arrival + seconds, departure=max(call.departure, call.arrival + seconds)
        )
    else:
        call = replace(
            call, departure=call.departure + seconds, arrival=min(call.arrival, call.departure + seconds)
        )
    calls[position] = replace(call, estimated=False)
    return replace(sailing, calls=tuple(calls))


def with_rest_of_day(day: Sequence[Sailing], chosen: Iterable[Sailing]) -> list[Sailing]:
    """These sailings and every later one of their vessels. `day` is in order of departure."""
    keys = {sailing.id for sailing in chosen}
    found, vessels = [], set()
    for sailing in day:
        if sailing.id in keys or sailing.vessel in vessels:
            found.append(sailing)
            if sailing.vessel:
                vessels.add(sailing.vessel)
    return found


def assign(sailings: Iterable[Sailing], vessel: str) -> list[Sailing]:
    return [replace(sailing, vessel=vessel) for sailing in sailings]


def swap_partner(project: Project, day: Sequence[Sailing], sailing: Sailing, vessel: str) -> Sailing | None:
    """The first sailing that `vessel` gives up if it takes over from `sailing` on.

    That is its departure from the same place while both lie there or, failing that, its next one.
    """
    own = [each for each in day if each.vessel == sailing.vessel and each.start < sailing.start]
    free_from = own[-1].end if own else 0
    duty = [each for each in day if each.vessel == vessel]
    meeting = [
        each
        for before, each in pairwise([None, *duty])
        if each
        and project.same_place(each.origin, sailing.origin)
        and each.start >= free_from
        and (before is None or before.end <= sailing.start)
    ]
    if meeting:
        return min(meeting, key=lambda each: abs(each.start - sailing.start))
    return next((each for each in duty if each.start >= sailing.start), None)


def swap_rest(
    day: Sequence[Sailing], sailing: Sailing, vessel: str, partner: Sailing | None
) -> list[Sailing]:
    """`vessel` takes over from `sailing` on, and hands back its own day from `partner` on."""
    given = assign(with_rest_of_day(day, [sailing]), vessel)
    return given + (assign(with_rest_of_day(day, [partner]), sailing.vessel) if partner else [])


def copies(project: Project, sailings: Iterable[Sailing]) -> list[Sailing]:
    return numbered(project, map(copy_of, sailings))
