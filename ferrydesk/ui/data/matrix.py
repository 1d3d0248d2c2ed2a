"""Demand as a matrix of daily totals: from the ports down the side to those along the top."""

from collections import defaultdict
from collections.abc import Mapping
from typing import Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor

from ferrydesk.formats import cells
from ferrydesk.model.demand import Pair, pair_totals, with_pair_totals
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.ui import theme
from ferrydesk.ui.entry.blocks import Block
from ferrydesk.ui.entry.names import Names
from ferrydesk.ui.entry.sheet import Role, Sheet, SheetModel
from ferrydesk.ui.feature import follow
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import tooltip

_TOTAL = ""
"""Stands for a port in the last row and the last column."""


def _two_lines(name: str) -> str:
    spaces = [at for at, letter in enumerate(name) if letter == " "]
    at = min(spaces, key=lambda at: abs(at - len(name) / 2), default=0)
    return f"{name[:at]}\n{name[at + 1 :]}" if at else name


class MatrixModel(SheetModel):
    def __init__(self) -> None:
        super().__init__()
        self.show(Project())

    def show(self, project: Project) -> None:
        self.beginResetModel()
        self.names = Names(project.ports, "port")
        self.titles = self.names.labels | {_TOTAL: "Total"}
        self.ports = list(self.titles)
        pairs = pair_totals(project.demand)
        self._most = max(pairs.values(), default=0) or 1
        self._totals: dict[Pair, float] = defaultdict(float)
        for (origin, destination), volume in pairs.items():
            for pair in ((origin, destination), (origin, _TOTAL), (_TOTAL, destination), (_TOTAL, _TOTAL)):
                self._totals[pair] += volume
        self.height = self.width = len(self.ports)
        self.endResetModel()

    def shown(self, pair: Pair) -> str:
        volume = self._totals.get(pair)
        return cells.number_text(round(volume, 1 if volume >= 10 else 2)) if volume else ""

    def text(self, row: int, column: int) -> str:
        return self.shown((self.ports[row], self.ports[column]))

    def detail(self, row: int, column: int, role: int) -> Any:
        pair = self.ports[row], self.ports[column]
        if role == Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Role.ToolTipRole and _TOTAL not in pair:
            return tooltip(" to ".join(self.titles[port] for port in pair))
        if role != Role.BackgroundRole:
            return None
        if _TOTAL in pair or row == column:
            return QColor(theme.ink().window)
        shade = QColor(theme.ink().accent)
        shade.setAlphaF(0.45 * self._totals.get(pair, 0) / self._most)
        return shade

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        name = self.titles[self.ports[section]]
        if role == Role.DisplayRole:
            return _two_lines(name) if orientation == Qt.Orientation.Horizontal else name
        return tooltip(name) if role == Role.ToolTipRole else None


class Matrix(Sheet):
    def __init__(self, shell: Shell) -> None:
        self.matrix = MatrixModel()
        super().__init__(shell, self.matrix)
        self.setAccessibleName("Demand matrix")
        self.verticalHeader().setMaximumWidth(30 * self.fontMetrics().averageCharWidth())
        self.verticalHeader().setTextElideMode(Qt.TextElideMode.ElideMiddle)
        follow(self, self._refresh, shell.document.changed)

    def _refresh(self) -> None:
        with self.keeping_place():
            self.matrix.show(self.document.project)
            for column, name in enumerate(self.matrix.titles.values()):
                lines = ("00000.0", *_two_lines(name).split("\n"))
                self.setColumnWidth(column, max(map(self.fontMetrics().horizontalAdvance, lines)) + 12)

    def _set(self, texts: Mapping[Pair, str]) -> None:
        """Totals, and a port's cell with itself, are passed over."""
        wanted = {}
        for pair, text in texts.items():
            if _TOTAL not in pair and pair[0] != pair[1] and text != self.matrix.shown(pair):
                try:
                    wanted[pair] = 0 if text in cells.NO else cells.number(text, low=0)
                except ValueError as error:
                    raise InputError(
                        f"{' to '.join(map(self.matrix.titles.__getitem__, pair))}: {error}"
                    ) from None
        self.document.apply("Edit demand", with_pair_totals(self.document.project, wanted))

    def enter(self, row: int, column: int, text: str, control: bool = False) -> None:
        ports = self.matrix.ports
        if row == column or _TOTAL in (ports[row], ports[column]):
            raise ValueError("Type in a cell between two different ports.")
        self._set(
            {
                (ports[down], ports[across]): text
                for down, across in (self.chosen() if control else [(row, column)])
            }
        )

    def clear_cells(self) -> None:
        self._set({(self.matrix.ports[row], self.matrix.ports[column]): "" for row, column in self.chosen()})

    def chosen_block(self) -> Block:
        """With the ports' names, where all of it is selected."""
        block, names = super().chosen_block(), list(self.matrix.titles.values())
        if len(self.chosen()) < len(names) ** 2:
            return block
        return [["", *names], *([name, *row] for name, row in zip(names, block, strict=True))]

    def paste_block(self, block: Block) -> None:
        top, left = self.corner()
        origins, destinations = self.matrix.ports[top:], self.matrix.ports[left:]
        if len(block) > 1 and any(letter.isalpha() for text in block[0][1:] for letter in text):
            try:
                origins, destinations = (
                    [_TOTAL if name in ("", "Total") else self.matrix.names.find(name) for name in names]
                    for names in ([row[0] for row in block[1:]], block[0][1:])
                )
            except ValueError as error:
                raise InputError(str(error)) from None
            block = [row[1:] for row in block[1:]]
        if len(block) > len(origins) or len(block[0]) > len(destinations):
            raise InputError(
                "The block does not fit from the selected cell on. Copy the ports' names with it."
            )
        self._set(
            {(origins[r], destinations[c]): text for r, row in enumerate(block) for c, text in enumerate(row)}
        )
