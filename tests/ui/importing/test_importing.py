import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox, QPushButton

from ferrydesk.formats.tables import read_tables
from ferrydesk.model.records import Port
from ferrydesk.ui.importing import import_file
from ferrydesk.ui.importing.needs_dialog import NeedsDialog
from ferrydesk.ui.importing.routes import RoutesDialog
from ferrydesk.ui.importing.sheet_dialog import SheetDialog
from tests.builders import islands, project, sailing
from tests.formats.samples import FEED, changed, errors, pack, rows, written


class User:
    def __init__(self, qtbot):
        self.qtbot = qtbot

    def until(self, condition):
        self.qtbot.waitUntil(lambda: bool(condition()), timeout=30_000)

    def sees(self, kind):
        self.until(lambda: isinstance(QApplication.activeModalWidget(), kind))
        return QApplication.activeModalWidget()

    def presses(self, parent, text):
        (button,) = [b for b in parent.findChildren(QPushButton) if b.text() == text and b.isVisible()]
        self.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)

    def types(self, field, text):
        self.qtbot.keyClick(field, Qt.Key.Key_A, Qt.KeyboardModifier.ControlModifier)
        self.qtbot.keyClicks(field, text)

    def picks(self, combo, text):
        steps = combo.findText(text) - combo.currentIndex()
        combo.showPopup()
        for _ in range(abs(steps)):
            self.qtbot.keyClick(combo.view(), Qt.Key.Key_Down if steps > 0 else Qt.Key.Key_Up)
        self.qtbot.keyClick(combo.view(), Qt.Key.Key_Enter)

    def chooses(self, path):
        dialog = self.sees(QFileDialog)
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        dialog.accept()

    def reads(self, dialog):
        self.until(lambda: dialog.summary.text() != "Reading…")
        return dialog.summary.text()


@pytest.fixture
def user(qtbot):
    return User(qtbot)


def sheet(tmp_path, text, encoding="utf-8"):
    (tmp_path / "summer.csv").write_bytes(text.encode(encoding))
    return tmp_path / "summer.csv"


def test_a_wrong_column_is_corrected_while_the_preview_follows(launch, user, tmp_path):
    shell = launch()
    import_file(shell, sheet(tmp_path, "Port,Time,Hull\n<b>x</b>,7:00,Tern\nBrack,8:00,Tern"))
    dialog = user.sees(SheetDialog)
    assert user.reads(dialog) == "1 problem to put right first" and not dialog.go.isEnabled()
    assert (
        dialog.messages.item(0)
        .text()
        .startswith("Row 2: It has no time of arrival. Give the crossing time, or")
    )
    user.picks(dialog.source.choices[2], "Vessel")
    user.types(dialog.settings.minutes, "20")
    assert user.reads(dialog) == "2 sailings between 2 ports"
    assert dialog.preview.item(0, 0).text() == "<b>x</b> 07:00  →  Brack about 07:20"
    user.presses(dialog, "Import")
    assert written(shell.document.project) == ["<b>x</b> 07:00, Brack 07:20", "Brack 08:00, <b>x</b> 08:20"]
    assert [vessel.label for vessel in shell.document.project.vessels] == ["Tern"]


def test_a_grid_joins_the_open_project_as_one_undoable_timetable(shell, user, tmp_path):
    shell.action("import-timetable").trigger()
    user.chooses(sheet(tmp_path, "Port,1,2\nArdle,7:00,9:00\nBrack,7:20,9:20"))
    dialog = user.sees(SheetDialog)
    user.picks(dialog.settings.target, "A timetable in the open project")
    user.reads(dialog)
    user.presses(dialog, "Import")
    assert written(shell.document.project) == ["A 07:00, B 07:20", "A 09:00, B 09:20"]
    shell.document.undo_stack.undo()
    assert shell.document.project == islands()


def test_another_alphabet_can_be_chosen(launch, user, tmp_path):
    import_file(launch(), sheet(tmp_path, "From,To,Dep,Arr\nMöltenort,Kiel,7:00,7:20", "mac_roman"))
    dialog = user.sees(SheetDialog)
    user.picks(dialog.settings.encoding, "Western European (Mac)")
    user.reads(dialog)
    assert dialog.preview.item(0, 0).text().startswith("Möltenort")
    user.presses(dialog, "Cancel")


def test_a_matrix_of_demand(shell, user, tmp_path):
    shell.action("import-demand").trigger()
    user.chooses(sheet(tmp_path, ",Ardle,Brack\nArdle,,40\nBrack,7,"))
    dialog = user.sees(SheetDialog)
    user.types(dialog.settings.start, "7:15")
    user.picks(dialog.settings.keep, "Is kept too")
    assert user.reads(dialog) == "47 passengers in 2 rows"
    user.presses(dialog, "Import")
    assert [(row.volume, row.start) for row in shell.document.project.demand[1:]] == [
        (30, 32400),
        (40, 26100),
        (7, 26100),
    ]


def test_a_failed_import_changes_nothing(shell, user, tmp_path):
    import_file(shell, pack(tmp_path / "feed.zip", changed("stop_times.txt", "08:20:00", "8:2o")))
    box = user.sees(QMessageBox)
    assert "stop_times.txt, row 3" in box.text()
    user.presses(box, "OK")
    assert shell.document.project == islands()


def include_all(user):
    dialog = user.sees(RoutesDialog)
    assert not dialog.go.isEnabled()
    user.qtbot.keyClick(dialog.every, Qt.Key.Key_Space)
    user.presses(dialog, "Import")


def test_left_out_routes_can_be_included(launch, user, tmp_path):
    shell = launch()
    import_file(shell, pack(tmp_path / "feed.zip", FEED))
    user.until(lambda: shell.notices.shown)
    assert "9 Town bus" in shell.notices.shown[0].text
    QApplication.processEvents()
    user.presses(shell.notices, "Include Routes…")
    include_all(user)
    user.until(lambda: "BUS" in shell.document.project.line)


def test_a_feed_without_ferries_offers_its_routes(launch, user, tmp_path):
    shell = launch()
    files = changed("routes.txt", "1200", "3", changed("routes.txt", "Sound,4", "Sound,3"))
    import_file(shell, pack(tmp_path / "feed.zip", files))
    user.presses(user.sees(QMessageBox), "Choose Routes…")
    include_all(user)
    user.until(lambda: len(shell.document.project.lines) == 3)


def test_gtfs_export_asks_for_what_is_lacking_and_keeps_the_answers(launch, user, tmp_path):
    shell = launch()
    shell.document.open(project(sailing("1", "A 08:00, B 08:20"), ports=(Port("A", "Ardle", 56.4, -5.5),)))
    shell.action("export-gtfs").trigger()
    dialog = user.sees(NeedsDialog)
    user.types(dialog.operator, "Sound Ferries")
    user.types(dialog.new_address, "example.org")
    dialog.timezone.setText("oslo")
    user.types(dialog.positions["B"], "156.44, -5.55")
    user.presses(dialog, "Continue")
    assert dialog.faults.text() == "B: “156.44” is too large: the most is 90."
    user.types(dialog.positions["B"], "56,44 -5,55")
    user.presses(dialog, "Continue")
    user.chooses(tmp_path / "out.zip")
    user.until(lambda: shell.notices.shown)
    assert not errors(tmp_path / "out.zip")
    assert rows(tmp_path / "out.zip", "agency.txt")[0]["agency_url"] == "https://example.org"
    assert (shell.document.project.timezone, shell.document.project.port["B"].lat) == ("Europe/Oslo", 56.44)


def test_tables_go_into_a_folder_of_their_own_among_other_files(shell, user, tmp_path):
    (tmp_path / "notes.csv").write_text("mine", encoding="utf-8")
    shell.action("export-tables").trigger()
    user.chooses(tmp_path)
    user.until(lambda: "Exported" in shell.statusBar().currentMessage())
    assert read_tables(tmp_path / "Three islands") == islands()
    assert (tmp_path / "notes.csv").read_text(encoding="utf-8") == "mine"


PLUGIN = """
from ferrydesk.api import Exporter, hookimpl

def write(project, path, request):
    path.write_text(project.name, encoding="utf-8")

@hookimpl
def ferrydesk_exporters():
    return [Exporter(name="name", title="Name & nothing else", suffixes=(".name",), write=write)]
"""


def test_a_plugins_exporter_is_in_the_menu(launch, user, user_folder, tmp_path):
    (user_folder / "plugins").mkdir()
    (user_folder / "plugins" / "namer.py").write_text(PLUGIN, encoding="utf-8")
    shell = launch()
    shell.document.open(islands())
    shell.action("export-plugin-name").trigger()
    user.chooses(tmp_path / "out")
    user.until(lambda: "Exported" in shell.statusBar().currentMessage())
    assert (tmp_path / "out.name").read_text(encoding="utf-8") == "Three islands"
