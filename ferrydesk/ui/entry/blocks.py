"""Blocks of cells on the clipboard, as spreadsheet programs write them."""

import csv
import io
from collections.abc import Iterable, Sequence

from PySide6.QtGui import QGuiApplication

from ferrydesk.formats.sheets import guard
from ferrydesk.model.errors import InputError

Block = list[list[str]]


def _is_number(text: str) -> bool:
    return text.lstrip("-").replace(".", "", 1).isdecimal()


def block_text(rows: Iterable[Sequence[str]]) -> str:
    """Separated by tabs. No cell can be taken for a formula."""
    text = io.StringIO()
    safe = ([cell if _is_number(cell) else guard(cell) for cell in row] for row in rows)
    csv.writer(text, "excel-tab", lineterminator="\n").writerows(safe)
    return text.getvalue()


def read_block(text: str) -> Block:
    """Rows of equal length, with trimmed cells."""
    try:
        rows = list(csv.reader(io.StringIO(text.replace("\0", ""), newline=""), "excel-tab"))
    except csv.Error:
        raise InputError("The clipboard does not hold cells of a table.") from None
    width = max([1, *map(len, rows)])
    rows = [[cell[1:] if guard(cell[1:]) == cell else cell for cell in row] for row in rows]
    return [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in rows]


def copy_block(rows: Iterable[Sequence[str]]) -> str:
    """Returns the text that is now on the clipboard."""
    text = block_text(rows)
    QGuiApplication.clipboard().setText(text)
    return text


def pasted_block() -> Block:
    block = read_block(QGuiApplication.clipboard().text())
    if not block:
        raise InputError("There is nothing to paste. Copy cells here or in a spreadsheet first.")
    return block
