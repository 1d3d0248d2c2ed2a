from ferrydesk.model.calls import rule_at
from ferrydesk.model.project import Project
from ferrydesk.model.validate import problems
from tests.builders import MONDAY
from tests.ui.sheets import back_in, calls_text, click, click_heading, keys, open_form, write


def test_a_new_sailing_by_keyboard_starts_from_the_table_in_view(qtbot, shell, grid):
    click(grid, 0, 0)
    keys("Ins")
    open_form(qtbot, shell)
    write("2 pm\n")
    back_in(qtbot, shell)
    (made,) = shell.document.selected
    assert (calls_text(made), made.line) == ("A 14:00, B 14:20-14:25, C 14:55", "L1")
    assert grid.marked_keys == {made.id}


def test_a_first_sailing_brings_its_line_ports_and_vessel(qtbot, shell):
    shell.document.open(Project())
    keys("Ins")
    form = open_form(qtbot, shell)
    assert not form.ok.isEnabled()
    write("Firth\tNorth Pier\tHolm\tSouth Pier\t715\t755\tSkua")
    assert "the port Holm" in form.summary.text()
    write("\n")
    back_in(qtbot, shell)
    project, (made,) = shell.document.project, shell.document.sailings
    assert calls_text(made) == "north-pier 07:15, holm 07:35, south-pier 07:55"
    assert (project.line[made.line].name, project.vessel[made.vessel].name) == ("Firth", "Skua")
    assert not problems(project)
    keys("Ctrl+Z")
    assert shell.document.project == Project()


def test_repeat_previews_and_then_adds(qtbot, shell, grid):
    click_heading(grid, 1)
    keys("Ctrl+E")
    form = open_form(qtbot, shell)
    write("90\t1530")
    assert len(shell.document.preview) == 3
    assert not form.same_vessel.isChecked()
    write("\n")
    back_in(qtbot, shell)
    assert [grid.grid.text(0, at) for at in range(5)] == ["08:00", "11:00", "12:30", "14:00", "15:30"]
    assert not shell.document.preview


def test_a_round_repeats_with_its_vessel_and_escape_adds_nothing(qtbot, shell):
    shell.document.select(["3", "4"])
    form = open_form(qtbot, shell, "repeat")
    write("180")
    assert form.same_vessel.isChecked()
    keys("Esc")
    assert (shell.document.preview, shell.document.modified) == ({}, False)


def test_the_return_trip_opens_in_its_own_table(shell, grid):
    click(grid, 0, 1)
    keys("Ctrl+T")
    (back,) = shell.document.selected
    assert calls_text(back) == "C 12:00, B 12:30-12:35, A 12:55"
    assert (back.vessel, back.calendar, grid.marked_keys) == ("V1", "weekdays", {back.id})


def test_stopping_rules_mark_the_selected_call(shell, grid):
    click(grid, 2, 0)
    for rule, mark in (("pick-up", "u"), ("set-down", "s"), ("request", "x"), ("regular", "")):
        shell.action(f"call-{rule}").trigger()
        assert rule_at(shell.document.by_id["1"], 1) == rule
        assert grid.grid.column_cells(0)[2].mark == mark


def test_a_call_is_asked_for_where_the_selection_is_of_whole_sailings(qtbot, shell, calls):
    shell.show_view("calendar")
    shell.document.select(["1", "3"])
    assert open_form(qtbot, shell, "skip-call").call.currentText() == "Brack"
    write("\n")
    back_in(qtbot, shell)
    assert (calls("1"), calls("3")) == ("A 08:00, C 08:55", "A 11:00, C 11:55")


def test_restore_call(qtbot, shell, grid, calls):
    click(grid, 1, 0)
    shell.action("skip-call").trigger()
    shell.document.select([])
    shell.document.select(["1"])
    open_form(qtbot, shell, "restore-call")
    write("\n")
    assert calls("1") == "A 08:00, B 08:20-08:25, C 08:55"


def test_insert_call_after_the_second_visit_to_a_port(qtbot, shell, grid, calls):
    shell.document.select(["5"])
    click(grid, 4, 0)
    form = open_form(qtbot, shell, "insert-call")
    assert form.where.currentText() == "After Ardle, visit 2"
    write("Brack\n")
    assert calls("5") == "A 09:00, B 09:20-09:25, A 09:45-09:50, B 10:10-10:15, C 10:45"
    assert shell.document.day == MONDAY
