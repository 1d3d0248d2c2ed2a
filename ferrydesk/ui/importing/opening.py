"""Importing a file: straight away if its format says all, and through a dialog if it is a spreadsheet."""

from collections.abc import Collection, Mapping
from pathlib import Path
from typing import TYPE_CHECKING

from ferrydesk.host.specs import Imported, Request
from ferrydesk.model.days import busiest_day
from ferrydesk.model.errors import Progress
from ferrydesk.ui.importing.messages import tell
from ferrydesk.ui.recent import remember
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.tasks import run_task

if TYPE_CHECKING:
    from ferrydesk.formats.sheets import Sheet


def _choose_routes(shell: Shell, path: Path, left_out: Mapping[str, str], included: Collection[str]) -> None:
    from ferrydesk.ui.importing.routes import RoutesDialog

    dialog = RoutesDialog(shell, path.name, left_out)
    dialog.accepted.connect(lambda: import_file(shell, path, [*included, *dialog.chosen()]))
    dialog.open()


def _show(shell: Shell, path: Path, imported: Imported, included: Collection[str]) -> None:
    def opened() -> None:
        remember(shell.settings, path)
        more = [("Include Routes…", lambda: _choose_routes(shell, path, imported.left_out, included))]
        unsaid = ["Some of the file was left out."] if imported.left_out else []
        tell(shell, f"Imported {path.name}", imported.warnings or unsaid, more if imported.left_out else ())

    shell.open_project(imported.project, opened)


def import_file(shell: Shell, path: Path, included: Collection[str] = ()) -> None:
    """Open it as a new project. If that fails, the open project stays."""
    from ferrydesk.formats.gtfs import NoFerries

    def read(progress: Progress) -> Imported | NoFerries | None:
        if shell.registry.importer_for(path).name == "spreadsheet":
            return None
        options = {"include": ",".join(included)} if included else {}
        try:
            return shell.registry.read(path, Request(options=options, progress=progress))
        except NoFerries as refusal:
            return refusal

    def done(found: Imported | NoFerries | None) -> None:
        if found is None:
            import_sheet(shell, path)
        elif isinstance(found, NoFerries):
            choose = [("Choose Routes…", lambda: _choose_routes(shell, path, found.left_out, ()))]
            shell.ask(
                "No ferries", f"{path.name} has no ferry routes. You can take its other routes.", choose
            )
        else:
            _show(shell, path, found, included)

    run_task(shell, f"Opening {path.name}", read, done)


def import_sheet(shell: Shell, path: Path, demand: bool | None = None) -> None:
    """`demand` says whether it holds demand or a timetable, if that is known."""
    from ferrydesk.formats.spreadsheet.options import filled_sheets
    from ferrydesk.ui.importing.sheet_dialog import SheetDialog

    def finish(dialog: SheetDialog) -> None:
        assert dialog.reading is not None
        project, warnings = dialog.reading.project, dialog.reading.warnings
        if dialog.adds_to_project:
            shell.document.apply(f"Import {path.name}", project, ())
            shell.say(f"Imported {path.name}.")
            if dialog.holds_demand:
                shell.data_requested.emit("demand")
            elif not shell.document.sailings:
                shell.document.set_day(busiest_day(project))
        else:
            shell.open_project(project, lambda: tell(shell, f"Imported {path.name}", warnings), unsaved=True)

    def ask(sheets: "list[Sheet]") -> None:
        base = shell.document.project if shell.document.is_open else None
        dialog = SheetDialog(shell, path, sheets, base, demand)
        dialog.accepted.connect(lambda: finish(dialog))
        dialog.open()

    run_task(shell, f"Opening {path.name}", lambda progress: filled_sheets(path), ask)
