import subprocess
import sys

import pytest
from msgspec.structs import replace
from PySide6.QtWidgets import QFileDialog, QLabel, QMessageBox, QTableView

from ferrydesk.formats import project_file
from ferrydesk.ui import theme
from ferrydesk.ui.autosave import Autosave
from ferrydesk.ui.crashes import CrashHandler, log_file
from ferrydesk.ui.files import open_path
from tests.builders import islands
from tests.ui.driving import answer, press, shortcut, shown


def edit(shell):
    shell.document.edit_sailings("Move", [shell.document.sailings[0].shifted(-60)])


@pytest.fixture
def path(shell, qtbot, tmp_path):
    """The file that the window has open."""
    project_file.save(islands(), path := tmp_path / "islands.ferry")
    open_path(shell, path)
    qtbot.waitUntil(lambda: shell.document.path == path)
    return path


def test_an_example_opens_from_the_start_page_and_says_what_is_invented(launch, qtbot):
    shell = launch()
    press(qtbot, shell, "Gulf Islands")
    qtbot.waitUntil(lambda: shell.document.is_open)
    assert (len(shell.document.sailings), shell.current_view) == (11, "diagram")
    assert "invented" in shell.notices.shown[0].text


def test_save_close_and_reopen_from_the_recent_files(shell, qtbot, tmp_path):
    edit(shell)
    edited = shell.document.project
    shortcut(qtbot, shell, "Ctrl+S")
    answer(qtbot, shown(qtbot, shell, QFileDialog), tmp_path / "Summer v1.2")
    qtbot.waitUntil(lambda: not shell.isWindowModified())
    shortcut(qtbot, shell, "Ctrl+W")
    qtbot.wait(20)
    press(qtbot, shell, "Summer v1.2.ferry")
    qtbot.waitUntil(lambda: shell.document.is_open)
    assert (shell.document.project, shell.document.title) == (edited, "Summer v1.2")


@pytest.mark.parametrize(
    ("reply", "closed", "saved"),
    [("Cancel", False, False), ("Don't Save", True, False), ("Save", True, True)],
)
def test_closing_asks(shell, qtbot, path, reply, closed, saved):
    edit(shell)
    shell.close()
    press(qtbot, shown(qtbot, shell, QMessageBox), reply)
    qtbot.waitUntil(lambda: shell.isVisible() != closed)
    assert (project_file.load(path) != islands()) == saved


def test_closing_while_typing_in_a_cell_asks_too(shell, qtbot):
    shell.data_requested.emit("ports")
    qtbot.waitUntil(lambda: isinstance(shell.focusWidget(), QTableView))
    qtbot.keyClick(shell.focusWidget(), "Z")
    assert shell.mid_edit
    shell.close()
    assert "Save the changes" in shown(qtbot, shell, QMessageBox).text()
    assert "Z" in [port.name for port in shell.document.project.ports]


def test_a_file_changed_by_someone_else_is_overwritten_only_on_request(shell, qtbot, path):
    project_file.save(theirs := replace(islands(), name="Theirs"), path)
    edit(shell)
    shortcut(qtbot, shell, "Ctrl+S")
    question = shown(qtbot, shell, QMessageBox)
    assert project_file.load(path) == theirs
    press(qtbot, question, "Overwrite")
    qtbot.waitUntil(lambda: not shell.document.modified)
    assert project_file.load(path) == shell.document.project


def test_a_failed_save_says_why_and_keeps_the_window_open(shell, qtbot, path):
    edit(shell)
    path.unlink()
    path.parent.rmdir()
    shell.close()
    press(qtbot, shown(qtbot, shell, QMessageBox), "Save")
    assert "its folder does not exist" in shown(qtbot, shell, QMessageBox).text()
    assert shell.isVisible()
    assert shell.document.modified


def test_a_damaged_file_is_refused_and_the_open_project_stays(shell, qtbot, tmp_path):
    (tmp_path / "bad.ferry").write_text("not a zip")
    shortcut(qtbot, shell, "Ctrl+O")
    answer(qtbot, shown(qtbot, shell, QFileDialog), tmp_path / "bad.ferry")
    assert "bad.ferry: It is damaged" in shown(qtbot, shell, QMessageBox).text()
    assert shell.document.project == islands()


EDIT_AND_WAIT = """
from PySide6.QtWidgets import QApplication
from ferrydesk.ui.app import build_window
from tests.builders import islands
application = QApplication([])
shell = build_window()
shell.document.open(islands())
shell.document.edit_sailings("Delete", remove=["1"])
application.exec()
"""


def test_work_is_recovered_after_a_kill_but_not_taken_from_a_living_window(
    launch, qtbot, user_folder, pytestconfig
):
    with subprocess.Popen([sys.executable, "-c", EDIT_AND_WAIT], cwd=pytestconfig.rootpath) as process:
        try:
            qtbot.waitUntil(lambda: bool(list(user_folder.glob("recovery/[!.]*.ferry"))), timeout=60_000)
            assert launch().notices.shown == []
        finally:
            process.kill()
    shell = launch()
    assert "Three islands" in shell.notices.shown[0].text
    press(qtbot, shell.notices, "Recover")
    qtbot.waitUntil(lambda: shell.document.is_open)
    assert (list(shell.document.project.timetable.by_id), shell.document.modified) == (list("23456"), True)
    shell.close_now()
    assert list(user_folder.glob("recovery/*")) == []


def test_an_unexpected_error_keeps_the_work_writes_a_log_and_shows_one_dialog(shell, qtbot):
    edit(shell)
    handler = CrashHandler(shell)
    for _ in range(2):
        handler(KeyError, KeyError("lost"), None)
    assert "Your work is safe" in shown(qtbot, shell, QMessageBox).text()
    assert len(shell.findChildren(QMessageBox)) == 1
    assert "KeyError: 'lost'" in log_file().read_text(encoding="utf-8")
    assert project_file.load(shell.findChild(Autosave).copy) == shell.document.project


def test_the_layout_and_theme_are_remembered(shell, launch):
    for key in ("panel-conflicts", "panel-grid", "theme-dark"):
        shell.action(key).trigger()
    shell.close_now()
    theme.apply_theme("light")
    again = launch()
    again.document.open(islands())
    assert (again.docks["conflicts"].isHidden(), again.docks["filters"].isHidden()) == (True, False)
    assert (again.workspace.grid_wanted, theme.ink().dark) == (False, True)


def test_no_label_reads_a_name_as_markup(shell, qtbot):
    made = islands()
    shell.document.open(replace(made, ports=(replace(made.ports[0], name="<b>x</b>"), *made.ports[1:])))
    shell.document.select(["1"])
    for slot in range(shell.workspace.tabs.count()):
        shell.workspace.tabs.setCurrentIndex(slot)
        qtbot.wait(1)
    naming = [each for each in shell.findChildren(QLabel) if "<b>x</b>" in each.text()]
    assert {each.textFormat().name for each in naming} == {"PlainText"}
