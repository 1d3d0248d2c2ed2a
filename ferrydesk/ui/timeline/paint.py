"""Pens, marks and the ruled paper that the charts are drawn on."""

import math
from collections.abc import Sequence
from functools import lru_cache

from PySide6.QtCore import QLineF, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QPainter, QPen, QPixmap, QPolygonF

from ferrydesk.model.times import DAY, HOUR, MINUTE, format_time
from ferrydesk.ui import theme
from ferrydesk.ui.timeline.frame import Frame, Row

LEFT = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignVCenter
RIGHT = Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
CENTRE = Qt.AlignmentFlag.AlignCenter
DASHES, DOTS = (3.0, 2.5), (1.0, 1.6)
MARK_NAMES = {"pinned": "pinned", "one-date": "this date only"}
_STEPS = (*(n * MINUTE for n in (1, 2, 5, 10, 15, 30)), *(n * HOUR for n in (1, 2, 3, 6, 12)), DAY, 5 * DAY)
_SPRITE = 18


def tint(colour: str, opacity: float = 1) -> QColor:
    made = QColor(colour)
    made.setAlphaF(opacity)
    return made


@lru_cache(maxsize=1024)
def blend(colour: str, ground: str, share: float) -> str:
    """`share` of the colour on the ground, opaque."""
    first, second = QColor(colour), QColor(ground)
    pairs = (first.red(), second.red()), (first.green(), second.green()), (first.blue(), second.blue())
    return "#" + "".join(f"{round(own * share + other * (1 - share)):02x}" for own, other in pairs)


def brightness(colour: str) -> float:
    made = QColor(colour)
    return 0.2126 * made.redF() ** 2.2 + 0.7152 * made.greenF() ** 2.2 + 0.0722 * made.blueF() ** 2.2


@lru_cache(maxsize=1024)
def legible(colour: str, dark: bool) -> str:
    """The nearest shade that shows on the paper. Feeds have white lines and black ones."""
    if QColor(colour).lightnessF() > 0.92:
        return "#b4bec9" if dark else "#46525f"
    for _ in range(20):
        if brightness(colour) >= 0.2 if dark else brightness(colour) <= 0.4:
            break
        colour = blend("#ffffff" if dark else "#000000", colour, 0.07)
    return colour


@lru_cache(maxsize=1024)
def pen(colour: str, width: float = 1, opacity: float = 1, dashes: tuple[float, ...] = ()) -> QPen:
    """Shared, so never change it. Its ends are not round, which lets Qt draw lines many times faster."""
    made = QPen(tint(colour, opacity), width)
    if dashes:
        made.setDashPattern(list(dashes))
    if dashes or opacity < 1:
        made.setCapStyle(Qt.PenCapStyle.FlatCap)
    return made


def band(colour: str, width: float) -> QPen:
    """A wide stroke that ends exactly where its line does."""
    made = QPen(pen(colour, width))
    made.setCapStyle(Qt.PenCapStyle.FlatCap)
    return made


def small(font: QFont, *, bold: bool = False) -> QFont:
    made = QFont(font)
    made.setPointSizeF(font.pointSizeF() * 0.9)
    made.setBold(bold)
    return made


def write(painter: QPainter, box: QRectF, text: str, colour: str, align: Qt.AlignmentFlag = LEFT) -> None:
    """One line, shortened to fit."""
    painter.setPen(QColor(colour))
    text = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, math.ceil(box.width()))
    painter.drawText(box, align | Qt.TextFlag.TextSingleLine | Qt.TextFlag.TextDontClip, text)


def time_steps(frame: Frame) -> tuple[int, int]:
    """The seconds between labelled rules, and between the faint ones."""
    major = next((step for step in _STEPS if step * frame.scale >= 52), _STEPS[-1])
    minor = next((step for step in _STEPS if major % step == 0 and step * frame.scale >= 14), major)
    return major, minor


def time_rules(painter: QPainter, frame: Frame) -> None:
    """The time axis along the top, with a rule down the plot from each step."""
    ink = theme.ink()
    major, minor = time_steps(frame)
    faint, plain = blend(ink.rule, ink.paper, 0.3), blend(ink.rule, ink.paper, 0.75)
    for time in range(math.ceil(frame.start / minor) * minor, math.ceil(frame.end), minor):
        x = round(frame.x(time))
        colour = ink.muted if time and time % DAY == 0 else faint if time % major else plain
        painter.fillRect(QRectF(x, frame.top, 1, frame.height), QColor(colour))
        if time % major == 0 and x + 18 < frame.left + frame.width:
            write(painter, QRectF(x - 30, 0, 60, frame.top), format_time(time), ink.muted, CENTRE)


def row_labels(painter: QPainter, frame: Frame, rows: Sequence[Row]) -> None:
    ink, metrics = theme.ink(), painter.fontMetrics()
    painter.setClipRect(QRectF(0, frame.top, frame.left, frame.height))
    for row in rows:
        y = frame.y(row.middle)
        if not frame.top - 20 < y < frame.top + frame.height + 20:
            continue
        box = QRectF(8, y - 10, frame.left - 16, 20)
        if row.colour:
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(row.colour))
            painter.drawRoundedRect(QRectF(box.right() - 4, y - 6, 4, 12), 2, 2)
            box.adjust(0, 0, -10, 0)
        if row.remark:
            box.translate(0, -metrics.height() / 2)
            write(painter, box.translated(0, metrics.height()), row.remark, ink.muted, RIGHT)
        write(painter, box, row.label, ink.muted if row.faint else ink.text, RIGHT)
    painter.setClipping(False)


def mark(painter: QPainter, kind: str, x: float, y: float) -> None:
    """A small sign centred on a point: "conflict", "tick", "pinned" or "one-date"."""
    sprite = _sprite(kind, theme.ink(), painter.device().devicePixelRatioF())
    painter.drawPixmap(round(x - _SPRITE / 2), round(y - _SPRITE / 2), sprite)


@lru_cache(maxsize=16)
def _sprite(kind: str, ink: theme.Ink, ratio: float) -> QPixmap:
    pixmap = QPixmap(math.ceil(_SPRITE * ratio), math.ceil(_SPRITE * ratio))
    pixmap.setDevicePixelRatio(ratio)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(_SPRITE / 2, _SPRITE / 2)
        painter.setPen(pen(ink.paper, 1.2))
        painter.setBrush(QColor(ink.conflict if kind == "conflict" else ink.text))
        if kind == "conflict":
            painter.drawEllipse(QPointF(), 7, 7)
            painter.fillRect(QRectF(-1, -4, 2, 5), QColor(ink.paper))
            painter.fillRect(QRectF(-1, 2, 2, 2), QColor(ink.paper))
        elif kind == "tick":
            painter.fillRect(QRectF(0, -4, 1.5, 8), QColor(ink.muted))
        elif kind == "pinned":
            painter.drawEllipse(QPointF(0, -2.5), 3.8, 3.8)
            for colour, width in ((ink.paper, 3.2), (ink.text, 1.4)):
                painter.setPen(pen(colour, width))
                painter.drawLine(QLineF(0, 3 if colour == ink.paper else 0, 0, 5))
        else:
            corners = [(2.9 if n % 2 else 6.6, n * math.pi / 5) for n in range(10)]
            painter.drawPolygon(QPolygonF([QPointF(r * math.sin(a), -r * math.cos(a)) for r, a in corners]))
    return pixmap


def key_strip(painter: QPainter, box: QRectF, entries: Sequence[tuple[str | QPen, str]], hint: str) -> None:
    """A legend in one line. Each sample is the kind of a mark, or a pen."""
    x, y = box.left(), box.center().y()
    for sample, text in entries:
        if x + 50 > box.right():
            break
        if isinstance(sample, str):
            mark(painter, sample, x + 6, y)
            x += 16
        else:
            painter.setPen(sample)
            painter.drawLine(QLineF(x, y, x + 18, y))
            x += 25
        write(painter, QRectF(x, box.top(), box.right() - x, box.height()), text, theme.ink().muted)
        x += painter.fontMetrics().horizontalAdvance(text) + 16
    if x + painter.fontMetrics().horizontalAdvance(hint) < box.right():
        write(painter, box, hint, theme.ink().muted, RIGHT)


def time_chip(painter: QPainter, frame: Frame, time: int, y: float) -> None:
    """A time picked out on the axis, with a thread down to `y`."""
    ink, text, x = theme.ink(), format_time(time), frame.x(time)
    if not frame.start <= time <= frame.end:
        return
    painter.setPen(pen(ink.accent, 1, 0.6))
    painter.drawLine(QLineF(x, frame.top - 2, x, max(frame.top, min(y, frame.top + frame.height))))
    width = painter.fontMetrics().horizontalAdvance(text) + 12
    box = QRectF(x - width / 2, 2, width, frame.top - 4)
    major = time_steps(frame)[0]
    for labelled in (time // major * major, time // major * major + major):
        if abs(frame.x(labelled) - x) < width:
            painter.fillRect(box.translated(frame.x(labelled) - x, 0), QColor(ink.paper))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(ink.accent))
    painter.drawRoundedRect(box, 4, 4)
    write(painter, box, text, ink.paper, CENTRE)


def take_lane(busy_until: list[int], start: int, end: int) -> int:
    """The first lane free at `start`, which is then busy until `end`. Spans come in order of start."""
    lane = next((lane for lane, until in enumerate(busy_until) if until <= start), len(busy_until))
    busy_until[lane : lane + 1] = [end]
    return lane
