"""From the times that a file gives for a sailing to calls whose times are all set and never go back."""

from collections.abc import Sequence
from itertools import pairwise

from ferrydesk.model.times import DAY, LATEST, format_time

Times = tuple[int | None, int | None]
"""Arrival and departure, as far as they are given."""


class BadTimes(ValueError):
    def __init__(self, cause: str, position: int) -> None:
        super().__init__(cause)
        self.position = position


def complete(given: Sequence[Times], distances: Sequence[float] = ()) -> list[tuple[int, int]]:
    """Arrival and departure at each call. Raises `BadTimes`, whose text follows the sailing's name.

    A time more than 12 hours before the last one is on the next day. Calls with no time are spread between
    their neighbours: by the distance sailed if that is given, and otherwise evenly.
    """
    known: dict[int, tuple[int, int]] = {}
    latest = 0
    for position, (arrival, departure) in enumerate(given):
        times = [time for time in (arrival, departure) if time is not None]
        for index, time in enumerate(times):
            while latest - time > DAY // 2:
                time += DAY
            if time < latest:
                cause = f"goes back in time, from {format_time(latest)} to {format_time(time)}."
                raise BadTimes(cause, position)
            if time > LATEST:
                raise BadTimes(f"lasts more than {LATEST // DAY} days.", position)
            times[index] = latest = time
        if times:
            known[position] = times[0], times[-1]
    for position, end in ((0, "first"), (len(given) - 1, "last")):
        if position not in known:
            raise BadTimes(f"has no time at its {end} call.", position)
    for before, after in pairwise(list(known)):
        along = distances[before : after + 1]
        if not along or along[-1] <= along[0] or any(a > b for a, b in pairwise(along)):
            along = range(after - before + 1)
        start, span = known[before][1], known[after][0] - known[before][1]
        for step in range(1, after - before):
            time = start + round(span * (along[step] - along[0]) / (along[-1] - along[0]))
            known[before + step] = time, time
    return [known[position] for position in range(len(given))]
