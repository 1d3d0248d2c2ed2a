"""The diagram's rows: one for each port, or for all the landing stages of one place."""

from collections.abc import Collection, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from ferrydesk.analysis.port_order import port_positions
from ferrydesk.model.edits import with_setting
from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Sailing
from ferrydesk.ui.document import Document
from ferrydesk.ui.timeline.frame import Row

_FEW = 14
"""With no more ports than this, those without sailings always have a row."""


class Place(NamedTuple):
    key: str
    label: str
    ports: tuple[str, ...]
    gap: float
    """Its distance from the place above, from 1 up."""


def find_places(
    project: Project, sailings: Sequence[Sailing], wanted: Collection[str], held: Sequence[Place] = ()
) -> list[Place]:
    """The places of the wanted ports, top to bottom. Those of `held` keep their order."""
    if held:
        project = with_setting(project, "port_order", [port for place in held for port in place.ports])
    stages: dict[str, list[str]] = {}
    gaps: dict[str, float] = {}
    above = -1.0
    for port, position in port_positions(project, sailings, wanted).items():
        if port in wanted:
            stages.setdefault(project.place[port], []).append(port)
            gaps.setdefault(project.place[port], min(3.0, max(1.0, position - above)))
            above = position
    labels = {
        key: project.port[ports[0]].group if len(ports) > 1 else project.port[ports[0]].label
        for key, ports in stages.items()
    }
    return [Place(key, labels[key], tuple(ports), gaps[key]) for key, ports in stages.items()]


class Places:
    """Holds the rows still through edits, so that nothing jumps from under the pointer."""

    def __init__(self, document: Document) -> None:
        self.used: set[str] = set()
        """The ports that a sailing in view calls at."""
        self._document = document
        self._places: list[Place] = []
        self._wanted: set[str] = set()
        self._basis: object = None
        self._day = document.day
        document.opened.connect(self._forget)

    def _forget(self) -> None:
        self._basis = None

    def find(self, compared: Sequence[Sailing], every_port: bool) -> list[Place]:
        document, project = self._document, self._document.project
        sailings = [*document.visible, *compared]
        self.used = {call.port for sailing in sailings for call in sailing.calls}
        hidden = document.hidden_lines, document.hidden_vessels
        unfiltered = len(document.visible) == len(document.sailings)
        few = len(project.ports) <= _FEW or not document.sailings
        wanted = set(project.port) if every_port or (unfiltered and few) else self.used
        basis = project.ports, project.legs, project.settings.get("port_order"), project.current, hidden
        if basis != self._basis or (document.day != self._day and wanted != self._wanted):
            self._places = find_places(project, sailings, wanted)
        elif wanted != self._wanted:
            self._places = find_places(project, sailings, wanted, self._places)
        self._basis, self._wanted, self._day = basis, wanted, document.day
        return self._places


def space_out(
    places: Sequence[Place], height: float, line: float, headroom: float, used: Collection[str]
) -> list[Row]:
    """Rows that fill the height, at least `line` apart. Gaps are evened out before the rows must scroll."""
    if not places:
        return []
    gaps = [place.gap for place in places[1:]]
    margin = max(14.0, min(height / len(places) / 2, 26))
    top = max(margin, headroom * min(60, height / len(places)))
    room = max(height - top - margin, line * len(gaps))
    spare, uneven = max(0, room / line - len(gaps)), sum(gaps) - len(gaps)
    if uneven > spare:
        gaps = [1 + (gap - 1) * spare / uneven for gap in gaps]
    middles = [round(y) + 0.5 for y in accumulate((gap * room / sum(gaps) for gap in gaps), initial=top)]
    edges = [0, *((upper + lower) / 2 for upper, lower in pairwise(middles)), top + room + margin]
    return [
        Row(place.key, place.label, upper, lower, middle, faint=not any(port in used for port in place.ports))
        for place, middle, (upper, lower) in zip(places, middles, pairwise(edges), strict=True)
    ]
