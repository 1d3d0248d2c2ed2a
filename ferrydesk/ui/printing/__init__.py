"""File > Print, and the exports that print to a file."""

from ferrydesk.ui.entry.lazy import lazy
from ferrydesk.ui.feature import Action
from ferrydesk.ui.shell import Shell

_EXPORTS = {
    "pdf": "Timetable as &PDF…",
    "html": "Timetable as a &Web Page…",
    "xlsx": "Timetable as a &Spreadsheet…",
    "svg": "Diagram as S&VG…",
    "png": "Diagram as P&NG…",
}


def install(shell: Shell) -> None:
    def has_sailings() -> bool:
        return bool(shell.document.project.timetable.sailings)

    shell.menus.menu("File/Export", 310)
    for order, (kind, text) in enumerate(_EXPORTS.items()):
        run = lazy(__name__, "output.export_as_remembered", shell, kind)
        shell.add_action(Action(f"export-{kind}", text, "File/Export", run, order, enabled=has_sailings))
    shell.add_action(
        Action(
            "print",
            "&Print…",
            "File",
            lazy(__name__, "dialog.open_preview", shell),
            400,
            "Ctrl+P",
            enabled=has_sailings,
            icon="print",
            tip="Preview, print or export timetables, posters, journeys, vessel sheets and the diagram",
        )
    )
