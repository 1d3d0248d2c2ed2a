"""What GTFS needs and a project may lack."""

import re
import zoneinfo
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache

from msgspec.structs import replace

from ferrydesk.formats.gtfs.spec import IMPORTED_ID
from ferrydesk.formats.lookup import Lookup
from ferrydesk.formats.report import quoted
from ferrydesk.model.edits import change_sailings, fresh_id
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.model.records import Line, Operator, Port
from ferrydesk.model.words import listed


@cache
def time_zones() -> list[str]:
    places = (name for name in zoneinfo.available_timezones() if name not in ("Factory", "localtime"))
    return sorted(places)


def time_zone(text: str) -> str:
    """The zone of this name or city, properly spelled, or empty if there is none."""
    wanted = text.strip().replace(" ", "_").lower()
    exact = [name for name in time_zones() if name.lower() == wanted]
    cities = [name for name in time_zones() if name.lower().endswith(f"/{wanted}")]
    return next(iter(exact or cities), "")


def web_address(text: str) -> str:
    """With https:// if it had no scheme, or empty if it is no web address."""
    found = re.fullmatch(r"(https?://)?[\w-]+(\.[\w-]+)+(:\d+)?([/?#]\S*)?", text.strip(), re.IGNORECASE)
    return "" if not found else found[0] if found[1] else f"https://{found[0]}"


def with_lines(project: Project) -> Project:
    """Every public sailing on a line, and every line with an operator where that can be told."""
    made: dict[tuple[str, ...], Line] = {}
    taken, moved = set(project.line), []
    owners: dict[str, Counter[str]] = defaultdict(Counter)
    for sailing in project.timetable.sailings:
        owner = project.operator_of(sailing)
        if sailing.public and not sailing.line:
            ends = sorted({sailing.origin, sailing.destination})
            if (owner, *ends) not in made:
                name = " – ".join(project.port[end].label for end in ends)
                made[owner, *ends] = Line(fresh_id("-".join(ends), taken), name, operator=owner)
                taken.add(made[owner, *ends].id)
            moved.append(replace(sailing, line=made[owner, *ends].id))
        elif owner:
            owners[sailing.line][owner] += 1
    sole = project.operators[0].id if len(project.operators) == 1 else ""
    lines = [
        replace(
            line,
            operator=line.operator or max(owners[line.id], key=owners[line.id].__getitem__, default=sole),
        )
        for line in (*project.lines, *made.values())
    ]
    return replace(change_sailings(project, moved), lines=tuple(lines))


def published(project: Project) -> Project:
    """The public sailings, with the records that they use and those that came with the imported feed."""
    project = with_lines(project)
    project = change_sailings(project, remove=[s.id for s in project.timetable.sailings if not s.public])
    used = {sailing.line for sailing in project.timetable.sailings}
    called = {call.port for sailing in project.timetable.sailings for call in sailing.calls}
    lines = [line for line in project.lines if line.id in used or IMPORTED_ID in dict(line.extra)]
    owners = {line.operator for line in lines}
    return replace(
        project,
        lines=tuple(lines),
        ports=tuple(
            p for p in project.ports if p.id in called or (IMPORTED_ID in dict(p.extra) and _placed(p))
        ),
        operators=tuple(o for o in project.operators if o.id in owners or IMPORTED_ID in dict(o.extra)),
    )


def _placed(port: Port) -> bool:
    """0, 0 is what programs write for a position that they do not know."""
    return port.lat is not None and port.lon is not None and (port.lat, port.lon) != (0, 0)


@dataclass(frozen=True)
class Needs:
    timezone: bool
    lines: tuple[Line, ...]
    """With no operator."""
    operators: tuple[Operator, ...]
    """With no web address."""
    ports: tuple[Port, ...]
    """With no coordinates."""

    def __bool__(self) -> bool:
        return bool(self.timezone or self.lines or self.operators or self.ports)

    def sentences(self) -> Iterator[str]:
        if self.timezone:
            yield "GTFS needs the project's time zone, such as Europe/Oslo. Give it with --set timezone=ZONE."
        if self.lines:
            names = listed(line.label for line in self.lines)
            yield f"GTFS needs the operator of {names}. Give it with --set operator=NAME --set url=ADDRESS."
        for operator in self.operators:
            yield f"GTFS needs the web address (URL) of {operator.label}. Give it with --set url=ADDRESS."
        if self.ports:
            names = listed((port.label for port in self.ports), 50)
            yield f"GTFS needs the coordinates (lat and lon) of {names}. Enter them in the table of ports."


def needs(project: Project) -> Needs:
    """Of a project that `published` gave. Raises InputError if there is nothing to export."""
    if not project.timetable.sailings:
        raise InputError(
            f"There are no public sailings in {quoted(project.timetable.name)} to make a feed of."
        )
    return Needs(
        not time_zone(project.timezone),
        tuple(line for line in project.lines if not line.operator),
        tuple(operator for operator in project.operators if not web_address(operator.url)),
        tuple(port for port in project.ports if not _placed(port)),
    )


def supply(project: Project, timezone: str = "", operator: str = "", url: str = "") -> Project:
    """Set the time zone; give the lines with no operator this one, and operators with no address this one."""
    if timezone:
        if not time_zone(timezone):
            raise InputError(f"{quoted(timezone)} is not a time zone. Write it like Europe/Oslo.")
        project = replace(project, timezone=time_zone(timezone))
    if operator:
        key = Lookup((known.id, known.name) for known in project.operators).find(operator)
        if key is None:
            key = fresh_id(operator, project.operator)
            project = replace(project, operators=(*project.operators, Operator(key, operator)))
        if len(project.operators) > 1:
            project = with_lines(project)
        project = replace(project, lines=tuple(replace(x, operator=x.operator or key) for x in project.lines))
    if url:
        if not web_address(url):
            raise InputError(f"{quoted(url)} is not a web address. Write it like https://example.org.")
        operators = (o if web_address(o.url) else replace(o, url=web_address(url)) for o in project.operators)
        project = replace(project, operators=tuple(operators))
    return project
