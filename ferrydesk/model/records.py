"""What a project knows about its operators, ports, legs, vessels, lines, notes and demand.

A reference to another record is its id, and the empty string where there is none.
A number that is not known is None.
"""

from typing import Literal

from msgspec import Struct

Extra = tuple[tuple[str, str], ...]
"""Columns of an imported feed that Ferrydesk does not edit, kept for export as (column, value)."""


class Named(Struct, frozen=True, omit_defaults=True):
    id: str
    name: str = ""

    @property
    def label(self) -> str:
        """What the user sees."""
        return self.name or self.id


class Operator(Named, frozen=True):
    url: str = ""
    phone: str = ""
    extra: Extra = ()


class Port(Named, frozen=True):
    lat: float | None = None
    lon: float | None = None
    berths: int | None = None
    dwell_min: float | None = None
    transfer_min: float | None = None
    size: Literal["", "small", "medium", "large"] = ""
    level: int | None = None
    """Order along the waterway."""
    adjoins: tuple[str, ...] = ()
    well_connected: tuple[str, ...] = ()
    group: str = ""
    """Ports with the same group are landing stages of one place: a vessel at one is at all."""
    extra: Extra = ()

    @property
    def dwell(self) -> int:
        """The least stay after an arrival, in seconds."""
        return round((self.dwell_min or 0) * 60)

    @property
    def transfer(self) -> int:
        """The least time for a change of boat, in seconds."""
        return round((self.transfer_min or 0) * 60)


class Leg(Struct, frozen=True, omit_defaults=True):
    """A direct crossing. It holds both ways unless the reverse has its own record."""

    origin: str
    destination: str
    km: float | None = None
    minutes: float | None = None
    vessel: str = ""
    """The one vessel that this time holds for."""
    operators: tuple[str, ...] = ()
    """Who may sail it; everyone if empty."""


class Vessel(Named, frozen=True):
    operator: str = ""
    capacity: float | None = None
    speed_kmh: float | None = None
    home_port: str = ""
    sailing_cost_per_h: float | None = None
    port_cost_per_h: float | None = None
    shift_cost: float | None = None
    overnight_cost: float | None = None
    colour: str = ""
    """#rrggbb, or empty for one from the palette."""


class Line(Named, frozen=True):
    code: str = ""
    """A short public name, such as "F4"."""
    operator: str = ""
    colour: str = ""
    extra: Extra = ()

    @property
    def label(self) -> str:
        return self.name or self.code or self.id


class Note(Struct, frozen=True, omit_defaults=True):
    """A remark or restriction on the sailings that list it, on the days of its own calendar."""

    id: str
    text: str = ""
    kind: Literal["remark", "dangerous-goods", "foot-passengers", "booking"] = "remark"
    symbol: str = ""
    """Its mark in print; one is chosen if empty."""
    calendar: str = ""


class Demand(Struct, frozen=True, omit_defaults=True):
    """`volume` passengers turn up evenly between `start` and `end`, on every day."""

    origin: str
    destination: str
    volume: float
    start: int | None = None
    end: int | None = None
    fare: float | None = None
    operator: str = ""

    def window(self, first: int, last: int) -> tuple[int, int]:
        """When they turn up, in a day that runs from `first` to `last`.

        With no times that is all day, with only `start` that moment, and with only `end` until then.
        """
        if self.start is not None:
            return self.start, self.start if self.end is None else self.end
        return (first, last) if self.end is None else (min(first, self.end), self.end)
