"""The Demand page: a list, a matrix and a chart of the same rows."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QTabWidget, QVBoxLayout, QWidget

from ferrydesk.host.results import Chart, Series
from ferrydesk.model.demand import hourly
from ferrydesk.model.times import DAY
from ferrydesk.ui.data.matrix import Matrix
from ferrydesk.ui.data.tables import DEMAND
from ferrydesk.ui.entry.buttons import action_button
from ferrydesk.ui.entry.form import choice
from ferrydesk.ui.entry.names import Names
from ferrydesk.ui.entry.record_page import RecordPage
from ferrydesk.ui.feature import follow
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label

_MATRIX_HINT = (
    "Passengers a day, from the ports down the side to those along the top. "
    "A new total keeps the pair's spread over the day."
)


class DemandChart(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._document = shell.document
        self.origin, self.destination = choice({}), choice({})
        self.total = label(muted=True)
        self.chart: Chart | None = None
        self._plot: QWidget = QWidget()
        bar = QHBoxLayout()
        for title, box in (("From", self.origin), ("To", self.destination)):
            box.setMinimumContentsLength(18)
            box.setAccessibleName(title)
            box.activated.connect(self._draw)
            bar.addWidget(label(title))
            bar.addWidget(box)
        bar.addStretch(1)
        bar.addWidget(self.total)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(6, 6, 6, 6)
        self._column.addLayout(bar)
        self._column.addWidget(self._plot, 1)
        follow(self, self._refresh, shell.document.changed)

    def _list_ports(self, box: QComboBox) -> None:
        chosen = box.currentData()
        box.clear()
        for key, name in ({"": "Every port"} | Names(self._document.project.ports, "port").labels).items():
            box.addItem(name, key)
        box.setCurrentIndex(max(box.findData(chosen), 0))

    def _refresh(self) -> None:
        self._list_ports(self.origin)
        self._list_ports(self.destination)
        self._draw()

    def _draw(self) -> None:
        origin, destination, sailings = (
            self.origin.currentData(),
            self.destination.currentData(),
            self._document.sailings,
        )
        rows = self._document.project.demand
        rows = tuple(
            row for row in rows if origin in ("", row.origin) and destination in ("", row.destination)
        )
        volumes = hourly(rows, *((sailings[0].start, sailings[-1].start) if sailings else (0, DAY)))
        self.total.setText(f"{sum(volumes.values()):,.0f} passengers a day")
        plot: QWidget
        if volumes:
            from ferrydesk.ui.charts import chart_widget

            hours = range(min(volumes), max(volumes) + 1)
            series = Series("Passengers", tuple(volumes.get(hour, 0) for hour in hours))
            names = tuple(f"{hour:02d}" for hour in hours)
            self.chart = Chart("Demand", (series,), "bar", "Hour of the day", "Passengers turning up", names)
            plot = chart_widget(self.chart)
        else:
            self.chart, plot = None, label("No demand here. Type it into the list or the matrix.", muted=True)
            plot.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._column.replaceWidget(self._plot, plot)
        self._plot.hide()
        self._plot.deleteLater()
        self._plot = plot


class DemandPage(QTabWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self.setDocumentMode(True)
        importing = shell.menus.actions.get("import-demand")
        self.rows = RecordPage(shell, DEMAND, *([action_button(importing, "Import…")] if importing else []))
        self.matrix, self.chart = Matrix(shell), DemandChart(shell)
        page = QWidget()
        column = QVBoxLayout(page)
        column.setContentsMargins(6, 6, 6, 6)
        column.addWidget(self.matrix, 1)
        column.addWidget(label(_MATRIX_HINT, wrap=True, muted=True))
        page.setFocusProxy(self.matrix)
        for widget, title in ((self.rows, "List"), (page, "Matrix"), (self.chart, "Chart")):
            self.addTab(widget, title)
        self.setFocusProxy(self.rows)
        self.currentChanged.connect(lambda: self.setFocusProxy(self.currentWidget()))
        self.currentChanged.connect(shell.refresh_actions)
