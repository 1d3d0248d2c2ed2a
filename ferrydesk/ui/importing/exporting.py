"""Asking where to export, and doing it."""

from functools import partial
from pathlib import Path

from ferrydesk.host.specs import Exporter, Request
from ferrydesk.model.errors import Progress
from ferrydesk.ui.dialogs import choose_folder, choose_save, file_name
from ferrydesk.ui.importing.messages import tell
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.tasks import run_task


def _write(shell: Shell, name: str, path: Path) -> None:
    project, day = shell.document.project, shell.document.day

    def work(progress: Progress) -> list[str]:
        return shell.registry.write(name, project, path, Request(day=day, progress=progress))

    def done(warnings: list[str]) -> None:
        shell.say(f"Exported to {path}.")
        tell(shell, f"Exported {path.name}", warnings)

    run_task(shell, f"Exporting {path.name}", work, done)


def export_file(shell: Shell, name: str, suffix: str) -> None:
    title = shell.registry.exporters[name].title
    choose_save(shell, f"Export {title}", title, suffix, partial(_write, shell, name))


def export_folder(shell: Shell, name: str) -> None:
    """Into the chosen folder if it is empty, and otherwise into a folder within it."""
    title = f"Export {shell.registry.exporters[name].title}"

    def chosen(folder: Path) -> None:
        if next(folder.glob("*"), None) and not (folder / "ports.csv").exists():
            folder /= file_name(shell.document.title)
        write = partial(_write, shell, name, folder)
        if next(folder.glob("*"), None):
            shell.ask(title, f"Files of the same names in {folder} will be replaced.", [("Replace", write)])
        else:
            write()

    choose_folder(shell, title, chosen)


def export(shell: Shell, exporter: Exporter) -> None:
    if exporter.suffixes:
        export_file(shell, exporter.name, exporter.suffixes[0])
    else:
        export_folder(shell, exporter.name)


def export_feed(shell: Shell) -> None:
    """First ask for what GTFS needs and the project lacks. The answers stay in the project."""
    from ferrydesk.formats.gtfs.needs import Needs, needs, published
    from ferrydesk.ui.importing.needs_dialog import NeedsDialog

    project = shell.document.project

    def supplied(dialog: NeedsDialog) -> None:
        shell.document.apply("Enter details for GTFS", dialog.project)
        export_feed(shell)

    def checked(lacking: Needs) -> None:
        if lacking:
            dialog = NeedsDialog(shell, project, lacking)
            dialog.accepted.connect(lambda: supplied(dialog))
            dialog.open()
        else:
            export_file(shell, "gtfs", ".zip")

    run_task(shell, "Export GTFS feed", lambda progress: needs(published(project)), checked)
