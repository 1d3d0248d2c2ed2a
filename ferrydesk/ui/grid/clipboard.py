"""Cut, Copy and Paste, for whatever has the focus: a text field, a table, or else the selected sailings."""

from PySide6.QtWidgets import QAbstractSpinBox, QApplication, QComboBox, QLineEdit, QTableView

from ferrydesk.ui.entry.blocks import copy_block
from ferrydesk.ui.grid import transfer
from ferrydesk.ui.shell import Shell


def run(shell: Shell, command: str) -> None:
    """`command` is "cut", "copy" or "paste"."""
    focus = QApplication.focusWidget()
    if isinstance(focus, QComboBox | QAbstractSpinBox):
        focus = focus.findChild(QLineEdit)
    if hasattr(focus, command):
        getattr(focus, command)()
    elif isinstance(focus, QTableView) and focus.selectedIndexes():
        if command == "copy":
            cells = {(at.row(), at.column()): at.data() for at in focus.selectedIndexes()}
            rows, columns = (sorted(set(numbers)) for numbers in zip(*cells, strict=True))
            copy_block(
                [["" if cells.get((r, c)) is None else str(cells[r, c]) for c in columns] for r in rows]
            )
    elif command == "paste":
        transfer.paste_sailings(shell)
    else:
        (transfer.cut_sailings if command == "cut" else transfer.copy_sailings)(shell)
