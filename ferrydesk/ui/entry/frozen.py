"""A first column that stays in view while a wide table scrolls sideways."""

from PySide6.QtCore import QEvent, QObject, QRect, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from ferrydesk.ui import theme
from ferrydesk.ui.entry.sheet import Sheet


class FrozenColumn(QWidget):
    """It lies over the left edge of the cells. A click on it scrolls back to the real column."""

    def __init__(self, sheet: Sheet) -> None:
        super().__init__(sheet)
        self._sheet = sheet
        self.hide()
        sheet.horizontalScrollBar().valueChanged.connect(self._place)
        sheet.verticalScrollBar().valueChanged.connect(self._place)
        sheet.model().modelReset.connect(self._place)
        sheet.selectionModel().currentChanged.connect(self._uncover)
        sheet.viewport().installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Resize:
            self._place()
        return False

    def _place(self) -> None:
        cells = self._sheet.viewport().geometry()
        width, top = min(self._sheet.columnWidth(0), cells.width() // 3), self._sheet.horizontalHeader().y()
        self.setGeometry(cells.left(), top, width, cells.bottom() + 1 - top)
        self.setVisible(self._sheet.horizontalScrollBar().value() > 0)
        self.update()

    def _uncover(self) -> None:
        bar, column = self._sheet.horizontalScrollBar(), self._sheet.currentIndex().column()
        if self.isVisible() and (covered := self.width() - self._sheet.columnViewportPosition(column)) > 0:
            bar.setValue(bar.value() - covered)

    def paintEvent(self, event: QPaintEvent) -> None:
        sheet, ink, top = self._sheet, theme.ink(), self._sheet.horizontalHeader().height()
        last = sheet.rowAt(self.height() - top)
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(ink.window))
            painter.fillRect(self.width() - 1, 0, 1, self.height(), QColor(ink.rule))
            painter.setPen(QColor(ink.text))
            title = sheet.model().headerData(0, Qt.Orientation.Horizontal)
            painter.drawText(QRect(0, 0, self.width(), top), Qt.AlignmentFlag.AlignCenter, title)
            painter.setClipRect(0, top, self.width(), self.height())
            for row in range(max(sheet.rowAt(0), 0), sheet.cells.height if last < 0 else last + 1):
                box = QRect(4, top + sheet.rowViewportPosition(row), self.width() - 8, sheet.rowHeight(row))
                text = self.fontMetrics().elidedText(
                    sheet.cells.text(row, 0), Qt.TextElideMode.ElideRight, box.width()
                )
                painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, text)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        sheet = self._sheet
        if (row := sheet.rowAt(round(event.position().y()) - sheet.horizontalHeader().height())) >= 0:
            sheet.setFocus()
            sheet.go_to(row, 0)
