"""The bar under the menus: which timetable, which day, and how far an edit reaches."""

from PySide6.QtCore import QDate, QLocale, QSize, Qt
from PySide6.QtWidgets import QComboBox, QDateEdit, QSizePolicy, QToolBar, QToolButton, QWidget

from ferrydesk.ui.editing import switch_timetable
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label, to_date, to_qdate


class Toolbar(QToolBar):
    def __init__(self, shell: Shell) -> None:
        super().__init__("Toolbar", shell)
        self._shell, document = shell, shell.document
        self.setObjectName("toolbar")
        self.setMovable(False)
        self.toggleViewAction().setVisible(False)
        self.setIconSize(QSize(20, 20))
        self.timetables = QComboBox()
        self.timetables.setAccessibleName("Timetable")
        self.timetables.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToContents)
        self.timetables.setMinimumWidth(150)
        self.timetables.setMaximumWidth(280)
        self.timetables.activated.connect(lambda position: switch_timetable(document, position))
        self.day = QDateEdit()
        self.day.setCalendarPopup(True)
        self.day.setKeyboardTracking(False)
        self.day.setAccessibleName("Day")
        self.day.setLocale(QLocale(QLocale.Language.English, QLocale.Country.UnitedKingdom))
        self.day.setDisplayFormat("ddd d MMM yyyy")
        self.day.setMinimumWidth(145)
        self.day.dateChanged.connect(self._day_chosen)
        self.reach = QComboBox()
        self.reach.setAccessibleName("Edits change")
        self.reach.addItems(["every day that a sailing runs", "this date only"])
        self.reach.activated.connect(lambda position: document.set_options(this_day_only=bool(position)))
        stretch = QWidget()
        stretch.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        for entry in (
            "open", "save", None, "undo", "redo", None, label("  Timetable "), self.timetables, None,
            "previous-day", self.day, "next-day", None, label("  Edits change "), self.reach, stretch,
            "print",
        ):  # fmt: skip
            if entry is None:
                self.addSeparator()
            elif isinstance(entry, QWidget):
                self.addWidget(entry)
            else:
                self.addAction(shell.action(entry))
                if entry == "print" and isinstance(
                    button := self.widgetForAction(shell.action(entry)), QToolButton
                ):
                    button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        for widget in (self.timetables, self.day, self.reach):
            widget.setFocusPolicy(
                Qt.FocusPolicy.TabFocus if widget is not self.day else Qt.FocusPolicy.StrongFocus
            )
        document.changed.connect(self._refresh)
        document.options_changed.connect(self._refresh)
        self._refresh()

    def _day_chosen(self, day: QDate) -> None:
        self._shell.document.set_day(to_date(day))

    def _refresh(self) -> None:
        document = self._shell.document
        self.setVisible(document.is_open)
        names = [timetable.name for timetable in document.project.timetables]
        if names != [self.timetables.itemText(at) for at in range(self.timetables.count())]:
            self.timetables.clear()
            self.timetables.addItems(names)
        self.timetables.setCurrentIndex(document.project.current)
        self.day.blockSignals(True)
        self.day.setDate(to_qdate(document.day))
        self.day.blockSignals(False)
        self.reach.setCurrentIndex(int(document.this_day_only))


def install(shell: Shell) -> None:
    shell.addToolBar(Toolbar(shell))
