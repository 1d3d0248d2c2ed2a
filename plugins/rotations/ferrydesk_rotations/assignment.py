"""From chains of jobs to named vessels with their sailings."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import zip_longest

from ferrydesk.api import Context, Project, Sailing, Vessel, fresh_id, replace
from ferrydesk_rotations.chains import Chain, Solved, fewest_chains
from ferrydesk_rotations.flow import DEPOT, Node, cheapest_flow
from ferrydesk_rotations.work import Kind, Work


@dataclass(frozen=True)
class Assignment:
    work: Work
    duties: dict[Vessel, list[Sailing]]
    """Each vessel's sailings in order, empty runs included."""
    bound: int
    """No fewer vessels will do."""

    @property
    def sailings(self) -> list[Sailing]:
        return [sailing for duty in self.duties.values() for sailing in duty]

    @property
    def new_vessels(self) -> tuple[Vessel, ...]:
        return tuple(vessel for vessel in self.duties if vessel.id not in self.work.project.vessel)


class NoAssignment(Exception):
    def __init__(self, work: Work, proven: bool) -> None:
        self.work, self.proven = work, proven


def assign(work: Work, context: Context, solved: Solved) -> Assignment:
    """The plain flow's answer stands if the real vessels can sail its chains, as they mostly can."""
    chains = fewest_chains(work, solved)
    bound, vessels = len(chains), _name_vessels(work, chains)
    if vessels is None or _passes_over(work, chains, vessels):
        from ferrydesk_rotations.mixed_fleet import solve_mixed  # It loads the solver, which takes a while.

        context.progress("Fitting the pinned, small and slow vessels in")
        found = solve_mixed(work, context)
        if found.chains is not None:
            chains, vessels = found.chains, _name_vessels(work, found.chains)
            bound = len(chains) if found.proven else min(bound, len(chains))
        if vessels is None:
            raise NoAssignment(work, found.proven)
    return Assignment(work, _duties(work, chains, vessels), bound)


def _name_vessels(work: Work, chains: Sequence[Chain]) -> list[Vessel | None] | None:
    """A vessel for each chain, or None for one yet to be found. None in all if some chain suits nobody.

    It finds as few as it can, and then leaves the most sailings with the vessel that they have.
    """
    project = work.project
    kept = 2 * len(chains) + 1
    arcs: list[tuple[Node, Node, int]] = []
    for number, chain in enumerate(chains):
        present = Counter(work.sailings[job].vessel for job in chain)
        before = len(arcs)
        for position, kind in enumerate(work.kinds):
            if work.can_sail(kind, chain):
                arcs.append((("chain", number), ("kind", position), 0))
                for vessel in kind.vessels:
                    at_home = vessel.home_port == work.sailings[chain[0]].origin
                    if worth := kept * present[vessel.id] + at_home:
                        arcs.append((("chain", number), ("vessel", vessel.id), -worth))
        if work.can_sail(work.new, chain):
            arcs.append((("chain", number), DEPOT, kept * (len(work.jobs) + 1)))
        if len(arcs) == before:
            return None
    arcs += [(DEPOT, ("vessel", vessel.id), 0) for vessel in project.vessels]
    for position, kind in enumerate(work.kinds):
        arcs += [(("kind", position), ("vessel", vessel.id), 0) for vessel in kind.vessels]
    supply: dict[Node, int] = {("chain", number): 1 for number in range(len(chains))}
    supply |= {("vessel", vessel.id): -1 for vessel in project.vessels}
    flows = cheapest_flow(arcs, supply | {DEPOT: len(project.vessels) - len(chains)})
    goes = {
        tail[1]: head
        for (tail, head, _), used in zip(arcs, flows, strict=True)
        if used and tail[0] == "chain"
    }
    taken = {head[1] for head in goes.values() if head[0] == "vessel"}
    spare = [iter([vessel for vessel in kind.vessels if vessel.id not in taken]) for kind in work.kinds]
    return [
        None if head == DEPOT else project.vessel[head[1]] if head[0] == "vessel" else next(spare[head[1]])
        for _, head in sorted(goes.items())
    ]


def _passes_over(work: Work, chains: Sequence[Chain], vessels: Sequence[Vessel | None]) -> bool:
    """Whether it asks for a new vessel while one that might do lies idle."""
    wanted = {_operator(work, chain) for chain, vessel in zip(chains, vessels, strict=True) if vessel is None}
    idle = {vessel.operator for vessel in set(work.project.vessels).difference(vessels)}
    anyones = "" in wanted | idle or not all(job.operator for job in work.jobs)
    return bool(wanted and idle and (anyones or wanted & idle))


def _operator(work: Work, chain: Chain) -> str:
    return max(work.jobs[job].operator for job in chain)


def _duties(
    work: Work, chains: Sequence[Chain], vessels: Sequence[Vessel | None]
) -> dict[Vessel, list[Sailing]]:
    project = work.project
    kind_of = {vessel.id: kind for kind in work.kinds for vessel in kind.vessels}
    names = {*project.vessel, *(vessel.name for vessel in project.vessels)}
    duties = {}
    for chain, vessel in zip(chains, vessels, strict=True):
        if vessel is None:
            vessel = _new_vessel(project, _operator(work, chain), names)
            names |= {vessel.id, vessel.name}
        duties[vessel] = _sail(work, chain, vessel, kind_of.get(vessel.id, work.new))
    order = {vessel.id: number for number, vessel in enumerate(project.vessels)}
    return dict(sorted(duties.items(), key=lambda duty: order.get(duty[0].id, len(order))))


def _new_vessel(project: Project, operator: str, taken: set[str]) -> Vessel:
    """Each operator has its own series, so that an id means the same vessel in every proposal of a run."""
    key, name = "V1", "Vessel 1"
    if operator and len(project.operators) > 1:
        key, name = f"{operator}-V1", f"{project.operator[operator].label} vessel 1"
    return Vessel(fresh_id(key, taken), fresh_id(name, taken), operator)


def _sail(work: Work, chain: Chain, vessel: Vessel, kind: Kind) -> list[Sailing]:
    """A chain's sailings. Its empty runs, which have no id yet, leave as soon as they can."""
    duty = []
    for number, following in zip_longest(chain, chain[1:]):
        sailing, job = work.sailings[number], work.jobs[number]
        duty.append(sailing if sailing.vessel == vessel.id else replace(sailing, vessel=vessel.id))
        if following is not None and (far := work.jobs[following].origin) != job.destination:
            runs = work.places.empty_runs(kind.ways[job.destination][far], job.ready[0])
            duty += [Sailing("", calls, vessel=vessel.id, public=False) for calls in runs]
    return duty
