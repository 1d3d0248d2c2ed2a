"""Excel workbooks, in and out, with their time and date cells."""

import re
import warnings
import zipfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing, contextmanager
from datetime import date, datetime, time, timedelta
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.cell import WriteOnlyCell
from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from ferrydesk.formats import limits
from ferrydesk.formats.cells import Numeric, number_text
from ferrydesk.formats.report import opening
from ferrydesk.formats.sheets import Sheet, gather
from ferrydesk.model.errors import InputError, Problem, Progress
from ferrydesk.model.times import format_time

_DAY_ZERO = datetime(1899, 12, 31)
_MOST_ROWS = 1_048_576
_LONGEST_TEXT = 32_767


def _text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        return value.replace("_x000D_", "").strip()
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime):
        if value.year <= 1900:
            return _text(value - _DAY_ZERO)
        return value.date().isoformat() if value.time() == time() else value.isoformat(" ", "seconds")
    if isinstance(value, time):
        return _text(datetime.combine(date.min, value) - datetime.min)
    if isinstance(value, timedelta):
        return format_time(value.total_seconds())
    return value.isoformat() if isinstance(value, date) else Numeric(number_text(value))


@contextmanager
def _opened(path: Path) -> Iterator[openpyxl.Workbook]:
    with opening(path.name), path.open("rb") as file, warnings.catch_warnings():
        with zipfile.ZipFile(file) as archive:
            limits.check_archive(archive, limits.SHEET_BYTES, path.name)
        warnings.filterwarnings("ignore", module="openpyxl")
        try:
            with closing(openpyxl.load_workbook(file, read_only=True, data_only=True)) as book:
                yield book
        except InputError:
            raise
        except Exception as error:  # openpyxl lets through whatever its parsers raise
            raise InputError(Problem("It is damaged, or not an Excel workbook.", path.name)) from error


def sheet_names(path: Path) -> list[str]:
    with _opened(path) as book:
        return book.sheetnames


def read_workbook(path: Path) -> list[Sheet]:
    sheets = []
    with _opened(path) as book:
        page: Any
        for page in book.worksheets:
            page.reset_dimensions()  # some programs state a wrong size
            file = f"{path.name}, sheet {page.title}"
            rows = ([_text(value) for value in row] for row in page.iter_rows(values_only=True))
            sheets.append(Sheet(page.title, file, gather(rows, file)))
    return sheets


def _cell(page: Any, value: Any) -> Any:
    if isinstance(value, float) and float(f"{value:.16g}") != value:
        value = number_text(value)  # as a number it would lose its last digit
    if isinstance(value, timedelta):
        cell = WriteOnlyCell(page, value / timedelta(days=1))
        cell.number_format = "[hh]:mm:ss" if value.seconds % 60 else "[hh]:mm"
        return cell
    if not isinstance(value, str):
        return value
    cell = WriteOnlyCell(page, ILLEGAL_CHARACTERS_RE.sub(" ", value))
    cell.data_type = "s"
    return cell if value else None


def write_workbook(tables: Mapping[str, Sequence[Sequence[Any]]], path: Path, progress: Progress) -> None:
    """A sheet for each table, whose first row is its header. Text stays text, even =1+1."""
    for name, rows in tables.items():
        texts = (value for row in rows for value in row if isinstance(value, str))
        if len(rows) > _MOST_ROWS or max(map(len, texts), default=0) > _LONGEST_TEXT:
            raise InputError(f"The table of {name} is too large for Excel. Export the tables as a folder.")
    book = openpyxl.Workbook(write_only=True)
    try:
        for name, (header, *rows) in tables.items():
            page = book.create_sheet(re.sub(r"[\\/*?:\[\]\x00-\x1f]", " ", name)[:29].strip("' ") or None)
            page.freeze_panes = "A2"
            for index, values in enumerate(zip(header, *rows[:200], strict=True), 1):
                width = max(len(_text(value)) for value in values)
                page.column_dimensions[get_column_letter(index)].width = min(60, width + 3)
            headings = [_cell(page, heading) for heading in header]
            for heading in headings:
                heading.font = Font(bold=True)
            page.append(headings)
            for done, row in enumerate(rows):
                if not done % 2000:
                    progress(f"Writing the {name}", done / len(rows))
                page.append([_cell(page, value) for value in row])
    finally:
        book.save(path)  # also what removes openpyxl's own temporary files
