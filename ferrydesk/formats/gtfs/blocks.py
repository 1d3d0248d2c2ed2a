"""Blocks: which of them are the work of one vessel."""

from collections import Counter, defaultdict
from collections.abc import Container, Iterable, Iterator
from itertools import pairwise

from msgspec.structs import replace

from ferrydesk.formats.gtfs.spec import HEADWAY_TRIP
from ferrydesk.formats.report import Report
from ferrydesk.model.days import like_days
from ferrydesk.model.edits import with_timetable
from ferrydesk.model.project import Project, departure_order
from ferrydesk.model.records import Vessel
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted, listed

_EVIDENCE = 4
"""Fewer links than this say nothing about a block or a feed."""


def _repeats(sailing: Sailing) -> bool:
    return any(column == HEADWAY_TRIP for column, _ in sailing.extra)


def workings(project: Project) -> Iterator[tuple[str, list[Sailing]]]:
    """Each block's sailings in order, for each different day's work that it has.

    A block means something within a service day only, and may be made of trips of several calendars.
    """
    blocks: dict[str, dict[str, list[Sailing]]] = defaultdict(lambda: defaultdict(list))
    for sailing in project.timetable.sailings:
        if sailing.block:
            blocks[sailing.block][sailing.calendar].append(sailing)
    days = [alike[0] for alike in like_days(project)] if blocks else []
    running = {
        key: [at for at, day in enumerate(days) if c.runs_on(day)] for key, c in project.calendar.items()
    }
    for block, by_calendar in blocks.items():
        together: dict[int, list[str]] = defaultdict(list)
        for key in by_calendar:
            for day in running[key]:
                together[day].append(key)
        for keys in dict.fromkeys(map(tuple, together.values())):
            yield block, sorted((s for key in keys for s in by_calendar[key]), key=departure_order)


def overlap(first: Sailing, second: Sailing) -> bool:
    """As validators see it: stays at the ends count, unless both trips list the very same stay."""
    end, start = first.calls[-1], second.calls[0]
    return end.departure > start.arrival and (end.arrival, end.departure) != (start.arrival, start.departure)


def _plainly(these: int, others: int) -> bool:
    return these >= _EVIDENCE and these > others


def assign_vessels(project: Project, report: Report) -> tuple[Project, list[str]]:
    """Make a vessel of each block, unless its sailings plainly do not follow one another.

    A block with a few bad links is still a vessel, so that they show as conflicts. One with too few links to
    judge by goes the way of the whole feed. Also gives the blocks whose sailings overlap.
    """
    links: dict[tuple[str, str], tuple[Sailing, Sailing]] = {}
    for _, sailings in workings(project):
        links.update(((first.id, second.id), (first, second)) for first, second in pairwise(sailings))
    good, bad = Counter[str](), Counter[str]()
    for first, second in links.values():
        follows = first.end <= second.start and project.same_place(first.destination, second.origin)
        (good if follows else bad)[first.block] += 1
    overlapping = sorted({first.block for first, second in links.values() if overlap(first, second)})
    blocks = {sailing.block: None for sailing in project.timetable.sailings if sailing.block}
    repeating = {s.block for s in project.timetable.sailings if s.block and _repeats(s)}
    mostly = bool(links) and not _plainly(bad.total(), good.total())
    vessels = {
        block: Vessel(block, f"Block {block}")
        for block in sorted(blocks, key=lambda block: (len(block), block))
        if not _plainly(bad[block], good[block])
        and (mostly or _plainly(good[block], bad[block]))
        and not (block in repeating and bad[block])
    }
    if links and (labels := [block for block in blocks if block not in vessels]):
        which = (
            f"The feed's {counted(len(labels), 'block')}" if not vessels else f"The blocks {listed(labels)}"
        )
        report.warn(
            f"{which} cannot be vessels: most of their sailings do not start where and after the last one"
            " ended. They are kept as labels, and these sailings have no vessel."
        )
    if vessels:
        sailings = [
            replace(s, vessel=s.block, block="") if s.block in vessels else s
            for s in project.timetable.sailings
        ]
        project = with_timetable(project, replace(project.timetable, sailings=tuple(sailings)))
    return replace(project, vessels=tuple(vessels.values())), overlapping


def with_blocks(project: Project, overlapping: Container[str], report: Report) -> Project:
    """Each vessel's sailings as a block, but for those that would put it in two places at once.

    GTFS forbids that. The blocks in `overlapping` came that way, and are left as they came.
    """

    def changed(sailings: Iterable[Sailing]) -> Project:
        return with_timetable(project, replace(project.timetable, sailings=tuple(sailings)))

    project = changed(
        replace(s, block=s.vessel, vessel="") if s.vessel else s for s in project.timetable.sailings
    )
    clashing: dict[str, None] = {}
    for block, sailings in workings(project):
        last = None
        for sailing in sailings if block not in overlapping else ():
            if last and overlap(last, sailing):
                clashing[sailing.id] = None
            else:
                last = sailing
    if clashing:
        report.warn(
            f"These sailings overlap another of their vessel, so they are in no block: {listed(clashing)}."
        )
    return changed(replace(s, block="") if s.id in clashing else s for s in project.timetable.sailings)
