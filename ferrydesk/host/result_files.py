"""A result's tables as a workbook, or as a folder of CSV files."""

import math
import re
from pathlib import Path
from typing import Any

from ferrydesk.formats.atomic import replacing
from ferrydesk.formats.tables.write import write_folder
from ferrydesk.host.results import Cell, Chart, Result, Table
from ferrydesk.host.wording import tables_of
from ferrydesk.model.edits import fresh_name
from ferrydesk.model.errors import Progress, no_progress

_LONGEST_NAME = 26
"""Excel allows 31 characters, and a repeated name needs room for its number."""


def _chart_table(chart: Chart) -> Table:
    rows: tuple[tuple[Any, ...], ...] = tuple(
        (series.name, x, y)
        for series in chart.series
        for x, y in zip(chart.categories or series.x or range(len(series.y)), series.y, strict=False)
    )
    return Table(chart.title, ("Series", chart.x_label or "At", chart.y_label or "Value"), rows)


def _sheets(result: Result) -> dict[str, list[list[Cell]]]:
    """By a name that suits both a sheet and a file. Every row is as wide as its header."""
    summary = Table("Summary", ("Summary",), tuple((sentence,) for sentence in result.summary))
    charts = (_chart_table(each) for each in result.exhibits if isinstance(each, Chart))
    sheets: dict[str, list[list[Cell]]] = {}
    for table in (summary, *tables_of(result), *charts):
        name = " ".join(re.sub(r"[^\w%()-]+", " ", table.title).split())[:_LONGEST_NAME].strip().capitalize()
        width = len(table.columns)
        rows = [[_known(cell) for cell in (*row, *[None] * width)[:width]] for row in table.rows]
        sheets[fresh_name(name or "Table", sheets)] = [[heading or " " for heading in table.columns], *rows]
    return sheets


def _known(cell: Cell) -> Cell:
    return None if isinstance(cell, float) and not math.isfinite(cell) else cell


def write_tables(result: Result, path: Path, progress: Progress = no_progress) -> None:
    """A path that ends in .xlsx gets a workbook; any other becomes a folder."""
    sheets = _sheets(result)
    if path.suffix.lower() == ".xlsx":
        from ferrydesk.formats.workbook import write_workbook

        with replacing(path) as temporary:
            write_workbook(sheets, temporary, progress)
    else:
        write_folder(sheets, path, progress)
