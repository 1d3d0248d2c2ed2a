"""Nudging and copying the selection, from any view."""

from functools import partial

from ferrydesk.model.moves import allowed_shift, copies, shift_sailings, with_rest_of_day
from ferrydesk.model.times import HOUR
from ferrydesk.ui.feature import Action
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.timeline import words


def _nudge(shell: Shell, direction: int, rest_of_day: bool) -> None:
    document = shell.document
    sailings = with_rest_of_day(document.sailings, document.selected) if rest_of_day else document.selected
    if shift := allowed_shift(sailings, direction * document.snap):
        what, days = words.sailings_phrase(len(sailings)), words.reach(document, sailings).words
        document.edit_sailings(f"Nudge {what}", shift_sailings(sailings, shift))
        shell.say(f"Moved {what} by {words.signed(shift)}. {days}.")


def _copy(shell: Shell) -> None:
    document = shell.document
    made = shift_sailings(copies(document.project, document.selected), HOUR)
    document.edit_sailings(
        f"Copy {words.sailings_phrase(len(made))}", made, select=[each.id for each in made]
    )
    document.reveal(document.selection)


def install(shell: Shell) -> None:
    def selected() -> bool:
        return bool(shell.document.selection)

    shell.add_action(
        Action(
            "copy-later",
            "Copy an &Hour Later",
            "Sailing",
            partial(_copy, shell),
            110,
            "Ctrl+Shift+D",
            selected,
        )
    )
    for key, text, shortcut, direction, rest_of_day in (
        ("nudge-earlier", "&Earlier", "Alt+Left", -1, False),
        ("nudge-later", "&Later", "Alt+Right", 1, False),
        ("nudge-day-earlier", "Earlier, with the Rest of the Vessel’s Day", "Alt+Shift+Left", -1, True),
        ("nudge-day-later", "Later, with the Rest of the Vessel’s Day", "Alt+Shift+Right", 1, True),
    ):
        run = partial(_nudge, shell, direction, rest_of_day)
        shell.add_action(
            Action(key, text, "Sailing/Nudge", run, 200, shortcut, selected, tip="By the snap step")
        )
