"""Where a vessel can be, how long it must stay, and how it gets elsewhere without passengers."""

import math
from collections.abc import Iterable, Sequence
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

import networkx as nx

from ferrydesk.api import Call, Port, Project, Sailing, fresh_name, leg_seconds, replace, seen_seconds
from ferrydesk_rotations.settings import Settings

Crossings = frozenset[tuple[str, str, int]]
"""From, to and seconds."""


class Way(NamedTuple):
    """The quickest way from one place to another."""

    crossings: tuple[tuple[str, str, int], ...]
    at_sea: int
    seconds: int
    """Until the vessel is ready to leave the far end."""


Ways = dict[str, dict[str, Way]]


def merge_stages(project: Project, pairs: Iterable[tuple[str, str]]) -> tuple[Port, ...]:
    """The ports whose group must change for each pair to be one place."""
    group = {port.id: port.group for port in project.ports}
    for first, second in pairs:
        joined = {group[first], group[second]} - {""}
        name = group[first] or group[second] or fresh_name(project.port[first].label, set(group.values()))
        group |= {key: name for key, old in group.items() if key in (first, second) or old in joined}
    return tuple(
        replace(port, group=group[port.id]) for port in project.ports if port.group != group[port.id]
    )


class Places:
    """A place is a port, or all the landing stages of one. It goes by the id of its first port."""

    def __init__(self, project: Project, settings: Settings, sailings: Sequence[Sailing]) -> None:
        self._project, self._sailings = project, sailings
        self.of = project.place if settings.landing_stages else {port: port for port in project.port}
        self._shared = {place for port, place in self.of.items() if port != place}
        self.turnaround = {
            port.id: max(port.dwell, round(settings.turnaround_min * 60)) for port in project.ports
        }
        self.ways = cache(self._ways)

    def name(self, place: str) -> str:
        port = self._project.port[place]
        return port.group if place in self._shared else port.label

    @cached_property
    def _seen(self) -> dict[tuple[str, str], int]:
        seen = seen_seconds(self._sailings)
        return {(there, here): seconds for (here, there), seconds in seen.items()} | seen

    def crossings(self, vessel: str) -> Crossings:
        """A vessel's times in whole minutes: from the legs, or else as seen in the timetable."""
        times: dict[tuple[str, str], float] = dict(self._seen)
        for origin, destination, _ in self._project.leg:
            if (seconds := leg_seconds(self._project, origin, destination, vessel)) is not None:
                times[origin, destination] = seconds
        return frozenset(
            (*pair, max(1, math.ceil(seconds / 60 - 1e-9)) * 60) for pair, seconds in times.items()
        )

    def _ways(self, crossings: Crossings) -> Ways:
        """A way may pass through other places, where it stops for their dwell time."""
        network: nx.DiGraph = nx.DiGraph()
        for crossing in sorted(crossings, key=lambda crossing: (-self._with_dwell(crossing), crossing)):
            here, there = self.of[crossing[0]], self.of[crossing[1]]
            if here != there:
                network.add_edge(here, there, weight=self._with_dwell(crossing), crossing=crossing)
        ways: Ways = {}
        for origin, (seconds, paths) in nx.all_pairs_dijkstra(network):
            ways[origin] = {}
            for destination, path in paths.items():
                if steps := tuple(network.edges[pair]["crossing"] for pair in pairwise(path)):
                    last = steps[-1][1]
                    ready = seconds[destination] - self._project.port[last].dwell + self.turnaround[last]
                    ways[origin][destination] = Way(steps, sum(step[2] for step in steps), int(ready))
        return ways

    def _with_dwell(self, crossing: tuple[str, str, int]) -> int:
        return crossing[2] + self._project.port[crossing[1]].dwell

    def empty_runs(self, way: Way, leaves: int) -> list[tuple[Call, ...]]:
        """The calls of a way. It breaks in two where it goes on from another landing stage."""
        runs: list[list[Call]] = []
        for origin, destination, seconds in way.crossings:
            if runs and runs[-1][-1].port == origin:
                runs[-1][-1] = replace(runs[-1][-1], departure=leaves)
            else:
                runs.append([Call(origin, leaves, leaves)])
            runs[-1].append(Call(destination, leaves + seconds, leaves + seconds))
            leaves += seconds + self._project.port[destination].dwell
        return [tuple(calls) for calls in runs]
