"""Moving, copying and retiming on the diagram. Sailing 1 is A 08:00, B 08:20-08:25, C 08:55."""

import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor

from ferrydesk.ui import theme
from tests.builders import MONDAY, SATURDAY, islands
from tests.ui.gestures import CTRL, NONE, RIGHT, SHIFT, times


def first(hand):
    return hand.at("08:10", "Ardle", "Brack")


def starts(document, keys="123456"):
    """How many minutes each sailing has moved."""
    original = islands().timetable.by_id
    return [(document.by_id[key].start - original[key].start) // 60 for key in keys]


def test_a_drag_is_one_step_that_undoes(whole_window, hand, document):
    hand.drag(first(hand), hand.later(first(hand), -20))
    assert times(document.by_id["1"]) == "A 07:40, B 08:00-08:05, C 08:35"
    assert (document.undo_stack.count(), document.undo_stack.undoText()) == (1, "Move sailing")
    assert document.selection == {"1"}
    hand.key(Qt.Key.Key_Z, CTRL)
    assert document.project == islands()


def test_a_drag_tells_its_time_shift_conflicts_and_days_before_the_drop(hand, document):
    hand.hold(first(hand), hand.later(first(hand), 20))
    said = hand.canvas.card.words
    assert "08:20 from Ardle   +20 min" in said
    assert "Tern cannot sail the 09:10 from Corran" in said
    assert "Also applies on 30 other days" in said
    assert document.project == islands()
    beside_the_bar = hand.at("09:10", "Corran") + QPoint(4, 0)
    assert hand.canvas.grab().toImage().pixelColor(beside_the_bar) == QColor(theme.ink().conflict)
    hand.move(hand.later(first(hand), 5))
    assert "No conflicts" in hand.canvas.card.words
    assert "10 min free after" in hand.canvas.card.words
    assert not hand.canvas.conflict_marks()


def test_a_drag_out_of_a_conflict_says_so(hand, document):
    document.edit_sailings("Delay", [document.by_id["1"].shifted(1200)])
    hand.hold(hand.later(first(hand), 20), first(hand))
    assert "Clears 1 conflict" in hand.canvas.card.words


def test_this_date_only_leaves_the_other_days(hand, document):
    document.set_options(this_day_only=True)
    hand.hold(first(hand), hand.later(first(hand), -20))
    assert "This date only" in hand.canvas.card.words
    hand.release(hand.later(first(hand), -20))
    (moved,) = document.selected
    assert [document.project.sailings_on(day)[0].start // 60 for day in (MONDAY, SATURDAY)] == [460, 480]
    assert [hand.canvas.marks(each) for each in (moved, document.by_id["2"])] == [["one-date"], []]


@pytest.mark.parametrize("how", ["escape", "right button", "another day", "focus"])
def test_a_drag_can_be_cancelled(hand, document, how):
    end = hand.later(first(hand), 30)
    hand.hold(first(hand), end)
    assert document.preview
    {
        "escape": lambda: hand.key(Qt.Key.Key_Escape),
        "right button": lambda: hand.click(end, button=RIGHT),
        "another day": lambda: document.set_day(SATURDAY),
        "focus": hand.canvas.clearFocus,
    }[how]()
    hand.move(end + QPoint(9, 0))
    hand.release(end)
    assert (document.preview, document.undo_stack.count()) == ({}, 0)
    assert not hand.shell.sailing_menu().isVisible()


def test_no_shortcut_acts_during_a_drag(hand, document):
    hand.hold(first(hand), hand.later(first(hand), -20))
    hand.key(Qt.Key.Key_Delete)
    hand.release(hand.later(first(hand), -20))
    assert starts(document, "1") == [-20]


@pytest.mark.parametrize("keys", [NONE, CTRL])
def test_a_drag_that_comes_back_changes_nothing(hand, document, keys):
    hand.hold(first(hand), hand.later(first(hand), 30), keys)
    hand.move(first(hand), keys)
    hand.release(first(hand), keys)
    assert (document.preview, document.undo_stack.count()) == ({}, 0)


def test_a_selection_moves_together(hand, document):
    hand.click(first(hand))
    hand.click(hand.at("12:55", "Ardle", "Brack"), SHIFT)
    hand.drag(first(hand), hand.later(first(hand), 7))
    assert starts(document) == [7, 0, 0, 7, 0, 0]


def test_shift_carries_the_rest_of_the_vessels_day(hand, document):
    grip = hand.at("11:10", "Ardle", "Brack")
    hand.click(first(hand))
    hand.drag(grip, hand.later(grip, -10), SHIFT)
    assert starts(document) == [0, 0, -10, -10, 0, 0]


def test_a_modifier_pressed_during_the_drag_counts_at_once(hand, document, qtbot):
    hand.hold(first(hand), hand.later(first(hand), 10))
    qtbot.keyPress(hand.canvas, Qt.Key.Key_Shift)
    assert set(document.preview) == set("1234")
    qtbot.keyRelease(hand.canvas, Qt.Key.Key_Shift)
    assert set(document.preview) == {"1"}


def test_ctrl_drags_a_copy(hand, document):
    hand.drag(first(hand), hand.later(first(hand), 30), CTRL)
    (copy,) = document.selected
    assert times(copy) == "A 08:30, B 08:50-08:55, C 09:25"
    assert (copy.line, copy.calendar, len(document.sailings)) == ("L1", "july", 7)
    assert starts(document) == [0] * 6


def test_times_land_on_the_snap_step(hand, document):
    hand.shell.action("snap-900").trigger()
    grip = hand.at("12:55", "Ardle", "Brack")
    hand.drag(grip, hand.later(grip, 17))
    assert times(document.by_id["4"]).startswith("C 12:30")


def test_the_view_follows_a_drag_to_its_edge(hand, document, qtbot):
    before, edge = hand.frame.start, QPoint(hand.canvas.width() - 1, first(hand).y())
    hand.hold(first(hand), edge)
    held = document.preview["1"].start
    qtbot.waitUntil(lambda: document.preview["1"].start > held)
    assert hand.frame.start > before


@pytest.mark.parametrize(
    ("time", "port", "minutes", "keys", "expected", "later"),
    [
        ("08:00", "Ardle", -6, NONE, "A 07:54, B 08:20-08:25, C 08:55", 0),
        ("08:20", "Brack", -4, NONE, "A 08:00, B 08:16-08:25, C 08:55", 0),
        ("08:25", "Brack", 6, NONE, "A 08:00, B 08:20-08:31, C 08:55", 0),
        ("08:55", "Corran", 6, NONE, "A 08:00, B 08:20-08:25, C 09:01", 0),
        ("08:25", "Brack", 60, NONE, "A 08:00, B 08:20-08:55, C 08:55", 0),
        ("08:25", "Brack", 6, SHIFT, "A 08:00, B 08:20-08:31, C 09:01", 0),
        ("08:20", "Brack", 6, SHIFT, "A 08:00, B 08:26-08:31, C 09:01", 0),
        ("08:25", "Brack", 6, CTRL, "A 08:00, B 08:20-08:31, C 09:01", 6),
    ],
)
def test_one_time_moves_by_its_handle(hand, document, time, port, minutes, keys, expected, later):
    hand.click(first(hand))
    hand.drag(hand.at(time, port), hand.later(hand.at(time, port), minutes), keys)
    assert times(document.by_id["1"]) == expected
    assert starts(document, "23456") == [later] * 3 + [0, 0]


def test_a_second_call_at_a_port_moves_alone(hand, document):
    document.select(["5"])
    hand.drag(hand.at("09:50", "Ardle"), hand.later(hand.at("09:50", "Ardle"), 5), SHIFT)
    assert times(document.by_id["5"]) == "A 09:00, B 09:20-09:25, A 09:45-09:55, C 10:40"


def test_arrow_keys_nudge_by_the_snap_step(hand, document):
    hand.click(first(hand))
    hand.key(Qt.Key.Key_Right)
    hand.shell.action("snap-300").trigger()
    hand.key(Qt.Key.Key_Left, SHIFT)
    assert starts(document) == [-4, -5, -5, -5, 0, 0]


def test_alt_arrows_nudge_from_the_grid(whole_window, hand, document):
    document.select(["6"])
    whole_window.view("grid").setFocus()
    assert not hand.canvas.hasFocus()
    hand.key(Qt.Key.Key_Right, Qt.KeyboardModifier.AltModifier)
    assert starts(document) == [0, 0, 0, 0, 0, 1]


def test_copy_an_hour_later(hand, document):
    document.select(["4"])
    hand.key(Qt.Key.Key_D, CTRL | SHIFT)
    assert [times(each) for each in document.selected] == ["C 13:10, B 13:40-13:45, A 14:05"]
