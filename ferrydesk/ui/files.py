"""The File menu: new, open, recent, save, close."""

from functools import partial
from pathlib import Path

from PySide6.QtCore import QEvent, QObject
from PySide6.QtGui import QDragEnterEvent, QDropEvent, QKeySequence

from ferrydesk.examples import list_examples, load_example
from ferrydesk.formats import project_file
from ferrydesk.model.errors import Progress
from ferrydesk.model.project import Project
from ferrydesk.ui.dialogs import choose_open
from ferrydesk.ui.feature import Action
from ferrydesk.ui.recent import recent_files, remember
from ferrydesk.ui.saving import Saving, fingerprint
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.tasks import run_task
from ferrydesk.ui.widgets import caption

_KEY = QKeySequence.StandardKey


def open_path(shell: Shell, path: Path) -> None:
    """A project, or anything that imports. If it fails, the open project stays."""
    if path.suffix.lower() != project_file.SUFFIX:
        from ferrydesk.ui.importing import import_file

        import_file(shell, path)
        return

    def read(progress: Progress) -> tuple[str, Project]:
        return fingerprint(path), project_file.load(path)

    def show(found: tuple[str, Project]) -> None:
        remember(shell.settings, path)
        shell.document.open(found[1], path.absolute(), fingerprint=found[0])

    # The question comes first, so that reopening the open file reads what the answer saved.
    shell.leave_project(lambda: run_task(shell, f"Opening {path.name}", read, show))


def open_example(shell: Shell, key: str) -> None:
    def show(project: Project) -> None:
        shell.open_project(project, partial(introduce, project))

    def introduce(project: Project) -> None:
        shell.notify(project.description)
        for name, model in shell.registry.models.items():
            if key in model.examples:
                shell.view("models").choose(name, model.example_values)
        if not project.timetable.sailings:
            shell.show_view("map")
            shell.show_view("models")

    run_task(shell, "Opening the example", lambda progress: load_example(key), show)


def _new(shell: Shell) -> None:
    shell.open_project(Project(), lambda: shell.data_requested.emit("ports"))


def _browse(shell: Shell) -> None:
    suffixes = {suffix for importer in shell.registry.importers.values() for suffix in importer.suffixes}
    patterns = " ".join(f"*{suffix}" for suffix in (project_file.SUFFIX, *sorted(suffixes)))
    kinds = f"Projects, feeds and spreadsheets ({patterns});;All files (*)"
    choose_open(shell, "Open", kinds, partial(open_path, shell))


class _Drops(QObject):
    """Opens a file that is dropped on the window."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self._shell = shell
        shell.setAcceptDrops(True)
        shell.installEventFilter(self)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not isinstance(event, QDragEnterEvent) and event.type() != QEvent.Type.Drop:
            return False
        assert isinstance(event, QDropEvent)
        if files := [url.toLocalFile() for url in event.mimeData().urls() if url.isLocalFile()]:
            event.acceptProposedAction()
            if event.type() == QEvent.Type.Drop:
                open_path(self._shell, Path(files[0]))
        return bool(files)


def install(shell: Shell) -> None:
    document, saving = shell.document, Saving(shell)
    shell.leave_project = saving.leave
    _Drops(shell)
    for action in (
        Action(
            "new", "&New Project", "File", partial(_new, shell), 0, _KEY.New, icon="new", needs_project=False
        ),
        Action(
            "open", "&Open…", "File", partial(_browse, shell), 10, _KEY.Open, icon="open", needs_project=False
        ),
        Action("save", "&Save", "File", saving.save, 100, _KEY.Save, icon="save"),
        Action("save-as", "Save &As…", "File", saving.save_as, 110, "Ctrl+Shift+S"),
        Action("close", "&Close Project", "File", lambda: saving.leave(document.close), 900, "Ctrl+W"),
        Action("quit", "&Quit", "File", shell.close, 910, "Ctrl+Q", needs_project=False),
    ):
        shell.add_action(action)
    recent = shell.menus.menu("File/Open Recent", 20)

    def list_recent() -> None:
        recent.clear()
        for path in recent_files(shell.settings):
            recent.addAction(caption(str(path)), partial(open_path, shell, path))
        if recent.isEmpty():
            recent.addAction("Nothing yet").setEnabled(False)

    recent.aboutToShow.connect(list_recent)
    for example in list_examples():
        run = partial(open_example, shell, example.key)
        name = caption(example.name)
        shell.add_action(
            Action(f"example-{example.key}", name, "File/Open Example", run, 30, needs_project=False)
        )

    def retitle() -> None:
        shell.setWindowTitle(f"{document.title}[*] – Ferrydesk" if document.is_open else "Ferrydesk[*]")
        shell.setWindowModified(document.modified)

    for signal in (document.changed, document.saved, document.undo_stack.cleanChanged):
        signal.connect(retitle)
    shell.closing.connect(lambda: document.undo_stack.blockSignals(True))
    retitle()
