"""The time-space diagram of one day, over as many pages as its hours and ports need."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise

from ferrydesk.analysis.berths import duties
from ferrydesk.analysis.colours import colour_key, colours, natural_colouring
from ferrydesk.analysis.port_order import port_positions
from ferrydesk.model.errors import InputError, Progress, no_progress
from ferrydesk.model.project import Project
from ferrydesk.model.records import Named
from ferrydesk.model.times import DAY, HOUR, MINUTE, format_time
from ferrydesk.model.timetable import ColourBy, Sailing
from ferrydesk.printing.document import Document, clock_time, time_in_words
from ferrydesk.printing.layouts.compose import day_title, empty_document, print_season, title
from ferrydesk.printing.pages.flow import paginate
from ferrydesk.printing.pages.frame import MARGIN, Frame
from ferrydesk.printing.pages.items import (
    GREY,
    INK,
    RULE,
    Book,
    Box,
    Item,
    Placed,
    Strip,
    Stroke,
    luminance,
    on_paper,
)
from ferrydesk.printing.pages.setter import SMALL, Measure, Setter
from ferrydesk.printing.settings import PrintSettings, usable_colour

_Point = tuple[float, float]
_FAINT = "#dde1e6"
_EMPTY_RUN = (1.0, 2.5)
_DASHES = ((), (7.0, 2.0), (7.0, 2.0, 1.5, 2.0), (3.0, 2.0), (14.0, 3.0))
"""They tell lines apart in black and white."""
_AXIS = 13.0
_EDGE = 7.0


def diagram_book(
    project: Project,
    settings: PrintSettings,
    measure: Measure,
    progress: Progress = no_progress,
    *,
    whole: bool = False,
) -> Book:
    """`whole` makes one picture, as large as it needs to be, in place of pages."""
    season = print_season(project, settings)
    sailings = [
        s for s in project.sailings_on(season.first) if not settings.lines or s.line in settings.lines
    ]
    if not sailings:
        return paginate(empty_document(project, settings, season), settings, measure)
    start = (
        min(s.calls[0].arrival for s in sailings) // HOUR * HOUR if settings.start is None else settings.start
    )
    end = (
        math.ceil(max(s.calls[-1].departure for s in sailings) / HOUR) * HOUR
        if settings.end is None
        else settings.end
    )
    if end <= start and (settings.start, settings.end) != (None, None):
        raise InputError(
            f"The diagram would end at {format_time(end)}, which is not after its start at "
            f"{format_time(start)}. Write a time after midnight like 25:30."
        )
    end = max(end, start + 10 * MINUTE)
    setter = Setter(measure, settings.clock, settings.accent)
    times = " to ".join(time_in_words(time, settings.clock) for time in (start, end))
    footer = settings.footer or (project.timetable.name if len(project.timetables) > 1 else "")
    document = Document(
        title(project, settings), f"{day_title(project, settings, season)}, {times}", (), footer
    )
    size, logo = settings.page_size, settings.logo_bytes
    diagram = _Diagram(project, sailings, setter, size[0] - 2 * MARGIN, settings.monochrome)
    if whole:
        width = max(size[0], 2 * MARGIN + diagram.stub + min(4000, diagram.pace * (end - start) / HOUR))
        tall = diagram.row * diagram.depth + diagram.legend(width - 2 * MARGIN).height + 200
        size = (width, max(size[1], tall))
    frame = Frame(setter, document, size, 1, bool(logo))
    across = frame.width - diagram.stub - setter.time_width(SMALL) / 2 - 4
    hours = settings.hours or math.ceil(
        (end - start) / HOUR / math.ceil(diagram.pace * (end - start) / HOUR / across)
    )
    step = end - start if whole else min(end - start, hours * HOUR)
    legend = diagram.legend(frame.width, tallest=math.inf if whole else frame.height / 4)
    room = frame.height - legend.height - 2 * (_AXIS + _EDGE)
    bodies = []
    for first in range(start, end, step):
        progress("Drawing the diagram", (first - start) / (end - start))
        last = min(end, first + step)
        for top, bottom in diagram.slices(room):
            plot = diagram.plot((first, last), (top, bottom), across * (last - first) / step, room)
            bodies.append(Strip().add(plot).add(legend))
    bodies += diagram.key_pages(frame.width, frame.height) if not legend.items else []
    return Book(document.title, size, frame.around(bodies), logo, settings.monochrome)


class _Diagram:
    def __init__(
        self, project: Project, sailings: Sequence[Sailing], setter: Setter, width: float, monochrome: bool
    ) -> None:
        self.setter, self.places = setter, port_positions(project, sailings)
        self.depth = max(1.0, *self.places.values())
        self.names = {port: setter.wrap(project.port[port].label, width / 4, SMALL) for port in self.places}
        self.stub = (
            max(setter.measure(line, SMALL, False) for lines in self.names.values() for line in lines) + 8
        )
        self.row = SMALL * 1.1 * max(map(len, self.names.values()))
        by = natural_colouring(project, sailings)
        keys = {sailing.id: colour_key(project, sailing, by) for sailing in sailings}
        pens, self.samples = _pens(
            project, by, set(keys.values()), 1.1 if len(sailings) < 200 else 0.65, monochrome
        )
        self.traces: list[Stroke] = []
        for duty in duties(sailings).values():
            for first, second in pairwise(duty):
                if first.end < second.start and first.destination == second.origin:
                    y = self.places[second.origin]
                    self.traces.append(
                        pens[keys[first.id]]._replace(points=((first.end, y), (second.start, y)))
                    )
        self.calls: list[tuple[_Point, Stroke]] = []
        for sailing in sailings:
            points = [
                (t, self.places[c.port])
                for c in sailing.calls
                for t in dict.fromkeys((c.arrival, c.departure))
            ]
            pen = pens[keys[sailing.id]]
            self.traces.append(
                pen._replace(points=points, dashes=pen.dashes if sailing.public else _EMPTY_RUN)
            )
            self.calls += [(point, pen) for point in points]
        if not all(sailing.public for sailing in sailings):
            self.samples["Empty run"] = Stroke((), GREY, 1.1, _EMPTY_RUN)
        self.pace = _pace(sailings)

    def slices(self, room: float) -> list[tuple[float, float]]:
        """Ranges of the ports' axis that each fit a page. A port at a cut is on both sides of it."""
        count = math.ceil(self.depth * self.row / room)
        while True:
            cuts = [
                min(self.places.values(), key=lambda y: abs(y - self.depth * n / count))
                for n in range(count + 1)
            ]
            ranges = [(top, bottom) for top, bottom in pairwise(cuts) if top < bottom] or [(0, 1)]
            if count > len(self.places) or all((bottom - top) * self.row <= room for top, bottom in ranges):
                return ranges
            count += 1

    def plot(self, times: tuple[int, int], depths: tuple[float, float], width: float, room: float) -> Strip:
        setter, (first, last), (top, bottom) = self.setter, times, depths
        height = min(room, max(200.0, 90 * (bottom - top)))
        base, foot = _AXIS + _EDGE, _AXIS + _EDGE + height

        def place(time: float, depth: float) -> _Point:
            return self.stub + (time - first) * width / (last - first), base + (depth - top) * height / (
                bottom - top
            )

        items: list[Item] = []
        per_second = width / (last - first)
        steps = [minutes * MINUTE for minutes in (1, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 14400)]
        labelled = next(step for step in steps if step * per_second >= setter.time_width(SMALL) + 12)
        ruled = next(step for step in steps if step * per_second >= 9 and labelled % step == 0)
        for time in range(-(-first // ruled) * ruled, last + 1, ruled):
            x, strong = place(time, top)[0], time % HOUR == 0
            items.append(Stroke(((x, base - 4), (x, foot + 4)), RULE if strong else _FAINT, 0.4))
            if time % labelled == 0:
                text = clock_time(time, setter.clock) + (f" +{time // DAY}" if time >= DAY else "")
                items += [setter.centred(x, y, text, 7, strong) for y in (_AXIS - 1, foot + _AXIS + 1)]
        for port, depth in self.places.items():
            if top <= depth <= bottom:
                y, lines = place(first, depth)[1], self.names[port]
                items.append(Stroke(((self.stub - 3, y), (self.stub + width, y)), RULE, 0.4))
                for at, line in enumerate(lines):
                    baseline = y + SMALL * (0.35 + 1.1 * (at - (len(lines) - 1) / 2))
                    items.append(setter.flush_right(self.stub - 6, baseline, line, SMALL))
        for trace in self.traces:
            if trace.points[0][0] <= last and trace.points[-1][0] >= first:
                for points in _clipped(trace.points, times, depths):
                    items.append(trace._replace(points=[place(*point) for point in points]))
        for (moment, depth), pen in self.calls:
            if first <= moment <= last and top <= depth <= bottom:
                (x, y), radius = place(moment, depth), pen.width + 0.5
                items.append(Box(x - radius, y - radius, 2 * radius, 2 * radius, pen.colour, radius))
        return Strip(foot + _AXIS + _EDGE, items)

    def _key_lines(self, width: float) -> list[Strip]:
        lines: list[Strip] = []
        left = width
        for name, sample in self.samples.items():
            label = self.setter.paragraph(name, width - 22, SMALL)
            need = 22 + min(width, self.setter.measure(name, SMALL, False))
            if left + need > width:
                lines.append(Strip())
                left = 0
            lines[-1].items += [
                sample._replace(points=((left, 5), (left + 17, 5))),
                Placed(left + 22, 0, label),
            ]
            lines[-1].height = max(lines[-1].height, label.height + 1)
            left += need + 14
        return lines

    def legend(self, width: float, tallest: float = math.inf) -> Strip:
        """Empty if it would be taller than that, and then `key_pages` has it."""
        legend = Strip()
        for line in self._key_lines(width):
            legend.add(line)
        return legend if legend.height <= tallest else Strip()

    def key_pages(self, width: float, height: float) -> list[Strip]:
        pages = [Strip()]
        for line in self._key_lines(width):
            if pages[-1].height + line.height > height:
                pages.append(Strip())
            pages[-1].add(line)
        return pages


def _pens(
    project: Project, by: ColourBy, used: set[str], width: float, monochrome: bool
) -> tuple[dict[str, Stroke], dict[str, Stroke]]:
    """The pen of each line, vessel or operator: by id, and by the name that the key gives it."""
    records: Mapping[str, Named] = (
        project.vessel if by == "vessel" else project.operator if by == "operator" else project.line
    )
    pens: dict[str, Stroke] = {}
    named: dict[str, Stroke] = {}
    for key, colour in colours(project, by).items():
        if key in used:
            name = getattr(records[key], "code", "") or records[key].label if key else f"No {by}"
            colour = usable_colour(colour) or INK
            pen = Stroke((), on_paper(colour, 0.4) if luminance(colour) < 0.85 else INK, width)
            if monochrome:
                shade, dashes = divmod(len(named), len(_DASHES))
                pen = Stroke((), (INK, "#8a8a8a")[shade % 2], width, _DASHES[dashes])
            pens[key] = named.setdefault(name, pen)
    return pens, named


def _pace(sailings: Sequence[Sailing]) -> float:
    """Points to the hour at which crossings have a slope and departures stand apart."""
    crossings = sorted(b.arrival - a.departure for sailing in sailings for a, b in pairwise(sailing.calls))
    leaving = defaultdict(list)
    for sailing in sailings:
        leaving[sailing.ports[:2]].append(sailing.start)
    gaps = sorted(b - a for times in leaving.values() for a, b in pairwise(sorted(times))) or [DAY]
    usual = min(crossings[len(crossings) // 2], 2 * gaps[len(gaps) // 2])
    return min(170.0, max(24.0, 11 * HOUR / max(1, usual)))


def _clipped(points: Sequence[_Point], *limits: tuple[float, float]) -> Iterator[list[_Point]]:
    """The pieces of a line that lie within the limits of each axis (Liang and Barsky)."""
    piece: list[_Point] = []
    for here, there in pairwise(points):
        enter, leave = 0.0, 1.0
        for start, end, (low, high) in zip(here, there, limits, strict=True):
            if start != end:
                near, far = sorted(((low - start) / (end - start), (high - start) / (end - start)))
                enter, leave = max(enter, near), min(leave, far)
            elif not low <= start <= high:
                leave = -1
        if enter < leave:
            cut = [
                (here[0] + (there[0] - here[0]) * t, here[1] + (there[1] - here[1]) * t)
                for t in (enter, leave)
            ]
            piece += cut[bool(piece) :]
        if piece and (leave < 1 or enter >= leave):
            yield piece
            piece = []
    if piece:
        yield piece
