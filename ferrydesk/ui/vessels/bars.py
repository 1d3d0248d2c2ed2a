"""What the vessel chart and the berth chart share: rows of bars, stacked where they overlap."""

from collections.abc import Iterable
from typing import NamedTuple

from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from ferrydesk.model.timetable import Sailing
from ferrydesk.ui import theme
from ferrydesk.ui.timeline import paint
from ferrydesk.ui.timeline.canvas import Canvas
from ferrydesk.ui.timeline.frame import Row
from ferrydesk.ui.timeline.tools import Pointer


class Bar(NamedTuple):
    start: int
    end: int
    top: float
    height: float
    sailing: Sailing
    row: str


class BarChart(Canvas):
    bars: list[Bar]

    def box(self, bar: Bar) -> QRectF:
        """Even a moment is wide enough to see."""
        frame = self.frame
        return QRectF(
            frame.x(bar.start), frame.y(bar.top), max(2, (bar.end - bar.start) * frame.scale), bar.height
        )

    def bars_in(self, box: QRectF) -> list[Bar]:
        frame = self.frame
        early, late = frame.time(box.left() - 2), frame.time(box.right())
        upper, lower = frame.depth_at(box.top()), frame.depth_at(box.bottom())
        return [
            bar for bar in self.bars
            if bar.start <= late and bar.end >= early and bar.top <= lower and bar.top + bar.height >= upper
        ]  # fmt: skip

    def bar_at(self, pointer: Pointer) -> Bar | None:
        def distance(bar: Bar) -> float:
            box = self.box(bar)
            return max(
                box.left() - pointer.x,
                pointer.x - box.right(),
                box.top() - pointer.y,
                pointer.y - box.bottom(),
            )

        return min(self.bars_in(QRectF(pointer.x - 2, pointer.y - 1, 4, 2)), key=distance, default=None)

    def sailing_at(self, pointer: Pointer) -> Sailing | None:
        bar = self.bar_at(pointer)
        return bar.sailing if bar else None

    def within(self, box: QRectF) -> set[str]:
        return self._shown(self.bars_in(box))

    def of_row(self, row: Row) -> set[str]:
        return self._shown(bar for bar in self.bars if bar.row == row.key)

    def _shown(self, bars: Iterable[Bar]) -> set[str]:
        return {bar.sailing.id for bar in bars} & {each.id for each in self.document.visible}

    def draw_ground(self, painter: QPainter) -> None:
        ink = theme.ink()
        for number, row in enumerate(self.rows):
            band = QRectF(0, self.frame.y(row.top), self.width(), row.bottom - row.top)
            if number % 2:
                painter.fillRect(band, QColor(ink.stripe))
            painter.fillRect(QRectF(0, band.bottom() - 1, band.width(), 1), paint.tint(ink.rule, 0.5))
