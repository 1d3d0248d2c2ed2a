"""Messages that stay above the views until they are dismissed, and never block the work."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QSizePolicy, QToolButton, QVBoxLayout, QWidget

from ferrydesk.ui import theme
from ferrydesk.ui.widgets import caption, label, tooltip

Offer = tuple[str, Callable[[], object]]
"""A button's text, and what it does."""
_MOST = 3
_LONGEST = 420


class Notice(QWidget):
    def __init__(self, text: str, offers: Sequence[Offer]) -> None:
        super().__init__()
        self.text = text
        row = QHBoxLayout(self)
        row.setContentsMargins(10, 3, 4, 3)
        words = label(text if len(text) <= _LONGEST else f"{text[:_LONGEST]}…", wrap=True)
        words.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        words.setToolTip(tooltip(text) if len(text) > _LONGEST else "")
        row.addWidget(words, 1)
        for title, run in offers:
            button = QPushButton(caption(title))
            button.clicked.connect(self.dismiss)
            button.clicked.connect(lambda _=False, run=run: run())
            row.addWidget(button)
        close = QToolButton()
        close.setText("×")
        close.setAutoRaise(True)
        close.setAccessibleName("Dismiss")
        close.clicked.connect(self.dismiss)
        row.addWidget(close)

    def dismiss(self) -> None:
        self.hide()
        self.deleteLater()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor(theme.ink().notice_wash))


class Notices(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.setSpacing(1)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Maximum)

    @property
    def shown(self) -> list[Notice]:
        return [notice for notice in self.findChildren(Notice) if not notice.isHidden()]

    def add(self, text: str, offers: Sequence[Offer] = ()) -> Notice:
        """The oldest gives way when there are too many, and a repeated one replaces its twin."""
        for at, old in enumerate(reversed(self.shown)):
            if old.text == text or at >= _MOST - 1:
                old.dismiss()
        notice = Notice(text, offers)
        self._column.addWidget(notice)
        notice.show()
        return notice

    def clear(self) -> None:
        for notice in self.shown:
            notice.dismiss()
