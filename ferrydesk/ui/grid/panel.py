"""The grid with its bar: one line and direction at a time, which follows the selection."""

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QCheckBox, QComboBox, QHBoxLayout, QStackedLayout, QTabBar, QVBoxLayout, QWidget

from ferrydesk.analysis.colours import colours
from ferrydesk.analysis.corridor import Family, families
from ferrydesk.analysis.line_tables import LineTable
from ferrydesk.model.days import format_day
from ferrydesk.model.words import counted
from ferrydesk.ui import theme
from ferrydesk.ui.entry.buttons import action_button
from ferrydesk.ui.feature import follow
from ferrydesk.ui.grid.layout import NOTHING, family_tables, lay_out
from ferrydesk.ui.grid.table import GridTable
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.timeline.paint import legible
from ferrydesk.ui.widgets import caption, label, swatch, tooltip


class Grid(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell, self._document = shell, shell.document
        self._line, self._direction = "", 0
        self._tables: list[LineTable] = []
        self._listed: list[tuple[str, str]] = []
        self._families: list[Family] = []
        self._shown: object = None
        self._seen: tuple[object, ...] = ()
        self.table = GridTable(shell)
        self.lines = QComboBox()
        self.lines.setAccessibleName("Line")
        self.lines.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.lines.setMaxVisibleItems(20)
        self.directions = QTabBar()
        self.directions.setDrawBase(False)
        self.directions.setExpanding(False)
        self.directions.setUsesScrollButtons(False)
        self.directions.setElideMode(Qt.TextElideMode.ElideRight)
        self.arrivals = QCheckBox("All arrivals")
        self.arrivals.setToolTip(
            "Show an arrival and a departure at every call, even where they are the same."
        )
        self.empty = label(wrap=True, muted=True)
        self.empty.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.empty.setFocusPolicy(Qt.FocusPolicy.ClickFocus)
        self._lay_out()
        self._tint()
        shell.theme_changed.connect(self._tint)
        self.setFocusProxy(self.table)
        self.lines.activated.connect(lambda at: self.choose(self._families[at].sailings[0].line, 0))
        self.directions.currentChanged.connect(lambda at: self.choose(self._line, self._tables[at].direction))
        self.arrivals.toggled.connect(lambda: self._show(afresh=True))
        document = shell.document
        document.opened.connect(self._forget)
        document.reveal_requested.connect(self._reveal)
        follow(self, self._refresh, document.changed, document.selection_changed)
        follow(self, self.table.follow_preview, document.preview_changed)

    def _lay_out(self) -> None:
        bar = QHBoxLayout()
        bar.setContentsMargins(4, 2, 4, 3)
        bar.addWidget(self.lines)
        bar.addWidget(self.directions, 0, Qt.AlignmentFlag.AlignBottom)
        bar.addStretch(1)
        bar.addWidget(self.arrivals)
        for key, text in (("new-sailing", "New…"), ("repeat", "Repeat…"), ("return-trip", "Return")):
            bar.addWidget(action_button(self._shell.action(key), text))
        self._pages = QStackedLayout()
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.setSpacing(0)
        column.addLayout(bar)
        column.addLayout(self._pages, 1)
        self._pages.addWidget(self.table)
        self._pages.addWidget(self.empty)

    def _tint(self) -> None:
        ink = theme.ink()
        self.directions.setStyleSheet(
            "QTabBar::tab { padding: 4px 9px; border: 0; border-bottom: 2px solid transparent }"
            f"QTabBar::tab:!selected {{ color: {ink.muted} }}"
            f"QTabBar::tab:selected {{ color: {ink.text}; border-bottom-color: {ink.accent} }}"
        )

    def _forget(self) -> None:
        self._line, self._direction, self._shown = "", 0, None

    def choose(self, line: str, direction: int) -> None:
        self._line, self._direction = line, direction
        self._make_tables()
        self._show()

    def _refresh(self) -> None:
        document, seen = self._document, self._seen
        self._seen = (document.project, document.visible, document.selection)
        edited = not seen or seen[0] is not document.project or seen[1] is not document.visible
        if edited:
            self._list_lines()
            self._make_tables()
            # Directions that are only inferred may swap when calls change.
            self._direction = max(self._tables, key=self._kinship).direction if self._tables else 0
        # An edit elsewhere leaves the table that the user chose in view, unless it took the selection away.
        moved = (
            not seen or seen[2] != document.selection or self.table.marked_keys
        ) and self._find_selection()
        if edited or moved:
            self._show()
        else:
            self.table.follow_selection()

    def _kinship(self, table: LineTable) -> tuple[int, bool]:
        """How much a table is like the one in view."""
        shown = self.table.grid.column_of if self._shown else {}
        return sum(column.sailing.id in shown for column in table.columns), table.direction == self._direction

    def _holds_selection(self, table: LineTable) -> bool:
        return any(column.sailing.id in self._document.selection for column in table.columns)

    def _find_selection(self) -> bool:
        """Turn to a table that has a selected sailing, and say whether that is another."""
        document = self._document
        lines = [sailing.line for sailing in document.visible if sailing.id in document.selection]
        before = self._line, self._direction
        if lines and self._families[self._place].members.isdisjoint(lines):
            self._line = lines[0]
            self._make_tables()
        holding = [table.direction for table in self._tables if self._holds_selection(table)]
        if holding and self._direction not in holding:
            self._direction = holding[0]
        return before != (self._line, self._direction)

    def _reveal(self, key: str, time: int) -> None:
        if not self.isVisible():
            return
        if self._find_selection():
            self._show()
        grid = self.table.grid
        if (column := grid.column_of.get(key)) is not None:
            calls = grid.plan.table.columns[column].sailing.calls
            rows = {row: calls[at] for row, at in enumerate(grid.plan.shown(column)) if at is not None}
            self.table.scrollTo(
                grid.index(min(rows, key=lambda row: abs(rows[row].departure - time)), column)
            )

    def _list_lines(self) -> None:
        project, dark = self._document.project, theme.ink().dark
        self._families, inks = families(project, self._document.visible, "line"), colours(project, "line")
        listed = [(each.name, legible(inks[each.sailings[0].line], dark)) for each in self._families]
        if listed != self._listed:
            self._listed = listed
            self.lines.clear()
            for title, colour in listed:
                self.lines.addItem(swatch(colour), title)
            self.lines.setMinimumContentsLength(min(max((len(title) for title, _ in listed), default=0), 24))
            self.lines.view().setMinimumWidth(min(self.lines.view().sizeHintForColumn(0) + 30, 700))
        if listed and (self._shown is None or self._place < 0):
            self._line, self._direction = (
                max(self._families, key=lambda each: len(each.sailings)).sailings[0].line,
                0,
            )

    @property
    def _place(self) -> int:
        """Where the line in view stands in the list, or -1."""
        return next((at for at, each in enumerate(self._families) if self._line in each.members), -1)

    def _make_tables(self) -> None:
        place = self._place
        self._tables = family_tables(self._document.project, self._families[place]) if place >= 0 else []

    def _show(self, *, afresh: bool = False) -> None:
        document, tables = self._document, self._tables
        at = next((at for at, table in enumerate(tables) if table.direction == self._direction), 0)
        with QSignalBlocker(self.directions):
            while self.directions.count() > len(tables):
                self.directions.removeTab(0)
            while self.directions.count() < len(tables):
                self.directions.addTab("")
            for number, table in enumerate(tables):
                heading = table.heading[:1].upper() + table.heading[1:]
                self.directions.setTabText(number, caption(heading))
                self.directions.setTabToolTip(
                    number, tooltip(f"{heading}: {counted(len(table.columns), 'sailing')}")
                )
            self.directions.setCurrentIndex(at)
        self.lines.setCurrentIndex(self._place)
        self.lines.setToolTip(tooltip(self.lines.currentText()))
        for widget in (self.lines, self.arrivals):
            widget.setVisible(bool(tables))
        self._pages.setCurrentIndex(int(not tables))
        plan, same = NOTHING, False
        if tables:
            self._direction, before = tables[at].direction, self.table.grid.plan
            shown = (self._line, document.day, document.project.current)
            kin = self._kinship(tables[at])[0] or before.table.direction == self._direction
            same, self._shown = bool(shown == self._shown and before.rows and kin), shown
            keep = same and not afresh and all(port in document.project.port for port in before.table.ports)
            plan = lay_out(tables[at], self.arrivals.isChecked(), before if keep else NOTHING)
        elif document.sailings:
            self.empty.setText("The filter hides all of this day's sailings.")
        else:
            self.empty.setText(
                f"No sailings on {format_day(document.day)}.\n"
                "Press Ins to add one, or paste a timetable from a spreadsheet, with the ports' names."
            )
        self.table.show_plan(plan, same=same)
