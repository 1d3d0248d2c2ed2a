"""The timetable grid, and the commands that make sailings and change their calls."""

from functools import partial

from PySide6.QtGui import QKeySequence

from ferrydesk.ui.entry.lazy import lazy
from ferrydesk.ui.feature import Action
from ferrydesk.ui.grid.rules import TITLES
from ferrydesk.ui.shell import Shell

_later = partial(lazy, __name__)
_Keys = QKeySequence.StandardKey


def install(shell: Shell) -> None:
    def selected() -> bool:
        return bool(shell.document.selection)

    for order, (key, text, keys) in enumerate(
        (("cut", "Cu&t", _Keys.Cut), ("copy", "&Copy", _Keys.Copy), ("paste", "&Paste", _Keys.Paste)), 200
    ):
        shell.add_action(Action(key, text, "Edit", _later("clipboard.run", shell, key), order, keys))
    new = _later("new_sailing.NewSailing", shell)
    shell.add_action(Action("new-sailing", "&New Sailing…", "Sailing", new, 300, "Ins", tip="Add a sailing"))
    for key, text, command, order, shortcut, tip in (
        ("repeat", "&Repeat…", "repeat.Repeat", 310, "Ctrl+E", "Repeat the selection every so many minutes"),
        ("return-trip", "Return &Trip", "repeat.add_return_trips", 320, "Ctrl+T", "Add the way back"),
        ("insert-call", "&Insert Call…", "call_commands.InsertCall", 400, "", "Call at one more port"),
        ("skip-call", "&Skip Call", "call_commands.skip", 410, "", "Sail past a port; other times stay"),
        ("restore-call", "Restore Ca&ll", "call_commands.restore", 420, "", "Call at a port that is skipped"),
    ):
        shell.add_action(
            Action(key, text, "Sailing", _later(command, shell), order, shortcut, selected, tip=tip)
        )
    for order, (rule, text) in enumerate(TITLES.items(), 430):
        run = _later("call_commands.stop", shell, rule)
        shell.add_action(Action(f"call-{rule}", text, "Sailing/Stopping Rule", run, order, enabled=selected))
    shell.set_grid(_later("panel.Grid", shell))
