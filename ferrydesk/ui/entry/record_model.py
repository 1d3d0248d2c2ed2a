"""The cells of a table of records, sorted and searched, with an empty row at the end for a new one."""

from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from ferrydesk.analysis.colours import palette_colour
from ferrydesk.ui import theme
from ferrydesk.ui.document import Document
from ferrydesk.ui.entry.fields import Field, Records, Scope
from ferrydesk.ui.entry.sheet import Role, SheetModel
from ferrydesk.ui.widgets import swatch, tooltip

_RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
_LONG = 24


class RecordModel(SheetModel):
    def __init__(self, document: Document, records: Records) -> None:
        super().__init__()
        self._document, self.records = document, records
        self.scope = Scope(document.project, document.day)
        self.held: tuple[Any, ...] = ()
        self.order: list[int] = []
        """The position in the project of each row's record."""
        self.draft: dict[Field, str] = {}
        """What is typed in the last row while that is not yet a whole record."""
        self.search = ""
        self.sorting: tuple[int, bool] | None = None
        """A column, and whether it runs downwards."""
        self.width = len(records.fields)

    def refresh(self, *, arrange: bool = False) -> None:
        """Rows keep their places through edits, unless told to `arrange` themselves afresh."""
        self.beginResetModel()
        self.scope = Scope(self._document.project, self._document.day)
        before, self.held = self.held, getattr(self.scope.project, self.records.table)
        if arrange or (len(self.held) != len(before) and self.held[: len(before)] != before):
            self.order = self._arranged()
        else:
            self.order += range(len(before), len(self.held))
        self.height = len(self.order) + 1
        self.endResetModel()

    def _arranged(self) -> list[int]:
        order, fields, held = list(range(len(self.held))), self.records.fields, self.held
        if words := self.search.casefold().split():
            rows = (
                " ".join(field.show(record, self.scope) for field in fields).casefold() for record in held
            )
            order = [at for at, row in enumerate(rows) if all(word in row for word in words)]
        if self.sorting:
            field = fields[self.sorting[0]]

            def rank(at: int) -> tuple[bool, Any]:
                shown = field.show(held[at], self.scope)
                if field.numeric and shown:
                    return False, getattr(held[at], field.attribute) if field.attribute else int(
                        shown.replace(",", "")
                    )
                return not shown, shown.casefold()

            order.sort(key=rank, reverse=self.sorting[1])
        return order

    def position(self, row: int) -> int | None:
        return self.order[row] if 0 <= row < len(self.order) else None

    def record(self, row: int) -> Any:
        position = self.position(row)
        return None if position is None else self.held[position]

    def text(self, row: int, column: int) -> str:
        record, field = self.record(row), self.records.fields[column]
        return self.draft.get(field, "") if record is None else field.show(record, self.scope)

    def data(self, index: Any, role: int = Role.DisplayRole) -> Any:
        if role == Role.DisplayRole and index.isValid() and self._invites(index.row(), index.column()):
            return f"New {self.records.noun}…"
        return super().data(index, role)

    def _invites(self, row: int, column: int) -> bool:
        return column == 0 and row == len(self.order) and not self.text(row, column)

    def detail(self, row: int, column: int, role: int) -> Any:
        field = self.records.fields[column]
        if role == Role.TextAlignmentRole and field.numeric:
            return _RIGHT
        if role == Role.ForegroundRole and (field.attribute in ("", "id") or self._invites(row, column)):
            return QColor(theme.ink().muted)
        if role == Role.BackgroundRole and row == len(self.order) and any(self.draft.values()):
            return QColor(theme.ink().notice_wash)
        if role == Role.DecorationRole and field.attribute == "colour" and (record := self.record(row)):
            return swatch(record.colour or palette_colour(self.order[row]))
        if role == Role.ToolTipRole and len(text := self.text(row, column)) > _LONG:
            return tooltip(text[:1500])
        return None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation == Qt.Orientation.Vertical:
            return (
                (str(section + 1) if section < len(self.order) else "+") if role == Role.DisplayRole else None
            )
        field = self.records.fields[section]
        answers = {
            Role.DisplayRole: field.heading,
            Role.ToolTipRole: tooltip(field.tip),
        }
        return answers.get(role)  # type: ignore[call-overload]
