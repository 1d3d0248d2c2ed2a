"""Every journey worth making from one place on one day, by rounds of one more boat each."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from ferrydesk.model.project import Project, departure_order
from ferrydesk.model.times import HOUR, MINUTE
from ferrydesk.model.timetable import Call, Sailing, Stopping

MOST_BOATS = 3
MOST_RIDES = 6
"""Sailings in one journey, counting those that one boat makes in a row."""
USUAL_CHANGE = 5 * MINUTE
"""Allowed for a change of boat at a port that gives no time of its own."""
LONGEST_STAY_ABOARD = HOUR
_NEVER = Stopping.NONE


class Ride(NamedTuple):
    """Part of one sailing."""

    board: Call
    leave: Call
    line: str
    notes: tuple[str, ...]
    same_boat: bool
    """The boat of the ride before goes on as this sailing."""


Journey = tuple[Ride, ...]


class _Front:
    def __init__(self, journeys: list[Journey]) -> None:
        best = _undominated(journeys)[::-1]
        self._departures = [journey[0].board.departure for journey in best]
        self._arrivals = [journey[-1].leave.arrival for journey in best]

    def improved_by(self, departure: int, arrival: int) -> bool:
        at = bisect_left(self._departures, departure)
        return at == len(self._arrivals) or arrival < self._arrivals[at]


def voyages(project: Project, sailings: Sequence[Sailing]) -> list[list[Sailing]]:
    """The sailings, chained where a vessel soon goes on from where it arrived."""
    chains: list[list[Sailing]] = []
    latest: dict[str, list[Sailing]] = {}
    for sailing in sorted(sailings, key=departure_order):
        chain = latest.get(sailing.vessel) if sailing.vessel else None
        if not (
            chain
            and 0 <= sailing.start - chain[-1].end + MINUTE <= LONGEST_STAY_ABOARD + MINUTE
            and project.same_place(chain[-1].destination, sailing.origin)
        ):
            chain = latest[sailing.vessel] = []
            chains.append(chain)
        chain.append(sailing)
    return chains


def journeys_from(
    project: Project, chains: Sequence[Sequence[Sailing]], origin: str, place: Mapping[str, str]
) -> dict[str, list[Journey]]:
    """By destination: all that need one sailing, and the others unless one as good needs no more boats."""
    direct: dict[str, list[Journey]] = defaultdict(list)
    best: dict[str, list[Journey]] = defaultdict(list)
    reached: dict[str, list[Journey]] = {}
    for boats in range(1, MOST_BOATS + 1):
        waiting = {here: _ready(project, journeys) for here, journeys in reached.items()}
        found: dict[str, list[Journey]] = defaultdict(list)
        known = {here: _Front(journeys) for here, journeys in best.items()}
        for chain in chains:
            for journey in _ride(chain, origin, place, waiting, known if boats > 1 else None):
                found[place[journey[-1].leave.port]].append(journey)
        reached = {}
        for here, journeys in found.items():
            if boats == 1:
                direct[here] = _first_arrivals([journey for journey in journeys if len(journey) == 1])
            reached[here] = _undominated(sorted(journeys, key=len))
            best[here] += reached[here]
    return {here: direct[here] + [j for j in journeys if len(j) > 1] for here, journeys in best.items()}


def _ready(project: Project, journeys: list[Journey]) -> tuple[list[int], list[Journey]]:
    """When passengers are ready for another boat and, by then, the journey that left home last."""
    times: list[int] = []
    latest: list[Journey] = []

    def ready(journey: Journey) -> int:
        port = project.port[journey[-1].leave.port]
        return journey[-1].leave.arrival + (USUAL_CHANGE if port.transfer_min is None else port.transfer)

    for journey in sorted(journeys, key=ready):
        if not latest or journey[0].board.departure > latest[-1][0].board.departure:
            times.append(ready(journey))
            latest.append(journey)
    return times, latest


def _ride(
    chain: Sequence[Sailing],
    origin: str,
    place: Mapping[str, str],
    waiting: Mapping[str, tuple[list[int], list[Journey]]],
    known: Mapping[str, _Front] | None,
) -> Iterator[Journey]:
    """For each call of a voyage, the journey that ends there and left home last.

    `known` has the journeys with fewer boats, which it must beat, and is None for the first boat.
    """
    before: Journey = ()
    aboard, left = False, -1
    for sailing in chain:
        board, stayed, last = sailing.calls[0], aboard, len(sailing.calls) - 1
        for position, call in enumerate(sailing.calls):
            here = place[call.port]
            if aboard and position and call.setdown != _NEVER and here != origin:
                front = known.get(here) if known else None
                if front is None or front.improved_by(left, call.arrival):
                    yield (*before, Ride(board, call, sailing.line, sailing.notes, stayed))
            if call.pickup == _NEVER or position == last:
                continue
            if here == origin:
                before, board, left, aboard, stayed = (), call, call.departure, known is None, False
            elif here in waiting and (at := bisect_right(waiting[here][0], call.departure)):
                journey = waiting[here][1][at - 1]
                if not aboard or journey[0].board.departure > left:
                    before, board, left, aboard, stayed = (
                        journey,
                        call,
                        journey[0].board.departure,
                        True,
                        False,
                    )
        aboard = aboard and len(before) + 1 < MOST_RIDES
        if aboard:
            before = (*before, Ride(board, sailing.calls[-1], sailing.line, sailing.notes, stayed))


def _first_arrivals(journeys: list[Journey]) -> list[Journey]:
    """Nobody stays aboard past their port to come to it again."""
    return [
        journey
        for earlier, journey in zip([None, *journeys], journeys, strict=False)
        if earlier is None or earlier[0].board is not journey[0].board
    ]


def _undominated(journeys: list[Journey]) -> list[Journey]:
    """Those that no other beats by leaving as late and arriving as early. Of equals, the first is kept."""
    front: list[Journey] = []
    for journey in sorted(journeys, key=lambda j: (-j[0].board.departure, j[-1].leave.arrival)):
        if not front or journey[-1].leave.arrival < front[-1][-1].leave.arrival:
            front.append(journey)
    return front
