"""Setting text: its width, its line breaks, and times with their marks."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from ferrydesk.printing.document import KEEP_TOGETHER, Badge, Time, clock_time
from ferrydesk.printing.pages.items import INK, RULE, Box, Item, Strip, Text, ink_on, luminance

Measure = Callable[[str, float, bool], float]
"""The width of a text at a size, bold or not."""

BODY = 9.0
SMALL = 8.0
MARK = 6.5
"""Nothing is printed smaller."""
LEADING = 1.24
_WORD = re.compile(r"(?:[^\s\x00-\x1f]|\xa0)+")
_LETTER = re.compile(r".[\u0300-\u036f ]*")


@dataclass(frozen=True)
class Setter:
    measure: Measure
    clock: int
    accent: str

    def wrap(self, text: str, width: float, size: float = BODY, bold: bool = False) -> list[str]:
        """Lines no wider than `width`. A word that is wider by itself is broken."""
        words = [word.replace(KEEP_TOGETHER, " ") for word in _WORD.findall(text)]
        if self.measure(whole := " ".join(words), size, bold) <= width:
            return [whole] if whole.strip() else []
        lines, used = [""], 0.0
        for piece in (piece for word in words for piece in self._pieces(word, width, size, bold)):
            if lines[-1] and used + self.measure(piece.rstrip(), size, bold) > width:
                lines.append("")
                used = 0
            lines[-1] += piece
            used += self.measure(piece, size, bold)
        return [line.strip() for line in lines]

    def _pieces(self, word: str, width: float, size: float, bold: bool) -> list[str]:
        """What a line may break between, each with the space that follows it."""
        if self.measure(word, size, bold) <= width:
            return [f"{word} "]
        if len(parts := word.split()) > 1:
            return [piece for part in parts for piece in self._pieces(part, width, size, bold)]
        return _LETTER.findall(f"{word} ")

    def paragraph(
        self, text: str, width: float, size: float = BODY, bold: bool = False, colour: str = INK
    ) -> Strip:
        lines = self.wrap(text, width, size, bold)
        items: list[Item] = [
            Text(0, size * (0.95 + LEADING * at), line, size, bold, colour) for at, line in enumerate(lines)
        ]
        return Strip(size * LEADING * len(lines), items)

    def centred(
        self, x: float, y: float, text: str, size: float, bold: bool = False, colour: str = INK
    ) -> Text:
        return Text(x - self.measure(text, size, bold) / 2, y, text, size, bold, colour)

    def flush_right(
        self, x: float, y: float, text: str, size: float, bold: bool = False, colour: str = INK
    ) -> Text:
        return Text(x - self.measure(text, size, bold), y, text, size, bold, colour)

    def time_width(self, size: float = BODY, bold: bool = False, seconds: bool = False) -> float:
        return self.measure(clock_time(22 * 3600 + seconds, self.clock), size, bold)

    def marks_width(self, marks: Sequence[str]) -> float:
        return self.measure(" ".join(marks), MARK, True) + 1 if marks else 0

    def time(
        self,
        right: float,
        y: float,
        time: Time,
        size: float = BODY,
        bold: bool = False,
        more: Sequence[str] = (),
    ) -> list[Item]:
        """A time that ends at `right`, with its marks raised behind it."""
        items: list[Item] = [self.flush_right(right, y, clock_time(time.seconds, self.clock), size, bold)]
        if marks := (*time.marks, *more):
            items.append(Text(right + 1, y - (size - MARK) * 0.72, " ".join(marks), MARK, True))
        return items

    def titled(self, badge: Badge, title: str, width: float, size: float) -> Strip:
        """A title in bold behind its line's code, which stands on the line's colour."""
        strip, indent = Strip(), 0.0
        code = badge.code
        if self.measure(code, size, True) > width / 3:
            code, title = "", f"{code}: {title}"
        if code:
            colour, height = badge.colour or self.accent, size * LEADING
            indent = max(height, self.measure(code, size * 0.8, True) + size * 0.7)
            edge = 0.7 if luminance(colour) > 0.85 else 0
            if edge:
                strip.items.append(Box(0, 0, indent, height, RULE, size / 5))
            strip.items.append(Box(edge, edge, indent - 2 * edge, height - 2 * edge, colour, size / 5))
            strip.items.append(
                self.centred(indent / 2, size * 0.9, code, size * 0.8, True, ink_on(colour, large=True))
            )
            indent += size * 0.45
        return strip.add(self.paragraph(title, width - indent, size, True), indent)
