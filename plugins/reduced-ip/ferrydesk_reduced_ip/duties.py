"""Each vessel's day, cut into the stretches that the crew change and the pinned sailings leave free."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from ferrydesk.api import Sailing, seconds_at_sea
from ferrydesk.api.mip import Node
from ferrydesk_reduced_ip.settings import Settings
from ferrydesk_reduced_ip.waters import Waters


class Stretch(NamedTuple):
    """A vessel may leave `origin` from step `opens`, and is done at `destination` by step `closes`.

    At an end that is free the vessel is off duty before its first departure, or after its last dwell.
    At any other end a kept sailing adjoins, and the vessel waits at a berth, on duty.
    """

    vessel: str
    origin: str
    opens: int
    destination: str
    closes: int
    free_start: bool
    free_end: bool
    fee: float
    """The cost of the shift, if sailing in this stretch is what calls for one."""


@dataclass
class Duty:
    """Of one vessel, or one of its shifts."""

    stretches: list[Stretch] = field(default_factory=list)
    kept: list[Sailing] = field(default_factory=list)
    """Pinned sailings, and any others without which the vessel could not get to them in time."""
    cost: float = 0.0
    """Of all that lies outside the stretches."""
    berths: set[Node] = field(default_factory=set)
    """The steps that it spends alongside, outside the stretches."""
    skips_change: bool = False
    starts_away: bool = False
    """The day starts with a pinned sailing that cannot be reached from home within the hours."""
    ends_away: bool = False
    clashes: list[tuple[Sailing, Sailing]] = field(default_factory=list)
    """Pinned sailings that the vessel cannot sail one after the other."""


def alongside(waters: Waters, sailing: Sailing) -> Iterator[Node]:
    """Every step that a sailing spends at a berth, even in part."""
    grid, last = waters.grid, sailing.calls[-1]
    spells = [(call.port, call.arrival, call.departure) for call in sailing.calls[:-1]]
    dwell = waters.ports[waters.place[last.port]].dwell
    for port, start, end in [*spells, (last.port, last.arrival, max(last.departure, last.arrival + dwell))]:
        yield from (Node(waters.place[port], step) for step in range(grid.floor(start), grid.ceil(end)))


def done_at(waters: Waters, sailing: Sailing) -> int:
    """The first step at which its vessel is unloaded."""
    return waters.grid.ceil(sailing.end + waters.ports[waters.place[sailing.destination]].dwell)


@dataclass(frozen=True)
class _Shift:
    waters: Waters
    vessel: str
    opens: int
    closes: int
    fee: float

    def between(self, before: Sailing | None, after: Sailing | None) -> Stretch:
        waters, home = self.waters, self.waters.boats[self.vessel].home
        start = (waters.place[before.destination], done_at(waters, before)) if before else (home, self.opens)
        end = (waters.place[after.origin], waters.grid.floor(after.start)) if after else (home, self.closes)
        return Stretch(self.vessel, *start, *end, not before, not after, 0.0 if before or after else self.fee)

    def connects(self, before: Sailing | None, after: Sailing | None) -> bool:
        gap = self.between(before, after)
        if before and after and gap.origin == gap.destination:
            return before.end <= after.start
        return gap.opens + self.waters.least(self.vessel, gap.origin, gap.destination) <= gap.closes

    def keep(self, pins: Sequence[Sailing], others: Sequence[Sailing]) -> list[Sailing]:
        """The pins, and the present sailings in each gap that the time steps are too coarse to bridge."""
        kept, grid = [], self.waters.grid
        for before, after in pairwise([None, *pins, None]):
            if not self.connects(before, after):
                start = before.end if before else grid.time(self.opens)
                end = after.start if after else grid.time(self.closes)
                bridge = [sailing for sailing in others if start <= sailing.start and sailing.end <= end]
                if all(self.connects(*pair) for pair in pairwise([before, *bridge, after])):
                    kept += bridge
            kept += [after] if after else []
        return kept

    def lay_out(self, pins: Sequence[Sailing], others: Sequence[Sailing]) -> Duty:
        waters, boat = self.waters, self.waters.boats[self.vessel]
        duty = Duty(kept=self.keep(pins, others) if pins else [])
        if duty.kept:
            steps = done_at(waters, duty.kept[-1]) - waters.grid.floor(duty.kept[0].start)
            duty.cost = self.fee + boat.cost(steps * waters.grid.step, sum(map(seconds_at_sea, duty.kept)))
            duty.berths = {node for sailing in duty.kept for node in alongside(waters, sailing)}
        for before, after in pairwise([None, *duty.kept, None]):
            gap = self.between(before, after)
            length = gap.closes - gap.opens
            if duty.kept and not self.connects(before, after):
                duty.starts_away |= not before
                duty.ends_away |= not after
                duty.clashes += [(before, after)] if before and after else []
            elif gap.origin != gap.destination or length >= waters.round_trip(self.vessel, gap.origin):
                duty.stretches.append(gap)
                duty.cost -= boat.cost(length * waters.grid.step, 0) if before and after else 0
            elif before and after:
                duty.berths.update(Node(gap.origin, step) for step in range(gap.opens, gap.closes))
        return duty


def lay_out(waters: Waters, settings: Settings, vessel: str, sailings: Sequence[Sailing]) -> Duty:
    """One vessel's day around those of its sailings that are pinned. Pins come before the model's rules."""
    grid, fee = waters.grid, waters.boats[vessel].shift_cost
    opens, closes = grid.ceil(settings.day_start), grid.floor(settings.day_end)
    pins, others = ([sailing for sailing in sailings if sailing.pinned == wanted] for wanted in (True, False))
    if not settings.changes_crew:
        return _Shift(waters, vessel, opens, closes, fee).lay_out(pins, others)
    count = sum(pin.start < settings.change_start for pin in pins)
    ends, starts = grid.floor(settings.change_start), grid.ceil(settings.change_end)
    early = _Shift(waters, vessel, opens, ends, fee).lay_out(pins[:count], others)
    late = _Shift(waters, vessel, starts, closes, fee).lay_out(pins[count:], others)
    if early.ends_away or late.starts_away:
        duty = _Shift(waters, vessel, opens, closes, 2 * fee).lay_out(pins, others)
        duty.skips_change = True
        return duty
    return Duty(
        stretches=early.stretches + late.stretches,
        kept=early.kept + late.kept,
        cost=early.cost + late.cost,
        berths=early.berths | late.berths,
        starts_away=early.starts_away,
        ends_away=late.ends_away,
        clashes=early.clashes + late.clashes,
    )
