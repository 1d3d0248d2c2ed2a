"""A result's tables and heat maps."""

import math
from collections.abc import Callable
from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt, QTimer
from PySide6.QtGui import QColor, QKeyEvent, QKeySequence, QResizeEvent
from PySide6.QtWidgets import QApplication, QHeaderView, QTableView

from ferrydesk.analysis.colours import palette_colour
from ferrydesk.formats.sheets import guard
from ferrydesk.host.results import HeatMap, Table
from ferrydesk.host.wording import cell_text, column_places, heat_table
from ferrydesk.ui.widgets import tooltip

Index = QModelIndex | QPersistentModelIndex
Tint = Callable[[int, int], QColor | None]
"""A see-through colour for the cell at a row and column."""
_ROOT = QModelIndex()
_ROWS_SHOWN = 21
_WIDEST_COLUMN, _NARROWEST_WRAPPED, _PADDING = 420, 150, 8


def _wash(colour: str, strength: float) -> QColor:
    wash = QColor(colour)
    wash.setAlphaF(strength)
    return wash


def tinted(shown: Table | HeatMap) -> tuple[Table, Tint]:
    """Either as a table, with the colours of its cells."""
    if isinstance(shown, Table):
        shades = shown.shades

        def by_shade(row: int, column: int) -> QColor | None:
            shade = shades[row][column] if row < len(shades) and column < len(shades[row]) else None
            return None if shade is None else _wash(palette_colour(shade), 0.3)

        return shown, by_shade
    table = heat_table(shown)
    values = [value for row in shown.values for value in row if value is not None and math.isfinite(value)]
    low, high = min([0.0, *values]), max(values, default=0.0)

    def by_value(row: int, column: int) -> QColor | None:
        value = table.rows[row][column]
        if value is None or isinstance(value, str) or not math.isfinite(value) or high <= low:
            return None
        return _wash(palette_colour(0), 0.62 * (value - low) / (high - low))

    return table, by_value


def worded_columns(table: Table) -> list[bool]:
    """Whether each column holds text, and so stands to the left."""
    return [
        any(isinstance(row[at], str) and row[at] for row in table.rows if at < len(row))
        for at in range(len(table.columns))
    ]


class ResultTableModel(QAbstractTableModel):
    def __init__(self, shown: Table | HeatMap, parent: QTableView) -> None:
        super().__init__(parent)
        self._table, self._tint = tinted(shown)
        self._places = [column_places(column) for column in zip(*self._table.rows[:2000], strict=False)]
        self.worded = worded_columns(self._table)

    def rowCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._table.rows)

    def columnCount(self, parent: Index = _ROOT) -> int:
        return 0 if parent.isValid() else len(self._table.columns)

    def _alignment(self, column: int) -> Qt.AlignmentFlag:
        side = Qt.AlignmentFlag.AlignLeft if self.worded[column] else Qt.AlignmentFlag.AlignRight
        return side | Qt.AlignmentFlag.AlignVCenter

    def text(self, row: int, column: int) -> str:
        cells = self._table.rows[row]
        return (
            cell_text(cells[column], self._places[column])
            if column < min(len(cells), len(self._places))
            else ""
        )

    def data(self, index: Index, role: int = Qt.ItemDataRole.DisplayRole) -> Any:
        if not index.isValid():
            return None
        row, column = index.row(), index.column()
        if role == Qt.ItemDataRole.DisplayRole:
            return self.text(row, column)
        if role == Qt.ItemDataRole.ToolTipRole:
            return tooltip(self.text(row, column))
        if role == Qt.ItemDataRole.TextAlignmentRole:
            return self._alignment(column)
        return self._tint(row, column) if role == Qt.ItemDataRole.BackgroundRole else None

    def headerData(
        self, section: int, orientation: Qt.Orientation, role: int = Qt.ItemDataRole.DisplayRole
    ) -> Any:
        if orientation != Qt.Orientation.Horizontal or not 0 <= section < len(self._table.columns):
            return None
        if role == Qt.ItemDataRole.DisplayRole:
            return _two_lines(self._table.columns[section])
        return self._alignment(section) if role == Qt.ItemDataRole.TextAlignmentRole else None


def _two_lines(heading: str) -> str:
    """A long heading, broken at the space nearest its middle."""
    spaces = [at for at, letter in enumerate(heading) if letter == " "]
    if len(heading) < 12 or not spaces:
        return heading
    at = min(spaces, key=lambda at: abs(at - len(heading) / 2))
    return f"{heading[:at]}\n{heading[at + 1 :]}"


class ResultTable(QTableView):
    """As tall as its rows, up to a limit. Ctrl+C copies the selected cells for a spreadsheet."""

    def __init__(self, shown: Table | HeatMap) -> None:
        super().__init__()
        self.setAlternatingRowColors(isinstance(shown, Table) and (not shown.shades))
        self.setShowGrid(False)
        self._model = ResultTableModel(shown, self)
        self.setModel(self._model)
        self.setAccessibleName(shown.title)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.verticalHeader().hide()
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 7)
        header = self.horizontalHeader()
        header.setResizeContentsPrecision(60)
        header.setHighlightSections(False)
        header.resizeSections(QHeaderView.ResizeMode.ResizeToContents)
        self._needed = [min(header.sectionSize(column), _WIDEST_COLUMN) for column in range(header.count())]
        self._scrolls = self._model.rowCount() > _ROWS_SHOWN
        if not self._scrolls:
            self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._edges = 2 * self.frameWidth() + self._scrolls * self.verticalScrollBar().sizeHint().width()
        self.setMaximumWidth(sum(self._needed) + _PADDING * len(self._needed) + self._edges)
        self._fit(self.maximumWidth())

    def _fit(self, width: int) -> None:
        """Short of room, the padding goes first, then long text wraps, and only then does it scroll."""
        spare = width - self._edges - sum(self._needed)
        widths = [each + max(0, spare) // len(self._needed) for each in self._needed]
        long = [at for at, each in enumerate(widths) if self._model.worded[at] and each > _NARROWEST_WRAPPED]
        give = sum(widths[at] - _NARROWEST_WRAPPED for at in long)
        for at in long if spare < 0 and not self._scrolls else ():
            widths[at] -= math.ceil((widths[at] - _NARROWEST_WRAPPED) * min(1.0, -spare / give))
        for column, each in enumerate(widths):
            self.setColumnWidth(column, each)
        if not self._scrolls:
            self.resizeRowsToContents()
        rows = sum(map(self.rowHeight, range(min(self._model.rowCount(), _ROWS_SHOWN))))
        bar = self.horizontalScrollBar().sizeHint().height() * (sum(widths) + self._edges > width)
        self.setFixedHeight(self.horizontalHeader().sizeHint().height() + rows + 2 * self.frameWidth() + bar)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            # Qt does not lay the viewport out again for a new height that is set during a resize.
            QTimer.singleShot(0, self, lambda: self._fit(self.width()))

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if not event.matches(QKeySequence.StandardKey.Copy):
            super().keyPressEvent(event)
            return
        cells = self.selectedIndexes()
        rows, columns = sorted({cell.row() for cell in cells}), sorted({cell.column() for cell in cells})
        lines = ("\t".join(self._copied(row, column) for column in columns) for row in rows)
        QApplication.clipboard().setText("\n".join(lines))

    def _copied(self, row: int, column: int) -> str:
        text = self._model.text(row, column)
        return guard(" ".join(text.split())) if self._model.worded[column] else text.replace(",", "")
