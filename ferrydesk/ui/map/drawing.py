"""Ports and the links between them, painted into a rectangle on the screen or on paper."""

import math
from collections import defaultdict
from collections.abc import Sequence
from operator import itemgetter

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetricsF, QPainter, QPainterPath, QPen

from ferrydesk.ui.map.chartlet import Chartlet, Stroke
from ferrydesk.ui.theme import Ink

_ROOMY = 36.0
"""Pixels between neighbouring ports."""
_WIDEST_BUNDLE = 20.0
_LEGEND_MOST = 12
_BUSY = 0.6
"""Of the largest port's size."""


class MapLayout:
    """A chartlet fitted into a rectangle, then zoomed about its middle and moved."""

    def __init__(
        self, chartlet: Chartlet, area: QRectF, zoom: float = 1.0, shift: QPointF | None = None
    ) -> None:
        self.chartlet, self.area = chartlet, area
        bounds, side = chartlet.bounds, min(70, area.width() / 8)
        inner = area.adjusted(side, 26, -side, -30)
        self.scale = zoom * min(
            max(1.0, inner.width()) / bounds.width(), max(1.0, inner.height()) / bounds.height()
        )
        middle = bounds.center()
        centre = area.center() + (shift or QPointF())
        self.points = {key: centre + (place - middle) * self.scale for key, place in chartlet.places.items()}
        self._at_rest = [area.center() + (at - centre) / zoom for at in self.points.values()]
        self._weight = min(1.0, max(0.45, chartlet.spacing * self.scale / _ROOMY))
        """Marks and strokes shrink where the ports crowd."""
        self.lines = self._side_by_side()

    def _side_by_side(self) -> list[tuple[QLineF, Stroke]]:
        """Strokes between the same two ports lie next to each other, and narrow if there are many."""
        bundles: dict[tuple[str, str], dict[tuple[str, str], Stroke]] = defaultdict(dict)
        for stroke in self.chartlet.strokes:
            if stroke.origin in self.points and stroke.destination in self.points:
                bundle = bundles[
                    min(stroke.origin, stroke.destination), max(stroke.origin, stroke.destination)
                ]
                key = stroke.colour, stroke.key
                bundle[key] = max(bundle.get(key, stroke), stroke, key=lambda each: each.width)
        lines = []
        for (first, second), bundle in bundles.items():
            line = QLineF(self.points[first], self.points[second])
            if not line.length():
                continue
            across = QPointF(-line.dy(), line.dx()) / line.length()
            total = sum(stroke.width + 1 for stroke in bundle.values())
            squeeze = min(1.0, _WIDEST_BUNDLE / total) * self._weight
            offset = -total * squeeze / 2
            for stroke in bundle.values():
                lane = (stroke.width + 1) * squeeze
                lines.append(
                    (
                        line.translated(across * (offset + lane / 2)),
                        stroke._replace(width=stroke.width * squeeze),
                    )
                )
                offset += lane
        return lines

    def radius(self, port: str) -> float:
        return 1 + (2.5 + 6.5 * math.sqrt(self.chartlet.sizes.get(port, 0.0))) * self._weight

    def port_at(self, point: QPointF) -> str | None:
        near = [(QLineF(point, at).length() - self.radius(key), key) for key, at in self.points.items()]
        return min(near)[1] if near and min(near)[0] <= 4 else None

    def stroke_at(self, point: QPointF) -> Stroke | None:
        def distance(line: QLineF) -> float:
            way = line.p2() - line.p1()
            along = QPointF.dotProduct(point - line.p1(), way) / line.length() ** 2
            return QLineF(point, line.pointAt(min(1.0, max(0.0, along)))).length()

        nearest = min(self.lines, key=lambda found: distance(found[0]), default=None)
        return nearest[1] if nearest and distance(nearest[0]) <= 6 else None

    def paint(self, painter: QPainter, ink: Ink, marked: Sequence[tuple[str, str]] = ()) -> None:
        """`marked` crossings get a halo."""
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.fillRect(self.area, QColor(ink.paper))
        painter.setPen(QPen(QColor(ink.selected), 16, c=Qt.PenCapStyle.RoundCap))
        for origin, destination in marked:
            if origin in self.points and destination in self.points:
                painter.drawLine(self.points[origin], self.points[destination])
        for line, stroke in self.lines:
            painter.setPen(QPen(QColor(stroke.colour), stroke.width, c=Qt.PenCapStyle.RoundCap))
            painter.drawLine(line)
        painter.setPen(QPen(QColor(ink.text), 1.5))
        painter.setBrush(QColor(ink.paper))
        for key, point in self.points.items():
            painter.drawEllipse(point, self.radius(key), self.radius(key))
        self._paint_names(painter, ink, [self._paint_legend(painter, ink), self._paint_scale(painter, ink)])

    def _paint_names(self, painter: QPainter, ink: Ink, taken: list[QRectF]) -> None:
        """Each name goes on the first free side of its port. One with no room shows on zooming in.

        The busiest ports, which are also the most hemmed in, may cover smaller ones' marks.
        """
        metrics = QFontMetricsF(painter.font())
        marks = [QRectF(at.x() - 4, at.y() - 4, 8, 8) for at in self.points.values()]
        placed = (port for port in self.chartlet.ports if port.id in self.points)
        for port in sorted(placed, key=lambda port: -self.chartlet.sizes.get(port.id, 0.0)):
            at, gap = self.points[port.id], self.radius(port.id) + 3
            wide, high = metrics.horizontalAdvance(port.label), metrics.height()
            right, left, above, below = gap, -gap - wide, -gap - high + 2, gap - 2
            corners = (
                (right, -high / 2),
                (left, -high / 2),
                (-wide / 2, above - 1),
                (-wide / 2, below + 1),
                (right - 3, above),
                (left + 3, above),
                (right - 3, below),
                (left + 3, below),
            )
            boxes = (QRectF(at.x() + x, at.y() + y, wide, high) for x, y in corners)
            free = (b for b in boxes if self.area.contains(b) and not any(map(b.intersects, taken)))
            covered, box = min(
                ((sum(map(b.intersects, marks)), b) for b in free), key=itemgetter(0), default=(0, None)
            )
            if box is not None and (not covered or self.chartlet.sizes.get(port.id, 0.0) >= _BUSY):
                taken.append(box)
                base = QPointF(box.left(), box.top() + metrics.ascent())
                halo = QPainterPath()
                halo.addText(base, painter.font(), port.label)
                painter.strokePath(halo, QPen(QColor(ink.paper), 3.5, j=Qt.PenJoinStyle.RoundJoin))
                painter.setPen(QColor(ink.text))
                painter.drawText(base, port.label)

    def _emptiest_corner(self, wide: float, high: float) -> QRectF:
        """Judged on the whole map, so that the legend stays put while the user zooms."""
        room = self.area.adjusted(6, 6, -6 - wide, -26 - high)
        corners = room.topLeft(), room.bottomLeft(), room.topRight(), room.bottomRight()
        boxes = (QRectF(corner.x(), corner.y(), wide, high) for corner in corners)
        return min(boxes, key=lambda box: sum(map(box.adjusted(-12, -12, 12, 12).contains, self._at_rest)))

    def _paint_legend(self, painter: QPainter, ink: Ink) -> QRectF:
        metrics = QFontMetricsF(painter.font())
        entries = list(self.chartlet.legend.items()) if len(self.chartlet.legend) <= _LEGEND_MOST else []
        names = [
            metrics.elidedText(name, Qt.TextElideMode.ElideRight, self.area.width() * 0.3)
            for name, _ in entries
        ]
        step = metrics.height() + 2
        wide = 30 + max(map(metrics.horizontalAdvance, names), default=0)
        box = self._emptiest_corner(wide, step * len(entries))
        for at, (name, (_, colour)) in enumerate(zip(names, entries, strict=True)):
            middle = box.top() + (at + 0.5) * step
            painter.setPen(QPen(QColor(colour), 4, c=Qt.PenCapStyle.RoundCap))
            painter.drawLine(QLineF(box.left() + 4, middle, box.left() + 20, middle))
            painter.setPen(QColor(ink.text))
            painter.drawText(QPointF(box.left() + 28, middle + metrics.ascent() - metrics.height() / 2), name)
        return box

    def _paint_scale(self, painter: QPainter, ink: Ink) -> QRectF:
        corner = self.area.bottomLeft() + QPointF(12, -10)
        painter.setPen(QPen(QColor(ink.muted), 1.5))
        length, text = 0.0, "Not to scale: the ports have no coordinates" if self.points else ""
        if self.chartlet.to_scale:
            power = 10.0 ** math.floor(math.log10(110 / self.scale))
            km = max(step * power for step in (1, 2, 5) if step * power * self.scale <= 110.001)
            length, text = km * self.scale, f"{km:g} km" if km >= 1 else f"{km * 1000:g} m"
            painter.drawLine(corner, corner + QPointF(length, 0))
        painter.drawText(corner + QPointF(length + 6, 3), text)
        return QRectF(
            corner.x(), corner.y() - 12, length + 6 + painter.fontMetrics().horizontalAdvance(text), 20
        )
