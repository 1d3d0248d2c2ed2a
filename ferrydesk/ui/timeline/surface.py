"""A chart that can be zoomed and scrolled, with its rows, its time axis and its cached backdrop."""

from collections.abc import Sequence

from PySide6.QtCore import QEvent, QObject, QRectF, Qt, Signal
from PySide6.QtGui import (
    QColor,
    QFontMetrics,
    QNativeGestureEvent,
    QPainter,
    QPaintEvent,
    QPen,
    QPixmap,
    QResizeEvent,
    QWheelEvent,
)
from PySide6.QtWidgets import QWidget

from ferrydesk.model.days import format_day
from ferrydesk.model.times import HOUR, MINUTE
from ferrydesk.model.timetable import Sailing
from ferrydesk.ui import theme
from ferrydesk.ui.feature import follow
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.timeline import paint
from ferrydesk.ui.timeline.frame import Frame, Row

Key = list[tuple[str | QPen, str]]
_MARGIN = 20 * MINUTE
_FEW_SAILINGS = 120
_PINCH = Qt.NativeGestureType.ZoomNativeGesture


class Surface(QWidget):
    moved = Signal()
    """The frame changed."""
    pixels_a_sailing = 22
    """How wide the usual sailing of a busy day should at first be."""

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self.shell, self.document = shell, shell.document
        self.frame = Frame()
        self.rows: list[Row] = []
        self.stretch = 1.0
        """How much taller than usual the user wants the rows."""
        self.one_date: frozenset[str] = frozenset()
        """The calendars whose sailings are marked as running on this date alone."""
        self._backdrop: QPixmap | None = None
        self._key: Key = []
        self._subject: object = None
        self._day_read: object = None
        self._visible_read: object = None
        self._steered = self._dark = False
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setMinimumSize(280, 120)
        self.installEventFilter(self)
        follow(self, self.refresh, self.document.changed, shell.theme_changed)
        self.document.opened.connect(self._forget)

    def gather(self) -> None:
        """Read from the document whatever does not depend on the size of the view."""

    def lay_out(self, height: float) -> list[Row]:
        """The rows, for a plot of this height."""
        raise NotImplementedError

    def draw_ground(self, painter: QPainter) -> None:
        """What lies under the time rules."""

    def draw_backdrop(self, painter: QPainter) -> None:
        """All that stays still during a drag."""
        raise NotImplementedError

    def draw_front(self, painter: QPainter) -> None:
        """All that does not."""

    def key(self) -> Key:
        """The legend, of only those signs that are in use."""
        used = {kind for sailing in self.document.visible for kind in self.marks(sailing)}
        return [(kind, text) for kind, text in paint.MARK_NAMES.items() if kind in used]

    def hint(self) -> str:
        """What the mouse can do, shown beside the legend where there is room."""
        return ""

    def readable_span(self) -> float:
        """The most time that fits across without crowding."""
        lengths = sorted(each.end - each.start for each in self.document.visible)
        if len(lengths) <= _FEW_SAILINGS:
            return self.frame.latest
        return self.frame.width * lengths[len(lengths) // 2] / self.pixels_a_sailing

    def advice(self) -> tuple[str, str] | None:
        """What an empty chart says: how things stand, and what to do next."""
        document = self.document
        if len(document.project.ports) < 2:
            return (
                "Start with the ports",
                "Enter two or more on the Data tab, or import a timetable (File menu).",
            )
        if document.visible:
            return None
        if document.sailings:
            return "The filter hides every sailing", "Tick a line or vessel under “Lines and vessels”."
        if document.project.timetable.sailings:
            return (
                f"No sailings on {format_day(document.day)}",
                "Choose another date, or draw one on the diagram.",
            )
        return "No sailings yet", "Draw one on the diagram, or let a model plan the day."

    def colour(self, sailing: Sailing) -> str:
        return paint.legible(self.document.colour(sailing), self._dark)

    def marks(self, sailing: Sailing) -> list[str]:
        return ["pinned"] * sailing.pinned + ["one-date"] * (sailing.calendar in self.one_date)

    def _forget(self) -> None:
        self._subject, self._steered, self.stretch, self.frame.scroll = None, False, 1.0, 0

    def subject(self) -> object:
        """What is being looked at. It stays the same through edits."""
        document = self.document
        return document.day, document.hidden_lines, document.hidden_vessels, document.project.current

    def _catch_up(self) -> None:
        """Another part of the window may hear of a change first, and resize or repaint this one."""
        if self._day_read is not self.document.by_id or self._visible_read is not self.document.visible:
            self.refresh()

    def refresh(self) -> None:
        document, frame = self.document, self.frame
        self._day_read, self._visible_read = document.by_id, document.visible
        used = [document.project.calendar[key] for key in {each.calendar for each in document.sailings}]
        single = {c.id for c in used if not c.weekdays and len(c.added - c.removed) == 1}
        # Where a feed gives each date a service of its own, the mark would be on everything.
        self.one_date = frozenset(single if len(single) < len(used) else ())
        frame.latest = max(26 * HOUR, max((each.end for each in document.sailings), default=0) + 3 * HOUR)
        self._dark = theme.ink().dark
        self.gather()
        self.arrange()
        if self.subject() != self._subject:
            self._subject = self.subject()
            if not self._steered or not self.in_view(document.visible):
                self._open_view()

    def arrange(self) -> None:
        """Fit the rows and their labels to the widget."""
        frame, metrics = self.frame, QFontMetrics(paint.small(self.font()))
        self._key = self.key()
        frame.top = metrics.height() + 8
        frame.height = max(1, self.height() - frame.top - metrics.height() - 5)
        self.rows = self.lay_out(frame.height)
        frame.depth = self.rows[-1].bottom if self.rows else 0
        widths = (
            max(metrics.horizontalAdvance(row.label), metrics.horizontalAdvance(row.remark))
            + 10 * bool(row.colour)
            for row in self.rows
        )
        frame.left = round(min(max(40, max(widths, default=0)) + 18, self.width() * 0.2))
        frame.width = max(1, self.width() - frame.left)
        self._show(frame.start, frame.span, frame.scroll)

    def in_view(self, sailings: Sequence[Sailing]) -> list[Sailing]:
        start, end = self.frame.start, self.frame.end
        return [
            each for each in sailings if each.calls[0].arrival <= end and each.calls[-1].departure >= start
        ]

    def _whole_day(self) -> tuple[float, float]:
        sailings = self.document.visible
        if not sailings:
            return 6 * HOUR - _MARGIN, 16 * HOUR + 2 * _MARGIN
        start, end = sailings[0].start, max(each.end for each in sailings)
        margin = max(_MARGIN, (end - start) * 0.025)
        return start - margin, end - start + 2 * margin

    def _open_view(self) -> None:
        """The whole day if it can be read, or else the hours once the service has got going."""
        start, span = self._whole_day()
        sailings, readable = self.document.visible, max(HOUR, self.readable_span())
        if sailings and readable < span * 0.75:
            start, span = sailings[len(sailings) // 12].start // HOUR * HOUR - readable / 30, readable
        self._steered = False
        self._show(start, span, self.frame.scroll)

    def _show(self, start: float, span: float, scroll: float) -> None:
        self.frame.show(start, span, scroll)
        self.redraw()
        self.moved.emit()

    def look_at(self, start: float, span: float, scroll: float) -> None:
        self._steered = True
        self._show(start, span, scroll)

    def hold_view(self) -> None:
        """From now on the view moves only when the user moves it."""
        self._steered = True

    def pan(self, across: float, down: float) -> None:
        """By pixels."""
        frame = self.frame
        self.look_at(frame.start + across / frame.scale, frame.span, frame.scroll + down)

    def zoom(self, factor: float, x: float | None = None) -> None:
        """The time at `x`, by default the middle, stays where it is."""
        frame = self.frame
        share = 0.5 if x is None else max(0, x - frame.left) / frame.width
        time = frame.start + share * frame.span
        frame.show(frame.start, frame.span / factor, frame.scroll)
        self.look_at(time - share * frame.span, frame.span, frame.scroll)

    def stretch_rows(self, factor: float) -> None:
        frame = self.frame
        share = (frame.scroll + frame.height / 2) / max(1, frame.depth)
        self.stretch = max(1, min(self.stretch * factor, 8))
        self.arrange()
        self.look_at(frame.start, frame.span, share * frame.depth - frame.height / 2)

    def fit(self) -> None:
        self.stretch_rows(1 / self.stretch)
        self.look_at(*self._whole_day(), self.frame.scroll)

    def bring_into_view(self, time: int, depth: float | None) -> None:
        frame = self.frame
        start, scroll = frame.start, frame.scroll
        if not frame.start <= time <= frame.end - frame.span * 0.03:
            start = time - frame.span * 0.4
        if depth is not None and not scroll + 5 <= depth <= scroll + frame.height - 5:
            scroll = depth - frame.height / 2
        if (start, scroll) != (frame.start, frame.scroll):
            self.look_at(start, frame.span, scroll)

    def row_at(self, y: float) -> Row | None:
        """The nearest, for a point above or below them all."""
        depth = self.frame.depth_at(y)
        return next((row for row in self.rows if depth < row.bottom), self.rows[-1] if self.rows else None)

    def redraw(self) -> None:
        self._backdrop = None
        self.update()

    def _draw_all(self) -> QPixmap:
        ink, frame, ratio = theme.ink(), self.frame, self.devicePixelRatioF()
        pixmap = QPixmap(self.size() * ratio)
        pixmap.setDevicePixelRatio(ratio)
        pixmap.fill(QColor(ink.paper))
        with QPainter(pixmap) as painter:
            painter.setFont(paint.small(self.font()))
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setClipRect(QRectF(0, frame.top, self.width(), frame.height))
            self.draw_ground(painter)
            painter.setClipping(False)
            paint.time_rules(painter, frame)
            paint.row_labels(painter, frame, self.rows)
            bottom = frame.top + frame.height
            for y in (frame.top - 1, bottom):
                painter.fillRect(QRectF(0, y, self.width(), 1), QColor(ink.rule))
            strip = QRectF(10, bottom + 1, self.width() - 18, self.height() - bottom)
            paint.key_strip(painter, strip, self._key, self.hint())
            painter.setClipRect(frame.plot)
            self.draw_backdrop(painter)
        return pixmap

    def paintEvent(self, event: QPaintEvent) -> None:
        self._catch_up()
        if self._backdrop is None or self._backdrop.devicePixelRatio() != self.devicePixelRatioF():
            self._backdrop = self._draw_all()
        with QPainter(self) as painter:
            painter.drawPixmap(0, 0, self._backdrop)
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(paint.small(self.font()))
            self.draw_front(painter)

    def resizeEvent(self, event: QResizeEvent) -> None:
        if self.isVisible():
            self._catch_up()
            self.arrange()
            if not self._steered:
                self._open_view()

    def showEvent(self, event: QEvent) -> None:
        self._catch_up()
        self.arrange()

    def wheelEvent(self, event: QWheelEvent) -> None:
        turn, keys = event.angleDelta(), event.modifiers()
        shift = bool(keys & Qt.KeyboardModifier.ShiftModifier)
        if keys & Qt.KeyboardModifier.ControlModifier:
            factor = 1.25 ** ((turn.y() or turn.x()) / 120)
            self.stretch_rows(factor) if shift else self.zoom(factor, event.position().x())
            return
        step = turn / 2 if event.pixelDelta().isNull() else event.pixelDelta()
        if shift or self.frame.depth <= self.frame.height + 1:
            self.pan(-(step.x() or step.y()), 0)
        else:
            self.pan(-step.x(), -step.y())

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        """In place of `event`, inside which PySide turns any handler's exception into a crash."""
        if isinstance(event, QNativeGestureEvent) and event.gestureType() == _PINCH:
            self.zoom(max(0.1, 1 + event.value()), event.position().x())
            return True
        return False
