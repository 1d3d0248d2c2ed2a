"""Painting one page, on whatever a QPainter paints on."""

from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen, QPolygonF, QTransform, qGray

from ferrydesk.printing.draw.fonts import EM, font
from ferrydesk.printing.pages.items import Book, Box, Strip, Stroke, Text


@lru_cache(maxsize=256)
def _colour(name: str, monochrome: bool) -> QColor:
    colour = QColor(name)
    return QColor(*[qGray(colour.rgb())] * 3) if monochrome else colour


@lru_cache(maxsize=2)
def logo_image(data: bytes, monochrome: bool = False) -> QImage:
    """On white and no larger than print can show. Null if the data is not a picture."""
    source = QImage.fromData(data)
    if source.isNull():
        return source
    if max(source.width(), source.height()) > 1200:
        source = source.scaled(
            1200, 1200, Qt.AspectRatioMode.KeepAspectRatio, Qt.TransformationMode.SmoothTransformation
        )
    image = QImage(source.size(), QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        painter.drawImage(image.rect(), source)
    return image.convertToFormat(QImage.Format.Format_Grayscale8) if monochrome else image


def paint_page(painter: QPainter, book: Book, page: Strip, scale: float = 1) -> None:
    """`scale` is the painter's units to a point."""
    painter.save()
    painter.setRenderHints(QPainter.RenderHint.Antialiasing | QPainter.RenderHint.SmoothPixmapTransform)
    painter.setRenderHint(QPainter.RenderHint.LosslessImageRendering)
    painter.scale(scale, scale)
    base, fonts = painter.transform(), {bold: font(bold) for bold in (False, True)}
    style = None
    for x, y, zoom, item in page.flat():
        if isinstance(item, Text):
            unit = item.size * zoom / EM
            if style != (unit, item.bold, item.colour):
                style = (unit, item.bold, item.colour)
                painter.setTransform(QTransform.fromScale(unit, unit) * base)
                painter.setFont(fonts[item.bold])
                painter.setPen(_colour(item.colour, book.monochrome))
            # The space keeps neighbouring cells apart in text that is copied from a PDF.
            painter.drawText(QPointF((x + item.x * zoom) / unit, (y + item.y * zoom) / unit), f"{item.text} ")
            continue
        if style:
            style = None
            painter.setTransform(base)
        if isinstance(item, Stroke):
            pen = QPen(_colour(item.colour, book.monochrome), item.width * zoom)
            pen.setCapStyle(Qt.PenCapStyle.FlatCap)
            pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
            if item.dashes:
                pen.setDashPattern(item.dashes)
            painter.setPen(pen)
            painter.drawPolyline(QPolygonF([QPointF(x + a * zoom, y + b * zoom) for a, b in item.points]))
            continue
        area = QRectF(x + item.x * zoom, y + item.y * zoom, item.width * zoom, item.height * zoom)
        if isinstance(item, Box):
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(_colour(item.colour, book.monochrome))
            painter.drawRoundedRect(area, item.radius * zoom, item.radius * zoom)
        elif not (image := logo_image(book.logo, book.monochrome)).isNull():
            size = image.size().toSizeF().scaled(area.size(), Qt.AspectRatioMode.KeepAspectRatio)
            painter.drawImage(QRectF(QPointF(area.right() - size.width(), area.top()), size), image)
    painter.restore()
