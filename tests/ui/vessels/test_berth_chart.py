import pytest
from PySide6.QtCore import QPoint
from PySide6.QtGui import QColor

from ferrydesk.ui import theme
from tests.ui.gestures import Hand, times


@pytest.fixture
def hand(shell):
    return Hand(shell, "berths")


def hour_cell(hand, port, time):
    row = next(row for row in hand.canvas.rows if row.label == port)
    return QPoint(hand.at(time, port).x(), int(hand.frame.y(row.top)) + 8)


def test_an_overfull_hour_turns_red_even_if_the_filter_hides_a_vessel(hand, shell):
    def is_red():
        spot = hour_cell(hand, "Brack", "09:05")
        return hand.canvas.grab().toImage().pixelColor(spot) == QColor(theme.ink().conflict)

    assert not is_red()
    shell.document.edit_sailings("Delay", [shell.document.by_id["5"].shifted(18 * 60)])
    shell.document.set_filter((), ["V2"])
    assert is_red()
    assert hand.canvas.hours["B"][9].most == 2


def test_an_hour_tells_its_use(hand, qtbot):
    assert hand.rest(hour_cell(hand, "Brack", "09:05"), qtbot).splitlines() == [
        "Brack, 09:00 to 10:00",
        "2 calls, at most 1 alongside at once",
        "10 min of berth time, 17% of 1 berth",
    ]


def test_dragging_a_stay_moves_its_sailing(hand, shell):
    stay = next(bar for bar in hand.canvas.bars if (bar.row, bar.sailing.id) == ("B", "5"))
    grip = hand.canvas.box(stay).center().toPoint()
    hand.hold(grip, hand.later(grip, 18))
    assert "Brack has 1 berth" in hand.canvas.card.words
    hand.release(hand.later(grip, 18))
    assert times(shell.document.by_id["5"]).startswith("A 09:18, B 09:38-09:43")
