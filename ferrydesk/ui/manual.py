"""The Help menu, and the manual: the pages of docs/, shown offline."""

import re
from functools import partial
from itertools import product

from PySide6.QtCore import QSize, Qt, QUrl
from PySide6.QtGui import (
    QColor,
    QDesktopServices,
    QImage,
    QResizeEvent,
    QTextCursor,
    QTextDocument,
    QTextTable,
)
from PySide6.QtWidgets import QDialog, QHBoxLayout, QLineEdit, QListWidget, QTextBrowser, QVBoxLayout

from ferrydesk import __version__, paths
from ferrydesk.ui import theme
from ferrydesk.ui.feature import Action
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label


def contents() -> dict[str, str]:
    """Each page's title by its name, in the order in which the index links to them."""
    index = (paths.manual() / "index.md").read_text(encoding="utf-8")
    return {"index": "Contents"} | {
        page: title for title, page in re.findall(r"\[([^]]+)]\(([\w/-]+)\.md\)", index)
    }


class _Page(QTextBrowser):
    def __init__(self) -> None:
        super().__init__(openLinks=False)
        font = self.font()
        font.setPointSizeF(font.pointSizeF() * 1.12)
        self.setFont(font)
        self._source = QUrl()
        """`source()` is not yet set when the first page arrives."""
        self.sourceChanged.connect(self._dress)

    def _dress(self, source: QUrl) -> None:
        """Qt's Markdown comes with no spacing, bare tables and pictures at their full size."""
        document, ink, self._source = self.document(), theme.ink(), source
        editing = QTextCursor(document)
        editing.beginEditBlock()
        document.setDocumentMargin(22)
        for table in (frame for frame in document.rootFrame().childFrames() if isinstance(frame, QTextTable)):
            style = table.format()
            style.setBorderCollapse(True)
            style.setBorder(0)
            style.setCellPadding(5)
            style.setBottomMargin(10)
            table.setFormat(style)
            for row, column in product(range(table.rows()), range(table.columns())):
                rule = table.cellAt(row, column).format().toTableCellFormat()
                rule.setBottomBorder(1)
                rule.setBottomBorderStyle(style.BorderStyle.BorderStyle_Solid)
                rule.setBottomBorderBrush(QColor(ink.rule))
                table.cellAt(row, column).setFormat(rule)
        block = document.begin()
        while block.isValid():
            cursor, spacing = QTextCursor(block), block.blockFormat()
            if not cursor.currentTable() and not spacing.nonBreakableLines():
                spacing.setTopMargin(18 if spacing.headingLevel() > 1 else 2)
                spacing.setBottomMargin(3 if block.textList() else 9)
                cursor.setBlockFormat(spacing)
            block = block.next()
        editing.endEditBlock()
        self._fit_pictures()

    def _fit_pictures(self) -> None:
        document = self.document()
        cursor = document.find("\ufffc")
        while not cursor.isNull():
            picture = cursor.charFormat().toImageFormat()
            if picture.isValid():
                address = self._source.resolved(QUrl(picture.name()))
                source = QImage(address.toLocalFile())
                width = round(min(source.width(), self.viewport().width() - 60) * self.devicePixelRatioF())
                if width > 0:
                    scaled = source.scaledToWidth(width, Qt.TransformationMode.SmoothTransformation)
                    scaled.setDevicePixelRatio(self.devicePixelRatioF())
                    document.addResource(QTextDocument.ResourceType.ImageResource, address, scaled)
                    picture.setName(address.toString())
                    picture.setWidth(width / self.devicePixelRatioF())
                    cursor.setCharFormat(picture)
            cursor = document.find("\ufffc", cursor)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self._fit_pictures()


class Manual(QDialog):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell, Qt.WindowType.Window)
        self.setWindowTitle("Ferrydesk Manual")
        self.resize((shell.screen().availableSize() * 0.88).boundedTo(QSize(1080, 700)))
        self.move(shell.screen().availableGeometry().center() - self.rect().center())
        titles = contents()
        self._pages = list(titles)
        self.search = QLineEdit(placeholderText="Search the manual", clearButtonEnabled=True)
        self.search.textChanged.connect(self._search)
        self.list = QListWidget()
        self.list.setWordWrap(True)
        self.list.setSpacing(2)
        self.list.addItems(list(titles.values()))
        self.list.currentRowChanged.connect(lambda row: self.open_page(self._pages[row]))
        self.page = _Page()
        self.page.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOn)
        self.page.anchorClicked.connect(self._follow)
        side = QVBoxLayout()
        for widget in (self.search, self.list):
            widget.setFixedWidth(220)
            side.addWidget(widget)
        row = QHBoxLayout(self)
        row.addLayout(side)
        row.addWidget(self.page, 1)

    def open_page(self, name: str) -> None:
        name = name if name in self._pages else "index"
        self.list.blockSignals(True)
        self.list.setCurrentRow(self._pages.index(name))
        self.list.blockSignals(False)
        self.page.setSource(QUrl.fromLocalFile(paths.manual() / f"{name}.md"))
        self.page.find(self.search.text())

    def _follow(self, link: QUrl) -> None:
        target = self.page.source().resolved(link)
        if not target.isLocalFile():
            QDesktopServices.openUrl(target)
            return
        self.open_page(next((name for name in self._pages if target.path().endswith(f"/docs/{name}.md")), ""))
        block = self.page.document().begin()
        while link.fragment() and block.isValid():
            anchor = re.sub(r"[^\w -]", "", block.text().lower()).replace(" ", "-")
            if block.blockFormat().headingLevel() and anchor == link.fragment():
                top = self.page.document().documentLayout().blockBoundingRect(block).top()
                self.page.verticalScrollBar().setValue(round(top))
            block = block.next()

    def _search(self, words: str) -> None:
        for row, name in enumerate(self._pages):
            text = (paths.manual() / f"{name}.md").read_text(encoding="utf-8")
            self.list.setRowHidden(row, words.casefold() not in text.casefold())
        self.page.moveCursor(QTextCursor.MoveOperation.Start)
        self.page.find(words)


def show_page(shell: Shell, name: str) -> None:
    manual = shell.findChild(Manual) or Manual(shell)
    manual.show()
    manual.raise_()
    manual.open_page(name)


def _about(shell: Shell) -> None:
    box = QDialog(shell)
    box.setWindowTitle("About Ferrydesk")
    box.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
    column = QVBoxLayout(box)
    column.addWidget(label(f"Ferrydesk {__version__}", bold=True, scale=1.5))
    column.addWidget(label("Make, check, improve and print ferry timetables."))
    column.addWidget(label(f"Settings, autosaves and the log are in {paths.user_folder()}", muted=True))
    column.addWidget(label("Built with Qt (LGPL 3), HiGHS, PuLP, numba, NetworkX and pyqtgraph.", muted=True))
    box.open()


def install(shell: Shell) -> None:
    shell.help_requested.connect(partial(show_page, shell))
    for order, (key, text, page, shortcut) in enumerate(
        (
            ("manual", "&Manual", "index", "F1"),
            ("first-timetable", "Your &First Timetable", "first-timetable", ""),
            ("shortcuts", "&Shortcuts", "shortcuts", ""),
        )
    ):
        shell.add_action(
            Action(key, text, "Help", partial(show_page, shell, page), order, shortcut, needs_project=False)
        )
    shell.add_action(
        Action("about", "&About Ferrydesk", "Help", partial(_about, shell), 900, needs_project=False)
    )
