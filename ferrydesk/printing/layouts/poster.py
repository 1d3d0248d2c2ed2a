"""The departure poster: what leaves one port, and where it goes.

A quiet port gets one list in order of time. A busy one gets a run of times for each line and destination.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Call, Stopping
from ferrydesk.model.words import joined
from ferrydesk.printing.days.kinds import day_kinds
from ferrydesk.printing.days.season import Season, bits
from ferrydesk.printing.days.wording import no_service
from ferrydesk.printing.document import (
    KEEP_TOGETHER,
    Block,
    Board,
    Chapter,
    Entry,
    Listing,
    Marks,
    Time,
    Trip,
    listing,
    time_in_words,
)
from ferrydesk.printing.layouts.folding import folded, folding_gain
from ferrydesk.printing.layouts.marks import Marker, call_flags
from ferrydesk.printing.layouts.places import busiest_places, place_names
from ferrydesk.printing.layouts.routes import Route, routes
from ferrydesk.printing.layouts.services import all_days, chosen, public_services
from ferrydesk.printing.settings import EVERY_PORT, PrintSettings

_LONGEST_LIST = 32
_ASKING = {Stopping.BOOKED: " (if booked)", Stopping.ON_REQUEST: " (on request)"}


class _Departure(NamedTuple):
    time: Time
    route: int
    stage: str
    onward: tuple[Call, ...]
    """Where a passenger can get off before the boat is next here."""
    notes: tuple[str, ...]


def chapters(project: Project, settings: PrintSettings, season: Season) -> Iterator[Chapter]:
    services = public_services(chosen(project, season, settings.lines))
    lines, names = routes(project, services), place_names(project)
    busiest = busiest_places(project, services)
    if settings.port == EVERY_PORT:
        places = sorted(busiest, key=names.__getitem__)
    else:
        places = [project.place[settings.port]] if settings.port else busiest[:1]
    for place in places:
        departures = _departures(project, lines, place)
        if departures or settings.port != EVERY_PORT:
            poster = _Poster(project, settings, season, lines, names)
            yield poster.chapter(f"Departures from {names[place]}", departures)


def _departures(project: Project, lines: Sequence[Route], place: str) -> dict[_Departure, int]:
    here = {port.id for port in project.ports if project.place[port.id] == place}
    found: dict[_Departure, int] = defaultdict(int)
    for number, route in enumerate(lines):
        for sailing, days in route.services:
            visits = [at for at, call in enumerate(sailing.calls) if call.port in here]
            boarding = [at for at in visits if sailing.calls[at].pickup != Stopping.NONE]
            for at in boarding:
                call = sailing.calls[at]
                again = next((later for later in boarding if later > at), len(sailing.calls) - 1)
                onward = [c for c in sailing.calls[at + 1 : again + 1] if c.setdown != Stopping.NONE]
                away = [c for c in onward if c.port not in here]
                # A trip that calls nowhere else, such as a cruise, is still a departure.
                if away or (onward and at == 0 and again == len(sailing.calls) - 1):
                    time = Time(call.departure, call_flags(call, leaving=False))
                    found[_Departure(time, number, call.port, tuple(away or onward), sailing.notes)] |= days
    return found


class _Poster:
    def __init__(
        self,
        project: Project,
        settings: PrintSettings,
        season: Season,
        lines: Sequence[Route],
        names: dict[str, str],
    ) -> None:
        self.project, self.settings, self.season, self.lines, self.names = (
            project,
            settings,
            season,
            lines,
            names,
        )
        self.marker = Marker(project, season)

    def chapter(self, title: str, departures: dict[_Departure, int]) -> Chapter:
        daily: Counter[int] = Counter()
        for days, count in Counter(departures.values()).items():
            daily.update(dict.fromkeys(bits(days), count))
        busy = max(daily.values(), default=0) > _LONGEST_LIST
        if busy:
            departures = _without_arrivals(departures)
        stages = len({self.project.port[departure.stage].label for departure in departures}) > 1
        sections = []
        ways = defaultdict(list)
        for departure, days in departures.items() if busy and self.settings.fold else ():
            ways[departure.route, departure.onward[-1]].append((departure.time.seconds, departure[1:], days))
        for days in day_kinds(self.season, departures.values(), folding_gain(ways.values())):
            self.marker.begin(days)
            running = [(departure, own) for departure, own in departures.items() if own & days]
            running.sort(key=lambda item: item[0][:2])
            blocks: list[Block] = [*self._boards(running, stages)] if busy else [self._list(running, stages)]
            sections.append(self.marker.finish(blocks))
        return Chapter(title, tuple(sections), no_service(self.season, all_days(departures.values())))

    def _name(self, call: Call) -> str:
        return self.names[self.project.place[call.port]] + _ASKING.get(call.setdown, "")

    def _arrival(self, call: Call) -> str:
        return "about " * call.estimated + time_in_words(call.arrival, self.settings.clock)

    def _list(self, running: Sequence[tuple[_Departure, int]], stages: bool) -> Listing:
        entries = []
        for departure, days in running:
            calls = [f"{self._name(call)} {self._arrival(call)}" for call in departure.onward]
            cells = (
                departure.time,
                Marks(self.marker.marks(days, departure.notes)),
                ", ".join(call.replace(" ", KEEP_TOGETHER) for call in calls),
                self.project.port[departure.stage].label if stages else "",
                self.lines[departure.route].label if len(self.lines) > 1 else "",
            )
            entries.append(Entry(cells, self.marker.limited(days)))
        titles = ("Departs", "Notes", "Calling at", "Leaves from", "Line")
        return listing(titles, entries, strong=(0,))

    def _board_order(self, board: tuple[tuple[int, str, str], list[tuple[_Departure, int]]]) -> tuple:
        """Line by line, with those that set off the same way together."""
        (route, *_), group = board
        return route, self._name(group[0][0].onward[0]), -len(group)

    def _boards(self, running: Sequence[tuple[_Departure, int]], stages: bool) -> Iterator[Board]:
        groups: dict[tuple[int, str, str], list[tuple[_Departure, int]]] = defaultdict(list)
        for departure, days in running:
            stage = self.project.port[departure.stage].label if stages else ""
            groups[departure.route, self._name(departure.onward[-1]), stage].append((departure, days))
        for (number, destination, stage), group in sorted(groups.items(), key=self._board_order):
            ways = [tuple(dict.fromkeys(map(self._name, departure.onward[:-1]))) for departure, _ in group]
            usual = Counter(ways).most_common(1)[0][0]
            trips = []
            for (departure, days), way in zip(group, ways, strict=True):
                marks = self.marker.marks(days, departure.notes)
                if way != usual:
                    marks += (self.marker.remark(_difference(way, usual, destination)),)
                trips.append(Trip((departure.time,), marks, self.marker.limited(days)))
            route = self.lines[number]
            detail = [f"From {stage}."] * bool(stage) + [f"Calling at {joined(usual)}."] * bool(usual)
            if not route.badge.code and destination not in route.title and len(self.lines) > 1:
                detail.insert(0, f"{route.title}.")
            shown = folded(trips) if self.settings.fold else tuple(trips)
            yield Board(f"To {destination}", " ".join(detail), shown, route.badge)


def _without_arrivals(departures: dict[_Departure, int]) -> dict[_Departure, int]:
    """A run of times shows no arrivals, so departures that differ only in those are one."""
    joined_up: dict[_Departure, int] = defaultdict(int)
    for departure, days in departures.items():
        onward = tuple([Call(call.port, 0, 0, setdown=call.setdown) for call in departure.onward])
        joined_up[departure._replace(onward=onward)] |= days
    return joined_up


def _difference(way: Sequence[str], usual: Sequence[str], destination: str) -> str:
    if not way:
        return f"Direct to {destination}"
    extra, missed = [name for name in way if name not in usual], [name for name in usual if name not in way]
    if not 0 < len(extra) + len(missed) <= len(way):
        return f"Calls at {joined([*way, destination])}"
    parts = [f"Also calls at {joined(extra)}"] * bool(extra)
    return ". ".join(parts + [f"Does not call at {joined(missed, 'or')}"] * bool(missed))
