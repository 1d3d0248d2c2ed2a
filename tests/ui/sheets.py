"""Typing and clicking in tables and forms, with real events sent to whatever has the focus."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from ferrydesk.ui.app import FEATURES
from ferrydesk.ui.entry.form import Form
from tests.ui.gestures import times

calls_text = times
LEFT, PLAIN = Qt.MouseButton.LeftButton, Qt.KeyboardModifier.NoModifier
CONTROL, SHIFT = Qt.KeyboardModifier.ControlModifier, Qt.KeyboardModifier.ShiftModifier


@pytest.fixture(autouse=True)
def tables_alone(monkeypatch):
    """A window without the side panels and the other charts is much quicker to build."""
    wanted = ("files", "editing", "diagram", "grid", "calendars", "data", "arrangement")
    monkeypatch.setattr("ferrydesk.ui.app.FEATURES", [name for name in FEATURES if name in wanted])


def _receiver():
    QApplication.processEvents()
    assert QApplication.activeWindow(), "no window has the keyboard"
    return QApplication.activePopupWidget() or QApplication.focusWidget() or QApplication.activeWindow()


def keys(*names):
    """keys("Ctrl+C", "Down")"""
    for name in names:
        combination = QKeySequence(name)[0]
        QTest.keyClick(_receiver(), combination.key(), combination.keyboardModifiers())
    QApplication.processEvents()


def write(text):
    """A tab or a line break presses Tab or Enter."""
    for letter in text:
        if letter in "\t\n":
            keys("Tab" if letter == "\t" else "Return")
        else:
            QTest.keyClicks(_receiver(), letter)


def centre(table, row, column):
    index = table.model().index(row, column)
    table.scrollTo(index)
    return table.visualRect(index).center()


def click(table, row, column, modifiers=PLAIN):
    table.window().activateWindow()
    QApplication.processEvents()
    table.setFocus()
    QTest.mouseClick(table.viewport(), LEFT, modifiers, centre(table, row, column))


def heading(table, column):
    header = table.horizontalHeader()
    return header.viewport(), QPoint(header.sectionViewportPosition(column) + 20, 10)


def click_heading(table, column, modifiers=PLAIN):
    widget, point = heading(table, column)
    QTest.mouseClick(widget, LEFT, modifiers, point)


def click_row(table, row):
    table.setFocus()
    header = table.verticalHeader()
    QTest.mouseClick(header.viewport(), LEFT, PLAIN, QPoint(5, header.sectionViewportPosition(row) + 8))


def column_of(table, title):
    model = table.model()
    titles = [model.headerData(at, Qt.Orientation.Horizontal) for at in range(model.columnCount())]
    return [each.replace("\n", " ") for each in titles].index(title)


def type_at(table, row, column, text):
    click(table, row, column_of(table, column) if isinstance(column, str) else column)
    write(f"{text}\n")


def clipboard(text=None):
    if text is not None:
        QGuiApplication.clipboard().setText(text)
    return QGuiApplication.clipboard().text()


def open_form(qtbot, shell, key=""):
    """The form that an action opens, or that is open already, once it has the keyboard."""
    if key:
        shell.action(key).trigger()
    (form,) = (each for each in shell.findChildren(Form) if each.isVisible())
    form.activateWindow()
    qtbot.waitUntil(form.isActiveWindow)
    return form


def back_in(qtbot, shell):
    """Wait for every form to close and the window to have the keyboard again."""
    assert not [form.summary.text() for form in shell.findChildren(Form) if form.isVisible()]
    shell.activateWindow()
    qtbot.waitUntil(shell.isActiveWindow)
