"""The tool that draws a new sailing."""

from typing import TYPE_CHECKING

from PySide6.QtCore import Qt
from PySide6.QtGui import QPainter

from ferrydesk.model.drawing import Drafter
from ferrydesk.model.times import format_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.ui.timeline import words
from ferrydesk.ui.timeline.card import Card, Text
from ferrydesk.ui.timeline.tools import Pointer, Tool

if TYPE_CHECKING:
    from ferrydesk.ui.diagram.canvas import Diagram


class Draw(Tool):
    """One drag from port to port makes a sailing. So do clicks on each call, with a second on the last."""

    scrolls_across = scrolls_down = True

    def __init__(self, canvas: "Diagram") -> None:
        super().__init__(canvas)
        self._diagram = canvas
        self._drafter = Drafter(self.document.project, self.document.day)
        self._stops: list[tuple[str, int]] = []
        self._presses = 0

    def _stop_at(self, pointer: Pointer) -> tuple[str, int] | None:
        """None on the row of the last call so far."""
        place, last = self._diagram.place_at(pointer.y), self._stops[-1][0] if self._stops else ""
        if last in place.ports:
            return None
        return self._drafter.stage(place.ports, last), self._diagram.snapped_time(pointer.x)

    def start(self, pointer: Pointer) -> None:
        super().start(pointer)
        self._presses += 1
        if not self._stops and (stop := self._stop_at(pointer)):
            self._stops.append(stop)
        self.canvas.setCursor(Qt.CursorShape.CrossCursor)
        self.drag(pointer)

    def drag(self, pointer: Pointer) -> None:
        document, stop = self.document, self._stop_at(pointer)
        stops = [*self._stops, stop] if stop else self._stops
        if len(stops) < 2:
            title = f"{format_time(stops[0][1])} from {document.project.port[stops[0][0]].label}"
            texts = [Text(title, "title"), Text("Now go to the next port · Esc: cancel", "muted")]
            document.set_preview(())
        else:
            sailing = self._drafter.sailing(stops)
            document.set_preview([sailing])
            texts = self._texts(sailing)
        ends = [self.frame.x(time) for each in document.preview.values() for time in (each.start, each.end)]
        self.canvas.show_card(Card(texts, pointer.x, pointer.y, (ends[0], ends[1]) if ends else None))

    def _texts(self, sailing: Sailing) -> list[Text]:
        project = self.document.project
        facts = [project.line[sailing.line].label] if sailing.line else []
        texts = [
            Text(words.route(project, sailing), "title"),
            Text(" · ".join([*facts, words.vessel_name(project, sailing.vessel)])),
        ]
        if not self._drafter.knows(*sailing.ports[-2:]):
            texts.append(Text("No leg gives this crossing’s time, so the pointer sets it"))
        hint = "Click: call here · Double-click or Enter: finish\nBackspace: one call back · Esc: cancel"
        return [
            *texts,
            words.reach(self.document, [sailing]),
            *words.consequences(self.document),
            Text(
                "Let go to finish · Esc: cancel" if self._presses == 1 and self.canvas.held else hint, "muted"
            ),
        ]

    def end(self, pointer: Pointer) -> None:
        stop = self._stop_at(pointer)
        if stop:
            self._stops.append(stop)
        if len(self._stops) > 1 and (self._presses == 1 or not stop):
            self._finish()
        else:
            self.drag(pointer)

    def key(self, key: int) -> None:
        if key in (Qt.Key.Key_Return, Qt.Key.Key_Enter):
            if len(self._stops) == 1 and (stop := self._stop_at(self.canvas.pointer)):
                self._stops.append(stop)
            self._finish() if len(self._stops) > 1 else self.canvas.cancel()
        elif key == Qt.Key.Key_Backspace:
            self._stops.pop()
            self.drag(self.canvas.pointer) if self._stops else self.canvas.cancel()

    def _finish(self) -> None:
        sailing, document = self._drafter.sailing(self._stops), self.document
        self.canvas.put_down()
        if not document.sailings:  # The first is seldom the last, and the next needs the same ports.
            self._diagram.options.set_drawing(True)
        document.edit_sailings("Draw sailing", [sailing], select=[sailing.id])
        document.reveal(document.selection)

    def cancel(self) -> None:
        self.document.set_preview(())

    def draw(self, painter: QPainter) -> None:
        self._diagram.draw_start(painter, *self._stops[0])
