"""What a map shows: ports in their places, and the links between them."""

import math
import statistics
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QPolygonF

from ferrydesk.analysis.colours import palette_colour
from ferrydesk.host.results import Map
from ferrydesk.model.records import Port

_KM_PER_DEGREE = 111.2
_MARGIN_KM = 0.05
_WIDEST = 9.0


class Stroke(NamedTuple):
    origin: str
    destination: str
    colour: str
    width: float = 2.5
    key: str = ""
    """What it stands for, such as a line's id."""


def _located(ports: Sequence[Port]) -> dict[str, QPointF]:
    """Kilometres east and south, on a projection that is true near the ports, across the date line too."""
    known = [(port.id, port.lat, port.lon) for port in ports if port.lat is not None and port.lon is not None]
    if not known:
        return {}
    narrowing = math.cos(math.radians(sum(lat for _, lat, _ in known) / len(known)))
    return {
        key: QPointF(((lon - known[0][2] + 180) % 360 - 180) * narrowing, -lat) * _KM_PER_DEGREE
        for key, lat, lon in known
    }


@dataclass
class Chartlet:
    """What a map shows. Where no port has coordinates, they stand in a ring."""

    ports: Sequence[Port]
    strokes: Sequence[Stroke] = ()
    sizes: Mapping[str, float] = field(default_factory=dict)
    """From 0 to 1. Larger ports get their names first."""
    legend: Mapping[str, str] = field(default_factory=dict)
    """Colours by name."""

    def __post_init__(self) -> None:
        self.places = _located(self.ports)
        self.to_scale = bool(self.places)
        if not self.to_scale:
            turn = 2 * math.pi / max(1, len(self.ports))
            self.places = {
                p.id: QPointF(math.sin(at * turn), -math.cos(at * turn)) for at, p in enumerate(self.ports)
            }

    @property
    def bounds(self) -> QRectF:
        """Around every port, and never quite flat."""
        box = QPolygonF(list(self.places.values())).boundingRect()
        return box.adjusted(-_MARGIN_KM, -_MARGIN_KM, _MARGIN_KM, _MARGIN_KM)

    @cached_property
    def spacing(self) -> float:
        """The median distance from a port to its nearest neighbour."""
        spots = list({(place.x(), place.y()) for place in self.places.values()})
        nearest = [min((math.dist(a, b) for b in spots if a != b), default=math.inf) for a in spots[:200]]
        return statistics.median(nearest or [math.inf])

    @property
    def aspect(self) -> float:
        return self.bounds.height() / self.bounds.width()


def result_chartlet(ports: Sequence[Port], shown: Map) -> Chartlet:
    groups = {
        name: palette_colour(at) for at, name in enumerate(dict.fromkeys(link.group for link in shown.links))
    }
    heaviest = max((link.weight or 0 for link in shown.links), default=0) or 1
    widest = _WIDEST if len(groups) == 1 else _WIDEST / 2
    strokes = [
        Stroke(
            link.origin,
            link.destination,
            groups[link.group],
            2.5 if link.weight is None else 1.2 + widest * link.weight / heaviest,
            link.group,
        )
        for link in shown.links
    ]
    largest = max(shown.port_weights.values(), default=0) or 1
    sizes = {key: max(0.0, weight) / largest for key, weight in shown.port_weights.items()}
    return Chartlet(ports, strokes, sizes, {name: colour for name, colour in groups.items() if name})
