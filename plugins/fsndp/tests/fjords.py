"""Small invented projects, and ways to run the model on them."""

import math
import random
from datetime import date
from itertools import combinations, permutations

from ferrydesk.api import HOUR, Demand, Leg, Port, Project, Vessel, apply_proposal, find_conflicts, replace
from ferrydesk.api.testing import load_example, run_model

DAY = date(2026, 7, 10)


def fjord(ports=4, seed=0):
    chance = random.Random(seed)
    keys = "ABCDEFGH"[:ports]
    places = {key: (chance.uniform(0, 2), chance.uniform(0, 7)) for key in keys}
    return Project(
        ports=tuple(
            Port(
                key,
                f"Port {key}",
                lat=54 + places[key][1] / 111,
                lon=10 + places[key][0] / 65,
                dwell_min=chance.choice((1, 2, 3)),
                size="large" if key == "A" else chance.choice(("small", "medium", "large")),
                level=int(places[key][1]),
                adjoins=("C",) if key == "B" else (),
                well_connected=("B",) if key == "C" else (),
            )
            for key in keys
        ),
        legs=tuple(Leg(a, b, km=0.3 + math.dist(places[a], places[b])) for a, b in combinations(keys, 2)),
        vessels=tuple(Vessel(f"V{n}", f"Boat {n}", speed_kmh=17) for n in range(1, 9)),
        demand=tuple(
            Demand(a, b, chance.uniform(10, 400), 6 * HOUR, 10 * HOUR) for a, b in permutations(keys, 2)
        ),
    )


def six_ports():
    """The reduced case of the thesis."""
    kiel, keys = load_example("kiel"), {"LAB", "MOL", "MON", "DIE", "BAH", "FRI"}
    return replace(
        kiel,
        ports=tuple(replace(port, adjoins=(), well_connected=()) for port in kiel.ports if port.id in keys),
        legs=tuple(leg for leg in kiel.legs if {leg.origin, leg.destination} <= keys),
        demand=tuple(row for row in kiel.demand if {row.origin, row.destination} <= keys),
    )


def with_ports(project, **changes):
    return replace(project, ports=tuple(replace(port, **changes) for port in project.ports))


def run(project, **values):
    return run_model("fsndp", project, values, day=DAY)


def sailed(project, proposal):
    """The project with the proposal applied, and its day, which must have no conflicts."""
    planned = apply_proposal(project, proposal)
    day = planned.sailings_on(DAY)
    assert day
    assert find_conflicts(planned, day) == ()
    return planned, day


def exhibit(result, title):
    return next(found for found in result.exhibits if found.title == title)
