"""Where times and rows fall on the screen."""

from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtCore import QRectF

from ferrydesk.model.times import HOUR, MINUTE

SHORTEST_SPAN = 10 * MINUTE


class Row(NamedTuple):
    """Its measures are in pixels from the top of the first row, whatever is scrolled away."""

    key: str
    label: str
    top: float
    bottom: float
    middle: float
    colour: str = ""
    remark: str = ""
    faint: bool = False


@dataclass
class Frame:
    left: float = 100
    top: float = 22
    width: float = 1
    height: float = 1
    """These four bound the plot, without its labels and time axis."""
    start: float = 6 * HOUR
    span: float = 16 * HOUR
    latest: float = 26 * HOUR
    """The view cannot be moved past this time."""
    scroll: float = 0
    depth: float = 0
    """The height of all the rows."""

    @property
    def plot(self) -> QRectF:
        return QRectF(self.left, self.top, self.width, self.height)

    @property
    def end(self) -> float:
        return self.start + self.span

    @property
    def scale(self) -> float:
        """Pixels a second."""
        return self.width / self.span

    def x(self, time: float) -> float:
        return self.left + (time - self.start) * self.width / self.span

    def time(self, x: float) -> float:
        return self.start + (x - self.left) * self.span / self.width

    def y(self, depth: float) -> float:
        return self.top + depth - self.scroll

    def depth_at(self, y: float) -> float:
        return y - self.top + self.scroll

    def show(self, start: float, span: float, scroll: float) -> None:
        self.span = max(SHORTEST_SPAN, min(span, self.latest))
        self.start = max(0, min(start, self.latest - self.span))
        self.scroll = round(max(0, min(scroll, self.depth - self.height)))
