"""A map that can be zoomed, moved and pointed at."""

from PySide6.QtCore import QEvent, QObject, QPointF, Qt, Signal
from PySide6.QtGui import QHelpEvent, QMouseEvent, QPainter, QPaintEvent, QWheelEvent
from PySide6.QtWidgets import QToolTip, QWidget

from ferrydesk.ui import theme
from ferrydesk.ui.map.chartlet import Chartlet
from ferrydesk.ui.map.drawing import MapLayout
from ferrydesk.ui.widgets import tooltip

_CLICK_PIXELS = 4


class MapCanvas(QWidget):
    clicked = Signal(QPointF)

    def __init__(self, chartlet: Chartlet, *, in_page: bool = False) -> None:
        """`in_page` leaves the plain wheel to the page around it, and zooms with Ctrl."""
        super().__init__()
        self.chartlet = chartlet
        self.marked: list[tuple[str, str]] = []
        self.zoom, self.shift = 1.0, QPointF()
        self._in_page = in_page
        self._grip: tuple[QPointF, QPointF] | None = None
        self.setMinimumSize(200, 200)
        self.installEventFilter(self)

    def laid_out(self) -> MapLayout:
        return MapLayout(self.chartlet, self.rect().toRectF(), self.zoom, self.shift)

    def fit(self) -> None:
        self.zoom, self.shift = 1.0, QPointF()
        self.update()

    def describe(self, point: QPointF) -> str:
        layout = self.laid_out()
        names = {port.id: port.label for port in self.chartlet.ports}
        if (port := layout.port_at(point)) is not None:
            return names[port]
        stroke = layout.stroke_at(point)
        return f"{stroke.key}\n{names[stroke.origin]} – {names[stroke.destination]}".strip() if stroke else ""

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            self.laid_out().paint(painter, theme.ink(), self.marked)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            QToolTip.showText(event.globalPos(), tooltip(self.describe(event.pos().toPointF())), self)
            return True
        return False

    def wheelEvent(self, event: QWheelEvent) -> None:
        if self._in_page and not event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            event.ignore()
            return
        zoom = min(500.0, max(0.5, self.zoom * 1.25 ** (event.angleDelta().y() / 120)))
        pointer = event.position() - self.rect().toRectF().center()
        self.shift, self.zoom = pointer - (pointer - self.shift) * (zoom / self.zoom), zoom
        self.update()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._grip = event.position(), self.shift

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if self._grip:
            self.shift = self._grip[1] + event.position() - self._grip[0]
            self.update()

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        if self._grip and (event.position() - self._grip[0]).manhattanLength() < _CLICK_PIXELS:
            self.clicked.emit(event.position())
        self._grip = None

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.fit()
