"""A readable part of a network that is too large to take in at once."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from typing import Literal, NamedTuple

from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Sailing

Kind = Literal["line", "vessel"]
KINDS: tuple[Kind, ...] = "line", "vessel"
READABLE_PLACES = 36
_FEWEST_PLACES, _MOST_PLACES = 10, 24


class Family(NamedTuple):
    """A vessel, or a line as the public knows it: feeds often have many routes under one number."""

    name: str
    members: frozenset[str]
    """The ids of its lines, even those that do not run on the day, or of its vessel."""
    sailings: list[Sailing]
    code: str = ""


def families(project: Project, sailings: Sequence[Sailing], kind: Kind) -> list[Family]:
    """Those that have any of these sailings, by their numbers and then in the project's order."""
    members: dict[tuple[str, ...], list[str]] = defaultdict(list)
    if kind == "line":
        for line in project.lines:
            members[(line.operator, line.code) if line.code else (line.id,)].append(line.id)
    else:
        members.update({(vessel.id,): [vessel.id] for vessel in project.vessels})
    members[()] = [""]
    family_of = {member: key for key, ids in members.items() for member in ids}
    running: dict[tuple[str, ...], list[Sailing]] = defaultdict(list)
    for sailing in sailings:
        running[family_of[getattr(sailing, kind)]].append(sailing)
    found = []
    for key in filter(running.__contains__, members):
        usual = Counter(getattr(sailing, kind) for sailing in running[key]).most_common(1)[0][0]
        name = getattr(project, kind)[usual].label if usual else f"No {kind}"
        code = project.line[usual].code if usual and kind == "line" else ""
        title = name if code in ("", name) else f"{code}  {name}"
        found.append(Family(title, frozenset(members[key]), running[key], code))
    return sorted(found, key=_by_number)


def _by_number(family: Family) -> tuple[bool, list[str]]:
    """2 comes before 10."""
    return not family.code, [
        part.zfill(9) if part.isdigit() else part for part in re.split(r"(\d+)", family.code)
    ]


def busiest_corridor(project: Project, sailings: Sequence[Sailing]) -> tuple[Kind, list[Family]] | None:
    """The line with the most calls and, if it is short, the busiest that join it. None if all is readable.

    Where the sailings are not divided into lines, vessels stand in for them.
    """

    def places(among: Sequence[Sailing]) -> set[str]:
        return {project.place[port] for port in {call.port for each in among for call in each.calls}}

    if len(places(sailings)) <= READABLE_PLACES:
        return None
    for kind in KINDS:
        ranked = families(project, sailings, kind)
        if len(ranked) < 2:
            continue
        ranked.sort(key=lambda family: -sum(len(each.calls) for each in family.sailings))
        chosen, covered = ranked[:1], places(ranked[0].sailings)
        for family in ranked[1:]:
            if len(covered) >= _FEWEST_PLACES:
                break
            own = places(family.sailings)
            if own & covered and len(own | covered) <= _MOST_PLACES:
                chosen.append(family)
                covered |= own
        return kind, chosen
    return None
