"""All the built-in rules on one day, kept so that a drag re-checks only what it touches."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import chain

from ferrydesk.analysis.berths import Stay, duties, duty_key, duty_stays
from ferrydesk.analysis.conflicts import (
    Conflict,
    berth_conflicts,
    duty_conflicts,
    in_time_order,
    sailing_conflicts,
)
from ferrydesk.model.project import Project, departure_order
from ferrydesk.model.timetable import Sailing


class DayCheck:
    def __init__(self, project: Project, sailings: Sequence[Sailing]) -> None:
        self._project = project
        self._limited = {port.id for port in project.ports if port.berths is not None}
        self._keys = {sailing.id: duty_key(sailing) for sailing in sailings}
        self._duties = duties(sorted(sailings, key=departure_order))
        self._of_sailing = {s.id: found for s in sailings if (found := list(sailing_conflicts(project, s)))}
        self._of_duty = {key: list(duty_conflicts(project, duty)) for key, duty in self._duties.items()}
        self._stays = {key: self._limited_stays(duty) for key, duty in self._duties.items()}
        self._at_port: dict[str, set[Stay]] = defaultdict(set)
        for stay in chain(*self._stays.values()):
            self._at_port[stay.port].add(stay)
        self._of_port = {port: list(berth_conflicts(project, port, at)) for port, at in self._at_port.items()}
        self.conflicts = self.after(())

    def _limited_stays(self, duty: Sequence[Sailing]) -> set[Stay]:
        if not self._limited or not duty:
            return set()
        return {stay for stay in duty_stays(self._project, duty) if stay.port in self._limited}

    def after(self, changed: Iterable[Sailing]) -> tuple[Conflict, ...]:
        """The day's conflicts if these sailings replaced those with the same id, or were added."""
        project = self._project
        new = {sailing.id: sailing for sailing in changed}
        joining = duties(new.values())
        of_duty = {}
        gone: set[Stay] = set()
        come: set[Stay] = set()
        for key in {*joining, *(self._keys[known] for known in new if known in self._keys)}:
            kept = [sailing for sailing in self._duties.get(key, ()) if sailing.id not in new]
            duty = sorted(kept + joining.get(key, []), key=departure_order)
            of_duty[key] = list(duty_conflicts(project, duty))
            before, now = self._stays.get(key, set()), self._limited_stays(duty)
            gone |= before - now
            come |= now - before
        of_port = {}
        for port in {stay.port for stay in gone | come}:
            at_port = (self._at_port.get(port, set()) - gone) | {stay for stay in come if stay.port == port}
            of_port[port] = list(berth_conflicts(project, port, at_port))
        of_sailing = {key: list(sailing_conflicts(project, sailing)) for key, sailing in new.items()}
        return in_time_order(
            chain(
                *(self._of_sailing | of_sailing).values(),
                *(self._of_duty | of_duty).values(),
                *(self._of_port | of_port).values(),
            )
        )


def find_conflicts(project: Project, sailings: Sequence[Sailing]) -> tuple[Conflict, ...]:
    """The conflicts among one service day's sailings, in order of time."""
    return DayCheck(project, sailings).conflicts
