"""The layers that show passengers: aboard, waiting, and on their way between one pair of ports."""

from collections.abc import Iterable, Mapping, Sequence
from itertools import pairwise
from typing import TYPE_CHECKING

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPainter, QPolygonF

from ferrydesk.model.timetable import Sailing
from ferrydesk.ui import theme
from ferrydesk.ui.diagram.geometry import Geometry
from ferrydesk.ui.diagram.strokes import Colouring
from ferrydesk.ui.timeline import paint
from ferrydesk.ui.timeline.frame import Row

if TYPE_CHECKING:
    from ferrydesk.analysis.loading import Loads

WIDEST = 6.5
Crossings = Mapping[tuple[str, int], float]
Queue = list[tuple[int, float]]


def aboard(loads: "Loads") -> Crossings:
    return {(key, position): load for key, each in loads.aboard.items() for position, load in enumerate(each)}


def draw_widths(
    painter: QPainter,
    geometry: Geometry,
    sailings: Iterable[Sailing],
    crossings: Crossings,
    colour_of: Colouring,
    *,
    numbered: bool = False,
) -> None:
    most, ink, drawn = max(crossings.values(), default=0), theme.ink(), []
    for sailing in sailings:
        for position in range(len(sailing.calls) - 1):
            if (load := crossings.get((sailing.id, position), 0)) > 0.01:
                painter.setPen(paint.band(colour_of(sailing), round(1.2 + (WIDEST - 1.2) * load / most, 1)))
                drawn.append((geometry.crossing(sailing, position), load))
                painter.drawLine(drawn[-1][0])
    taken: list[QRectF] = []
    for line, load in sorted(drawn, key=lambda each: -each[1]) if numbered else ():
        text = f"{load:,.0f}" if load >= 0.5 else "<1"
        box = QRectF(0, 0, painter.fontMetrics().horizontalAdvance(text) + 8, painter.fontMetrics().height())
        box.moveCenter(line.center())
        if not any(box.intersects(other) for other in taken):
            taken.append(box)
            painter.setPen(paint.pen(ink.rule))
            painter.setBrush(paint.tint(ink.paper))
            painter.drawRoundedRect(box, 4, 4)
            paint.write(painter, box, text, ink.text, paint.CENTRE)


def waiting_at(queue: Queue, time: float) -> float:
    for (start, before), (end, after) in pairwise(queue):
        if start <= time < end:
            return before + (after - before) * (time - start) / (end - start)
    return queue[-1][1] if queue and time >= queue[-1][0] else 0.0


def longest(queues: Mapping[str, Queue]) -> float:
    return max((number for queue in queues.values() for _, number in queue), default=0)


def draw_queues(
    painter: QPainter, geometry: Geometry, rows: Sequence[Row], queues: Mapping[str, Queue]
) -> None:
    """A hill above each port's line, all to one scale."""
    frame, most = geometry.frame, longest(queues)
    if not most or not rows:
        return
    tallest = min(
        60, *(0.9 * (lower.middle - upper.middle) for upper, lower in pairwise(rows)), rows[0].middle - 2
    )
    painter.setPen(paint.pen(theme.ink().muted, 0, 0.55))
    painter.setBrush(paint.tint(theme.ink().muted, 0.2))
    for row in rows:
        if queue := queues.get(row.key):
            y = frame.y(row.middle)
            corners = [(queue[0][0], 0.0), *queue, (frame.latest, queue[-1][1]), (frame.latest, 0.0)]
            painter.drawPolygon(
                QPolygonF([QPointF(frame.x(time), y - tallest * n / most) for time, n in corners])
            )
