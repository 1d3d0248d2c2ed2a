"""Sending a print to a file or a printer, in the background."""

from collections.abc import Callable, Sequence
from pathlib import Path

from msgspec.structs import replace
from PySide6.QtCore import QUrl
from PySide6.QtGui import QDesktopServices
from PySide6.QtPrintSupport import QAbstractPrintDialog, QPrintDialog, QPrinter
from PySide6.QtWidgets import QDialog, QWidget

from ferrydesk.model.errors import Cancelled, InputError, Progress
from ferrydesk.model.words import counted
from ferrydesk.printing.draw.fonts import load_fonts
from ferrydesk.printing.draw.output import page_layout, paint_pages
from ferrydesk.printing.export import PICTURES, export
from ferrydesk.printing.pages.items import Book
from ferrydesk.printing.settings import LAYOUTS, PrintSettings, narrowing, remembered
from ferrydesk.ui.dialogs import choose_save
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.tasks import run_task

KINDS = {"pdf": "PDF", "html": "Web page", "xlsx": "Spreadsheet", "svg": "SVG picture", "png": "PNG picture"}


def export_as_remembered(shell: Shell, kind: str) -> None:
    """The line timetable, or for a picture the diagram of the day in view."""
    settings, day = remembered(shell.document.project), shell.document.day
    reminder = narrowing(settings, ["dates"] if kind in PICTURES else ())
    settings = replace(settings, layout="line")
    if kind in PICTURES:
        settings = replace(settings, layout="diagram", first=day, last=day)
    export_to_file(shell, settings, kind, remarks=reminder)


def export_to_file(
    shell: Shell,
    settings: PrintSettings,
    kind: str,
    done: Callable[[], object] = lambda: None,
    remarks: Sequence[str] = (),
) -> None:
    project = shell.document.project
    load_fonts()

    def write(path: Path) -> None:
        def written(warnings: list[str]) -> None:
            show = ("Open", lambda: QDesktopServices.openUrl(QUrl.fromLocalFile(path)))
            shell.notify(" ".join([f"Wrote {path.name}.", *remarks, *warnings]), [show])
            done()

        run_task(
            shell, f"Writing {path.name}", lambda tell: export(project, settings, kind, path, tell), written
        )

    name = f"{shell.document.title} - {LAYOUTS[settings.layout].lower()}"
    choose_save(shell, f"Export as {KINDS[kind]}", KINDS[kind], f".{kind}", write, name)


def choose_printer(shell: Shell, parent: QWidget, book: Book, done: Callable[[], object]) -> QPrintDialog:
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setDocName(book.title)
    printer.setFullPage(True)
    printer.setPageLayout(page_layout(book))
    if book.monochrome:
        printer.setColorMode(QPrinter.ColorMode.GrayScale)
    dialog = QPrintDialog(printer, parent)
    dialog.setOption(QAbstractPrintDialog.PrintDialogOption.PrintPageRange)
    dialog.setMinMax(1, len(book.pages))

    def sent(pages: int) -> None:
        shell.say(f"Printed {counted(pages, 'page')}.")
        done()

    dialog.accepted.connect(
        lambda: run_task(shell, "Printing", lambda tell: print_book(printer, book, tell), sent)
    )
    dialog.finished.connect(dialog.deleteLater)
    QDialog.open(dialog)
    return dialog


def print_book(printer: QPrinter, book: Book, progress: Progress) -> int:
    """Print the pages and copies that the printer is set to, and give the number of pages."""
    ranges = printer.pageRanges()
    pages = [page for number, page in enumerate(book.pages, 1) if ranges.isEmpty() or ranges.contains(number)]
    if not pages:
        raise InputError(f"Those pages do not exist: this print has {counted(len(book.pages), 'page')}.")
    if printer.pageOrder() == QPrinter.PageOrder.LastPageFirst:
        pages.reverse()
    copies = 1 if printer.supportsMultipleCopies() else printer.copyCount()
    pages = pages * copies if printer.collateCopies() else [page for page in pages for _ in range(copies)]

    def watched(message: str, fraction: float | None) -> None:
        try:
            progress(message, fraction)
        except Cancelled:
            printer.abort()
            raise

    printer.setFullPage(True)
    paint_pages(printer, book, pages, watched)
    return len(pages)
