"""A dialog for choosing one entry of a list that may be long."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QLineEdit, QListWidget, QVBoxLayout

from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label

_FEW = 8


class Choice(QDialog):
    def __init__(self, shell: Shell, title: str, question: str, names: Sequence[str]) -> None:
        super().__init__(shell)
        self.setWindowTitle(title)
        self.search = QLineEdit(placeholderText="Search", clearButtonEnabled=True)
        self.entries = QListWidget()
        self.entries.addItems(names)
        self.entries.setCurrentRow(0)
        self._buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        column = QVBoxLayout(self)
        for widget in (label(question, wrap=True), self.search, self.entries, self._buttons):
            column.addWidget(widget)
        self.search.setVisible(len(names) > _FEW)
        self.search.textChanged.connect(self._narrow)
        self.entries.itemDoubleClicked.connect(self.accept)
        self._buttons.accepted.connect(self.accept)
        self._buttons.rejected.connect(self.reject)
        self.resize(420, 380 if len(names) > _FEW else 260)

    def _narrow(self, text: str) -> None:
        items = [self.entries.item(row) for row in range(self.entries.count())]
        for item in items:
            item.setHidden(not all(word in item.text().casefold() for word in text.casefold().split()))
        first = next((row for row, item in enumerate(items) if not item.isHidden()), -1)
        self.entries.setCurrentRow(first)
        self._buttons.button(QDialogButtonBox.StandardButton.Ok).setEnabled(first >= 0)


def ask_choice(
    shell: Shell, title: str, question: str, names: Sequence[str], chosen: Callable[[int], object]
) -> Choice:
    """It returns at once, and calls back with a position in `names` if the user goes ahead."""
    dialog = Choice(shell, title, question, names)
    dialog.accepted.connect(lambda: chosen(dialog.entries.currentRow()))
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
    return dialog
