"""What a model returns: plain data, which the host draws, prints and applies."""

from typing import Any, Literal

from msgspec import Struct

from ferrydesk.model.calendar import Calendar
from ferrydesk.model.records import Leg, Line, Port, Vessel
from ferrydesk.model.timetable import ColourBy, Sailing

Status = Literal["optimal", "feasible", "infeasible", "no-solution", "done"]
Cell = str | int | float | None


class Table(Struct, frozen=True, tag=True):
    """Text cells hold names and formatted times, never ids. The host formats numbers."""

    title: str
    columns: tuple[str, ...]
    rows: tuple[tuple[Cell, ...], ...]
    note: str = ""
    shades: tuple[tuple[int | None, ...], ...] = ()
    """Optionally a number for each cell. Cells with the same number get the same tint."""
    printed: bool = True
    """False for a long log, which can be seen and exported but stays out of the printed report."""


class Series(Struct, frozen=True):
    name: str
    y: tuple[float, ...]
    x: tuple[float, ...] = ()
    """Empty in a bar chart."""
    low: tuple[float, ...] = ()
    high: tuple[float, ...] = ()
    """With `low`, an interval around each value."""
    choices: tuple[int | None, ...] = ()
    """For each point, the position in `Result.choices` of what a click on it offers."""


class Chart(Struct, frozen=True, tag=True):
    title: str
    series: tuple[Series, ...]
    kind: Literal["line", "scatter", "bar"] = "line"
    x_label: str = ""
    y_label: str = ""
    categories: tuple[str, ...] = ()
    """The groups of a bar chart."""
    note: str = ""


class HeatMap(Struct, frozen=True, tag=True):
    title: str
    rows: tuple[str, ...]
    columns: tuple[str, ...]
    values: tuple[tuple[float | None, ...], ...]
    note: str = ""


class MapLink(Struct, frozen=True):
    origin: str
    destination: str
    weight: float | None = None
    """Drawn as width."""
    group: str = ""
    """Links of one group share a colour and an entry in the legend."""


class Map(Struct, frozen=True, tag=True):
    """Links between ports, by id. Maps that follow each other in a result are shown side by side."""

    title: str
    links: tuple[MapLink, ...]
    port_weights: dict[str, float] = {}
    """Drawn as size."""
    note: str = ""


Exhibit = Table | Chart | HeatMap | Map


class Proposal(Struct, frozen=True):
    """An edit that a model offers. Its records replace those with the same id, or are added."""

    name: str
    sailings: tuple[Sailing, ...] | None = None
    """A whole new timetable called `name`, for all its days, or None for no timetable."""
    lines: tuple[Line, ...] = ()
    vessels: tuple[Vessel, ...] = ()
    calendars: tuple[Calendar, ...] = ()
    ports: tuple[Port, ...] = ()
    legs: tuple[Leg, ...] | None = None
    """Replaces all the project's legs."""
    colour_by: ColourBy = ""


class Choice(Struct, frozen=True):
    """A proposal that is applied only if the user picks it."""

    label: str
    proposal: Proposal


class Result(Struct, frozen=True, kw_only=True):
    status: Status
    """"optimal" only where that is proven, and "done" for a simulation."""
    objective: float | None = None
    bound: float | None = None
    """A proven limit on the objective."""
    metrics: dict[str, Any] = {}
    """JSON values, for scripts. People read `summary` and `exhibits`."""
    summary: tuple[str, ...] = ()
    """Sentences for the scheduler, the answer first."""
    exhibits: tuple[Exhibit, ...] = ()
    proposals: tuple[Proposal, ...] = ()
    """Applied in order when the run ends; the last timetable becomes the current one."""
    choices: tuple[Choice, ...] = ()

    @property
    def gap(self) -> float | None:
        """|objective - bound| / |objective|, or None where nothing is proven."""
        if self.objective is None or self.bound is None:
            return None
        if self.objective == 0:
            return 0.0 if abs(self.bound) < 1e-9 else None
        return abs(self.objective - self.bound) / abs(self.objective)
