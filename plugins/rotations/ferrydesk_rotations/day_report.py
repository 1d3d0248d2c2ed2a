"""One day's answer in sentences, tables and figures."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Any

from ferrydesk.api import (
    Project,
    Sailing,
    Table,
    counted,
    describe_sailing,
    format_duration,
    format_time,
    listed,
    seconds_at_sea,
)
from ferrydesk_rotations.assignment import Assignment, NoAssignment
from ferrydesk_rotations.peaks import Retiming, peaks
from ferrydesk_rotations.work import empty_seconds

_LINES_NAMED = 2


def figures(assignment: Assignment) -> dict[str, Any]:
    before = {sailing.id: sailing.vessel for sailing in assignment.work.sailings}
    empty = [sailing for sailing in assignment.sailings if not sailing.public]
    line_of = assignment.work.lines
    lines = [
        [line_of[sailing.line] for sailing in duty if sailing.public] for duty in assignment.duties.values()
    ]
    return {
        "vessels": len(assignment.duties),
        "vessels_before": len(set(before.values()) - {""}),
        "unassigned_before": sum(not vessel for vessel in before.values()),
        "new_vessels": len(assignment.new_vessels),
        "sailings": len(assignment.sailings) - len(empty),
        "reassigned": sum(before.get(s.id, "") not in ("", s.vessel) for s in assignment.sailings),
        "line_changes": sum(first != second for duty in lines for first, second in pairwise(duty)),
        "empty_runs": len(empty),
        "empty_minutes": sum(map(seconds_at_sea, empty)) / 60,
    }


def sentences(assignment: Assignment, day: str) -> Iterator[str]:
    found = figures(assignment)
    proven = assignment.bound == found["vessels"]
    vessels, sailings = counted(found["vessels"], "vessel"), counted(found["sailings"], "sailing")
    yield (
        f"{vessels} can sail the {sailings} of {day}. "
        + ("No fewer can." if proven else f"At least {assignment.bound} are needed.")
    )
    if found["vessels_before"]:
        without = found["unassigned_before"]
        yield (
            f"The timetable had {counted(found['vessels_before'], 'vessel')} at work"
            + (f" and {counted(without, 'sailing')} without one" if without else "")
            + f". Sailings that change vessel: {found['reassigned'] or 'none'}."
        )
    if found["new_vessels"]:
        lack = "too few suitable" if assignment.work.project.vessels else "no"
        yield f"The project has {lack} vessels, so the result adds {found['new_vessels']}."
    if found["empty_runs"]:
        time = format_duration(found["empty_minutes"] * 60)
        runs = counted(found["empty_runs"], "empty run")
        yield f"It takes {runs}, {time} at sea, which the public does not see."


def call_text(project: Project, time: int, port: str) -> str:
    return f"{format_time(time)} {project.port[port].label}"


def duty_cells(project: Project, duty: Sequence[Sailing]) -> tuple[str, str, int, str]:
    """First departure, last arrival, public sailings, and lines with the most sailed first."""
    lines = Counter(project.line[sailing.line].label for sailing in duty if sailing.line)
    return (
        call_text(project, duty[0].start, duty[0].origin),
        call_text(project, duty[-1].end, duty[-1].destination),
        sum(sailing.public for sailing in duty),
        listed((name for name, _ in lines.most_common()), _LINES_NAMED),
    )


DUTY_COLUMNS = ("First departure", "Last arrival", "Sailings", "Lines")


def duties_table(assignment: Assignment) -> Table:
    project = assignment.work.project
    rows = tuple((vessel.label, *duty_cells(project, duty)) for vessel, duty in assignment.duties.items())
    return Table("Each vessel's day", ("Vessel", *DUTY_COLUMNS), rows)


def sailings_table(assignment: Assignment) -> Table:
    project = assignment.work.project
    rows = tuple(
        (
            vessel.label,
            call_text(project, sailing.start, sailing.origin),
            call_text(project, sailing.end, sailing.destination),
            (project.line[sailing.line].label if sailing.line else "") if sailing.public else "Empty run",
        )
        for vessel, duty in assignment.duties.items()
        for sailing in duty
    )
    return Table("Which vessel sails what", ("Vessel", "Leaves", "Arrives", "Line"), rows, printed=False)


def empty_runs_table(assignment: Assignment) -> Table:
    project = assignment.work.project
    rows = tuple(
        (
            vessel.label,
            call_text(project, run.start, run.origin),
            call_text(project, run.end, run.destination),
        )
        for vessel, duty in assignment.duties.items()
        for run in duty
        if not run.public
    )
    return Table("Empty runs", ("Vessel", "Leaves", "Arrives"), rows)


def proof_table(assignment: Assignment) -> Table:
    """It has rows only where the peaks account for the whole fleet."""
    work = assignment.work
    found = {site: peak for site, peak in peaks(work).items() if peak.vessels}
    operators = len({operator for operator, _ in found}) > 1
    rows = tuple(
        (
            work.places.name(place) + (f" ({work.project.operator[operator].label})" if operators else ""),
            peak.vessels,
            format_time(peak.begins),
        )
        for (operator, place), peak in sorted(found.items(), key=lambda item: -item[1].vessels)
    )
    explains = not work.quickest_ways and sum(peak.vessels for peak in found.values()) == len(
        assignment.duties
    )
    note = (
        "By that time, so many more sailings have left the port than vessels have arrived and turned round. "
        "Those vessels must be there when the day starts."
    )
    return Table("Why no fewer will do", ("Port", "Vessels", "Needed by"), rows if explains else (), note)


def retiming_text(assignment: Assignment, sailing: Sailing, retiming: Retiming) -> str:
    project = assignment.work.project
    return (
        f"Sail the {describe_sailing(project, sailing)} to {project.port[sailing.destination].label} "
        f"{format_duration(retiming.seconds)} {'later' if retiming.seconds > 0 else 'earlier'}"
    )


def why_not(failure: NoAssignment, day: str) -> tuple[str, ...]:
    work = failure.work
    clashes = []
    for kind in work.kinds:
        for first, second in pairwise(
            sorted((work.jobs[job] for job in kind.pinned), key=lambda job: job.leaves)
        ):
            if empty_seconds(first, second, kind.ways) is None:
                one, other = (
                    describe_sailing(work.project, work.sailings[job.number]) for job in (first, second)
                )
                clashes.append(
                    f"{kind.vessels[0].label} is pinned to the {one} and to the {other}, "
                    + (
                        "with too little time between them."
                        if first.ready > second.leaves or first.destination == second.origin
                        else "and needs other sailings to get from one to the other."
                    )
                )
    if not failure.proven:
        return (f"No assignment that keeps the pinned vessels was found in time for {day}.",)
    return (f"The pinned vessels cannot all be kept on {day}.", *clashes[:10])
