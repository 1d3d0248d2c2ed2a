"""Small invented projects, and short ways to run the model on them."""

import math
import random
from datetime import date
from itertools import combinations

from ferrydesk_dial_a_ride.scene import Scene
from ferrydesk_dial_a_ride.settings import Settings

from ferrydesk.api import HOUR, Call, Context, Demand, Leg, Line, Port, Project, Sailing, Timetable, Vessel
from ferrydesk.api.testing import run_model

DAY = date(2026, 7, 10)


def circuit(project, vessel, ports, start, end, every=HOUR):
    """A vessel's round trips through these ports, one every so often, in whole minutes."""
    for number, time in enumerate(range(start, end, every)):
        calls = [Call(ports[0], time, time)]
        for port in (*ports[1:], ports[0]):
            leg = project.leg[calls[-1].port, port, ""]
            arrival = calls[-1].departure + 60 * math.ceil(leg.minutes or leg.km / 18 * 60)
            calls.append(Call(port, arrival, arrival + project.port[port].dwell))
        calls[-1] = Call(ports[0], arrival, arrival)
        yield Sailing(f"{vessel}-{number}", tuple(calls), "round", vessel)


def with_sailings(project, sailings):
    fields = {name: getattr(project, name) for name in ("ports", "legs", "vessels", "demand")}
    return Project(
        **fields, lines=(Line("round", "Round"),), timetables=(Timetable("Summer", tuple(sailings)),)
    )


def sound(seed=0, *, timetable=True, capacity=14, volume=16):
    """Six ports and five vessels, of which two sail a timetable. Some legs bend a long way round."""
    draw = random.Random(seed)
    ports = tuple(
        Port(key, f"{key} Quay", 55 + 0.004 * k + draw.random() / 500, 10 + draw.random() / 60,
             dwell_min=draw.choice([1, 2]), level=(0, 1, 1, 2, 3, 4)[k], size="large" if k % 2 else "small")
        for k, key in enumerate("ABCDEF")
    )  # fmt: skip
    legs = tuple(
        Leg(
            a.id,
            b.id,
            round(math.hypot((a.lat - b.lat) * 112, (a.lon - b.lon) * 64) * draw.choice([1, 1, 1.8]), 2),
        )
        for a, b in combinations(ports, 2)
    )
    demand = tuple(
        Demand(a.id, b.id, draw.uniform(0, 2 * volume), 8 * HOUR, 11 * HOUR)
        for a in ports
        for b in ports
        if a != b
    )
    vessels = tuple(Vessel(f"V{k}", f"Tern {k}", capacity=capacity, speed_kmh=18) for k in range(1, 6))
    project = Project(ports=ports, legs=legs, vessels=vessels, demand=demand)
    sailings = [
        *circuit(project, "V1", "ABDEDC", 6 * HOUR, 14 * HOUR),
        *circuit(project, "V2", "EDBA", 6 * HOUR + 1234, 14 * HOUR),
    ]
    return with_sailings(project, sailings if timetable else ())


def strait(sailings=(), capacity=10):
    """North, Middle and South on a line, ten minutes apart, with two minutes in each port."""
    ports = tuple(
        Port(name[0], name, 55 - k / 50, 10, dwell_min=2, level=-k)
        for k, name in enumerate(("North", "Middle", "South"))
    )
    legs = (Leg("N", "M", minutes=10), Leg("M", "S", minutes=10), Leg("N", "S", minutes=20))
    vessels = (Vessel("V1", "Tern", capacity=capacity), Vessel("V2", "Gull", capacity=capacity))
    return with_sailings(Project(ports=ports, legs=legs, vessels=vessels), sailings)


def scene(project, seed=0, **values):
    return Scene.of(project, Settings(**values), Context(day=DAY, seed=seed))


def run(project, seed=0, **values):
    return run_model("dial-a-ride", project, values, day=DAY, seed=seed)
