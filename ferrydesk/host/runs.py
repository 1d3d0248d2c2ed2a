"""A model's run, as the host sees it: started, watched, stopped and, if need be, killed."""

import contextlib
import multiprocessing
import queue
import threading
import time
from dataclasses import dataclass

from msgspec.structs import replace

from ferrydesk.host.context import Update
from ferrydesk.host.results import Result
from ferrydesk.host.wire import Failure, Job, Message, Wire, encode_job
from ferrydesk.host.worker import PREPARING, work

GRACE = 2.0
"""Seconds that a model gets to hand in its result, after Stop or at least after its time limit."""


@dataclass(frozen=True)
class Outcome:
    result: Result
    """The final one, or the best so far if the run failed or was killed."""
    seconds: float
    failure: Failure | None = None
    stopped: bool = False


class Run:
    """Nothing here blocks the caller, but for `poll` with a timeout."""

    def __init__(self, job: Job, started: float | None = None) -> None:
        """The time limit counts from `started`, by `time.monotonic`, or else from now."""
        self.job = job
        self.outcome: Outcome | None = None
        self._started = time.monotonic() if started is None else started
        self._kill_at = self._started + job.time_limit + max(GRACE, 0.05 * job.time_limit)
        self._stopped = False
        self._best: Result | None = None
        self._bound: float | None = None
        self._last_message = ""
        self._inbox: queue.SimpleQueue[Message] = queue.SimpleQueue()
        self._to_stop = threading.Event()
        spawn = multiprocessing.get_context("spawn")
        their_orders, self._orders = spawn.Pipe(duplex=False)
        self._news, their_news = spawn.Pipe(duplex=False)
        due = time.time() + job.time_limit - self.elapsed
        self._process = spawn.Process(target=work, args=(their_orders, their_news, due), daemon=True)
        self._process.start()
        their_orders.close()
        their_news.close()
        self._threads = [threading.Thread(target=task, daemon=True) for task in (self._speak, self._listen)]
        for thread in self._threads:
            thread.start()

    @property
    def elapsed(self) -> float:
        return time.monotonic() - self._started

    def _speak(self) -> None:
        with contextlib.suppress(OSError):
            self._orders.send_bytes(encode_job(self.job))
            self._to_stop.wait()
            self._orders.send_bytes(b"stop")

    def _listen(self) -> None:
        wire = Wire(self.job.project)
        try:
            with self._news:
                while True:
                    self._inbox.put(wire.decode(self._news.recv_bytes()))
        except (EOFError, OSError):
            failure = Failure("The model's process ended unexpectedly, perhaps for lack of memory.")
        except Exception as error:
            failure = Failure(f"The model gave a result that cannot be read. {error}")
        self._inbox.put(Message(failure=failure))

    def stop(self) -> None:
        """Ask for the best result so far."""
        self._stopped = True
        self._kill_at = min(self._kill_at, time.monotonic() + GRACE)
        self._to_stop.set()

    def poll(self, timeout: float = 0.0) -> list[Update]:
        """The news since the last call. Once the run is over, `outcome` is set."""
        updates: list[Update] = []
        with contextlib.suppress(queue.Empty):
            for _ in range(1000):  # A model that talks without pause must still be stopped on time.
                if self.outcome:
                    break
                message = self._inbox.get(block=not updates and timeout > 0, timeout=timeout or None)
                if message.update:
                    updates.append(self._note(message.update))
                else:
                    self._finish(message.result, message.failure)
        if time.monotonic() > self._kill_at:
            self.kill()
        return updates

    def _note(self, update: Update) -> Update:
        self._best = update.best or self._best
        self._bound = self._bound if update.bound is None else update.bound
        self._last_message = update.message or self._last_message
        return update

    def kill(self) -> None:
        """End the run now, with the best result so far."""
        if not self.outcome:
            self._finish(None, None)

    def _finish(self, result: Result | None, failure: Failure | None) -> None:
        self._process.kill()
        self._to_stop.set()
        threading.Thread(target=self._clear_up, daemon=True).start()
        if result is None and self._best:
            result = self._best if self._best.status != "feasible" else replace(self._best, bound=self._bound)
        if result is None:
            why = "It was stopped" if self._stopped else "The time ran out"
            doing = f" Its last word was: {self._last_message}" if self._last_message else ""
            if self._last_message == PREPARING:
                doing = (
                    " It was still preparing for its first run, which can take a minute. Give it longer once."
                )
            summary = () if failure else (f"{why} before the model had an answer.{doing}",)
            result = Result(status="no-solution", summary=summary)
        self.outcome = Outcome(result, self.elapsed, failure, self._stopped)

    def _clear_up(self) -> None:
        self._process.join()
        self._threads[0].join()
        self._orders.close()
