"""Faults in what the user gave, and the user's wish to stop."""

from collections.abc import Callable, Iterable
from typing import NamedTuple


class Problem(NamedTuple):
    cause: str
    file: str = ""
    row: int | None = None

    def __str__(self) -> str:
        where = ", ".join(filter(None, (self.file, "" if self.row is None else f"row {self.row}")))
        return f"{where}: {self.cause}" if where else self.cause


class InputError(Exception):
    """Bad input. The message is for the user and is shown without a traceback."""

    def __init__(self, problems: str | Problem | Iterable[Problem]) -> None:
        if isinstance(problems, str):
            problems = Problem(problems)
        self.problems = (problems,) if isinstance(problems, Problem) else tuple(problems)
        super().__init__("\n".join(map(str, self.problems)))


class Cancelled(Exception):
    """The user stopped a long piece of work."""


Progress = Callable[[str, float | None], None]
"""Told what is being done and the share done, if known. It may raise `Cancelled`."""


def no_progress(message: str, fraction: float | None) -> None:
    """The `Progress` of work that nobody watches."""
