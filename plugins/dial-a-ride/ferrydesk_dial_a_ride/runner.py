"""Playing many cases and replications on all cores, and keeping what is comparable if time runs out."""

import time
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

from ferrydesk.api import DAY, Context
from ferrydesk_dial_a_ride.engine.layout import Answers, Calls, Requests
from ferrydesk_dial_a_ride.simulation import Case, Outcome, simulate
from ferrydesk_dial_a_ride.tally import Tally, combine, tally

_NEWS_SECONDS = 0.25
_MOST_REPORT_SECONDS = 5.0


@dataclass(frozen=True)
class Record:
    """What is kept of one run for the logs and the diagram."""

    requests: Requests
    answers: Answers
    calls: Calls


@dataclass(frozen=True)
class Played:
    case: Case
    tally: Tally
    runs: int
    closes: int
    """Until when each run took requests."""
    records: Sequence[Record]

    @property
    def complete(self) -> bool:
        frame = self.case.stream.frame
        return self.runs == frame.runs and self.closes == frame.closes


def _record(case: Case, outcome: Outcome, detail: bool) -> Record:
    """The first day, with every call that its passengers need, unless the whole run is asked for."""
    frame, requests, answers, calls = case.stream.frame, outcome.requests, outcome.answers, outcome.calls
    whole = not frame.steady or (detail and case.settings.full_log)
    end = len(requests.time) if whole else int(requests.time.searchsorted(frame.opens + DAY))
    needed = calls.left <= answers.delivery[:end].max(initial=0)
    logged = end if detail else 0
    return Record(
        Requests(*(column[:logged].copy() for column in requests)),
        Answers(*(column[:logged].copy() for column in answers)),
        calls if whole else Calls(*(column[needed] for column in calls)),
    )


def _spread(count: int) -> list[int]:
    """The ends first and then ever finer steps between, so that a sweep cut short still spans its range."""
    return sorted(range(count), key=lambda k: -count if k in (0, count - 1) else -(k & -k))


def play(cases: Sequence[Case], context: Context, detail: bool = False) -> list[Played | None]:
    """None for a case that time did not allow. All the others have had the same number of runs.

    A run that was cut short counts only where it is all there is of a lone case.
    """
    runs = cases[0].stream.frame.runs
    tasks = [(number, run) for run in range(runs) for number in _spread(len(cases))]
    shares, told = dict.fromkeys(tasks, 0.0), 0.0

    began = time.monotonic()

    def must_stop() -> bool:
        """Adding up and reporting take longer the more has been played, and must fit in the time limit."""
        report = min(_MOST_REPORT_SECONDS, (time.monotonic() - began) / 2)
        return context.should_stop() or context.remaining() < report

    def work(task: tuple[int, int]) -> Played | None:
        def carry_on(share: float) -> bool:
            nonlocal told
            shares[task] = share
            if time.monotonic() - told > _NEWS_SECONDS:
                told = time.monotonic()
                context.progress("Simulating", fraction=sum(shares.values()) / len(tasks))
            return not must_stop()

        case, run = cases[task[0]], task[1]
        lone = len(cases) == 1 and run == 0
        if must_stop() and not lone:
            return None
        outcome = simulate(case, run, carry_on)
        if not outcome.complete and not lone:
            return None
        kept = run == 0 or (detail and case.settings.full_log)
        records = [_record(case, outcome, detail)] if kept else []
        return Played(case, tally(case, outcome, detail), 1, outcome.closes, records)

    context.progress("Simulating", fraction=0.0)
    with ThreadPoolExecutor(context.cores) as pool:
        done = dict(zip(tasks, pool.map(work, tasks), strict=True))
    begun = [number for number in range(len(cases)) if done[number, 0]]
    common = next((run for run in range(runs) if not all(done[number, run] for number in begun)), runs)

    def join(number: int) -> Played:
        parts = [part for run in range(common) if (part := done[number, run])]
        parts = parts if parts[0].closes == parts[0].case.stream.frame.closes else parts[:1]
        records = [record for part in parts for record in part.records]
        return Played(
            cases[number], combine([part.tally for part in parts]), len(parts), parts[0].closes, records
        )

    return [join(number) if number in begun else None for number in range(len(cases))]
