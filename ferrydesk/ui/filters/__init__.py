"""Which lines and vessels show, how they are coloured, and what a large network opens on."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from ferrydesk.analysis.corridor import KINDS, Kind, busiest_corridor
from ferrydesk.model.timetable import ColourBy
from ferrydesk.model.words import counted
from ferrydesk.ui.document import Document
from ferrydesk.ui.feature import Action, follow
from ferrydesk.ui.filters.choices import COLOURINGS, show_only
from ferrydesk.ui.shell import Shell


def _show_all(document: Document) -> None:
    document.set_filter((), ())


def _open_on_corridor(shell: Shell) -> None:
    document = shell.document
    if found := busiest_corridor(document.project, document.sailings):
        kind, chosen = found
        show_only(document, kind, [member for family in chosen for member in family.members])
        name = f"line {chosen[0].code}" if chosen[0].code else chosen[0].name
        joining = f", with {len(chosen) - 1} more nearby" * (len(chosen) > 1)
        notice = shell.notify(
            f"This network is large, so only the busiest {kind} is shown ({name}{joining}): "
            f"{len(document.visible):,} of {counted(len(document.sailings), 'sailing')}.",
            [("Show All Lines", partial(_show_all, document))],
        )
        hidden = document.hidden_lines, document.hidden_vessels

        def withdraw() -> None:
            if hidden != (document.hidden_lines, document.hidden_vessels):
                notice.dismiss()

        follow(notice, withdraw, document.changed)


def install(shell: Shell) -> None:
    document = shell.document

    def make() -> QWidget:
        from ferrydesk.ui.filters.panel import FilterPanel

        return FilterPanel(shell)

    def only_selected(kind: Kind) -> None:
        _show_all(document)
        show_only(document, kind, [getattr(sailing, kind) for sailing in document.selected])

    def coloured(by: ColourBy) -> bool:
        return document.colour_by == by

    shell.add_panel("filters", "Lines and vessels", make, Qt.DockWidgetArea.LeftDockWidgetArea)
    shell.add_action(
        Action(
            "show-all", "Show &All Lines and Vessels", "View", partial(_show_all, document), 400,
            "Ctrl+Shift+L", lambda: bool(document.hidden_lines or document.hidden_vessels),
        )
    )  # fmt: skip
    for kind, shortcut in zip(KINDS, ("Ctrl+L", ""), strict=True):
        text, run = f"Show Only the Selected {kind.title()}s", partial(only_selected, kind)
        shell.add_action(
            Action(f"only-{kind}", text, "View", run, 410, shortcut, lambda: bool(document.selection))
        )
    for by in COLOURINGS:
        run = partial(document.set_colour_by, by)
        shell.add_action(
            Action(f"colour-{by}", by.title(), "View/Colour By", run, 420, checked=partial(coloured, by))
        )
    document.opened.connect(partial(_open_on_corridor, shell))
