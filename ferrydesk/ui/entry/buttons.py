"""Buttons beside a table. They leave the keyboard's focus where it is."""

from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QToolButton


def action_button(action: QAction, text: str = "") -> QToolButton:
    """A button for a menu's action, under a shorter `text` if one is given."""
    button = QToolButton()
    title = action.text().replace("&", "")
    button.setText(text or title)
    keys = action.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
    button.setToolTip((action.statusTip() or title) + (f" ({keys})" if keys else ""))
    button.setFocusPolicy(Qt.FocusPolicy.TabFocus)
    button.setEnabled(action.isEnabled())
    action.enabledChanged.connect(button.setEnabled)
    button.clicked.connect(action.trigger)
    return button
