"""Retiming by dragging sideways in the grid."""

from PySide6.QtWidgets import QApplication

from ferrydesk.model.moves import allowed_shift, snapped_shift
from ferrydesk.model.times import MINUTE, format_duration, format_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted
from ferrydesk.ui.shell import Shell

PIXELS_A_MINUTE = 4


class Retiming:
    """One drag of the selected sailings. The one that was grabbed snaps to the document's step."""

    def __init__(self, shell: Shell, grabbed: Sailing, x: float) -> None:
        self._shell, self._document = shell, shell.document
        self._sailings = shell.document.selected
        self.grabbed, self._x = grabbed, x
        self._shift = 0
        self.begun = False

    def move(self, x: float) -> None:
        self.begun = self.begun or abs(x - self._x) >= QApplication.startDragDistance()
        if not self.begun:
            return
        start = self.grabbed.start
        shift = snapped_shift(start, (x - self._x) * MINUTE / PIXELS_A_MINUTE, self._document.snap)
        self._shift = allowed_shift(self._sailings, shift)
        self._document.set_preview(self._moved())
        way = "earlier" if self._shift < 0 else "later"
        found = len(self._document.preview_conflicts)
        self._shell.say(
            f"Leaves {format_time(start + self._shift)}, {format_duration(self._shift)} {way}, "
            f"with {counted(found, 'conflict')}. Esc cancels."
        )

    def _moved(self) -> list[Sailing]:
        return [sailing.shifted(self._shift) for sailing in self._sailings]

    def cancel(self) -> None:
        self._document.set_preview(())
        if self.begun:
            self._shell.statusBar().clearMessage()

    def finish(self) -> None:
        self.cancel()
        if self._shift:
            self._document.edit_sailings(f"Move {counted(len(self._sailings), 'sailing')}", self._moved())
