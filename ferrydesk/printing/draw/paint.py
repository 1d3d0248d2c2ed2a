"""Painting one page, on whatever a QPainter paints on."""

from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QImage, QPainter, QPen, QPolygonF, QTransform, qGray

from ferrydesk.printing.draw.fonts import EM, font
from ferrydesk.printing.pages.items import Book, Box, Logo, Strip, Stroke, Text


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
    painter.scale(scale * book.zoom, scale * book.zoom)
    base, fonts = painter.transform(), {bold: font(bold) for bold in (False, True)}
    style = None
    for x, y, item in page.flat():
        if isinstance(item, Text):
            unit = item.size / EM
            if style != item[3:]:
                style = item[3:]
                painter.setTransform(QTransform.fromScale(unit, unit) * base)
                painter.setFont(fonts[item.bold])
                painter.setPen(_colour(item.colour, book.monochrome))
            # The space keeps neighbouring cells apart in text that is copied from a PDF.
            painter.drawText(QPointF((x + item.x) / unit, (y + item.y) / unit), f"{item.text} ")
            continue
        if style:
            style = None
            painter.setTransform(base)
        if isinstance(item, Box):
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(_colour(item.colour, book.monochrome))
            painter.drawRoundedRect(
                QRectF(x + item.x, y + item.y, item.width, item.height), item.radius, item.radius
            )
        elif isinstance(item, Stroke):
            dashes = Qt.PenStyle.DashLine if item.dashed else Qt.PenStyle.SolidLine
            colour = _colour(item.colour, book.monochrome)
            painter.setPen(
                QPen(colour, item.width, dashes, Qt.PenCapStyle.FlatCap, Qt.PenJoinStyle.RoundJoin)
            )
            painter.drawPolyline(QPolygonF([QPointF(x + across, y + down) for across, down in item.points]))
        else:
            _paint_logo(painter, book, x, y, item)
    painter.restore()


def _paint_logo(painter: QPainter, book: Book, x: float, y: float, place: Logo) -> None:
    image = logo_image(book.logo, book.monochrome)
    if not image.isNull():
        size = image.size().toSizeF().scaled(place.width, place.height, Qt.AspectRatioMode.KeepAspectRatio)
        painter.drawImage(QRectF(QPointF(x + place.x + place.width - size.width(), y + place.y), size), image)
