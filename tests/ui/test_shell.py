from collections import Counter
from datetime import timedelta

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QInputDialog, QLabel, QMenu, QWidget

from ferrydesk.ui.status import Status
from ferrydesk.ui.toolbar import Toolbar
from tests.builders import MONDAY, SATURDAY, islands
from tests.ui.driving import answer, press, shortcut, shown

LEFT = Qt.MouseButton.LeftButton


def test_every_action_is_in_a_menu_and_no_shortcut_is_taken_twice(shell):
    in_menus = {action for menu in shell.findChildren(QMenu) for action in menu.actions()}
    assert set(shell.menus.actions.values()) <= in_menus
    keys = Counter(key.toString() for action in shell.menus.actions.values() for key in action.shortcuts())
    assert [key for key, uses in keys.items() if uses > 1] == []


def test_a_conflict_shows_leads_to_its_sailings_and_undoes(shell, qtbot):
    document, panel, status = shell.document, shell.view("conflicts"), shell.findChild(Status)
    document.edit_sailings("Move", [document.by_id["4"].shifted(-1800)])
    assert (panel.list.count(), status.conflicts.text()) == (1, "1 conflict")
    qtbot.mouseClick(panel.list.viewport(), LEFT, pos=panel.list.visualItemRect(panel.list.item(0)).center())
    assert document.selection == {"3", "4"}
    shortcut(qtbot, shell, "Ctrl+Z")
    assert (panel.list.count(), status.conflicts.text(), document.project) == (0, "0 conflicts", islands())
    shortcut(qtbot, shell, "Ctrl+Y")
    assert panel.list.count() == 1


def test_figures_follow_an_edit(shell, qtbot):
    figures = shell.findChild(Status).figures
    qtbot.waitUntil(lambda: "100% carried" in figures.text())
    shell.document.select(["3"])
    shortcut(qtbot, shell, "Del")
    qtbot.waitUntil(lambda: "5 sailings" in figures.text() and "73.1% carried" in figures.text())


def test_the_selection_panel_sets_vessel_and_pin(shell, qtbot):
    document, panel = shell.document, shell.view("selection")
    document.select(["3"])
    assert panel.detail.text() == "Runs on 23 days, Wed 1 Jul 2026 to Fri 31 Jul 2026."
    qtbot.keyClick(panel.fields["vessel"], Qt.Key.Key_Down)
    qtbot.keyClick(panel.pinned, Qt.Key.Key_Space)
    assert (document.by_id["3"].vessel, document.by_id["3"].pinned) == ("V2", True)
    shortcut(qtbot, shell, "Ctrl+K")
    assert not panel.pinned.isChecked()


def test_the_toolbar_changes_day_timetable_and_reach(shell, qtbot):
    document, toolbar = shell.document, shell.findChild(Toolbar)
    qtbot.mouseClick(toolbar.widgetForAction(shell.action("next-day")), LEFT)
    assert (document.day, toolbar.day.text()) == (MONDAY + timedelta(1), "Tue 7 Jul 2026")
    shell.action("duplicate-timetable").trigger()
    answer(qtbot, shown(qtbot, shell, QInputDialog), "Refit")
    qtbot.keyClick(toolbar.reach, Qt.Key.Key_Down)
    document.select(["1"])
    shortcut(qtbot, shell, "Del")
    assert (len(document.sailings), len(document.project.sailings_on(SATURDAY))) == (5, 4)
    qtbot.keyClick(toolbar.timetables, Qt.Key.Key_Up)
    assert (document.project.timetable.name, len(document.sailings)) == ("Summer", 6)


def test_a_click_on_the_map_selects_what_sails_there(shell, qtbot):
    canvas = shell.show_view("map").canvas
    points = canvas.laid_out().points
    assert points["C"].x() < points["B"].x() < points["A"].x()
    assert points["C"].y() < points["A"].y()
    qtbot.mouseClick(canvas, LEFT, pos=points["B"].toPoint())
    assert shell.document.selection == set("12345")
    qtbot.mouseClick(canvas, LEFT, pos=((points["A"] + points["C"]) / 2).toPoint())
    assert shell.document.selection == {"5", "6"}


def test_a_notice_offers_its_buttons_and_goes(shell, qtbot):
    taken = []
    notice = shell.notify("<i>Look</i>", [("Do & go", lambda: taken.append(1))])
    assert notice.findChild(QLabel).textFormat() == Qt.TextFormat.PlainText
    press(qtbot, notice, "Do  go")
    assert (taken, shell.notices.shown) == ([1], [])


def test_a_change_of_theme_reaches_every_widget_of_every_view(shell, qtbot):
    for at in reversed(range(shell.workspace.tabs.count())):
        shell.workspace.tabs.setCurrentIndex(at)
    for key, dark in (("theme-dark", True), ("theme-light", False)):
        with qtbot.waitSignal(shell.theme_changed):
            shell.action(key).trigger()
        qtbot.wait(10)
        assert {each.palette().base().color().lightness() < 128 for each in shell.findChildren(QWidget)} == {
            dark
        }
