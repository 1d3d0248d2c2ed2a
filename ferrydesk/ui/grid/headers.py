"""The grid's headings: sailings along the top, and ports down the side."""

from typing import TYPE_CHECKING

from PySide6.QtCore import QEvent, Qt
from PySide6.QtGui import QContextMenuEvent, QFontMetrics, QMouseEvent, QPaintEvent
from PySide6.QtWidgets import QHeaderView

from ferrydesk.ui.grid.painting import PAD, paint_headings, paint_ports, smaller

if TYPE_CHECKING:
    from ferrydesk.ui.grid.table import GridTable

_WIDEST_PORT, _WIDEST_VESSEL = 30, 13
"""In average letters."""


class Headings(QHeaderView):
    """A click selects a sailing, and a drag retimes the selection."""

    def __init__(self, table: "GridTable") -> None:
        super().__init__(Qt.Orientation.Horizontal, table)
        self._table = table
        self.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        self.setMinimumSectionSize(1)

    def fit(self) -> None:
        model, small = self._table.grid, QFontMetrics(smaller(self.font()))
        calls = (call for column in model.plan.table.columns for call in column.sailing.calls)
        sample = "00:00:00" if any(call.arrival % 60 or call.departure % 60 for call in calls) else "00:00"
        words = {text for column in range(model.width) for text in model.heading(column)} | {"No vessel"}
        named = min(max(map(small.horizontalAdvance, words)), _WIDEST_VESSEL * small.averageCharWidth())
        self.setDefaultSectionSize(
            max(self._table.fontMetrics().horizontalAdvance(f"u{sample}u") + 6, named + 8)
        )
        self.setFixedHeight((2 if model.project.vessels else 1) * small.height() + 7)

    def paintEvent(self, event: QPaintEvent) -> None:
        paint_headings(self, self._table.grid, self._table.document, event.region())

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._table.setFocus(Qt.FocusReason.MouseFocusReason)
        self._table.press_column(self.logicalIndexAt(event.position().toPoint()), event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self._table.drag_to(event):
            over = self._table.grid.sailing(self.logicalIndexAt(event.position().toPoint()))
            self.viewport().setCursor(Qt.CursorShape.SizeHorCursor if over else Qt.CursorShape.ArrowCursor)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._table.drop()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self._table.contextMenuEvent(event)

    def viewportEvent(self, event: QEvent) -> bool:
        hovering = event.type() in (QEvent.Type.HoverMove, QEvent.Type.HoverEnter, QEvent.Type.HoverLeave)
        return hovering or super().viewportEvent(event)


class Ports(QHeaderView):
    def __init__(self, table: "GridTable") -> None:
        super().__init__(Qt.Orientation.Vertical, table)
        self._table = table
        self.setSectionsClickable(True)

    def fit(self) -> None:
        model, metrics = self._table.grid, self.fontMetrics()
        names = (model.headerData(row, Qt.Orientation.Vertical) for row in range(model.height))
        widest = max(map(metrics.horizontalAdvance, names), default=0) + PAD
        self.setFixedWidth(min(widest, _WIDEST_PORT * metrics.averageCharWidth()) + 2 * PAD)

    def paintEvent(self, event: QPaintEvent) -> None:
        paint_ports(self, self._table.grid, event.rect())
