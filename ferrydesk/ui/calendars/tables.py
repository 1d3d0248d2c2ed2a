"""The columns of the tables of calendars and of notes."""

from datetime import date

from ferrydesk.formats.weekdays import parse_weekdays
from ferrydesk.model.calendar import Calendar
from ferrydesk.model.records import Note
from ferrydesk.ui.entry.dates import dates_text, lately, read_date, read_dates
from ferrydesk.ui.entry.day_words import calendar_name, short_date, weekday_words
from ferrydesk.ui.entry.fields import ID, Field, Records, Scope, one_of, reference, text

NOTE_KINDS = {
    "remark": "Remark",
    "dangerous-goods": "Dangerous goods",
    "foot-passengers": "Foot passengers only",
    "booking": "Booking needed",
}
_USUAL_WEEKS = ("Daily", "Mon to Fri", "Mon to Sat", "Sat and Sun", "Saturdays", "Sundays")


def _after(calendar: Calendar | None, scope: Scope) -> date:
    """A date typed without a year is the first such in the season."""
    return (calendar and calendar.start) or lately(scope.day)


def _limit(heading: str, attribute: str) -> Field:
    def show(calendar: Calendar, scope: Scope) -> str:
        return short_date(day) if (day := getattr(calendar, attribute)) else ""

    def read(typed: str, calendar: Calendar | None, scope: Scope) -> date:
        return read_date(typed, _after(calendar if attribute == "end" else None, scope))

    return Field(heading, attribute, show, read, tip="Such as 1 May 2027. Empty for no limit.", numeric=True)


def _exceptions(heading: str, attribute: str) -> Field:
    return Field(
        heading,
        attribute,
        lambda calendar, scope: dates_text(getattr(calendar, attribute)),
        lambda typed, calendar, scope: read_dates(typed, _after(calendar, scope)),
        tip="Dates and periods, such as: 1 May, 24 Dec to 26 Dec",
    )


def _sailings(table: str) -> Field:
    tip = "How many of this timetable's sailings have it."
    return Field(
        "Sailings", "", lambda record, scope: f"{scope.uses[table][record.id]:,}", tip=tip, numeric=True
    )


def _calendar_fault(calendar: Calendar) -> str:
    if both := calendar.added & calendar.removed:
        return f"{short_date(min(both))} cannot be under both “Also on” and “Not on”."
    backwards = calendar.start and calendar.end and calendar.end < calendar.start
    return "It would end before it starts." if backwards else ""


CALENDARS = Records(
    "calendars",
    Calendar,
    (
        Field("Name", "name", lambda calendar, scope: calendar_name(calendar)),
        Field(
            "Weekdays",
            "weekdays",
            lambda calendar, scope: weekday_words(calendar.weekdays),
            lambda typed, calendar, scope: parse_weekdays(typed),
            lambda scope: _USUAL_WEEKS,
            "Such as Mon to Fri. Empty for a calendar that runs only on the dates under “Also on”.",
        ),
        _limit("From", "start"),
        _limit("Until", "end"),
        _exceptions("Also on", "added"),
        _exceptions("Not on", "removed"),
        _sailings("calendars"),
        ID,
    ),
    ("name",),
    "A sailing without a calendar runs every day. Give sailings one with Sailing > Days.",
    _calendar_fault,
)
NOTES = Records(
    "notes",
    Note,
    (
        text("Note", "text"),
        one_of("Kind", "kind", NOTE_KINDS),
        reference("Holds on", "calendar", "calendars", "The calendar of the days on which it holds."),
        text("Mark", "symbol", "Its letter or sign in print. Empty to have one chosen."),
        _sailings("notes"),
        ID,
    ),
    ("text",),
    "Give a note to sailings with Sailing > Notes.",
)
