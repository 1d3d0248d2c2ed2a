from datetime import date

import pytest
from PySide6.QtCore import QPoint
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QMessageBox

from ferrydesk.model.calendar import Calendar
from ferrydesk.model.days import departures_by_day
from ferrydesk.model.validate import problems
from ferrydesk.ui.entry.dates import dates_text, lately, read_date, read_dates
from ferrydesk.ui.entry.day_words import brief_days, full_days
from tests.builders import MONDAY, SATURDAY, project, sailing
from tests.ui.driving import press, shown
from tests.ui.sheets import LEFT, PLAIN, back_in, click_row, keys, open_form, type_at, write

TUESDAY = date(2026, 7, 7)


@pytest.fixture
def view(shell):
    view = shell.show_view("calendar")
    QApplication.processEvents()
    return view


def running(shell, day):
    return [each.id for each in shell.document.project.sailings_on(day)]


def listed(view):
    return [view.day.changes.item(row).text() for row in range(view.day.changes.count())]


def tick(box, row):
    QTest.mouseClick(box.viewport(), LEFT, PLAIN, box.visualItemRect(box.item(row)).topLeft() + QPoint(9, 8))
    QApplication.processEvents()


def test_the_month_counts_sailings_and_goes_where_it_is_clicked(shell, view, qtmodeltester):
    assert {day: view.month.counts.on(day) for day in view.month.boxes()} == departures_by_day(
        shell.document.project
    )
    QTest.mouseClick(view.month, LEFT, PLAIN, view.month.boxes()[SATURDAY].center().toPoint())
    assert shell.document.day == SATURDAY
    assert view.day.title.text() == "Sat 11 Jul 2026: 4 sailings"
    view.month.setFocus()
    keys("Down", "Left", "PgDown")
    assert shell.document.day == date(2026, 8, 17)
    QTest.mouseClick(view.earlier, LEFT)
    assert shell.document.day == date(2026, 7, 17)
    QTest.mouseClick(view.year, LEFT, PLAIN, QPoint(view.year.width() // 24, 10))
    assert shell.document.day.month == 1
    keys("Return")
    assert shell.current_view == "diagram"
    for page in (view.calendars, view.notes):
        qtmodeltester.check(page.sheet.model())


def test_a_tick_makes_an_exception_and_takes_it_back(shell, view):
    before = shell.document.project
    tick(view.day.calendars, 1)
    assert shell.document.project.calendar["weekdays"].removed == {MONDAY}
    assert view.month.counts.on(MONDAY) == 4
    tick(view.day.calendars, 1)
    assert shell.document.project == before


def test_calendars_are_typed_in_their_table(shell, view):
    type_at(view.calendars.sheet, 2, "Name", "Winter\tsat & sun\t1 Oct\t30 Apr\t25 Dec to 27 Dec\t2 Jan")
    made = shell.document.project.calendar["winter"]
    assert (made.weekdays, made.start, made.end) == ((5, 6), date(2026, 10, 1), date(2027, 4, 30))
    assert (len(made.added), made.removed) == (3, {date(2027, 1, 2)})


def test_a_new_calendar_from_its_form(qtbot, shell, view):
    press(qtbot, view, "New Calendar…")
    open_form(qtbot, shell)
    write("Autumn weekends\t \t \t \t \t \t\t\t1 Sep\t31 Oct\n")
    back_in(qtbot, shell)
    assert shell.document.project.calendar["autumn-weekends"].weekdays == (5, 6)
    assert shell.document.day == date(2026, 9, 5)


def test_deleting_a_calendar_warns_of_its_sailings(qtbot, shell, view):
    click_row(view.calendars.sheet, 1)
    keys("Del")
    box = shown(qtbot, shell, QMessageBox)
    assert "also deletes 2 sailings" in box.text()
    press(qtbot, box, "Delete")
    assert running(shell, MONDAY) == ["1", "5", "2", "6"]


def test_cancel_change_and_restore_on_one_date(qtbot, shell, view):
    document, before = shell.document, shell.document.project
    document.select(["1"])
    shell.action("cancel-on-date").trigger()
    document.set_options(this_day_only=True)
    document.edit_sailings("Move", [document.by_id["3"].shifted(600)])
    assert listed(view) == [
        "Cancelled: 08:00 from Ardle to Corran",
        "Changed, now 11:10: 11:00 from Ardle to Corran",
    ]
    assert (view.month.counts.on(MONDAY), view.month.counts.on(TUESDAY)) == (5, 6)
    press(qtbot, view.day, "Restore")
    assert "1" in running(shell, MONDAY)
    open_form(qtbot, shell, "restore-on-date")
    write("\n")
    assert document.project == before


def test_a_vessel_is_cancelled_for_a_refit(qtbot, shell, view):
    press(qtbot, view.day, "Cancel…")
    form = open_form(qtbot, shell)
    QTest.keyClicks(form.search, "puffin")
    QTest.mouseClick(form.every, LEFT, PLAIN, QPoint(6, form.every.height() // 2))
    QTest.keyClicks(form.last, "7 Jul")
    press(qtbot, form, "Cancel Sailings")
    assert running(shell, MONDAY) == running(shell, TUESDAY) == ["1", "2", "3", "4"]
    assert "5" in running(shell, SATURDAY)


def test_unticking_weekdays_gives_a_sailing_a_calendar_of_its_own(qtbot, shell):
    shell.document.select(["1"])
    form = open_form(qtbot, shell, "sailing-days")
    write("\t ")
    assert "Tue to Sun, 1 Jul to 31 Jul 2026" in form.summary.text()
    write("\n")
    assert "1" not in running(shell, MONDAY)
    assert shell.document.day.weekday() != 0
    assert shell.document.selection == {"1"}


def test_sailings_are_copied_to_another_calendar(qtbot, shell):
    shell.document.select(["3"])
    form = open_form(qtbot, shell, "sailing-days")
    keys("Up")
    QTest.mouseClick(form.copy, LEFT, PLAIN, QPoint(6, form.copy.height() // 2))
    write("\n")
    (made,) = shell.document.selected
    assert (made.calendar, shell.document.by_id["3"].calendar) == ("july", "weekdays")


def test_a_winter_is_made_from_sailings_that_ran_all_year(qtbot, shell):
    shell.document.open(project(sailing("1", "A 08:00, B 08:20")))
    shell.document.set_day(MONDAY)
    form = open_form(qtbot, shell, "copy-season")
    write("Winter\t1 Oct\t30 Apr")
    assert "1 Oct 2026 to 30 Apr 2027" in form.summary.text()
    write("\n")
    assert shell.document.day == date(2026, 10, 1)
    days = (date(2026, 9, 30), date(2026, 10, 1), date(2027, 4, 30), date(2027, 5, 1))
    assert [running(shell, day) for day in days] == [["1"], ["2"], ["2"], ["1"]]


def test_a_restriction_has_its_own_days(qtbot, shell, view):
    shell.document.select(["1", "2"])
    open_form(qtbot, shell, "sailing-notes")
    write("\td\t\t \t\t \t \t \t \t \n")
    back_in(qtbot, shell)
    made = shell.document.project
    (note,) = made.notes
    assert (note.text, note.kind) == ("Dangerous goods", "dangerous-goods")
    assert made.calendar[note.calendar].weekdays == (1,)
    assert [each.id for each in made.timetable.sailings if each.notes] == ["1", "2"]
    shell.document.select(["2", "3"])
    form = open_form(qtbot, shell, "sailing-notes")
    tick(form.notes, 0)
    press(qtbot, form, "OK")
    assert [each.id for each in shell.document.project.timetable.sailings if each.notes] == ["1", "2", "3"]
    assert not problems(shell.document.project)


def test_a_season_of_one_date_is_called_by_that_date():
    only = Calendar("x", weekdays=(0,), start=MONDAY, end=MONDAY)
    assert (brief_days(only), full_days(only)) == ("6 Jul", "Mon 6 Jul 2026")


def test_dates_read_back_as_they_are_shown():
    days = {date(2026, 12, 31), date(2027, 1, 1), date(2027, 1, 2), date(2027, 5, 1)}
    assert dates_text(days) == "31 Dec 2026 to 2 Jan 2027, 1 May 2027"
    assert read_dates(dates_text(days), MONDAY) == days
    assert read_dates("2026-07-06 2026-07-07", MONDAY) == {MONDAY, TUESDAY}
    assert read_date("Tue 29 Feb", MONDAY) == date(2028, 2, 29)
    assert [read_date(text, lately(date(2026, 12, 21))).year for text in ("1 Oct", "1 May")] == [2026, 2027]
    with pytest.raises(ValueError, match="not a date"):
        read_date("31 Feb", MONDAY)
