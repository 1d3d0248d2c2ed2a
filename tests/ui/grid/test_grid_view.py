import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor, QContextMenuEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from ferrydesk.model.project import Project
from ferrydesk.ui import theme
from tests.builders import SATURDAY
from tests.ui.sheets import CONTROL, LEFT, PLAIN, SHIFT, centre, click, click_heading, heading, keys

FIRST = "A 08:00, B 08:20-08:25, C 08:55"


def rows(grid):
    model = grid.model()
    return [
        [
            model.headerData(row, Qt.Orientation.Vertical),
            *(model.text(row, at) for at in range(model.width - 1)),
        ]
        for row in range(model.height)
    ]


def test_a_table_has_arrivals_where_boats_stay(grid, qtmodeltester):
    assert rows(grid) == [
        ["Ardle", "08:00", "11:00"],
        ["Brack arr", "08:20", "11:20"],
        ["Brack dep", "08:25", "11:25"],
        ["Corran", "08:55", "11:55"],
    ]
    assert [grid.grid.heading(at) for at in range(3)] == [("Tern", "Daily"), ("Tern", "Mon–Fri"), ("New", "")]
    qtmodeltester.check(grid.model())


def test_a_loop_reads_forward(shell, grid):
    shell.document.select(["5"])
    assert [row[:2] for row in rows(grid)] == [
        ["Ardle", "09:00"],
        ["Brack arr", "09:20"],
        ["Brack dep", "09:25"],
        ["Ardle arr", "09:45"],
        ["Ardle dep", "09:50"],
        ["Corran", "10:35"],
    ]


def test_the_bar_turns_to_another_direction_and_line(shell, grid):
    panel = shell.view("grid")
    QTest.mouseClick(panel.directions, LEFT, PLAIN, panel.directions.tabRect(1).center())
    assert list(grid.grid.column_of) == ["2", "4"]
    QTest.keyClick(panel.lines, Qt.Key.Key_Down)
    assert list(grid.grid.column_of) == ["5"]


def test_the_selection_is_shared(shell, grid):
    click(grid, 1, 1)
    assert shell.document.selection == {"3"}
    keys("Shift+Left")
    assert shell.document.selection == {"1", "3"}
    shell.document.select(["4"])
    assert (grid.marked_keys, grid.whole) == ({"4"}, True)
    click_heading(grid, 0, CONTROL)
    assert shell.document.selection == {"2", "4"}
    click_heading(grid, 1)
    assert shell.document.selection == {"4"}
    click_heading(grid, 0, SHIFT)
    assert shell.document.selection == {"2", "4"}


def test_it_follows_the_day_the_filter_and_another_project(shell, grid):
    shell.document.set_day(SATURDAY)
    assert list(grid.grid.column_of) == ["1"]
    shell.document.set_filter({"L1"}, ())
    assert list(grid.grid.column_of) == ["5"]
    shell.document.open(Project())
    QApplication.processEvents()
    assert shell.view("grid").empty.isVisible()
    assert "Press Ins" in shell.view("grid").empty.text()


@pytest.mark.parametrize("on_heading", [True, False])
def test_a_drag_retimes_in_one_step(shell, grid, calls, on_heading):
    widget, start = heading(grid, 0)
    if not on_heading:
        click_heading(grid, 0)
        widget, start = grid.viewport(), centre(grid, 0, 0)
    QTest.mousePress(widget, LEFT, PLAIN, start)
    for pixels in (20, 40):
        QTest.mouseMove(widget, start + QPoint(pixels, 0))
    assert rows(grid)[0][1] == "08:10"
    assert grid.grid.heading(0)[1] == "+10 min"
    assert calls("1") == FIRST
    QTest.mouseRelease(widget, LEFT, PLAIN, start + QPoint(40, 0))
    assert calls("1") == "A 08:10, B 08:30-08:35, C 09:05"
    assert not shell.document.preview
    keys("Ctrl+Z")
    assert calls("1") == FIRST


def test_a_drag_shows_its_conflicts_and_escape_cancels_it(shell, grid, calls):
    widget, start = heading(grid, 0)
    QTest.mousePress(widget, LEFT, PLAIN, start)
    QTest.mouseMove(widget, start + QPoint(120, 0))
    assert [cell.fault for cell in grid.grid.column_cells(0)] == [False, False, False, True]
    keys("Esc")
    QTest.mouseMove(widget, start + QPoint(140, 0))
    QTest.mouseRelease(widget, LEFT, PLAIN, start + QPoint(140, 0))
    assert (calls("1"), rows(grid)[0][1], shell.document.preview) == (FIRST, "08:00", {})
    assert not grid.grid.faults


def test_a_drag_from_a_plain_cell_selects_a_block(shell, grid, calls):
    QTest.mousePress(grid.viewport(), LEFT, PLAIN, centre(grid, 0, 0))
    QTest.mouseMove(grid.viewport(), centre(grid, 1, 1))
    QTest.mouseRelease(grid.viewport(), LEFT, PLAIN, centre(grid, 1, 1))
    assert grid.chosen() == [(0, 0), (0, 1), (1, 0), (1, 1)]
    assert calls("1") == FIRST


def test_a_conflict_is_painted_and_explained_at_its_call(shell, grid):
    document = shell.document
    document.edit_sailings("Move", [document.by_id["3"].shifted(-65 * 60)])
    box = grid.visualRect(grid.model().index(0, 1))
    picture = grid.viewport().grab().toImage()
    assert picture.pixelColor(box.left() + 2, box.center().y()) == QColor(theme.ink().conflict)
    assert "Tern cannot sail the 09:55" in grid.model().index(0, 1).data(Qt.ItemDataRole.ToolTipRole)


def test_a_right_click_offers_the_sailing_menu(shell, grid):
    point = centre(grid, 0, 1)
    QTest.mouseClick(grid.viewport(), Qt.MouseButton.RightButton, PLAIN, point)
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, grid.viewport().mapToGlobal(point))
    QApplication.sendEvent(grid.viewport(), event)
    assert shell.sailing_menu().isVisible()
    assert shell.document.selection == {"3"}
    shell.sailing_menu().close()
