"""The model written out slowly and plainly, sharing no code with the plugin.

It reads a project in which every port has a size, a level and a dwell time, and every pair has a leg.
"""

import math
from collections import Counter, defaultdict
from itertools import combinations, pairwise, permutations
from typing import NamedTuple

import pulp

from ferrydesk.api.mip import solve

DEFAULTS = {
    "max_routes": 6,
    "min_frequency": "none",
    "pair_frequencies": (),
    "min_calls": 0,
    "frequency_weight": 0.5,
    "frequencies": (1, 2, 3, 4, 5, 6, 8),
    "max_wait_min": 10,
    "waiting_ports": "large",
    "max_excess_percent": 100,
    "excess_midpoint_percent": 40,
    "excess_steepness": 10,
    "best_frequency": 4,
    "frequency_slope": 0.05,
    "distinct_cycles": True,
    "single_links": True,
    "large_port": True,
    "adjoining_together": True,
    "no_zigzag": True,
    "max_calls": None,
}


class Column(NamedTuple):
    route: tuple
    frequency: float
    vessels: int
    utility: float
    waiting_call: int
    serves: dict


def rotations(route):
    return {route[k:] + route[:k] for k in range(len(route))}


class Plain:
    def __init__(self, project, **values):
        self.project, self.port, self.set = project, project.port, DEFAULTS | values
        hours = (max(row.end for row in project.demand) - min(row.start for row in project.demand)) / 3600
        self.demand = Counter()
        for row in project.demand:
            self.demand[row.origin, row.destination] += row.volume / hours

    def minutes(self, a, b):
        leg = self.project.leg[a, b, ""]
        return leg.minutes or 60 * leg.km / self.project.vessels[0].speed_kmh

    def _headings(self, links):
        rises = [self.port[b].level - self.port[a].level for a, b in links]
        return [rise > 0 for rise in rises if rise]

    def allowed(self, route):
        links, calls = list(pairwise(route + route[:1])), Counter(route)
        headings = self._headings(links)
        apart = any(
            links.count((a, b)) + links.count((b, a)) < min(calls[a], calls[b])
            for a in calls
            for b in self.port[a].adjoins
        )
        broken = {
            "single_links": len(set(links)) < len(links),
            "large_port": all(self.port[key].size != "large" for key in route),
            "adjoining_together": apart,
            "no_zigzag": sum(a != b for a, b in pairwise(headings + headings[:1])) > 2,
        }
        shaped = max(calls.values()) <= 2 and all(a != b for a, b in links)
        short = len(route) <= (self.set["max_calls"] or math.inf)
        return (
            shaped and short and not any(self.set[rule] and is_broken for rule, is_broken in broken.items())
        )

    def routes(self):
        found, paths = set(), [(key,) for key in self.port]
        while paths:
            path = paths.pop()
            if self.allowed(path):
                found |= {min(rotations(path))} if self.set["distinct_cycles"] else rotations(path)
            turns = sum(a != b for a, b in pairwise(self._headings(pairwise(path))))
            if turns <= 2 or not self.set["no_zigzag"]:
                paths += [(*path, k) for k in self.port if path[-1] != k >= path[0] and path.count(k) < 2]
        return sorted(found)

    def journeys(self, route, waiting_call, wait):
        """By pair, the minutes of each connection."""
        found = defaultdict(list)
        for start, origin in enumerate(route):
            minutes, met = 0, set()
            for step in range(start + 1, start + len(route)):
                port = route[step % len(route)]
                if port == origin:
                    break
                minutes += self.minutes(route[(step - 1) % len(route)], port)
                if port not in met:
                    found[origin, port].append(minutes)
                met.add(port)
                minutes += self.port[port].dwell_min + (wait if step % len(route) == waiting_call else 0)
        return found

    def column(self, route, frequency):
        """None if the wait is too long."""
        given = self.set
        trip = sum(self.minutes(a, b) + self.port[b].dwell_min for a, b in pairwise(route + route[:1]))
        vessels = math.ceil(frequency * trip / 60 - 1e-9)
        wait = vessels * 60 / frequency - trip
        if wait > given["max_wait_min"] + 1e-9:
            return None
        often = frequency * max(0, 1 - given["frequency_slope"] * abs(frequency - given["best_frequency"]))
        weight, midpoint = given["frequency_weight"], given["excess_midpoint_percent"] / 100
        large = [k for k, key in enumerate(route) if self.port[key].size == "large"]
        options = []
        for call in large if large and given["waiting_ports"] == "large" else range(len(route)):
            utility, serves = 0, {(key, key): route.count(key) for key in route}
            for pair, times in self.journeys(route, call, wait).items():
                excess = [minutes / self.minutes(*pair) - 1 for minutes in times]
                serves[pair] = sum(over < given["max_excess_percent"] / 100 - 1e-9 for over in excess)
                quick = [
                    1 / (1 + math.exp(min(700, given["excess_steepness"] * (e - midpoint)))) for e in excess
                ]
                both = weight * often + (1 - weight) * sum(quick) / len(quick)
                utility += 2 * serves[pair] * both * self.demand[pair]
            options.append(Column(route, frequency, vessels, utility, call, serves))
        return max(options, key=lambda option: option.utility)

    def columns(self):
        every = (self.column(route, f) for route in self.routes() for f in self.set["frequencies"])
        return [column for column in every if column]

    def minimums(self):
        least = {(key, key): self.set["min_calls"] for key in self.port}
        for a, b in permutations(self.project.ports, 2) if self.set["min_frequency"] == "by-size" else ():
            if a.id not in b.well_connected and b.id not in a.well_connected:
                least[a.id, b.id] = {"small": 1, "medium": 2, "large": 3}[b.size]
        least |= {(a, b): frequency for a, b, frequency in self.set["pair_frequencies"]}
        return {pair: frequency for pair, frequency in least.items() if frequency}

    def is_network(self, chosen, fleet):
        return (
            len({column.route for column in chosen}) == len(chosen) <= self.set["max_routes"]
            and sum(column.vessels for column in chosen) <= fleet
            and all(
                sum(column.frequency * column.serves.get(pair, 0) for column in chosen) >= least - 1e-9
                for pair, least in self.minimums().items()
            )
        )

    def best_by_trying_all(self, fleet):
        columns = [column for column in self.columns() if column.vessels <= fleet]
        sets = (chosen for n in range(self.set["max_routes"] + 1) for chosen in combinations(columns, n))
        return max(
            (sum(c.utility for c in chosen) for chosen in sets if self.is_network(chosen, fleet)),
            default=None,
        )

    def best_by_whole_program(self, fleet, columns=None):
        """Equations 5.1 to 5.7 with every column. None if they have no solution."""
        problem = pulp.LpProblem("whole", pulp.LpMaximize)
        runs = [
            (c, problem.add_variable(f"x{k}", 0, 1, "Integer"))
            for k, c in enumerate(columns or self.columns())
        ]
        problem += pulp.lpSum(column.utility * x for column, x in runs)
        for pair, least in self.minimums().items():
            problem += pulp.lpSum(c.frequency * c.serves.get(pair, 0) * x for c, x in runs) >= least
        by_route = defaultdict(list)
        for column, x in runs:
            by_route[column.route].append(x)
        for own in by_route.values():
            problem += pulp.lpSum(own) <= 1
        problem += pulp.lpSum(column.vessels * x for column, x in runs) <= fleet
        problem += pulp.lpSum(x for _, x in runs) <= self.set["max_routes"]
        solution = solve(problem, gap=1e-9)
        assert solution.status in ("optimal", "infeasible")
        return solution.objective

    def rescore(self, metrics):
        """The score of a result's routes, which must obey every rule and limit."""
        chosen = [self.column(tuple(route["ports"]), route["frequency"]) for route in metrics["routes"]]
        assert all(column and self.allowed(column.route) for column in chosen)
        named = [
            column._replace(route=min(rotations(column.route)) if self.set["distinct_cycles"] else number)
            for number, column in enumerate(chosen)
        ]
        assert self.is_network(named, metrics["fleet"])
        return sum(column.utility for column in chosen)
