"""The card that follows the pointer: a sailing's details, or what a drag would do."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from PySide6.QtCore import QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter

from ferrydesk.ui import theme
from ferrydesk.ui.timeline.paint import pen, small, tint

_WIDEST, _PAD, _GAP = 320, 8, 18
_WRAP = Qt.TextFlag.TextWordWrap


class Text(NamedTuple):
    words: str
    tone: Literal["title", "text", "muted", "conflict", "good", "accent"] = "text"


class Card(NamedTuple):
    texts: Sequence[Text]
    x: float
    y: float
    avoid: tuple[float, float] | None = None
    """It stands clear of this stretch, from left to right, where there is room."""

    @property
    def words(self) -> str:
        return "\n".join(text.words for text in self.texts)


def draw_card(painter: QPainter, card: Card, font: QFont, room: QRectF) -> None:
    ink = theme.ink()
    bold = QFont(font)
    bold.setBold(True)
    fonts = [{"title": bold, "muted": small(font)}.get(text.tone, font) for text in card.texts]
    limit = QRect(0, 0, int(min(_WIDEST, room.width() - 3 * _PAD)), 1000)
    sizes = [
        QFontMetrics(each).boundingRect(limit, _WRAP, text.words)
        for each, text in zip(fonts, card.texts, strict=True)
    ]
    width = min(limit.width(), max(size.width() for size in sizes)) + 2 * _PAD + 1
    height = sum(size.height() + 2 for size in sizes) + 2 * _PAD - 4
    left, right = card.avoid or (card.x, card.x)
    places = (
        max(right, card.x) + _GAP,
        min(left, card.x) - _GAP - width,
        card.x + _GAP,
        card.x - _GAP - width,
    )
    x = next((x for x in places if room.left() <= x <= room.right() - width - 2), room.left())
    y = max(room.top() + 2, min(card.y + 12, room.bottom() - height - 4))
    box = QRectF(round(x) + 0.5, round(y) + 0.5, width, height)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(tint("#000000", 0.25 if ink.dark else 0.07))
    painter.drawRoundedRect(box.adjusted(-1, 0, 2, 3), 7, 7)
    painter.setPen(pen(ink.rule))
    painter.setBrush(QColor(ink.window if ink.dark else ink.paper))
    painter.drawRoundedRect(box, 6, 6)
    y = box.top() + _PAD - 1.5
    for text, each, size in zip(card.texts, fonts, sizes, strict=True):
        painter.setFont(each)
        painter.setPen(QColor(ink.text if text.tone == "title" else getattr(ink, text.tone)))
        painter.drawText(QRectF(box.left() + _PAD, y, width - 2 * _PAD, size.height()), _WRAP, text.words)
        y += size.height() + 2


def draw_advice(painter: QPainter, title: str, text: str, font: QFont, room: QRectF) -> None:
    """What an empty chart says, in its middle."""
    ink, large = theme.ink(), QFont(font)
    large.setPointSizeF(font.pointSizeF() * 1.25)
    large.setBold(True)
    flags = _WRAP | Qt.AlignmentFlag.AlignHCenter
    width = int(min(400, room.width() - 50))
    heights = [
        QFontMetrics(each).boundingRect(QRect(0, 0, width, 1000), flags, words).height() + 4
        for each, words in ((large, title), (font, text))
    ]
    box = QRectF(0, 0, width, sum(heights))
    box.moveCenter(room.center())
    painter.setPen(pen(ink.rule))
    painter.setBrush(tint(ink.paper, 0.92))
    painter.drawRoundedRect(box.adjusted(-16, -12, 16, 10), 8, 8)
    for each, words, colour, down in ((large, title, ink.text, 0), (font, text, ink.muted, heights[0])):
        painter.setFont(each)
        painter.setPen(QColor(colour))
        painter.drawText(box.adjusted(0, down, 0, 0), flags, words)
