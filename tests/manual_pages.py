"""Makes the parts of the manual that come from the program itself: python -m tests.manual_pages"""

import os
import tempfile
import time
from datetime import date

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QDialog

from ferrydesk import paths
from ferrydesk.examples import load_example
from ferrydesk.ui.app import build_window
from ferrydesk.ui.feature import MENUS
from ferrydesk.ui.tasks import Task

_INTRODUCTION = """# Shortcuts

Every command is also in a menu. On macOS, Ctrl is Cmd. The mouse's gestures are on the pages of
[the diagram](diagram.md) and [the grid](grid.md).

| Menu | Command | Keys |
| --- | --- | --- |
"""


def shortcuts_page(shell):
    records = sorted(
        shell.menus.records.values(), key=lambda each: (MENUS.index(each.menu.split("/")[0]), each.order)
    )
    rows = [
        f"| {each.menu.replace('&', '').replace('/', ' > ')} | {each.text.replace('&', '').rstrip('…')} "
        f"| {shell.action(each.key).shortcut().toString()} |\n"
        for each in records
        if each.shortcut
    ]
    return _INTRODUCTION + "".join(rows)


def _settle(until=lambda: True):
    """Let the window finish what it is doing."""
    quiet_since = time.monotonic()
    while time.monotonic() - quiet_since < 0.6:
        QApplication.processEvents()
        time.sleep(0.01)
        if Task.running or not until():
            quiet_since = time.monotonic()


def _save(widget, name):
    _settle()
    widget.grab().save(str(paths.manual() / "images" / f"{name}.png"))


def _open(shell, example):
    shell.document.open(load_example(example))
    shell.document.set_day(date(2026, 7, 10))
    shell.show_view("diagram")


def take_screenshots(shell):
    document = shell.document
    _open(shell, "gulf-islands")
    document.reveal(["302"])
    _save(shell, "window")

    shell.action("print").trigger()
    (preview,) = (dialog for dialog in shell.findChildren(QDialog) if dialog.isVisible())
    _save(preview, "print")
    preview.reject()

    shell.action("theme-dark").trigger()
    document.edit_sailings("Move", [document.by_id["302"].shifted(-30 * 60)])
    _save(shell, "conflict")
    shell.action("theme-light").trigger()

    _open(shell, "sydney")
    shell.action("model-hub-network").trigger()
    shell.action("run").trigger()
    _settle(lambda: shell.current_view == "results")
    _save(shell, "result")


def main():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["FERRYDESK_HOME"] = folder
        application = QApplication(["ferrydesk"])
        shell = build_window()
        (paths.manual() / "shortcuts.md").write_text(shortcuts_page(shell), encoding="utf-8")
        (paths.manual() / "images").mkdir(exist_ok=True)
        shell.setWindowState(Qt.WindowState.WindowNoState)
        shell.resize(1366, 768)
        shell.show()
        take_screenshots(shell)
        shell.close_now()
        application.quit()


if __name__ == "__main__":
    main()
