"""The time-space diagram: ports down, time across, a line for each sailing."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import accumulate, pairwise

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QMouseEvent, QPainter

from ferrydesk.model.times import LATEST
from ferrydesk.model.timetable import Sailing
from ferrydesk.ui import theme
from ferrydesk.ui.diagram import details, strokes
from ferrydesk.ui.diagram.backdrop import Layers, draw_marks
from ferrydesk.ui.diagram.drawing import Draw
from ferrydesk.ui.diagram.geometry import REACH, Geometry, Handle
from ferrydesk.ui.diagram.options import Options
from ferrydesk.ui.diagram.places import Place, Places, space_out
from ferrydesk.ui.diagram.tools import Reorder, Retime
from ferrydesk.ui.feature import follow
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.timeline import paint
from ferrydesk.ui.timeline.canvas import Canvas
from ferrydesk.ui.timeline.card import Text
from ferrydesk.ui.timeline.frame import Row
from ferrydesk.ui.timeline.surface import Key
from ferrydesk.ui.timeline.tools import Pointer, Tool

_MOST_WITH_HANDLES = 3
_PIXELS_A_LINE = 12


class Diagram(Canvas):
    def __init__(self, shell: Shell, options: Options) -> None:
        self.options = options
        self.places: list[Place] = []
        self.layers = Layers(shell, options)
        super().__init__(shell)
        self.shapes = Geometry(self.frame, {})
        self._finder = Places(self.document)
        self._hot: Handle | None = None
        self.setAccessibleName("Time-space diagram")
        options.changed.connect(self.cancel)
        follow(self, self.refresh, options.changed)
        follow(self, self._tallied, shell.tally.changed)

    def _tallied(self) -> None:
        if self.shell.tally.loads:
            self.gather()
            self.arrange()

    def gather(self) -> None:
        self.layers = Layers(self.shell, self.options)
        every_port = self.options.drawing or self.options.shows("all-ports")
        self.places = self._finder.find(self.layers.compared, every_port)

    def lay_out(self, height: float) -> list[Row]:
        line = QFontMetrics(paint.small(self.font())).height() * 0.86 * self.stretch
        rows = space_out(
            self.places, height * self.stretch, line, bool(self.layers.queues), self._finder.used
        )
        self.shapes.depths = {
            port: row.middle for row, place in zip(rows, self.places, strict=True) for port in place.ports
        }
        return rows

    def key(self) -> Key:
        return self._operator_key() + self.layers.key() + super().key()

    def _operator_key(self) -> Key:
        """Lines and vessels have their colours in the panel at the side. Operators have them only here."""
        project, shown = self.document.project, self.document.visible
        sample = {project.operator_of(s): s for s in shown} if self.document.colour_by == "operator" else {}
        return [
            (paint.pen(self.colour(sample[each.id]), 3), each.label)
            for each in project.operators
            if each.id in sample
        ]

    def hint(self) -> str:
        if self.drawing:
            return (
                "Drag from port to port, or click each call" + " · Esc: stop drawing" * self.options.drawing
            )
        return "Drag a sailing to move it · Ctrl+wheel: zoom" * bool(self.document.visible)

    def readable_span(self) -> float:
        """Judged by how many lines cross one of the busier gaps between two rows."""
        sailings = self.document.visible
        number = {port: at for at, place in enumerate(self.places) for port in place.ports}
        steps = [0] * len(self.places)
        for ports, amount in Counter(each.ports for each in sailings).items():
            for here, there in pairwise(number[port] for port in ports):
                steps[min(here, there)] += amount
                steps[max(here, there)] -= amount
        busy = sorted(accumulate(steps))[len(steps) * 4 // 5] if steps else 0
        if not busy:
            return self.frame.latest
        apart = (sailings[-1].end - sailings[0].start) / busy
        return min(self.frame.width * apart / _PIXELS_A_LINE, super().readable_span())

    def advice(self) -> tuple[str, str] | None:
        advice = super().advice()
        if self.layers.compared or (advice and self.options.drawing and len(self.places) > 1):
            return None
        if advice and len(self.places) > 1 and not self.document.sailings:
            other = "choose another date" if self.document.project.timetable.sailings else "run a model"
            return advice[0], f"Drag from one port to another to draw one, or {other}."
        return advice

    def draw_ground(self, painter: QPainter) -> None:
        frame = self.frame
        for row in self.rows:
            line = QRectF(frame.left - 3, frame.y(row.middle) - 0.5, frame.width + 3, 1)
            painter.fillRect(line, QColor(theme.ink().rule))

    def draw_backdrop(self, painter: QPainter) -> None:
        self.layers.draw(painter, self)

    def draw_lifted(self, painter: QPainter, sailings: Sequence[Sailing], selected: bool) -> None:
        sailings = self._on_rows(sailings)
        strokes.draw_lifted(painter, self.shapes, sailings, self.colour, selected)
        draw_marks(painter, self, sailings)

    def draw_left_behind(self, painter: QPainter, sailings: Sequence[Sailing]) -> None:
        width = 7 if self.layers.widths else 3
        strokes.draw_faded(painter, self.shapes, self._on_rows(self.in_view(sailings)), width)

    def veil(self) -> float:
        """The others step back, the more so in a crowd, so that the selection can be followed."""
        return 0.5 if self.layers.crowded else 0.3

    def _on_rows(self, sailings: Sequence[Sailing]) -> list[Sailing]:
        """A drag can carry along sailings that the filter hides, and whose ports have no row."""
        depths = self.shapes.depths
        return [each for each in sailings if all(call.port in depths for call in each.calls)]

    def handles(self) -> list[Handle]:
        document = self.document
        if len(document.selection) > _MOST_WITH_HANDLES or self.drawing:
            return []
        chosen = [
            document.preview.get(each.id, each) for each in document.visible if each.id in document.selection
        ]
        return [handle for sailing in self._on_rows(chosen) for handle in self.shapes.handles(sailing)]

    def handle_at(self, pointer: Pointer) -> Handle | None:
        near = [(math.hypot(each.x - pointer.x, each.y - pointer.y), each) for each in self.handles()]
        distance, handle = min(near, key=lambda found: found[0], default=(math.inf, None))
        return handle if distance <= REACH and pointer.x >= self.frame.left else None

    def draw_handles(self, painter: QPainter) -> None:
        if not self.tool or isinstance(self.tool, Retime):
            for handle in self.handles():
                strokes.draw_handle(painter, handle, self.colour(handle.sailing), handle == self._hot)

    def draw_front(self, painter: QPainter) -> None:
        super().draw_front(painter)
        at = self.pointer
        if self.drawing and not self.tool and self.frame.plot.contains(at.x, at.y):
            self.draw_start(painter, self.place_at(at.y).ports[0], self.snapped_time(at.x))

    def draw_start(self, painter: QPainter, port: str, time: int) -> None:
        """Where a new sailing would begin."""
        x, y = self.frame.x(time), self.shapes.y(port)
        paint.time_chip(painter, self.frame, time, y)
        if self.frame.plot.contains(x, y):
            painter.drawEllipse(QRectF(x - 3.5, y - 3.5, 7, 7))

    @property
    def drawing(self) -> bool:
        """On a day without sailings there is nothing else for the mouse to do."""
        return len(self.places) > 1 and (self.options.drawing or not self.document.sailings)

    def place_at(self, y: float) -> Place:
        return self.places[self._row_number(y)]

    def _row_number(self, y: float) -> int:
        return sum(row.bottom <= self.frame.depth_at(y) for row in self.rows[:-1])

    def snapped_time(self, x: float) -> int:
        step = self.document.snap
        return max(0, min(round(self.frame.time(x) / step) * step, LATEST))

    def sailing_at(self, pointer: Pointer) -> Sailing | None:
        return None if self.drawing else self.nearest(self.document.visible, pointer)

    def nearest(self, sailings: Sequence[Sailing], pointer: Pointer) -> Sailing | None:
        """A selected sailing wins over one that is only a little nearer."""
        early, late = self.frame.time(pointer.x - REACH), self.frame.time(pointer.x + REACH)
        near = [
            (
                self.shapes.distance(each, pointer.x, pointer.y) - 2 * (each.id in self.document.selection),
                each,
            )
            for each in sailings
            if each.calls[0].arrival <= late and each.calls[-1].departure >= early
        ]
        distance, sailing = min(near, key=lambda found: found[0], default=(math.inf, None))
        return sailing if distance < math.inf else None

    def within(self, box: QRectF) -> set[str]:
        early, late = self.frame.time(box.left()), self.frame.time(box.right())
        near = (each for each in self.document.visible if each.start <= late and each.end >= early)
        return {each.id for each in near if self.shapes.touches(each, box)}

    def of_row(self, row: Row) -> set[str]:
        ports = set(self.places[self.rows.index(row)].ports)
        return {each.id for each in self.document.visible if not ports.isdisjoint(each.ports)}

    def depth_of(self, sailing: Sailing | None, port: str) -> float | None:
        return self.shapes.depths.get(port or (sailing.origin if sailing else ""))

    def tool_at(self, pointer: Pointer) -> Tool:
        if pointer.x < self.frame.left and self.rows:
            return Reorder(self, self._row_number(pointer.y))
        if self.drawing:
            return Draw(self)
        handle = self.handle_at(pointer)
        return Retime(self, handle) if handle else super().tool_at(pointer)

    def cursor_at(self, pointer: Pointer) -> Qt.CursorShape:
        hot, self._hot = self._hot, self.handle_at(pointer)
        if hot != self._hot or self.drawing:
            self.update()
        if pointer.y < self.frame.top or not self.rows:
            return super().cursor_at(pointer)
        if pointer.x < self.frame.left:
            return Qt.CursorShape.SizeVerCursor
        if self.drawing:
            return Qt.CursorShape.CrossCursor
        return Qt.CursorShape.SizeHorCursor if self._hot else super().cursor_at(pointer)

    def explain(self, pointer: Pointer) -> list[Text]:
        return [] if self.drawing or not self.rows else details.explain(self, pointer)

    def escape(self) -> None:
        self.options.set_drawing(False) if self.options.drawing and not self.tool else super().escape()

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """On open water it starts a sailing."""
        at = Pointer(event.position().x(), event.position().y())
        free = not self.tool and self.frame.plot.contains(at.x, at.y) and not self.sailing_at(at)
        if free and len(self.places) > 1 and event.button() == Qt.MouseButton.LeftButton:
            self.pointer, self.held = at, True
            self.pick_up(Draw(self), at)
        else:
            super().mouseDoubleClickEvent(event)
