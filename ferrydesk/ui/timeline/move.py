"""Dragging whole sailings through time, and copying them."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from ferrydesk.model.moves import allowed_shift, copies, shift_sailings, snapped_shift, with_rest_of_day
from ferrydesk.model.times import format_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted
from ferrydesk.ui.timeline import paint, words
from ferrydesk.ui.timeline.card import Card, Text
from ferrydesk.ui.timeline.tools import Pointer, Tool

if TYPE_CHECKING:
    from ferrydesk.ui.timeline.canvas import Canvas


class Edit(Tool):
    """A drag that previews changed sailings, and is one undoable step once dropped."""

    scrolls_across = True
    hint = ""

    def __init__(self, canvas: "Canvas", sailing: Sailing) -> None:
        super().__init__(canvas)
        self.sailing = sailing
        self.label = ""
        self.chip: tuple[int, float] | None = None
        """The time to pick out on the axis, and the depth that it belongs to."""
        self._reach: dict[tuple[str, ...], Text] = {}

    def shift_of(self, time: int, pointer: Pointer) -> int:
        return snapped_shift(time, self.frame.time(pointer.x) - self.pressed_time, self.document.snap)

    def propose(self, label: str, sailings: Sequence[Sailing], texts: list[Text], pointer: Pointer) -> None:
        """The first of the sailings is the one in the hand."""
        self.label = label
        self.document.set_preview(sailings)
        keys = tuple(sailing.id for sailing in sailings)
        if keys not in self._reach:
            self._reach[keys] = words.reach(self.document, sailings)
        texts += [*words.turnarounds(self.document, sailings[0]), self._reach[keys]]
        texts += [*words.consequences(self.document), Text(self.hint, "muted")]
        avoid = self.frame.x(sailings[0].start), self.frame.x(sailings[0].end)
        self.canvas.show_card(Card(texts, pointer.x, pointer.y, avoid))

    def drop(self, pointer: Pointer) -> None:
        document = self.document
        sailings = list(document.preview.values())
        made = [sailing.id for sailing in sailings if sailing.id not in document.by_id]
        document.edit_sailings(self.label, sailings, select=made or None)

    def cancel(self) -> None:
        self.document.set_preview(())

    def draw(self, painter: QPainter) -> None:
        if self.chip:
            paint.time_chip(painter, self.frame, self.chip[0], self.frame.y(self.chip[1]))


class Move(Edit):
    """Moves the selection. Shift takes the rest of the vessel's day along, and Ctrl copies."""

    hint = "Shift: rest of the vessel’s day · Ctrl: copy · Esc: cancel"

    def start(self, pointer: Pointer) -> None:
        super().start(pointer)
        self._before = self.document.selection
        self._copies: dict[bool, list[Sailing]] = {}
        if self.sailing.id not in self._before:
            self.document.select({self.sailing.id, *(self._before if pointer.shift or pointer.ctrl else ())})

    def move(self, pointer: Pointer) -> None:
        if not self.dragging and self.is_drag(pointer) and self.sailing.id not in self._before:
            # The modifier was meant for the drag, not to add to the selection.
            self.document.select([self.sailing.id])
        super().move(pointer)

    def click(self, pointer: Pointer) -> None:
        if pointer.ctrl:
            self.document.select(self._before ^ {self.sailing.id})
        elif not pointer.shift:
            self.document.select([self.sailing.id])

    def taken(self, pointer: Pointer) -> list[Sailing]:
        """The sailings that move, or their copies, with the one in the hand first."""
        document = self.document
        sailings = [each for each in document.visible if each.id in document.selection]
        if pointer.shift:
            sailings = with_rest_of_day(document.sailings, sailings)
        sailings = [self.sailing, *(each for each in sailings if each.id != self.sailing.id)]
        if not pointer.ctrl:
            return sailings
        if pointer.shift not in self._copies:
            self._copies[pointer.shift] = copies(document.project, sailings)
        return self._copies[pointer.shift]

    def drag(self, pointer: Pointer) -> None:
        sailings = self.taken(pointer)
        shift = allowed_shift(sailings, self.shift_of(self.sailing.start, pointer))
        self.show(sailings, shift, pointer)

    def show(self, sailings: list[Sailing], shift: int, pointer: Pointer, texts: Sequence[Text] = ()) -> None:
        moved = shift_sailings(sailings, shift)
        first, verb = moved[0], "Copy" if pointer.ctrl else "Move"
        origin = self.document.project.port[first.origin].label
        title = f"{format_time(first.start)} from {origin}" + f"   {words.signed(shift)}" * bool(shift)
        said = f"{'A copy, arriving' if pointer.ctrl else 'Arrives'} at {format_time(first.end)}"
        if len(moved) > 1:
            said += f", with {counted(len(moved) - 1, 'more sailing')}"
        self.chip = first.start, self.canvas.depth_of(first, first.origin) or 0
        self.canvas.setCursor(
            Qt.CursorShape.DragCopyCursor if pointer.ctrl else Qt.CursorShape.ClosedHandCursor
        )
        label = f"{verb} {words.sailings_phrase(len(moved))}"
        self.propose(label, moved, [Text(title, "title"), Text(said), *texts], pointer)

    def drop(self, pointer: Pointer) -> None:
        first = next(iter(self.document.preview.values()), self.sailing)
        if (first.start, first.vessel) == (self.sailing.start, self.sailing.vessel):
            self.cancel()
        else:
            super().drop(pointer)
