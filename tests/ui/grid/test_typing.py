from PySide6.QtWidgets import QApplication, QLineEdit

from tests.builders import MONDAY, SATURDAY
from tests.ui.sheets import SHIFT, calls_text, click, click_heading, keys, type_at, write

FIRST = "A 08:00, B 08:20-08:25, C 08:55"


def test_typed_times(shell, grid, calls):
    for row, text, expected in (
        (0, "715", "A 07:15, B 07:35-07:40, C 08:10"),
        (0, "7.15", "A 07:15, B 07:35-07:40, C 08:10"),
        (0, "7:15 pm", "A 19:15, B 19:35-19:40, C 20:10"),
        (0, "25:10", "A 25:10, B 25:30-25:35, C 26:05"),
        (0, "+5", "A 08:05, B 08:25-08:30, C 09:00"),
        (1, "830", "A 08:00, B 08:30-08:35, C 09:05"),
        (2, "830", "A 08:00, B 08:20-08:30, C 09:00"),
        (2, "815", "A 08:00, B 08:15, C 08:45"),
        (1, "8:22-8:30", "A 08:00, B 08:22-08:30, C 09:00"),
        (3, "-5", "A 08:00, B 08:20-08:25, C 08:50"),
        (3, "0755", "A 07:00, B 07:20-07:25, C 07:55"),
    ):
        type_at(grid, row, 0, text)
        assert calls("1") == expected, text
        keys("Ctrl+Z")
        assert calls("1") == FIRST


def test_control_enter_changes_one_time_alone(grid, calls):
    click(grid, 1, 0)
    write("823")
    keys("Ctrl+Return")
    assert calls("1") == "A 08:00, B 08:23-08:25, C 08:55"


def test_typing_down_a_column_follows_the_sailing_as_it_moves(shell, grid, calls):
    click(grid, 0, 0)
    write("1245\n1:10\n1:20\n")
    assert calls("1") == "A 12:45, B 13:10-13:20, C 13:50"
    assert grid.chosen() == [(3, 1)]
    assert shell.document.selection == {"1"}


def test_a_bad_time_stays_in_the_cell_to_be_mended(shell, grid, calls):
    type_at(grid, 0, 0, "7:75")
    assert "is not a time" in grid.complaint.text()
    assert grid.complaint.isVisible()
    assert isinstance(editor := QApplication.focusWidget(), QLineEdit)
    assert editor.text() == "7:75"
    write("745\n")
    assert calls("1").startswith("A 07:45")
    assert not grid.complaint.isVisible()


def test_escape_drops_the_typing_and_a_click_elsewhere_keeps_it(grid, calls):
    click(grid, 0, 0)
    write("700")
    keys("Esc")
    assert calls("1") == FIRST
    write("705")
    click(grid, 0, 1)
    assert calls("1").startswith("A 07:05")
    assert grid.chosen() == [(0, 1)]


def test_typing_is_dropped_when_another_table_comes_into_view(shell, grid):
    click(grid, 3, 1)
    write("12")
    shell.document.select(["6"])
    assert grid.hasFocus()
    assert not shell.document.modified


def test_a_shift_moves_every_selected_sailing(shell, grid, calls):
    click(grid, 0, 0)
    click(grid, 0, 1, SHIFT)
    write("+10\n")
    assert (calls("1")[:7], calls("3")[:7]) == ("A 08:10", "A 11:10")
    assert shell.document.undo_stack.count() == 1


def test_del_skips_a_call_and_plus_restores_it(shell, grid, calls):
    click(grid, 1, 0)
    keys("Del")
    assert calls("1") == "A 08:00, C 08:55"
    write("+\n")
    assert calls("1") == FIRST


def test_a_row_that_nobody_calls_at_stays_to_be_typed_in(shell, grid, calls):
    shell.document.set_day(SATURDAY)
    type_at(grid, 1, 0, "-")
    assert calls("1") == "A 08:00, C 08:55"
    type_at(grid, 1, 0, "821")
    assert calls("1") == "A 08:00, B 08:21-08:26, C 08:55"


def test_del_on_a_heading_deletes_the_sailing_but_never_its_last_two_calls(shell, grid):
    shell.document.select(["6"])
    click(grid, 0, 0)
    keys("Del")
    assert "needs two calls" in shell.statusBar().currentMessage()
    click_heading(grid, 0)
    keys("Del")
    assert "6" not in shell.document.by_id


def test_the_last_column_adds_sailings(shell, grid):
    click(grid, 0, 2)
    write("1400\t+60\t")
    added = shell.document.project.timetable.sailings[6:]
    assert [calls_text(each) for each in added] == [
        "A 14:00, B 14:20-14:25, C 14:55",
        "A 15:00, B 15:20-15:25, C 15:55",
    ]
    assert {(each.line, each.calendar) for each in added} == {("L1", "weekdays")}
    assert [each.vessel for each in added] == ["V1", ""]  # Tern is at Ardle for the first only.


def test_this_date_only_keeps_the_cursor_on_the_changed_copy(shell, grid, calls):
    shell.document.set_options(this_day_only=True)
    click(grid, 0, 0)
    write("750\n815\n")
    (changed,) = shell.document.selected
    assert calls_text(changed) == "A 07:50, B 08:15-08:20, C 08:50"
    assert (calls("1"), shell.document.project.timetable.by_id["1"].not_on) == (FIRST, (MONDAY,))
    assert grid.grid.heading(0)[1] == "6 Jul"
