"""Demand as totals: between each pair of ports, and in each hour."""

from collections import defaultdict
from collections.abc import Iterable, Mapping

from msgspec.structs import replace

from ferrydesk.model.project import Project
from ferrydesk.model.records import Demand
from ferrydesk.model.times import HOUR

Pair = tuple[str, str]


def pair_totals(demand: Iterable[Demand]) -> dict[Pair, float]:
    totals: dict[Pair, float] = defaultdict(float)
    for row in demand:
        totals[row.origin, row.destination] += row.volume
    return dict(totals)


def with_pair_totals(project: Project, wanted: Mapping[Pair, float]) -> Project:
    """A pair's rows are scaled, and so keep their spread over the day. A new pair gets an all-day row."""
    totals, rows = pair_totals(project.demand), []
    missing = {pair: volume for pair, volume in wanted.items() if volume and not totals.get(pair)}
    for row in project.demand:
        pair = (row.origin, row.destination)
        if pair in missing:
            rows.append(replace(row, volume=missing.pop(pair)))
        elif pair not in wanted or (wanted[pair] and not totals[pair]):
            rows.append(row)
        elif wanted[pair]:
            rows.append(replace(row, volume=round(row.volume / totals[pair] * wanted[pair], 9)))
    rows += [Demand(origin, destination, volume) for (origin, destination), volume in missing.items()]
    return replace(project, demand=tuple(rows))


def hourly(demand: Iterable[Demand], first: int, last: int) -> dict[int, float]:
    """How many turn up in each hour of a day that runs from `first` to `last`."""
    hours: dict[int, float] = defaultdict(float)
    for row in demand:
        start, end = row.window(first, last)
        if end <= start:
            hours[start // HOUR] += row.volume
            continue
        for hour in range(start // HOUR, (end - 1) // HOUR + 1):
            hours[hour] += (
                row.volume * (min(end, (hour + 1) * HOUR) - max(start, hour * HOUR)) / (end - start)
            )
    return dict(hours)
