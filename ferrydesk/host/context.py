"""What a running model can ask of the host, and tell it."""

import math
import os
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Any

from ferrydesk.host.results import Result
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project


@dataclass(frozen=True)
class Update:
    """News from a running model. What is left empty has not changed."""

    message: str = ""
    fraction: float | None = None
    objective: float | None = None
    bound: float | None = None
    best: Result | None = None


class PluginAbsent(InputError):
    """A model was asked for that is not installed, is switched off or did not load."""


Delegate = Callable[[str, Project, Mapping[str, Any], "Context"], Result]


def _no_host(name: str, project: Project, values: Mapping[str, Any], context: "Context") -> Result:
    raise PluginAbsent(f"The {name} plugin is not available.")


def _cores() -> int:
    allowed = getattr(os, "sched_getaffinity", None)
    return len(allowed(0)) if allowed else os.cpu_count() or 1


@dataclass(frozen=True, kw_only=True)
class Context:
    """Its methods may be called from any thread."""

    day: date
    """The service day that the user is looking at."""
    seed: int = 0
    deadline: float = math.inf
    """When the result is due, by `time.monotonic`."""
    cores: int = field(default_factory=_cores)
    stop_requested: Callable[[], bool] = lambda: False
    """Whether the user has pressed Stop."""
    send: Callable[[Update], None] = lambda update: None
    delegate: Delegate = _no_host

    def remaining(self) -> float:
        """Seconds until the result is due."""
        return max(0.0, self.deadline - time.monotonic())

    def should_stop(self) -> bool:
        """Once this is true, return the best so far within a second or two, or be killed."""
        return self.stop_requested() or self.remaining() <= 0

    def progress(
        self,
        message: str = "",
        *,
        fraction: float | None = None,
        objective: float | None = None,
        bound: float | None = None,
    ) -> None:
        """Say what is going on, and the best objective and bound so far."""
        self.send(Update(message, fraction, objective, bound))

    def report(self, best: Result) -> None:
        """Hand over the best result so far. The user keeps it even if the run dies."""
        self.send(Update(objective=best.objective, bound=best.bound, best=best))

    def within(self, seconds: float) -> "Context":
        """The same context for a part of the work that may take that long at most."""
        return replace(self, deadline=min(self.deadline, time.monotonic() + seconds))

    def run_plugin(self, name: str, project: Project, values: Mapping[str, Any] | None = None) -> Result:
        """Run another model in this process, with its defaults for the parameters not in `values`.

        Only its messages reach the user. Raises `PluginAbsent` if there is no such model.
        """
        quiet = replace(self, send=lambda update: self.progress(update.message))
        return self.delegate(name, project, values or {}, quiet)
