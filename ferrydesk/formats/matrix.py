"""A matrix of demand, with origins down the side and destinations along the top, as a list."""

from dataclasses import replace

from ferrydesk.formats.lookup import loose
from ferrydesk.formats.sheets import Row, Sheet, key

TOTALS = {"total", "totals", "sum", "all", "grand_total", "summe", "totalt", "合計", "合计"}
_NOTES = {"note", "notes", "comment", "comments", "remarks"}
_NOBODY = {"", "0", "-", "–", "—", "x", "X", "."}


def matrix_header(sheet: Sheet) -> int | None:
    """The position of the row of destinations, if there is one that names ports that are also origins."""
    for position, row in enumerate(sheet.rows[:20]):
        below = sheet.rows[position + 1 :]
        if below and len(row.cells) > 1:
            side = min(next(index for index, cell in enumerate(other.cells) if cell) for other in below)
            origins = {loose(other.cell(side)) for other in below}
            named = [loose(cell) in origins for cell in row.cells[side + 1 :] if cell]
            if any(named) and sum(named) >= min(2, len(named) / 2):
                return position
    return None


def matrix_as_list(sheet: Sheet, header: int) -> Sheet:
    """Totals, empty cells and the diagonal of noughts or dashes are passed over."""
    top, below = sheet.rows[header], sheet.rows[header + 1 :]
    side = min((next(index for index, cell in enumerate(row.cells) if cell) for row in below), default=0)
    rows = [Row(top.number, ("origin", "destination", "volume"))]
    for row in below:
        for column in range(side + 1, len(row.cells)):
            ends = row.cell(side), top.cell(column)
            if row.cells[column] not in _NOBODY and not (TOTALS | _NOTES).intersection(map(key, ends)):
                rows.append(Row(row.number, (*ends, row.cells[column])))
    return replace(sheet, rows=rows)
