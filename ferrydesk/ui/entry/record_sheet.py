"""An editable table of one kind of record."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QColor, QContextMenuEvent, QKeyEvent, QMouseEvent
from PySide6.QtWidgets import QColorDialog, QMenu

from ferrydesk.host.parameters import describe
from ferrydesk.host.values import LIST_COLUMNS
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.model.references import ListColumns, delete_records
from ferrydesk.model.words import counted, listed
from ferrydesk.ui.entry.blocks import Block
from ferrydesk.ui.entry.fields import Records
from ferrydesk.ui.entry.filling import Filled, by_heading, filled, lacking, matched
from ferrydesk.ui.entry.frozen import FrozenColumn
from ferrydesk.ui.entry.record_model import RecordModel
from ferrydesk.ui.entry.sheet import Key, Role, Sheet
from ferrydesk.ui.feature import follow
from ferrydesk.ui.shell import Shell

_WIDEST, _NARROWEST_NAME, _SAMPLE = 28, 14, 200
"""In digits, and in rows."""


def _losses(before: Project, after: Project, table: str) -> tuple[list[str], bool]:
    """What else a deletion takes along, and whether that changes where or when boats sail."""
    old, new = (
        [sailing for each in project.timetables for sailing in each.sailings] for project in (before, after)
    )
    known = set(map(id, old))
    gone, changed = len(old) - len(new), sum(id(sailing) not in known for sailing in new)
    lost = [counted(gone, "sailing")] * bool(gone)
    for name, noun in (("legs", "leg"), ("demand", "demand row"), ("notes", "note")):
        if name != table and (fewer := len(getattr(before, name)) - len(getattr(after, name))):
            lost.append(counted(fewer, noun))
    effect = (
        "will sail past without calling" if table == "ports" else f"will lose the {table.removesuffix('s')}"
    )
    words = [f"{counted(changed, 'sailing')} {effect}."] * bool(changed)
    return words + [f"This also deletes {listed(lost)}."] * bool(lost), bool(
        gone or (changed and table == "ports")
    )


class RecordSheet(Sheet):
    edited = Signal(object)
    """Gives the project as it was before."""

    def __init__(self, shell: Shell, records: Records) -> None:
        self.records, self.rows = records, RecordModel(shell.document, records)
        super().__init__(shell, self.rows)
        self.setAccessibleName(records.table.capitalize())
        self.setAlternatingRowColors(True)
        self.verticalHeader().setDefaultAlignment(Qt.AlignmentFlag.AlignCenter)
        self.frozen = FrozenColumn(self)
        self.horizontalHeader().sectionClicked.connect(self._sort)
        self.horizontalHeader().setSortIndicator(-1, Qt.SortOrder.AscendingOrder)
        self.selectionModel().selectionChanged.connect(shell.refresh_actions)
        self._fitted = [0] * self.rows.width
        self._fresh = True
        shell.document.opened.connect(self._forget)
        follow(self, self._refresh, shell.document.changed)

    def _forget(self) -> None:
        self.rows.draft, self._fitted, self._fresh = {}, [0] * self.rows.width, True

    def _refresh(self, *, arrange: bool = False) -> None:
        arrange, self._fresh = arrange or self._fresh, False
        with self.keeping_place():
            self.rows.refresh(arrange=arrange)
            self._fit()
        if arrange:
            self.go_to(0, self.currentIndex().column())

    def _fit(self) -> None:
        """Columns grow to fit what they hold, and otherwise keep the width that the user gave them."""
        metrics, rows = self.fontMetrics(), range(self.rows.height)
        letter = metrics.horizontalAdvance("0")
        for column, field in enumerate(self.records.fields):
            sample = {self.rows.text(row, column) for row in (*rows[:_SAMPLE], *rows[-2:])}
            needed = max(map(metrics.horizontalAdvance, [*sample, *field.heading.split("\n")])) + 16
            needed += 24 * (field.attribute == "colour")
            named = column == 0 or bool(field.choices(self.rows.scope))
            needed = min(max(needed, (_NARROWEST_NAME if named else 8) * letter), _WIDEST * letter)
            if needed > self._fitted[column]:
                self._fitted[column] = needed
                self.setColumnWidth(column, needed)

    def _sort(self, column: int) -> None:
        """Up, then down, then as the project has them."""
        sorting = self.rows.sorting
        self.rows.sorting = None if sorting == (column, True) else (column, sorting == (column, False))
        down = Qt.SortOrder.DescendingOrder if sorting == (column, False) else Qt.SortOrder.AscendingOrder
        self.horizontalHeader().setSortIndicatorShown(self.rows.sorting is not None)
        self.horizontalHeader().setSortIndicator(column, down)
        self._refresh(arrange=True)

    def search(self, text: str) -> None:
        self.rows.search = text
        self._refresh(arrange=True)

    @property
    def _lists(self) -> ListColumns:
        return {
            (name, parameter.name): LIST_COLUMNS[parameter.kind]
            for name, model in self.shell.registry.models.items()
            if name in self.document.project.parameters
            for parameter in describe(model.parameters)
            if parameter.kind in LIST_COLUMNS
        }

    def _fill(self, label: str, rows: Sequence[Filled]) -> None:
        before = self.document.project
        project = filled(self.records, self.rows.scope, rows, self._lists)
        if any(position is None for position, _ in rows):
            self.rows.draft = {}
            self.shell.statusBar().clearMessage()
        self.document.apply(label, project)
        self.edited.emit(before)

    def choices(self, row: int, column: int) -> Sequence[str]:
        return self.records.fields[column].choices(self.rows.scope)

    def enter(self, row: int, column: int, text: str, control: bool = False) -> None:
        field, position, noun = self.records.fields[column], self.rows.position(row), self.records.noun
        if not field.attribute:
            raise ValueError(f"“{field.heading}” is worked out, and cannot be typed.")
        if position is not None:
            rows = {at for at, _ in self.chosen() if control} | {row}
            places = [place for place in map(self.rows.position, rows) if place is not None]
            self._fill(f"Edit {counted(len(places), noun)}", [(place, {field: text}) for place in places])
            return
        draft = self.rows.draft | {field: text}
        if not (missing := lacking(self.records, draft)):
            self._fill(f"Add {counted(1, noun)}", [(None, draft)])
            return
        if text:
            value = field.read(text, None, self.rows.scope)
            if field.attribute in ("origin", "destination"):
                draft[field] = self.rows.scope.names("ports").labels[value]
            self.shell.say(f"The new {noun} still needs {listed(f'“{heading}”' for heading in missing)}.")
        self.rows.draft = draft
        self.viewport().update()

    def advance(self, down: int, across: int) -> None:
        """Enter leads to what an unfinished row needs, and from the last row to the start of a new one."""
        row = self.currentIndex().row()
        if down > 0 and row == self.rows.height - 1 and any(self.rows.draft.values()):
            missing = lacking(self.records, self.rows.draft)
            self.go_to(
                row, next(at for at, each in enumerate(self.records.fields) if each.heading in missing)
            )
        elif down > 0 and row == self.rows.height - 2:
            self.go_to(row + 1, 0)
        else:
            super().advance(down, across)

    def add_row(self) -> None:
        self.setFocus()
        self.go_to(self.rows.height - 1, 0)
        self.edit(self.currentIndex())

    @property
    def chosen_positions(self) -> list[int]:
        parts = self.selectionModel().selection().toList()
        return sorted({at for part in parts for at in self.rows.order[part.top() : part.bottom() + 1]})

    def delete_rows(self) -> None:
        positions, before = self.chosen_positions, self.document.project
        self.rows.draft = {}
        if not positions:
            self.viewport().update()
            return
        after = delete_records(before, self.records.table, positions, self._lists)
        words, grave = _losses(before, after, self.records.table)
        what = counted(len(positions), self.records.noun)

        def delete() -> None:
            project = self.document.project
            done = (
                after
                if project is before
                else delete_records(project, self.records.table, positions, self._lists)
            )
            self.document.apply(f"Delete {what}", done)
            self.shell.say(f"Deleted {what}. Undo brings {'it' if len(positions) == 1 else 'them'} back.")

        if grave or any("deletes" in sentence for sentence in words):
            first = self.records.fields[0].show(self.rows.held[positions[0]], self.rows.scope)
            named = f"“{first}”" if len(positions) == 1 else what
            self.shell.ask("Delete", "\n".join([f"Delete {named}?", "", *words]), [("Delete", delete)])
        else:
            delete()

    def clear_cells(self) -> None:
        """Whole rows are deleted."""
        cells, fields = self.chosen(), self.records.fields
        if len(cells) == len({row for row, _ in cells}) * len(fields):
            self.delete_rows()
            return
        rows: dict[int | None, dict] = {}
        for row, column in cells:
            if (position := self.rows.position(row)) is None:
                self.rows.draft.pop(fields[column], None)
            elif fields[column].attribute in self.records.required:
                raise ValueError(f"To delete the {self.records.noun}, click its row's number and press Del.")
            else:
                rows.setdefault(position, {})[fields[column]] = ""
        self._fill("Clear cells", list(rows.items()))
        self.viewport().update()

    def chosen_block(self) -> Block:
        """With the headings, where whole rows are selected."""
        block = super().chosen_block()
        if block and len(block[0]) == self.rows.width:
            return [[field.heading.replace("\n", " ") for field in self.records.fields], *filter(any, block)]
        return block

    def paste_block(self, block: Block) -> None:
        fields, (top, left) = self.records.fields, self.corner()
        if len(block) > 1 and (columns := by_heading(self.records, block[0])):
            texts = [
                {f: text for f, text in zip(columns, row, strict=True) if f} for row in block[1:] if any(row)
            ]
            rows = matched(self.records, self.rows.scope, texts)
        elif len(block) == len(block[0]) == 1 and len(self.chosen()) > 1:
            cells = [(self.rows.position(row), column) for row, column in self.chosen()]
            rows = [(at, {fields[column]: block[0][0]}) for at, column in cells if at is not None]
        elif any(text for row in block for text in row[len(fields) - left :]):
            raise InputError(
                f"The block has {len(block[0])} columns, but there are only {len(fields) - left} from the "
                "selected cell on. Select a cell further left, or copy the headings too."
            )
        else:
            placed = ((self.rows.position(top + at), row) for at, row in enumerate(block))
            rows = [
                (at, dict(zip(fields[left:], row, strict=False)))
                for at, row in placed
                if at is not None or any(row)
            ]
        self._fill(f"Paste {counted(len(rows), self.records.noun)}", rows)
        added = sum(position is None for position, _ in rows)
        self.shell.say(f"Pasted {counted(len(rows), 'row')}, of which {added:,} new.")

    def takes(self, event: QKeyEvent) -> bool:
        return super().takes(event) or (event.key() == Key.Key_Insert and not event.modifiers())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Key.Key_Insert and self.state() != Sheet.State.EditingState:
            self.add_row()
        else:
            super().keyPressEvent(event)

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        if index.data(Role.DecorationRole) is None:
            super().mouseDoubleClickEvent(event)
            return
        row, column = index.row(), index.column()
        dialog = QColorDialog(QColor(self.rows.text(row, column) or "#0077bb"), self)
        dialog.colorSelected.connect(lambda colour: self.enter(row, column, colour.name()))
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        menu = QMenu(self)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.addActions(
            [self.shell.action(key) for key in ("cut", "copy", "paste", "add-row", "delete-rows")]
        )
        menu.popup(event.globalPos())
