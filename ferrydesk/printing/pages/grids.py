"""Grids as strips. One that is too wide goes on in bands below, each with its own names of ports."""

from collections.abc import Sequence
from itertools import accumulate

from ferrydesk.printing.document import Fold, Grid, Trip, marks_of
from ferrydesk.printing.pages.items import (
    GREY,
    INK,
    LIMITED,
    RULE,
    STRIPE,
    WHITE,
    Box,
    Item,
    Placed,
    Run,
    Strip,
    Stroke,
    Text,
    on_paper,
    rule,
)  # fmt: skip
from ferrydesk.printing.pages.setter import BODY, LEADING, MARK, SMALL, Setter

ROW = 12.6
_PAD = 4.0
_EVENT = 16.0
_GAP = 7.0
_GUTTER = 16.0
_HEAD_MARK = 8.0
_MOST_STRETCH = 20.0


def heading(setter: Setter, text: str, width: float) -> Strip:
    title = setter.paragraph(text, width, 10.5, True, on_paper(setter.accent))
    return Strip(1).add(title).add(Strip(2.5))


def grid_run(setter: Setter, grid: Grid, width: float, tallest: float) -> Run:
    """No strip is taller than `tallest`, unless one row is."""
    return Run(heading(setter, grid.heading, width), _GridSetter(setter, grid, width).strips(tallest))


def side_by_side(setter: Setter, first: Grid, second: Grid, width: float, tallest: float) -> Run | None:
    """Two small grids as one strip, if each fits in half the width."""
    half = (width - _GUTTER) / 2
    both = Strip()
    for x, grid in ((0, first), (half + _GUTTER, second)):
        layout = _GridSetter(setter, grid, half, stub_share=0.55)
        if layout.stub + sum(layout.widths) > half or len(strips := layout.strips(tallest)) > 1:
            return None
        whole = heading(setter, grid.heading, half).add(strips[0])
        both = Strip(
            max(both.height, whole.height), [*both.items, Placed(x, 0, whole)], both.marks | whole.marks
        )
    return Run(Strip(), [both])


def fold_lines(fold: Fold) -> tuple[str, str]:
    words = fold.text.split()
    return " ".join(words[:-2]), " ".join(words[-2:])


def bands(widths: Sequence[float], trips: Sequence[Trip | Fold], room: float) -> list[range]:
    """As few bands as possible, about equally wide. A fold stays with the sailings on either side."""
    starts = [
        at for at in range(len(trips)) if not any(isinstance(t, Fold) for t in trips[max(0, at - 1) : at + 1])
    ]
    units = [range(*pair) for pair in zip(starts, [*starts[1:], len(trips)], strict=True)]

    def pack(limit: float) -> list[range]:
        packed: list[range] = []
        used = 0.0
        for unit in units:
            need = sum(widths[unit.start : unit.stop])
            if packed and used + need <= limit:
                packed[-1], used = range(packed[-1].start, unit.stop), used + need
            else:
                packed, used = [*packed, unit], need
        return packed

    best = pack(room)
    for share in (0.92, 0.84, 0.76, 0.68, 0.6):
        if 1 < len(best) == len(narrower := pack(room * share)):
            best = narrower
    return best


class _GridSetter:
    def __init__(self, setter: Setter, grid: Grid, width: float, stub_share: float = 0.33) -> None:
        self.setter, self.grid, self.width = setter, grid, width
        widest = max(setter.measure(visit.port, BODY, True) for visit in grid.visits)
        self.names = min(widest, width * stub_share - _EVENT) + 0.1
        self.stub = self.names + _EVENT + 2 * _PAD
        self.fan = len(grid.visits) > 2 and all(visit.event == "arr" for visit in grid.visits[1:])
        self.time = setter.time_width()
        self.widths = [self._width(trip) for trip in grid.trips]

    def _width(self, trip: Trip | Fold) -> float:
        measure = self.setter.measure
        if isinstance(trip, Fold):
            return max(measure(line, SMALL, False) for line in fold_lines(trip)) + 2 * _PAD
        marks = self._marks_width(trip)
        head = max((measure(mark, _HEAD_MARK, True) for mark in trip.marks), default=0)
        return max(self.time + max(0, marks - 2) + 2 * _PAD, head + _PAD)

    def strips(self, tallest: float) -> list[Strip]:
        strips = []
        packed = bands(self.widths, self.grid.trips, self.width - self.stub)
        spare = [(self.width - self.stub - sum(self.widths[b.start : b.stop])) / len(b) for b in packed]
        for band, own in zip(packed, spare, strict=True):
            stretch = own if own <= min(spare) + 6 else min(spare)
            trips = self.grid.trips[band.start : band.stop]
            widths = [
                width + max(0, min(stretch, _MOST_STRETCH)) for width in self.widths[band.start : band.stop]
            ]
            sailings = [trip for trip in trips if isinstance(trip, Trip)]
            rows = [row for row in range(len(self.grid.visits)) if any(trip.times[row] for trip in sailings)]
            head = max(len(lines) for lines in map(self._head, trips, widths)) * _HEAD_MARK * LEADING
            head += 3 if head else 0
            for part in self._parts(rows, tallest - head - _GAP):
                strips.append(self._band(trips, widths, part, head))
        return strips

    def _name(self, row: int, previous: int | None) -> list[str]:
        visit, above = self.grid.visits[row], self.grid.visits[row - 1]
        if previous == row - 1 and (above.port, above.event, visit.event) == (visit.port, "arr", "dep"):
            return []
        return self.setter.wrap(visit.port, self.names, BODY, True)

    def _parts(self, rows: list[int], tallest: float) -> list[list[int]]:
        """The rows, in as few equal parts as fit a page."""
        heights = [_height(self._name(row, None)) for row in rows]
        total = sum(heights)
        count = 1 if total <= tallest else int(total // max(ROW, tallest - max(heights))) + 1
        parts: list[list[int]] = [[] for _ in range(count)]
        for row, top in zip(rows, accumulate(heights, initial=0.0), strict=False):
            parts[int(top * count / total)].append(row)
        return [part for part in parts if part]

    def _head(self, trip: Trip | Fold, width: float) -> list[str]:
        return (
            self.setter.wrap(" ".join(trip.marks), width - 2, _HEAD_MARK, True)
            if isinstance(trip, Trip)
            else []
        )

    def _band(self, trips: Sequence[Trip | Fold], widths: list[float], rows: list[int], head: float) -> Strip:
        setter = self.setter
        names = [self._name(row, previous) for row, previous in zip(rows, [None, *rows], strict=False)]
        tops = list(accumulate(map(_height, names), initial=head))
        lefts = list(accumulate(widths, initial=self.stub))
        bottom = max(tops[-1], head + 2 * ROW * any(isinstance(trip, Fold) for trip in trips))
        rights = [
            x + (w + self.time - self._marks_width(t)) / 2
            for t, x, w in zip(trips, lefts, widths, strict=False)
        ]
        back: list[Item] = []
        front: list[Item] = []
        for trip, left, width in zip(trips, lefts, widths, strict=False):
            for at, line in enumerate(self._head(trip, width)):
                front.append(
                    setter.centred(left + width / 2, 9.3 + at * _HEAD_MARK * LEADING, line, _HEAD_MARK, True)
                )
        striped = True
        for at, (row, lines) in enumerate(zip(rows, names, strict=True)):
            striped ^= bool(lines)
            if striped:
                back.append(Box(0, tops[at], lefts[-1], tops[at + 1] - tops[at], STRIPE))
            y = tops[at + 1] - 3.1
            end = row == rows[0] or (row == rows[-1] and not self.fan)
            for above, line in enumerate(lines, 1 - len(lines)):
                front.append(Text(_PAD, y + above * BODY * LEADING, line, BODY, end))
            if event := self.grid.visits[row].event:
                front.append(setter.flush_right(self.stub - 2, y, event, MARK + 0.5, colour=GREY))
            for trip, right in zip(trips, rights, strict=True):
                if isinstance(trip, Trip) and (time := trip.times[row]):
                    front += setter.time(right, y, time)
        limited = False
        for trip, left, width, right in zip(trips, lefts, widths, rights, strict=False):
            if isinstance(trip, Fold):
                middle = min((head + bottom) / 2, head + 3 * ROW)
                back.append(Box(left, 0, width, bottom, LIMITED if limited else WHITE))
                for y, line in zip((middle - 2, middle + 7.6), fold_lines(trip), strict=True):
                    front.append(setter.centred(left + width / 2, y, line, SMALL))
            else:
                if limited := trip.limited:
                    back.append(Box(left, 0, width, bottom, LIMITED))
                front += self._passes(trip, rows, tops, right - self.time / 2)
        back += [Stroke(((x, head), (x, bottom)), RULE, 0.25) for x in lefts[:-1]]
        back += [rule(0, head, lefts[-1], INK, 0.7), rule(0, bottom, lefts[-1], GREY)]
        return Strip(bottom + _GAP, back + front, frozenset().union(*map(marks_of, trips)))

    def _marks_width(self, trip: Trip | Fold) -> float:
        times = trip.times if isinstance(trip, Trip) else ()
        return max(map(self.setter.marks_width, {time.marks for time in times if time}), default=0)

    @staticmethod
    def _passes(trip: Trip, rows: list[int], tops: list[float], x: float) -> list[Item]:
        """A stroke down through the ports at which the boat does not call on its way."""
        return [
            Stroke(((x, tops[at] + 2.5), (x, tops[at + 1] - 2.5)), GREY, 0.5)
            for at, row in enumerate(rows)
            if row in trip.passes
        ]


def _height(lines: Sequence[str]) -> float:
    return ROW + max(0, len(lines) - 1) * BODY * LEADING
