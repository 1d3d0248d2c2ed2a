"""Excel workbooks, in and out, with their time and date cells."""

import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import date, datetime, time, timedelta
from pathlib import Path
from typing import Any

import openpyxl
from openpyxl.utils.escape import unescape

from ferrydesk.formats import limits
from ferrydesk.formats.cells import Numeric, number_text
from ferrydesk.formats.report import opening
from ferrydesk.formats.sheets import Sheet, gather
from ferrydesk.model.errors import InputError, Problem
from ferrydesk.model.times import format_time

_DAY_ZERO = datetime(1899, 12, 31)


def _text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, str):
        return unescape(value).strip()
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
