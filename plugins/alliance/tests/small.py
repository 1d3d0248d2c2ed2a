"""Small invented cases. Every leg takes 30 minutes and costs 100, and a boat costs 50 a day."""

from datetime import date

from ferrydesk.api import Call, Demand, Leg, Operator, Port, Project, Sailing, Timetable, Vessel, parse_time
from ferrydesk.api.testing import run_model

DAY = date(2026, 7, 10)
NAMES = {"A": "Alder Line", "B": "Birch Boats", "C": "Cedar Ferries"}


def boat(key, capacity=100, rate=200, **fields):
    return Vessel(
        key, operator=key[0], capacity=capacity, sailing_cost_per_h=rate, overnight_cost=50, **fields
    )


def row(ports, volume, owner, start="08:00", fare=10, minutes=30):
    opens = parse_time(start)
    return Demand(ports[0], ports[1], volume, opens, opens + 60 * minutes, fare, owner)


def trip(key, ports, start, vessel, stay=0, **fields):
    time, calls = parse_time(start), []
    for position, port in enumerate(ports):
        leaves = time + (60 * stay if 0 < position < len(ports) - 1 else 0)
        calls.append(Call(port, time, leaves))
        time = leaves + 1800
    return Sailing(key, tuple(calls), vessel=vessel, **fields)


def case(legs, demand, boats=("A1", "B1"), sailings=(), **port_fields):
    """`legs` is like {"PQ": "AB"}: one-letter ports, and the operators who may sail between them."""
    vessels = tuple(boat(each) if isinstance(each, str) else each for each in boats)
    return Project(
        operators=tuple(Operator(key, NAMES[key]) for key in sorted({each.operator for each in vessels})),
        ports=tuple(Port(key, f"Port {key}", **port_fields) for key in sorted(set("".join(legs)))),
        legs=tuple(Leg(*ends, minutes=30, operators=tuple(who)) for ends, who in legs.items()),
        vessels=vessels,
        demand=tuple(demand),
        timetables=(Timetable("Now", tuple(sailings)),),
    )


def river(**more):
    """Both sail P-Q, with 40 passengers each. B alone goes on to R, and 30 more would go from P to R.

    Alone, A earns 400 - 200 - 50 = 150. B's one boat can also take its 30 from Q to R at 08:30 before it
    goes home, and earns 700 - 400 - 50 = 250.
    """
    demand = [row("PQ", 40, "A"), row("PQ", 40, "B"), row("QR", 30, "B", "08:30"), row("PR", 30, "", fare=20)]
    return case({"PQ": "AB", "QR": "B"}, demand, **more)


def run(project, **values):
    return run_model("alliance", project, {"step_min": 30} | values, day=DAY)


def profits(result):
    return {key: round(figures["profit"], 3) for key, figures in result.metrics["operators"].items()}
