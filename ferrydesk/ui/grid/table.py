"""The table itself: its selection, which is the document's, and its mouse and keys."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

from PySide6.QtCore import QItemSelection, QItemSelectionModel, Qt
from PySide6.QtGui import QContextMenuEvent, QFocusEvent, QKeyEvent, QMouseEvent, QPaintEvent, QRegion

from ferrydesk.model.calls import skip_calls
from ferrydesk.model.project import Project
from ferrydesk.model.series import numbered
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted
from ferrydesk.ui.entry.blocks import Block
from ferrydesk.ui.entry.sheet import Key, Sheet
from ferrydesk.ui.grid import entry, transfer
from ferrydesk.ui.grid.drag import Retiming
from ferrydesk.ui.grid.headers import Headings, Ports
from ferrydesk.ui.grid.layout import Layout
from ferrydesk.ui.grid.model import GridModel
from ferrydesk.ui.grid.painting import paint_cells
from ferrydesk.ui.grid.pasting import laid_over, names_ports
from ferrydesk.ui.shell import Shell

_Flag, _Modifier = QItemSelectionModel.SelectionFlag, Qt.KeyboardModifier


class GridTable(Sheet):
    """A sailing is selected if any of its cells is. One that is selected elsewhere has all of them."""

    typing_alignment = Qt.AlignmentFlag.AlignCenter

    def __init__(self, shell: Shell) -> None:
        self.grid = GridModel(shell.document)
        self._marked: set[tuple[int, int]] = set()
        self._following = self._editing = self._selecting = False
        self._drag: Retiming | None = None
        super().__init__(shell, self.grid)
        self.headings, self.ports = Headings(self), Ports(self)
        self.setHorizontalHeader(self.headings)
        self.setVerticalHeader(self.ports)
        self.fit_headers()
        self.setShowGrid(False)
        self.setFrameShape(Sheet.Shape.NoFrame)
        self.setAccessibleName("Timetable grid")
        self.selectionModel().selectionChanged.connect(self._cells_selected)
        self.verticalScrollBar().valueChanged.connect(lambda: self.ports.viewport().update())

    # Selection

    def _keys(self, columns: Iterable[int]) -> set[str]:
        return {sailing.id for sailing in map(self.grid.sailing, set(columns)) if sailing}

    @property
    def marked_keys(self) -> set[str]:
        return self._keys(column for _, column in self._marked)

    @property
    def whole(self) -> bool:
        """Whether whole sailings are selected, rather than some of their cells."""
        return len(self._marked) == len({column for _, column in self._marked}) * self.grid.height

    def marked_visits(self) -> dict[int, list[int]]:
        """The selected visits, in order, by the column of each sailing that has any."""
        visits: dict[int, set[int]] = defaultdict(set)
        for row, column in self._marked:
            if self.grid.sailing(column):
                visits[column].add(self.grid.plan.rows[row].visit)
        return {column: sorted(visits[column]) for column in sorted(visits)}

    def _cells_selected(self) -> None:
        self._marked = set(self.chosen())
        self.viewport().update()
        self.headings.viewport().update()
        if not self._following:
            self.document.select(self.marked_keys)
            self.shell.refresh_actions()

    def _mark(self, rows: Sequence[int], columns: Iterable[int], current: tuple[int, int]) -> None:
        """Select cells without telling the document."""
        selection, index = QItemSelection(), self.grid.index
        for top, bottom in _runs(rows):
            for left, right in _runs(sorted(columns)):
                selection.select(index(top, left), index(bottom, right))
        self._following = True
        self.setAutoScroll(False)
        self.selectionModel().setCurrentIndex(index(*current), _Flag.NoUpdate)
        self.selectionModel().select(selection, _Flag.ClearAndSelect)
        self.setAutoScroll(True)
        self._cells_selected()
        self._following = False

    def _selected_columns(self) -> list[int]:
        return sorted(at for key, at in self.grid.column_of.items() if key in self.document.selection)

    def follow_selection(self) -> None:
        columns = self._selected_columns()
        if self._keys(columns) != self.marked_keys:
            self._mark_whole(columns, self.currentIndex().column())
        self.headings.viewport().update()

    def _mark_whole(self, columns: Sequence[int], column: int) -> None:
        row = max(self.currentIndex().row(), 0)
        if columns and column not in columns:
            column = columns[0]
            row = next(at for at, cell in enumerate(self.grid.column_cells(column)) if cell.text)
            self.scrollTo(self.grid.index(row, column))
        self._mark(range(self.grid.height), columns, (row, max(column, 0)))

    def show_plan(self, plan: Layout, *, same: bool) -> None:
        """`same` if it is the table that was shown before, in which the user's place is then kept."""
        grid, old_rows = self.grid, self.grid.plan.rows
        row, column = max(self.currentIndex().row(), 0), max(self.currentIndex().column(), 0)
        held, keys, whole = grid.sailing(column), self.marked_keys, self.whole
        rows, in_new = {row for row, _ in self._marked}, any(at == grid.width - 1 for _, at in self._marked)
        bars = {bar: bar.value() * same for bar in (self.horizontalScrollBar(), self.verticalScrollBar())}
        self.cancel_drag()
        self._marked = set()
        grid.show(plan)
        self.headings.fit()
        self.ports.fit()
        self.updateGeometries()
        for bar, value in bars.items():
            bar.setValue(value)
        if not plan.rows:
            return
        columns = self._selected_columns()
        if not same:
            self._mark_whole(columns, -1)
            return

        def now(old: int) -> int:
            alike = [at for at, new in enumerate(plan.rows) if new.port == old_rows[old].port]
            exact = [at for at in alike if plan.rows[at].part == old_rows[old].part]
            return min(exact or alike or range(grid.height), key=lambda at: abs(at - old))

        column = min(grid.column_of.get(held.id, column) if held else column, grid.width - 1)
        if whole or not (self._editing or self._keys(columns) == keys):
            self._mark((), (), (now(row), column))
            self._mark_whole(columns, column)
        else:
            column = column if column in columns or not columns else columns[0]
            columns = columns or [grid.width - 1] * in_new
            self._mark(sorted(set(map(now, rows))), columns, (now(row), column))
        if self._editing:
            self.scrollTo(self.currentIndex())

    def follow_preview(self) -> None:
        width, offset = self.headings.defaultSectionSize(), self.headings.offset()
        room, region = self.viewport().size(), QRegion()
        for column in self.grid.follow_preview():
            if -width < (x := column * width - offset) < room.width():
                region += QRegion(x, 0, width, max(room.height(), self.headings.height()))
        self.viewport().update(region)
        self.headings.viewport().update(region)

    def paintEvent(self, event: QPaintEvent) -> None:
        paint_cells(self, self.grid, event.region(), self._marked)

    # Edits

    def change(
        self, label: str, put: Sequence[Sailing], remove: Sequence[str] = (), base: Project | None = None
    ) -> None:
        """An edit that leaves the same cells selected, in the sailings that it changed."""
        self._editing = True
        try:
            self.document.edit_sailings(label, put, remove, select=[each.id for each in put], base=base)
            vessels = {each.vessel for each in put}
            self.document.set_filter(self.document.hidden_lines, self.document.hidden_vessels - vessels)
        finally:
            self._editing = False

    def enter(self, row: int, column: int, text: str, control: bool = False) -> None:
        plan, project = self.grid.plan, self.document.project
        if self.grid.sailing(column) is None:
            if text not in entry.NO_CALL:
                made = entry.if_vessel_free(
                    project, self.document.sailings, entry.like_neighbour(plan, row, text)
                )
                self.change("Add a sailing", numbered(project, [made]))
            return
        columns = [column]
        if entry.is_shift(text) and plan.position(row, column) is not None:
            columns = [at for at in {column, *self.marked_visits()} if plan.position(row, at) is not None]
        put = [entry.typed(project, plan, row, at, text, alone=control) for at in columns]
        more = len(put[0].calls) - len(plan.table.columns[columns[0]].sailing.calls)
        label = (
            "Skip a call" if more < 0 else "Add a call" if more else f"Retime {counted(len(put), 'sailing')}"
        )
        self.change(label, put)

    def clear_cells(self) -> None:
        """Skip the selected calls. A sailing whose calls are all selected is deleted."""
        put, remove = [], []
        for at, visits in self.marked_visits().items():
            column = self.grid.plan.table.columns[at]
            positions = [position for position, visit in enumerate(column.rows) if visit in visits]
            if len(positions) == len(column.rows):
                remove.append(column.sailing.id)
            elif positions:
                put.append(skip_calls(column.sailing, positions))
        if put or remove:
            self.change("Skip calls" if put else f"Delete {counted(len(remove), 'sailing')}", put, remove)

    def copy(self) -> None:
        if self.whole:
            transfer.copy_sailings(self.shell)
        else:
            super().copy()

    def cut(self) -> None:
        if self.whole:
            transfer.cut_sailings(self.shell)
        else:
            super().cut()

    def paste_block(self, block: Block) -> None:
        if names_ports(block) or not self.grid.height:
            transfer.paste_sailings(self.shell, self.grid.plan.table.line)
        elif len(block) == len(block[0]) == 1 and entry.is_shift(block[0][0]):
            self.attempt(lambda: self.enter(*self.corner(), block[0][0]))
        else:
            self.change(
                "Paste times", laid_over(self.document.project, self.grid.plan, *self.corner(), block)
            )

    # Mouse and keys

    def press_column(self, column: int, event: QMouseEvent) -> None:
        sailing, document = self.grid.sailing(column), self.document
        if self._drag:
            self.cancel_drag()
        elif sailing is None:
            if column >= 0:
                self.go_to(0, column)
        else:
            keys = {sailing.id} if sailing.id not in document.selection else set(document.selection)
            if event.modifiers() & _Modifier.ControlModifier:
                keys = set(document.selection ^ {sailing.id})
            elif event.modifiers() & _Modifier.ShiftModifier:
                low, high = sorted((max(self.currentIndex().column(), 0), column))
                keys, column = self._keys(range(low, high + 1)), max(self.currentIndex().column(), 0)
            columns = [at for key, at in self.grid.column_of.items() if key in keys]
            self._mark(range(self.grid.height), columns, (max(self.currentIndex().row(), 0), column))
            document.select(keys)
            if event.button() == Qt.MouseButton.LeftButton and not event.modifiers():
                self._drag = Retiming(self.shell, sailing, event.globalPosition().x())

    def drag_to(self, event: QMouseEvent) -> bool:
        if self._drag:
            self._drag.move(event.globalPosition().x())
        return self._drag is not None

    def drop(self) -> Retiming | None:
        """End a drag. A press that never became one is a click, which selects that sailing alone."""
        drag, self._drag = self._drag, None
        if drag and drag.begun:
            self.attempt(drag.finish)
        elif drag:
            self.document.select([drag.grabbed.id])
        return drag

    def cancel_drag(self) -> None:
        drag, self._drag = self._drag, None
        if drag:
            drag.cancel()

    def _grabs(self, event: QMouseEvent) -> bool:
        """Whether the pointer is on a time of a sailing that is selected whole."""
        index = self.indexAt(event.position().toPoint())
        cell = (index.row(), index.column())
        return cell in self._marked and not event.modifiers() and bool(self.grid.text(*cell)) and self.whole

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._selecting = not (
            self._drag or (event.button() == Qt.MouseButton.LeftButton and self._grabs(event))
        )
        if self._selecting:
            super().mousePressEvent(event)
        else:
            self.press_column(self.columnAt(round(event.position().x())), event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        if not self.drag_to(event) and self._selecting:
            super().mouseMoveEvent(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        drag = self.drop()
        if drag is None:
            super().mouseReleaseEvent(event)
        elif not drag.begun:
            index = self.indexAt(event.position().toPoint())
            self.go_to(index.row(), index.column())

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        self.shell.refresh_actions()
        self.shell.sailing_menu().popup(event.globalPos())

    def focusOutEvent(self, event: QFocusEvent) -> None:
        self.cancel_drag()
        super().focusOutEvent(event)

    def takes(self, event: QKeyEvent) -> bool:
        return (event.key() == Key.Key_Delete and not self.whole) or (
            event.key() == Key.Key_Escape and self._drag is not None
        )

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if self._drag:
            if event.key() == Key.Key_Escape:
                self.cancel_drag()
        elif event.key() == Key.Key_Space and event.modifiers() & _Modifier.ControlModifier:
            self._mark_whole(self._selected_columns(), self.currentIndex().column())
        else:
            super().keyPressEvent(event)


def _runs(numbers: Iterable[int]) -> list[tuple[int, int]]:
    """The first and last of each unbroken run of rising numbers."""
    runs: list[tuple[int, int]] = []
    for number in numbers:
        runs.append((runs.pop()[0] if runs and runs[-1][1] == number - 1 else number, number))
    return runs
