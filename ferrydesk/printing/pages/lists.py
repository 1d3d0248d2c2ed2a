"""Listings, boards and legends as strips."""

from collections.abc import Sequence
from itertools import accumulate

from ferrydesk.printing.document import (
    Board,
    Cell,
    Entry,
    Fold,
    Listing,
    Marks,
    Section,
    Time,
    Trip,
    marks_of,
)
from ferrydesk.printing.pages.items import (
    GREY,
    INK,
    LIMITED,
    STRIPE,
    Box,
    Item,
    Placed,
    Run,
    Strip,
    Text,
    rule,
)  # fmt: skip
from ferrydesk.printing.pages.setter import BODY, LEADING, SMALL, Setter

_PAD = 4.0
_LINE = BODY * LEADING
_MOST_LINES = 10
"""A longer entry, or group of joined entries, may be split between pages."""
_BOARD_TIME = 10.0
_BOARD_ROW = 14.5


def listing_run(setter: Setter, listing: Listing, width: float) -> Run:
    entries = [entry for entry in listing.entries if isinstance(entry, Entry)]
    times = [cell for entry in entries for cell in entry.cells if isinstance(cell, Time)]
    time_width = setter.time_width(BODY, True, any(time.seconds % 60 for time in times))
    widths = _column_widths(setter, listing, entries, time_width, width)
    lefts = [left + _PAD for left in accumulate(widths, initial=0.0)]
    titles = [
        setter.paragraph(t, w - 2 * _PAD + 0.1, SMALL, True, GREY)
        for t, w in zip(listing.titles, widths, strict=True)
    ]
    head = Strip(
        max(title.height for title in titles) + 3,
        [Placed(x, 0, t) for x, t in zip(lefts, titles, strict=False)],
    )
    head.items.append(rule(0, head.height - 0.35, width, INK, 0.7))
    strips: list[Strip] = []
    striped, glue = True, False
    for entry in listing.entries:
        if isinstance(entry, Fold):
            strips[-1].add(Strip(_LINE + 3, [Text(_PAD, _LINE - 0.5, entry.text, BODY, False, GREY)]))
            glue = True
            continue
        striped ^= not entry.joined
        tint = LIMITED if entry.limited else STRIPE if striped else ""
        columns = [
            _cell_lines(setter, cell, widths[at] - 2 * _PAD + 0.1, time_width, at in listing.strong)
            for at, cell in enumerate(entry.cells)
        ]
        for first in range(0, max(map(len, columns)), _MOST_LINES):
            shown = [lines[first : first + _MOST_LINES] for lines in columns]
            strip = Strip(max(map(len, shown)) * _LINE + 2.6, marks=frozenset(marks_of(entry)))
            strip.items += [Box(0, 0, width, strip.height + 0.2, tint)] if tint else []
            for left, lines in zip(lefts, shown, strict=False):
                strip.items += [
                    Placed(left, 10.1 + at * _LINE, Strip(0, line)) for at, line in enumerate(lines)
                ]
            if glue or (entry.joined and strips[-1].height + strip.height < 2 * _MOST_LINES * _LINE):
                strips[-1].add(strip)
            else:
                strips.append(strip)
            glue = False
    strips[-1].add(Strip(7, [rule(0, 0, width)]))
    return Run(head, strips)


def _cell_lines(setter: Setter, cell: Cell, width: float, time_width: float, bold: bool) -> list[list[Item]]:
    if isinstance(cell, Time):
        return [setter.time(time_width, 0, cell, BODY, bold)]
    text, size, bold = (" ".join(cell.marks), SMALL, True) if isinstance(cell, Marks) else (cell, BODY, bold)
    return [[Text(0, 0, line, size, bold)] for line in setter.wrap(text, width, size, bold)]


def _column_widths(
    setter: Setter, listing: Listing, entries: Sequence[Entry], time_width: float, width: float
) -> list[float]:
    """Times and narrow columns get what they need, and wide ones share the rest."""

    def need(cell: Cell, bold: bool) -> float:
        if isinstance(cell, Time):
            return time_width + setter.marks_width(cell.marks)
        if isinstance(cell, Marks):
            return setter.measure(" ".join(cell.marks), SMALL, True)
        return setter.measure(cell, BODY, bold)

    needs, timed = [], []
    for at, title in enumerate(listing.titles):
        cells = {entry.cells[at] for entry in entries}
        widest = max(need(cell, at in listing.strong) for cell in cells)
        needs.append(max(widest, setter.measure(title, SMALL, True)) + 2 * _PAD)
        timed.append(any(isinstance(cell, Time) for cell in cells))
    if sum(needs) <= width:
        spare = min(14, (width - sum(needs)) / len(needs))
        return [each + spare for each in needs]
    widths, room = list(needs), width - sum(each for each, fixed in zip(needs, timed, strict=True) if fixed)
    texts = sorted((at for at, fixed in enumerate(timed) if not fixed), key=needs.__getitem__)
    for done, at in enumerate(texts):
        share = needs[at] ** 0.35 / sum(needs[other] ** 0.35 for other in texts[done:])
        widths[at] = min(needs[at], max(room * share, min(needs[at], room / (len(texts) - done))))
        room -= widths[at]
    return widths


def board_run(setter: Setter, board: Board, width: float) -> Run:
    head = Strip(1).add(setter.titled(board.badge, board.heading, width, 11.5)).add(Strip(1))
    head.add(setter.paragraph(board.detail, width, SMALL, colour=GREY))
    head.add(Strip(2.5, [rule(0, 2.1, width, INK, 0.7)]))
    time_width = setter.time_width(_BOARD_TIME)
    slots = max(1, int(width // (time_width + 15)))
    slot = width / slots

    def size(trip: Trip | Fold) -> int:
        if isinstance(trip, Fold):
            return int((setter.measure(trip.text, BODY, False) + _PAD) // slot) + 1
        marks = setter.marks_width(
            [*(mark for time in trip.times if time for mark in time.marks), *trip.marks]
        )
        return int((time_width + marks + _PAD - 0.5) // slot) + 1

    sizes = [size(trip) for trip in board.trips]
    strips: list[Strip] = []
    used = slots
    for at, trip in enumerate(board.trips):
        folds = [isinstance(other, Fold) for other in board.trips[at + 1 : at + 2]]
        if used + (min(slots, sum(sizes[at : at + 3])) if any(folds) else sizes[at]) > slots:
            strips.append(
                Strip(_BOARD_ROW, [Box(0, 0, width, _BOARD_ROW, STRIPE)] if len(strips) % 2 else [])
            )
            used = 0
        strip, left, y = strips[-1], used * slot, _BOARD_ROW - 3.7
        if isinstance(trip, Fold):
            strip.items.append(setter.centred(left + (sizes[at] * slot - 7) / 2, y, trip.text, BODY))
        elif time := trip.times[0]:
            strip.items += [
                Box(left + 0.5, 0.5, sizes[at] * slot - 1, _BOARD_ROW - 1, LIMITED)
            ] * trip.limited
            strip.items += setter.time(left + 2.5 + time_width, y, time, _BOARD_TIME, more=trip.marks)
            strip.marks |= marks_of(trip)
        used += sizes[at]
    strips[-1].height += 7
    return Run(head, strips)


def legend_strips(setter: Setter, section: Section, marks: frozenset[str], width: float) -> list[Strip]:
    """A line each, so that a long legend can go on to the next page. Short entries share a line."""
    entries = [
        (mark, max(11, setter.measure(mark, SMALL, True) + 4), text)
        for mark, text in section.legend.items()
        if mark in marks
    ]
    needs = sorted(key + setter.measure(text, SMALL, False) + 14 for _, key, text in entries) or [width]
    height, column = SMALL * LEADING + 1, width / max(1, min(3, width // needs[(len(needs) - 1) * 4 // 5]))
    strips: list[Strip] = []
    left = width
    for mark, key, text in entries:
        indent = key + 4
        first, *rest = setter.wrap(text, width - indent, SMALL)
        need = width if rest else indent + setter.measure(first, SMALL, False)
        if left + need > width + 0.01:
            strips.append(Strip(height))
            left = 0
        items = strips[-1].items
        items += [Box(left, 0.4, key, height - 1.2, LIMITED)] * (mark in section.day_marks)
        items += [
            setter.centred(left + key / 2, SMALL, mark, SMALL, True),
            Text(left + indent, SMALL, first, SMALL),
        ]
        strips += [Strip(height, [Text(indent, SMALL, line, SMALL)]) for line in rest]
        left += ((need + 9) // column + 1) * column
    return strips
