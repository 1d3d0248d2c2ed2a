"""Drawing new sailings, from an empty project on."""

from datetime import date

from PySide6.QtCore import Qt

from ferrydesk.model.project import Project
from ferrydesk.model.records import Port
from tests.ui.gestures import CTRL, times


def test_one_drag_draws_a_crossing_timed_by_its_leg(hand, document):
    hand.key(Qt.Key.Key_D, CTRL)
    hand.hold(hand.at("13:15", "Ardle"), hand.at("12:00", "Brack"))
    assert "13:15 Ardle → 13:35 Brack" in hand.canvas.card.words
    hand.release(hand.at("12:00", "Brack"))
    (made,) = document.selected
    assert times(made) == "A 13:15, B 13:35"
    assert (made.vessel, made.calendar, document.conflicts) == ("V1", "weekdays", ())
    assert document.undo_stack.undoText() == "Draw sailing"


def test_clicks_draw_each_call_and_a_double_click_finishes(hand, document):
    hand.key(Qt.Key.Key_D, CTRL)
    hand.click(hand.at("12:30", "Ardle"))
    hand.click(hand.at("12:40", "Brack"))
    hand.double_click(hand.at("12:50", "Corran"))
    (made,) = document.selected
    assert times(made) == "A 12:30, B 12:50-12:55, C 13:25"
    assert (made.line, made.vessel, document.undo_stack.count()) == ("L1", "V2", 1)
    assert hand.canvas.tool is None


def test_a_double_click_starts_backspace_takes_back_and_enter_finishes(hand, document):
    hand.double_click(hand.at("08:00", "Corran"))
    hand.click(hand.at("08:30", "Ardle"))
    hand.key(Qt.Key.Key_Backspace)
    hand.click(hand.at("08:30", "Brack"))
    hand.key(Qt.Key.Key_Return)
    assert [(times(each), each.vessel) for each in document.selected] == [("C 08:00, B 08:30", "")]


def test_escape_drops_the_sketch_and_then_the_tool(hand, document):
    hand.key(Qt.Key.Key_D, CTRL)
    hand.click(hand.at("12:30", "Ardle"))
    hand.move(hand.at("12:40", "Brack"))
    assert document.preview
    hand.key(Qt.Key.Key_Escape)
    assert (document.preview, document.undo_stack.count(), hand.canvas.drawing) == ({}, 0, True)
    hand.key(Qt.Key.Key_Escape)
    assert not hand.shell.action("draw").isChecked()


def test_a_new_project_says_what_to_do_and_can_be_drawn_in(hand, document):
    document.open(Project())
    assert hand.canvas.advice()[0] == "Start with the ports"
    hand.drag(hand.canvas.rect().center(), hand.canvas.rect().topLeft())
    document.apply("Ports", Project(ports=(Port("A"), Port("B"), Port("C"))))
    assert "Drag from one port" in hand.canvas.advice()[1]
    rows = hand.canvas.rows
    document.set_options(snap=300)
    hand.drag(hand.at("09:00", "A"), hand.at("09:40", "C"))
    assert [times(each) for each in document.sailings] == ["A 09:00, C 09:40"]
    assert hand.canvas.advice() is None
    assert [row.key for row in hand.canvas.rows] == [row.key for row in rows]


def test_the_first_sailing_of_a_large_project_leaves_every_port_to_draw_to(hand, document):
    document.open(Project(ports=tuple(Port(f"P{number}") for number in range(18))))
    hand.drag(hand.at("09:00", "P3"), hand.at("09:40", "P9"))
    assert (len(document.sailings), len(hand.canvas.rows)) == (1, 18)


def test_an_empty_diagram_says_why(hand, document, qtbot):
    qtbot.waitUntil(lambda: hand.shell.tally.current)
    hand.shell.action("layer-waiting").trigger()
    document.set_filter(["L1", "L2"], ())
    hand.canvas.grab()
    assert hand.canvas.advice()[0] == "The filter hides every sailing"
    document.set_day(date(2026, 8, 3))
    assert hand.canvas.advice()[0] == "No sailings on Mon 3 Aug 2026"
    hand.canvas.grab()
