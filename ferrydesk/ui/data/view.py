"""The Data view: a page for each kind of record."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QHBoxLayout, QListWidget, QStackedWidget, QWidget

from ferrydesk.ui.data import tables
from ferrydesk.ui.data.demand import DemandPage
from ferrydesk.ui.data.details import Details
from ferrydesk.ui.data.legs import LegOffer
from ferrydesk.ui.entry.buttons import action_button
from ferrydesk.ui.entry.fields import Records
from ferrydesk.ui.entry.record_page import RecordPage
from ferrydesk.ui.entry.record_sheet import RecordSheet
from ferrydesk.ui.feature import follow
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.workspace import Slot


class DataView(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell, self._offer = shell, LegOffer(shell)
        makers: dict[str, Callable[[], QWidget]] = {"project": partial(Details, shell)}
        for records in (tables.PORTS, tables.LEGS, tables.VESSELS, tables.LINES, tables.OPERATORS):
            makers[records.table] = partial(self._record_page, records)
        makers["demand"] = partial(DemandPage, shell)
        self._slots = {key: Slot(key, make) for key, make in makers.items()}
        self.index, self._pages = QListWidget(), QStackedWidget()
        self.index.setAccessibleName("Tables")
        self.index.setFrameShape(QListWidget.Shape.NoFrame)
        self.index.setSpacing(3)
        self.index.setFixedWidth(self.fontMetrics().horizontalAdvance("Demand  00,000") + 20)
        for key, slot in self._slots.items():
            self.index.addItem(key.capitalize())
            self._pages.addWidget(slot)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 4, 0, 0)
        row.setSpacing(0)
        row.addWidget(self.index)
        row.addWidget(self._pages, 1)
        self.index.currentRowChanged.connect(self._turn)
        self.index.itemClicked.connect(lambda: self.setFocus())
        self.index.setCurrentRow(1)
        follow(self, self._count, shell.document.changed)

    def _record_page(self, records: Records) -> RecordPage:
        buttons = (
            [action_button(self._shell.action("sailed-legs"), "Add from Sailings")]
            if records is tables.LEGS
            else []
        )
        page = RecordPage(self._shell, records, *buttons)
        page.sheet.edited.connect(lambda before: self._offer.edited(before))
        return page

    def _turn(self, position: int) -> None:
        self._pages.setCurrentIndex(position)
        self.setFocusProxy(list(self._slots.values())[position].content)
        self._shell.refresh_actions()

    def _count(self) -> None:
        for position, key in enumerate(self._slots):
            amount = len(getattr(self._shell.document.project, key, ()))
            self.index.item(position).setText(
                f"{key.capitalize()}  {amount:,}" if amount else key.capitalize()
            )

    def show_page(self, key: str) -> QWidget:
        """`key` is "project", or a table such as "ports"."""
        self.index.setCurrentRow(list(self._slots).index(key))
        page = self._slots[key].content
        page.setFocus()
        return page

    @property
    def records_sheet(self) -> RecordSheet | None:
        """The table that Add Row and Delete Rows act on."""
        page = list(self._slots.values())[self.index.currentRow()].made
        page = page.currentWidget() if isinstance(page, DemandPage) else page
        return page.sheet if isinstance(page, RecordPage) else None
