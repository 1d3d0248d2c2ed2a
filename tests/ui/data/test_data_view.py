import pytest
from msgspec.structs import replace
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QColorDialog, QMessageBox

from ferrydesk.model.project import Project
from ferrydesk.model.records import Demand, Leg
from ferrydesk.model.validate import problems
from tests.builders import islands
from tests.ui.driving import press, shown
from tests.ui.sheets import (
    LEFT,
    PLAIN,
    SHIFT,
    calls_text,
    centre,
    click,
    click_heading,
    click_row,
    clipboard,
    column_of,
    keys,
    type_at,
    write,
)


@pytest.fixture
def page(shell):
    return lambda key: shell.show_view("data").show_page(key)


@pytest.fixture
def sheet(shell):
    def sheet(key):
        shell.data_requested.emit(key)
        return shell.view("data").records_sheet

    return sheet


def test_every_model_is_sound(sheet, page, qtmodeltester):
    for key in ("operators", "ports", "legs", "vessels", "lines", "demand"):
        assert sheet(key).records.table == key
        qtmodeltester.check(sheet(key).model())
    page("demand").setCurrentIndex(1)
    qtmodeltester.check(page("demand").matrix.model())


def test_a_project_from_nothing_by_keyboard(shell, sheet):
    shell.document.open(Project())
    for key, text in (
        ("operators", "Firth Ferries\n"),
        ("ports", "North Pier\t58.9\t-3.3\nSouth Pier\n"),
        ("legs", "nor\tsou\t25\n"),
        ("vessels", "Skua\t120\t\tnorth\tfirth\n"),
        ("lines", "Firth\tF1\n"),
        ("demand", "North\nSouth\n40\t7\t9am\n"),
    ):
        sheet(key)
        write(text)
    project = shell.document.project
    assert [(port.id, port.lat) for port in project.ports] == [("north-pier", 58.9), ("south-pier", None)]
    assert project.legs == (Leg("north-pier", "south-pier", minutes=25),)
    (vessel,) = project.vessels
    assert (vessel.capacity, vessel.home_port, vessel.operator) == (120, "north-pier", "firth-ferries")
    assert project.lines[0].code == "F1"
    assert project.demand == (Demand("north-pier", "south-pier", 40, 7 * 3600, 9 * 3600),)
    assert not problems(project)


def test_bad_values_are_refused_with_the_reason(shell, sheet):
    for key, column, text, reason in (
        ("ports", "Latitude", "95", "too large"),
        ("ports", "Berths", "1.5", "whole number"),
        ("ports", "Id", "B", "has the id"),
        ("legs", "To", "Nowhere", "no port called"),
        ("legs", "To", "Ardle", "different ports"),
        ("legs", "To", "Corran", "already"),
        ("demand", "Until", "6:00", "before it starts"),
    ):
        type_at(sheet(key), 0, column, text)
        assert reason in shell.statusBar().currentMessage()
        keys("Esc", "Esc")
    assert not shell.document.modified


def test_renaming_loses_nothing(shell, sheet):
    saved = {"hub-network": {"x": 1}}
    shell.document.open(replace(islands(), settings={"port_order": ["B", "A"]}, parameters=saved))
    type_at(sheet("ports"), 1, "Name", "Brack Pier")
    type_at(sheet("ports"), 1, "Id", "BRK")
    project = shell.document.project
    assert project.port["BRK"].name == "Brack Pier"
    assert project.timetable.by_id["1"].ports == ("A", "BRK", "C")
    assert (project.settings["port_order"], project.parameters) == (["BRK", "A"], saved)
    assert not problems(project)


def test_deleting_a_port_asks_and_joins_its_neighbours(qtbot, shell, sheet):
    click_row(sheet("ports"), 1)
    keys("Del")
    box = shown(qtbot, shell, QMessageBox)
    assert "5 sailings will sail past" in box.text()
    assert "2 legs" in box.text()
    press(qtbot, box, "Delete")
    sailings = shell.document.project.timetable.by_id
    assert (calls_text(sailings["1"]), calls_text(sailings["5"])) == ("A 08:00, C 08:55", "A 09:50, C 10:35")


def test_del_clears_cells_and_leaves_the_selected_sailing(shell, sheet):
    shell.document.select(["1"])
    ports = sheet("ports")
    click(ports, 0, column_of(ports, "Berths"))
    click(ports, 1, column_of(ports, "Berths"), SHIFT)
    keys("Del")
    assert [port.berths for port in shell.document.project.ports] == [None, None, 2]
    assert "1" in shell.document.by_id


def test_the_buttons_add_and_delete(qtbot, shell, page):
    vessels = page("vessels")
    press(qtbot, vessels, "Add")
    write("Skua\n")
    click(vessels.sheet, 0, 1)
    press(qtbot, vessels, "Delete")
    assert [vessel.name for vessel in shell.document.project.vessels] == ["Puffin", "Skua"]
    assert shell.document.by_id["1"].vessel == ""


def test_changed_leg_times_make_one_offer(qtbot, shell, sheet):
    type_at(sheet("legs"), 0, "Minutes", "25")
    type_at(sheet("legs"), 2, "Minutes", "40")
    (notice,) = shell.notices.shown
    press(qtbot, notice, "Update 6 sailings")
    assert calls_text(shell.document.by_id["5"]) == "A 09:00, B 09:25-09:30, A 09:55-10:00, C 10:40"


def test_undo_withdraws_the_offer(shell, sheet):
    type_at(sheet("legs"), 0, "Minutes", "25")
    assert shell.notices.shown
    keys("Ctrl+Z")
    assert not shell.notices.shown


def test_legs_from_the_sailings(qtbot, shell, page):
    shell.document.open(replace(islands(), legs=()))
    press(qtbot, page("legs"), "Add from Sailings")
    assert set(shell.document.project.legs) == set(islands().legs)


def test_a_table_goes_to_a_spreadsheet_and_back(shell, sheet):
    for key, old, new in (("ports", "56.44", "56.5"), ("demand", "100", "120"), ("legs", "45", "50")):
        before = getattr(shell.document.project, key)
        click(sheet(key), 1, 1)
        keys("Ctrl+A", "Ctrl+C")
        clipboard(clipboard().replace(old, new))
        click(sheet(key), 1, 1)
        keys("Ctrl+V")
        after = getattr(shell.document.project, key)
        assert [a == b for a, b in zip(before, after, strict=True)].count(False) == 1


def test_pasted_rows_are_added_in_one_step_or_not_at_all(qtbot, shell, sheet):
    clipboard("name\tadjoins\tberths\nDun\tEilean\t1\nEilean\tDun, Ardle\t\n")
    click(sheet("ports"), 0, 0)
    keys("Ctrl+V")
    assert [(port.id, port.adjoins) for port in shell.document.project.ports[3:]] == [
        ("dun", ("eilean",)),
        ("eilean", ("dun", "A")),
    ]
    clipboard("Dun\tEilean\t10\nDun\tFara\t10")
    click(sheet("legs"), 3, 0)
    keys("Ctrl+V")
    assert "Row 2 of the block: There is no port called “Fara”" in shown(qtbot, shell, QMessageBox).text()
    assert shell.document.undo_stack.count() == 1


def test_sorted_and_found_rows_edit_the_right_record(shell, page):
    ports = page("ports")
    click_heading(ports.sheet, 0)
    click_heading(ports.sheet, 0)
    type_at(ports.sheet, 0, "Berths", "7")
    QTest.keyClicks(ports.search, "bra")
    type_at(ports.sheet, 0, "Berths", "8")
    assert [port.berths for port in shell.document.project.ports] == [2, 8, 7]


def test_a_double_click_lists_the_choices(shell, sheet):
    vessels = sheet("vessels")
    click(vessels, 0, column_of(vessels, "Home port"))
    QTest.mouseDClick(vessels.viewport(), LEFT, PLAIN, centre(vessels, 0, column_of(vessels, "Home port")))
    popup = QApplication.activePopupWidget()
    QTest.mouseClick(popup.viewport(), LEFT, PLAIN, popup.visualRect(popup.model().index(2, 0)).center())
    keys("Return")
    assert shell.document.project.vessel["V1"].home_port == "C"


def test_names_stay_in_view_beside_the_last_column(shell, sheet):
    shell.resize(800, 600)
    ports = sheet("ports")
    QApplication.processEvents()
    click(ports, 0, column_of(ports, "Id"))
    assert ports.frozen.isVisible()
    QTest.mouseClick(
        ports.frozen, LEFT, PLAIN, QPoint(9, ports.horizontalHeader().height() + centre(ports, 1, 11).y())
    )
    assert (ports.chosen(), ports.frozen.isVisible()) == ([(1, 0)], False)


def test_a_double_click_picks_a_colour(qtbot, shell, sheet):
    lines = sheet("lines")
    click(lines, 1, column_of(lines, "Colour"))
    QTest.mouseDClick(lines.viewport(), LEFT, PLAIN, centre(lines, 1, column_of(lines, "Colour")))
    dialog = shown(qtbot, shell, QColorDialog)
    dialog.setCurrentColor(QColor("#123456"))
    press(qtbot, dialog, "OK")
    assert shell.document.project.line["L2"].colour == "#123456"


def test_the_matrix_scales_adds_and_pastes(shell, page):
    demand = page("demand")
    demand.setCurrentIndex(1)
    type_at(demand.matrix, 0, 2, "150")
    clipboard("\tBrack\tArdle\nCorran\t5\t\n")
    keys("Ctrl+V")
    assert shell.document.project.demand == (Demand("A", "C", 150, 7 * 3600, 11 * 3600), Demand("C", "B", 5))
    assert demand.matrix.model().index(3, 3).data() == "155"


def test_the_chart_spreads_passengers_over_their_hours(page):
    demand = page("demand")
    demand.setCurrentIndex(2)
    assert demand.chart.chart.categories == ("07", "08", "09", "10")
    assert demand.chart.chart.series[0].y == (25, 25, 55, 25)
    QTest.keyClick(demand.chart.origin, Qt.Key.Key_End)
    assert demand.chart.chart.series[0].y == (30,)


def test_the_projects_details(shell, page):
    details = page("project")
    keys("Ctrl+A")
    write("Sound ferries\tInvented.\toslo")
    keys("Esc")
    details.name.setFocus()
    project = shell.document.project
    assert (project.name, project.description, project.timezone) == (
        "Sound ferries",
        "Invented.",
        "Europe/Oslo",
    )
    shell.document.undo_stack.setIndex(0)
    assert details.name.text() == "Three islands"
