"""The allies' boats, in fleets of interchangeable ones, and the legs that each may sail."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise

from ferrydesk.api import Project, Sailing, Vessel, likely_seconds, seen_seconds

Pair = tuple[str, str]
"""A leg in one direction."""


@dataclass(frozen=True)
class Kind:
    """All that the model knows of a boat."""

    operator: str
    capacity: float
    sailing_rate: float
    port_rate: float
    overnight: float
    crossings: tuple[tuple[Pair, int], ...]
    """The legs that it may sail, with seconds."""


@dataclass(frozen=True, eq=False)
class Fleet:
    """Boats of one kind that share a flow. A boat with pinned sailings is a fleet of its own."""

    kind: Kind
    vessels: tuple[Vessel, ...]


def allies(project: Project) -> tuple[str, ...]:
    """The operators that have boats."""
    owners = {vessel.operator for vessel in project.vessels}
    return tuple(operator.id for operator in project.operators if operator.id in owners)


def leg_rights(project: Project, sailings: Sequence[Sailing]) -> dict[Pair, frozenset[str]]:
    """Who may sail each leg. In a project without legs, that is whoever sails it on the day."""
    everyone = frozenset(allies(project))
    rights: dict[Pair, frozenset[str]] = defaultdict(frozenset)
    for (origin, destination, vessel), leg in project.leg.items():
        named = frozenset(leg.operators) or everyone
        if not vessel:
            rights[origin, destination] = named
        elif (origin, destination, "") not in project.leg:
            rights[origin, destination] |= named & {project.vessel[vessel].operator}
    if not project.legs:
        for sailing in sailings:
            for here, there in pairwise(sailing.ports):
                for pair in ((here, there), (there, here)):
                    rights[pair] |= {project.operator_of(sailing)} - {""} or everyone
    return {pair: who & everyone for pair, who in rights.items() if pair[0] != pair[1] and who & everyone}


def form_fleets(
    project: Project, rights: dict[Pair, frozenset[str]], sailings: Sequence[Sailing], apart: Collection[str]
) -> tuple[Fleet, ...]:
    """`sailings` give crossing times where the legs do not. Vessels in `apart` share no fleet."""
    seen = seen_seconds(sailings)
    members: dict[tuple[Kind, str], list[Vessel]] = defaultdict(list)
    for vessel in project.vessels:
        if not vessel.operator:
            continue
        times = {
            pair: likely_seconds(project, *pair, vessel.id, seen)
            for pair, who in rights.items()
            if vessel.operator in who and _open_to(project, pair, vessel)
        }
        kind = Kind(
            vessel.operator,
            vessel.capacity or 0.0,
            vessel.sailing_cost_per_h or 0.0,
            vessel.port_cost_per_h or 0.0,
            vessel.overnight_cost or 0.0,
            tuple((pair, seconds) for pair, seconds in times.items() if seconds),
        )
        members[kind, vessel.id if vessel.id in apart else ""].append(vessel)
    return tuple(Fleet(kind, tuple(vessels)) for (kind, _), vessels in members.items())


def _open_to(project: Project, pair: Pair, vessel: Vessel) -> bool:
    return not project.legs or (*pair, "") in project.leg or (*pair, vessel.id) in project.leg
