"""A document poured into pages.

Every page stands alone: it repeats the line, the days and the table's heading, and explains its own marks.
"""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import cache

from ferrydesk.model.errors import Progress, no_progress
from ferrydesk.printing.document import Board, Chapter, Document, Grid, Section
from ferrydesk.printing.pages.frame import Frame
from ferrydesk.printing.pages.grids import grid_run, side_by_side
from ferrydesk.printing.pages.items import GREY, Book, Box, Placed, Run, Strip, ink_on, luminance
from ferrydesk.printing.pages.lists import board_run, legend_strips, listing_run
from ferrydesk.printing.pages.setter import BODY, SMALL, Measure, Setter
from ferrydesk.printing.settings import PAPERS, PrintSettings

_CHAPTER_GAP = 16.0
_SECTION_GAP = 7.0
_FEW_PAGES = 4
"""Where a line takes no more than this, its type grows while that takes no more pages and splits no table."""


def paginate(
    document: Document, settings: PrintSettings, measure: Measure, progress: Progress = no_progress
) -> Book:
    setter = Setter(measure, settings.clock, settings.accent)
    size, logo = settings.page_size, settings.logo_bytes
    paper = max(1.0, math.sqrt(math.prod(size) / math.prod(PAPERS["A4"])))

    frame = Frame(setter, document, size, math.sqrt(paper), bool(logo))
    alone = settings.new_page or settings.layout in ("poster", "vessel")
    largest = min(math.sqrt(paper) * (1.6 if settings.layout == "poster" else 1.3), frame.width / 350)

    def pour(chapters: Sequence[Chapter], zoom: float) -> _Flow:
        flow = _Flow(setter, frame.width / zoom, frame.height / zoom)
        for chapter in chapters:
            flow.add(chapter, *flow.prepare(chapter))
        return flow

    bodies: list[Strip] = []
    for chapters, flow in _sheets(document, lambda: pour((), 1), alone, progress):
        zoom = largest if len(flow.pages) <= _FEW_PAGES else 1
        while zoom > 1.02:
            larger = pour(chapters, zoom)
            if len(larger.pages) <= len(flow.pages) and larger.splits <= flow.splits and not larger.overfull:
                flow = larger
                break
            zoom /= 1.06
        bodies += [Strip(0, [Placed(0, 0, page, frame.width / flow.width)]) for page in flow.pages]
    return Book(document.title, size, frame.around(bodies), logo, settings.monochrome, document.warnings)


def _sheets(
    document: Document, new_flow: Callable[[], "_Flow"], alone: bool, progress: Progress
) -> Iterator[tuple[list[Chapter], "_Flow"]]:
    """Chapters that share pages. One follows another only where all of it fits."""
    chapters: list[Chapter] = []
    flow = new_flow()
    for number, chapter in enumerate(document.chapters):
        progress(f"Making pages for {chapter.title}", number / len(document.chapters))
        title, sections = flow.prepare(chapter)
        if chapters and (alone or len(flow.pages) > 1 or not flow.fits(title, sections)):
            yield chapters, flow
            chapters, flow = [], new_flow()
        flow.add(chapter, title, sections)
        chapters.append(chapter)
    yield chapters, flow


class _SetSection:
    """A section as strips."""

    def __init__(self, setter: Setter, section: Section, width: float, room: float) -> None:
        self.bar = _bar(setter, section.title, section.exceptions, width)
        self.preface: list[Strip] = []
        if self.bar.height > room / 3:
            # So many dates cannot stand on every page.
            self.bar = _bar(setter, section.title, "Only as the dates at the start of this table say", width)
            self.preface = [
                setter.paragraph(line, width + 1) for line in setter.wrap(section.exceptions, width)
            ]
        self.legend = cache(lambda marks: legend_strips(setter, section, marks, width))
        spare = room - self.bar.height - 20 - min(room / 4, self.legend_height(frozenset(section.legend)))
        self.runs = [Run(Strip(), self.preface)] if self.preface else []
        self.runs += _runs(setter, section, width, spare)
        tables = sum(run.head.height + sum(strip.height for strip in run.strips) for run in self.runs)
        self.height = self.bar.height + tables + self.legend_height(frozenset(section.legend)) + _SECTION_GAP

    def legend_height(self, marks: frozenset[str]) -> float:
        return sum(strip.height for strip in self.legend(marks))


def _runs(setter: Setter, section: Section, width: float, tallest: float) -> Iterator[Run]:
    blocks = list(section.blocks)
    while blocks:
        block = blocks.pop(0)
        if isinstance(block, Board):
            yield board_run(setter, block, width)
        elif not isinstance(block, Grid):
            yield listing_run(setter, block, width)
        elif (
            blocks
            and isinstance(blocks[0], Grid)
            and (both := side_by_side(setter, block, blocks[0], width, tallest))
        ):
            del blocks[0]
            yield both
        else:
            yield grid_run(setter, block, width, tallest)


def _bar(setter: Setter, title: str, exceptions: str, width: float) -> Strip:
    """The days, on the print's colour. Short exceptions stand on the same line."""
    ink, inner = ink_on(setter.accent), width - 12
    text = setter.paragraph(title, inner, 11, True, ink)
    if setter.measure(title, 11, True) + setter.measure(exceptions, BODY + 0.5, False) + 14 <= inner:
        after = setter.paragraph(exceptions, inner, BODY + 0.5, colour=ink)
        text.items += [Placed(setter.measure(title, 11, True) + 14, 1.4, after)]
    else:
        text.add(setter.paragraph(exceptions, inner, BODY + 0.5, colour=ink))
    return Strip(2.5, [Box(0, 0, width, text.height + 5, setter.accent, 2)]).add(text, 6).add(Strip(7.5))


class _Flow:
    def __init__(self, setter: Setter, width: float, height: float) -> None:
        self.setter, self.width, self.height = setter, width, height
        self.pages: list[Strip] = []
        self.splits = 0
        """How often a kind of day, or a table, goes on to another page."""
        self._repeated = Strip()
        """The chapter's title, as it stands on its later pages."""

    @property
    def _room(self) -> float:
        return self.height - self.pages[-1].height

    @property
    def overfull(self) -> bool:
        return any(page.height - _SECTION_GAP > self.height for page in self.pages)

    def prepare(self, chapter: Chapter) -> tuple[Strip, list[_SetSection]]:
        title = self._title(chapter, first=True)
        room = self.height - title.height
        return title, [_SetSection(self.setter, section, self.width, room) for section in chapter.sections]

    def fits(self, title: Strip, sections: list[_SetSection]) -> bool:
        return (
            _CHAPTER_GAP + title.height + sum(section.height for section in sections) - _SECTION_GAP
            <= self._room
        )

    def add(self, chapter: Chapter, title: Strip, sections: list[_SetSection]) -> None:
        self._repeated = self._title(chapter, first=False)
        room = self.height - self._repeated.height
        if self.pages and self.fits(title, sections):
            self.pages[-1].add(Strip(_CHAPTER_GAP))
        else:
            self.pages.append(Strip())
        self.pages[-1].add(title)
        for number, section in enumerate(sections):
            # A kind of day that would fit on a page of its own is not split.
            if number and self._room < section.height - _SECTION_GAP <= room and self._room < 0.62 * room:
                self._turn()
            self._pour(section, fresh=number == 0 or self.pages[-1].height == self._repeated.height)

    def _title(self, chapter: Chapter, *, first: bool) -> Strip:
        setter, more = self.setter, "" if first else "continued"
        title = setter.titled(chapter.badge, chapter.title, self.width - 44, 17)
        title.items += [setter.flush_right(self.width, 16, more, SMALL, colour=GREY)] * bool(more)
        colour = chapter.badge.colour
        colour = colour if colour and luminance(colour) <= 0.85 else setter.accent
        title.add(Strip(9, [Box(0, 3, self.width, 2, colour)]))
        if first and chapter.remark:
            title.add(setter.paragraph(chapter.remark, self.width)).add(Strip(4))
        return title.add(Strip(1))

    def _turn(self) -> None:
        self.pages.append(Strip().add(self._repeated))

    def _pour(self, section: _SetSection, *, fresh: bool) -> None:
        """`fresh` says that turning the page would give no more room."""
        marks: frozenset[str] = frozenset()
        begun = False
        for run in section.runs:
            headed = False
            for at, strip in enumerate(run.strips):
                need = strip.height + run.head.height * (not headed) + section.bar.height * (not begun)
                ahead = 0.0 if headed else self._kept_with_heading(run, at)
                legend = min(self.height / 2, section.legend_height(marks | strip.marks))
                if need + ahead + legend > self._room and (begun or not fresh):
                    self._explain(section, marks)
                    self._turn()
                    self.splits += begun + headed
                    marks, begun, headed = frozenset(), False, False
                for part, shown in ((section.bar, begun), (run.head, headed), (strip, False)):
                    if not shown:
                        self.pages[-1].add(part)
                marks, begun, headed = marks | strip.marks, True, True
        self._explain(section, marks)
        self.pages[-1].add(Strip(_SECTION_GAP))

    def _kept_with_heading(self, run: Run, at: int) -> float:
        """The rest of a short table, or one more line of a long one."""
        rest = [strip.height for strip in run.strips[at + 1 :]]
        if sum(rest) + run.strips[at].height < self.height / 3:
            return sum(rest)
        return rest[0] if rest and run.strips[at].height < 30 else 0

    def _explain(self, section: _SetSection, marks: frozenset[str]) -> None:
        for line in section.legend(marks):
            if line.height > self._room:
                self._turn()
                self.pages[-1].add(section.bar)
            self.pages[-1].add(line)
