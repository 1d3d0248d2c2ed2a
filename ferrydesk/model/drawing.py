"""A new sailing from a start time and a list of ports, fitted to the day that it joins."""

from collections import Counter
from collections.abc import Sequence
from datetime import date
from itertools import pairwise

from ferrydesk.model.calls import Timing
from ferrydesk.model.project import Project
from ferrydesk.model.series import likely_calendar, numbered
from ferrydesk.model.times import LATEST, MINUTE
from ferrydesk.model.timetable import Call, Sailing


class Drafter:
    """Knows the habits of one day."""

    def __init__(self, project: Project, day: date) -> None:
        self._project, self._date, self._day = project, day, project.sailings_on(day)
        self._timing = Timing(project, self._day)
        self._patterns = Counter((sailing.ports, sailing.line) for sailing in self._day)
        self._crossings = {pair for ports, _ in self._patterns for pair in pairwise(ports)}
        self._use = Counter(call.port for sailing in self._day for call in sailing.calls)
        self._key = numbered(project, [Sailing("", ())])[0].id
        self._calendars: dict[str, str] = {}

    def stage(self, stages: Sequence[str], after: str = "") -> str:
        """Of the landing stages of a place, the busiest that is sailed to from the port `after`."""
        return max(stages, key=lambda stage: ((after, stage) in self._crossings, self._use[stage]))

    def knows(self, origin: str, destination: str) -> bool:
        """Whether legs, other sailings or coordinates give a time for this crossing."""
        return self._timing.known(origin, destination) is not None

    def sailing(self, stops: Sequence[tuple[str, int]]) -> Sailing:
        """Each stop is a port and a time. After the first, a time counts only where no crossing is known.

        It takes the line and days of the sailings most like it, and a vessel that lies ready for it.
        """
        line = self._line(tuple(port for port, _ in stops))
        vessel, before = self._ready_vessel(stops)
        if line not in self._calendars:
            self._calendars[line] = likely_calendar(self._project, self._date, line)
        calendar = before.calendar if before else self._calendars[line]
        return Sailing(self._key, self._calls(stops, vessel), line, vessel, calendar)

    def _line(self, ports: tuple[str, ...]) -> str:
        """That of the same calls, or else of the shortest pattern that has all these ports."""
        fitting = [
            (pattern == ports, -len(set(pattern)), amount, line)
            for (pattern, line), amount in self._patterns.items()
            if all(port in pattern for port in ports)
        ]
        return max(fitting)[-1] if fitting else ""

    def _calls(self, stops: Sequence[tuple[str, int]], vessel: str) -> tuple[Call, ...]:
        port, time = stops[0]
        calls = [Call(port, time, time)]
        for number, (port, wanted) in enumerate(stops[1:], 2):
            left = calls[-1]
            seconds = self._timing.known(left.port, port, vessel)
            arrival = max(wanted, left.departure + MINUTE) if seconds is None else left.departure + seconds
            stay = self._timing.stay(port) if number < len(stops) else 0
            calls.append(Call(port, min(arrival, LATEST), min(arrival + stay, LATEST)))
        return tuple(calls)

    def _ready_vessel(self, stops: Sequence[tuple[str, int]]) -> tuple[str, Sailing | None]:
        """The vessel that came in last of those that can sail it without a conflict, and what it came on."""
        project, (origin, start), destination = self._project, stops[0], stops[-1][0]
        before = {each.vessel: each for each in self._day if each.start <= start}
        after = {each.vessel: each for each in reversed(self._day) if each.start > start}
        ready = []
        for vessel in project.vessels:
            last, following = before.get(vessel.id), after.get(vessel.id)
            lies = last.destination if last else vessel.home_port
            if not lies or not project.same_place(lies, origin):
                continue
            if last and last.end + project.port[lies].dwell > start:
                continue
            if following and not (
                project.same_place(following.origin, destination)
                and self._calls(stops, vessel.id)[-1].arrival + project.port[destination].dwell
                <= following.start
            ):
                continue
            ready.append((vessel.id, last))
        return max(ready, key=lambda found: found[1].end if found[1] else -1, default=("", None))
