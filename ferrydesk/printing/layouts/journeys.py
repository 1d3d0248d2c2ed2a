"""Port-to-port journeys: a chapter for each pair of places, with changes of boat."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import pairwise

from msgspec.structs import replace

from ferrydesk.model.errors import InputError, Progress
from ferrydesk.model.project import Project
from ferrydesk.model.times import MINUTE, format_duration
from ferrydesk.printing.days.kinds import alike_days, day_kinds
from ferrydesk.printing.days.season import Season
from ferrydesk.printing.document import Chapter, Entry, Fold, Listing, Marks, Time, listing, time_in_words
from ferrydesk.printing.layouts.connections import (
    MOST_BOATS,
    MOST_RIDES,
    Journey,
    Ride,
    journeys_from,
    voyages,
)
from ferrydesk.printing.layouts.folding import runs
from ferrydesk.printing.layouts.marks import FLAGS, Marker, call_flags
from ferrydesk.printing.layouts.places import busiest_places, place_names
from ferrydesk.printing.layouts.services import Service, all_days, chosen, public_calls
from ferrydesk.printing.settings import EVERY_PORT, PrintSettings

FEW_PLACES = 8
"""An end that is not chosen is each of so many places, the busiest."""
MOST_PAIRS = 500
_WORTH_A_CHANGE = 10 * MINUTE


def chapters(
    project: Project, settings: PrintSettings, season: Season, progress: Progress
) -> Iterator[Chapter]:
    usable = cache(public_calls)
    services = [
        Service(replace(sailing, calls=calls), days)
        for sailing, days in chosen(project, season, settings.lines)
        if sailing.public and len(calls := usable(sailing.calls)) > 1
    ]
    place, names = project.place, place_names(project)
    origins, destinations = _ends(settings, busiest_places(project, services), place)
    by_days = defaultdict(list)
    for sailing, days in services:
        by_days[days].append(sailing)
    timetables = {
        days: voyages(project, [s for own, sailings in by_days.items() if own & days for s in sailings])
        for days in alike_days(season, by_days)
    }
    for origin in sorted(origins, key=names.__getitem__):
        found: dict[str, dict[Journey, int]] = {there: defaultdict(int) for there in destinations - {origin}}
        for days, chains in timetables.items():
            progress(f"Finding journeys from {names[origin]}", None)
            for there, journeys in journeys_from(project, chains, origin, place).items():
                for journey in journeys if there in found else ():
                    found[there][_as_printed(project, journey)] |= days
        for there in sorted(found, key=names.__getitem__):
            if found[there] or len(origins) == len(destinations) == 1:
                yield _chapter(
                    project, settings, season, f"{names[origin]} to {names[there]}", _worthwhile(found[there])
                )


def warnings(project: Project, settings: PrintSettings, season: Season) -> tuple[str, ...]:
    ports = {call.port for sailing, _ in chosen(project, season, settings.lines) for call in sailing.calls}
    if (settings.port and settings.to) or len({project.place[port] for port in ports}) <= FEW_PLACES:
        return ()
    return ("Only journeys between the busiest ports are printed. Choose the two ends to print others.",)


def _ends(settings: PrintSettings, busiest: list[str], place: dict[str, str]) -> tuple[set[str], set[str]]:
    def named(port: str) -> list[str]:
        return busiest if port == EVERY_PORT else [place[port]] if port else busiest[:FEW_PLACES]

    origins, destinations = named(settings.port), named(settings.to)
    if not settings.port and not settings.to and len(busiest) > FEW_PLACES:
        origins = busiest[:1]
    if settings.port and settings.to and len(origins) == 1 and origins == destinations:
        raise InputError("A journey needs two different ports.")
    if len(origins) * len(destinations) > MOST_PAIRS:
        raise InputError(f"That makes over {MOST_PAIRS} pairs of ports. Choose one port to start from.")
    return set(origins), set(destinations)


def _as_printed(project: Project, journey: Journey) -> Journey:
    """Without what the page does not show, so that journeys that print alike are one."""
    return tuple(
        Ride(
            replace(ride.board, arrival=0, setdown=ride.board.pickup),
            replace(ride.leave, departure=0, pickup=ride.leave.setdown),
            _line_name(project, ride),
            ride.notes,
            ride.same_boat,
        )
        for ride in journey
    )


def _worthwhile(journeys: dict[Journey, int]) -> dict[Journey, int]:
    """Without those that, on all their days, a journey with no more sailings beats or nearly matches."""
    ordered = sorted(journeys, key=lambda j: (j[0].board.departure, -j[-1].leave.arrival, -len(j)))
    kept: list[Journey] = []
    for journey in reversed(ordered):
        arrival, beaten = journey[-1].leave.arrival, 0
        for other in reversed(kept):
            if other[0].board.departure > arrival + MOST_RIDES * _WORTH_A_CHANGE:
                break
            saved = len(journey) - len(other)
            if (
                saved >= 0
                and other[-1].leave.arrival <= arrival + saved * _WORTH_A_CHANGE
                and _open_to_all(other)
            ):
                beaten |= journeys[other]
        if journeys[journey] & ~beaten:
            kept.append(journey)
    return {journey: journeys[journey] for journey in kept}


def _open_to_all(journey: Journey) -> bool:
    return not any(ride.notes or ride.board.pickup or ride.leave.setdown for ride in journey)


def _line_name(project: Project, ride: Ride) -> str:
    """Nothing where the name only repeats the two ports."""
    line = project.line.get(ride.line)
    if line is None or line.code:
        return line.code if line else ""
    return (
        "" if all(project.port[c.port].label in line.label for c in (ride.board, ride.leave)) else line.label
    )


def _chapter(
    project: Project, settings: PrintSettings, season: Season, title: str, journeys: dict[Journey, int]
) -> Chapter:
    marker, sections = Marker(project, season), []
    stages = len({project.port[journey[0].board.port].label for journey in journeys}) > 1
    ordered = sorted(journeys, key=lambda j: (j[0].board.departure, j[-1].leave.arrival, len(j)))
    for days in day_kinds(season, journeys.values()):
        marker.begin(days)
        entries = []
        for journey in (journey for journey in ordered if journeys[journey] & days):
            board, leave = journey[0].board, journey[-1].leave
            cells = (
                Time(board.departure, call_flags(board, leaving=False)),
                Time(leave.arrival, call_flags(leave, boarding=False)),
                Marks(marker.marks(journeys[journey], (note for ride in journey for note in ride.notes))),
                format_duration(leave.arrival - board.departure),
                project.port[board.port].label if stages else "",
                ", ".join(ride.line for ride in journey if ride.line),
                " ".join(_change(project, *pair, settings.clock) for pair in pairwise(journey)) or "Direct",
            )
            entries.append(Entry(cells, marker.limited(journeys[journey])))
        titles = ("Departs", "Arrives", "Notes", "Takes", "Leaves from", "Line", "Changes")
        table = listing(titles, entries, strong=(0, 1))
        if settings.fold:
            table = Listing(table.titles, runs(table.entries, _interval), table.strong)
        sections.append(marker.finish([table]))
    remark = ""
    if all_days(journeys.values()) != season.every:
        when = "other" if journeys else "these"
        remark = f"On {when} dates there is no journey within the day with {MOST_BOATS} boats or fewer."
    return Chapter(title, tuple(sections), remark)


def _change(project: Project, first: Ride, second: Ride, clock: int) -> str:
    here, there = project.port[first.leave.port].label, project.port[second.board.port].label
    if second.same_boat:
        return f"Same boat, via {here}."
    flags = {*call_flags(first.leave, boarding=False), *call_flags(second.board, leaving=False)}
    asides = "".join(f" ({text.lower()})" for flag, text in FLAGS.items() if flag in flags)
    arrive, leave = time_in_words(first.leave.arrival, clock), time_in_words(second.board.departure, clock)
    return f"Change at {here}{asides}: arrive {arrive}, leave {f'{there} ' * (here != there)}{leave}."


def _interval(first: Entry | Fold, second: Entry | Fold) -> int:
    if isinstance(first, Fold) or isinstance(second, Fold):
        return 0
    gaps = set()
    for early, late in zip(first.cells, second.cells, strict=True):
        if isinstance(early, Time) and isinstance(late, Time) and early.flags == late.flags:
            gaps.add(late.seconds - early.seconds)
        elif early != late:
            return 0
    return gaps.pop() if len(gaps) == 1 else 0
