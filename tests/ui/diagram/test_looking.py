"""Selecting, hovering, steering the view, ordering the ports, and the layers."""

import pytest
from msgspec.structs import replace
from PySide6.QtCore import QPoint, Qt
from PySide6.QtTest import QTest

from ferrydesk.model.records import Operator, Port
from ferrydesk.ui import theme
from ferrydesk.ui.choice import Choice
from ferrydesk.ui.timeline.paint import brightness, legible
from tests.builders import project, sailing
from tests.ui.gestures import CTRL, MIDDLE, NONE, RIGHT, SHIFT


def labels(hand):
    return [row.label for row in hand.canvas.rows]


def test_clicks_select_add_toggle_and_clear(hand, document):
    one, four = hand.at("08:10", "Ardle", "Brack"), hand.at("12:55", "Ardle", "Brack")
    for point, keys, expected in [
        (one, NONE, {"1"}),
        (four, SHIFT, {"1", "4"}),
        (one, CTRL, {"4"}),
        (one, CTRL, {"1", "4"}),
        (four, NONE, {"4"}),
        (hand.at("08:00", "Brack", "Corran"), NONE, set()),
    ]:
        hand.click(point, keys)
        assert document.selection == expected
    assert document.undo_stack.count() == 0


def test_a_rubber_band_selects_the_lines_that_it_touches(hand, document):
    hand.drag(hand.at("10:50", "Ardle") - QPoint(0, 9), hand.at("11:15", "Ardle", "Brack"))
    assert document.selection == {"3"}
    hand.drag(hand.at("08:00", "Brack", "Corran"), hand.at("08:50", "Corran"), SHIFT)
    assert document.selection == {"1", "3"}
    hand.hold(hand.at("08:00", "Corran"), hand.at("13:00", "Ardle"))
    hand.key(Qt.Key.Key_Escape)
    hand.release(hand.at("13:00", "Ardle"))
    assert document.selection == {"1", "3"}
    hand.key(Qt.Key.Key_Escape)
    assert not document.selection


def test_up_and_down_step_through_the_sailings(hand, document):
    for key, expected in [(Qt.Key.Key_Down, "1"), (Qt.Key.Key_Down, "5"), (Qt.Key.Key_Up, "1")]:
        hand.key(key)
        assert document.selection == {expected}


def test_a_right_click_selects_and_opens_the_sailing_menu(hand, document):
    hand.click(hand.at("08:10", "Ardle", "Brack"), button=RIGHT)
    assert document.selection == {"1"}
    assert hand.shell.sailing_menu().isVisible()
    hand.shell.sailing_menu().close()


@pytest.mark.parametrize(
    ("spot", "expected"),
    [
        (("08:10", "Ardle", "Brack"), "08:00 Ardle → 08:55 Corran\nSound · Tern · 55 min · 3 calls"),
        (("08:10", "Ardle", "Brack"), "25 aboard, room for 80"),
        (("08:22", "Brack"), "At Brack 08:20 to 08:25"),
        (("10:30", "Ardle"), "Tern waits at Ardle\n10:05 to 11:00 · 55 min"),
    ],
)
def test_resting_the_pointer_gives_details(hand, qtbot, spot, expected):
    qtbot.waitUntil(lambda: hand.shell.tally.current)
    assert expected in hand.rest(hand.at(*spot), qtbot)


def test_the_wheel_zooms_about_the_pointer_and_pans(hand):
    frame, point = hand.frame, hand.at("11:00", "Brack")
    span, time = frame.span, frame.time(point.x())
    hand.wheel(point, 2, CTRL)
    assert frame.span == pytest.approx(span / 1.25**2)
    assert frame.time(point.x()) == pytest.approx(time)
    hand.wheel(point, -1)
    assert frame.time(point.x()) > time
    hand.wheel(point, 3, CTRL | SHIFT)
    assert hand.view.down.isVisible()
    hand.key(Qt.Key.Key_0, CTRL)
    assert (frame.span, hand.view.down.isVisible()) == (span, False)


@pytest.mark.parametrize("how", ["middle button", "space", "time axis"])
def test_the_paper_can_be_dragged(hand, document, how):
    point, before = hand.at("08:10", "Ardle", "Brack"), hand.frame.start
    if how == "space":
        QTest.keyPress(hand.canvas, Qt.Key.Key_Space)
    elif how == "time axis":
        point.setY(8)
    hand.drag(point, point + QPoint(50, 0), **{"button": MIDDLE} if how == "middle button" else {})
    assert hand.frame.start == pytest.approx(before - 50 / hand.frame.scale)
    assert document.undo_stack.count() == 0


def test_a_revealed_sailing_comes_into_view(hand, document):
    hand.wheel(hand.at("08:00", "Brack"), 10, CTRL)
    assert not hand.canvas.in_view([document.by_id["4"]])
    document.reveal(["4"])
    assert hand.canvas.in_view([document.by_id["4"]])


def test_ports_are_reordered_by_dragging_their_names(hand, document):
    top, middle, bottom = before = labels(hand)
    hand.drag(hand.label(top), hand.label(bottom) + QPoint(0, 8))
    assert labels(hand) == [middle, bottom, top]
    assert document.project.settings["port_order"] == [name[0] for name in labels(hand)]
    document.undo_stack.undo()
    assert labels(hand) == before
    document.undo_stack.redo()
    hand.shell.action("automatic-port-order").trigger()
    assert labels(hand) == before


def test_a_click_on_a_port_selects_its_sailings(hand, document):
    hand.click(hand.label("Brack"))
    assert document.selection == set("12345")


def test_landing_stages_share_a_row(hand, document):
    stages = Port("A1", "Quay 1", group="Quay"), Port("A2", "Quay 2", group="Quay")
    document.open(project(sailing("1", "A1 08:00, B 08:30"), sailing("2", "B 09:00, A2 09:30"), ports=stages))
    assert sorted(labels(hand)) == ["B", "Quay"]


@pytest.mark.parametrize("layer", ["alongside", "loads", "waiting"])
def test_each_layer_changes_the_picture(hand, qtbot, layer):
    qtbot.waitUntil(lambda: hand.shell.tally.current)
    before = hand.canvas.grab().toImage(), len(hand.canvas.key())
    hand.shell.action(f"layer-{layer}").trigger()
    assert hand.canvas.grab().toImage() != before[0]
    assert len(hand.canvas.key()) == before[1] + (1 if layer == "waiting" else -1)
    hand.shell.action(f"layer-{layer}").trigger()
    assert hand.canvas.grab().toImage() == before[0]


def test_the_flows_of_one_pair(hand, qtbot):
    qtbot.waitUntil(lambda: hand.shell.tally.current)
    hand.shell.action("layer-flows").trigger()
    dialog = hand.shell.findChild(Choice)
    dialog.entries.setCurrentRow(1)
    dialog.accept()
    assert hand.canvas.layers.widths == {("2", 0): 30, ("2", 1): 30}
    assert "Corran → Ardle: up to 30 aboard" in dict(map(reversed, hand.canvas.key()))
    hand.canvas.grab()


@pytest.mark.parametrize(("change", "name"), [({"pinned": True}, "pinned"), ({"public": False}, "empty run")])
def test_pinned_sailings_and_empty_runs_look_different(hand, document, change, name):
    document.open(
        project(sailing("1", "A 08:00, B 08:30", vessel="V"), sailing("2", "B 09:00, A 09:30", vessel="V"))
    )
    document.edit_sailings("Change", [replace(document.by_id["2"], **change)])
    before = hand.canvas.grab().toImage()
    document.edit_sailings("Change", [replace(document.by_id["1"], **change)])
    assert hand.canvas.grab().toImage() != before
    assert name in [text for _, text in hand.canvas.key()]


@pytest.mark.parametrize("colour", ["#ffffff", "#000000", "#ffd100", "#0000ff"])
@pytest.mark.parametrize("ink", [theme.LIGHT, theme.DARK])
def test_any_colour_shows_on_the_paper(colour, ink):
    darker, lighter = sorted([brightness(legible(colour, ink.dark)), brightness(ink.paper)])
    assert (lighter + 0.05) / (darker + 0.05) > 2.2


def test_the_key_names_the_operators_when_they_give_the_colours(hand, document):
    boats = tuple(replace(boat, operator="N") for boat in document.project.vessels)
    operators = Operator("N", "North Line"), Operator("S", "South Line")
    document.open(replace(document.project, operators=operators, vessels=boats))
    assert "North Line" not in [text for _, text in hand.canvas.key()]
    document.set_colour_by("operator")
    pens = {text: pen for pen, text in hand.canvas.key()}
    assert pens["North Line"].color().name() == hand.canvas.colour(document.sailings[0])
    assert "South Line" not in pens
