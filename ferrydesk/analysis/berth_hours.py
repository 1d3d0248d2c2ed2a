"""How busy a port is, hour by hour."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

from ferrydesk.analysis.berths import Stay, occupancy
from ferrydesk.model.times import HOUR


class Hour(NamedTuple):
    most: int
    """The most vessels alongside at once."""
    seconds: int
    """Berth time used, summed over the vessels."""


def berth_hours(at_port: Iterable[Stay]) -> dict[int, Hour]:
    """By the hour of the service day, for those in which a berth is held."""
    most: Counter[int] = Counter()
    seconds: Counter[int] = Counter()
    for start, end, present in occupancy(at_port):
        vessels = len({stay.vessel or stay.sailings for stay in present})
        for hour in range(start // HOUR, (end - 1) // HOUR + 1):
            most[hour] = max(most[hour], vessels)
            seconds[hour] += vessels * (min(end, (hour + 1) * HOUR) - max(start, hour * HOUR))
    return {hour: Hour(most[hour], seconds[hour]) for hour in most}
