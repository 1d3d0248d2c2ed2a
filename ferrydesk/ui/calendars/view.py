"""The Calendar view: the month and the date in view, above the tables of calendars and notes."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import (
    QApplication,
    QHBoxLayout,
    QSplitter,
    QTabWidget,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from ferrydesk.model.calendar import Calendar
from ferrydesk.model.days import MONTHS
from ferrydesk.ui.calendars.counts import DayCounts
from ferrydesk.ui.calendars.day_panel import DayPanel
from ferrydesk.ui.calendars.month import Month, Year, months_on
from ferrydesk.ui.calendars.tables import CALENDARS, NOTES
from ferrydesk.ui.entry.buttons import action_button
from ferrydesk.ui.entry.day_words import calendar_name
from ferrydesk.ui.entry.record_page import RecordPage
from ferrydesk.ui.entry.record_sheet import RecordSheet
from ferrydesk.ui.feature import follow
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label


class CalendarView(QSplitter):
    def __init__(self, shell: Shell) -> None:
        super().__init__(Qt.Orientation.Vertical)
        self._document = document = shell.document
        self._counted, self._counts = document.project, DayCounts(document.project)
        self.month, self.year, self.day = Month(), Year(), DayPanel(shell)
        self.title, self.legend = label(bold=True, scale=1.1), label(muted=True)
        self.earlier, self.later = (
            self._stepper("‹", "Previous month", -1),
            self._stepper("›", "Next month", 1),
        )
        buttons = (("new-calendar", "New Calendar…"), ("copy-season", "Copy to a New Season…"))
        self.calendars = RecordPage(
            shell, CALENDARS, *(action_button(shell.action(key), text) for key, text in buttons)
        )
        self.calendars.add.hide()
        self.notes = RecordPage(shell, NOTES)
        self.tables = QTabWidget()
        self.tables.setDocumentMode(True)
        self.tables.addTab(self.calendars, "Calendars")
        self.tables.addTab(self.notes, "Notes")
        self.addWidget(self._upper())
        self.addWidget(self.tables)
        self.setChildrenCollapsible(False)
        self.setSizes([390, 250])
        self.setFocusProxy(self.month)
        for days in (self.month, self.year):
            days.chosen.connect(document.set_day)
        self.month.opened.connect(lambda: shell.workspace.tabs.setCurrentIndex(0))
        self.tables.currentChanged.connect(self._show_days)
        self.tables.currentChanged.connect(shell.refresh_actions)
        for page in (self.calendars, self.notes):
            page.sheet.selectionModel().currentRowChanged.connect(self._show_days)
        follow(self, self._refresh, document.changed)
        if isinstance(application := QApplication.instance(), QApplication):
            application.focusChanged.connect(self._show_days)

    def _stepper(self, text: str, tip: str, months: int) -> QToolButton:
        button = QToolButton()
        button.setText(text)
        button.setToolTip(tip)
        button.setAccessibleName(tip)
        button.clicked.connect(lambda: self._document.set_day(months_on(self._document.day, months)))
        return button

    def _upper(self) -> QWidget:
        self.title.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.title.setMinimumWidth(self.title.fontMetrics().horizontalAdvance(" May 2000 "))
        self.legend.setMinimumWidth(1)
        bar = QHBoxLayout()
        for widget in (self.earlier, self.title, self.later):
            bar.addWidget(widget)
        bar.addSpacing(8)
        bar.addWidget(self.legend, 1)
        months = QVBoxLayout()
        months.addLayout(bar)
        months.addWidget(self.month, 1)
        months.addWidget(self.year)
        upper = QWidget()
        row = QHBoxLayout(upper)
        row.setContentsMargins(6, 6, 6, 0)
        row.setSpacing(12)
        row.addLayout(months, 3)
        row.addWidget(self.day, 2)
        return upper

    @property
    def records_sheet(self) -> RecordSheet:
        """The table that Add Row and Delete Rows act on."""
        return (self.notes if self.tables.currentIndex() else self.calendars).sheet

    def _marked(self) -> Calendar | None:
        """The calendar, or the note's calendar, that the user is on in the table."""
        record = self.records_sheet.rows.record(self.records_sheet.currentIndex().row())
        if record is None or not self.tables.isAncestorOf(QApplication.focusWidget() or self):
            return None
        return self._document.project.calendar.get(
            record.id if isinstance(record, Calendar) else record.calendar
        )

    def _refresh(self) -> None:
        if self._counted is not self._document.project:
            self._counted, self._counts = self._document.project, DayCounts(self._document.project)
        self.day.refresh(self._counts)
        self._show_days()

    def _show_days(self) -> None:
        day, marked = self._document.day, self._marked()
        self.title.setText(f"{MONTHS[day.month - 1]} {day.year}")
        words = f"Underlined: {calendar_name(marked)}" if marked else ""
        words = self.fontMetrics().elidedText(words, Qt.TextElideMode.ElideRight, self.legend.width())
        self.legend.setText(words or "Sailings a day")
        for days in (self.month, self.year):
            days.show_days(day, self._counts, marked)
