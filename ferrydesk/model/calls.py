"""Edits to the calls of one sailing. Each returns a sailing whose times still run forward."""

from collections.abc import Collection, Iterable, Sequence
from itertools import pairwise
from typing import Literal

from msgspec.structs import replace

from ferrydesk.model.errors import InputError
from ferrydesk.model.legs import likely_seconds, seen_seconds
from ferrydesk.model.project import Project
from ferrydesk.model.times import MINUTE
from ferrydesk.model.timetable import Call, Sailing, Stopping

Part = Literal["arrival", "departure", "both"]
ASSUMED_CROSSING = 15 * MINUTE
RULES = {
    "regular": (Stopping.REGULAR, Stopping.REGULAR),
    "pick-up": (Stopping.REGULAR, Stopping.NONE),
    "set-down": (Stopping.NONE, Stopping.REGULAR),
    "request": (Stopping.ON_REQUEST, Stopping.ON_REQUEST),
    "booked": (Stopping.BOOKED, Stopping.BOOKED),
    "closed": (Stopping.NONE, Stopping.NONE),
}
"""Pick-up and set-down, by the name of the rule."""


class Timing:
    """Times for new calls: those of the sailing `like`, then the legs', then the other sailings'."""

    def __init__(
        self, project: Project, sailings: Iterable[Sailing] = (), like: Sailing | None = None
    ) -> None:
        self.project = project
        self._seen = seen_seconds(sailings)
        self._like = seen_seconds([like] if like else [])
        self._stays = {call.port: call.departure - call.arrival for call in like.calls[1:-1]} if like else {}

    def known(self, origin: str, destination: str, vessel: str = "") -> int | None:
        if (origin, destination) in self._like:
            return self._like[origin, destination]
        return likely_seconds(self.project, origin, destination, vessel, self._seen)

    def crossing(self, origin: str, destination: str, vessel: str = "") -> int:
        known = self.known(origin, destination, vessel)
        return ASSUMED_CROSSING if known is None else known

    def stay(self, port: str) -> int:
        return self._stays.get(port, self.project.port[port].dwell)

    def calls(self, ports: Sequence[str], start: int, vessel: str = "") -> tuple[Call, ...]:
        made = [Call(ports[0], start, start)]
        for here, there in pairwise(ports):
            arrival = made[-1].departure + self.crossing(here, there, vessel)
            made.append(Call(there, arrival, arrival + self.stay(there) * (len(made) < len(ports) - 1)))
        return tuple(made)


def shifted(calls: Iterable[Call], seconds: int) -> list[Call]:
    return [call.shifted(seconds) for call in calls]


def time_at(sailing: Sailing, position: int, part: Part) -> int:
    """The time that a timetable shows: an arrival at the last call, and a departure at the first."""
    arriving = position == len(sailing.calls) - 1 or (part == "arrival" and position > 0)
    return sailing.calls[position].arrival if arriving else sailing.calls[position].departure


def set_time(
    sailing: Sailing, position: int, time: int, part: Part = "both", *, alone: bool = False
) -> Sailing:
    """Later calls follow by as much; with `alone`, only if they must.

    A time before the previous departure moves the whole sailing.
    """
    calls, shift = sailing.calls, time - time_at(sailing, position, part)
    if not shift:
        return sailing
    call, later = calls[position], calls[position + 1 :]
    if position == 0 or not later or part == "both":
        moved = call.shifted(shift)
    elif part == "departure":
        moved = replace(call, arrival=min(call.arrival, time), departure=time)
    else:
        moved = (
            replace(call, arrival=time, departure=max(call.departure, time)) if alone else call.shifted(shift)
        )
    if position and moved.arrival < calls[position - 1].departure:
        return sailing.shifted(shift)
    if later and (not alone or moved.departure > later[0].arrival):
        later = tuple(shifted(later, moved.departure - call.departure))
    return replace(sailing, calls=(*calls[:position], replace(moved, estimated=False), *later))


def _opened(rule: Stopping) -> Stopping:
    return Stopping.REGULAR if rule == Stopping.NONE else rule


def with_calls(sailing: Sailing, calls: Sequence[Call]) -> Sailing:
    """The sailing with other calls. One that becomes an end has a single time, and lets people on or off."""
    if len(calls) < 2:
        raise InputError("A sailing needs two calls. To delete it, click its heading and press Del.")
    first, *between, last = calls
    if first.port != sailing.origin or len(calls) < len(sailing.calls):
        first = replace(first, arrival=first.departure, pickup=_opened(first.pickup))
    if last.port != sailing.destination or len(calls) < len(sailing.calls):
        last = replace(last, departure=last.arrival, setdown=_opened(last.setdown))
    headsign = sailing.headsign if last.port == sailing.destination else ""
    return replace(sailing, calls=(first, *between, last), headsign=headsign)


def remaining_calls(sailing: Sailing, positions: Collection[int]) -> list[Call]:
    """The other calls. Two at one port that become neighbours are joined into one stay."""
    kept: list[Call] = []
    for position, call in enumerate(sailing.calls):
        if position in positions:
            continue
        if kept and position - 1 in positions and kept[-1].port == call.port:
            kept[-1] = replace(kept[-1], departure=call.departure, pickup=call.pickup)
        else:
            kept.append(call)
    return kept


def skip_calls(sailing: Sailing, positions: Collection[int]) -> Sailing:
    """The other calls keep their times."""
    return with_calls(sailing, remaining_calls(sailing, positions))


def insert_call(
    sailing: Sailing, position: int, port: str, timing: Timing, time: int | None = None
) -> Sailing:
    """A new call before the one at `position`, arriving at `time` or else as soon as it can.

    Later calls move only if the detour leaves too little time to reach them.
    """
    before, after, vessel = list(sailing.calls[:position]), list(sailing.calls[position:]), sailing.vessel
    if port in [call.port for call in before[-1:] + after[:1]]:
        raise InputError(f"The sailing would call at {timing.project.port[port].label} twice in a row.")
    # A former end becomes a call on the way, with a stay, where people may board and leave.
    if not before:
        first = after[0]
        after[0] = replace(
            first, arrival=first.departure - timing.stay(first.port), setdown=_opened(first.setdown)
        )
    elif not after:
        last = before[-1]
        before[-1] = replace(
            last, departure=last.arrival + timing.stay(last.port), pickup=_opened(last.pickup)
        )
    onward = timing.crossing(port, after[0].port, vessel) if after else 0
    if time is None:
        time = before[-1].departure + timing.crossing(before[-1].port, port, vessel) if before else None
        time = after[0].arrival - onward if time is None else time
    elif before and time < before[-1].departure:
        if time < before[-1].arrival:
            raise InputError(f"That is before the call at {timing.project.port[before[-1].port].label}.")
        before[-1] = replace(before[-1], departure=time)
    elif after and time + timing.stay(port) * bool(before) < after[0].arrival:
        onward = 0
    call = Call(port, time, time + timing.stay(port) * bool(before and after))
    if after:
        after = shifted(after, max(0, call.departure + onward - after[0].arrival))
    return with_calls(sailing, [*before, call, *after])


def set_rule(sailing: Sailing, positions: Collection[int], rule: str) -> Sailing:
    """`rule` is a key of `RULES`."""
    pickup, setdown = RULES[rule]
    calls = [
        replace(call, pickup=pickup, setdown=setdown) if position in positions else call
        for position, call in enumerate(sailing.calls)
    ]
    return replace(sailing, calls=tuple(calls))


def rule_at(sailing: Sailing, position: int) -> str:
    """The nearest of `RULES`. Nobody leaves at the first call or boards at the last, so that is no rule."""
    call = sailing.calls[position]
    pickup = call.setdown if position == len(sailing.calls) - 1 else call.pickup
    setdown = pickup if position == 0 else call.setdown
    if Stopping.NONE in (pickup, setdown):
        return "closed" if pickup == setdown else "set-down" if pickup == Stopping.NONE else "pick-up"
    if Stopping.BOOKED in (pickup, setdown):
        return "booked"
    return "request" if Stopping.ON_REQUEST in (pickup, setdown) else "regular"
