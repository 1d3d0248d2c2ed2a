"""The diagram's own mouse tools: one time of one call, and the order of the ports."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QLineF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter

from ferrydesk.model.moves import allowed_shift, move_time, shift_sailings, with_rest_of_day
from ferrydesk.model.port_moves import reorder_ports
from ferrydesk.model.times import format_duration, format_time
from ferrydesk.model.words import counted
from ferrydesk.ui import theme
from ferrydesk.ui.diagram.geometry import Handle
from ferrydesk.ui.timeline import paint, words
from ferrydesk.ui.timeline.card import Text
from ferrydesk.ui.timeline.move import Edit
from ferrydesk.ui.timeline.tools import PickRow, Pointer

if TYPE_CHECKING:
    from ferrydesk.ui.diagram.canvas import Diagram


class Retime(Edit):
    """Shift takes the later calls along, and Ctrl the rest of the vessel's day too."""

    hint = "Shift: later calls · Ctrl: rest of the day · Esc: cancel"

    def __init__(self, canvas: "Diagram", handle: Handle) -> None:
        super().__init__(canvas, handle.sailing)
        self._position, self._part = handle.position, handle.part

    def drag(self, pointer: Pointer) -> None:
        sailing, position, part = self.sailing, self._position, self._part
        was = getattr(sailing.calls[position], part)
        later = with_rest_of_day(self.document.sailings, [sailing])[1:] if pointer.ctrl else []
        shift = allowed_shift(later, self.shift_of(was, pointer))
        changed = move_time(sailing, position, part, shift, carry=pointer.shift or pointer.ctrl)
        call = changed.calls[position]
        now, port = getattr(call, part), self.document.project.port[call.port].label
        verb = "Arrives at" if part == "arrival" else "Leaves"
        facts = [f"{format_duration(call.departure - call.arrival)} alongside"] * (
            0 < position < len(changed.calls) - 1
        )
        crossing = changed.calls[position - (part == "arrival") :]
        facts.append(f"crossing {format_duration(crossing[1].arrival - crossing[0].departure)}")
        facts += [f"with {counted(len(later), 'more sailing')}"] * bool(later)
        texts = [
            Text(f"{verb} {port} {format_time(now)}   {words.signed(now - was)}", "title"),
            Text(", ".join(facts).capitalize()),
        ]
        self.chip = now, self.canvas.depth_of(changed, call.port) or 0
        self.propose(f"Move {part}", [changed, *shift_sailings(later, now - was)], texts, pointer)

    def click(self, pointer: Pointer) -> None:
        if pointer.ctrl:
            self.document.select(self.document.selection - {self.sailing.id})


class Reorder(PickRow):
    """Drags a port's name to another place in the order."""

    scrolls_down = True

    def __init__(self, canvas: "Diagram", row: int) -> None:
        super().__init__(canvas)
        self._places, self._row, self._gap, self._y = canvas.places, row, row, 0.0

    def drag(self, pointer: Pointer) -> None:
        self._y = max(self.frame.top, min(pointer.y, self.frame.top + self.frame.height))
        self._gap = sum(row.middle < self.frame.depth_at(pointer.y) for row in self.canvas.rows)
        self.canvas.setCursor(Qt.CursorShape.ClosedHandCursor)
        self.canvas.update()

    def drop(self, pointer: Pointer) -> None:
        places = list(self._places)
        places.insert(self._gap - (self._gap > self._row), places.pop(self._row))
        if places != self._places:
            order = [port for place in places for port in place.ports]
            label = f"Move {self._places[self._row].label} in the port order"
            self.document.apply(label, reorder_ports(self.document.project, order))

    def draw(self, painter: QPainter) -> None:
        if not self.dragging:
            return
        ink, frame, rows = theme.ink(), self.frame, self.canvas.rows
        y = frame.y(max(2, rows[self._gap].top) if self._gap < len(rows) else rows[-1].bottom - 2)
        if frame.top <= y <= frame.top + frame.height:
            painter.setPen(paint.pen(ink.accent, 2))
            painter.drawLine(QLineF(0, y, frame.left + frame.width, y))
        box = QRectF(3, self._y - 10, frame.left - 6, 20)
        painter.setPen(paint.pen(ink.accent))
        painter.setBrush(QColor(ink.selected))
        painter.drawRoundedRect(box, 4, 4)
        paint.write(painter, box.adjusted(5, 0, -5, 0), rows[self._row].label, ink.text, paint.RIGHT)
