"""The network that takes each vessel from the end of one job to the start of its next.

At each place a vessel joins a queue, which has a node for each departure, so that the arcs grow in
number with the jobs and not with their pairs. Each line has a queue of its own beside the common one.
"""

import heapq
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from ferrydesk_rotations.flow import Node
from ferrydesk_rotations.places import Ways
from ferrydesk_rotations.work import Job, Moment, empty_seconds

END, START = "end", "start"


class Link(NamedTuple):
    tail: Node
    head: Node
    empty: int = 0
    """Seconds of empty sailing."""
    new: int = 0
    """1 where a vessel does not go on to the job that it does next at present."""
    off_line: int = 0


class _Queue:
    def __init__(self, name: tuple[str, ...], jobs: Iterable[Job]) -> None:
        self.name, self.jobs = name, sorted(jobs, key=lambda job: job.leaves)
        self._moments = [job.leaves for job in self.jobs]

    def node_after(self, moment: Moment) -> Node | None:
        position = bisect_right(self._moments, moment)
        return (self.name, position) if position < len(self.jobs) else None

    def links(self) -> Iterator[Link]:
        for position, job in enumerate(self.jobs):
            yield Link((self.name, position), (START, job.number))
            if position + 1 < len(self.jobs):
                yield Link((self.name, position), (self.name, position + 1))


def connect(arriving: Sequence[Job], leaving: Sequence[Job], ways: Ways) -> list[Link]:
    """From the ends of some jobs to the starts of others. Links into a node come before those out of it."""
    members: dict[tuple[str, ...], list[Job]] = defaultdict(list)
    for job in leaving:
        members[(job.origin,)].append(job)
        members[job.origin, job.line].append(job)
    queues = {
        name: _Queue(name, jobs)
        for name, jobs in members.items()
        if len(name) == 1 or len(jobs) < len(members[name[:1]])
    }
    by_number = {job.number: job for job in leaving}
    links = []
    for job in arriving:
        end, follower = (END, job.number), by_number.get(-1 if job.follower is None else job.follower)
        if follower and (empty := empty_seconds(job, follower, ways)) is not None:
            links.append(Link(end, (START, follower.number), empty, 0, follower.line != job.line))
        own = (job.destination, job.line)
        for name in (own, own[:1]):
            if name in queues and (node := queues[name].node_after(job.ready)):
                on_line = name == own or (own in members and own not in queues)
                links.append(Link(end, node, 0, 1, not on_line))
    links += _empty_links(arriving, queues, ways)
    return links + [link for queue in queues.values() for link in queue.links()]


def _empty_links(
    arriving: Sequence[Job], queues: dict[tuple[str, ...], _Queue], ways: Ways
) -> Iterator[Link]:
    """Vessels that leave empty queue too. Only the last that can catch a departure has a link to it."""
    at: dict[str, list[Job]] = defaultdict(list)
    for job in sorted(arriving, key=lambda job: job.ready):
        at[job.destination].append(job)
    for place, jobs in at.items():
        onward: list[list[Link]] = [[] for _ in jobs]
        for far, way in ways.get(place, {}).items():
            if queue := queues.get((far,)):
                last = {queue.node_after((job.ready[0] + way.seconds, -1)): k for k, job in enumerate(jobs)}
                for node, k in last.items():
                    if node:
                        onward[k].append(Link(("away", jobs[k].number), node, way.at_sea))
        if any(onward):
            for k, job in enumerate(jobs):
                yield Link((END, job.number), ("away", job.number), 0, 1, 1)
                yield from onward[k]
                if k + 1 < len(jobs):
                    yield Link(("away", job.number), ("away", jobs[k + 1].number))


def follow(arriving: Iterable[Job], links: Sequence[Link], flows: Sequence[int]) -> dict[int, int]:
    """Each job's follower, by a flow on the links. The vessel that has waited longest leaves first."""
    waiting: dict[Node, list[tuple[Moment, int]]] = defaultdict(list)
    for job in arriving:
        waiting[END, job.number].append((job.ready, job.number))
    for link, vessels in zip(links, flows, strict=False):
        for _ in range(vessels):
            heapq.heappush(waiting[link.head], heapq.heappop(waiting[link.tail]))
    return {there[0][1]: node[1] for node, there in waiting.items() if there and node[0] == START}
