"""The Map view: the day's lines, or the legs where nothing sails yet."""

from collections import Counter
from itertools import pairwise

from PySide6.QtCore import QPointF
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QVBoxLayout, QWidget

from ferrydesk.analysis.colours import UNASSIGNED, colours
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted
from ferrydesk.ui.feature import follow
from ferrydesk.ui.map.canvas import MapCanvas
from ferrydesk.ui.map.chartlet import Chartlet, Stroke
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label

_HINT = "Click a port or a line to select its sailings. Wheel to zoom, drag to move, double-click to fit."


class MapView(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._document = document = shell.document
        self.canvas = MapCanvas(Chartlet(()))
        self.canvas.clicked.connect(self._clicked)
        self.remark = label(wrap=True, muted=True)
        self.enter = QPushButton("Enter Ports")
        self.enter.clicked.connect(lambda: shell.data_requested.emit("ports"))
        foot = QHBoxLayout()
        foot.setContentsMargins(8, 0, 8, 4)
        foot.addWidget(self.remark, 1)
        foot.addWidget(self.enter)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.canvas, 1)
        column.addLayout(foot)
        document.opened.connect(self.canvas.fit)
        follow(self, self._refresh, document.changed)
        follow(self, self._mark, document.selection_changed, document.changed)

    def _line_name(self, sailing: Sailing) -> str:
        return self._document.project.line[sailing.line].label if sailing.line else ""

    def _refresh(self) -> None:
        project, sailings = self._document.project, self._document.visible
        colour = colours(project, "line")
        patterns = {(sailing.line, sailing.ports): sailing for sailing in sailings if sailing.public}
        strokes = [
            Stroke(here, there, colour[line], key=self._line_name(sailing))
            for (line, ports), sailing in patterns.items()
            for here, there in pairwise(ports)
        ]
        if not self._document.sailings:
            strokes = [Stroke(leg.origin, leg.destination, UNASSIGNED, 0.8) for leg in project.legs]
        calls = Counter(call.port for sailing in sailings for call in sailing.calls)
        sizes = {port: 0.4 * number / calls.most_common(1)[0][1] for port, number in calls.items()}
        legend = {stroke.key: stroke.colour for stroke in strokes if stroke.key}
        self.canvas.chartlet = Chartlet(project.ports, strokes, sizes, dict(sorted(legend.items())))
        absent = [port.label for port in project.ports if port.id not in self.canvas.chartlet.places]
        remark = _HINT if self._document.sailings else "Nothing sails on this day."
        if strokes and not self._document.sailings:
            remark += " Grey lines are the project's legs."
        if absent:
            remark = (
                f"{counted(len(absent), 'port')} cannot be shown without coordinates: {', '.join(absent[:5])}"
            )
        self.remark.setText(remark if project.ports else "The project has no ports yet.")
        self.enter.setVisible(bool(absent) or not self.canvas.chartlet.to_scale)
        self.canvas.update()

    def _mark(self) -> None:
        self.canvas.marked = list(
            {pair for sailing in self._document.selected for pair in pairwise(sailing.ports)}
        )
        self.canvas.update()

    def _clicked(self, point: QPointF) -> None:
        layout, chosen = self.canvas.laid_out(), []
        if (port := layout.port_at(point)) is not None:
            chosen = [sailing for sailing in self._document.visible if port in sailing.ports]
        elif stroke := layout.stroke_at(point):
            ends = {stroke.origin, stroke.destination}
            on_line = (
                sailing for sailing in self._document.visible if self._line_name(sailing) == stroke.key
            )
            chosen = [sailing for sailing in on_line if ends in map(set, pairwise(sailing.ports))]
        self._document.select(sailing.id for sailing in chosen)
