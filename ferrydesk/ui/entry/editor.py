"""The text field that opens in a cell of a sheet."""

from typing import TYPE_CHECKING

from PySide6.QtCore import (
    QAbstractItemModel,
    QEvent,
    QModelIndex,
    QObject,
    QPersistentModelIndex,
    Qt,
)
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QCompleter,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QWidget,
)

from ferrydesk.ui import theme

if TYPE_CHECKING:
    from ferrydesk.ui.entry.sheet import Sheet

Index = QModelIndex | QPersistentModelIndex
_STEPS: dict[int, tuple[int, int]] = {
    Qt.Key.Key_Return: (1, 0), Qt.Key.Key_Enter: (1, 0), Qt.Key.Key_Down: (1, 0), Qt.Key.Key_Up: (-1, 0),
    Qt.Key.Key_Tab: (0, 1), Qt.Key.Key_Backtab: (0, -1),
}  # fmt: skip


class CellEditor(QLineEdit):
    def __init__(self, sheet: "Sheet", parent: QWidget, index: Index) -> None:
        super().__init__(parent)
        self.sheet, self.cell, self.loaded = sheet, (index.row(), index.column()), False
        self.step: tuple[int, int] | None = None
        """Where the key that ended the typing leads."""
        self.control = False
        self.setAlignment(sheet.typing_alignment)
        self.setStyleSheet(f"QLineEdit {{ border: 2px solid {theme.ink().accent}; padding: 0 }}")
        self.textEdited.connect(sheet.complaint.hide)
        if choices := sheet.choices(*self.cell):
            completer = QCompleter(list(choices), self)
            completer.setCaseSensitivity(Qt.CaseSensitivity.CaseInsensitive)
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
            self.setCompleter(completer)

    def focusNextPrevChild(self, forward: bool) -> bool:
        """Tab is left to `keyPressEvent`."""
        return False

    def keyPressEvent(self, event: QKeyEvent) -> None:
        completer = self.completer()
        popup = completer.popup() if completer else None
        suggesting = popup is not None and popup.isVisible()
        if event.key() not in _STEPS or (suggesting and event.key() in (Qt.Key.Key_Up, Qt.Key.Key_Down)):
            super().keyPressEvent(event)
            return
        if popup:
            popup.hide()
        self.step = _STEPS[event.key()]
        self.control = bool(event.modifiers() & Qt.KeyboardModifier.ControlModifier)
        self.end_typing()
        event.accept()

    def end_typing(self) -> None:
        self.sheet.commitData(self)
        self.sheet.closeEditor(self, QAbstractItemDelegate.EndEditHint.NoHint)


class CellDelegate(QStyledItemDelegate):
    def __init__(self, sheet: "Sheet") -> None:
        super().__init__(sheet)
        self._sheet = sheet

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        return CellEditor(self._sheet, parent, index)

    def setEditorData(self, editor: QWidget, index: Index) -> None:
        if isinstance(editor, CellEditor) and not editor.loaded:
            editor.loaded = True
            editor.setText(index.data(Qt.ItemDataRole.EditRole))

    def setModelData(self, editor: QWidget, model: QAbstractItemModel, index: Index) -> None:
        """The sheet makes the edit once the editor has closed."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and isinstance(watched, CellEditor):
            if event.key() in _STEPS:
                return False
            if event.type() == QEvent.Type.ShortcutOverride and event.matches(QKeySequence.StandardKey.Save):
                watched.end_typing()
                return False
        return super().eventFilter(watched, event)
