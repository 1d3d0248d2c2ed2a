"""The list of the day's lines or vessels, each with a tick, its colours and its number of sailings."""

from collections import Counter
from functools import lru_cache, partial

from PySide6.QtCore import QEvent, QModelIndex, QPersistentModelIndex, QRectF, QSize, Qt, Signal
from PySide6.QtGui import QColor, QIcon, QKeyEvent, QMouseEvent, QPainter, QPainterPath, QPixmap
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QHeaderView,
    QLineEdit,
    QStyle,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QTabBar,
    QToolButton,
    QTreeWidget,
    QTreeWidgetItem,
    QVBoxLayout,
    QWidget,
)

from ferrydesk.analysis.corridor import KINDS, Family, Kind, families
from ferrydesk.model.words import counted
from ferrydesk.ui import theme
from ferrydesk.ui.feature import follow
from ferrydesk.ui.filters.choices import COLOURINGS, hidden, hide, show_only
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.timeline.paint import RIGHT, legible
from ferrydesk.ui.widgets import tooltip

_STATE = Qt.CheckState


@lru_cache(maxsize=256)
def _stripes(colours: tuple[str, ...]) -> QIcon:
    pixmap = QPixmap(24, 24)
    pixmap.fill(Qt.GlobalColor.transparent)
    outline = QPainterPath()
    outline.addRoundedRect(0, 0, 24, 24, 6, 6)
    with QPainter(pixmap) as painter:
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for number, colour in enumerate(colours):
            painter.setClipRect(QRectF(24 * number / len(colours), 0, 24, 24))
            painter.fillPath(outline, QColor(colour))
    return QIcon(pixmap)


class _Only(QStyledItemDelegate):
    """The number of sailings, which turns into "only" under the pointer."""

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        hovered = bool(option.state & QStyle.StateFlag.State_MouseOver)
        painter.setPen(QColor(theme.ink().accent if hovered else theme.ink().muted))
        painter.drawText(option.rect.adjusted(0, 0, -4, 0), RIGHT, "only" if hovered else index.data())


class _List(QTreeWidget):
    """A click anywhere on a name ticks it, so the box need not be hit."""

    toggled = Signal(int)
    singled = Signal(int)

    def __init__(self) -> None:
        super().__init__()
        self.setColumnCount(2)
        self.setHeaderHidden(True)
        self.setRootIsDecorated(False)
        self.setUniformRowHeights(True)
        self.setIconSize(QSize(12, 12))
        self.setSelectionMode(QTreeWidget.SelectionMode.NoSelection)
        self.setItemDelegateForColumn(1, _Only(self))
        self.header().setStretchLastSection(False)
        self.header().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
        self.setColumnWidth(1, self.fontMetrics().horizontalAdvance("1,000") + 4)
        self.viewport().setAttribute(Qt.WidgetAttribute.WA_Hover)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        index = self.indexAt(event.position().toPoint())
        if index.isValid() and event.button() == Qt.MouseButton.LeftButton:
            self.setCurrentIndex(index.siblingAtColumn(0))
            only = index.column() == 1 or event.type() == QEvent.Type.MouseButtonDblClick
            (self.singled if only else self.toggled).emit(index.row())

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        row = self.currentIndex().row()
        if row >= 0 and event.key() in (Qt.Key.Key_Space, Qt.Key.Key_Return, Qt.Key.Key_Enter):
            (self.toggled if event.key() == Qt.Key.Key_Space else self.singled).emit(row)
        else:
            super().keyPressEvent(event)


class FilterPanel(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._document = document = shell.document
        self._families: list[Family] = []
        self._fresh = True
        self.tabs = QTabBar(documentMode=True, expanding=True, usesScrollButtons=False, drawBase=False)
        for kind in KINDS:
            self.tabs.addTab(f"{kind.title()}s")
        self.search = QLineEdit(placeholderText="Search", clearButtonEnabled=True)
        self.entries = _List()
        self.all, self.none = QToolButton(autoRaise=True), QToolButton(autoRaise=True)
        self.colouring = QComboBox()
        self.colouring.addItems([f"Colour by {by}" for by in COLOURINGS])
        row = QHBoxLayout()
        row.setSpacing(1)
        row.addWidget(self.search, 1)
        for button, text in ((self.all, "All"), (self.none, "None")):
            button.setText(text)
            button.clicked.connect(partial(self._tick_listed, button is self.all))
            row.addWidget(button)
        column = QVBoxLayout(self)
        column.setContentsMargins(4, 0, 2, 4)
        column.setSpacing(4)
        column.addWidget(self.tabs)
        column.addLayout(row)
        column.addWidget(self.entries, 1)
        column.addWidget(self.colouring)
        self.tabs.currentChanged.connect(self._switched)
        self.search.textChanged.connect(self._narrow)
        self.search.returnPressed.connect(self._only_listed)
        self.entries.toggled.connect(self._toggle)
        self.entries.singled.connect(self._only)
        self.colouring.activated.connect(lambda at: document.set_colour_by(COLOURINGS[at]))
        document.opened.connect(self._forget)
        follow(self, self._refresh, document.changed, shell.theme_changed)

    def sizeHint(self) -> QSize:
        return QSize(215, 300)

    @property
    def kind(self) -> Kind:
        return KINDS[self.tabs.currentIndex()]

    def _forget(self) -> None:
        self._fresh = True
        self.search.clear()

    def _switched(self) -> None:
        self.search.clear()
        self._refresh()
        self.entries.scrollToTop()

    def _refresh(self) -> None:
        document, dark = self._document, theme.ink().dark
        if self._fresh:
            self._fresh = False
            self.tabs.setCurrentIndex(document.colour_by == "vessel" and not document.hidden_lines)
        for at, kind in enumerate(KINDS):
            found = families(document.project, document.sailings, kind)
            shown = sum(self._state(family, kind) != _STATE.Unchecked for family in found)
            self.tabs.setTabText(at, f"{kind.title()}s" + f" {shown}/{len(found)}" * (shown < len(found)))
            if kind == self.kind:
                self._families = found
        while self.entries.topLevelItemCount() > len(self._families):
            self.entries.takeTopLevelItem(len(self._families))
        for row, family in enumerate(self._families):
            item = self.entries.topLevelItem(row) or QTreeWidgetItem(self.entries)
            colours = Counter(map(document.colour, family.sailings)).most_common(3)
            item.setFlags(Qt.ItemFlag.ItemIsEnabled)
            item.setText(0, family.name)
            item.setText(1, f"{len(family.sailings):,}")
            item.setToolTip(0, tooltip(f"{family.name}\n{counted(len(family.sailings), 'sailing')}"))
            item.setIcon(0, _stripes(tuple(legible(colour, dark) for colour, _ in colours)))
            item.setCheckState(0, self._state(family, self.kind))
        self.colouring.setCurrentIndex(COLOURINGS.index(document.colour_by))
        self._narrow()

    def _state(self, family: Family, kind: Kind) -> Qt.CheckState:
        running, off = {getattr(sailing, kind) for sailing in family.sailings}, hidden(self._document, kind)
        return (
            _STATE.Unchecked
            if running <= off
            else _STATE.PartiallyChecked
            if running & off
            else _STATE.Checked
        )

    def _matches(self, family: Family) -> bool:
        return all(word in family.name.casefold() for word in self.search.text().casefold().split())

    def _narrow(self) -> None:
        for row, family in enumerate(self._families):
            self.entries.setRowHidden(row, QModelIndex(), not self._matches(family))

    def _listed(self) -> set[str]:
        if not self.search.text().strip():
            return {"", *getattr(self._document.project, self.kind), *hidden(self._document, self.kind)}
        return {member for family in filter(self._matches, self._families) for member in family.members}

    def _tick(self, ticked: bool, keys: frozenset[str] | set[str]) -> None:
        off = hidden(self._document, self.kind)
        hide(self._document, self.kind, off - keys if ticked else off | keys)

    def _tick_listed(self, ticked: bool, _checked: bool = False) -> None:
        self._tick(ticked, self._listed())

    def _only_listed(self) -> None:
        if listed := self._listed():
            show_only(self._document, self.kind, listed)

    def _toggle(self, row: int) -> None:
        family = self._families[row]
        self._tick(self._state(family, self.kind) != _STATE.Checked, family.members)

    def _only(self, row: int) -> None:
        show_only(self._document, self.kind, self._families[row].members)
