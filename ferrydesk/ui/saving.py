"""Saving, and never leaving unsaved work or overwriting someone else's without asking."""

import hashlib
from pathlib import Path

from PySide6.QtCore import QObject

from ferrydesk.formats import project_file
from ferrydesk.model.errors import Progress
from ferrydesk.ui.dialogs import choose_save
from ferrydesk.ui.recent import remember
from ferrydesk.ui.shell import Shell, Then
from ferrydesk.ui.tasks import Task, run_task


def fingerprint(path: Path) -> str:
    """Of a file's content, since shared folders do not keep times reliably. Empty if it cannot be read."""
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return ""


class Saving(QObject):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self._shell, self._document = shell, shell.document
        self._task: Task | None = None

    def _settle(self) -> None:
        """Two saves never overlap, and the program never ends in the middle of one."""
        if self._task and self._task.active:
            self._task.wait()

    def save(self, then: Then = lambda: None) -> None:
        """`then` runs only if the project was saved."""
        self._settle()
        path = self._document.path
        if path is None:
            self.save_as(then)
        elif fingerprint(path) in ("", self._document.fingerprint):
            self._write(path, then)
        else:
            self._shell.ask(
                "The file has changed",
                f"{path.name} was changed by someone else, or another program, after you opened it. "
                "Saving over it would lose those changes.",
                [
                    ("Save a Copy…", lambda: self.save_as(then, copy=True)),
                    ("Overwrite", lambda: self._write(path, then)),
                ],
            )

    def save_as(self, then: Then = lambda: None, *, copy: bool = False) -> None:
        name = self._document.title + (" (my copy)" if copy else "")
        suffix = project_file.SUFFIX
        choose_save(
            self._shell,
            "Save Project",
            "Ferrydesk project",
            suffix,
            lambda path: self._write(path, then),
            name,
        )

    def _write(self, path: Path, then: Then) -> None:
        self._settle()
        document, project = self._document, self._document.project

        def work(progress: Progress) -> str:
            project_file.save(project, path)
            return fingerprint(path)

        def done(written: str) -> None:
            document.mark_saved(project, path, written)
            remember(self._shell.settings, path)
            self._shell.say(f"Saved {path.name}.")
            if not document.modified:
                then()

        self._task = run_task(self._shell, f"Saving {path.name}", work, done, stoppable=False)

    def leave(self, then: Then) -> None:
        if typing := self._shell.focusWidget():
            typing.clearFocus()  # A half-typed cell becomes an edit.
        self._settle()
        if not self._document.modified:
            then()
            return
        question = f"Save the changes to “{self._document.title}”?"
        self._shell.ask(
            "Unsaved changes", question, [("Save", lambda: self.save(then)), ("Don't Save", then)]
        )
