"""The tool that drags sailings in the vessel chart."""

from ferrydesk.model.moves import allowed_shift, assign, swap_partner, swap_rest
from ferrydesk.model.words import counted
from ferrydesk.ui.timeline import words
from ferrydesk.ui.timeline.card import Text
from ferrydesk.ui.timeline.move import Move
from ferrydesk.ui.timeline.tools import Pointer

_KEEPS_TIME = 10
"""On another vessel's row a sailing keeps its time until it is this many pixels off."""


class Handover(Move):
    """Sideways it moves in time, and up or down to another vessel. With Shift, that swaps their days."""

    scrolls_down = True
    hint = "Shift: rest of the day, or swap it · Ctrl: copy · Esc: cancel"

    def drag(self, pointer: Pointer) -> None:
        row, sailing, project = self.canvas.row_at(pointer.y), self.sailing, self.document.project
        if row is None or row.key == sailing.vessel:
            super().drag(pointer)
            return
        name = words.vessel_name(project, row.key)
        if pointer.shift and not pointer.ctrl and sailing.vessel and row.key:
            self._swap(row.key, pointer)
            return
        sailings = assign(self.taken(pointer), row.key)
        steady = abs(pointer.x - self.frame.x(self.pressed_time)) < _KEEPS_TIME
        shift = 0 if steady else allowed_shift(sailings, self.shift_of(sailing.start, pointer))
        self.show(sailings, shift, pointer, [Text(f"To {name}" if row.key else "Without a vessel")])
        if not pointer.ctrl:
            self.label += f" to {name}" if row.key else " off the vessel"

    def _swap(self, vessel: str, pointer: Pointer) -> None:
        project, day, sailing = self.document.project, self.document.sailings, self.sailing
        changed = swap_rest(day, sailing, vessel, swap_partner(project, day, sailing, vessel))
        first, second = (project.vessel[key].label for key in (sailing.vessel, vessel))
        given = sum(each.vessel == vessel for each in changed)
        texts = [
            Text("Swap the rest of the day", "title"),
            Text(f"{second} takes {counted(given, 'sailing')}, and {first} takes {len(changed) - given}"),
        ]
        self.chip = sailing.start, self.canvas.depth_of(changed[0], "") or 0
        self.propose(f"Swap {first} and {second}", changed, texts, pointer)
