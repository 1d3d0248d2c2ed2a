"""What a plugin registers: models, checks, importers and exporters."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any, Literal

from ferrydesk.analysis.conflicts import Conflict
from ferrydesk.host.context import Context
from ferrydesk.host.parameters import Parameters
from ferrydesk.host.results import Result
from ferrydesk.model.errors import Progress, no_progress
from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Sailing


@dataclass(frozen=True)
class Missing:
    """Data that a model cannot run without, and where the user enters it."""

    message: str
    where: Literal["operators", "ports", "legs", "vessels", "lines", "demand", "sailings"]


def _lacks_nothing(project: Project) -> Iterable[Missing]:
    return ()


@dataclass(frozen=True, kw_only=True)
class Model:
    """A solver or a simulation."""

    name: str
    """Its name on the command line."""
    title: str
    question: str
    """What it answers, in a scheduler's words."""
    run: Callable[[Project, Any, Context], Result]
    """Called in a worker process with the project, an instance of `parameters` and the context.
    Import solvers and numba inside it, so that listing plugins stays quick. Raise `InputError` for
    input that cannot be used."""
    parameters: type[Parameters] = Parameters
    needs: Callable[[Project], Iterable[Missing]] = _lacks_nothing
    """Quick, because the window calls it after every edit."""
    objective: str = "Score"
    """What the objective is called on the progress chart."""
    time_limit: float = 60.0
    """The default, in seconds."""
    examples: tuple[str, ...] = ()
    """The bundled examples that the window opens with this model chosen."""
    example_values: Mapping[str, Any] = field(default_factory=dict)
    """What its form then starts with, where the defaults would show little."""


@dataclass(frozen=True, kw_only=True)
class Check:
    """A rule for one service day's sailings, which come in order of departure."""

    name: str
    run: Callable[[Project, Sequence[Sailing]], Iterable[Conflict]]


@dataclass(frozen=True, kw_only=True)
class Request:
    """What an importer or exporter is asked for."""

    options: Mapping[str, str] = field(default_factory=dict)
    """As given with `--set`. Refuse unknown ones with `InputError`."""
    day: date | None = None
    """The date that the user named, if any."""
    progress: Progress = no_progress


@dataclass(frozen=True)
class Imported:
    project: Project
    warnings: tuple[str, ...] = ()
    left_out: Mapping[str, str] = field(default_factory=dict)
    """Names of what was not taken, by key. The option `include`, a comma-separated list of these keys
    or "all", takes them too."""


@dataclass(frozen=True, kw_only=True)
class Importer:
    name: str
    title: str
    suffixes: tuple[str, ...]
    accepts: Callable[[Path], bool]
    """Whether a file or folder looks like this format."""
    read: Callable[[Path, Request], Imported]


@dataclass(frozen=True, kw_only=True)
class Exporter:
    name: str
    """Its name for `--format`."""
    title: str
    suffixes: tuple[str, ...]
    """The endings that choose it, such as ".pdf". Empty for a format that writes a folder."""
    write: Callable[[Project, Path, Request], Iterable[str] | None]
    """Writes the current timetable, and returns any warnings."""
