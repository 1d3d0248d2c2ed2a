"""The fewest chains of jobs, each a day for one vessel, if any vessel could do any job of its operator."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ferrydesk_rotations.flow import DEPOT, cheapest_flow
from ferrydesk_rotations.links import END, START, connect, follow
from ferrydesk_rotations.places import Ways
from ferrydesk_rotations.work import Job, Work

Chain = list[int]
Solved = dict[tuple[tuple[Job, ...], tuple[Job, ...]], dict[int, int]]
"""Followers by the jobs that arrive at a place and leave it, kept so that a retiming redoes two places."""


def pools(jobs: Sequence[Job]) -> dict[int, str]:
    """Operators are planned apart, unless some sailing is anyone's."""
    apart = all(job.operator for job in jobs)
    return {job.number: job.operator if apart else "" for job in jobs}


def fewest_chains(work: Work, solved: Solved) -> list[Chain]:
    """Without empty runs no vessel leaves a place unseen, so each place is a small flow of its own."""
    ways, pool = work.quickest_ways, pools(work.jobs)
    parts: dict[tuple[str, str], tuple[list[Job], list[Job]]] = defaultdict(lambda: ([], []))
    for job in work.jobs:
        parts[pool[job.number], "" if ways else job.destination][0].append(job)
        parts[pool[job.number], "" if ways else job.origin][1].append(job)
    followers: dict[int, int] = {}
    for arriving, leaving in parts.values():
        key = tuple(arriving), tuple(leaving)
        if ways or key not in solved:
            solved[key] = _link(arriving, leaving, ways)
        followers |= solved[key]
    return unroll(work.jobs, followers)


def _link(arriving: Sequence[Job], leaving: Sequence[Job], ways: Ways) -> dict[int, int]:
    """Each aim outweighs all that follow it: vessels, empty sailing, new connections, changes of line."""
    links = connect(arriving, leaving, ways)
    if not arriving or not leaving:
        return {}
    new = len(arriving) + 1
    empty = new * new
    vessel = empty * new * (1 + max(link.empty for link in links))
    arcs = [(link.tail, link.head, empty * link.empty + new * link.new + link.off_line) for link in links]
    arcs += [((END, job.number), DEPOT, 0) for job in arriving]
    arcs += [(DEPOT, (START, job.number), vessel) for job in leaving]
    supply = {(END, job.number): 1 for job in arriving} | {(START, job.number): -1 for job in leaving}
    return follow(arriving, links, cheapest_flow(arcs, supply | {DEPOT: len(leaving) - len(arriving)}))


def unroll(jobs: Iterable[Job], followers: Mapping[int, int]) -> list[Chain]:
    """In order of first departure."""
    led = set(followers.values())
    chains = [[job.number] for job in sorted(jobs, key=lambda job: job.leaves) if job.number not in led]
    for chain in chains:
        while chain[-1] in followers:
            chain.append(followers[chain[-1]])
    return chains
