"""Fields for a date, and for the days of a calendar."""

from datetime import date

from msgspec.structs import replace
from PySide6.QtCore import QDate, QLocale, Qt
from PySide6.QtWidgets import QCalendarWidget, QCheckBox, QHBoxLayout, QLineEdit, QWidget

from ferrydesk.model.calendar import DAILY, Calendar
from ferrydesk.model.days import WEEKDAYS
from ferrydesk.ui import theme
from ferrydesk.ui.entry.dates import lately, read_date
from ferrydesk.ui.entry.day_words import calendar_names, short_date
from ferrydesk.ui.entry.form import Form, Unfinished, choice
from ferrydesk.ui.entry.names import id_for


class DateBox(QLineEdit):
    """A date is typed, or picked from a small month."""

    def __init__(self, near: date, hint: str = "") -> None:
        super().__init__()
        self._near = near
        self.setPlaceholderText(hint)
        pick = self.addAction(theme.icon("calendar"), QLineEdit.ActionPosition.TrailingPosition)
        pick.setToolTip("Pick a date")
        pick.triggered.connect(self._pick)

    def read(self, after: date | None = None) -> date | None:
        """Without a year, it is the first such date from `after`, or else from a little before the day."""
        text = self.text().strip()
        return read_date(text, after or lately(self._near)) if text else None

    def show_date(self, day: date | None) -> None:
        self.setText(short_date(day) if day else "")

    def _pick(self) -> None:
        try:
            day = self.read() or self._near
        except ValueError:
            day = self._near
        month = QCalendarWidget(self)
        month.setWindowFlags(Qt.WindowType.Popup)
        month.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        month.setLocale(QLocale(QLocale.Language.English, QLocale.Country.UnitedKingdom))
        month.setVerticalHeaderFormat(QCalendarWidget.VerticalHeaderFormat.NoVerticalHeader)
        month.setSelectedDate(QDate(day.year, day.month, day.day))
        for signal in (month.clicked, month.activated):
            signal.connect(lambda picked: self.show_date(picked.toPython()))
            signal.connect(month.close)
        month.move(self.mapToGlobal(self.rect().bottomLeft()))
        month.show()


def read_season(start: DateBox, end: DateBox) -> tuple[date | None, date | None]:
    first = start.read()
    last = end.read(first)
    if first and last and last < first:
        raise ValueError("It would end before it starts.")
    return first, last


class DaysFields:
    """Rows of a form: weekdays and a season and, if `chosen` is given, a calendar to fill them from."""

    def __init__(self, form: Form, chosen: str | None = None) -> None:
        self._project, day = form.document.project, form.document.day
        self.calendars = None
        if chosen is not None:
            self.calendars = form.field("&Calendar", choice(calendar_names(self._project).labels, chosen))
            self.calendars.currentIndexChanged.connect(lambda: self._fill())
        self.weekdays = [QCheckBox(name) for name in WEEKDAYS]
        week = QWidget()
        row = QHBoxLayout(week)
        row.setContentsMargins(0, 0, 0, 0)
        for box in self.weekdays:
            row.addWidget(box)
        form.field("Weekdays", week)
        self.start = form.field("&From", DateBox(day, "Such as 1 May, or empty for no limit"))
        self.end = form.field("&Until", DateBox(day, "Such as 30 Sep, or empty for no limit"))
        self._fill()

    @property
    def _base(self) -> Calendar:
        return self._project.calendar[self.calendars.currentData()] if self.calendars else DAILY

    def _fill(self) -> None:
        for day, box in enumerate(self.weekdays):
            box.setChecked(day in self._base.weekdays)
        self.start.show_date(self._base.start)
        self.end.show_date(self._base.end)

    def calendar(self, name: str = "") -> Calendar:
        """The project's calendar with these days or, where it has none or a `name` is given, a new one."""
        base, weekdays = self._base, tuple(day for day, box in enumerate(self.weekdays) if box.isChecked())
        start, end = read_season(self.start, self.end)
        if not name and (weekdays, start, end) == (tuple(sorted(base.weekdays)), base.start, base.end):
            return base
        if not weekdays:
            raise Unfinished("Tick the weekdays.")
        made = Calendar("", "", weekdays, start, end)
        made = replace(made, removed=frozenset(filter(made.in_pattern, base.removed)))
        if start and end and (end - start).days < 7 and not made.dates(start, end):
            raise ValueError("None of these weekdays falls between the two dates.")
        for other in () if name else self._project.calendar.values():
            if replace(other, id="", name="", extra=()) == made:
                return other
        return replace(made, id=id_for(name, self._project.calendar, "days"), name=name)
