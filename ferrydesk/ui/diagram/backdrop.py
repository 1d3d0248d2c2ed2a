"""What the diagram shows of a day, layer by layer."""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from PySide6.QtGui import QPainter, QPen

from ferrydesk.analysis.compare import course
from ferrydesk.model.timetable import Sailing
from ferrydesk.ui import theme
from ferrydesk.ui.diagram import passengers, strokes
from ferrydesk.ui.diagram.options import Options
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.timeline import paint
from ferrydesk.ui.timeline.surface import Key

if TYPE_CHECKING:
    from ferrydesk.ui.diagram.canvas import Diagram


def _compared_pen() -> QPen:
    return paint.pen(theme.ink().muted, 1.8, dashes=paint.DOTS)


class Layers:
    """A snapshot of all that is drawn, which does not depend on the zoom."""

    def __init__(self, shell: Shell, options: Options) -> None:
        document = shell.document
        project, self._document = document.project, document
        self.compared: list[Sailing] = []
        """The other timetable's sailings, where they differ."""
        if other := document.compared:
            own = set(map(course, document.sailings))
            self.compared = [
                each
                for each in project.sailings_on(document.day, other)
                if each.line not in document.hidden_lines
                and each.vessel not in document.hidden_vessels
                and course(each) not in own
            ]
        self.crowded = sum(len(each.calls) for each in document.visible) > 250
        shown = {each.id for each in document.visible}
        self.waits = strokes.waits(project, document.sailings, shown) if options.shows("alongside") else []
        self.loads = loads = shell.tally.loads if project.demand else None
        self.pair = options.pair if options.pair and set(options.pair) <= project.port.keys() else None
        self.widths: passengers.Crossings = {}
        if loads and self.pair:
            self.widths = loads.flows.get(self.pair, {})
        elif loads and options.shows("loads"):
            self.widths = passengers.aboard(loads)
        self.queues: dict[str, passengers.Queue] = {}
        if loads and options.shows("waiting"):
            ports = loads.queues.keys() & project.port.keys()
            self.queues = {project.place[port]: loads.waiting(port) for port in ports}

    def key(self) -> Key:
        document, grey = self._document, theme.ink().muted
        key: Key = []
        if other := document.compared:
            key.append((_compared_pen(), f"in “{other.name}”"))
        most = max(self.widths.values(), default=0)
        if self.pair:
            origin, destination = (document.project.port[port].label for port in self.pair)
            amount = f"up to {most:,.0f} aboard" if most else "nobody is carried"
            key.append((paint.band(grey, passengers.WIDEST), f"{origin} → {destination}: {amount}"))
        elif most:
            key.append((paint.band(grey, passengers.WIDEST), f"{most:,.0f} aboard"))
        if waiting := passengers.longest(self.queues):
            key.append((paint.pen(grey, 11, 0.25), f"up to {waiting:,.0f} waiting"))
        if self.waits:
            key.append((strokes.wait_pen(grey), "vessel alongside"))
        if not all(each.public for each in document.visible):
            key.append((paint.pen(grey, 1.8, dashes=paint.DASHES), "empty run"))
        return key

    def draw(self, painter: QPainter, diagram: "Diagram") -> None:
        geometry, ink = diagram.shapes, theme.ink()
        sailings = diagram.in_view(self._document.visible)

        def faint(sailing: Sailing) -> str:
            return paint.blend(diagram.colour(sailing), ink.paper, 0.28)

        passengers.draw_queues(painter, geometry, diagram.rows, self.queues)
        strokes.draw_waits(painter, geometry, self.waits, faint if self.pair else diagram.colour)
        if lines := geometry.lines(diagram.in_view(self.compared)):
            painter.setPen(_compared_pen() if len(lines) < strokes.CROWD else paint.pen(ink.muted, 0, 0.5))
            painter.drawLines(lines)
        width = 1.3 if self.widths else 1.9
        strokes.draw_sailings(painter, geometry, sailings, faint if self.pair else diagram.colour, width)
        if self.widths:
            passengers.draw_widths(
                painter, geometry, sailings, self.widths, diagram.colour, numbered=bool(self.pair)
            )
        draw_marks(painter, diagram, sailings)


def draw_marks(painter: QPainter, diagram: "Diagram", sailings: Sequence[Sailing]) -> None:
    """On the first crossing, where sailings lie further apart than at the port."""
    for sailing in sailings:
        for number, kind in enumerate(diagram.marks(sailing)):
            line = diagram.shapes.crossing(sailing, 0)
            at = line.pointAt(min(0.5, 22 / max(1, line.length())))
            paint.mark(painter, kind, at.x() + 12 * number, at.y())
