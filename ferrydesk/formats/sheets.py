"""CSV files and workbooks as rows of trimmed text: the layer under every reader of spreadsheets."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from ferrydesk.formats import limits
from ferrydesk.formats.report import opening
from ferrydesk.formats.text import decode, split
from ferrydesk.model.errors import InputError, Problem

TEXT_SUFFIXES = (".csv", ".tsv", ".txt")
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm")
_FORMULA = re.compile(r"'*[=+\-@]")
_DECIMAL = re.compile(r"-?(?:\d+([.,])(?:\d{1,2}|\d{4,})|(?:0|\d{4,})([.,])\d{3})")


class Row(NamedTuple):
    number: int
    """As a spreadsheet program shows it."""
    cells: Sequence[str]

    def cell(self, column: int | None) -> str:
        return self.cells[column] if column is not None and column < len(self.cells) else ""


@dataclass(frozen=True)
class Sheet:
    name: str
    file: str
    """What messages call it."""
    rows: Sequence[Row]
    """Without the empty ones."""
    separator: str = ""
    guessed_encoding: str = ""

    @cached_property
    def width(self) -> int:
        return max((len(row.cells) for row in self.rows), default=0)

    def decimal(self, columns: Sequence[int]) -> str:
        """The decimal mark that these columns of numbers show, or empty where nothing settles it."""
        found = (_DECIMAL.fullmatch(row.cell(column)) for row in self.rows[:5000] for column in columns)
        marks = {number[1] or number[2] for number in found if number}
        if len(marks) == 1:
            return marks.pop()
        return "." if self.separator == "," and not marks else ""


def key(text: str) -> str:
    """A heading or a name without its letter case, spacing and punctuation."""
    return "_".join(re.findall(r"[^\W_]+", unicodedata.normalize("NFKC", text).casefold()))


def guard(text: str) -> str:
    """Text that a spreadsheet program would take for a formula gets the apostrophe that stops it."""
    return f"'{text}" if _FORMULA.match(text) else text


def _unguard(text: str) -> str:
    return text[1:] if text[:1] == "'" and _FORMULA.match(text) else text


def gather(rows: Iterable[list[str]], file: str) -> list[Row]:
    """Number the rows, and drop empty rows and the empty cells that end a row."""
    kept, size = [], 0
    for number, cells in enumerate(rows, 1):
        size += len(cells) + 1
        while cells and not cells[-1]:
            cells.pop()
        limits.at_most(len(cells), limits.COLUMNS, "columns", file, number)
        limits.at_most(size, limits.CELLS, "cells", file)
        if cells:
            kept.append(Row(number, cells))
    return kept


def read_csv(path: Path, encoding: str = "") -> Sheet:
    with opening(path.name):
        limits.check_size(path.stat().st_size, limits.SHEET_BYTES, path.name)
        text, guessed = decode(path.read_bytes(), path.name, encoding)
    mark, raw = split(text, path.name)
    seen: dict[str, str] = {}

    def clean(cell: str) -> str:
        seen[cell] = _unguard(cell.strip())
        return seen[cell]

    rows = gather(([seen.get(cell) or clean(cell) for cell in row] for row in raw), path.name)
    return Sheet(path.stem, path.name, rows, mark, guessed)


def read_sheets(path: Path, encoding: str = "") -> list[Sheet]:
    """The sheets of a workbook, or a CSV file as one sheet."""
    if path.suffix.lower() in WORKBOOK_SUFFIXES:
        from ferrydesk.formats.workbook import read_workbook

        return read_workbook(path)
    if path.suffix.lower() in (".xls", ".ods", ".numbers"):
        raise InputError(Problem("Ferrydesk cannot read this kind. Save it as .xlsx or .csv.", path.name))
    return [read_csv(path, encoding)]
