import pytest
from msgspec.structs import replace
from PySide6.QtCore import Qt

from ferrydesk.model.edits import add_timetable
from tests.builders import sailing
from tests.ui.gestures import LEFT, Hand


@pytest.fixture
def view(shell, qtbot):
    document = shell.document
    document.apply(
        "Duplicate", add_timetable(document.project, replace(document.project.timetable, name="Trial"))
    )
    added = sailing("7", "A 15:00, B 15:20", vessel="V1", calendar="july")
    document.edit_sailings("Edit", [document.by_id["1"].shifted(-600), added], ["6"])
    shell.action("compare").trigger()
    view = shell.view("compare")
    qtbot.waitUntil(view.changes.isVisible)
    return view


def rows(parent):
    children = [parent.child(row) for row in range(parent.childCount())]
    return [[child.text(column) for column in range(child.columnCount())] for child in children]


def test_changes_are_listed_and_figures_stand_side_by_side(view):
    groups = view.changes.invisibleRootItem()
    assert rows(groups) == [["Added (1)"], ["Removed (1)"], ["Moved (1)"]]
    assert rows(groups.child(1)) == [["11:00 Corran → 11:45 Ardle", "Puffin", ""]]
    assert rows(groups.child(2)) == [["07:50 Ardle → 08:45 Corran", "Tern", "−10 min (was 08:00)"]]
    assert [view.figures.headerItem().text(column) for column in (1, 2)] == ["Summer", "Trial"]
    assert ["Hours at sea", "5.5", "5.1", "−0.4"] in rows(view.figures.invisibleRootItem())


def test_the_list_follows_an_undo(view, shell, qtbot):
    shell.document.undo_stack.undo()
    qtbot.waitUntil(lambda: view.summary.text().endswith(": 6 the same."))
    assert view.changes.topLevelItemCount() == 0


def test_a_click_selects_and_enter_goes_to_the_diagram(view, shell, qtbot):
    item = view.changes.topLevelItem(0).child(0)
    qtbot.mouseClick(view.changes.viewport(), LEFT, pos=view.changes.visualItemRect(item).center())
    assert shell.document.selection == {"7"}
    qtbot.keyClick(view.changes, Qt.Key.Key_Return)
    assert shell.current_view == "diagram"
    assert shell.view("diagram").canvas.in_view(shell.document.selected)


def test_the_diagram_overlays_what_differs(view, shell, qtbot):
    hand = Hand(shell, "diagram")
    assert [each.id for each in hand.canvas.layers.compared] == ["1", "6"]
    said = hand.rest(hand.at("08:40", "Brack", "Corran"), qtbot)
    assert said == "08:00 Ardle → 08:55 Corran\nIn “Summer” · Tern"
    shell.action("stop-comparing").trigger()
    assert not hand.canvas.layers.compared


def test_with_one_timetable_it_offers_to_duplicate(shell):
    shell.action("compare").trigger()
    view = shell.view("compare")
    assert (view.duplicate.isVisible(), view.changes.isVisible(), view.other.isEnabled()) == (
        True,
        False,
        False,
    )
