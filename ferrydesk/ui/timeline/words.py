"""What the cards say."""

from collections import Counter
from collections.abc import Iterable, Sequence
from datetime import date

from ferrydesk.analysis.conflicts import Conflict
from ferrydesk.model.project import Project
from ferrydesk.model.times import format_duration, format_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted
from ferrydesk.ui.document import Document
from ferrydesk.ui.timeline.card import Text

_MOST_CONFLICTS = 2


def signed(seconds: int) -> str:
    return f"{'−' if seconds < 0 else '+'}{format_duration(seconds)}"


def sailings_phrase(number: int) -> str:
    """As in "Move sailing" and "Move 3 sailings"."""
    return "sailing" if number == 1 else counted(number, "sailing")


def route(project: Project, sailing: Sailing) -> str:
    origin, destination = project.port[sailing.origin].label, project.port[sailing.destination].label
    return f"{format_time(sailing.start)} {origin} → {format_time(sailing.end)} {destination}"


def vessel_name(project: Project, vessel: str) -> str:
    return project.vessel[vessel].label if vessel else "No vessel"


def other_days(project: Project, sailings: Iterable[Sailing], day: date) -> int | None:
    """On how many other dates any of them runs. None if that has no end."""
    days: set[date] = set()
    for sailing in {(each.calendar, each.not_on): each for each in sailings}.values():
        calendar = project.calendar_of(sailing)
        if calendar.weekdays and not (calendar.start and calendar.end):
            return None
        days.update(calendar.dates(date.min, date.max))
    return len(days - {day})


def reach(document: Document, sailings: Iterable[Sailing]) -> Text:
    """Which days an edit of these sailings would change."""
    days = 0 if document.this_day_only else other_days(document.project, sailings, document.day)
    if days is None:
        return Text("Applies on every day that it runs", "accent")
    return Text(f"Also applies on {counted(days, 'other day')}", "accent") if days else Text("This date only")


def conflict_texts(conflicts: Sequence[Conflict]) -> list[Text]:
    texts = [Text(conflict.message, "conflict") for conflict in conflicts[:_MOST_CONFLICTS]]
    if more := len(conflicts) - len(texts):
        texts.append(Text(f"and {counted(more, 'more conflict')}", "conflict"))
    return texts


def consequences(document: Document) -> list[Text]:
    """The conflicts that the drag under way would cause, leave or clear."""

    def identity(conflict: Conflict) -> tuple[str, frozenset[str], str]:
        return conflict.kind, frozenset(conflict.sailings), conflict.port

    before = Counter(map(identity, document.conflicts))
    after = Counter(map(identity, document.preview_conflicts))
    added, moving = after - before, document.preview.keys()
    caused = [each for each in document.preview_conflicts if identity(each) in added]
    left = [each for each in document.preview_conflicts if not moving.isdisjoint(each.sailings)]
    texts = conflict_texts(caused or left)
    if not caused and (cleared := (before - after).total()):
        texts.append(Text(f"Clears {counted(cleared, 'conflict')}", "good"))
    return texts or [Text("No conflicts", "good")]


def turnarounds(document: Document, sailing: Sailing) -> list[Text]:
    """The time that the vessel would have free on either side of a sailing that is being dragged."""
    others = (document.by_id | document.preview).values() if sailing.vessel else ()
    duty = [each for each in others if each.vessel == sailing.vessel and each.id != sailing.id]
    before = [sailing.start - each.end for each in duty if each.start <= sailing.start]
    after = [each.start - sailing.end for each in duty if each.start > sailing.start]
    gaps = (min(before, default=-1), "before"), (min(after, default=-1), "after")
    said = [f"{format_duration(gap)} free {side}" for gap, side in gaps if gap >= 0]
    return [Text(", ".join(said))] if said else []


def details(document: Document, sailing: Sailing, middle: Sequence[Text] = ()) -> list[Text]:
    """All about one sailing. `middle` tells of the part under the pointer."""
    project = document.project
    line = project.line.get(sailing.line)
    facts = [line.label] if line else []
    facts += [vessel_name(project, sailing.vessel), format_duration(sailing.end - sailing.start)]
    facts += [counted(len(sailing.calls), "call")] * (len(sailing.calls) > 2)
    days = other_days(project, [sailing], document.day)
    runs = "This date only" if days == 0 else f"Runs on {counted(days + 1, 'day')}" if days else ""
    states = [project.calendar[sailing.calendar].name * (days != 0), runs]
    states += ["Pinned"] * sailing.pinned + ["Empty run"] * (not sailing.public)
    notes = [project.note[key] for key in sailing.notes]
    return [
        Text(route(project, sailing), "title"),
        Text(" · ".join(facts)),
        *middle,
        *[Text(" · ".join(filter(None, states)), "muted")] * any(states),
        *(
            Text(n.text, "muted")
            for n in notes
            if n.text and project.calendar[n.calendar].runs_on(document.day)
        ),
        *conflict_texts([each for each in document.conflicts if sailing.id in each.sailings]),
    ]
