"""Mouse tools. One lives for one gesture: it starts, moves, and then ends or is cancelled."""

from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QPainter

from ferrydesk.ui import theme
from ferrydesk.ui.timeline import paint

if TYPE_CHECKING:
    from ferrydesk.ui.timeline.canvas import Canvas


class Pointer(NamedTuple):
    x: float
    y: float
    shift: bool = False
    ctrl: bool = False


class Tool:
    scrolls_across = scrolls_down = False
    """Whether the view follows the pointer past its edges."""

    def __init__(self, canvas: "Canvas") -> None:
        self.canvas, self.document, self.frame = canvas, canvas.document, canvas.frame
        self.pressed = Pointer(0, 0)
        self.pressed_time = self.pressed_depth = 0.0
        self.dragging = False

    def start(self, pointer: Pointer) -> None:
        self.pressed = pointer
        self.pressed_time, self.pressed_depth = self.frame.time(pointer.x), self.frame.depth_at(pointer.y)

    def is_drag(self, pointer: Pointer) -> bool:
        """A tremble of the hand during a click is not."""
        return self.dragging or abs(pointer.x - self.pressed.x) + abs(pointer.y - self.pressed.y) >= 4

    def move(self, pointer: Pointer) -> None:
        self.dragging = self.is_drag(pointer)
        if self.dragging:
            self.drag(pointer)

    def end(self, pointer: Pointer) -> None:
        self.canvas.put_down()
        self.drop(pointer) if self.dragging else self.click(pointer)

    def cancel(self) -> None:
        """Leave all as it was before the start."""

    def drag(self, pointer: Pointer) -> None:
        """Show what a drop here would do."""

    def drop(self, pointer: Pointer) -> None:
        """The button is let go after a drag."""

    def click(self, pointer: Pointer) -> None:
        """The button is let go where it was pressed."""

    def key(self, key: int) -> None:
        """A key other than Esc is pressed meanwhile."""

    def draw(self, painter: QPainter) -> None:
        """Over the chart, and not clipped to the plot."""


class Pan(Tool):
    def start(self, pointer: Pointer) -> None:
        super().start(pointer)
        self._before = self.frame.start, self.frame.span, self.frame.scroll
        self.canvas.setCursor(Qt.CursorShape.ClosedHandCursor)

    def drag(self, pointer: Pointer) -> None:
        frame = self.frame
        self.canvas.pan(frame.x(self.pressed_time) - pointer.x, frame.y(self.pressed_depth) - pointer.y)

    def cancel(self) -> None:
        self.canvas.look_at(*self._before)


class RubberBand(Tool):
    """Selects what it touches. With Shift or Ctrl it adds to the selection."""

    scrolls_across = scrolls_down = True

    def start(self, pointer: Pointer) -> None:
        super().start(pointer)
        self._kept = self.document.selection if pointer.shift or pointer.ctrl else frozenset()
        self._box = QRectF()
        self._caught: set[str] = set()

    def drag(self, pointer: Pointer) -> None:
        corner = QPointF(self.frame.x(self.pressed_time), self.frame.y(self.pressed_depth))
        self._box = QRectF(corner, QPointF(pointer.x, pointer.y)).normalized()
        self._caught = self.canvas.within(self._box)
        self.canvas.highlight(self._caught | self._kept)

    def drop(self, pointer: Pointer) -> None:
        self.document.select(self._caught | self._kept)

    def click(self, pointer: Pointer) -> None:
        self.document.select(self._kept)

    def draw(self, painter: QPainter) -> None:
        if self.dragging:
            painter.setPen(paint.pen(theme.ink().accent))
            painter.setBrush(paint.tint(theme.ink().accent, 0.08))
            painter.drawRect(self._box.intersected(self.frame.plot))


class PickRow(Tool):
    """A click on a row's label selects its sailings."""

    def click(self, pointer: Pointer) -> None:
        if row := self.canvas.row_at(pointer.y):
            kept = self.document.selection if pointer.shift or pointer.ctrl else frozenset()
            self.document.select(kept | self.canvas.of_row(row))
