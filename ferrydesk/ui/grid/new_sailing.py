"""A new sailing from the keyboard. Ports, lines and vessels that the project lacks are added with it."""

from collections import Counter
from itertools import pairwise

from msgspec.structs import replace
from PySide6.QtCore import QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtWidgets import QCompleter, QLineEdit

from ferrydesk.model.calls import ASSUMED_CROSSING, Timing
from ferrydesk.model.series import likely_calendar, numbered
from ferrydesk.model.times import DAY, HOUR, MINUTE, format_duration, format_time, parse_entry, parse_time
from ferrydesk.model.timetable import Call, Sailing
from ferrydesk.model.words import listed
from ferrydesk.ui.entry.day_words import calendar_names
from ferrydesk.ui.entry.form import Form, Plan, Unfinished, choice, go_to_calendar, text_box
from ferrydesk.ui.entry.names import Names, Newcomers
from ferrydesk.ui.shell import Shell


class _ListCompleter(QCompleter):
    """Completes the last name of a list."""

    def __init__(self, names: list[str], box: QLineEdit) -> None:
        super().__init__(names, box)
        self._box = box
        self.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)

    def splitPath(self, path: str) -> list[str]:
        return [path.rpartition(",")[2].lstrip()]

    def pathFromIndex(self, index: QModelIndex | QPersistentModelIndex) -> str:
        before, comma, _ = self._box.text().rpartition(",")
        return f"{before}{comma and ', '}{index.data()}"


def _ending_at(calls: tuple[Call, ...], end: int) -> tuple[Call, ...]:
    """The crossings stretched alike, in whole minutes, so that the last call is at `end`."""
    crossings = [there.arrival - here.departure for here, there in pairwise(calls)]
    extra = end - calls[-1].arrival
    if sum(crossings) + extra < MINUTE * len(crossings):
        raise ValueError(f"It cannot arrive by {format_time(end)}.")
    made, sailed = [calls[0]], 0
    for call, crossing in zip(calls[1:], crossings, strict=True):
        sailed += crossing
        share = round(extra * sailed / (sum(crossings) or 1) / MINUTE) * MINUTE
        shift = extra if len(made) == len(crossings) else share
        made.append(call.shifted(max(shift, made[-1].departure - call.arrival)))
    return tuple(made)


class NewSailing(Form):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell, "New Sailing", "Add")
        document, project = self.document, self.document.project
        self._ports, self._lines = Names(project.ports, "port"), Names(project.lines, "line")
        table = shell.view("grid").table.grid.plan.table
        near = document.selected[-1:] or [column.sailing for column in table.columns]
        line = near[0].line if near else ""
        self.line = self.field("&Line", choice(self._lines.labels, line, editable=True))
        self.origin = self.field("&From", choice(self._ports.labels, editable=True))
        self.via = self.field("V&ia", text_box(hint="Calls on the way, separated by commas"))
        self.via.setCompleter(_ListCompleter(list(self._ports.labels.values()), self.via))
        self.destination = self.field("&To", choice(self._ports.labels, editable=True))
        self.departure = self.field("&Departure", text_box(hint="Such as 715 or 7:15 pm"))
        self.arrival = self.field("&Arrival", text_box(hint="Leave empty to work it out"))
        self.vessel = self.field("&Vessel", choice(Names(project.vessels, "vessel").labels, editable=True))
        days = calendar_names(project).labels
        self.days = self.field("Da&ys", choice(days, likely_calendar(project, document.day, line)))
        self.days.setEnabled(not document.this_day_only)
        if document.this_day_only:
            self.days.setItemText(self.days.currentIndex(), "This date only")
        self._suggest(near)
        self.line.currentIndexChanged.connect(self._line_chosen)
        self.summary.setMinimumHeight(5 * self.fontMetrics().lineSpacing())
        self.start(self.departure if near else self.line)

    def _line_chosen(self) -> None:
        self._suggest(
            [sailing for sailing in self.document.sailings if sailing.line == self.line.currentData()]
        )

    def _suggest(self, sailings: list[Sailing]) -> None:
        """Fill in the calls that most of these sailings make."""
        if sailings:
            usual = Counter(sailing.ports for sailing in sailings).most_common(1)[0][0]
            first, *between, last = [self._ports.labels[port] for port in usual]
            self.origin.setCurrentText(first)
            self.via.setText(", ".join(between))
            self.via.setCursorPosition(0)
            self.destination.setCurrentText(last)

    def plan(self) -> Plan:
        document, new = self.document, Newcomers(self.document.project)
        names = [
            self.origin.currentText(),
            *self._ports.several(self.via.text()),
            self.destination.currentText(),
        ]
        ports = [new.id_of("ports", name.strip()) for name in names]
        if not all(ports):
            raise Unfinished("Say where it sails from and to. A name that is new adds a port.")
        if twice := [here for here, there in pairwise(ports) if here == there]:
            raise ValueError(f"It would call at {new.project.port[twice[0]].label} twice in a row.")
        if not self.departure.text().strip():
            raise Unfinished("Type the time of departure.")
        start = parse_time(self.departure.text())
        line = new.id_of("lines", self.line.currentText().strip())
        vessel = new.id_of("vessels", self.vessel.currentText().strip())
        alike = [s for s in document.sailings if s.line == line and s.ports == tuple(ports)]
        like = min(alike, key=lambda sailing: abs(sailing.start - start), default=None)
        timing = Timing(new.project, document.sailings, None if new.project.legs else like)
        calls, assumed = timing.calls(ports, start, vessel), False
        if text := self.arrival.text().strip():
            end = parse_entry(text, start)
            calls = _ending_at(calls, end + DAY * (end < start - 12 * HOUR))
        else:
            assumed = any(timing.known(here, there, vessel) is None for here, there in pairwise(ports))
        made = Sailing("", calls, line, vessel, self.days.currentData())
        (made,) = numbered(new.project, [replace(made, direction=like.direction) if like else made])
        stops = [f"{new.project.port[call.port].label} {format_time(call.arrival)}" for call in calls]
        words = ", ".join(stops if len(stops) <= 6 else [*stops[:3], "…", stops[-1]]) + "."
        words += f"\nA crossing with no known time is given {format_duration(ASSUMED_CROSSING)}." * assumed
        words += f"\nAlso adds {listed(new.added)}." * bool(new.added)

        def add() -> None:
            document.edit_sailings("Add a sailing", [made], select=[made.id], base=new.project)
            if not document.this_day_only:
                go_to_calendar(self.shell, made.calendar, [made.id])
            if (front := self.shell.workspace.current) and not front.with_grid:
                self.shell.workspace.tabs.setCurrentIndex(0)
            document.reveal(document.selection)

        return words, add
