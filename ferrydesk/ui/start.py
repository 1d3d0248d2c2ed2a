"""The first page: start something, go back to something, or try an example."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent, QPalette
from PySide6.QtWidgets import (
    QAbstractButton,
    QFrame,
    QGridLayout,
    QHBoxLayout,
    QScrollArea,
    QSizePolicy,
    QVBoxLayout,
    QWidget,
)

from ferrydesk.examples import list_examples
from ferrydesk.ui import theme
from ferrydesk.ui.feature import follow
from ferrydesk.ui.files import open_example, open_path
from ferrydesk.ui.recent import recent_files
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label

_SIDE_WIDTH = 300
_RECENT_SHOWN = 5


class Card(QAbstractButton):
    """A large button with a title and a few lines under it."""

    def __init__(self, title: str, detail: str, run: Callable[[], object], *, wrap: bool = True) -> None:
        super().__init__()
        self.setAccessibleName(title)
        self.setAccessibleDescription(detail)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Preferred)
        self.clicked.connect(lambda: run())
        if not wrap:
            title = self.fontMetrics().elidedText(title, Qt.TextElideMode.ElideMiddle, _SIDE_WIDTH - 70)
            detail = self.fontMetrics().elidedText(detail, Qt.TextElideMode.ElideMiddle, _SIDE_WIDTH - 30)
        heading = label(title, bold=True, scale=1.1)
        heading.setForegroundRole(QPalette.ColorRole.Link)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(14, 9, 14, 9)
        self._column.setSpacing(3)
        self._column.addWidget(heading)
        self._column.addWidget(label(detail, wrap=wrap, muted=True))
        self._column.addStretch()

    def sizeHint(self) -> QSize:
        return self._column.sizeHint()

    def paintEvent(self, event: QPaintEvent) -> None:
        ink = theme.ink()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setPen(QColor(ink.accent if self.underMouse() or self.hasFocus() else ink.rule))
            painter.setBrush(QColor(ink.selected if self.isDown() else ink.paper))
            painter.drawRoundedRect(self.rect().toRectF().adjusted(0.5, 0.5, -0.5, -0.5), 7, 7)


class StartPage(QScrollArea):
    def __init__(self, shell: Shell) -> None:
        super().__init__(widgetResizable=True)
        self._shell = shell
        self.setFrameShape(QFrame.Shape.NoFrame)
        follow(self, self._build, shell.document.changed)

    def _side(self) -> QWidget:
        shell, side = self._shell, QWidget()
        side.setFixedWidth(_SIDE_WIDTH)
        column = QVBoxLayout(side)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(label("Start", bold=True, scale=1.2))
        for title, detail, key in (
            ("Open…", "A project, a GTFS feed or a spreadsheet", "open"),
            ("New project", "Begin with your own ports and vessels", "new"),
            ("Your first timetable", "A ten-minute guide", "first-timetable"),
        ):
            column.addWidget(Card(title, detail, shell.action(key).trigger))
        if recent := recent_files(shell.settings)[:_RECENT_SHOWN]:
            column.addSpacing(10)
            column.addWidget(label("Recent", bold=True, scale=1.2))
            for path in recent:
                column.addWidget(
                    Card(path.name, str(path.parent), partial(open_path, shell, path), wrap=False)
                )
        column.addStretch(1)
        return side

    def _examples(self) -> QVBoxLayout:
        cards = QGridLayout()
        cards.setSpacing(10)
        for at, example in enumerate(list_examples()):
            card = Card(example.name, example.description, partial(open_example, self._shell, example.key))
            cards.addWidget(card, at // 2, at % 2)
            cards.setColumnStretch(at % 2, 1)
        column = QVBoxLayout()
        column.addWidget(label("Examples", bold=True, scale=1.2))
        column.addLayout(cards)
        column.addStretch(1)
        return column

    def _build(self) -> None:
        logo = label()
        logo.setPixmap(theme.icon("ferrydesk").pixmap(56))
        words = QVBoxLayout()
        words.setSpacing(0)
        words.addWidget(label("Ferrydesk", bold=True, scale=2.1))
        words.addWidget(label("Make, check, improve and print ferry timetables.", muted=True, scale=1.1))
        top, body = QHBoxLayout(), QHBoxLayout()
        top.setSpacing(14)
        top.addWidget(logo)
        top.addLayout(words, 1)
        body.addWidget(self._side())
        body.addSpacing(28)
        body.addLayout(self._examples(), 1)
        sheet = QWidget(maximumWidth=1100)
        column = QVBoxLayout(sheet)
        column.setContentsMargins(20, 24, 20, 8)
        column.addLayout(top)
        column.addSpacing(18)
        column.addLayout(body, 1)
        page = QWidget()
        QHBoxLayout(page).addWidget(sheet)
        if old := self.takeWidget():
            old.deleteLater()  # Its card may be the one that is being clicked.
        self.setWidget(page)


def install(shell: Shell) -> None:
    shell.pages.insertWidget(0, StartPage(shell))
    shell.pages.setCurrentIndex(0)
