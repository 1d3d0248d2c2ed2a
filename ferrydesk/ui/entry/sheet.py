"""A table that is typed into as a spreadsheet is."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import Any

from PySide6.QtCore import (
    QAbstractTableModel,
    QEvent,
    QItemSelection,
    QModelIndex,
    QObject,
    Qt,
)
from PySide6.QtGui import QKeyEvent, QKeySequence, QMouseEvent
from PySide6.QtWidgets import (
    QAbstractItemDelegate,
    QHeaderView,
    QLineEdit,
    QTableView,
    QWidget,
)

from ferrydesk.model.errors import InputError
from ferrydesk.ui import theme
from ferrydesk.ui.entry.blocks import Block, copy_block, pasted_block
from ferrydesk.ui.entry.editor import CellDelegate, CellEditor, Index
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label

Role, Key = Qt.ItemDataRole, Qt.Key
ROOT = QModelIndex()
_EDITABLE = Qt.ItemFlag.ItemIsEnabled | Qt.ItemFlag.ItemIsSelectable | Qt.ItemFlag.ItemIsEditable


class SheetModel(QAbstractTableModel):
    """Cells of text. The sheet that shows it makes the edits, each of which may reshape the table."""

    height = width = 0

    def text(self, row: int, column: int) -> str:
        raise NotImplementedError

    def detail(self, row: int, column: int, role: int) -> Any:
        """The data of every other role."""
        return None

    def rowCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self.height

    def columnCount(self, parent: Index = ROOT) -> int:
        return 0 if parent.isValid() else self.width

    def flags(self, index: Index) -> Qt.ItemFlag:
        return _EDITABLE if index.isValid() else Qt.ItemFlag.NoItemFlags

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if not index.isValid():
            return None
        if role in (Role.DisplayRole, Role.EditRole):
            return self.text(index.row(), index.column())
        return self.detail(index.row(), index.column(), role)


class Sheet(QTableView):
    """Edit > Cut, Copy and Paste call its methods of those names while it has the focus."""

    typing_alignment = Qt.AlignmentFlag.AlignLeft

    def __init__(self, shell: Shell, model: SheetModel) -> None:
        super().__init__()
        self.shell, self.document, self.cells = shell, shell.document, model
        self._typed: CellEditor | None = None
        self.complaint = label(wrap=True)
        self.complaint.setParent(self)
        self.complaint.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.complaint.hide()
        model.setParent(self)
        self.setModel(model)
        self.setItemDelegate(CellDelegate(self))
        self.setWordWrap(False)
        self.setHorizontalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.setVerticalScrollMode(QTableView.ScrollMode.ScrollPerPixel)
        self.fit_headers()
        self.installEventFilter(self)
        model.modelAboutToBeReset.connect(self._drop_typing)
        self.selectionModel().currentChanged.connect(self.complaint.hide)
        self.horizontalScrollBar().valueChanged.connect(self.complaint.hide)
        self.verticalScrollBar().valueChanged.connect(self.complaint.hide)

    def fit_headers(self) -> None:
        self.horizontalHeader().setHighlightSections(False)
        rows = self.verticalHeader()
        rows.setHighlightSections(False)
        rows.setSectionResizeMode(QHeaderView.ResizeMode.Fixed)
        rows.setMinimumSectionSize(1)
        rows.setDefaultSectionSize(self.fontMetrics().height() + 6)

    def enter(self, row: int, column: int, text: str, control: bool = False) -> None:
        """Take typed text; `control` if Ctrl was held. Raises ValueError or InputError for the user."""
        raise NotImplementedError

    def paste_block(self, block: Block) -> None:
        raise NotImplementedError

    def clear_cells(self) -> None:
        """What Del does."""
        raise NotImplementedError

    def choices(self, row: int, column: int) -> Sequence[str]:
        """What is suggested while typing."""
        return ()

    def chosen(self) -> list[tuple[int, int]]:
        """The selected cells, row by row."""
        return sorted(
            {
                (row, column)
                for part in self.selectionModel().selection().toList()
                for row in range(part.top(), part.bottom() + 1)
                for column in range(part.left(), part.right() + 1)
            }
        )

    def corner(self) -> tuple[int, int]:
        """Where a pasted block begins."""
        current = self.currentIndex()
        return min(self.chosen(), default=(max(current.row(), 0), max(current.column(), 0)))

    def chosen_block(self) -> Block:
        cells = self.chosen()
        rows, columns = sorted({row for row, _ in cells}), sorted({column for _, column in cells})
        return [[self.cells.text(row, column) for column in columns] for row in rows]

    def copy(self) -> None:
        if block := self.chosen_block():
            copy_block(block)

    def cut(self) -> None:
        self.copy()
        self.attempt(self.clear_cells)

    def paste(self) -> None:
        self.paste_block(pasted_block())

    def go_to(self, row: int, column: int) -> None:
        row, column = max(0, min(row, self.cells.height - 1)), max(0, min(column, self.cells.width - 1))
        selection = self.selectionModel()
        selection.setCurrentIndex(self.cells.index(row, column), selection.SelectionFlag.ClearAndSelect)

    @contextmanager
    def keeping_place(self) -> Iterator[None]:
        """Around a reset of the model. The selection stays too, if the table keeps its size."""
        place, size = (self.currentIndex().row(), self.currentIndex().column()), self.cells.height
        parts = [
            (p.top(), p.left(), p.bottom(), p.right()) for p in self.selectionModel().selection().toList()
        ]
        bars = {bar: bar.value() for bar in (self.horizontalScrollBar(), self.verticalScrollBar())}
        yield
        self.updateGeometries()
        self.go_to(*place)
        if parts and size == self.cells.height:
            selection = QItemSelection()
            for top, left, bottom, right in parts:
                selection.select(self.cells.index(top, left), self.cells.index(bottom, right))
            self.selectionModel().select(selection, self.selectionModel().SelectionFlag.ClearAndSelect)
        for bar, value in bars.items():
            bar.setValue(value)

    def attempt(self, edit: Callable[[], object]) -> bool:
        """Make an edit, or say beside the current cell why not."""
        try:
            edit()
        except (ValueError, InputError) as error:
            self._complain(str(error))
            return False
        self.complaint.hide()
        return True

    def _complain(self, text: str) -> None:
        ink, note = theme.ink(), self.complaint
        self.shell.say(text)
        note.setStyleSheet(f"background: {ink.conflict_wash}; border: 1px solid {ink.conflict}; padding: 3px")
        note.setText(text)
        width = min(note.fontMetrics().horizontalAdvance(text) + 24, self.width(), 460)
        note.resize(width, note.heightForWidth(width))
        cell = self.visualRect(self.currentIndex()).translated(self.viewport().pos())
        below = cell.bottom() + note.height() < self.height()
        note.move(
            max(0, min(cell.left(), self.width() - width)),
            cell.bottom() + 1 if below else cell.top() - note.height(),
        )
        note.show()
        note.raise_()

    def _drop_typing(self) -> None:
        """The cell that is being typed in is about to mean something else."""
        if self.state() == QTableView.State.EditingState and (
            editor := self.indexWidget(self.currentIndex())
        ):
            super().closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)
        self._typed = None
        self.complaint.hide()

    def commitData(self, editor: QWidget) -> None:
        self._typed = editor if isinstance(editor, CellEditor) else None

    def closeEditor(self, editor: QWidget, hint: QAbstractItemDelegate.EndEditHint) -> None:
        typed, self._typed = self._typed, None
        if typed is None:
            self.complaint.hide()
            super().closeEditor(editor, hint)
            return
        text, step = typed.text().strip(), typed.step
        changed = text != self.cells.text(*typed.cell)
        if self.state() == QTableView.State.EditingState:
            super().closeEditor(editor, QAbstractItemDelegate.EndEditHint.NoHint)
        self._typed = None
        if not changed or self.attempt(lambda: self.enter(*typed.cell, text, typed.control)):
            if step:
                self.advance(*step)
        elif step:
            self.edit(self.currentIndex())
            if isinstance(again := self.indexWidget(self.currentIndex()), QLineEdit):
                again.setText(text)
                again.selectAll()

    def advance(self, down: int, across: int) -> None:
        """Move on after typing."""
        self.go_to(self.currentIndex().row() + down, self.currentIndex().column() + across)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """A cell that has choices lists them all."""
        super().mouseDoubleClickEvent(event)
        editor = self.indexWidget(self.currentIndex())
        if isinstance(editor, CellEditor) and (completer := editor.completer()):
            completer.complete()

    def takes(self, event: QKeyEvent) -> bool:
        """Whether a key is the table's, although a menu has it as a shortcut."""
        return event.key() == Key.Key_Delete or event.matches(QKeySequence.StandardKey.SelectAll)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        asking = watched is self and event.type() == QEvent.Type.ShortcutOverride
        if asking and isinstance(event, QKeyEvent) and self.takes(event):
            event.accept()
            return True
        return super().eventFilter(watched, event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self.state() == QTableView.State.EditingState:
            super().keyPressEvent(event)
        elif event.key() == Key.Key_Escape and self.complaint.isVisible():
            self.complaint.hide()
        elif event.key() in (Key.Key_Delete, Key.Key_Backspace):
            self.attempt(self.clear_cells)
        elif event.key() in (Key.Key_Return, Key.Key_Enter) and self.currentIndex().isValid():
            self.edit(self.currentIndex(), QTableView.EditTrigger.EditKeyPressed, event)
        else:
            super().keyPressEvent(event)
