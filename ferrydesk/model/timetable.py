"""Calls, sailings and timetables."""

from datetime import date
from enum import IntEnum
from functools import cached_property
from typing import Literal

from msgspec import Struct
from msgspec.structs import replace

from ferrydesk.model.records import Extra


class Stopping(IntEnum):
    """Whether passengers may board, or leave, at a call. The values are those of GTFS."""

    REGULAR = 0
    NONE = 1
    BOOKED = 2
    ON_REQUEST = 3


class Call(Struct, frozen=True, array_like=True, omit_defaults=True, gc=False):
    """A visit to a port. It is known by its position in its sailing, never by its port.

    Both times are always set. At a sailing's ends they are equal unless the source said otherwise.
    """

    port: str
    arrival: int
    departure: int
    pickup: Stopping = Stopping.REGULAR
    setdown: Stopping = Stopping.REGULAR
    estimated: bool = False
    """The source gave no time here, or only a rough one."""
    extra: tuple[str, ...] = ()
    """Values of the feed's other columns, named by `Project.feed.call_columns`."""

    def shifted(self, seconds: int) -> "Call":
        return replace(self, arrival=self.arrival + seconds, departure=self.departure + seconds)


class Sailing(Struct, frozen=True, omit_defaults=True, gc=False):
    """One trip: two or more calls whose times never go backwards."""

    id: str
    calls: tuple[Call, ...]
    line: str = ""
    vessel: str = ""
    calendar: str = ""
    """Empty for a sailing that runs daily."""
    not_on: tuple[date, ...] = ()
    """Days of its calendar on which this one sailing does not run, in order."""
    notes: tuple[str, ...] = ()
    pinned: bool = False
    """Models leave its times and its vessel as they are."""
    public: bool = True
    """False for an empty run, which carries nobody and is in no public timetable or feed."""
    block: str = ""
    """A feed's block, as a label. Only `vessel` is checked for conflicts."""
    direction: int | None = None
    """0 or 1, where the source says."""
    headsign: str = ""
    extra: Extra = ()

    @property
    def start(self) -> int:
        return self.calls[0].departure

    @property
    def end(self) -> int:
        return self.calls[-1].arrival

    @property
    def origin(self) -> str:
        return self.calls[0].port

    @property
    def destination(self) -> str:
        return self.calls[-1].port

    @property
    def ports(self) -> tuple[str, ...]:
        return tuple([call.port for call in self.calls])

    def shifted(self, seconds: int) -> "Sailing":
        return replace(self, calls=tuple([call.shifted(seconds) for call in self.calls]))


ColourBy = Literal["", "vessel", "line", "operator"]


class Timetable(Struct, frozen=True, omit_defaults=True, dict=True):
    name: str
    sailings: tuple[Sailing, ...] = ()
    colour_by: ColourBy = ""
    """How the diagram first colours it."""

    @cached_property
    def by_id(self) -> dict[str, Sailing]:
        return {sailing.id: sailing for sailing in self.sailings}
