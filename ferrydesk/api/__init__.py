"""All that a plugin may import from Ferrydesk, with `ferrydesk.api.mip` and `ferrydesk.api.testing`.

Importing it is quick: it loads no Qt, no solver and no numpy.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from msgspec.structs import replace

from ferrydesk.analysis.berths import Stay, duties, stays
from ferrydesk.analysis.conflicts import Conflict, describe_sailing
from ferrydesk.analysis.day_check import find_conflicts
from ferrydesk.analysis.figures import Figures, day_figures, seconds_at_sea
from ferrydesk.host.context import Context, PluginAbsent, Update
from ferrydesk.host.hooks import hookimpl
from ferrydesk.host.parameters import (
    About,
    Clock,
    FilePath,
    Numbers,
    OperatorValues,
    PairValues,
    Parameters,
    PortList,
    PortPairs,
)
from ferrydesk.host.proposals import apply_proposal, replan_day
from ferrydesk.host.results import (
    Cell,
    Chart,
    Choice,
    Exhibit,
    HeatMap,
    Map,
    MapLink,
    Proposal,
    Result,
    Series,
    Status,
    Table,
)
from ferrydesk.host.specs import Check, Exporter, Imported, Importer, Missing, Model, Request
from ferrydesk.model.calendar import Calendar
from ferrydesk.model.days import WEEKDAYS, busiest_day, date_range, format_day, like_days
from ferrydesk.model.edits import (
    change_sailings,
    change_sailings_on,
    fresh_id,
    fresh_name,
    one_day_calendar,
    upsert,
)
from ferrydesk.model.errors import InputError, Problem
from ferrydesk.model.legs import great_circle_km, leg_seconds, likely_seconds, seen_seconds
from ferrydesk.model.project import Project, departure_order
from ferrydesk.model.records import Demand, Leg, Line, Note, Operator, Port, Vessel
from ferrydesk.model.times import DAY, HOUR, MINUTE, format_duration, format_time, parse_time
from ferrydesk.model.timetable import Call, Sailing, Stopping, Timetable
from ferrydesk.model.words import counted, listed

if TYPE_CHECKING:
    from ferrydesk.analysis.loading import Loads

__all__ = [
    "DAY",
    "HOUR",
    "MINUTE",
    "WEEKDAYS",
    "About",
    "Calendar",
    "Call",
    "Cell",
    "Chart",
    "Check",
    "Choice",
    "Clock",
    "Conflict",
    "Context",
    "Demand",
    "Exhibit",
    "Exporter",
    "Figures",
    "FilePath",
    "HeatMap",
    "Imported",
    "Importer",
    "InputError",
    "Leg",
    "Line",
    "Map",
    "MapLink",
    "Missing",
    "Model",
    "Note",
    "Numbers",
    "Operator",
    "OperatorValues",
    "PairValues",
    "Parameters",
    "PluginAbsent",
    "Port",
    "PortList",
    "PortPairs",
    "Problem",
    "Project",
    "Proposal",
    "Request",
    "Result",
    "Sailing",
    "Series",
    "Status",
    "Stay",
    "Stopping",
    "Table",
    "Timetable",
    "Update",
    "Vessel",
    "apply_proposal",
    "busiest_day",
    "change_sailings",
    "change_sailings_on",
    "counted",
    "date_range",
    "day_figures",
    "departure_order",
    "describe_sailing",
    "duties",
    "find_conflicts",
    "format_day",
    "format_duration",
    "format_time",
    "fresh_id",
    "fresh_name",
    "great_circle_km",
    "hookimpl",
    "leg_seconds",
    "like_days",
    "likely_seconds",
    "listed",
    "load_passengers",
    "one_day_calendar",
    "parse_time",
    "replace",
    "replan_day",
    "seconds_at_sea",
    "seen_seconds",
    "stays",
    "upsert",
]


def load_passengers(project: Project, sailings: Sequence[Sailing]) -> "Loads":
    """The project's demand loaded onto one day's sailings, as the window shows it."""
    from ferrydesk.analysis import loading

    return loading.load_passengers(project, sailings)
