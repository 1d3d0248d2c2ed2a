"""A document as an Excel workbook: a sheet for each chapter, with real times in its cells."""

import io
import re
from collections.abc import Iterable
from datetime import timedelta

from openpyxl import Workbook
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, Cell
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.properties import PageSetupProperties
from openpyxl.worksheet.worksheet import Worksheet

from ferrydesk.model.edits import fresh_name
from ferrydesk.model.errors import InputError, Progress, no_progress
from ferrydesk.printing.document import (
    KEEP_TOGETHER,
    PASSES,
    Board,
    Chapter,
    Document,
    Entry,
    Grid,
    Listing,
    Marks,
    Section,
    Time,
    Trip,
)  # fmt: skip
from ferrydesk.printing.pages.items import LIMITED, ink_on
from ferrydesk.printing.settings import PrintSettings

_MOST_COLUMNS = 16_384
_BOLD = Font(bold=True)
_CENTRED = Alignment(horizontal="center")


def _fill(colour: str) -> PatternFill:
    return PatternFill("solid", fgColor=colour.removeprefix("#"))


_LIMITED = _fill(LIMITED)


def workbook(document: Document, settings: PrintSettings, progress: Progress = no_progress) -> bytes:
    """The document must have no folds: a spreadsheet holds every time."""
    book = Workbook()
    book.remove(book.worksheets[0])
    book.properties.title, book.properties.creator = _legal(document.title), "Ferrydesk"
    taken = {"history"}  # Excel keeps this name for itself.
    for number, chapter in enumerate(document.chapters):
        progress(f"Writing {chapter.title}", number / len(document.chapters))
        name = re.sub(r"[][:*?/\\]", " ", _legal(f"{chapter.badge.code} {chapter.title}"))
        name = " ".join(name.split())[:25].strip(" '") or "Timetable"
        name += fresh_name(name.casefold(), taken).removeprefix(name.casefold())
        taken.add(name.casefold())
        _Sheet(book.create_sheet(name), settings).write(document, chapter)
    data = io.BytesIO()
    book.save(data)
    return data.getvalue()


def _legal(text: str) -> str:
    return ILLEGAL_CHARACTERS_RE.sub(" ", text).replace(KEEP_TOGETHER, " ")


class _Sheet:
    def __init__(self, sheet: Worksheet, settings: PrintSettings) -> None:
        self.sheet, self.row = sheet, 0
        self.accent = settings.accent
        self.twelve = settings.clock == 12
        self.widths: dict[str, int] = {}

    def write(self, document: Document, chapter: Chapter) -> None:
        self._line(document.title, _BOLD)
        self._line(f"{chapter.badge.code} {chapter.title}".strip(), Font(bold=True, size=16))
        for text in (document.validity, chapter.remark):
            self._line(text)
        for section in chapter.sections:
            self._section(section)
        self.row += 1
        self._line(document.contact)
        for column, width in self.widths.items():
            self.sheet.column_dimensions[column].width = min(70, width + 2)
        self.sheet.sheet_properties.pageSetUpPr = PageSetupProperties(fitToPage=len(self.widths) <= 20)
        self.sheet.page_setup.fitToHeight, self.sheet.page_setup.orientation = 0, "landscape"
        if any(isinstance(block, Grid) for section in chapter.sections for block in section.blocks):
            self.sheet.freeze_panes, self.sheet.print_title_cols = "C1", "A:B"

    def _section(self, section: Section) -> None:
        self.row += 1
        self._line(section.title, Font(bold=True, size=12, color=ink_on(self.accent)[1:]))
        for column in range(1, 9):
            self.sheet.cell(self.row, column).fill = _fill(self.accent)
        self._line(section.exceptions, _BOLD)
        for block in section.blocks:
            if isinstance(block, Grid):
                self._grid(block)
            elif isinstance(block, Board):
                self._line(f"{block.badge.code} {block.heading}".strip(), _BOLD)
                self._line(block.detail)
                trips = [trip for trip in block.trips if isinstance(trip, Trip)]
                self._entries(Entry((trip.times[0] or "", Marks(trip.marks)), trip.limited) for trip in trips)
            else:
                self._listing(block)
            self.row += 1
        for mark, text in section.legend.items():
            self._line(f"{mark}   {text}")

    def _grid(self, grid: Grid) -> None:
        trips = [trip for trip in grid.trips if isinstance(trip, Trip)]
        if len(trips) + 2 > _MOST_COLUMNS:
            raise InputError("A table has more sailings than Excel has columns. Choose fewer dates.")
        self._line(grid.heading, _BOLD)
        if any(trip.marks for trip in trips):
            self.row += 1
            self._put(1, "Notes")
            for column, trip in enumerate(trips, 3):
                self._put(column, Marks(trip.marks), trip.limited, centred=True)
        for row, visit in enumerate(grid.visits):
            self.row += 1
            self._put(1, visit.port)
            self._put(2, visit.event)
            for column, trip in enumerate(trips, 3):
                self._put(
                    column, trip.times[row] or PASSES * (row in trip.passes), trip.limited, centred=True
                )

    def _listing(self, listing: Listing) -> None:
        self.row += 1
        for column, title in enumerate(listing.titles, 1):
            self._put(column, title).font = _BOLD
        self._entries(entry for entry in listing.entries if isinstance(entry, Entry))

    def _entries(self, entries: Iterable[Entry]) -> None:
        for entry in entries:
            self.row += 1
            for column, cell in enumerate(entry.cells, 1):
                self._put(column, cell, entry.limited, centred=isinstance(cell, Time))

    def _line(self, text: str, font: Font | None = None) -> None:
        """Text that may run on over the empty cells beside it."""
        if text:
            self.row += 1
            cell = self._text(1, text)
            if font:
                cell.font = font

    def _text(self, column: int, text: str) -> Cell:
        cell = self.sheet.cell(self.row, column, _legal(text) or None)
        if text:
            cell.data_type = "s"  # =1+1 and #N/A stay text.
        if text.startswith(("=", "+", "-", "@")):
            cell.quotePrefix = True
        return cell

    def _put(
        self, column: int, value: str | Time | Marks, limited: bool = False, centred: bool = False
    ) -> Cell:
        if isinstance(value, Time):
            # The marks are part of the format, so that the cell is still a time to calculate with.
            cell = self.sheet.cell(self.row, column, timedelta(seconds=value.seconds))
            shape = "mm:ss" if value.seconds % 60 else "mm"
            shape = f"h:{shape} AM/PM" if self.twelve else f"hh:{shape}"
            cell.number_format = shape + (f'" {" ".join(value.marks)}"' if value.marks else "")
            width = len(cell.number_format)
        else:
            text = " ".join(value.marks) if isinstance(value, Marks) else value
            cell, width = self._text(column, text), len(text)
        if centred:
            cell.alignment = _CENTRED
        if limited:
            cell.fill = _LIMITED
        self.widths[cell.column_letter] = max(self.widths.get(cell.column_letter, 3), width)
        return cell
