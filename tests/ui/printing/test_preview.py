import pytest
from pypdf import PdfReader
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage, QPageRanges
from PySide6.QtPrintSupport import QPrintDialog, QPrinter
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox

from ferrydesk.model.errors import InputError, no_progress
from ferrydesk.model.project import Project
from ferrydesk.printing.draw.output import make_book
from ferrydesk.printing.pages.items import Text
from ferrydesk.printing.settings import PrintSettings, remembered
from ferrydesk.ui.printing.dialog import Preview
from ferrydesk.ui.printing.output import print_book
from tests.builders import islands

LEFT = Qt.MouseButton.LeftButton


@pytest.fixture(autouse=True)
def no_real_printer(tmp_path, monkeypatch):
    monkeypatch.setenv("CUPS_SERVER", str(tmp_path / "no-printers"))


class User:
    def __init__(self, qtbot, shell):
        self.qtbot, self.shell = qtbot, shell

    def open(self):
        with self.qtbot.waitActive(self.shell):
            self.shell.activateWindow()
        QTest.keyClick(self.shell.windowHandle(), Qt.Key.Key_P, Qt.KeyboardModifier.ControlModifier)
        self.preview = QApplication.activeModalWidget()
        assert isinstance(self.preview, Preview)
        self.form = self.preview.form
        return self.words()

    def words(self):
        self.qtbot.waitUntil(lambda: not self.preview.busy)
        pages = self.preview.pages.book.pages if self.preview.pages.book else ()
        return {item.text for page in pages for *_, item in page.flat() if isinstance(item, Text)}

    def type(self, widget, text):
        self.qtbot.keyClicks(widget, text)
        return self.words()

    def pick_file(self, path):
        dialog = QApplication.activeModalWidget()
        assert isinstance(dialog, QFileDialog)
        dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
        dialog.accept()


@pytest.fixture
def user(qtbot, shell):
    return User(qtbot, shell)


def test_the_preview_follows_the_settings_and_the_project_remembers_them(qtbot, shell, user):
    assert {"Sound", "Circle", "08:00"} <= user.open()
    assert "8:00 am" in user.type(user.form.clock, "12")
    assert "Departures from Brack" in user.type(user.form.kind, "Dep")
    assert "Departures from Corran" in user.type(user.form.port, "Cor")
    assert "<b>Quay</b>" in user.type(user.form.title, "<b>Quay</b>")
    qtbot.keyClick(user.preview, Qt.Key.Key_Escape)
    assert remembered(shell.document.project) == PrintSettings(
        "poster", port="C", clock=12, title="<b>Quay</b>"
    )
    shell.document.undo_stack.undo()
    assert shell.document.project == islands()


def test_looking_changes_nothing(qtbot, shell, user):
    user.open()
    qtbot.keyClick(user.form.title, Qt.Key.Key_Return)
    assert QApplication.activeModalWidget() is user.preview
    qtbot.keyClick(user.preview, Qt.Key.Key_Escape)
    assert not shell.document.modified


def test_one_day_layouts_show_the_day_in_view_and_page_on(qtbot, user):
    user.open()
    assert {"Mon 6 Jul 2026", "Tern", "Puffin"} <= user.type(user.form.kind, "Ves")
    assert user.preview.status.text() == "Page 1 of 2"
    qtbot.keyClick(user.preview.pages, Qt.Key.Key_End)
    assert user.preview.status.text() == "Page 2 of 2"
    picture = user.preview.pages.viewport().grab().toImage()
    assert "#17365d" in {picture.pixelColor(picture.width() // 2, y).name() for y in range(picture.height())}


def test_unfinished_choices_are_explained_and_cannot_be_printed(qtbot, user):
    user.open()
    qtbot.keyClick(user.form.lines.every, Qt.Key.Key_Space)
    assert (user.words(), user.preview.pages.message) == (set(), "Tick the lines to print.")
    assert not user.preview.print_button.isEnabled()
    user.form.lines.ticks.setCurrentRow(1)
    words = user.type(user.form.lines.ticks, " ")
    assert "Circle" in words and "Sound" not in words
    user.type(user.form.kind, "Dia")
    user.type(user.form.start, "soon")
    assert "is not a time" in user.preview.pages.message


def test_a_logo_is_chosen_and_the_pdf_saved(qtbot, shell, user, tmp_path):
    image = QImage(30, 10, QImage.Format.Format_RGB32)
    image.fill(0)
    image.save(str(tmp_path / "logo.png"))
    (tmp_path / "words.png").write_text("no picture")
    user.open()
    qtbot.mouseClick(user.form.logo, LEFT)
    user.pick_file(tmp_path / "words.png")
    box = QApplication.activeModalWidget()
    assert isinstance(box, QMessageBox) and "PNG or JPEG" in box.text()
    box.accept()
    qtbot.mouseClick(user.form.logo, LEFT)
    user.pick_file(tmp_path / "logo.png")
    user.words()
    qtbot.mouseClick(user.preview.pdf_button, LEFT)
    user.pick_file(tmp_path / "quay.pdf")
    qtbot.waitUntil(lambda: bool(shell.notices.shown))
    (page,) = PdfReader(tmp_path / "quay.pdf").pages
    assert "Ardle" in page.extract_text() and len(page["/Resources"]["/XObject"]) == 1
    assert remembered(shell.document.project).logo_bytes == (tmp_path / "logo.png").read_bytes()


@pytest.mark.parametrize(
    ("kind", "start"), [("html", b"<!DOC"), ("xlsx", b"PK"), ("svg", b"<?xml"), ("png", b"\x89PNG")]
)
def test_the_export_menu(qtbot, shell, user, tmp_path, kind, start):
    shell.action(f"export-{kind}").trigger()
    user.pick_file(tmp_path / f"out.{kind}")
    qtbot.waitUntil(lambda: bool(shell.notices.shown))
    assert (tmp_path / f"out.{kind}").read_bytes().startswith(start)


def test_printing_goes_through_the_system_s_dialog(qtbot, shell, user, tmp_path):
    user.open()
    qtbot.mouseClick(user.preview.print_button, LEFT)
    dialog = QApplication.activeModalWidget()
    assert isinstance(dialog, QPrintDialog)
    dialog.printer().setOutputFileName(str(tmp_path / "tray.pdf"))
    dialog.done(QPrintDialog.DialogCode.Accepted)
    qtbot.waitUntil(lambda: shell.statusBar().currentMessage() == "Printed 1 page.")
    assert "Ardle" in PdfReader(tmp_path / "tray.pdf").pages[0].extract_text()


def test_a_range_of_pages_and_copies(qapp, tmp_path):
    book, printer = make_book(islands(), PrintSettings(layout="vessel")), QPrinter()
    printer.setOutputFileName(str(tmp_path / "tray.pdf"))
    printer.setPageRanges(QPageRanges.fromString("2"))
    printer.setCopyCount(2)
    print_book(printer, book, no_progress)
    assert ["Puffin" in page.extract_text() for page in PdfReader(tmp_path / "tray.pdf").pages] == [
        True,
        True,
    ]
    printer.setPageRanges(QPageRanges.fromString("7"))
    with pytest.raises(InputError, match="has 2 pages"):
        print_book(printer, book, no_progress)


def test_there_is_nothing_to_print_without_sailings(shell):
    shell.document.open(Project())
    assert not shell.action("print").isEnabled()
