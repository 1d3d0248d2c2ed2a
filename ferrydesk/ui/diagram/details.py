"""What the diagram says about the spot under the pointer."""

from typing import TYPE_CHECKING

from ferrydesk.model.times import format_duration, format_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.ui.diagram.geometry import REACH, distance
from ferrydesk.ui.diagram.passengers import waiting_at
from ferrydesk.ui.timeline import words
from ferrydesk.ui.timeline.card import Text
from ferrydesk.ui.timeline.tools import Pointer

if TYPE_CHECKING:
    from ferrydesk.ui.diagram.canvas import Diagram


def explain(diagram: "Diagram", pointer: Pointer) -> list[Text]:
    document, frame = diagram.document, diagram.frame
    project, time = document.project, frame.time(pointer.x)
    if sailing := diagram.hovered:
        return words.details(document, sailing, _part(diagram, sailing, pointer))
    if document.compared and (other := diagram.nearest(diagram.layers.compared, pointer)):
        said = f"In “{document.compared.name}” · {words.vessel_name(project, other.vessel)}"
        return [Text(words.route(project, other), "title"), Text(said)]
    texts = []
    for wait in diagram.layers.waits:
        if wait.start <= time <= wait.end and abs(diagram.shapes.y(wait.port) - pointer.y) <= REACH:
            who = f"{words.vessel_name(project, wait.after.vessel)} waits at {project.port[wait.port].label}"
            span = f"{format_time(wait.start)} to {format_time(wait.end)}"
            texts += [Text(who, "title"), Text(f"{span} · {format_duration(wait.end - wait.start)}")]
    below = next((row for row in diagram.rows if frame.y(row.middle) >= pointer.y - 2), None)
    if below and (number := waiting_at(diagram.layers.queues.get(below.key, []), time)) >= 0.5:
        texts.append(Text(f"{number:,.0f} waiting at {below.label} at {format_time(time // 60 * 60)}"))
    return texts[:8]


def _part(diagram: "Diagram", sailing: Sailing, pointer: Pointer) -> list[Text]:
    """The call or the crossing under the pointer."""
    project, frame, calls = diagram.document.project, diagram.frame, sailing.calls
    for call in calls[1:-1]:
        level = abs(diagram.shapes.y(call.port) - pointer.y) <= REACH - 1
        if level and frame.x(call.arrival) - REACH <= pointer.x <= frame.x(call.departure) + REACH:
            times = " to ".join(map(format_time, sorted({call.arrival, call.departure})))
            return [Text(f"At {project.port[call.port].label} {times}")]
    lines = [diagram.shapes.crossing(sailing, position) for position in range(len(calls) - 1)]
    away = [distance((line.x1(), line.y1(), line.x2(), line.y2()), pointer.x, pointer.y) for line in lines]
    position = away.index(min(away))
    here, there = calls[position : position + 2]
    texts = []
    if len(calls) > 2:
        origin, destination = project.port[here.port].label, project.port[there.port].label
        texts.append(
            Text(f"Here: {format_time(here.departure)} {origin} → {format_time(there.arrival)} {destination}")
        )
    aboard = diagram.layers.loads.aboard.get(sailing.id, ()) if diagram.layers.loads else ()
    if position < len(aboard):
        capacity = project.vessel[sailing.vessel].capacity if sailing.vessel else None
        texts.append(
            Text(f"{aboard[position]:,.0f} aboard" + (f", room for {capacity:,.0f}" if capacity else ""))
        )
    return texts
