"""Books made with real fonts, and painted as PDF, SVG or PNG, or on a printer."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace

from msgspec.structs import replace as with_fields
from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRectF, QSize, QSizeF, Qt
from PySide6.QtGui import (
    QImage,
    QImageWriter,
    QPagedPaintDevice,
    QPageLayout,
    QPageSize,
    QPainter,
    QPdfWriter,
)
from PySide6.QtSvg import QSvgGenerator

from ferrydesk.model.errors import InputError, Progress, no_progress
from ferrydesk.model.project import Project
from ferrydesk.printing.draw.fonts import load_fonts, measure, twins, uncovered
from ferrydesk.printing.draw.paint import logo_image, paint_page
from ferrydesk.printing.layouts.compose import compose
from ferrydesk.printing.pages.diagram import diagram_book
from ferrydesk.printing.pages.flow import paginate
from ferrydesk.printing.pages.items import Book, Strip, Text
from ferrydesk.printing.settings import PrintSettings

_MOST_PIXELS = 24e6
_LETTER_TABLE = re.compile(rb"(?<=> )\[(?:<[0-9A-F]{4}> )+\]")
_CODE = re.compile(rb"[0-9A-F]{4}")


def make_book(
    project: Project, settings: PrintSettings, progress: Progress = no_progress, *, whole: bool = False
) -> Book:
    """The pages for these settings. `whole` puts the diagram on one."""
    load_fonts()
    warnings = []
    if settings.logo and logo_image(settings.logo_bytes).isNull():
        settings = with_fields(settings, logo="")
        warnings.append("The logo is damaged, so it is left out. Choose it again.")
    if settings.layout == "diagram":
        book = diagram_book(project, settings, measure, progress, whole=whole)
    else:
        book = paginate(compose(project, settings, progress), settings, measure, progress)
    texts = _texts(book)
    if missing := uncovered(texts):
        sample = min(text for text in texts if missing[0] in text)
        warnings.append(
            f"No installed font has {' '.join(missing[:12])}{' and others' * (len(missing) > 12)}, as in "
            f"“{sample}”, so they print as boxes. Install a font that has them, such as a Noto font."
        )
    return replace(book, warnings=(*book.warnings, *warnings))


def page_layout(book: Book) -> QPageLayout:
    width, height = book.size
    size = QPageSize(QSizeF(min(width, height), max(width, height)), QPageSize.Unit.Point)
    turned = QPageLayout.Orientation.Landscape if width > height else QPageLayout.Orientation.Portrait
    return QPageLayout(size, turned, QMarginsF())


def paint_pages(
    device: QPagedPaintDevice, book: Book, pages: Sequence[Strip], progress: Progress = no_progress
) -> None:
    """Each page fills the device's sheet, which may be another size than the book's."""
    painter = QPainter()
    if not painter.begin(device):
        raise InputError("The printer could not be started. Check that it is switched on, or export a PDF.")
    try:
        scale = min(device.width() / book.size[0], device.height() / book.size[1])
        for number, page in enumerate(pages):
            progress(f"Page {number + 1} of {len(pages)}", number / len(pages))
            if number:
                device.newPage()
            paint_page(painter, book, page, scale)
    finally:
        painter.end()


def _buffer() -> QBuffer:
    """Qt keeps quiet about a full disk, so files are made in memory and written by the caller."""
    buffer = QBuffer()
    buffer.open(QIODevice.OpenModeFlag.WriteOnly)
    return buffer


def pdf(book: Book, progress: Progress = no_progress) -> bytes:
    buffer = _buffer()
    writer = QPdfWriter(buffer)
    writer.setTitle(book.title)
    writer.setCreator("Ferrydesk")
    writer.setPageLayout(page_layout(book))
    paint_pages(writer, book, book.pages, progress)
    return _with_true_letters(bytes(buffer.data().data()), set().union(*_texts(book)))


def _texts(book: Book) -> set[str]:
    return {item.text for page in book.pages for *_, item in page.flat() if isinstance(item, Text)}


def _with_true_letters(data: bytes, letters: set[str]) -> bytes:
    """Mend the tables by which text is copied from a PDF, and searched for.

    Where characters share a glyph Qt names the lowest, so 水 would come out as the radical ⽔. The codes
    keep their length, and so the file's offsets hold.
    """
    named = {chr(int(code, 16)) for table in _LETTER_TABLE.findall(data) for code in _CODE.findall(table)}
    strangers = sorted(
        letter for letter in named - letters if letter > " " and not "\ud800" <= letter <= "\udfff"
    )
    right = twins(strangers, (letter for letter in letters if "~" < letter <= "\uffff"))
    codes = {b"%04X" % ord(wrong): b"%04X" % ord(letter) for wrong, letter in right.items()}
    return _LETTER_TABLE.sub(
        lambda table: _CODE.sub(lambda code: codes.get(code[0], code[0]), table[0]), data
    )


def svg(book: Book) -> bytes:
    """The first page."""
    buffer, generator, area = _buffer(), QSvgGenerator(), QRectF(0, 0, *book.size)
    generator.setOutputDevice(buffer)
    generator.setResolution(72)
    generator.setSize(area.size().toSize())
    generator.setViewBox(area)
    generator.setTitle("".join(filter(str.isprintable, book.title)))
    generator.setDescription("Time-space diagram: ports down, time across")
    with QPainter(generator) as painter:
        painter.fillRect(area, Qt.GlobalColor.white)
        paint_page(painter, book, book.pages[0])
    return bytes(buffer.data().data()).replace(
        b'font-family="Roboto"', b'font-family="Roboto, Arial, sans-serif"'
    )


def picture(book: Book, page: Strip, scale: float) -> QImage:
    image = QImage(
        QSize(round(book.size[0] * scale), round(book.size[1] * scale)), QImage.Format.Format_RGB32
    )
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        paint_page(painter, book, page, scale)
    return image


def png(book: Book) -> bytes:
    """The first page, at 180 dots to the inch unless that would be huge."""
    buffer = _buffer()
    scale = min(2.5, math.sqrt(_MOST_PIXELS / math.prod(book.size)))
    QImageWriter(buffer, b"png").write(picture(book, book.pages[0], scale))
    return bytes(buffer.data().data())
