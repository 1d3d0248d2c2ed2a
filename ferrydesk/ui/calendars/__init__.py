"""The Calendar view, and the commands on the days and notes of sailings."""

from ferrydesk.ui.entry.lazy import lazy
from ferrydesk.ui.feature import Action
from ferrydesk.ui.shell import Shell


def install(shell: Shell) -> None:
    document = shell.document

    def selected() -> bool:
        return bool(document.selection)

    def sailed() -> bool:
        return bool(document.sailings)

    def timetabled() -> bool:
        return bool(document.project.timetable.sailings)

    shell.add_view("calendar", "Calendar", lazy(__name__, "view.CalendarView", shell), 5)
    for key, text, order, command, enabled, tip in (
        (
            "sailing-days",
            "Da&ys…",
            500,
            "days.SailingDays",
            selected,
            "Move or copy the selection to other days",
        ),
        ("sailing-notes", "N&otes…", 510, "notes.SailingNotes", selected, "Notes and restrictions"),
        (
            "cancel-on-date",
            "&Cancel on This Date",
            520,
            "cancelling.cancel_selected",
            selected,
            "Other days stay",
        ),
        (
            "cancel-on-dates",
            "Cancel on Dates…",
            530,
            "cancelling.Cancel",
            sailed,
            "For a tide, a storm or a refit",
        ),
        (
            "restore-on-date",
            "Restore on This Date…",
            540,
            "cancelling.Restore",
            timetabled,
            "Run as usual again",
        ),
    ):
        shell.add_action(
            Action(key, text, "Sailing", lazy(__name__, command, shell), order, "", enabled, tip=tip)
        )
    for key, text, order, command, condition, tip in (
        ("new-calendar", "New &Calendar…", 500, "days.NewCalendar", None, "Weekdays within a season"),
        (
            "copy-season",
            "Copy to a New Season…",
            510,
            "season.CopySeason",
            timetabled,
            "Start from what you have",
        ),
    ):
        run = lazy(__name__, command, shell)
        shell.add_action(Action(key, text, "Timetable", run, order, "", condition, tip=tip))
