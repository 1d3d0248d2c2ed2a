"""A sheet cut into its tables, each turned so that it has a record for each sailing or leg."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from ferrydesk.formats.lookup import loose
from ferrydesk.formats.sheets import Row, Sheet
from ferrydesk.formats.spreadsheet.headings import call_of, role_of
from ferrydesk.formats.spreadsheet.layout import Shape
from ferrydesk.formats.spreadsheet.marks import no_call, time_test


@dataclass
class Section:
    file: str
    headings: Sequence[str]
    titles: Sequence[Row] = ()
    """The lines of text above it, the nearest last."""
    records: list[Row] = field(default_factory=list)
    heading_rows: Sequence[int] = ()
    """In a grid that was turned: the row that each heading stands in."""

    def row(self, record: Row, column: int | None = None) -> int:
        """Where a record's cell stands in the sheet."""
        return self.heading_rows[column or 0] if self.heading_rows else record.number

    def column(self, index: int) -> list[str]:
        """The filled cells of its first records."""
        return [record.cell(index) for record in self.records[:200] if not no_call(record.cell(index))]


def filled(row: Row) -> list[str]:
    return [cell for cell in row.cells if cell]


def _is_text(row: Row, is_time: Callable[[str], bool]) -> bool:
    """A title or a footnote, and not a sailing with one cell."""
    return len(filled(row)) == 1 and not is_time(row.cells[-1])


def _with_ports_above(header: Row, above: Row | None, width: int) -> list[str]:
    """Join "Depart" and "Arrive" to the names of ports that stand over them."""
    headings = [header.cell(column) for column in range(width)]
    if above and len(filled(above)) > 1 and "origin" not in map(role_of, headings):
        port = ""
        for column, heading in enumerate(headings):
            port = above.cell(column) or port
            name, kind = call_of(heading)
            if kind and not name:
                headings[column] = f"{port} {heading}"
            elif not heading:
                headings[column] = above.cell(column)
    return headings


def _upright(sheet: Sheet, header: int, grid: bool) -> tuple[list[Section], list[Row]]:
    is_time = time_test(sheet)
    above = [row for row in sheet.rows if row.number < header]
    top = next((row for row in sheet.rows if row.number == header), Row(0, ()))
    headings = _with_ports_above(top, above[-1] if above else None, sheet.width)
    sections, texts = [Section(sheet.file, headings, above)], []
    known = {loose(heading) for heading in filled(top)}
    for row in sheet.rows[len(above) + bool(top.cells) :]:
        words = filled(row)
        repeats = sum(loose(cell) in known for cell in words)
        if _is_text(row, is_time):
            texts.append(row)
        elif (repeats > 1 or (grid and not any(c[0].isdigit() or no_call(c) for c in words))) and not any(
            map(is_time, words)
        ):
            sections.append(Section(sheet.file, [row.cell(column) for column in range(sheet.width)], texts))
            texts = []
        else:
            if texts:
                sections.append(Section(sheet.file, sections[-1].headings, texts))
                texts = []
            sections[-1].records.append(row)
    return sections, texts


def _turn(file: str, rows: list[Row], titles: list[Row], side: int) -> Section:
    headings, port = [], ""
    for row in rows:
        heading = " ".join(filter(None, row.cells[:side]))
        name, kind = call_of(heading)
        headings.append(f"{port} {heading}" if kind and not name else heading)
        port = name or port
    columns = range(side, max(len(row.cells) for row in rows))
    records = [Row(rows[0].number, [row.cell(column) for row in rows]) for column in columns]
    return Section(file, headings, titles, list(filter(filled, records)), [row.number for row in rows])


def _turned(sheet: Sheet, header: int) -> tuple[list[Section], list[Row]]:
    is_time = time_test(sheet)
    timed = (column for row in sheet.rows[:200] for column, cell in enumerate(row.cells) if is_time(cell))
    side = max(1, min(timed, default=1))
    sections: list[Section] = []
    texts = [row for row in sheet.rows if row.number < header]
    rows: list[Row] = []
    has_times = False
    for row in sheet.rows[len(texts) :]:
        label, is_text = " ".join(row.cells[:side]), _is_text(row, is_time)
        again = has_times and any(
            row.cells[:side] == o.cells[:side] for o in rows[:3] if not any(map(is_time, o.cells))
        )
        turns = has_times and row.number > rows[-1].number + 1 and label == " ".join(rows[-1].cells[:side])
        if has_times and (is_text or again or turns):
            sections.append(_turn(sheet.file, rows, texts, side))
            rows, texts, has_times = [], [], False
        (texts if is_text else rows).append(row)
        has_times = has_times or any(map(is_time, row.cells))
    if rows:
        return [*sections, _turn(sheet.file, rows, texts, side)], []
    return sections or [Section(sheet.file, ())], texts


def sections_of(sheet: Sheet, shape: Shape, header: int) -> tuple[list[Section], list[Row]]:
    """At least one, and the lines of text below the last."""
    return _turned(sheet, header) if shape == "down" else _upright(sheet, header, shape == "across")
