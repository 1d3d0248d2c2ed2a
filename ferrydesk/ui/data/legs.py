"""Offers that keep legs and sailings in step."""

from shiboken6 import isValid

from ferrydesk.model.edits import change_sailings
from ferrydesk.model.leg_times import retimed_for_legs, with_sailed_legs
from ferrydesk.model.project import Project
from ferrydesk.model.words import counted
from ferrydesk.ui.notices import Notice
from ferrydesk.ui.shell import Shell


def add_sailed_legs(shell: Shell) -> None:
    before = shell.document.project
    after = with_sailed_legs(before)
    added = counted(len(after.legs) - len(before.legs), "leg")
    shell.document.apply(f"Add {added}", after)
    shell.say("Every crossing has a leg already." if after.legs == before.legs else f"Added {added}.")
    shell.data_requested.emit("legs")


def _pace(project: Project) -> object:
    """All that the times of crossings depend on."""
    return project.legs, [vessel.speed_kmh for vessel in project.vessels]


class LegOffer:
    """After a crossing's time changes, offers to retime its sailings. Changes in a row make one offer."""

    def __init__(self, shell: Shell) -> None:
        self._shell, self._document = shell, shell.document
        self._notice: Notice | None = None
        self._since = self._offered = self._withdrawn = Project()
        """The projects before the first change, when the offer was made, and when it lapsed."""
        shell.document.changed.connect(lambda: self._check())

    def _check(self) -> None:
        """An offer lapses once legs or speeds are others, as after Undo."""
        now, then, notice = self._document.project, self._offered, self._notice
        if notice and _pace(now) != _pace(then):
            self._notice = None
            if isValid(notice) and not notice.isHidden():
                self._withdrawn = now
                notice.dismiss()

    def edited(self, before: Project) -> None:
        now = self._document.project
        if _pace(now) == _pace(before) or now.timetables != before.timetables:
            return
        if now is not self._withdrawn:
            self._since = before
        if sailings := retimed_for_legs(self._since, now):
            amount = counted(len(sailings), "sailing")
            self._offered = now
            self._notice = self._shell.notify(
                f"The time of a crossing has changed. The timetable still has the old one in {amount}.",
                [(f"Update {amount}", self._update)],
            )

    def _update(self) -> None:
        project = self._document.project
        sailings = retimed_for_legs(self._since, project)
        self._document.apply(
            f"Retime {counted(len(sailings), 'sailing')}", change_sailings(project, sailings)
        )
