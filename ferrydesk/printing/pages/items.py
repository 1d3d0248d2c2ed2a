"""What a page is made of."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

INK = "#14181f"
GREY = "#565d68"
RULE = "#aeb4bd"
STRIPE = "#eff2f6"
LIMITED = "#fdeebf"
"""Behind a sailing that does not run on every day of its heading."""
WHITE = "#ffffff"


class Text(NamedTuple):
    x: float
    y: float
    """The baseline."""
    text: str
    size: float
    bold: bool = False
    colour: str = INK


class Box(NamedTuple):
    x: float
    y: float
    width: float
    height: float
    colour: str
    radius: float = 0


class Stroke(NamedTuple):
    points: Sequence[tuple[float, float]]
    colour: str = RULE
    width: float = 0.5
    dashes: tuple[float, ...] = ()
    """Lengths of ink and gap in turn, in widths."""


class Logo(NamedTuple):
    """The logo fits inside this, against its right edge."""

    x: float
    y: float
    width: float
    height: float


class Placed(NamedTuple):
    x: float
    y: float
    strip: "Strip"
    zoom: float = 1


Item = Text | Box | Stroke | Logo | Placed


@dataclass
class Strip:
    """Items that stay together on a page, measured from their own top left corner."""

    height: float = 0
    items: list[Item] = field(default_factory=list)
    marks: frozenset[str] = frozenset()
    """Those that the legend on its page must explain."""

    def add(self, strip: "Strip", x: float = 0) -> "Strip":
        """Put another strip below what is here."""
        self.items.append(Placed(x, self.height, strip))
        self.height += strip.height
        self.marks |= strip.marks
        return self

    def flat(
        self, x: float = 0, y: float = 0, zoom: float = 1
    ) -> Iterator[tuple[float, float, float, Text | Box | Stroke | Logo]]:
        """Every item in painting order, with the corner that it is measured from and its enlargement."""
        for item in self.items:
            if isinstance(item, Placed):
                yield from item.strip.flat(x + item.x * zoom, y + item.y * zoom, zoom * item.zoom)
            else:
                yield x, y, zoom, item


class Run(NamedTuple):
    """A table as strips, with the heading that goes above them on every page."""

    head: Strip
    strips: list[Strip]


@dataclass(frozen=True)
class Book:
    title: str
    size: tuple[float, float]
    pages: Sequence[Strip]
    logo: bytes = b""
    monochrome: bool = False
    warnings: tuple[str, ...] = ()


def rule(x: float, y: float, width: float, colour: str = RULE, weight: float = 0.5) -> Stroke:
    return Stroke(((x, y), (x + width, y)), colour, weight)


def luminance(colour: str) -> float:
    """From 0 for black to 1 for white, as WCAG defines it."""
    parts = [int(colour[at : at + 2], 16) / 255 for at in (1, 3, 5)]
    red, green, blue = (
        part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4 for part in parts
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def ink_on(colour: str, *, large: bool = False) -> str:
    """White or black, whichever reads better on the colour."""
    return WHITE if luminance(colour) < (0.3 if large else 0.19) else INK


def on_paper(colour: str, lightest: float = 0.18) -> str:
    """The colour, darkened until it shows on white."""
    while luminance(colour) > lightest:
        colour = "#" + "".join(f"{int(colour[at : at + 2], 16) * 9 // 10:02x}" for at in (1, 3, 5))
    return colour
