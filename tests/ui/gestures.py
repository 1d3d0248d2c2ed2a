"""A hand on the mouse, for the charts. Events go through the window, as the system's would."""

import pytest
from PySide6.QtCore import QPoint, QSize, Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from ferrydesk.model.times import format_time, parse_time

NONE, SHIFT, CTRL = (getattr(Qt.KeyboardModifier, f"{name}Modifier") for name in ("No", "Shift", "Control"))
LEFT, MIDDLE, RIGHT = (getattr(Qt.MouseButton, f"{name}Button") for name in ("Left", "Middle", "Right"))
SCREEN = QSize(1366, 768)


@pytest.fixture(autouse=True)
def charts_alone(request, monkeypatch):
    """A window with the charts alone is much quicker to build. Tests of the `whole_window` say so."""
    if "whole_window" not in request.fixturenames:
        features = "editing", "filters", "diagram", "vessels", "compare", "arrangement"
        monkeypatch.setattr("ferrydesk.ui.app.FEATURES", features)


@pytest.fixture
def whole_window(shell):
    return shell


def times(sailing):
    """As `tests.builders.sailing` reads them."""
    spans = (map(format_time, sorted({call.arrival, call.departure})) for call in sailing.calls)
    return ", ".join(f"{call.port} {'-'.join(span)}" for call, span in zip(sailing.calls, spans, strict=True))


class Hand:
    def __init__(self, shell, view):
        self.shell, self.view = shell, shell.show_view(view)
        self.canvas = self.view.canvas
        self.frame = self.canvas.frame
        self.canvas.setFocus()
        if shell.size() != SCREEN:
            shell.showNormal()
            shell.resize(SCREEN)
        for _ in range(4):  # A change of size takes a turn of the loop for each layout that it passes.
            QApplication.processEvents()

    def at(self, time, row, other=None):
        """The point at a time on a row, by its label, or halfway to another row."""
        middles = {each.label: each.middle for each in self.canvas.rows}
        depth = (middles[row] + middles[other or row]) / 2
        return QPoint(round(self.frame.x(parse_time(time))), int(self.frame.y(depth)))

    def label(self, row):
        return QPoint(int(self.frame.left) - 20, self.at("0:00", row).y())

    def later(self, point, minutes):
        return point + QPoint(round(minutes * 60 * self.frame.scale), 0)

    def _send(self, event, point, button, keys):
        at = self.canvas.mapTo(self.shell, point)
        inside = QPoint(max(1, min(at.x(), SCREEN.width() - 1)), max(1, min(at.y(), SCREEN.height() - 1)))
        event(self.shell.windowHandle(), button, keys, inside, 1)

    def press(self, point, keys=NONE, button=LEFT):
        self._send(QTest.mousePress, point, button, keys)

    def release(self, point, keys=NONE, button=LEFT):
        self._send(QTest.mouseRelease, point, button, keys)

    def move(self, point, keys=NONE, *, settle=True):
        self._send(
            lambda *given: QTest.mouseEvent(QTest.MouseAction.MouseMove, *given),
            point,
            Qt.MouseButton.NoButton,
            keys,
        )
        if settle:
            QApplication.processEvents()

    def rest(self, point, qtbot):
        """What the card says once the pointer has come to rest."""
        self.move(point + QPoint(1, 0))
        self.move(point)
        qtbot.waitUntil(lambda: self.canvas.card is not None)
        return self.canvas.card.words

    def click(self, point, keys=NONE, button=LEFT):
        self.move(point, keys)
        self._send(QTest.mouseClick, point, button, keys)

    def double_click(self, point):
        self.move(point)
        self._send(QTest.mouseDClick, point, LEFT, NONE)

    def hold(self, start, end, keys=NONE, button=LEFT):
        """A drag that has not been let go."""
        self.move(start, keys)
        self.press(start, keys, button)
        self.move((start + end) / 2, keys)
        self.move(end, keys)

    def drag(self, start, end, keys=NONE, button=LEFT):
        self.hold(start, end, keys, button)
        self.release(end, keys, button)

    def key(self, key, keys=NONE):
        QTest.keyClick(self.shell.windowHandle(), key, keys)

    def wheel(self, point, notches, keys=NONE):
        where = self.canvas.mapTo(self.shell, point)
        QTest.wheelEvent(self.shell.windowHandle(), where, QPoint(0, 120 * notches), QPoint(), keys)
        QApplication.processEvents()
