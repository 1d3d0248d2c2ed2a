"""Working sheets: everything that each vessel does on one day, empty runs included."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

from ferrydesk.model.project import Project, departure_order
from ferrydesk.model.times import format_duration
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted
from ferrydesk.printing.days.season import Season
from ferrydesk.printing.document import Badge, Chapter, Entry, Listing, Time, time_in_words
from ferrydesk.printing.layouts.marks import Marker, call_flags, note_text
from ferrydesk.printing.layouts.services import chosen
from ferrydesk.printing.settings import PrintSettings, usable_colour


def chapters(project: Project, settings: PrintSettings, season: Season) -> Iterator[Chapter]:
    """The season is one day. Choosing lines picks the vessels that sail them, each with its whole day."""
    duties: dict[str, list[Sailing]] = defaultdict(list)
    for sailing in sorted((service.sailing for service in chosen(project, season)), key=departure_order):
        if sailing.vessel or not settings.lines or sailing.line in settings.lines:
            duties[sailing.vessel].append(sailing)
    for key in (*project.vessel, ""):
        duty = duties[key]
        wanted = not settings.lines or any(sailing.line in settings.lines for sailing in duty)
        if duty and wanted and (not settings.vessels or key in settings.vessels):
            marker = Marker(project, season)
            section = marker.finish([_listing(project, season, duty, chained=bool(key))])
            vessel = project.vessel.get(key)
            title, badge = (
                (vessel.label, Badge("", usable_colour(vessel.colour)))
                if vessel
                else ("No vessel assigned", Badge())
            )
            yield Chapter(title, (section,), _summary(project, duty, settings.clock) if key else "", badge)


def _summary(project: Project, duty: Sequence[Sailing], clock: int) -> str:
    first, last = duty[0], max(duty, key=lambda sailing: sailing.end)
    alongside = sum(call.departure - call.arrival for sailing in duty for call in sailing.calls[1:-1])
    at_sea = sum(sailing.end - sailing.start for sailing in duty) - alongside
    return (
        f"Starts at {project.port[first.origin].label}, {time_in_words(first.start, clock)}. "
        f"Ends at {project.port[last.destination].label}, {time_in_words(last.end, clock)}. "
        f"{counted(len(duty), 'sailing')}, {format_duration(at_sea)} at sea."
    )


def _listing(project: Project, season: Season, duty: Sequence[Sailing], *, chained: bool) -> Listing:
    entries = []
    for number, sailing in enumerate(duty):
        line, following = project.line.get(sailing.line), duty[number + 1 : number + 2] if chained else []
        notes = [project.note[key] for key in sailing.notes]
        remarks = ["Empty run: no passengers"] * (not sailing.public)
        remarks += [note_text(note) for note in notes if season.of_calendar(project.calendar[note.calendar])]
        for position, call in enumerate(sailing.calls):
            first, last = position == 0, position == len(sailing.calls) - 1
            flags = call_flags(call, boarding=not last, leaving=not first) if sailing.public else ()
            stay = call.departure - call.arrival
            remark = ". ".join(text.rstrip(".") for text in remarks if text) if first else ""
            if last and following:
                stay, remark = _turn_round(project, sailing, following[0])
            cells = (
                str(number + 1) if first else "",
                (line.code or line.label) if line and first else "",
                project.port[call.port].label,
                "" if first and call.arrival == call.departure else Time(call.arrival, flags),
                "" if last and call.arrival == call.departure else Time(call.departure, flags),
                format_duration(stay) if stay > 0 else "",
                remark,
            )
            entries.append(Entry(cells, limited=not sailing.public, joined=not first))
    titles = ("No.", "Line", "Port", "Arrive", "Depart", "Alongside", "Remarks")
    return Listing(titles, tuple(entries), strong=(0, 4))


def _turn_round(project: Project, sailing: Sailing, following: Sailing) -> tuple[int, str]:
    """The time alongside before the next sailing, and what the master must know about it."""
    if following.start < sailing.end:
        return 0, "The next sailing leaves before this one arrives"
    if not project.same_place(sailing.destination, following.origin):
        return 0, f"The next sailing starts at {project.port[following.origin].label}"
    return following.start - sailing.end, ""
