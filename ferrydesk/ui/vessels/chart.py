"""A bar for each sailing, in a row for each vessel and one for the sailings that have none."""

import math
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from ferrydesk.analysis.berths import duties
from ferrydesk.analysis.figures import seconds_at_sea
from ferrydesk.model.times import HOUR, format_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted
from ferrydesk.ui import theme
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.timeline import paint
from ferrydesk.ui.timeline.frame import Row
from ferrydesk.ui.timeline.move import Move
from ferrydesk.ui.timeline.surface import Key
from ferrydesk.ui.timeline.tools import Pointer, Tool
from ferrydesk.ui.vessels.bars import Bar, BarChart
from ferrydesk.ui.vessels.handover import Handover

_MOST_IDLE = 40
"""A feed's blocks of other days are idle vessels too, and may be thousands."""
_DETAILED = 400


class VesselChart(BarChart):
    pixels_a_sailing = 42

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self.bars = []
        self._duties: dict[str, list[Sailing]] = {}
        self._working: set[str] = set()
        self._bar: dict[str, Bar] = {}
        self._row: dict[str, Row] = {}
        self._bar_height = 18
        self.setAccessibleName("Each vessel's day")

    def gather(self) -> None:
        """A vessel that loses its last sailing keeps its row, so that the drag can be taken back."""
        document, shown = self.document, defaultdict(list)
        for sailing in document.visible:
            shown[sailing.vessel].append(sailing)
        working = {sailing.vessel for sailing in document.sailings}
        if self.subject() != self._subject:
            self._working.clear()
        self._working.update(shown)
        idle = [key for key in document.project.vessel if key not in working | self._working]
        keys = ["", *(key for key in document.project.vessel if key in self._working)]
        keys += idle if len(idle) <= _MOST_IDLE else []
        self._duties = {key: shown[key] for key in keys if not key or key not in document.hidden_vessels}

    def lay_out(self, height: float) -> list[Row]:
        project, line = self.document.project, self.fontMetrics().height()
        lanes: dict[str, int] = {}
        needs: dict[str, int] = {}
        for key, duty in self._duties.items():
            busy: list[int] = []
            lanes |= {each.id: paint.take_lane(busy, each.start, each.end) for each in duty}
            needs[key] = max(1, len(busy))
        # A pile of sailings without a vessel is drawn thin, to leave the vessels in sight.
        pile = min(needs[""], 4)
        usual = height // (sum(needs.values()) - needs[""] + pile)
        usual = round(max(line + 8, min(usual, 3.2 * line)) * self.stretch)
        self._bar_height = round(min(usual - 6, 1.75 * line))
        thin = max(5, round(height * self.stretch * 0.45 / needs[""]) - 2) if len(needs) > 1 else math.inf
        rows, self.bars, top = [], [], 0
        for key, duty in self._duties.items():
            tall = round(self._bar_height if key else min(self._bar_height, thin))
            bottom = top + usual - self._bar_height + needs[key] * (tall + 2) - 2
            hours = sum(map(seconds_at_sea, duty)) / HOUR
            remark = (
                f"{counted(len(duty), 'sailing')}, {hours:.1f} h"
                if duty and bottom - top > 2.3 * line
                else ""
            )
            middle = top + min(bottom - top, max(usual, 3 * line)) / 2
            name = project.vessel[key].label if key else "No vessel"
            rows.append(Row(key, name, top, bottom, middle, remark=remark, faint=not duty))
            first = top + (usual - self._bar_height) // 2
            self.bars += [Bar(s.start, s.end, first + lanes[s.id] * (tall + 2), tall, s, key) for s in duty]
            top = bottom
        self._bar, self._row = {bar.sailing.id: bar for bar in self.bars}, {row.key: row for row in rows}
        return rows

    def hint(self) -> str:
        if not self.document.project.vessels:
            return "Add vessels on the Data tab, then drag sailings onto them"
        return "Drag a sailing to another time or vessel"

    def key(self) -> Key:
        empty = not all(each.public for each in self.document.visible)
        return [(paint.pen(theme.ink().muted, 1.4, dashes=paint.DASHES), "empty run")] * empty + super().key()

    def _placed(self, sailing: Sailing) -> Bar | None:
        """Where a sailing is, or would be after the drag."""
        bar, row = self._bar.get(sailing.id), self._row.get(sailing.vessel)
        if row is None:
            return None
        if bar and bar.row == row.key:
            return bar._replace(start=sailing.start, end=sailing.end, sailing=sailing)
        top = row.middle - self._bar_height / 2
        return Bar(sailing.start, sailing.end, top, self._bar_height, sailing, row.key)

    def depth_of(self, sailing: Sailing | None, port: str) -> float | None:
        bar = self._placed(sailing) if sailing else None
        return bar.top + 2 if bar else None

    def tool_at(self, pointer: Pointer) -> Tool:
        tool = super().tool_at(pointer)
        return Handover(self, tool.sailing) if isinstance(tool, Move) else tool

    def draw_backdrop(self, painter: QPainter) -> None:
        bars = self.bars_in(self.frame.plot)
        rows = {bar.row for bar in bars} - {""}
        for (vessel, _), duty in duties(self.document.sailings).items():
            if vessel in rows:
                self._draw_waits(painter, duty)
        for bar in bars:
            self._draw_bar(painter, bar, len(bars) <= _DETAILED)

    def _draw_waits(self, painter: QPainter, duty: Sequence[Sailing]) -> None:
        """A thread between sailings, with the port's name where there is room."""
        project, ink, frame = self.document.project, theme.ink(), self.frame
        for first, second in pairwise(duty):
            left, right = frame.x(first.end), frame.x(second.start)
            shown = first.id in self._bar and second.id in self._bar
            if not shown or right - left < 2 or not project.same_place(first.destination, second.origin):
                continue
            y, name = self.box(self._bar[second.id]).center().y(), project.port[second.origin].label
            painter.setPen(paint.pen(ink.muted, 1, 0.5))
            if (spare := (right - left - painter.fontMetrics().horizontalAdvance(name)) / 2 - 4) > 2:
                painter.drawLines([QLineF(left, y, left + spare, y), QLineF(right - spare, y, right, y)])
                paint.write(painter, QRectF(left, y - 10, right - left, 20), name, ink.muted, paint.CENTRE)
            else:
                painter.drawLine(QLineF(left, y, right, y))

    def _draw_bar(self, painter: QPainter, bar: Bar, detailed: bool, strength: float = 0.26) -> None:
        """A pale bar with a strip along its foot, which is broken while the vessel is alongside."""
        ink, sailing, box, frame = theme.ink(), bar.sailing, self.box(bar), self.frame
        colour = self.colour(sailing)
        if not detailed or bar.height < self._bar_height - 3:
            painter.fillRect(box.adjusted(0, 0, -0.7, 0), paint.tint(colour, 0.8 if sailing.public else 0.3))
            return
        painter.setPen(Qt.PenStyle.NoPen if sailing.public else paint.pen(colour, 1.2, dashes=paint.DASHES))
        painter.setBrush(QColor(paint.blend(colour, ink.paper, (strength + 0.1 * ink.dark) * sailing.public)))
        painter.drawRoundedRect(box.adjusted(0, 0, -0.7, 0), 2.5, 2.5)
        for here, there in pairwise(sailing.calls if sailing.public else ()):
            left, right = frame.x(here.departure), frame.x(there.arrival)
            painter.fillRect(QRectF(left, box.bottom() - 3, max(1, right - left - 0.7), 3), QColor(colour))
        box.setLeft(max(box.left(), frame.left))
        for kind in self.marks(sailing):
            paint.mark(painter, kind, box.left() + min(8, box.width() / 2), box.center().y() - 1)
            box.adjust(12, 0, 0, 0)
        box.adjust(3, 0, -2, -2)
        if box.width() > 26:
            paint.write(painter, box, self._caption(painter, sailing, box.width()), ink.text)

    def _caption(self, painter: QPainter, sailing: Sailing, room: float) -> str:
        """The fullest that fits. Only a round trip's, which its ends say little about, is cut short."""
        names = [self.document.project.port[port].label for port in sailing.ports]
        start, calls = format_time(sailing.start, seconds=False), " › ".join(names)
        if names[0] == names[-1] and room > 120:
            return f"{start} {calls}"
        texts = f"{start} {calls}", f"{start} {names[0]} › {names[-1]}", f"{start} › {names[-1]}", start
        return next((text for text in texts if painter.fontMetrics().horizontalAdvance(text) <= room), "")

    def draw_lifted(self, painter: QPainter, sailings: Sequence[Sailing], selected: bool) -> None:
        frame = self.frame
        placed = filter(None, map(self._placed, sailings))
        bars = [bar for bar in placed if frame.scroll - bar.height < bar.top < frame.scroll + frame.height]
        for bar in bars:
            self._draw_bar(painter, bar, len(bars) <= _DETAILED / 8, 0.42)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(paint.pen(theme.ink().text if selected else theme.ink().muted, 1.6 if selected else 1))
        painter.drawRects([self.box(bar) for bar in bars])

    def draw_left_behind(self, painter: QPainter, sailings: Sequence[Sailing]) -> None:
        veil = paint.tint(theme.ink().paper, 0.7)
        for sailing in self.in_view(sailings):
            if bar := self._bar.get(sailing.id):
                painter.fillRect(self.box(bar).adjusted(-0.5, -1, 0, 1), veil)
