"""A table of records under a line that explains it, a search box and its buttons."""

from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QVBoxLayout, QWidget

from ferrydesk.ui.entry.buttons import action_button
from ferrydesk.ui.entry.fields import Records
from ferrydesk.ui.entry.record_sheet import RecordSheet
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label


class RecordPage(QWidget):
    def __init__(self, shell: Shell, records: Records, *buttons: QWidget) -> None:
        super().__init__()
        self.sheet = RecordSheet(shell, records)
        self.search = QLineEdit()
        self.search.setPlaceholderText("Find")
        self.search.setAccessibleName("Find")
        self.search.setClearButtonEnabled(True)
        self.search.setMaximumWidth(150)
        self.search.textChanged.connect(self.sheet.search)
        shell.document.opened.connect(self.search.clear)
        bar = QHBoxLayout()
        self.add = action_button(shell.action("add-row"), "Add")
        for widget in (self.add, *buttons, action_button(shell.action("delete-rows"), "Delete")):
            bar.addWidget(widget)
        bar.addStretch(1)
        bar.addWidget(self.search)
        column = QVBoxLayout(self)
        column.setContentsMargins(6, 6, 6, 6)
        column.addLayout(bar)
        column.addWidget(self.sheet, 1)
        column.addWidget(label(records.about, wrap=True, muted=True))
        self.setFocusProxy(self.sheet)
