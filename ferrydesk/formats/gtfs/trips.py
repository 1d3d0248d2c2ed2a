"""Sailings as the rows of trips.txt and stop_times.txt."""

from collections.abc import Iterator, Sequence
from functools import cache, partial
from itertools import pairwise

from ferrydesk.formats.gtfs.memory import Memory
from ferrydesk.model.errors import Progress
from ferrydesk.model.times import format_time
from ferrydesk.model.timetable import Sailing

clock = partial(format_time, seconds=True)
_DISTANCE = "shape_dist_traveled"


def _rising(texts: Sequence[str]) -> bool:
    try:
        return all(first < second for first, second in pairwise(map(float, texts)))
    except ValueError:
        return False


def _within(ports: Sequence[str], pattern: Sequence[str]) -> bool:
    remaining = iter(pattern)
    return all(port in remaining for port in ports)


class Trips:
    """What a sailing kept from its feed is written only as far as it is still true after edits."""

    def __init__(self, memory: Memory, call_columns: Sequence[str], imported_ports: dict[str, str]) -> None:
        self._memory, self._columns, self._imported = memory, call_columns, imported_ports

    def _kept(self, trip: Sailing, column: str) -> list[str]:
        at = self._columns.index(column) if column in self._columns else None
        return [call.extra[at] if at is not None and at < len(call.extra) else "" for call in trip.calls]

    def sequences(self, trip: Sailing) -> list[str]:
        counted = [str(position) for position in range(1, len(trip.calls) + 1)]
        kept = [own or usual for own, usual in zip(self._kept(trip, "stop_sequence"), counted, strict=True)]
        return kept if kept == counted or _rising(kept) else counted

    def _shape(self, trip: Sailing) -> str | None:
        """Empty if it had none, and None if it no longer follows the one that it had."""
        shape = dict(trip.extra).get("shape_id", "")
        ports = [self._imported[call.port] for call in trip.calls] if shape else []
        fits = not shape or any(_within(ports, drawn) for drawn in self._memory.shapes.get(shape, ()))
        return shape if fits else None

    def row(self, trip: Sailing) -> dict[str, str]:
        return dict(trip.extra) | {
            "route_id": trip.line,
            "service_id": trip.calendar,
            "trip_id": trip.id,
            "trip_headsign": trip.headsign,
            "direction_id": "" if trip.direction is None else str(trip.direction),
            "block_id": trip.block,
            "shape_id": self._shape(trip) or "",
        }

    def _distances_hold(self, trip: Sailing) -> bool:
        given = [text for text in self._kept(trip, _DISTANCE) if text]
        if not given:
            return True
        shape = self._shape(trip)
        as_drawn = tuple(map(self._imported.get, trip.ports)) in self._memory.shapes.get(shape or "", ())
        return shape is not None and (_rising(given) or (as_drawn and _rising(list(dict.fromkeys(given)))))

    def call_rows(self, trips: Sequence[Sailing], progress: Progress) -> Iterator[Sequence[str]]:
        """With their header."""
        kept = [column for column in self._columns if column != "stop_sequence"]
        own = ["trip_id", "arrival_time", "departure_time", "stop_id", "stop_sequence"]
        own += ["pickup_type", "drop_off_type", "timepoint"]
        listed = self._memory.columns.get("stop_times.txt", [])
        rough = any(call.estimated for trip in trips for call in trip.calls)
        header = list(dict.fromkeys([*listed, *(own if rough else own[:-1]), *kept]))
        source = [*own, *self._columns]
        order = [source.index(column) if column in source else -1 for column in header]
        pickup, setdown = (("0" if column in self._memory.zeros else "", *"123") for column in own[5:7])
        time, blanks = cache(clock), ("",) * (len(self._columns) + 1)
        yield header
        for done, trip in enumerate(trips):
            if not done % 2000:
                progress("Writing the calls", done / len(trips))
            places = (
                order
                if self._distances_hold(trip)
                else [-1 if source[at] == _DISTANCE else at for at in order]
            )
            for call, sequence in zip(trip.calls, self.sequences(trip), strict=True):
                values = (trip.id, time(call.arrival), time(call.departure), call.port, sequence)
                rules = (pickup[call.pickup], setdown[call.setdown], "0" if call.estimated else "1")
                row = values + rules + call.extra + blanks
                yield [row[at] for at in places]
