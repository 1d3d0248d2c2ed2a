"""A run as it goes: what it is doing, and the best so far and the bound against time."""

import pyqtgraph as pg
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QProgressBar, QVBoxLayout, QWidget

from ferrydesk.analysis.colours import palette_colour
from ferrydesk.host.context import Update
from ferrydesk.host.wording import number
from ferrydesk.ui.charts import Plot
from ferrydesk.ui.widgets import label

_KEYS = ("objective", "bound")


class RunProgress(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.bar = QProgressBar(maximum=1000)
        self.message, self.figures = label(wrap=True, muted=True), label(wrap=True, bold=True)
        self.plot = Plot("Seconds")
        self.plot.setFixedHeight(150)
        self.history: dict[str, list[tuple[float, float]]] = {}
        self._curves = {
            key: self.plot.plot(pen=pg.mkPen(palette_colour(at), width=2, style=style), antialias=True)
            for at, (key, style) in enumerate(
                zip(_KEYS, (Qt.PenStyle.SolidLine, Qt.PenStyle.DashLine), strict=True)
            )
        }
        self._objective, self._limit, self._fraction = "", 1.0, 0.0
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        for widget in (self.bar, self.message, self.figures, self.plot):
            column.addWidget(widget)

    def begin(self, objective: str, time_limit: float) -> None:
        self._objective, self._limit, self._fraction = objective, time_limit, 0.0
        self.history = {key: [] for key in _KEYS}
        self.message.setText("Starting")
        for widget in (self.bar, self.message):
            widget.show()
        self.advance([], 0.0)

    def advance(self, updates: list[Update], elapsed: float) -> None:
        for update in updates:
            if update.message:
                self.message.setText(update.message)
            self._fraction = self._fraction if update.fraction is None else update.fraction
            for key, steps in self.history.items():
                if (value := getattr(update, key)) is not None and (not steps or steps[-1][1] != value):
                    steps += [(elapsed, steps[-1][1]), (elapsed, value)] if steps else [(elapsed, value)]
        self.bar.setValue(round(1000 * min(1.0, max(self._fraction, elapsed / self._limit))))
        self.bar.setFormat(f"{elapsed:.0f} s of at most {self._limit:g}")
        latest = {key: steps[-1][1] for key, steps in self.history.items() if steps}
        names = {"objective": self._objective, "bound": "Proven limit (dashed)"}
        self.figures.setText("\n".join(f"{names[key]}: {number(value)}" for key, value in latest.items()))
        for widget in (self.figures, self.plot):
            widget.setVisible(bool(latest))
        for key, steps in self.history.items():
            points = [*steps, (elapsed, latest[key])] if steps else []
            self._curves[key].setData([x for x, _ in points], [y for _, y in points])
        if latest:
            self._frame(list(latest.values()), elapsed)

    def _frame(self, latest: list[float], elapsed: float) -> None:
        """The first answers can be many times worse than the last, and would flatten the rest."""
        seen = [value for steps in self.history.values() for _, value in steps]
        room = max(max(latest) - min(latest), 0.1 * max(map(abs, latest)), 1e-6)
        low, high = max(min(seen), min(latest) - room), min(max(seen), max(latest) + room)
        self.plot.setRange(xRange=(0, max(1.0, elapsed)), yRange=(low - room / 20, high + room / 20))

    def end(self) -> None:
        for widget in (self.bar, self.message):
            widget.hide()
