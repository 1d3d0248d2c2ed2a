"""Drawing the grid. One pass over the cells in view is many times quicker than a delegate for each."""

from collections.abc import Container, Iterator
from functools import lru_cache

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QIcon, QPainter, QPen, QRegion, QStaticText
from PySide6.QtWidgets import QHeaderView, QTableView

from ferrydesk.ui import theme
from ferrydesk.ui.document import Document
from ferrydesk.ui.grid.layout import SUFFIXES
from ferrydesk.ui.grid.model import GridModel
from ferrydesk.ui.timeline.paint import legible

PAD = 7
_LEFT = Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignLeft
_RIGHT = Qt.AlignmentFlag.AlignVCenter | Qt.AlignmentFlag.AlignRight


@lru_cache(maxsize=256)
def _colour(name: str) -> QColor:
    return QColor(name)


@lru_cache(maxsize=8192)
def _prepared(text: str, face: str = "") -> QStaticText:
    """Laid out once for each font that it is drawn in."""
    made = QStaticText(text)
    made.setTextFormat(Qt.TextFormat.PlainText)
    return made


@lru_cache(maxsize=1024)
def _centred(text: str, width: int, face: str) -> tuple[int, QStaticText]:
    """Its indent, and the text shortened to fit."""
    font = QFont()
    font.fromString(face)
    metrics = QFontMetrics(font)
    text = metrics.elidedText(text, Qt.TextElideMode.ElideMiddle, width - 5)
    return (width - metrics.horizontalAdvance(text)) // 2, _prepared(text, face)


def smaller(font: QFont) -> QFont:
    made = QFont(font)
    made.setPointSizeF(font.pointSizeF() * 0.88)
    return made


def _sections(header: QHeaderView, low: int, high: int) -> Iterator[tuple[int, int]]:
    """Each section between two pixels, and where it starts. All have the same size."""
    size, offset = header.defaultSectionSize(), header.offset()
    for section in range(max(0, (low + offset) // size), min(header.count(), (high + offset) // size + 1)):
        yield section, section * size - offset


def _columns(header: QHeaderView, region: QRegion) -> list[tuple[int, int]]:
    area, width = region.boundingRect(), header.defaultSectionSize()
    within = _sections(header, area.left(), area.right())
    return [(at, x) for at, x in within if region.intersects(QRect(x, area.top(), width, area.height()))]


def paint_cells(
    view: QTableView, model: GridModel, region: QRegion, chosen: Container[tuple[int, int]]
) -> None:
    ink, area, metrics = theme.ink(), region.boundingRect(), view.fontMetrics()
    width, height = view.horizontalHeader().defaultSectionSize(), view.verticalHeader().defaultSectionSize()
    rows = list(_sections(view.verticalHeader(), area.top(), area.bottom()))
    columns = _columns(view.horizontalHeader(), region)
    if not rows or not columns:
        return
    plain, muted, red, rule = _colour(ink.text), _colour(ink.muted), _colour(ink.conflict), _colour(ink.rule)
    selected, wash, accent = _colour(ink.selected), _colour(ink.conflict_wash), _colour(ink.accent)
    left, right, top, bottom = columns[0][1], columns[-1][1] + width, rows[0][1], rows[-1][1] + height
    places, drop = model.plan.rows, (height - metrics.height()) // 2
    lengths = {size: metrics.horizontalAdvance("00:00:00"[:size]) for size in (5, 8)}
    with QPainter(view.viewport()) as painter:
        for row, y in rows:
            if places[row].visit % 2:
                painter.fillRect(left, y, right - left, height, _colour(ink.stripe))
        for column, x in columns:
            cells, sailing = model.column_cells(column), model.sailing(column)
            usual = accent if sailing and sailing.id in model.dragged else plain
            pen = None
            for row, y in rows:
                text, mark, fault, estimated, passing = cells[row]
                if (row, column) in chosen:
                    painter.fillRect(x, y, width, height, selected)
                if passing:
                    painter.fillRect(x + width // 2, y + 3, 1, height - 6, muted)
                if not text:
                    continue
                if fault:
                    painter.fillRect(x + 1, y + 1, width - 3, height - 2, wash)
                    painter.fillRect(x + 1, y + 1, 3, height - 2, red)
                quiet = usual is plain and (estimated or places[row].part == "arrival")
                if (wanted := red if fault else muted if quiet else usual) is not pen:
                    painter.setPen(pen := wanted)
                length = lengths.get(len(text)) or metrics.horizontalAdvance(text)
                start = x + (width - length) // 2
                painter.drawStaticText(start, y + drop, _prepared(text))
                if mark:
                    painter.drawStaticText(start + length + 1, y + drop, _prepared(mark))
            painter.fillRect(x + width - 1, top, 1, bottom - top, rule)
        if rows[-1][0] == model.height - 1:
            painter.fillRect(left, bottom - 1, right - left, 1, rule)
        if view.hasFocus() and view.currentIndex().isValid():
            painter.setPen(QPen(accent, 2, j=Qt.PenJoinStyle.MiterJoin))
            painter.drawRect(view.visualRect(view.currentIndex()).adjusted(1, 1, -1, -1))


def paint_headings(header: QHeaderView, model: GridModel, document: Document, region: QRegion) -> None:
    ink, width, height = theme.ink(), header.defaultSectionSize(), header.height()
    font = smaller(header.font())
    face, spacing = font.toString(), QFontMetrics(font).height()
    with QPainter(header.viewport()) as painter:
        painter.setFont(font)
        painter.fillRect(region.boundingRect(), _colour(ink.window))
        for column, x in _columns(header, region):
            sailing, (vessel, days) = model.sailing(column), model.heading(column)
            first = ink.text if vessel and sailing else ink.muted
            second = ink.accent if sailing and sailing.id in model.dragged else ink.muted
            if sailing:
                if sailing.id in document.selection:
                    painter.fillRect(x, 0, width, height, _colour(ink.selected))
                painter.fillRect(x + 1, 0, width - 3, 3, _colour(legible(model.colours[column], ink.dark)))
                first = ink.conflict if sailing.id in model.faults else first
                if sailing.pinned:
                    _pin(ink.muted).paint(painter, x, height - spacing - 1, 11, spacing)
            lines = [(vessel or "No vessel", first), (days, second)]
            if not model.project.vessels:
                lines = [(days or vessel, first if first == ink.conflict else second)]
            for line, (text, colour) in enumerate(lines):
                indent, fitted = _centred(text, width, face)
                painter.setPen(_colour(colour))
                painter.drawStaticText(x + indent, 4 + line * spacing, fitted)
            painter.fillRect(x + width - 1, 0, 1, height, _colour(ink.rule))
        painter.fillRect(0, height - 1, header.width(), 1, _colour(ink.rule))


@lru_cache(maxsize=2)
def _pin(colour: str) -> QIcon:
    return theme.icon("pin", colour)


def paint_ports(header: QHeaderView, model: GridModel, area: QRect) -> None:
    ink, width, height = theme.ink(), header.width(), header.defaultSectionSize()
    metrics = header.fontMetrics()
    with QPainter(header.viewport()) as painter:
        painter.fillRect(area, _colour(ink.window))
        for at, y in _sections(header, area.top(), area.bottom()):
            row, box = model.plan.rows[at], QRect(PAD, y, width - 2 * PAD, height)
            suffix = SUFFIXES[row.part]
            painter.setPen(_colour(ink.muted))
            painter.drawText(box, _RIGHT, suffix)
            if row.part != "departure" or y <= 0:
                room = box.width() - (metrics.horizontalAdvance(" dep") if suffix else 0)
                name = metrics.elidedText(
                    model.project.port[row.port].label, Qt.TextElideMode.ElideMiddle, room
                )
                painter.setPen(_colour(ink.text))
                painter.drawText(box, _LEFT, name)
        painter.fillRect(width - 1, area.top(), 1, area.height(), _colour(ink.rule))
