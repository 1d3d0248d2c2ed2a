from itertools import pairwise

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QPushButton

from ferrydesk.model.records import Line
from tests.builders import project, sailing
from tests.ui.gestures import LEFT


@pytest.fixture
def panel(shell):
    panel = shell.show_view("filters")
    panel.tabs.setCurrentIndex(0)
    QApplication.processEvents()
    return panel


def shown(shell):
    return "".join(sorted(each.id for each in shell.document.visible))


def click(qtbot, panel, row, column):
    entries = panel.entries
    qtbot.mouseClick(
        entries.viewport(), LEFT, pos=entries.visualRect(entries.model().index(row, column)).center()
    )


def test_tick_only_all_and_none(shell, panel, qtbot):
    click(qtbot, panel, 0, 0)
    assert (shown(shell), panel.tabs.tabText(0)) == ("56", "Lines 1/2")
    assert panel.entries.topLevelItem(0).checkState(0) == Qt.CheckState.Unchecked
    click(qtbot, panel, 0, 1)
    assert shown(shell) == "1234"
    qtbot.mouseClick(panel.none, LEFT)
    assert shown(shell) == ""
    qtbot.mouseClick(panel.all, LEFT)
    assert shown(shell) == "123456"
    qtbot.keyClick(panel.entries, Qt.Key.Key_Space)
    assert shown(shell) == "56"


def test_search_narrows_the_vessels_and_enter_shows_only_those(shell, panel, qtbot):
    panel.tabs.setCurrentIndex(1)
    qtbot.keyClicks(panel.search, "PUF")
    assert [panel.entries.topLevelItem(row).isHidden() for row in (0, 1)] == [True, False]
    qtbot.keyClick(panel.search, Qt.Key.Key_Return)
    assert shown(shell) == "56"


def test_colour_by(shell, panel, qtbot):
    assert panel.colouring.currentText() == "Colour by vessel"
    qtbot.keyClick(panel.colouring, Qt.Key.Key_Up)
    assert shell.document.colour_by == "line"
    assert shell.action("colour-line").isChecked()


def test_the_menu_shows_only_the_selected_lines(shell):
    shell.document.select(["5"])
    shell.action("only-line").trigger()
    assert shown(shell) == "56"
    shell.action("show-all").trigger()
    assert shown(shell) == "123456"


def test_a_large_network_opens_on_its_busiest_line_and_says_so(shell, panel, qtbot):
    def run(key, first, last, line):
        return sailing(key, ", ".join(f"P{n} 08:{n - first:02d}" for n in range(first, last)), line=line)

    sailings = [run(f"x{first}", first, last + 1, f"X{first}") for first, last in pairwise(range(12, 60, 6))]
    sailings += [run("a", 0, 13, "1a"), run("b", 0, 12, "1b")]
    shell.document.open(project(*sailings, lines=[Line("1a", "Out", "1"), Line("1b", "Short", "1")]))
    assert shown(shell) == "ab"
    assert len(shell.view("diagram").canvas.rows) == 13
    assert panel.entries.topLevelItemCount() == 8
    (notice,) = shell.notices.shown
    assert "only the busiest line is shown (line 1): 2 of 9 sailings" in notice.text
    qtbot.mouseClick(notice.findChild(QPushButton), LEFT)
    assert len(shell.document.visible) == 9
