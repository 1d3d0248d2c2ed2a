"""The same network with a flow for each kind of vessel, for when pins, sizes or speeds tell them apart."""

from collections import defaultdict
from dataclasses import dataclass
from typing import Any

import pulp

from ferrydesk.api import Context
from ferrydesk.api.mip import Solution, solve
from ferrydesk_rotations.chains import Chain, unroll
from ferrydesk_rotations.flow import Node
from ferrydesk_rotations.links import END, START, connect, follow
from ferrydesk_rotations.work import Job, Kind, Work

_TIE_GAP = 0.01


@dataclass(frozen=True)
class Found:
    chains: list[Chain] | None
    proven: bool
    """That no fewer vessels will do or, without chains, that the pins cannot be kept."""


class _Flow:
    """One kind's vessels at work for one operator."""

    def __init__(self, problem: pulp.LpProblem, name: str, kind: Kind, jobs: list[Job]) -> None:
        self.kind, self.jobs, self.links = kind, jobs, connect(jobs, jobs, kind.ways)

        def variables(letter: str, count: int) -> list[pulp.LpVariable]:
            return [problem.add_variable(f"{name}{letter}{k}", 0, None, pulp.LpInteger) for k in range(count)]

        self.does, self.begins = variables("d", len(jobs)), variables("b", len(jobs))
        self.on_link = variables("l", len(self.links))
        self.vessels = pulp.lpSum(self.begins)

    def conserve(self, problem: pulp.LpProblem) -> None:
        """Into a job's start = does it; out of its end ≤ does it; at a queue's node, in = out."""
        gained: dict[Node, list[Any]] = defaultdict(list)
        for link, vessels in zip(self.links, self.on_link, strict=True):
            gained[link.head].append(vessels)
            gained[link.tail].append(-vessels)
        for job, does, begins in zip(self.jobs, self.does, self.begins, strict=True):
            gained[START, job.number] += [begins, -does]
            gained[END, job.number].append(does)
        for node, terms in gained.items():
            problem.addConstraint(pulp.lpSum(terms) >= 0 if node[0] == END else pulp.lpSum(terms) == 0)

    def total(self, what: str) -> Any:
        return pulp.lpSum(
            cost * flow
            for link, flow in zip(self.links, self.on_link, strict=True)
            if (cost := getattr(link, what))
        )


def solve_mixed(work: Work, context: Context) -> Found:
    """Settle one aim after another: vessels to be found, vessels in all, empty sailing, and then changes."""
    problem = pulp.LpProblem("rotations", pulp.LpMinimize)
    operators = sorted({job.operator for job in work.jobs} - {""}) or [""]
    flows: list[_Flow] = []
    for kind in (*work.kinds, work.new):
        own: list[_Flow] = []
        for operator in [kind.operator] if kind.operator else operators:
            jobs = [
                job
                for job in work.jobs
                if job.number in kind.pinned
                or (job.operator in ("", operator) and job.number not in kind.barred)
            ]
            own.append(_Flow(problem, f"f{len(flows) + len(own)}", kind, jobs))
            own[-1].conserve(problem)
        if kind.vessels:
            problem.addConstraint(pulp.lpSum(flow.vessels for flow in own) <= len(kind.vessels))
        flows += own
    doers: dict[int, list[pulp.LpVariable]] = defaultdict(list)
    for flow in flows:
        for job, does in zip(flow.jobs, flow.does, strict=True):
            doers[job.number].append(does)
    for variables in doers.values():
        problem.addConstraint(pulp.lpSum(variables) == 1)
    count = len(work.jobs) + 1
    aims = (
        pulp.lpSum((1 if flow.kind.vessels else count) * flow.vessels for flow in flows),
        pulp.lpSum(flow.total("empty") for flow in flows),
        pulp.lpSum(count * flow.total("new") + flow.total("off_line") for flow in flows),
    )
    best, proven = _in_turn(problem, aims, context)
    if best is None:
        return Found(None, proven)
    followers: dict[int, int] = {}
    for flow in flows:
        followers |= follow(flow.jobs, flow.links, [round(best[vessels]) for vessels in flow.on_link])
    return Found(unroll(work.jobs, followers), proven)


def _in_turn(
    problem: pulp.LpProblem, aims: tuple[Any, ...], context: Context
) -> tuple[Solution | None, bool]:
    """The best solution, and whether the first aim's outcome is proven."""
    best, proven = None, False
    for aim in filter(len, aims):
        problem.setObjective(aim)
        solution = solve(
            problem,
            time_limit=context.remaining() * (0.5 if best else 0.8),
            should_stop=context.should_stop,
            start=best.values if best else None,
            gap=_TIE_GAP if aim is aims[-1] else 0,
            seed=context.seed,
        )
        proven = proven if best else solution.status in ("optimal", "infeasible")
        if solution.objective is None:
            break
        best = solution
        problem.addConstraint(aim <= round(solution.objective) + 0.5)
    return best, proven
