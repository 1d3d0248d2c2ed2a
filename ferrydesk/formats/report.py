"""What a reader has to say about a file, and what it hands back."""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from ferrydesk.formats.code_pages import CODE_PAGES
from ferrydesk.model.errors import InputError, Problem
from ferrydesk.model.project import Project
from ferrydesk.model.words import counted

MOST_PROBLEMS = 200


@dataclass(frozen=True)
class Reading:
    project: Project
    warnings: tuple[str, ...] = ()
    left_out: dict[str, str] = field(default_factory=dict)
    """Names of the routes that were not taken, by id."""


class Report:
    """Gathers problems, so that the user learns of them all at once, and warnings."""

    def __init__(self) -> None:
        self.problems: list[Problem] = []
        self.warnings: list[str] = []
        self.count = 0

    def problem(self, cause: str, file: str = "", row: int | None = None) -> None:
        self.count += 1
        if self.count <= MOST_PROBLEMS:
            self.problems.append(Problem(cause, file, row))

    def warn(self, cause: str, file: str = "", row: int | None = None) -> None:
        self.warnings.append(str(Problem(cause, file, row)))

    def guessed(self, encoding: str, file: str) -> None:
        """Own up to a guess at a file's code page, if there was one."""
        if encoding == "utf-8":
            self.warn("A few of its characters are not Unicode, and were read as Western European.", file)
        elif encoding:
            alphabet = CODE_PAGES.get(encoding, encoding)
            advice = "If names look wrong, choose another alphabet (encoding=NAME) or save it as UTF-8."
            cause = f"It is not Unicode and was read as {alphabet}, {encoding}. {advice}"
            self.warn(cause, file)

    @contextmanager
    def gathering(self) -> Iterator[None]:
        """Note an `InputError` and carry on after the block."""
        try:
            yield
        except InputError as error:
            for problem in error.problems:
                self.problem(*problem)

    def check(self) -> None:
        """Raise all problems so far, file by file and row by row."""
        if self.problems:
            files = list(dict.fromkeys(problem.file for problem in self.problems))
            listed = sorted(dict.fromkeys(self.problems), key=lambda p: (files.index(p.file), p.row or 0))
            unlisted = self.count - len(self.problems)
            more = [Problem(f"And {counted(unlisted, 'more problem')}.")] if unlisted else []
            raise InputError(listed + more)


def quoted(text: str) -> str:
    text = "".join(character if character.isprintable() else " " for character in text[:61])
    return f"“{text[:60]}…”" if len(text) > 60 else f"“{text}”"


@contextmanager
def opening(file: str) -> Iterator[None]:
    """Turn what the system and zipfile raise about a file into a message that names it."""
    try:
        yield
    except FileNotFoundError:
        raise InputError(Problem("There is no such file or folder.", file)) from None
    except OSError as error:
        raise InputError(Problem(f"It cannot be read: {error.strerror or error}.", file)) from None
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError):
        raise InputError(Problem("It is damaged, incomplete, or not what its name says.", file)) from None
