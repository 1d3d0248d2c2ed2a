"""frequencies.txt: a trip that repeats becomes a sailing for each departure, and folds back on export."""

from collections import defaultdict
from collections.abc import Container, Iterable, Iterator, Mapping, Sequence
from itertools import groupby

from msgspec import Struct
from msgspec.structs import replace

from ferrydesk.formats import cells, limits
from ferrydesk.formats.gtfs.fields import Fields, known
from ferrydesk.formats.gtfs.spec import HEADWAY_TRIP
from ferrydesk.formats.report import quoted
from ferrydesk.model.edits import fresh_id
from ferrydesk.model.records import Extra
from ferrydesk.model.times import LATEST, format_time
from ferrydesk.model.timetable import Sailing


class Period(Struct, frozen=True):
    """One row of frequencies.txt."""

    start: int
    end: int
    headway: int
    extra: Extra

    @property
    def departures(self) -> range:
        return range(self.start, self.end, self.headway)


class Headway(Struct, frozen=True):
    listed_start: int
    """When the trip leaves in stop_times.txt."""
    block: str
    periods: list[Period]


def _seconds(text: str) -> int:
    if cells.number(text, ".") < 1:
        raise ValueError(f"A headway of {quoted(text)} is not possible. It is at least 1 second.")
    return cells.whole_number(text, ".")


def read_headways(
    rows: Iterable[Fields], trips: dict[str, Fields], sailings: dict[str, Sailing]
) -> dict[str, Headway]:
    """Those of the trips that were taken. Too many departures are refused before any is made."""
    periods: dict[str, list[Period]] = defaultdict(list)
    count, calls = len(sailings), sum(len(sailing.calls) for sailing in sailings.values())
    for fields in rows:
        trip = fields.required("trip_id", known(trips, "trips.txt"))
        if trip not in sailings:
            continue
        start, end = fields.required("start_time", cells.time), fields.required("end_time", cells.time)
        headway = fields.required("headway_secs", _seconds)
        if start is None or end is None or headway is None:
            continue
        period, visits = Period(start, end, headway, fields.rest()), sailings[trip].calls
        if end < start:
            fields.problem(f"It ends at {format_time(end)}, before it starts at {format_time(start)}.")
        elif start + visits[0].arrival < visits[0].departure:
            fields.problem("The first of these sailings would be alongside before the day begins.")
        elif end + visits[-1].departure - visits[0].departure > LATEST:
            fields.problem(f"The last of these sailings would end after {format_time(LATEST)}.")
        count, calls = count + len(period.departures), calls + len(period.departures) * len(visits)
        limits.at_most(count, limits.SAILINGS, "sailings", fields.file, fields.row)
        limits.at_most(calls, limits.CALLS, "calls", fields.file, fields.row)
        periods[trip].append(period)
    return {
        trip: Headway(sailings[trip].start, sailings[trip].block, found) for trip, found in periods.items()
    }


def expand(sailing: Sailing, headway: Headway, taken: Container[str]) -> list[Sailing]:
    pattern = replace(sailing, extra=tuple(sorted([*sailing.extra, (HEADWAY_TRIP, sailing.id)])))
    starts = sorted({start for period in headway.periods for start in period.departures})
    return [
        replace(
            pattern.shifted(start - sailing.start),
            id=fresh_id(f"{sailing.id}@{format_time(start).replace(':', '')}", taken),
        )
        for start in starts
    ]


def _remaining(periods: Iterable[Period], starts: Container[int]) -> Iterator[Period]:
    """The stretches of these periods in which every departure is still there."""
    for period in periods:
        for present, run in groupby(period.departures, starts.__contains__):
            if present:
                times = list(run)
                end = period.end if times[-1] == period.departures[-1] else times[-1] + 1
                yield replace(period, start=times[0], end=end)


def fold(
    sailings: Sequence[Sailing], headways: Mapping[str, Headway]
) -> tuple[list[Sailing], dict[str, list[Period]]]:
    """The trips to write, and the periods of those that repeat.

    Runs of a repeating trip that are still alike and on time are that trip again. Others stand alone.
    """
    runs: dict[str, dict[Sailing, dict[int, str]]] = defaultdict(lambda: defaultdict(dict))
    for sailing in sailings if headways else ():
        trip = dict(sailing.extra).get(HEADWAY_TRIP, "")
        if trip in headways and sailing.block == headways[trip].block:
            pattern = replace(sailing.shifted(headways[trip].listed_start - sailing.start), id=trip)
            if pattern.calls[0].arrival >= 0:
                runs[trip][pattern].setdefault(sailing.start, sailing.id)
    taken = {sailing.id for sailing in sailings}
    trips, periods, folded = [], {}, set[str]()
    for trip, patterns in runs.items():
        pattern, starts = max(patterns.items(), key=lambda item: len(item[1]))
        if remaining := list(_remaining(headways[trip].periods, starts)):
            trips.append(replace(pattern, id=fresh_id(trip, taken)))
            taken.add(trips[-1].id)
            periods[trips[-1].id] = remaining
            folded.update(starts[start] for period in remaining for start in period.departures)
    return [*trips, *(sailing for sailing in sailings if sailing.id not in folded)], periods
