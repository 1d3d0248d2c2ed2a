"""A month with the number of sailings on each day, and the whole year as a strip."""

from calendar import Calendar as Weeks
from calendar import monthrange
from datetime import date

from PySide6.QtCore import QEvent, QObject, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QFont, QHelpEvent, QKeyEvent, QMouseEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolTip, QWidget

from ferrydesk.model.calendar import Calendar
from ferrydesk.model.days import MONTHS, WEEKDAYS, format_day
from ferrydesk.model.project import Project
from ferrydesk.model.words import counted
from ferrydesk.ui import theme
from ferrydesk.ui.calendars.counts import DayCounts

_Align, _Key = Qt.AlignmentFlag, Qt.Key
_STEPS: dict[int, int] = {_Key.Key_Left: -1, _Key.Key_Right: 1, _Key.Key_Up: -7, _Key.Key_Down: 7}
_FIRST, _LAST = date(2, 1, 1), date(9998, 12, 31)


def within_reach(ordinal: int) -> date:
    return date.fromordinal(max(_FIRST.toordinal(), min(ordinal, _LAST.toordinal())))


def months_on(day: date, months: int) -> date:
    """The same day of another month, or that month's last."""
    year, month = divmod(within_reach(day.toordinal()).year * 12 + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, monthrange(year, month + 1)[1]))


def _tint(colour: str, strength: float) -> QColor:
    made = QColor(colour)
    made.setAlphaF(strength)
    return made


class _Days(QWidget):
    """Dates that can be clicked."""

    chosen = Signal(object)

    def __init__(self) -> None:
        super().__init__()
        self.day, self.counts = date.today(), DayCounts(Project())
        self.marked: Calendar | None = None
        """The calendar whose days stand out."""
        self.installEventFilter(self)

    def show_days(self, day: date, counts: DayCounts, marked: Calendar | None) -> None:
        self.day, self.counts, self.marked = within_reach(day.toordinal()), counts, marked
        self.update()

    def day_at(self, point: QPointF) -> date | None:
        raise NotImplementedError

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.LeftButton and (day := self.day_at(event.position())):
            self.chosen.emit(day)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and (day := self.day_at(QPointF(event.pos()))):
            unusual = ", with changes on this date alone" * self.counts.unusual(day)
            words = f"{format_day(day)}: {counted(self.counts.on(day), 'sailing')}{unusual}"
            QToolTip.showText(event.globalPos(), words, self)
            return True
        return False


class Month(_Days):
    opened = Signal()
    """A double click, or Enter, asks to see the day's sailings."""

    def __init__(self) -> None:
        super().__init__()
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Month")
        self.setMinimumSize(280, 13 * self.fontMetrics().height())

    def boxes(self) -> dict[date, QRectF]:
        weeks = Weeks().monthdatescalendar(self.day.year, self.day.month)
        top = self.fontMetrics().height() + 4
        width, height = self.width() / 7, (self.height() - top) / len(weeks)
        return {
            day: QRectF(day.weekday() * width, top + row * height, width, height).adjusted(1, 1, -1, -1)
            for row, week in enumerate(weeks)
            for day in week
            if day.month == self.day.month
        }

    def day_at(self, point: QPointF) -> date | None:
        return next((day for day, box in self.boxes().items() if box.contains(point)), None)

    def paintEvent(self, event: QPaintEvent) -> None:
        ink, boxes = theme.ink(), self.boxes()
        most, small, large = max(map(self.counts.on, boxes)), QFont(self.font()), QFont(self.font())
        small.setPointSizeF(small.pointSizeF() * 0.88)
        large.setPointSizeF(large.pointSizeF() * 1.15)
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(ink.muted))
            for at, name in enumerate(WEEKDAYS):
                box = QRectF(at * self.width() / 7, 0, self.width() / 7, self.fontMetrics().height())
                painter.drawText(box, _Align.AlignCenter, name)
            for day, box in boxes.items():
                sailings = self.counts.on(day)
                painter.setPen(Qt.PenStyle.NoPen)
                for fill in (QColor(ink.paper), _tint(ink.accent, 0.24 * (sailings / (most or 1)) ** 2)):
                    painter.setBrush(fill)
                    painter.drawRoundedRect(box, 3, 3)
                if self.marked and self.marked.runs_on(day):
                    painter.fillRect(
                        QRectF(box.left() + 3, box.bottom() - 4, box.width() - 6, 3), QColor(ink.good)
                    )
                if self.counts.unusual(day):
                    painter.setBrush(QColor(ink.text))
                    painter.drawEllipse(box.topRight() + QPointF(-8, 8), 3, 3)
                painter.setFont(small)
                painter.setPen(QColor(ink.muted))
                painter.drawText(box.adjusted(4, 2, 0, 0), _Align.AlignLeft | _Align.AlignTop, str(day.day))
                painter.setFont(large)
                painter.setPen(QColor(ink.text if sailings else ink.muted))
                painter.drawText(
                    box.adjusted(6, 7, 0, 0), _Align.AlignCenter, f"{sailings:,}" if sailings else "–"
                )
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.setPen(QPen(QColor(ink.accent), 2))
            painter.drawRoundedRect(boxes[self.day], 3, 3)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        if self.day_at(event.position()) == self.day:
            self.opened.emit()
        else:
            self.mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in _STEPS:
            self.chosen.emit(within_reach(self.day.toordinal() + _STEPS[event.key()]))
        elif event.key() in (_Key.Key_PageUp, _Key.Key_PageDown):
            self.chosen.emit(months_on(self.day, -1 if event.key() == _Key.Key_PageUp else 1))
        elif event.key() in (_Key.Key_Return, _Key.Key_Enter):
            self.opened.emit()
        else:
            super().keyPressEvent(event)


class Year(_Days):
    """A bar for each day, so that seasons and gaps between them show."""

    def __init__(self) -> None:
        super().__init__()
        self.setAccessibleName("Year")
        self.setFixedHeight(self.fontMetrics().height() + 28)

    def _span(self) -> range:
        return range(date(self.day.year, 1, 1).toordinal(), date(self.day.year, 12, 31).toordinal() + 1)

    def day_at(self, point: QPointF) -> date | None:
        days = self._span()
        return date.fromordinal(days[max(0, min(int(point.x() / self.width() * len(days)), len(days) - 1))])

    def paintEvent(self, event: QPaintEvent) -> None:
        ink, days, counts = theme.ink(), self._span(), self.counts.year(self.day.year)
        step, floor, most = self.width() / len(days), 24, max(counts.values(), default=0) or 1
        with QPainter(self) as painter:
            painter.fillRect(0, 0, self.width(), floor, QColor(ink.paper))
            font = painter.font()
            font.setPointSizeF(font.pointSizeF() * 0.88)
            painter.setFont(font)
            for at, day in enumerate(map(date.fromordinal, days)):
                left, width = round(at * step), round((at + 1) * step) - round(at * step)
                height = round((floor - 2) * counts[day] / most)
                shade = _tint(ink.accent, 0.75 if day.month == self.day.month else 0.35)
                painter.fillRect(left, floor - height, width, height, shade)
                if self.marked and self.marked.runs_on(day):
                    painter.fillRect(left, floor + 1, width, 2, QColor(ink.good))
                if day.day == 1:
                    painter.setPen(QColor(ink.text if day.month == self.day.month else ink.muted))
                    box = QRectF(left, floor + 3, 30.5 * step, self.height() - floor - 3)
                    name = MONTHS[day.month - 1]
                    painter.drawText(box, _Align.AlignCenter, name if box.width() > 28 else name[0])
