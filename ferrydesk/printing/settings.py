"""The choices for a print: remembered in the project, or given on the command line."""

import base64
import re
from collections.abc import Callable, Container, Mapping, Sequence
from contextlib import suppress
from datetime import date
from pathlib import Path
from typing import Any, Literal

import msgspec
from msgspec.structs import replace

from ferrydesk.model.edits import with_setting
from ferrydesk.model.errors import InputError, Problem
from ferrydesk.model.project import Project
from ferrydesk.model.records import Line, Named
from ferrydesk.model.times import LATEST, parse_time
from ferrydesk.model.words import listed

LAYOUTS = {
    "line": "Line timetable",
    "poster": "Departure poster",
    "journeys": "Port-to-port journeys",
    "vessel": "Vessel working sheets",
    "diagram": "Diagram",
}
PAPERS = {
    "A5": (420.0, 595.0),
    "A4": (595.0, 842.0),
    "A3": (842.0, 1191.0),
    "A2": (1191.0, 1684.0),
    "Letter": (612.0, 792.0),
    "Legal": (612.0, 1008.0),
    "Tabloid": (792.0, 1224.0),
}
"""Upright, in points."""
EVERY_PORT = "*"
NAVY = "#17365d"
LARGEST_LOGO = 2_000_000
_COLOUR = re.compile(r"#[0-9a-fA-F]{6}")


class PrintSettings(msgspec.Struct, frozen=True, omit_defaults=True):
    layout: Literal["line", "poster", "journeys", "vessel", "diagram"] = "line"
    paper: str = "A4"
    orientation: Literal["auto", "portrait", "landscape"] = "auto"
    first: date | None = None
    last: date | None = None
    lines: tuple[str, ...] = ()
    """Empty for all, as with `vessels`."""
    vessels: tuple[str, ...] = ()
    port: str = ""
    """The poster's port, or where journeys start. Empty to have it chosen."""
    to: str = ""
    clock: Literal[12, 24] = 24
    title: str = ""
    footer: str = ""
    """In place of the operator's address and telephone number."""
    colour: str = NAVY
    monochrome: bool = False
    logo: str = ""
    """A PNG or JPEG file in base64, so that it travels with the project."""
    fold: bool = True
    new_page: bool = False
    """Each line starts a page, even if it would fit on the one before."""
    start: int | None = None
    """With `end`, the diagram's range of times."""
    end: int | None = None
    hours: int | None = None
    """Hours across a page of the diagram."""

    @property
    def page_size(self) -> tuple[float, float]:
        width, height = PAPERS[self.paper]
        across = self.layout == "diagram" if self.orientation == "auto" else self.orientation == "landscape"
        return (height, width) if across else (width, height)

    @property
    def accent(self) -> str:
        """The colour of headings."""
        return "#222222" if self.monochrome else self.colour

    @property
    def logo_bytes(self) -> bytes:
        try:
            return base64.b64decode(self.logo, validate=True)
        except ValueError:
            return b""


def usable_colour(text: str) -> str:
    """The text if it is #rrggbb, and otherwise nothing."""
    return text if _COLOUR.fullmatch(text) else ""


def remembered(project: Project) -> PrintSettings:
    """The project's settings, less any that make no sense or name something since deleted."""
    saved = project.settings.get("print")
    values = {}
    for entry in msgspec.structs.fields(PrintSettings):
        if isinstance(saved, dict) and entry.name in saved:
            with suppress(msgspec.ValidationError):
                values[entry.name] = msgspec.convert(saved[entry.name], entry.type)
    settings = PrintSettings(**values)
    ports = {*project.port, EVERY_PORT}
    return replace(
        settings,
        paper=settings.paper if settings.paper in PAPERS else "A4",
        colour=usable_colour(settings.colour) or NAVY,
        lines=tuple(key for key in settings.lines if key in project.line),
        vessels=tuple(key for key in settings.vessels if key in project.vessel),
        port=settings.port if settings.port in ports else "",
        to=settings.to if settings.to in ports else "",
        start=settings.start if 0 <= (settings.start or 0) <= LATEST else None,
        end=settings.end if 0 <= (settings.end or 0) <= LATEST else None,
        hours=settings.hours if 1 <= (settings.hours or 0) <= 48 else None,
    )


def narrowing(settings: PrintSettings, given: Container[str] = ()) -> list[str]:
    """A reminder where remembered choices, other than those `given` now, leave sailings out."""
    limits = {"lines": settings.lines, "dates": settings.first or settings.last}
    limited = [key for key, value in limits.items() if value and key not in given]
    return [f"It has only the {' and '.join(limited)} that were last chosen in File > Print."] * bool(limited)


def remember(project: Project, settings: PrintSettings) -> Project:
    return with_setting(project, "print", msgspec.json.decode(msgspec.json.encode(settings)))


def read_logo(path: Path) -> str:
    try:
        with path.open("rb") as file:
            data = file.read(LARGEST_LOGO + 1)
    except OSError as error:
        raise InputError(Problem(f"The logo cannot be read: {error.strerror}.", path.name)) from error
    if not data.startswith((b"\x89PNG", b"\xff\xd8")):
        raise InputError(Problem("The logo must be a PNG or JPEG picture.", path.name))
    if len(data) > LARGEST_LOGO:
        raise InputError(Problem(f"The logo must be under {LARGEST_LOGO // 1_000_000} MB.", path.name))
    return base64.b64encode(data).decode("ascii")


def from_options(project: Project, options: Mapping[str, str], day: date | None = None) -> PrintSettings:
    """The remembered settings with `--set` and `--date` on top. The layout is never a remembered one."""
    readers: dict[str, Callable[[str], dict[str, Any]]] = {
        "layout": lambda text: {"layout": _choice(text, list(LAYOUTS))},
        "paper": lambda text: {"paper": _choice(text, list(PAPERS))},
        "orientation": lambda text: {"orientation": _choice(text, ["auto", "portrait", "landscape"])},
        "dates": _dates,
        "lines": lambda text: {"lines": _several(text, project.lines, "line")},
        "vessels": lambda text: {"vessels": _several(text, project.vessels, "vessel")},
        "port": lambda text: {"port": _port(text, project)},
        "to": lambda text: {"to": _port(text, project)},
        "clock": lambda text: {"clock": int(_choice(text.lower().removesuffix("h"), ["12", "24"]))},
        "title": lambda text: {"title": text},
        "footer": lambda text: {"footer": text},
        "colour": _colour,
        "logo": lambda text: {"logo": "" if text.lower() in ("", "none") else read_logo(Path(text))},
        "fold": lambda text: {"fold": _yes(text)},
        "new_page": lambda text: {"new_page": _yes(text)},
        "start": lambda text: {"start": parse_time(text) if text else None},
        "end": lambda text: {"end": parse_time(text) if text else None},
        "hours": _hours,
    }
    values: dict[str, Any] = {"layout": "line"}
    problems = []
    for key, text in options.items():
        try:
            if key not in readers:
                raise ValueError(f"There is no such print setting. There are: {', '.join(readers)}.")
            values |= readers[key](text.strip())
        except (ValueError, InputError) as error:
            problems.append(Problem(f"{key}={text}: {error}"))
    if day and "dates" in options:
        problems.append(Problem("Give either --date or dates=, not both."))
    if problems:
        raise InputError(problems)
    return replace(remembered(project), **values | ({"first": day, "last": day} if day else {}))


def _choice(text: str, choices: Sequence[str]) -> str:
    for choice in choices:
        if choice.lower() == text.lower():
            return choice
    raise ValueError(f"Choose one of {', '.join(choices)}.")


def _yes(text: str) -> bool:
    same = {"true": "yes", "on": "yes", "1": "yes", "false": "no", "off": "no", "0": "no"}
    return _choice(same.get(text.lower(), text), ["yes", "no"]) == "yes"


def _hours(text: str) -> dict[str, Any]:
    if text and not (text.isdecimal() and 1 <= int(text) <= 48):
        raise ValueError("Give a whole number of hours from 1 to 48.")
    return {"hours": int(text) if text else None}


def _colour(text: str) -> dict[str, Any]:
    if text.lower() == "none":
        return {"monochrome": True}
    if not _COLOUR.fullmatch(colour := f"#{text.removeprefix('#')}"):
        raise ValueError(f"Write a colour like {NAVY}, or none for black and white.")
    return {"colour": colour.lower(), "monochrome": False}


def _dates(text: str) -> dict[str, Any]:
    parts = ["", ""] if text.lower() == "all" else text.split("..", 1)
    try:
        days = [date.fromisoformat(part.strip()) if part.strip() else None for part in parts]
    except ValueError:
        raise ValueError("Write dates like 2026-07-01..2026-08-31, or all.") from None
    return {"first": days[0], "last": days[-1]}


def _matching(text: str, records: Sequence[Named]) -> list[str]:
    """By public code first, since that is what people know a line by; then by id, then by name."""
    wanted = text.strip().casefold()
    return (
        [
            record.id
            for record in records
            if isinstance(record, Line) and record.code.casefold() == wanted != ""
        ]
        or [record.id for record in records if record.id == text.strip()]
        or [record.id for record in records if wanted in (record.id.casefold(), record.label.casefold())]
    )


def _several(text: str, records: Sequence[Named], noun: str) -> tuple[str, ...]:
    if found := _matching(text, records):
        return tuple(found)
    if text.lower() in ("", "all"):
        return ()
    for part in text.split(","):
        if not (matches := _matching(part, records)):
            raise _unknown(part, records, noun)
        found += matches
    return tuple(dict.fromkeys(found))


def _port(text: str, project: Project) -> str:
    if found := _matching(text, project.ports):
        return found[0]
    if text.lower() in ("", "all"):
        return text and EVERY_PORT
    raise _unknown(text, project.ports, "port")


def _unknown(text: str, records: Sequence[Named], noun: str) -> ValueError:
    known = listed(dict.fromkeys(record.label for record in records), 12)
    return ValueError(f"There is no {noun} “{text.strip()}”. The project has: {known or 'none'}.")
