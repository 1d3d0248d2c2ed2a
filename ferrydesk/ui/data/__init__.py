"""The Data view: the project's details, and its operators, ports, legs, vessels, lines and demand."""

from typing import Any

from ferrydesk.ui.entry.lazy import lazy
from ferrydesk.ui.feature import Action
from ferrydesk.ui.shell import Shell


def install(shell: Shell) -> None:
    def sheet() -> Any:
        """The table of records that the view in front shows, if any."""
        slot = shell.workspace.current
        return getattr(slot.made, "records_sheet", None) if slot else None

    def show(where: str) -> None:
        if where != "sailings":
            shell.show_view("data").show_page(where)

    shell.add_view("data", "Data", lazy(__name__, "view.DataView", shell), 6)
    shell.data_requested.connect(show)
    for action in (
        Action(
            "add-row", "Add Ro&w", "Edit", lambda: sheet().add_row(), 250, enabled=lambda: sheet() is not None
        ),
        Action(
            "delete-rows",
            "De&lete Rows",
            "Edit",
            lambda: sheet().delete_rows(),
            260,
            enabled=lambda: sheet() is not None and bool(sheet().chosen_positions),
            tip="Delete the rows that have a selected cell",
        ),
        Action(
            "sailed-legs",
            "Add Legs from the &Sailings",
            "Timetable",
            lazy(__name__, "legs.add_sailed_legs", shell),
            550,
            enabled=lambda: bool(shell.document.project.timetable.sailings),
            tip="Add a leg, at the quickest time sailed, for each crossing that has none",
        ),
    ):
        shell.add_action(action)
