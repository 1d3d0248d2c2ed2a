"""Small cases, and a checker and a brute force that share no code with the plugin."""

import itertools
import math
import random
from collections import Counter
from types import SimpleNamespace

import networkx as nx
import pulp
import pytest

from ferrydesk.api import Call, Demand, Leg, Port, Project, Sailing, Timetable, Vessel
from ferrydesk.api.mip import solve

STEP = 600


def small_case(seed):
    """Three ports and two vessels for an hour or two: a project, and the values to run it with."""
    chance = random.Random(seed)
    ports = tuple(
        Port(key, f"Port {key}", berths=chance.choice([1, 1, None]), dwell_min=dwell, transfer_min=transfer)
        for key in "ABC"
        for dwell, transfer in [chance.choice([(10, 10), (10, 10), (5, 0), (10, 20), (0, 0)])]
    )
    legs = [Leg("A", "B", minutes=10), Leg("B", "C", minutes=chance.choice([10, 15]))]
    legs += [Leg("A", "C", minutes=20)] * (seed % 2) + [Leg("A", "B", minutes=20, vessel="slow")]
    vessels = tuple(
        Vessel(
            key,
            key.title(),
            capacity=chance.choice([8, 15, None]),
            home_port=chance.choice("ABC"),
            sailing_cost_per_h=chance.randrange(60, 300),
            port_cost_per_h=chance.randrange(0, 100),
            shift_cost=chance.randrange(0, 80),
        )
        for key in ("fast", "slow")
    )
    crew_change = seed % 3 == 0
    steps = 11 if crew_change else 7
    demand = tuple(
        Demand(*chance.sample("ABC", 2), chance.randint(1, 12), time, time)
        for time in [21600 + 300 * chance.randrange(steps) for _ in range(6)]
    )
    values = {
        "day_start": 21600,
        "day_end": 21600 + steps * STEP,
        "crew_change": crew_change,
        "change_start": 21600 + 5 * STEP,
        "change_end": 21600 + 6 * STEP,
        "passenger_hour": 30,
        "penalty": 40,
    }
    return Project(ports=ports, legs=tuple(legs), vessels=vessels, demand=demand), values


def crossings_of(sailings):
    """(vessel, origin, departure, destination, arrival), in order of time."""
    found = [
        (s.vessel, a.port, a.departure, b.port, b.arrival)
        for s in sailings
        for a, b in itertools.pairwise(s.calls)
    ]
    return sorted(found, key=lambda crossing: crossing[2])


def whole(seconds):
    return math.ceil(seconds / STEP) * STEP


def windows(values):
    if not values["crew_change"]:
        return [(values["day_start"], values["day_end"])]
    return [(values["day_start"], values["change_start"]), (values["change_end"], values["day_end"])]


def leg_time(project, vessel, origin, destination):
    leg = project.leg.get((origin, destination, vessel)) or project.leg.get((origin, destination, ""))
    return leg and leg.minutes * 60


def running_cost(project, values, crossings):
    """Infinite if a rule is broken."""
    cost, stays, counted = 0, [], 0
    for vessel, (opens, closes) in itertools.product(project.vessels, windows(values)):
        shift = [c for c in crossings if c[0] == vessel.id and opens <= c[2] < closes]
        counted += len(shift)
        if not shift:
            continue
        end = shift[-1][4] + project.port[shift[-1][3]].dwell
        if not shift[0][1] == shift[-1][3] == vessel.home_port or end > closes:
            return math.inf
        for (_, origin, departure, port, arrival), onward in itertools.zip_longest(shift, shift[1:]):
            leaves = onward[2] if onward else end
            if arrival - departure < (leg_time(project, vessel.id, origin, port) or math.inf):
                return math.inf
            if leaves - arrival < project.port[port].dwell or (onward and onward[1] != port):
                return math.inf
            stays += [(port, minute) for minute in range(arrival, leaves, 60)]
        at_sea = sum(c[4] - c[2] for c in shift)
        in_port = whole(end) - shift[0][2] // STEP * STEP - at_sea
        cost += (
            vessel.shift_cost + (at_sea * vessel.sailing_cost_per_h + in_port * vessel.port_cost_per_h) / 3600
        )
    full = any(count > (project.port[port].berths or count) for (port, _), count in Counter(stays).items())
    return math.inf if full or counted < len(crossings) else cost


def journeys(project, values, crossings):
    """For each row of demand, every way to travel as (cost of a passenger, crossings used)."""
    graph = nx.DiGraph()
    graph.add_nodes_from(range(len(crossings)))
    for (i, a), (j, b) in itertools.permutations(enumerate(crossings), 2):
        aboard = a[0] == b[0] and not any(c[0] == a[0] and a[2] < c[2] < b[2] for c in crossings)
        if a[3] == b[1] and a[4] + (0 if aboard else project.port[a[3]].transfer) <= b[2]:
            graph.add_edge(i, j)
    rate = values["passenger_hour"] / 3600
    for row in project.demand:
        ways = [((values["day_end"] - row.start) * rate + values["penalty"], [])]
        ends = {number for number, crossing in enumerate(crossings) if crossing[3] == row.destination}
        for first, crossing in enumerate(crossings):
            if crossing[1] == row.origin and crossing[2] >= row.start and ends:
                paths = [[first]] if first in ends else nx.all_simple_paths(graph, first, ends)
                ways += [((crossings[path[-1]][4] - row.start) * rate, path) for path in paths]
        yield row, ways


def passenger_cost(project, values, crossings, beat=math.inf):
    options = list(journeys(project, values, crossings))
    if (roomy := sum(row.volume * min(ways)[0] for row, ways in options)) >= beat:
        return roomy
    problem, costs, aboard = pulp.LpProblem(), [], [[] for _ in crossings]
    for number, (row, ways) in enumerate(options):
        shares = [problem.add_variable(f"x{number}_{way}", 0) for way in range(len(ways))]
        problem += pulp.lpSum(shares) == row.volume
        for share, (cost, path) in zip(shares, ways, strict=True):
            costs.append(cost * share)
            for crossing in path:
                aboard[crossing].append(share)
    for crossing, shares in zip(crossings, aboard, strict=True):
        if project.vessel[crossing[0]].capacity is not None:
            problem += pulp.lpSum(shares) <= project.vessel[crossing[0]].capacity
    problem += pulp.lpSum(costs)
    return solve(problem).objective


def check(project, values, sailings):
    """The objective of a timetable, or infinity if it breaks a rule."""
    crossings = crossings_of(sailings)
    return running_cost(project, values, crossings) + passenger_cost(project, values, crossings)


def tours(project, vessel, port, time, closes):
    if port == vessel.home_port:
        yield []
    for departure, there in itertools.product(range(time, closes, STEP), project.port):
        if seconds := leg_time(project, vessel.id, port, there):
            arrival = departure + whole(seconds)
            if (ready := arrival + whole(project.port[there].dwell)) <= closes:
                for rest in tours(project, vessel, there, ready, closes):
                    yield [(vessel.id, port, departure, there, arrival), *rest]


def brute_force(project, values, including=()):
    """The least objective of all timetables on the steps that have the crossings of `including`."""
    best, required = math.inf, set(crossings_of(including))
    shifts = itertools.product(project.vessels, windows(values))
    for choice in itertools.product(*[list(tours(project, v, v.home_port, *window)) for v, window in shifts]):
        crossings = sorted(itertools.chain(*choice), key=lambda crossing: crossing[2])
        if required <= set(crossings) and (cost := running_cost(project, values, crossings)) < best:
            best = min(best, cost + passenger_cost(project, values, crossings, best - cost))
    return best


def sailing(key, vessel, calls, **fields):
    """From text like "A 6:00, B 6:10 6:20, C 6:30"."""
    parsed = []
    for port, *clocks in map(str.split, calls.split(",")):
        times = [int(clock[:-3]) * 3600 + int(clock[-2:]) * 60 for clock in clocks]
        parsed.append(Call(port, times[0], times[-1]))
    return Sailing(key, tuple(parsed), vessel=vessel, **fields)


def shuttle(*sailings, **changes):
    """A, B and C in a row, 20 minutes apart, with one vessel at A and passengers in the morning."""
    fields = {
        "ports": tuple(Port(key, f"Port {key}", berths=1, dwell_min=10, transfer_min=10) for key in "ABC"),
        "legs": (Leg("A", "B", minutes=20), Leg("B", "C", minutes=20)),
        "vessels": (Vessel("V", "Tern", "", 50, None, "A", 300, 60, 100),),
        "demand": (Demand("A", "B", 30, 22200, 22200), Demand("B", "A", 20, 25200, 25200)),
    }
    values = {
        "day_start": 21600,
        "day_end": 39600,
        "crew_change": True,
        "change_start": 30000,
        "change_end": 30600,
        "passenger_hour": 12,
        "penalty": 500,
    }
    return Project(timetables=(Timetable("Now", sailings),), **fields | changes), values


@pytest.fixture(scope="session")
def kit():
    return SimpleNamespace(
        small_case=small_case, check=check, brute_force=brute_force, sailing=sailing, shuttle=shuttle
    )
