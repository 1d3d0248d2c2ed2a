"""Why no fewer vessels will do, and the small retimings that change that.

Where vessels move only by the timetable, a place must start the day with as many as its departures ever
run ahead of its arrivals. The sum of those peaks is the least fleet.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ferrydesk_rotations.chains import pools
from ferrydesk_rotations.work import Job, Work


class Peak(NamedTuple):
    vessels: int
    begins: int
    """When it is first reached."""
    ends: float
    """When it is over for the last time."""


class Retiming(NamedTuple):
    job: int
    seconds: int
    place: str
    """Where it saves a vessel."""


Site = tuple[str, str]
"""An operator's pool, and a place."""


def _peak(place: str, jobs: Iterable[Job]) -> Peak:
    events = []
    for job in jobs:
        if job.origin == place:
            events.append((job.leaves, False))
        if job.destination == place:
            events.append((job.ready, True))
    peak, away = Peak(0, 0, math.inf), 0
    for (time, _), arrives in sorted(events):
        if arrives and away == peak.vessels:
            peak = peak._replace(ends=time)
        away += -1 if arrives else 1
        if away >= peak.vessels:
            peak = Peak(away, time if away > peak.vessels else peak.begins, math.inf)
    return peak


def _by_site(jobs: Sequence[Job]) -> dict[Site, list[Job]]:
    sites: dict[Site, list[Job]] = defaultdict(list)
    for job, pool in zip(jobs, pools(jobs).values(), strict=True):
        for place in dict.fromkeys((job.origin, job.destination)):
            sites[pool, place].append(job)
    return sites


def peaks(work: Work) -> dict[Site, Peak]:
    return {site: _peak(site[1], jobs) for site, jobs in _by_site(work.jobs).items()}


def retimings(work: Work, largest: int) -> list[Retiming]:
    """Moves of one sailing, by whole minutes, that lower a peak and raise none. The smallest come first."""
    sites, found = _by_site(work.jobs), []
    before = peaks(work)
    for (pool, place), peak in before.items():
        for job, seconds in _candidates(place, sites[pool, place], peak, largest):
            sailing = work.sailings[job.number]
            if sailing.pinned or not sailing.public or sailing.calls[0].arrival + seconds < 0:
                continue
            moved = job._replace(
                leaves=(job.leaves[0] + seconds, job.leaves[1]), ready=(job.ready[0] + seconds, job.ready[1])
            )
            change = sum(
                _peak(end, [moved if other is job else other for other in sites[pool, end]]).vessels
                - before[pool, end].vessels
                for end in {job.origin, job.destination}
            )
            if change < 0:
                found.append(Retiming(job.number, seconds, place))
    return sorted(found, key=lambda retiming: (abs(retiming.seconds), -retiming.seconds, retiming.job))


def _candidates(place: str, jobs: Iterable[Job], peak: Peak, largest: int) -> Iterator[tuple[Job, int]]:
    """A departure must move to after the peak, or an arrival to before it."""
    if not peak.vessels or peak.ends - peak.begins > largest:
        return
    for job in jobs:
        if job.origin == place and peak.ends - largest <= job.leaves[0] <= peak.begins:
            yield job, math.ceil((peak.ends - job.leaves[0]) / 60) * 60
        if job.destination == place and peak.ends <= job.ready[0] <= peak.begins + largest:
            yield job, -math.ceil((job.ready[0] - peak.begins) / 60) * 60
