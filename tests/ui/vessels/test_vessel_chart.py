import pytest
from msgspec.structs import replace
from PySide6.QtCore import QPoint, Qt

from ferrydesk.model.records import Vessel
from ferrydesk.ui.choice import Choice
from tests.builders import project, sailing
from tests.ui.gestures import CTRL, SHIFT, Hand, times


@pytest.fixture
def hand(shell):
    return Hand(shell, "vessels")


def vessels(shell):
    return " ".join(shell.document.by_id[key].vessel or "-" for key in "123456")


def choose(shell, text):
    dialog = shell.findChildren(Choice)[-1]
    dialog.search.setText(text)
    chosen = dialog.entries.currentItem().text()
    dialog.accept()
    return chosen


def test_a_sideways_drag_moves_in_time(hand, shell):
    hand.drag(hand.at("12:30", "Tern"), hand.at("12:45", "Tern"))
    assert times(shell.document.by_id["4"]) == "C 12:25, B 12:55-13:00, A 13:20"


def test_a_drag_to_another_row_changes_the_vessel_and_keeps_the_time(hand, shell):
    before = shell.document.by_id["3"]
    end = hand.at("11:30", "Puffin") + QPoint(6, 0)
    hand.hold(hand.at("11:30", "Tern"), end)
    assert "Puffin cannot sail" in hand.canvas.card.words
    hand.release(end)
    assert shell.document.by_id["3"] == replace(before, vessel="V2")
    assert shell.document.undo_stack.undoText() == "Move sailing to Puffin"
    assert len({bar.top for bar in hand.canvas.bars if bar.row == "V2"}) == 2


def test_a_drag_changes_vessel_and_time_at_once(hand, shell):
    hand.drag(hand.at("12:30", "Tern"), hand.at("12:50", "Puffin"))
    assert (shell.document.by_id["4"].vessel, times(shell.document.by_id["4"])[:7]) == ("V2", "C 12:30")


def test_to_and_from_the_unassigned_row(hand, shell):
    hand.drag(hand.at("12:30", "Tern"), hand.at("12:30", "No vessel"))
    assert vessels(shell) == "V1 V1 V1 - V2 V2"
    hand.drag(hand.at("12:30", "No vessel"), hand.at("12:30", "Puffin"))
    assert vessels(shell) == "V1 V1 V1 V2 V2 V2"


def test_ctrl_copies_to_another_vessel(hand, shell):
    hand.drag(hand.at("12:30", "Tern"), hand.at("12:30", "Puffin"), CTRL)
    assert vessels(shell) == "V1 V1 V1 V1 V2 V2"
    assert [(each.vessel, times(each)[:7]) for each in shell.document.selected] == [("V2", "C 12:10")]


def test_shift_swaps_the_rest_of_two_days(hand, shell):
    hand.drag(hand.at("11:30", "Tern"), hand.at("11:30", "Puffin"), SHIFT)
    assert vessels(shell) == "V1 V1 V2 V2 V2 V1"
    assert shell.document.undo_stack.count() == 1


def test_escape_cancels_a_handover(hand, shell):
    hand.hold(hand.at("11:30", "Tern"), hand.at("11:30", "Puffin"))
    hand.key(Qt.Key.Key_Escape)
    hand.release(hand.at("11:30", "Puffin"))
    assert (shell.document.undo_stack.count(), shell.document.preview) == (0, {})


def test_labels_and_rubber_bands_select(hand, shell):
    hand.click(hand.label("Puffin"))
    assert shell.document.selection == {"5", "6"}
    hand.drag(hand.at("10:50", "No vessel"), hand.at("11:10", "Puffin"))
    assert shell.document.selection == {"3", "6"}


def test_an_idle_vessel_has_a_row_to_drag_to(shell):
    shell.document.open(project(sailing("1", "A 08:00, B 09:00", vessel="V"), vessels=[Vessel("S", "Spare")]))
    hand = Hand(shell, "vessels")
    hand.drag(hand.at("08:30", "V"), hand.at("08:30", "Spare"))
    assert shell.document.by_id["1"].vessel == "S"


def test_the_menu_assigns_and_says_where_each_vessel_is(shell):
    shell.document.select(["3"])
    shell.action("assign-vessel").trigger()
    assert choose(shell, "puff") == "Puffin  (sailing until 11:45)"
    assert vessels(shell) == "V1 V1 V2 V1 V2 V2"


def test_the_menu_swaps_from_two_selected_sailings_or_asks(shell):
    shell.document.select(["2", "6"])
    shell.action("swap-days").trigger()
    assert vessels(shell) == "V1 V2 V2 V2 V2 V1"
    shell.document.undo_stack.undo()
    shell.document.select(["1"])
    shell.action("swap-days").trigger()
    choose(shell, "")
    assert vessels(shell) == "V2 V2 V2 V2 V1 V1"


def test_the_chart_opens_on_a_sailing_that_was_selected_elsewhere(shell):
    boats = tuple(Vessel(f"V{number:02}") for number in range(40))
    first = shell.document.project.timetable.sailings[0]
    sailings = tuple(replace(first, id=boat.id, vessel=boat.id) for boat in boats)
    islands = shell.document.project
    shell.document.open(
        replace(islands, vessels=boats, timetables=(replace(islands.timetable, sailings=sailings),))
    )
    shell.document.select(["V39"])
    hand = Hand(shell, "vessels")
    assert "V39" in hand.canvas.within(hand.frame.plot)
