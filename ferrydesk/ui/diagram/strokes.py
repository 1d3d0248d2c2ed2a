"""Drawing sailings, and the vessels that wait between them."""

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable, Sequence
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from ferrydesk.analysis.berths import duties
from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Sailing
from ferrydesk.ui import theme
from ferrydesk.ui.diagram.geometry import Geometry, Handle
from ferrydesk.ui.timeline import paint

Colouring = Callable[[Sailing], str]
CROWD = 2500
"""With more lines than this in view they are drawn as hairlines, which is clearer and far quicker."""


def _dots(painter: QPainter, points: list[QPointF], colour: str, size: float) -> None:
    painter.setPen(QPen(QColor(colour), size, Qt.PenStyle.SolidLine, Qt.PenCapStyle.RoundCap))
    painter.drawPoints(points)


def draw_sailings(
    painter: QPainter, geometry: Geometry, sailings: Iterable[Sailing], colour_of: Colouring, width: float
) -> None:
    groups: dict[tuple[str, bool], list[Sailing]] = defaultdict(list)
    for sailing in sailings:
        groups[colour_of(sailing), sailing.public].append(sailing)
    lines = {style: geometry.lines(group) for style, group in groups.items()}
    amount = sum(map(len, lines.values()))
    if amount > CROWD:
        width = 0
    elif amount > CROWD / 4:
        width *= 0.75
    for (colour, public), group in groups.items():
        painter.setPen(paint.pen(colour, width, dashes=() if public else paint.DASHES))
        painter.drawLines(lines[colour, public])
        if amount <= CROWD / 2:
            _dots(painter, geometry.dots(group), colour, width + 2.2)


def draw_lifted(
    painter: QPainter, geometry: Geometry, sailings: Sequence[Sailing], colour_of: Colouring, selected: bool
) -> None:
    """With a halo that parts them from their neighbours."""
    ink, lines = theme.ink(), geometry.lines(sailings)
    if len(lines) > CROWD / 8:
        painter.setPen(paint.pen(ink.accent, 0 if len(lines) > CROWD else 2.5))
        painter.drawLines(lines)
        return
    painter.setPen(
        paint.pen(paint.blend(ink.accent, ink.paper, 0.34) if selected else ink.paper, 7.5 if selected else 6)
    )
    painter.drawLines(lines)
    draw_sailings(painter, geometry, sailings, colour_of, 2.8)


def draw_faded(painter: QPainter, geometry: Geometry, sailings: Sequence[Sailing], width: float) -> None:
    lines = geometry.lines(sailings)
    if len(lines) <= CROWD / 8:
        painter.setPen(paint.pen(theme.ink().paper, width, 0.7))
        painter.drawLines(lines)


class Wait(NamedTuple):
    """A vessel lies at one place between two sailings."""

    before: Sailing
    after: Sailing
    port: str
    start: int
    end: int
    lane: int
    """Vessels that lie there together are stacked, so that each can be seen."""


def waits(project: Project, day: Sequence[Sailing], shown: Collection[str]) -> list[Wait]:
    pairs = [
        (first, second)
        for duty in duties(day).values()
        for first, second in pairwise(duty)
        if first.id in shown and second.id in shown
        if first.end < second.start and project.same_place(first.destination, second.origin)
    ]
    lanes: dict[str, list[int]] = defaultdict(list)
    found = []
    for first, second in sorted(pairs, key=lambda pair: pair[0].end):
        port, start, end = first.destination, first.end, second.start
        found.append(
            Wait(first, second, port, start, end, paint.take_lane(lanes[project.place[port]], start, end))
        )
    return found


def wait_pen(colour: str) -> QPen:
    return paint.pen(colour, 3.2, 0.42)


def draw_waits(painter: QPainter, geometry: Geometry, lying: Iterable[Wait], colour_of: Colouring) -> None:
    frame = geometry.frame
    early, late, shortest = frame.start, frame.end, 2 / frame.scale
    lines: dict[str, list[QLineF]] = defaultdict(list)
    for wait in lying:
        if wait.end - wait.start >= shortest and wait.start < late and wait.end > early:
            y = geometry.y(wait.port) + (0, 3.2, -3.2)[wait.lane % 3]
            lines[colour_of(wait.after)].append(QLineF(frame.x(wait.start), y, frame.x(wait.end), y))
    for colour, group in lines.items():
        painter.setPen(wait_pen(colour))
        painter.drawLines(group)


def draw_handle(painter: QPainter, handle: Handle, colour: str, hot: bool) -> None:
    """Arrivals are hollow and departures solid."""
    ink, radius = theme.ink(), 4.8 if hot else 3.5
    painter.setPen(paint.pen(ink.text, 1.2))
    painter.setBrush(QColor(ink.paper if handle.part == "arrival" else colour))
    painter.drawEllipse(QPointF(handle.x, handle.y), radius, radius)
