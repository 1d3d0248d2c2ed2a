"""A `Chart` drawn with pyqtgraph. Importing this takes a moment, so do it when a chart is first shown."""

import html
import math
from collections.abc import Callable
from typing import Any

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QWheelEvent

from ferrydesk.analysis.colours import palette_colour
from ferrydesk.host.results import Chart, Series
from ferrydesk.host.wording import number
from ferrydesk.ui import theme

_SYMBOLS = ("o", "s", "t1", "d", "t", "star")
_MOST_MARKED = 60
"""A line with more points than this has no symbols."""


class _Axis(pg.AxisItem):
    """Plain numbers with separators, never powers of ten."""

    def tickStrings(self, values: list[float], scale: float, spacing: float) -> list[str]:
        places = max(0, math.ceil(-math.log10(spacing))) if spacing > 0 else 0
        return [f"{value + 0:,.{places}f}" for value in values]


class Plot(pg.PlotWidget):
    """An empty, calm plot in the theme's inks, which leaves the wheel to the page around it."""

    def __init__(self, x_label: str = "", y_label: str = "", ink: theme.Ink | None = None) -> None:
        super().__init__(axisItems={side: _Axis(side) for side in ("left", "bottom")}, enableMenu=False)
        self._fixed_ink = ink
        self.setAntialiasing(True)
        self.setMouseEnabled(False, False)
        self.hideButtons()
        self.plotItem.layout.setContentsMargins(4, 8, 12, 4)
        self.showGrid(y=True, alpha=0.15)
        for side, text in (("bottom", x_label), ("left", y_label)):
            axis = self.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setStyle(maxTickLevel=1, maxTextLevel=1)
            axis.setZValue(-1)
            if text:
                axis.setLabel(html.escape(text))
        self.legend = pg.LegendItem(labelTextSize=f"{self.font().pointSizeF()}pt", horSpacing=8)
        self.legend.setAcceptedMouseButtons(Qt.MouseButton.NoButton)
        self._retint()

    def _retint(self) -> None:
        ink = self._fixed_ink or theme.ink()
        self.setBackground(ink.paper)
        for side in ("left", "bottom"):
            self.getAxis(side).setPen(ink.muted)
            self.getAxis(side).setTextPen(ink.text)
        self.legend.setLabelTextColor(ink.text)
        for _, name in self.legend.items:
            name.setText(name.text, color=ink.text)

    def show_legend(self, entries: list[tuple[Any, str]]) -> None:
        """Under the plot, where it hides no data."""
        longest = max(len(name) for _, name in entries)
        self.legend.setColumnCount(max(1, min(len(entries), 80 // (longest + 6))))
        for item, name in entries:
            self.legend.addItem(item, html.escape(name))
        self.plotItem.layout.addItem(self.legend, 4, 1, Qt.AlignmentFlag.AlignHCenter)
        self.legend.setMaximumSize(self.legend.layout.effectiveSizeHint(Qt.SizeHint.PreferredSize))

    def changeEvent(self, event: QEvent) -> None:
        super().changeEvent(event)
        if event.type() == QEvent.Type.PaletteChange and "legend" in vars(self):
            self._retint()

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()


def _add_intervals(plot: Plot, series: Series, x: np.ndarray, colour: str) -> None:
    if len(series.low) == len(series.high) == len(x):
        y = np.array(series.y, dtype=float)
        above, below = np.nan_to_num(np.array(series.high) - y), np.nan_to_num(y - np.array(series.low))
        plot.addItem(
            pg.ErrorBarItem(x=x, y=np.nan_to_num(y), top=above, bottom=below, pen=pg.mkPen(colour, width=1.2))
        )


def _add_bars(plot: Plot, chart: Chart) -> list[Any]:
    width, items = 0.8 / max(1, len(chart.series)), []
    for at, series in enumerate(chart.series):
        x = np.arange(len(series.y)) - 0.4 + (at + 0.5) * width
        heights = np.nan_to_num(np.array(series.y, dtype=float))
        items.append(
            pg.BarGraphItem(
                x=x, height=heights, width=width * 0.92, brush=palette_colour(at), pen=pg.mkPen(None)
            )
        )
        plot.addItem(items[-1])
        _add_intervals(plot, series, x, theme.LIGHT.muted)
    plot.getAxis("bottom").setTicks([list(enumerate(chart.categories))])
    plot.getAxis("bottom").setStyle(hideOverlappingLabels=False, textFillLimits=[(0, 1)])
    return items


def _add_points(plot: Plot, chart: Chart, at: int, choose: Callable[[int], object] | None) -> Any:
    series, colour = chart.series[at], palette_colour(at)
    x, y = np.array(series.x or range(len(series.y)), dtype=float), np.array(series.y, dtype=float)
    pen = pg.mkPen(colour, width=2) if chart.kind == "line" else None
    marked = chart.kind == "scatter" or len(y) <= _MOST_MARKED
    symbol = _SYMBOLS[at % len(_SYMBOLS)] if marked else None
    item = plot.plot(
        x,
        y,
        pen=pen,
        connect="finite",
        antialias=True,
        symbol=symbol,
        symbolSize=10 if series.choices else 7,
        symbolPen=None,
        symbolBrush=QColor(colour),
    )
    _add_intervals(plot, series, x, colour)
    item.scatter.opts.update(
        hoverable=True, hoverSize=14, useCache=False, tip=lambda x, y, data: f"{number(x)}, {number(y)}"
    )

    def clicked(_: Any, points: Any, event: Any) -> None:
        index = int(np.nanargmin(np.abs(x - points[0].pos().x()) + np.abs(y - points[0].pos().y())))
        if choose and index < len(series.choices) and (choice := series.choices[index]) is not None:
            choose(choice)

    item.sigPointsClicked.connect(clicked)
    return item


def chart_widget(
    chart: Chart, choose: Callable[[int], object] | None = None, ink: theme.Ink | None = None
) -> Plot:
    """The chart without its title. `choose` hears of a click on a point that stands for a choice."""
    plot = Plot(chart.x_label, chart.y_label, ink)
    if chart.kind == "bar":
        items = _add_bars(plot, chart)
    else:
        items = [_add_points(plot, chart, at, choose) for at in range(len(chart.series))]
    if len(items) > 1:
        plot.show_legend([(item, series.name) for item, series in zip(items, chart.series, strict=True)])
    return plot


def paint_chart(chart: Chart, painter: QPainter, width: int, height: int) -> None:
    """The chart as it would be on a light screen, for print."""
    plot = chart_widget(chart, ink=theme.LIGHT)
    plot.setAttribute(Qt.WidgetAttribute.WA_DontShowOnScreen)
    for side in ("left", "bottom"):
        plot.getAxis(side).setTickFont(painter.font())
        plot.getAxis(side).label.setFont(painter.font())
    for curve in plot.listDataItems():  # Their widths are in dots, whatever the device.
        if isinstance(curve, pg.PlotDataItem) and (pen := curve.opts["pen"]):
            curve.setPen(pen.color(), width=pen.widthF() * painter.device().devicePixelRatioF())
    plot.resize(width, height)
    plot.show()
    for _ in range(2):  # The axes learn their widths by being drawn.
        plot.grab()
        plot.plotItem.layout.activate()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    plot.scene().render(painter, QRectF(0, 0, width, height), QRectF(0, 0, width, height))
    plot.hide()
    plot.deleteLater()
