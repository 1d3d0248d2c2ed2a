"""One run: a stream's requests played against a schedule and some on-demand boats."""

import time
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ferrydesk.api import MINUTE, InputError
from ferrydesk_dial_a_ride.engine import layout as c
from ferrydesk_dial_a_ride.engine.dispatch import answer_requests
from ferrydesk_dial_a_ride.engine.layout import Answers, Calls, Fleet, Geography, Ints, Requests, Rules
from ferrydesk_dial_a_ride.schedule import Schedule
from ferrydesk_dial_a_ride.settings import Settings
from ferrydesk_dial_a_ride.streams import Stream
from ferrydesk_dial_a_ride.waters import Waters

_SIZES = ("large", "medium", "small", "")
_SLICE_SECONDS = 0.1


@dataclass(frozen=True, eq=False)
class Case:
    """Everything that decides the outcome of a run."""

    waters: Waters
    stream: Stream
    schedule: Schedule
    boats: int
    settings: Settings


@dataclass(frozen=True)
class Outcome:
    requests: Requests
    answers: Answers
    calls: Calls
    booked: Ints
    """Passengers on the timetable, by period and hop."""
    closes: int
    """Until when requests were taken."""
    complete: bool


def rules(case: Case) -> Rules:
    settings, waters = case.settings, case.waters
    if settings.redirection == "coordinates" and waters.xy is None:
        lacking = next(port for port in waters.ports if port.lat is None or port.lon is None)
        raise InputError(
            f"Turning from true coordinates needs them for every port. {lacking.label} has none."
        )
    by_level = c.NO_TURNING if waters.level is None else c.BY_LEVEL
    max_wait = round(settings.max_wait * MINUTE)
    return Rules(
        capacity=waters.capacity,
        max_wait=max_wait,
        threshold=round(settings.threshold * MINUTE),
        boarding=settings.boarding_seconds,
        reserve=min(settings.boarding_seconds * waters.capacity, max_wait // 4),
        turning={"levels": by_level, "coordinates": c.BY_COORDINATES, "never": c.NO_TURNING}[
            settings.redirection
        ],
        reposition=settings.reposition,
        off_first=settings.off_first,
    )


def geography(case: Case) -> Geography:
    waters, count = case.waters, len(case.waters.ports)
    level = np.zeros(count, np.int64) if waters.level is None else waters.level
    xy = np.zeros((count, 2)) if waters.xy is None else waters.xy
    arrays = waters.sailing, waters.max_ride, waters.dwell, level, xy, case.stream.frame.expected
    return Geography(*map(np.ascontiguousarray, arrays))  # type: ignore[arg-type]


def starting_ports(case: Case) -> list[int]:
    """Boats are spread over the ports with requests: large ports first, and the busiest among equals."""
    ports, frame = case.waters.ports, case.stream.frame
    demand = frame.expected.sum(axis=0)
    used = np.union1d(*np.divmod(frame.pairs, len(ports))).tolist()
    order = sorted(used, key=lambda port: (_SIZES.index(ports[port].size), -demand[port]))
    return [order[boat % len(order)] for boat in range(case.boats)]


def _launch(case: Case, requests: int) -> Fleet:
    boats = np.zeros((case.boats, c.BOAT_COLUMNS), np.int64)
    boats[:, c.LAST_PORT] = starting_ports(case)
    # A request brings two stops at most, and one move toward expected demand after them.
    most = (3 if case.settings.reposition else 2) * requests if case.boats else 0
    return Fleet(
        boats=boats,
        stops=np.zeros((case.boats, 8, c.STOP_COLUMNS), np.int64),
        course_from=np.zeros((case.boats, 2)),
        done=np.empty((most, len(Calls._fields)), np.int64),
        visits=np.empty((most, 2), np.int64),
        counts=np.zeros(3, np.int64),
    )


def _settle(fleet: Fleet, answers: Answers) -> Calls:
    """The calls that were made. The answers' keys of stops give way to their times."""
    calls = Calls(*fleet.done[: fleet.counts[c.DONE]].T.copy())
    row = np.zeros(fleet.counts[c.KEYS], np.int64)
    row[calls.key] = np.arange(len(calls.key))
    riders = answers.service == c.ON_DEMAND
    answers.pickup[riders] = calls.departure[row[answers.pickup[riders]]]
    answers.delivery[riders] = calls.arrival[row[answers.delivery[riders]]]
    return calls


def simulate(case: Case, run: int, carry_on: Callable[[float], bool] = lambda share: True) -> Outcome:
    """`carry_on` is told the share done several times a second. All who were accepted are delivered."""
    requests, frame, connections = case.stream.draw(run), case.stream.frame, case.schedule.connections
    total, ruled, mapped = len(requests.time), rules(case), geography(case)
    fleet, answers = _launch(case, total), Answers(*np.zeros((len(Answers._fields), total), np.int64))
    horizon = frame.closes + ruled.max_wait + int(mapped.max_ride.max())
    booked = np.zeros((horizon // connections.period + 1, len(case.schedule.hops)), np.int64)
    done, step, fixed = 0, 100, (connections, booked.ravel(), mapped, ruled)
    while done < total:
        began, end = time.monotonic(), min(total, done + step)
        done = answer_requests(requests, done, end, answers, fleet, *fixed)
        step = min(total, 2 * step) if time.monotonic() - began < _SLICE_SECONDS else max(1, step // 2)
        if fleet.boats[:, c.STOPS].max(initial=0) + 3 > fleet.stops.shape[1]:
            fleet = fleet._replace(stops=np.concatenate([fleet.stops, np.zeros_like(fleet.stops)], axis=1))
        if not carry_on(done / total):
            break
    answer_requests(requests, done, done, answers, fleet, *fixed)
    calls = _settle(fleet, answers)
    return Outcome(
        requests=Requests(*(column[:done] for column in requests)),
        answers=Answers(*(column[:done] for column in answers)),
        calls=calls,
        booked=booked,
        closes=frame.closes if done == total else int(requests.time[done]),
        complete=done == total,
    )
