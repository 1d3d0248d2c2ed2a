"""The columns of the Data view's tables."""

from functools import partial

from ferrydesk.model.records import Demand, Leg, Line, Operator, Port, Vessel
from ferrydesk.ui.entry.fields import ID, NAME, Records, filed, one_of, reference, text

_port, _leg, _vessel, _demand = (partial(filed, table) for table in ("ports", "legs", "vessels", "demand"))
_OPERATOR = reference("Operator", "operator", "operators")
_FROM, _TO = reference("From", "origin", "ports"), reference("To", "destination", "ports")
_COLOUR = _vessel("Colour", "colour", "Double-click to choose one. Empty leaves the choice to Ferrydesk.")


def _two_ports(record: Leg | Demand) -> str:
    return "“From” and “To” must be different ports." if record.origin == record.destination else ""


def _demand_fault(row: Demand) -> str:
    backwards = row.start is not None and row.end is not None and row.end < row.start
    return "It would end before it starts. After midnight, write 24:30." if backwards else _two_ports(row)


OPERATORS = Records(
    "operators",
    Operator,
    (NAME, text("Web site", "url", "A GTFS feed needs one."), text("Phone", "phone"), ID),
    ("name",),
    "The companies that run the vessels and lines.",
)
PORTS = Records(
    "ports",
    Port,
    (
        NAME,
        _port("Latitude", "lat", "Degrees north, such as 48.85. For the map and for GTFS."),
        _port("Longitude", "lon", "Degrees east, such as -123.45."),
        _port("Berths", "berths", "How many vessels can lie there at once. Empty for no limit."),
        _port("Least stay\n(min)", "dwell_min", "The shortest time alongside after an arrival."),
        _port("Change of\nboat (min)", "transfer_min", "The time that a passenger needs to change."),
        text("Place", "group", "Landing stages with the same place count as one port."),
        one_of("Size", "size", {size: size.capitalize() for size in ("small", "medium", "large")}),
        _port("Order on\nwaterway", "level", "Ports are numbered from one end of the waterway to the other."),
        reference("Adjoins", "adjoins", "ports", "Its neighbours, separated by commas.", several=True),
        reference(
            "Well connected\nby land to", "well_connected", "ports", "Separated by commas.", several=True
        ),
        ID,
    ),
    ("name",),
    "Only the name is needed. Berths and the least stay are checked where they are given.",
)
LEGS = Records(
    "legs",
    Leg,
    (
        _FROM,
        _TO,
        _leg("Minutes", "minutes", "The quickest that it can be sailed."),
        _leg("Distance\n(km)", "km", "Without minutes, the time is the distance at the vessel's speed."),
        reference("Only for\nvessel", "vessel", "vessels", "Empty for a time that holds for every vessel."),
        reference(
            "Only for\noperators", "operators", "operators", "Empty if anyone may sail it.", several=True
        ),
    ),
    ("origin", "destination"),
    "A leg is a direct crossing. It holds both ways unless the way back has a row of its own.",
    _two_ports,
    lambda leg: (leg.origin, leg.destination, leg.vessel),
)
VESSELS = Records(
    "vessels",
    Vessel,
    (
        NAME,
        _vessel("Capacity", "capacity", "Passengers. Empty for no limit."),
        _vessel("Speed\n(km/h)", "speed_kmh", "One knot is 1.852 km/h."),
        reference("Home port", "home_port", "ports", "Where it starts and ends the day."),
        _OPERATOR,
        _vessel("Cost an hour\nat sea", "sailing_cost_per_h"),
        _vessel("Cost an hour\nin port", "port_cost_per_h"),
        _vessel("Cost of\na shift", "shift_cost"),
        _vessel("Cost of a\nnight away", "overnight_cost"),
        _COLOUR,
        ID,
    ),
    ("name",),
    "Only the name is needed. Capacity and costs feed the figures and the models.",
)
LINES = Records(
    "lines",
    Line,
    (NAME, text("Code", "code", "A short public name, such as F4."), _OPERATOR, _COLOUR, ID),
    ("name",),
    "Each line has its own tables in the grid and in print.",
)
DEMAND = Records(
    "demand",
    Demand,
    (
        _FROM,
        _TO,
        _demand("Passengers", "volume", "How many turn up in this period, on every day."),
        _demand("Starting", "start", "Empty for the start of the day."),
        _demand("Until", "end", "Empty if all come at the starting time."),
        _demand("Fare", "fare"),
        reference("Operator", "operator", "operators", "Whose customers they are, if that matters."),
    ),
    ("origin", "destination", "volume"),
    "Passengers turn up evenly over each row's period, or all day if it has no times.",
    _demand_fault,
)
