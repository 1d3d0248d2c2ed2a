"""File > Import and File > Export, for everything but printed timetables."""

from collections.abc import Callable
from functools import partial

from ferrydesk.host.registry import BUILTIN
from ferrydesk.host.specs import Exporter, Importer
from ferrydesk.ui.dialogs import choose_folder, choose_open
from ferrydesk.ui.feature import Action
from ferrydesk.ui.importing import exporting
from ferrydesk.ui.importing.opening import import_file, import_sheet
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import caption

__all__ = ["import_file", "install"]

_IMPORT, _EXPORT = "File/Import", "File/Export"
_SHEETS = "Spreadsheets (*.csv *.tsv *.txt *.xlsx *.xlsm);;All files (*)"


def _browse(shell: Shell, importer: Importer) -> None:
    title, chosen = f"Import {importer.title}", partial(import_file, shell)
    if importer.suffixes:
        patterns = " ".join(f"*{suffix}" for suffix in importer.suffixes)
        choose_open(shell, title, f"{importer.title} ({patterns});;All files (*)", chosen)
    else:
        choose_folder(shell, title, chosen)


def _install_imports(shell: Shell, plugins: list[Importer]) -> None:
    def sheet(demand: bool) -> None:
        title = "Import Demand" if demand else "Import a Timetable"
        choose_open(shell, title, _SHEETS, lambda path: import_sheet(shell, path, demand=demand))

    def folder() -> None:
        choose_folder(shell, "Import Tables or a Feed", partial(import_file, shell))

    importers = shell.registry.importers
    entries: list[tuple[str, str, Callable[[], object]]] = [
        ("timetable", "&Timetable from a Spreadsheet…", partial(sheet, False)),
        ("demand", "&Demand from a Spreadsheet…", partial(sheet, True)),
        ("gtfs", "&GTFS Feed…", lambda: _browse(shell, importers["gtfs"])),
        ("workbook", "Tables in a &Workbook…", lambda: _browse(shell, importers["tables"])),
        ("folder", "Tables or a Feed in a &Folder…", folder),
        *((f"plugin-{i.name}", f"{caption(i.title)}…", partial(_browse, shell, i)) for i in plugins),
    ]
    for place, (key, text, run) in enumerate(entries):
        shell.add_action(
            Action(f"import-{key}", text, _IMPORT, run, 200 + place, needs_project=key == "demand")
        )


def _install_exports(shell: Shell, plugins: list[Exporter]) -> None:
    entries = [
        ("gtfs", "&GTFS Feed…", partial(exporting.export_feed, shell)),
        ("workbook", "Tables in a &Workbook…", partial(exporting.export_file, shell, "workbook", ".xlsx")),
        ("tables", "Tables in a &Folder…", partial(exporting.export_folder, shell, "tables")),
        *((f"plugin-{e.name}", f"{caption(e.title)}…", partial(exporting.export, shell, e)) for e in plugins),
    ]
    for place, (key, text, run) in enumerate(entries):
        shell.add_action(Action(f"export-{key}", text, _EXPORT, run, 600 + place))


def install(shell: Shell) -> None:
    shell.menus.menu(_IMPORT, 200)
    shell.menus.menu(_EXPORT, 210)
    offers = [offer for plugin in shell.registry.plugins if plugin.name != BUILTIN for offer in plugin.offers]
    _install_imports(shell, list({o.name: o for o in offers if isinstance(o, Importer)}.values()))
    _install_exports(shell, list({o.name: o for o in offers if isinstance(o, Exporter)}.values()))
