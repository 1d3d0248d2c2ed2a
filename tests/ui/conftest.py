import pytest
from PySide6.QtCore import QEvent, Qt
from PySide6.QtWidgets import QApplication

from ferrydesk.ui.app import build_window
from ferrydesk.ui.tasks import Task
from tests.builders import MONDAY, islands


@pytest.fixture
def launch(qtbot):
    """Opens whole windows on the start page, and closes them after the test."""
    windows = []

    def launch():
        shell = build_window()
        windows.append(shell)
        shell.setWindowState(Qt.WindowState.WindowNoState)
        shell.resize(1366, 768)
        with qtbot.waitActive(shell):
            shell.show()
            shell.activateWindow()
        return shell

    yield launch
    for shell in windows:
        shell.close_now()
        shell.deleteLater()
    qtbot.waitUntil(lambda: not Task.running, timeout=60_000)
    QApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)


@pytest.fixture
def shell(launch):
    """The whole window, with the three islands open on a Monday."""
    shell = launch()
    shell.document.open(islands())
    shell.document.set_day(MONDAY)
    QApplication.processEvents()
    return shell
