"""The lines of sailings on the screen, and what lies under the pointer."""

import math
from collections.abc import Iterable, Iterator, Mapping
from itertools import pairwise
from typing import NamedTuple

from PySide6.QtCore import QLineF, QPointF, QRectF

from ferrydesk.model.moves import Part
from ferrydesk.model.timetable import Sailing
from ferrydesk.ui.timeline.frame import Frame

REACH = 5.0
"""How near, in pixels, the pointer must come."""
_HANDLE_GAP = 8.0
Segment = tuple[float, float, float, float]


class Handle(NamedTuple):
    sailing: Sailing
    position: int
    part: Part
    x: float
    y: float


def distance(segment: Segment, x: float, y: float) -> float:
    x1, y1, x2, y2 = segment
    across, down = x2 - x1, y2 - y1
    along = max(0, min(((x - x1) * across + (y - y1) * down) / (across * across + down * down or 1), 1))
    return math.hypot(x1 + along * across - x, y1 + along * down - y)


class Geometry:
    def __init__(self, frame: Frame, depths: Mapping[str, float]) -> None:
        self.frame, self.depths = frame, depths

    def y(self, port: str) -> float:
        return self.frame.y(self.depths[port])

    def segments(self, sailing: Sailing) -> list[Segment]:
        """Its crossings and stays, less those that are above or below the view."""
        frame, depths = self.frame, self.depths
        scale, across, down = frame.scale, frame.x(0), frame.y(0)
        top, bottom = frame.top - REACH, frame.top + frame.height + REACH
        found = []
        left = from_y = None
        for call in sailing.calls:
            x, y = across + call.arrival * scale, down + depths[call.port]
            if (
                from_y is not None
                and left is not None
                and (y > top or from_y > top)
                and (y < bottom or from_y < bottom)
            ):
                found.append((left, from_y, x, y))
            left, from_y = across + call.departure * scale, y
            if left > x and top < y < bottom:
                found.append((x, y, left, y))
        return found

    def lines(self, sailings: Iterable[Sailing]) -> list[QLineF]:
        return [QLineF(*segment) for sailing in sailings for segment in self.segments(sailing)]

    def crossing(self, sailing: Sailing, position: int) -> QLineF:
        here, there = sailing.calls[position : position + 2]
        return QLineF(
            self.frame.x(here.departure), self.y(here.port), self.frame.x(there.arrival), self.y(there.port)
        )

    def dots(self, sailings: Iterable[Sailing]) -> list[QPointF]:
        """Where they call, as against the ports that they only pass."""
        frame, depths = self.frame, self.depths
        scale, across, down = frame.scale, frame.x(0), frame.y(0)
        return [
            QPointF(across + time * scale, down + depths[call.port])
            for sailing in sailings
            for call in sailing.calls
            if frame.scroll <= depths[call.port] <= frame.scroll + frame.height
            for time in {call.arrival, call.departure}
        ]

    def handles(self, sailing: Sailing) -> Iterator[Handle]:
        """A call's arrival and departure stand a little apart even when they are at the same time."""
        for position, call in enumerate(sailing.calls):
            arrival, departure, y = (
                self.frame.x(call.arrival),
                self.frame.x(call.departure),
                self.y(call.port),
            )
            first, last = position == 0, position == len(sailing.calls) - 1
            spread = 0 if first or last else max(0, _HANDLE_GAP - (departure - arrival)) / 2
            if not first:
                yield Handle(sailing, position, "arrival", arrival - spread, y)
            if not last:
                yield Handle(sailing, position, "departure", departure + spread, y)

    def distance(self, sailing: Sailing, x: float, y: float) -> float:
        """Infinite where it is out of reach."""
        near = (each for each in self.segments(sailing) if each[0] - REACH <= x <= each[2] + REACH)
        least = min((distance(each, x, y) for each in near), default=math.inf)
        return least if least <= REACH else math.inf

    def touches(self, sailing: Sailing, box: QRectF) -> bool:
        left, top, right, bottom = box.left(), box.top(), box.right(), box.bottom()
        corners = [
            (self.frame.x(time), self.y(call.port))
            for call in sailing.calls
            for time in (call.arrival, call.departure)
        ]
        for (x1, y1), (x2, y2) in pairwise(corners):
            if x1 <= right and x2 >= left:
                if x2 > x1:
                    slope = (y2 - y1) / (x2 - x1)
                    y1, y2 = y1 + slope * max(0, left - x1), y2 - slope * max(0, x2 - right)
                if min(y1, y2) <= bottom and max(y1, y2) >= top:
                    return True
        return False
