"""File and text dialogs. Each returns at once, and calls back only if the user goes ahead."""

import re
from collections.abc import Callable
from pathlib import Path

from PySide6.QtWidgets import QApplication, QFileDialog, QInputDialog

from ferrydesk.ui.shell import Shell

Chosen = Callable[[Path], object]


def file_name(name: str) -> str:
    """A project's name as a file's, on any system."""
    return " ".join(re.sub(r'[<>:"/\\|?*\x00-\x1f]', " ", name).split()).strip(".")[:100] or "Timetable"


def _file_dialog(shell: Shell, title: str, kinds: str, chosen: Chosen) -> QFileDialog:
    folder = str(shell.settings.value("folder", str(Path.home())))
    dialog = QFileDialog(QApplication.activeModalWidget() or shell, title, folder, kinds)

    def accepted() -> None:
        path = Path(dialog.selectedFiles()[0])
        shell.settings.setValue("folder", str(path.parent))
        chosen(path)

    dialog.accepted.connect(accepted)
    dialog.finished.connect(dialog.deleteLater)
    return dialog


def choose_open(shell: Shell, title: str, kinds: str, chosen: Chosen) -> QFileDialog:
    """`kinds` is a Qt filter, such as "Tables (*.csv *.xlsx)"."""
    dialog = _file_dialog(shell, title, kinds, chosen)
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    dialog.open()
    return dialog


def choose_folder(shell: Shell, title: str, chosen: Chosen) -> QFileDialog:
    dialog = _file_dialog(shell, title, "", chosen)
    dialog.setFileMode(QFileDialog.FileMode.Directory)
    dialog.setOption(QFileDialog.Option.ShowDirsOnly)
    dialog.open()
    return dialog


def choose_save(
    shell: Shell, title: str, kind: str, suffix: str, chosen: Chosen, name: str = ""
) -> QFileDialog:
    """The path always ends in `suffix`, and the user has agreed to replace any file that is there."""

    def with_suffix(path: Path) -> None:
        if path.suffix.lower() == suffix:
            chosen(path)
        elif (whole := path.with_name(path.name + suffix)).exists():  # "Summer v1.2" looks complete to Qt.
            shell.ask(title, f"{whole.name} already exists.", [("Replace", lambda: chosen(whole))])
        else:
            chosen(whole)

    dialog = _file_dialog(shell, title, f"{kind} (*{suffix})", with_suffix)
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setDefaultSuffix(suffix.lstrip("."))
    dialog.selectFile(file_name(name or shell.document.title) + suffix)
    dialog.open()
    return dialog


def ask_text(
    shell: Shell, title: str, question: str, text: str, given: Callable[[str], object]
) -> QInputDialog:
    """Blank text counts as Cancel."""
    dialog = QInputDialog(QApplication.activeModalWidget() or shell)
    dialog.setWindowTitle(title)
    dialog.setLabelText(question)
    dialog.setTextValue(text)
    dialog.resize(380, dialog.sizeHint().height())
    dialog.accepted.connect(lambda: dialog.textValue().strip() and given(dialog.textValue().strip()))
    dialog.finished.connect(dialog.deleteLater)
    dialog.open()
    return dialog
