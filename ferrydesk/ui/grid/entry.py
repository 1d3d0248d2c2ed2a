"""What typing in a cell means."""

import re
from collections.abc import Sequence

from msgspec.structs import replace

from ferrydesk.analysis.conflicts import duty_conflicts
from ferrydesk.analysis.line_tables import Column
from ferrydesk.model.calls import Part, Timing, insert_call, set_time, skip_calls, time_at
from ferrydesk.model.project import Project, departure_order
from ferrydesk.model.series import copy_of
from ferrydesk.model.times import DAY, HOUR, parse_entry, parse_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.ui.grid.layout import Layout

NO_CALL = frozenset({"", "-", "--", "–", "—", "|", "│", "↓", ".", "..", "...", "…", "·"})
_NEAR = 3 * HOUR
_STAY = re.compile(r"(\d[^-–/]*)[-–/]\s*(\d[^-–/]*)")


def is_shift(text: str) -> bool:
    return text[:1] in ("+", "-", "−") and text[1:].strip()[:1].isdecimal()


def read_time(text: str, present: int, earliest: int = 0) -> int:
    """A typed time or shift. Near midnight 0:10 means 24:10, and 1:15 after 12:50 means 13:15."""
    time = parse_entry(text, present)
    if is_shift(text):
        return time
    if abs(time + DAY - present) <= _NEAR:
        return time + DAY
    could_be_afternoon = time < min(earliest, 12 * HOUR) and not re.search(r"^0|[ap]", text.lower())
    return time + 12 * HOUR if could_be_afternoon and abs(time + 12 * HOUR - present) <= _NEAR else time


def stay_parts(text: str) -> list[tuple[Part, str]] | None:
    """The arrival and the departure of "8:20-8:25"."""
    found = _STAY.fullmatch(text)
    return [("arrival", found[1]), ("departure", found[2])] if found else None


def retyped(sailing: Sailing, position: int, part: Part, text: str, *, alone: bool = False) -> Sailing:
    for each, words in stay_parts(text) or [(part, text)]:
        earliest = sailing.calls[position - 1].departure if position else 0
        time = read_time(words, time_at(sailing, position, each), earliest)
        sailing = set_time(sailing, position, time, each, alone=alone)
    return sailing


def restored(project: Project, plan: Layout, column: Column, visit: int, text: str = "") -> Column:
    """With a call at a visit that it skipped: at the typed time, or timed like the nearest sailing there."""
    sailing, columns = column.sailing, plan.table.columns
    calling = [other.sailing for other in columns if visit in other.rows]
    like = min(calling, key=lambda other: abs(other.start - sailing.start), default=None)
    timing = Timing(project, [other.sailing for other in columns], like)
    position, port = sum(row < visit for row in column.rows), plan.table.ports[visit]
    if not text or is_shift(text):
        made = insert_call(sailing, position, port, timing)
        made = retyped(made, position, "both", text, alone=True) if text else made
    else:
        near = sailing.calls[max(position - 1, 0)].departure
        stay = stay_parts(text)
        time = read_time(stay[0][1] if stay else text, near, near if position else 0)
        made = insert_call(sailing, position, port, timing, time)
        made = retyped(made, position, "departure", stay[1][1], alone=True) if stay else made
    return Column(made, tuple(sorted((*column.rows, visit))))


def typed(
    project: Project, plan: Layout, row: int, column: int, text: str, *, alone: bool = False
) -> Sailing:
    """The sailing of a column after typing in one of its cells."""
    held, place = plan.table.columns[column], plan.rows[row]
    position = held.position(place.visit)
    if text in NO_CALL:
        return held.sailing if position is None else skip_calls(held.sailing, [position])
    if position is not None:
        return retyped(held.sailing, position, place.part, text, alone=alone)
    if place.part == "departure" and text != "+" and not is_shift(text) and not stay_parts(text):
        made = restored(project, plan, held, place.visit)
        return retyped(made.sailing, made.rows.index(place.visit), "departure", text, alone=True)
    return restored(project, plan, held, place.visit, "" if text == "+" else text).sailing


def like_neighbour(plan: Layout, row: int, text: str) -> Sailing:
    """A copy of the sailing that calls here nearest to the typed time. A shift counts from the last."""
    place, times = plan.rows[row], []
    for column in plan.table.columns:
        if (position := column.position(place.visit)) is not None:
            times.append((time_at(column.sailing, position, place.part), column.sailing))
    if not times:
        raise ValueError("No sailing calls here that a new one could follow. Type the time in another row.")
    latest = max(time for time, _ in times)
    wanted = parse_entry(text, latest) if is_shift(text) else parse_time(text)
    if 0 <= wanted + DAY - latest <= _NEAR:
        wanted += DAY
    time, nearest = min(times, key=lambda pair: abs(pair[0] - wanted))
    return replace(copy_of(nearest, wanted - time), notes=(), public=True)


def if_vessel_free(project: Project, day: Sequence[Sailing], new: Sailing) -> Sailing:
    """A new sailing keeps its vessel only if that adds no conflict to the vessel's day."""
    duty = [sailing for sailing in day if new.vessel and sailing.vessel == new.vessel]
    before, after = (
        list(duty_conflicts(project, each)) for each in (duty, sorted([*duty, new], key=departure_order))
    )
    return new if len(after) <= len(before) else replace(new, vessel="")
