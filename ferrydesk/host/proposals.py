"""Turning what a model proposes into an edit of the project."""

from collections.abc import Iterable, Sequence
from datetime import date

from msgspec.structs import replace

from ferrydesk.host.results import Proposal
from ferrydesk.model.days import date_range
from ferrydesk.model.edits import add_timetable, fresh_id, one_day_calendar, upsert
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.model.records import Line, Vessel
from ferrydesk.model.timetable import ColourBy, Sailing, Timetable
from ferrydesk.model.validate import problems


def apply_proposal(project: Project, proposal: Proposal) -> Project:
    """Raises InputError if the project would be left unsound."""
    project = replace(
        project,
        lines=upsert(project.lines, proposal.lines),
        vessels=upsert(project.vessels, proposal.vessels),
        calendars=upsert(project.calendars, proposal.calendars),
        ports=upsert(project.ports, proposal.ports),
        legs=project.legs if proposal.legs is None else proposal.legs,
    )
    timetable = Timetable(proposal.name or "Proposal", proposal.sailings or (), proposal.colour_by)
    if found := problems(replace(project, timetables=(timetable,), current=0)):
        raise InputError(f"“{proposal.name}” does not fit the project. {' '.join(found[:3])}")
    if proposal.sailings is None:
        return project
    return add_timetable(project, timetable)


def apply_proposals(project: Project, proposals: Iterable[Proposal]) -> Project:
    for proposal in proposals:
        project = apply_proposal(project, proposal)
    return project


def replan_day(
    project: Project,
    day: date,
    name: str,
    sailings: Sequence[Sailing],
    *,
    lines: Iterable[Line] = (),
    vessels: Iterable[Vessel] = (),
    colour_by: ColourBy = "",
) -> Proposal:
    """The current timetable with one day's sailings replaced by these, whose calendars are set here.

    If all that day's sailings share their days and nothing else runs then, the new ones get the same
    days. Otherwise they run on that date alone. Sailings given back unchanged stay exactly as they are.
    """
    old = {sailing.id: sailing for sailing in project.sailings_on(day)}
    everything = project.timetable.sailings
    patterns = {(sailing.calendar, sailing.not_on) for sailing in old.values()}
    whole = not everything or (len(patterns) == 1 and _alone(project, list(old.values())))
    only = one_day_calendar(project, day)
    calendar, not_on = next(iter(patterns), ("", ())) if whole else (only.id, ())
    unchanged = {sailing.id for sailing in sailings if old.get(sailing.id) == sailing}
    kept = []
    for sailing in everything:
        if sailing.id not in old or sailing.id in unchanged:
            kept.append(sailing)
        elif not whole and sailing.calendar != only.id:
            kept.append(replace(sailing, not_on=tuple(sorted({*sailing.not_on, day}))))
    taken = {sailing.id for sailing in kept}
    for sailing in sailings:
        if sailing.id not in unchanged or old[sailing.id] != sailing:
            taken.add(key := fresh_id(sailing.id, taken))
            kept.append(replace(sailing, id=key, calendar=calendar, not_on=not_on))
    calendars = () if whole else (only,)
    return Proposal(name, tuple(kept), tuple(lines), tuple(vessels), calendars, colour_by=colour_by)


def _alone(project: Project, sailings: Sequence[Sailing]) -> bool:
    """Whether these sailings, which share their days, are all that runs on each of them."""
    ids = {sailing.id for sailing in sailings}
    days = project.calendar_of(sailings[0]).dates(*date_range(project))
    others = tuple(sailing for sailing in project.timetable.sailings if sailing.id not in ids)
    calendars = {(sailing.calendar, sailing.not_on): project.calendar_of(sailing) for sailing in others}
    return not any(calendar.runs_on(day) for calendar in calendars.values() for day in days)
