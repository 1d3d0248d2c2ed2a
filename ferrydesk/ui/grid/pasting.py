"""Times from a spreadsheet: bare ones laid over the grid, and whole timetables that name their ports."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from msgspec.structs import replace

from ferrydesk.formats import cells
from ferrydesk.model.calls import Part, shifted, with_calls
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.model.series import numbered
from ferrydesk.model.times import DAY, HOUR, format_time
from ferrydesk.model.timetable import Call, Sailing
from ferrydesk.ui.entry.blocks import Block
from ferrydesk.ui.grid.entry import NO_CALL, like_neighbour, stay_parts
from ferrydesk.ui.grid.layout import Layout

DETAILS = ("Sailing id", "Line", "Vessel")
"""Rows above the times, in a block of whole sailings."""
_SUFFIX = re.compile(r"(.+?)[\s,(]+(arr|arrives?|arrival|dep|departs?|departure)\.?\)?", re.IGNORECASE)
_PREFIX = re.compile(r"(arr|arrives?|dep|departs?|leaves?|lv)\.?\s+(.+)", re.IGNORECASE)


def _is_time(text: str) -> bool:
    try:
        cells.time((stay_parts(text) or [("both", text)])[0][1])
    except ValueError:
        return False
    return True


def _column_times(texts: Sequence[str], where: str) -> list[tuple[int, int] | None]:
    """The arrival and departure in each cell of a sailing, carried on past midnight."""
    found: list[tuple[int, int] | None] = []
    latest = 0
    for number, text in enumerate(texts, 1):
        times = []
        for _, words in [] if text in NO_CALL else stay_parts(text) or [("both", text)]:
            try:
                time = cells.time(words.strip())
            except ValueError as error:
                raise InputError(f"{where}, cell {number}: {error}") from None
            time += DAY * max(0, (latest - time + 12 * HOUR - 1) // DAY)
            if time < latest:
                raise InputError(
                    f"{where}, cell {number}: {text} is earlier than {format_time(latest)} above it."
                )
            times.append(latest := time)
        found.append((times[0], times[-1]) if times else None)
    return found


def _overlaid(
    plan: Layout, old: dict[int, Call], top: int, times: Sequence[tuple[int, int] | None]
) -> list[Call]:
    """A column's calls, by visit, with pasted times. Later calls follow; earlier ones if they must."""
    given: dict[int, dict[Part, tuple[int, int] | None]] = {}
    for row, time in zip(plan.rows[top:], times, strict=False):
        given.setdefault(row.visit, {})[row.part] = time
    pasted = {}
    for visit, parts in given.items():
        known, call = [time for time in parts.values() if time], old.get(visit)
        half = len(parts) == 1 and "both" not in parts
        if known:
            arrival, departure = known[0][0], known[-1][1]
            if call and half and "arrival" in parts:
                departure = max(departure, arrival + call.departure - call.arrival)
            elif call and half and visit != min(old):
                arrival = min(arrival, call.arrival)
            call = call or Call(plan.table.ports[visit], 0, 0)
            same = (arrival, departure) == (call.arrival, call.departure)
            pasted[visit] = replace(
                call, arrival=arrival, departure=departure, estimated=call.estimated and same
            )
        elif call and half:
            pasted[visit] = call
    before = [call for visit, call in old.items() if visit < min(given)]
    after = [call for visit, call in old.items() if visit > max(given)]
    if pasted:
        (first, head), (last, tail) = min(pasted.items()), max(pasted.items())
        if before and head.arrival < before[-1].departure:
            before = shifted(
                before, head.arrival - (old[first].arrival if first in old else before[-1].departure)
            )
        if after:
            lead = (
                tail.departure - old[last].departure
                if last in old
                else max(0, tail.departure - after[0].arrival)
            )
            after = shifted(after, lead)
    return [*before, *pasted.values(), *after]


def with_end_stays(old: Sailing, calls: Sequence[Call]) -> list[Call]:
    """A feed may give a stay at a sailing's ends. No table shows it, so a paste keeps its length."""
    made, first, last = list(calls), old.calls[0], old.calls[-1]
    if made and made[0].port == first.port:
        made[0] = replace(made[0], arrival=max(0, made[0].departure - first.departure + first.arrival))
    if made and made[-1].port == last.port:
        made[-1] = replace(made[-1], departure=made[-1].arrival + last.departure - last.arrival)
    return made


def laid_over(project: Project, plan: Layout, top: int, left: int, block: Block) -> list[Sailing]:
    """The sailings that a block of bare times changes and, past the last column, adds."""
    if top + len(block) > len(plan.rows):
        raise InputError(
            f"The block has {len(block)} rows, but the table has only {len(plan.rows) - top} from the "
            "selected cell down. Select a higher cell, or copy the ports' names with the times."
        )
    changed, added = [], []
    for number, texts in enumerate(zip(*block, strict=True)):
        where = f"Column {number + 1} of the block"
        times = _column_times(texts, where)
        rows = [top + at for at, time in enumerate(times) if time]
        if not rows:
            continue
        try:
            if left + number < len(plan.table.columns):
                column = plan.table.columns[left + number]
                calls = _overlaid(plan, dict(zip(column.rows, column.sailing.calls, strict=True)), top, times)
                changed.append(with_calls(column.sailing, with_end_stays(column.sailing, calls)))
            else:
                calls = _overlaid(plan, {}, top, times)
                like = replace(like_neighbour(plan, rows[0], format_time(calls[0].arrival)), vessel="")
                added.append(with_calls(like, calls) if len(calls) > 1 else like)
        except (ValueError, InputError) as error:
            raise InputError(f"{where}: {error}") from None
    return changed + numbered(project, added)


@dataclass
class Pasted:
    """A sailing as a spreadsheet has it. Its calls hold the names of ports, not their ids."""

    calls: list[Call] = field(default_factory=list)
    details: dict[str, str] = field(default_factory=dict)


def _names_ports(rows: Sequence[Sequence[str]]) -> bool:
    named = [
        row for row in rows if row[0] not in NO_CALL and not _is_time(row[0]) and any(map(_is_time, row[1:]))
    ]
    return sum(row[0] not in DETAILS for row in named) >= 2


def _upright(block: Block) -> Iterator[Block]:
    """Each table of the block that names its ports, turned so that they run down the first column."""
    tables: list[Block] = [[]]
    for row in block:
        if any(row):
            tables[-1].append(row)
        else:
            tables.append([])
    for table in filter(None, tables):
        turned = [list(column) for column in zip(*table, strict=True)]
        yield from [each for each in (table, turned) if _names_ports(each)][:1]


def names_ports(block: Block) -> bool:
    return any(_upright(block))


def _port_and_part(text: str) -> tuple[str, Part]:
    if found := _SUFFIX.fullmatch(text):
        return found[1], "arrival" if found[2].lower().startswith("arr") else "departure"
    if found := _PREFIX.fullmatch(text):
        return found[2], "arrival" if found[1].lower().startswith("arr") else "departure"
    return text, "both"


def whole_sailings(block: Block) -> list[Pasted]:
    """Rows with no name or no time, such as titles, are passed over."""
    found: list[Pasted] = []
    for table in _upright(block):
        details = [row for row in table if row[0] in DETAILS]
        timed = [row for row in table if row[0] and row[0] not in DETAILS and any(map(_is_time, row[1:]))]
        # A row of sailings' numbers, such as 101 and 102, would pass for times.
        if any(":" in text for row in timed for text in row[1:]):
            timed = [row for row in timed if not all(text.isdecimal() for text in row[1:] if text)]
        for column in range(1, len(table[0])):
            if not any(_is_time(row[column]) for row in timed):
                continue
            where = f"Sailing {len(found) + 1} of the block"
            made = Pasted(details={row[0]: row[column] for row in details})
            arrived = False
            for row, times in zip(timed, _column_times([row[column] for row in timed], where), strict=True):
                port, part = _port_and_part(row[0])
                if times and arrived and made.calls[-1].port == port and part != "arrival":
                    made.calls[-1] = replace(made.calls[-1], departure=times[1])
                elif times:
                    made.calls.append(Call(port, *times))
                # People often give a stay as two rows of one name. Ferrydesk's own blocks always label it.
                arrived = bool(times) and (part == "arrival" or DETAILS[0] not in made.details)
            if len(made.calls) < 2:
                raise InputError(f"{where} has a time at only one port.")
            found.append(made)
    return found
