"""The print settings as a form. It shows only what matters to the chosen layout."""

from collections.abc import Callable
from contextlib import suppress
from datetime import date
from pathlib import Path

from msgspec.structs import replace
from PySide6.QtCore import QLocale, Signal
from PySide6.QtGui import QColor
from PySide6.QtWidgets import (
    QColorDialog,
    QComboBox,
    QDateEdit,
    QFormLayout,
    QHBoxLayout,
    QLineEdit,
    QPushButton,
    QSpinBox,
    QWidget,
)

from ferrydesk.model.days import date_range
from ferrydesk.model.errors import InputError
from ferrydesk.model.times import format_time, parse_time
from ferrydesk.printing.settings import LAYOUTS, PAPERS, PrintSettings, read_logo, remembered
from ferrydesk.ui.dialogs import choose_open
from ferrydesk.ui.entry.form import choice, text_box
from ferrydesk.ui.printing.picks import Picks, lines_and_vessels, port_box, tick_box
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import swatch, to_date, to_qdate

_SEASONAL = ("line", "poster", "journeys")


def _row(*widgets: QWidget) -> QWidget:
    made = QWidget()
    row = QHBoxLayout(made)
    row.setContentsMargins(0, 0, 0, 0)
    for widget in widgets:
        row.addWidget(widget)
    return made


def _button(text: str) -> QPushButton:
    return QPushButton(text, autoDefault=False)


def _date_box(day: date) -> QDateEdit:
    box = QDateEdit(to_qdate(day))
    box.setCalendarPopup(True)
    box.setLocale(QLocale(QLocale.Language.English, QLocale.Country.UnitedKingdom))
    box.setDisplayFormat("ddd d MMM yyyy")
    return box


class SettingsForm(QWidget):
    changed = Signal()

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell, project = shell, shell.document.project
        saved = self._saved = remembered(project)
        self._colour, self._logo = saved.colour, saved.logo
        first, last = date_range(project)
        self.kind = choice(LAYOUTS, saved.layout)
        reach = (
            "season" if not (saved.first or saved.last) else "day" if saved.first == saved.last else "range"
        )
        self.reach = choice({"season": "Whole season", "range": "Some dates", "day": "One day"}, reach)
        self.first, self.last = _date_box(saved.first or first), _date_box(saved.last or last)
        self.day = _date_box(saved.first if reach == "day" and saved.first else shell.document.day)
        lines, vessels = lines_and_vessels(project)
        self.lines, self.vessels = Picks(lines, saved.lines, "line"), Picks(vessels, saved.vessels, "vessel")
        self.port, self.to = port_box(project, saved.port), port_box(project, saved.to)
        self.start = text_box("" if saved.start is None else format_time(saved.start), "First sailing")
        self.end = text_box("" if saved.end is None else format_time(saved.end), "Last arrival")
        self.hours = QSpinBox(maximum=48, value=saved.hours or 0, suffix=" h")
        self.hours.setSpecialValueText("Automatic")
        self.paper = choice({name: name for name in PAPERS}, saved.paper)
        turns = {"auto": "Automatic", "portrait": "Portrait", "landscape": "Landscape"}
        self.orientation = choice(turns, saved.orientation)
        self.clock = choice({"24": "24 hours (17:05)", "12": "12 hours (5:05 pm)"}, str(saved.clock))
        self.title = text_box(saved.title, project.name or "Ferry timetable")
        self.footer = text_box(saved.footer, "Operator’s contact details")
        self.colour, self.logo, self.no_logo = _button("Choose…"), _button("Choose…"), _button("Remove")
        self.monochrome = tick_box("Black and white", saved.monochrome)
        self.fold = tick_box("Shorten frequent service", saved.fold)
        self.fold.setToolTip("Prints “then every 10 minutes until” in place of the sailings between.")
        self.new_page = tick_box("Never share a page", saved.new_page)
        self.new_page.setToolTip("Each line, or each pair of ports, starts a page of its own.")
        self.rows = QFormLayout(self)
        self.rows.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for title, widget in (
            ("&Layout", self.kind),
            ("&Dates", self.reach),
            ("First day", self.first),
            ("Last day", self.last),
            ("Day", self.day),
            ("From", self.port),
            ("To", self.to),
            ("Start at", self.start),
            ("End at", self.end),
            ("Hours a page", self.hours),
            ("Lines", self.lines),
            ("Vessels", self.vessels),
            ("P&aper", self.paper),
            ("&Orientation", self.orientation),
            ("Cloc&k", self.clock),
            ("&Title", self.title),
            ("&Footer", self.footer),
            ("Logo", _row(self.logo, self.no_logo)),
            ("Colour", self.colour),
            ("", self.monochrome),
            ("", self.fold),
            ("", self.new_page),
        ):
            self.rows.addRow(title, widget)
        self._several = {self.lines: len(lines) > 1, self.vessels: len(vessels) > 1}
        self._connect()
        self._show_rows()

    def _connect(self) -> None:
        signals = [self.lines.changed, self.vessels.changed, self.hours.valueChanged]
        signals += [box.currentIndexChanged for box in self.findChildren(QComboBox)]
        signals += [box.dateChanged for box in (self.first, self.last, self.day)]
        signals += [box.textChanged for box in (self.start, self.end, self.title, self.footer)]
        signals += [box.toggled for box in (self.monochrome, self.fold, self.new_page)]
        for signal in signals:
            signal.connect(self._edited)
        self.colour.clicked.connect(self._choose_colour)
        self.logo.clicked.connect(self._choose_logo)
        self.no_logo.clicked.connect(lambda: self._set_logo(None))

    def _edited(self) -> None:
        self._show_rows()
        self.changed.emit()

    def _show_rows(self) -> None:
        layout = self.kind.currentData()
        reach = self.reach.currentData() if layout in _SEASONAL else "day"
        shown: dict[QWidget, bool] = {
            self.reach: layout in _SEASONAL,
            self.first: reach == "range",
            self.last: reach == "range",
            self.day: reach == "day",
            self.port: layout in ("poster", "journeys"),
            self.to: layout == "journeys",
            self.lines: self._several[self.lines] or bool(self._saved.lines),
            self.vessels: layout == "vessel" and self._several[self.vessels],
            self.fold: layout in _SEASONAL,
            self.new_page: layout in ("line", "journeys"),
            **dict.fromkeys((self.start, self.end, self.hours), layout == "diagram"),
        }
        for widget, visible in shown.items():
            self.rows.setRowVisible(widget, visible)
        self.colour.setIcon(swatch(self._colour))
        self.no_logo.setEnabled(bool(self._logo))

    def _choose_colour(self) -> None:
        def chosen(colour: QColor) -> None:
            self._colour = colour.name()
            self._edited()

        dialog = QColorDialog(QColor(self._colour), self)
        dialog.colorSelected.connect(chosen)
        dialog.finished.connect(dialog.deleteLater)
        dialog.open()

    def _choose_logo(self) -> None:
        choose_open(self._shell, "Choose a logo", "Pictures (*.png *.jpg *.jpeg)", self._set_logo)

    def _set_logo(self, path: Path | None) -> None:
        try:
            self._logo = read_logo(path) if path else ""
        except InputError as error:
            self._shell.show_error("Choose a logo", error)
        self._edited()

    def to_remember(self) -> PrintSettings:
        """What cannot be read, or is unfinished, stays as it was. The day of a one-day layout is not kept."""
        reach, day = self.reach.currentData(), to_date(self.day.date())
        dates = {"season": (None, None), "day": (day, day)}
        first, last = dates.get(reach) or (to_date(self.first.date()), to_date(self.last.date()))
        settings = replace(
            self._saved,
            layout=self.kind.currentData(),
            paper=self.paper.currentData(),
            orientation=self.orientation.currentData(),
            first=first,
            last=last,
            port=self.port.currentData(),
            to=self.to.currentData(),
            clock=int(self.clock.currentData()),
            title=self.title.text().strip(),
            footer=self.footer.text().strip(),
            colour=self._colour,
            monochrome=self.monochrome.isChecked(),
            logo=self._logo,
            fold=self.fold.isChecked(),
            new_page=self.new_page.isChecked(),
            hours=self.hours.value() or None,
        )
        for name, (_, read) in self._fallible().items():
            with suppress(InputError):
                settings = replace(settings, **{name: read()})
        return settings

    def settings(self) -> PrintSettings:
        """What to print now. Raises InputError if a field in view is wrong or unfinished."""
        for widget, read in self._fallible().values():
            if self.rows.isRowVisible(widget):
                read()
        settings, day = self.to_remember(), to_date(self.day.date())
        return settings if settings.layout in _SEASONAL else replace(settings, first=day, last=day)

    def _fallible(self) -> dict[str, tuple[QWidget, Callable[[], object]]]:
        return {
            "lines": (self.lines, self.lines.chosen),
            "vessels": (self.vessels, self.vessels.chosen),
            "start": (self.start, lambda: _time(self.start)),
            "end": (self.end, lambda: _time(self.end)),
        }


def _time(box: QLineEdit) -> int | None:
    try:
        return parse_time(box.text()) if box.text().strip() else None
    except ValueError as error:
        raise InputError(str(error)) from None
