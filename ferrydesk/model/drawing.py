"""A new sailing from a start time and a list of ports, fitted to the day that it joins."""

from collections import Counter
from collections.abc import Sequence

from ferrydesk.model.edits import fresh_id
from ferrydesk.model.legs import likely_seconds, seen_seconds
from ferrydesk.model.project import Project
from ferrydesk.model.times import LATEST
from ferrydesk.model.timetable import Call, Sailing


class Drafter:
    """Knows the habits of one day, whose sailings come in order of departure."""

    def __init__(self, project: Project, day: Sequence[Sailing]) -> None:
        self._project, self._day = project, day
        self._seen = seen_seconds(day)
        self._use = Counter(call.port for sailing in day for call in sailing.calls)
        self._key = fresh_id("1", project.timetable.by_id)

    def stage(self, stages: Sequence[str], after: str = "") -> str:
        """Of the landing stages of a place, the busiest that is sailed to from the port `after`."""
        return max(stages, key=lambda stage: ((after, stage) in self._seen, self._use[stage]))

    def knows(self, origin: str, destination: str) -> bool:
        """Whether legs, other sailings or coordinates give a time for this crossing."""
        return likely_seconds(self._project, origin, destination, "", self._seen) is not None

    def sailing(self, stops: Sequence[tuple[str, int]]) -> Sailing:
        """Each stop is a port and a time. After the first, a time counts only where no crossing is known.

        It takes the line and days of the sailings most like it, and a vessel that lies ready for it.
        """
        ports = [port for port, _ in stops]
        like = max(self._day, key=lambda other: self._likeness(other, ports), default=None)
        line = like.line if like and self._likeness(like, ports)[1] else ""
        vessel, before = self._ready_vessel(stops)
        calendars = Counter(other.calendar for other in self._day if not line or other.line == line)
        calendar = before.calendar if before else max(calendars, key=calendars.__getitem__, default="")
        return Sailing(self._key, self._calls(stops, vessel), line, vessel, calendar)

    def _likeness(self, other: Sailing, ports: list[str]) -> tuple[bool, float]:
        own, theirs = set(ports), set(other.ports)
        return list(other.ports) == ports, len(own) / len(theirs) if own <= theirs else 0

    def _calls(self, stops: Sequence[tuple[str, int]], vessel: str) -> tuple[Call, ...]:
        port, time = stops[0]
        calls = [Call(port, time, time)]
        for number, (port, wanted) in enumerate(stops[1:], 2):
            left = calls[-1]
            seconds = likely_seconds(self._project, left.port, port, vessel, self._seen)
            arrival = max(wanted, left.departure + 60) if seconds is None else left.departure + seconds
            dwell = self._project.port[port].dwell if number < len(stops) else 0
            calls.append(Call(port, min(arrival, LATEST), min(arrival + dwell, LATEST)))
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
