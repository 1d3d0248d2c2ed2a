"""Using dialogs and buttons as a person would."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QAbstractButton, QApplication, QDialogButtonBox, QLineEdit


def shown(qtbot, shell, kind):
    """The dialog of that kind, once it is open."""

    def found():
        return [dialog for dialog in shell.findChildren(kind) if dialog.isVisible()]

    qtbot.waitUntil(lambda: bool(found()), timeout=60_000)
    return found()[-1]


def press(qtbot, parent, text):
    buttons = [
        b
        for b in parent.findChildren(QAbstractButton)
        if text in (b.text().replace("&", ""), b.accessibleName())
    ]
    (button,) = (button for button in buttons if button.isVisible())
    qtbot.mouseClick(button, Qt.MouseButton.LeftButton)


def type_in(qtbot, edit, text):
    edit.selectAll()
    qtbot.keyClicks(edit, str(text))


def answer(qtbot, dialog, text):
    """Type into a file or text dialog and accept it."""
    edit = dialog.findChild(QLineEdit)
    dialog.activateWindow()
    edit.setFocus()
    qtbot.waitUntil(edit.hasFocus)
    type_in(qtbot, edit, text)
    if popup := QApplication.activePopupWidget():  # A file dialog's suggestions.
        popup.close()
    box = dialog.findChild(QDialogButtonBox)
    (button,) = (each for each in box.buttons() if box.buttonRole(each) == box.ButtonRole.AcceptRole)
    qtbot.mouseClick(button, Qt.MouseButton.LeftButton)


def shortcut(qtbot, shell, keys):
    shell.activateWindow()
    qtbot.waitUntil(shell.isActiveWindow)
    qtbot.keySequence(shell, keys)
