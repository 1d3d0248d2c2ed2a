"""Berth occupancy: for each port, the most vessels alongside in each hour, above a bar for each stay."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from ferrydesk.analysis.berth_hours import Hour, berth_hours
from ferrydesk.analysis.berths import Stay, stays
from ferrydesk.model.times import HOUR, format_duration, format_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted
from ferrydesk.ui import theme
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.timeline import paint, words
from ferrydesk.ui.timeline.card import Text
from ferrydesk.ui.timeline.frame import Row
from ferrydesk.ui.timeline.surface import Key
from ferrydesk.ui.timeline.tools import Pointer
from ferrydesk.ui.vessels.bars import Bar, BarChart


class BerthChart(BarChart):
    """The filter chooses the ports. Every vessel counts at them, since a hidden one holds a berth too."""

    pixels_a_sailing = 42

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self.bars = []
        self.hours: dict[str, dict[int, Hour]] = {}
        self._stays: dict[str, list[Stay]] = {}
        self._of_sailing: dict[str, list[Bar]] = {}
        self._row: dict[str, Row] = {}
        self._strip = self._lane = 14
        self.setAccessibleName("Berth occupancy")

    def gather(self) -> None:
        """A call that takes no time holds no berth, but shows as a tick."""
        document, at_port = self.document, defaultdict(list)
        for stay in stays(document.project, document.sailings):
            at_port[stay.port].append(stay)
        shown = {call.port for sailing in document.visible for call in sailing.calls}
        ports = [port.id for port in document.project.ports if port.id in shown]
        self.hours = {port: berth_hours(at_port[port]) for port in ports}
        touched = {
            (s.port, t, key)
            for p in ports
            for s in at_port[p]
            for t in (s.start, s.end)
            for key in s.sailings
        }
        for each in document.sailings:
            for call in each.calls:
                time = call.arrival
                if (
                    time == call.departure
                    and call.port in shown
                    and (call.port, time, each.id) not in touched
                ):
                    at_port[call.port].append(Stay(call.port, time, time, each.vessel, (each.id,)))
        calls = Counter(call.port for each in document.sailings for call in each.calls)
        ports.sort(key=lambda port: -calls[port])
        self._stays = {port: sorted(at_port[port]) for port in ports}

    def lay_out(self, height: float) -> list[Row]:
        document, line = self.document, self.fontMetrics().height()
        self._strip, self._lane = line + 2, round(line * 0.8 * self.stretch)
        rows, self.bars, top = [], [], 0
        self._of_sailing = defaultdict(list)
        for key, held in self._stays.items():
            busy: list[int] = []
            for stay in held:
                lane = paint.take_lane(busy, stay.start, stay.end) if stay.end > stay.start else 0
                y, sailing = top + self._strip + 2 + lane * self._lane, document.by_id[stay.sailings[-1]]
                self.bars.append(Bar(stay.start, stay.end, y, self._lane - 2, sailing, key))
                self._of_sailing[sailing.id].append(self.bars[-1])
            port = document.project.port[key]
            bottom = top + self._strip + 5 + max(1, len(busy), min(port.berths or 0, 4)) * self._lane
            remark = "" if port.berths is None else counted(port.berths, "berth")
            rows.append(Row(key, port.label, top, bottom, (top + bottom) / 2, remark=remark))
            top = bottom
        self._row = {row.key: row for row in rows}
        return rows

    def key(self) -> Key:
        ink, ports = theme.ink(), self.document.project.port
        key: Key = [(paint.pen(ink.accent, 11, 0.25), "most vessels alongside in the hour")]
        if any(ports[port].berths is not None for port in self.hours):
            key.append((paint.band(ink.conflict, 11), "more than the berths"))
        if any(stay.start == stay.end for held in self._stays.values() for stay in held):
            key.append(("tick", "call without a stay"))
        return key if self.hours else []

    def hint(self) -> str:
        ports = self.document.project.ports
        return "" if any(port.berths is not None for port in ports) else "Enter berths on the Data tab"

    def depth_of(self, sailing: Sailing | None, port: str) -> float | None:
        row = self._row.get(port)
        return row.top + self._strip + 1 + self._lane / 2 if row else None

    def draw_backdrop(self, painter: QPainter) -> None:
        frame, shown = self.frame, {each.id for each in self.document.visible}
        for row in self.rows:
            if row.bottom > frame.scroll and row.top < frame.scroll + frame.height:
                self._draw_hours(painter, row)
        for bar in self.bars_in(frame.plot):
            self._draw_bar(painter, bar, 0.9 if bar.sailing.id in shown else 0.35)

    def _draw_hours(self, painter: QPainter, row: Row) -> None:
        ink, frame, berths = theme.ink(), self.frame, self.document.project.port[row.key].berths
        full = berths or max((hour.most for hour in self.hours[row.key].values()), default=1) + 1
        for number, hour in self.hours[row.key].items():
            cell = QRectF(
                frame.x(number * HOUR) + 1, frame.y(row.top) + 2, HOUR * frame.scale - 1, self._strip - 2
            )
            over = berths is not None and hour.most > berths
            painter.fillRect(
                cell, QColor(ink.conflict) if over else paint.tint(ink.accent, 0.28 * hour.most / full)
            )
            if (seen := cell.intersected(frame.plot)).width() > 12:
                cell.setLeft(seen.left())
                cell.setRight(seen.right())
                paint.write(painter, cell, str(hour.most), ink.paper if over else ink.text, paint.CENTRE)
        if (
            berths is not None
            and (y := row.top + self._strip + 1 + berths * self._lane) < row.bottom - self._lane
        ):
            painter.setPen(paint.pen(ink.conflict, 1, dashes=paint.DASHES))
            painter.drawLine(QLineF(frame.left, frame.y(y), frame.left + frame.width, frame.y(y)))

    def _draw_bar(self, painter: QPainter, bar: Bar, opacity: float) -> None:
        box = self.box(bar)
        if bar.start == bar.end:
            box.adjust(0, box.height() * 0.3, -0.6, 0)
        painter.fillRect(box, paint.tint(self.colour(bar.sailing), opacity))

    def _bars_of(self, sailing: Sailing) -> list[Bar]:
        """Its stays or, while it is dragged, its calls."""
        if sailing.id not in self.document.preview:
            return self._of_sailing.get(sailing.id, [])
        return [
            Bar(call.arrival, call.departure, row.top + self._strip + 2, self._lane - 2, sailing, call.port)
            for call in sailing.calls
            if (row := self._row.get(call.port))
        ]

    def draw_lifted(self, painter: QPainter, sailings: Sequence[Sailing], selected: bool) -> None:
        frame = self.frame
        bars = [bar for sailing in sailings for bar in self._bars_of(sailing)]
        bars = [bar for bar in bars if frame.scroll - bar.height < bar.top < frame.scroll + frame.height]
        for bar in bars:
            self._draw_bar(painter, bar, 1)
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.setPen(paint.pen(theme.ink().text if selected else theme.ink().muted))
        painter.drawRects([self.box(bar).adjusted(-1.5, -0.5, 1.5, 0.5) for bar in bars])

    def explain(self, pointer: Pointer) -> list[Text]:
        project, row = self.document.project, self.row_at(pointer.y)
        if row is None or self.frame.depth_at(pointer.y) > row.bottom:
            return []
        if bar := self.bar_at(pointer):
            times = " to ".join(map(format_time, sorted({bar.start, bar.end})))
            stay = f" ({format_duration(bar.end - bar.start)})" * (bar.end > bar.start)
            return words.details(self.document, bar.sailing, [Text(f"At {row.label} {times}{stay}")])
        number, berths = int(self.frame.time(pointer.x) // HOUR), project.port[row.key].berths
        hour = self.hours[row.key].get(number, Hour(0, 0))
        calls = Counter(stay.start // HOUR for stay in self._stays[row.key])[number]
        share = f", {hour.seconds / (berths * HOUR):.0%} of {counted(berths, 'berth')}" if berths else ""
        return [
            Text(f"{row.label}, {format_time(number * HOUR)} to {format_time((number + 1) * HOUR)}", "title"),
            Text(f"{counted(calls, 'call')}, at most {hour.most} alongside at once"),
            Text(f"{format_duration(hour.seconds)} of berth time{share}"),
        ]
