"""The pages of a book, one below the other. Only those in view are ever painted."""

from functools import lru_cache

from PySide6.QtCore import QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QImage, QKeyEvent, QPainter, QPaintEvent, QResizeEvent, QWheelEvent
from PySide6.QtWidgets import QAbstractScrollArea

from ferrydesk.printing.draw.output import picture
from ferrydesk.printing.pages.items import Book
from ferrydesk.ui import theme

_GAP = 14
_LARGEST_SIDE = 5000
"""In pixels, however far the user zooms in."""


class PagesView(QAbstractScrollArea):
    moved = Signal()
    """The book, or the page in view, is another."""

    def __init__(self) -> None:
        super().__init__()
        self.book: Book | None = None
        self.message = ""
        """Shown when there is no book."""
        self.zoom = 1.0
        """1 fits the width of a page to the view."""
        self._picture = lru_cache(maxsize=6)(self._paint)
        self.setAccessibleName("Preview")
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.verticalScrollBar().valueChanged.connect(self.moved)
        self._scale = 1.0

    def show_book(self, book: Book | None, message: str = "") -> None:
        self.book, self.message = book, message
        self._picture.cache_clear()
        self._arrange()
        self.moved.emit()

    @property
    def page(self) -> int:
        """The position of the page that is most in view."""
        bar = self.verticalScrollBar()
        if not self.book:
            return 0
        if 0 < bar.maximum() == bar.value():
            return len(self.book.pages) - 1
        middle = bar.value() + min(self.viewport().height(), self._pitch) / 2
        return min(len(self.book.pages) - 1, int(middle // self._pitch))

    def go_to(self, page: int) -> None:
        self.verticalScrollBar().setValue(round(page * self._pitch))

    def set_zoom(self, zoom: float) -> None:
        self.zoom = min(4.0, max(0.25, zoom))
        self._arrange()

    def fit_page(self) -> None:
        if self.book:
            page, (width, height), view = self.page, self.book.size, self.viewport()
            self.set_zoom(
                min(1.0, (view.height() - 2 * _GAP) / height * width / max(1, view.width() - 2 * _GAP))
            )
            self.go_to(page)

    @property
    def _pitch(self) -> float:
        return self.book.size[1] * self._scale + _GAP if self.book else 1

    def _arrange(self) -> None:
        view, down, across = self.viewport(), self.verticalScrollBar(), self.horizontalScrollBar()
        width = height = place = 0.0
        if self.book:
            place = down.value() / self._pitch
            scale = self.zoom * max(100, view.width() - 2 * _GAP) / self.book.size[0]
            self._scale = min(scale, _LARGEST_SIDE / max(self.book.size) / self.devicePixelRatioF())
            width, height = (
                self.book.size[0] * self._scale + 2 * _GAP,
                len(self.book.pages) * self._pitch + _GAP,
            )
        for bar, whole, shown in ((across, width, view.width()), (down, height, view.height())):
            bar.setRange(0, max(0, round(whole - shown)))
            bar.setPageStep(shown)
            bar.setSingleStep(40)
        down.setValue(round(place * self._pitch))
        view.update()

    def _paint(self, page: int, scale: float, ratio: float) -> QImage:
        assert self.book
        image = picture(self.book, self.book.pages[page], scale * ratio)
        image.setDevicePixelRatio(ratio)
        return image

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def wheelEvent(self, event: QWheelEvent) -> None:
        if event.modifiers() & Qt.KeyboardModifier.ControlModifier:
            self.set_zoom(self.zoom * 1.2 ** (event.angleDelta().y() / 120))
        else:
            super().wheelEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in (Qt.Key.Key_Home, Qt.Key.Key_End) and self.book:
            self.go_to(0 if event.key() == Qt.Key.Key_Home else len(self.book.pages) - 1)
        else:
            super().keyPressEvent(event)

    def paintEvent(self, event: QPaintEvent) -> None:
        view, ink = self.viewport(), theme.ink()
        with QPainter(view) as painter:
            painter.fillRect(view.rect(), QColor(ink.rule))
            if not self.book:
                painter.setPen(QColor(ink.text))
                flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextWordWrap
                painter.drawText(QRectF(view.rect()).adjusted(40, 0, -40, 0), flags, self.message)
                return
            top, pitch = self.verticalScrollBar().value(), self._pitch
            left = (
                max(_GAP, (view.width() - self.book.size[0] * self._scale) // 2)
                - self.horizontalScrollBar().value()
            )
            for page in range(
                int(top // pitch), min(len(self.book.pages), int((top + view.height()) // pitch) + 1)
            ):
                image = self._picture(page, self._scale, self.devicePixelRatioF())
                painter.drawImage(QPointF(left, round(_GAP + page * pitch - top)), image)
