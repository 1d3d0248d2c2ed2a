import pytest
from PySide6.QtWidgets import QMessageBox

from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.ui.entry.blocks import block_text, read_block
from ferrydesk.ui.grid.pasting import whole_sailings
from tests.builders import SATURDAY, islands
from tests.ui.driving import shown
from tests.ui.sheets import SHIFT, calls_text, click, click_heading, clipboard, keys, write


def test_a_block_of_cells_is_copied_bare(grid):
    click(grid, 0, 0)
    click(grid, 1, 1, SHIFT)
    keys("Ctrl+C")
    assert clipboard() == "08:00\t11:00\n08:20\t11:20\n"


def test_a_pasted_block_changes_sailings_and_adds_more(shell, grid, calls):
    clipboard("10:30\t23:40\r\n\t23:59\r\n\t0:05\r\n11:15:00\t12:35 AM\r\n")
    click(grid, 0, 1)
    keys("Ctrl+V")
    assert [calls_text(each) for each in shell.document.selected] == [
        "A 10:30, C 11:15",
        "A 23:40, B 23:59-24:05, C 24:35",
    ]
    assert shell.document.undo_stack.count() == 1


def test_a_row_of_departures_moves_whole_sailings(shell, grid):
    clipboard("7:00\t10:00\t13:00")
    click(grid, 0, 0)
    keys("Ctrl+V")
    assert [grid.grid.text(3, at) for at in range(3)] == ["07:55", "10:55", "13:55"]


def test_a_bad_block_changes_nothing_and_says_where(qtbot, shell, grid):
    clipboard("7:00\t10:00\n7:20\tsoon")
    click(grid, 0, 0)
    keys("Ctrl+V")
    assert "Column 2 of the block, cell 2" in shown(qtbot, shell, QMessageBox).text()
    assert not shell.document.modified


def test_whole_sailings_go_to_a_spreadsheet_and_come_back_changed(shell, grid, calls):
    click_heading(grid, 0)
    click_heading(grid, 1, SHIFT)
    keys("Ctrl+C")
    assert read_block(clipboard())[2:5] == [
        ["Vessel", "Tern", "Tern"],
        ["Ardle", "08:00", "11:00"],
        ["Brack arr", "08:20", "11:20"],
    ]
    clipboard(clipboard().replace("11:55", "11:58"))
    keys("Ctrl+V")
    assert calls("3") == "A 11:00, B 11:20-11:25, C 11:58"
    assert len(shell.document.project.timetable.sailings) == 6


def test_a_sailing_pasted_on_another_day_runs_on_that_day(shell, grid):
    shell.document.select(["3"])
    shell.view("diagram").setFocus()
    keys("Ctrl+C")
    shell.document.set_day(SATURDAY)
    keys("Ctrl+V")
    (made,) = shell.document.selected
    assert (made.calls, made.calendar) == (islands().timetable.by_id["3"].calls, "july")


def test_cut_and_paste_in_another_project_bring_the_ports(shell, grid):
    click_heading(grid, 0)
    keys("Ctrl+X")
    assert "1" not in shell.document.by_id
    shell.document.open(Project())
    keys("Ctrl+V")
    assert calls_text(shell.document.sailings[0]) == "ardle 08:00, brack 08:20-08:25, corran 08:55"
    assert "the port Ardle" in shell.notices.shown[0].text


def test_a_text_field_keeps_its_own_clipboard_keys(shell, grid, calls):
    click(grid, 0, 0)
    write("7")
    clipboard("45")
    keys("Ctrl+V")
    shell.action("paste").trigger()
    keys("Backspace", "Backspace", "Return")
    assert calls("1").startswith("A 07:45")


@pytest.mark.parametrize(
    "text",
    [
        "Summer\nNumber\t101\t102\nQuay\t8:00\t9:00\nHolm arr\t8:10\t|\nHolm dep\t8:12\t|\nNess\t8:30\t9:25",
        "Quay\t8.00\t9.00\nHolm\t8.10\t-\nHolm\t8.12\t-\nNess\t8.30\t9.25",
        "Depart Quay\tArrive Holm\tDepart Holm\tNess\n8:00\t8:10\t8:12\t8:30\n9:00\t\t\t9:25",
    ],
)
def test_timetables_are_read_with_ports_down_or_across(text):
    assert [calls_text(each) for each in whole_sailings(read_block(text))] == [
        "Quay 08:00, Holm 08:10-08:12, Ness 08:30",
        "Quay 09:00, Ness 09:25",
    ]


def test_one_sailing_across_is_read():
    (found,) = whole_sailings(read_block("Quay\tNess\n8:00\t8:30"))
    assert calls_text(found) == "Quay 08:00, Ness 08:30"


def test_times_that_go_backwards_are_refused():
    with pytest.raises(InputError, match="earlier than 08:00"):
        whole_sailings(read_block("Quay\t8:00\nNess\t7:30"))


def test_names_stay_text_in_a_spreadsheet_and_come_back_whole():
    rows = [["=SUM(A1)", "-5.48", 'The "Quay"', "a\tb", "'tis"]]
    assert block_text(rows).startswith("'=SUM(A1)\t-5.48\t")
    assert read_block(block_text(rows)) == rows
