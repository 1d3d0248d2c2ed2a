"""The simulation as the thesis words it, with no thought for speed.

A boat's plan is a list of single visits. Every candidate plan is built, timed and checked from scratch.
It takes the sailing times and the requests from the plugin, and none of its logic.
"""

import math
from dataclasses import dataclass, field
from itertools import groupby


@dataclass(eq=False)
class Rider:
    time: int
    origin: int
    destination: int
    size: int
    leave_by: int = 0
    arrive_by: int = 0
    service: str = "refused"
    boat: int | None = None
    pickup: int | None = None
    delivery: int | None = None


@dataclass(frozen=True)
class Visit:
    port: int
    rider: Rider | None = None
    change: int = 0


@dataclass
class Boat:
    port: int
    left: int = 0
    aboard: int = 0
    plan: list = field(default_factory=list)
    due: int = 0
    since: int = 0
    course_from: object = None
    """None until it turns under way."""


def sign(value):
    return (value > 0) - (value < 0)


class Plain:
    def __init__(self, waters, settings, starts, expected=(), project=None, sailings=()):
        self.settings, self.capacity = settings, waters.capacity
        self.direct, self.dwell = waters.sailing.tolist(), waters.dwell.tolist()
        self.level, self.xy = waters.level.tolist(), waters.xy.tolist()
        self.expected = [list(map(int, row)) for row in expected]
        self.boats = [Boat(port) for port in starts]
        self.turns = set()
        self.insertions = set()
        self.duties = {}
        for sailing in sailings:
            hops = self.duties.setdefault(sailing.vessel or sailing.id, [])
            room = project.vessel[sailing.vessel].capacity if sailing.vessel else math.inf
            for here, there in zip(sailing.calls, sailing.calls[1:], strict=False):
                ends = waters.number[here.port], waters.number[there.port]
                hops.append({"ends": ends, "leaves": here.departure, "arrives": there.arrival, "room": room})

    def stops(self, plan, arrival):
        """Port, arrival, departure and visits of each stop. Visits in a row at one port share one."""
        last = None
        for port, group in groupby(plan, key=lambda visit: visit.port):
            visits = list(group)
            if last:
                arrival = last[2] + self.direct[last[0]][port]
            boarding = sum(visit.change for visit in visits if visit.change > 0)
            last = (
                port,
                arrival,
                arrival + self.dwell[port] + boarding * self.settings.boarding_seconds,
                visits,
            )
            yield last

    def advance(self, now):
        for boat in self.boats:
            while boat.plan:
                (port, arrival, departure, visits), *later = self.stops(boat.plan, boat.due)
                if departure >= now:
                    break
                for visit in visits:
                    boat.aboard += visit.change
                    if visit.change > 0:
                        visit.rider.pickup = departure
                    elif visit.change < 0:
                        visit.rider.delivery = arrival
                boat.plan, boat.port, boat.left, boat.course_from = (
                    boat.plan[len(visits) :],
                    port,
                    departure,
                    None,
                )
                if later:
                    boat.due = later[0][1]
                elif self.settings.reposition and any(visit.rider for visit in visits):
                    self.reposition(boat)

    def reposition(self, boat):
        free = []
        for other in self.boats:
            if other.plan:
                port, _, time, _ = list(self.stops(other.plan, other.due))[-1]
                free.append((port, max(0, time - boat.left)))
            elif other is not boat:
                free.append((other.port, max(0, other.left - boat.left)))
        demand = self.expected[min(boat.left // 900, len(self.expected) - 1)]

        def wait(station):
            return sum(
                weight * min(busy + self.direct[port][origin] for port, busy in [*free, (station, 0)])
                for origin, weight in enumerate(demand)
            )

        station = min([boat.port, *range(len(self.direct))], key=wait)
        if station != boat.port:
            boat.plan, boat.due = [Visit(station)], boat.left + self.direct[boat.port][station]

    def turn_by_level(self, boat, port, now):
        """When it would reach the port, and where it is: the thesis's cases I to IV."""
        heading = sign(self.level[boat.plan[0].port] - self.level[boat.port])
        wanted = sign(self.level[port] - self.level[boat.port])
        direct = self.direct[boat.port][port]
        if boat.course_from is None:
            place = heading * (now - boat.left)
        else:
            goal = heading * self.direct[boat.port][boat.plan[0].port]
            place = boat.course_from + sign(goal - boat.course_from) * min(
                now - boat.since, abs(goal - boat.course_from)
            )
        out = abs(place)
        if place == 0:
            return now + direct, place, "III"
        if sign(place) != wanted:
            return now + direct + out, place, "I"
        return (now + direct - out, place, "II") if out <= direct else (now - direct + out, place, "IV")

    def turn_by_coordinates(self, boat, port, now):
        def km(point, to):
            east, north = self.xy[to][0] - point[0], self.xy[to][1] - point[1]
            return math.sqrt(east * east + north * north)

        bound = boat.plan[0].port
        start, since = (boat.course_from, boat.since) if boat.course_from else (self.xy[boat.port], boat.left)
        share = (now - since) / (boat.due - since)
        place = [a + (b - a) * share for a, b in zip(start, self.xy[bound], strict=True)]
        pace = max(
            self.direct[end][port] / km(self.xy[end], port) for end in (boat.port, bound) if end != port
        )
        reach = min(now + math.ceil(km(place, port) * pace), boat.due + self.direct[bound][port])
        return max(reach, boat.left + self.direct[boat.port][port]), place, "true"

    def total_time(self, boat, plan, arrival):
        """The passenger-seconds of all who are in the plan, or None if it breaks a limit."""
        total, load = 0, boat.aboard
        for _, arrives, leaves, visits in self.stops(plan, arrival):
            for visit in visits:
                load += visit.change
                if load > self.capacity and not self.settings.off_first:
                    return None
                if visit.change > 0 and leaves > visit.rider.leave_by:
                    return None
                if visit.change < 0:
                    if arrives > visit.rider.arrive_by:
                        return None
                    total += (arrives - visit.rider.time) * visit.rider.size
            if load > self.capacity:
                return None
        return total

    def keeps_reserve(self, rider, old, due, plan, arrival):
        """The new group, and all who are delayed by more than its boarding, keep some time in hand."""
        pace = self.settings.boarding_seconds
        reserve = min(pace * self.capacity, round(self.settings.max_wait * 60) // 4)

        def slack(plan, arrival):
            return {
                visit: visit.rider.leave_by - leaves if visit.change > 0 else visit.rider.arrive_by - arrives
                for _, arrives, leaves, visits in self.stops(plan, arrival)
                for visit in visits
                if visit.rider
            }

        before, after = (slack(old, due), slack(plan, arrival)) if reserve else ({}, {})
        return all(
            left >= reserve or before.get(visit, math.inf) - left <= pace * rider.size
            for visit, left in after.items()
        )

    def candidates(self, boat, rider):
        """Each feasible new plan: what it adds, the plan, its first arrival, the turn and the case."""
        now, old = rider.time, boat.plan
        turn, first = None, 0
        if not old:
            reach = now + self.direct[boat.port][rider.origin]
        elif boat.due <= now or (self.settings.redirection == "never" and old[0].port != rider.origin):
            reach, first = boat.due, len(next(self.stops(old, 0))[3])
        else:
            reach = boat.due
            if old[0].port != rider.origin:
                by_level = self.settings.redirection == "levels"
                reach, *turn = (self.turn_by_level if by_level else self.turn_by_coordinates)(
                    boat, rider.origin, now
                )
            old = old if any(visit.rider for visit in old) else []
        before = self.total_time(boat, old, boat.due)
        on, off = Visit(rider.origin, rider, rider.size), Visit(rider.destination, rider, -rider.size)

        def splits_a_stop(gap, port):
            within = 0 < gap < len(old) and old[gap - 1].port == old[gap].port
            return (within or gap < first) and old[gap].port != port

        for i in range(len(old) + 1):
            for j in range(i, len(old) + 1):
                if splits_a_stop(i, on.port) or splits_a_stop(j, off.port):
                    continue
                if any(visit.port == off.port for visit in old[i:j]):
                    continue
                plan, arrival = [*old[:i], on, *old[i:j], off, *old[j:]], boat.due if i else reach
                after = self.total_time(boat, plan, arrival)
                if after is not None and self.keeps_reserve(rider, old, boat.due, plan, arrival):
                    ending = 1 if j == i else 3 if j == len(old) else 2
                    case = "3" if i == len(old) else f"{2 if i else 1}.{ending}"
                    yield after - before, plan, arrival, None if i else turn, case

    def rides(self, rider, longest):
        for hops in self.duties.values():
            for i, boarded in enumerate(hops):
                if (
                    boarded["ends"][0] != rider.origin
                    or not rider.time <= boarded["leaves"] <= rider.leave_by
                ):
                    continue
                for j in range(i, len(hops)):
                    if hops[j]["ends"][1] == rider.destination:
                        ride = hops[i : j + 1]
                        quick = hops[j]["arrives"] - boarded["leaves"] <= longest
                        if quick and all(hop["room"] >= rider.size for hop in ride):
                            yield ride
                    if hops[j]["ends"][1] in (rider.origin, rider.destination):
                        break

    def answer(self, rider):
        self.advance(rider.time)
        longest = int(self.direct[rider.origin][rider.destination] * (100 + self.settings.max_detour) // 100)
        rider.leave_by = rider.time + round(self.settings.max_wait * 60)
        rider.arrive_by = rider.leave_by + longest
        rides = self.rides(rider, longest)
        ride = min(rides, key=lambda hops: (hops[-1]["arrives"], hops[0]["leaves"]), default=None)
        to_beat = math.inf
        if ride:
            rider.arrive_by = ride[-1]["arrives"]
            to_beat = (rider.arrive_by - rider.time - round(self.settings.threshold * 60)) * rider.size
        options = [(k, *found) for k, boat in enumerate(self.boats) for found in self.candidates(boat, rider)]
        best = min(options, key=lambda option: option[1], default=None)
        if best and best[1] < to_beat:
            rider.service, (rider.boat, _, plan, arrival, turn, case) = "on demand", best
            boat = self.boats[rider.boat]
            if not boat.plan:
                boat.left = rider.time
            if turn:
                boat.course_from, boat.since = turn[0], rider.time
                self.turns.add(turn[1])
            boat.plan, boat.due = plan, arrival
            self.insertions.add(case)
        elif ride:
            rider.service, rider.pickup, rider.delivery = "timetable", ride[0]["leaves"], rider.arrive_by
            for hop in ride:
                hop["room"] -= rider.size

    def play(self, requests):
        """For each request: its service, its on-demand boat, and when it was picked up and delivered."""
        riders = [Rider(*map(int, request)) for request in zip(*requests, strict=True)]
        for rider in riders:
            self.answer(rider)
        self.advance(math.inf)
        return [(rider.service, rider.boat, rider.pickup, rider.delivery) for rider in riders]


def decisions(answers):
    """The simulator's answers in the form that `Plain.play` gives."""
    columns = (column.tolist() for column in answers[:4])
    return [
        (("refused", None, None, None), ("timetable", None, on, off), ("on demand", boat, on, off))[service]
        for service, boat, on, off in zip(*columns, strict=True)
    ]
