"""The document for a project and its print settings."""

from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from ferrydesk.model.days import format_day
from ferrydesk.model.errors import InputError, Progress, no_progress
from ferrydesk.model.project import Project
from ferrydesk.printing.days.kinds import alike_days
from ferrydesk.printing.days.season import Season, bits, season_of
from ferrydesk.printing.days.wording import heading
from ferrydesk.printing.document import Chapter, Document
from ferrydesk.printing.layouts import journeys, line, poster, vessel
from ferrydesk.printing.layouts.services import chosen
from ferrydesk.printing.settings import PrintSettings

ONE_DAY_LAYOUTS = ("vessel", "diagram")


def compose(project: Project, settings: PrintSettings, progress: Progress = no_progress) -> Document:
    """For every layout but the diagram, which has no text form."""
    season = print_season(project, settings)
    chapters = []
    layouts: dict[str, Callable[[Project, PrintSettings, Season], Iterator[Chapter]]] = {
        "line": line.chapters,
        "poster": poster.chapters,
        "journeys": partial(journeys.chapters, progress=progress),
        "vessel": vessel.chapters,
    }
    for chapter in layouts[settings.layout](project, settings, season):
        progress(f"Setting out {chapter.title}", None)
        chapters.append(chapter)
    if not chapters:
        return empty_document(project, settings, season)
    validity = season.validity
    if settings.layout == "vessel":
        days, validity = day_title(project, settings, season), ""
        chapters = [replace(c, sections=tuple(replace(s, title=days) for s in c.sections)) for c in chapters]
    warnings = journeys.warnings(project, settings, season) if settings.layout == "journeys" else ()
    footer = settings.footer or _contact(project, settings)
    return Document(title(project, settings), validity, tuple(chapters), footer, warnings)


def day_title(project: Project, settings: PrintSettings, day: Season) -> str:
    """The date of a one-day print or, where no date was ever named, the days that are just like it."""
    season = season_of(project, settings.first, settings.last)
    if not season.dated:
        sets = [service.days for service in chosen(project, season)]
        sets += [season.of_calendar(project.calendar[note.calendar]) for note in project.notes]
        for days in alike_days(season, sets):
            if days >> (day.first - season.first).days & 1:
                return heading(season, days)[0]
    return format_day(day.first)


def empty_document(project: Project, settings: PrintSettings, season: Season) -> Document:
    """A day without boats is still worth a notice on the quay."""
    if not project.timetable.sailings:
        raise InputError(
            f"There is nothing to print: the timetable “{project.timetable.name}” has no sailings."
        )
    narrowed = settings.lines or (settings.layout == "vessel" and settings.vessels)
    names = [project.line[key].label for key in settings.lines]
    if settings.layout == "vessel":
        names += [project.vessel[key].label for key in settings.vessels]
    subject = ", ".join(dict.fromkeys(names)) if narrowed else ""
    what = "journeys" if settings.layout == "journeys" else "sailings"
    text = f"No {what} on {'this date' if season.length == 1 else 'these dates'}"
    warning = f"{text}, so the page says only that."
    chapter = Chapter(text, (), subject)
    return Document(title(project, settings), season.validity, (chapter,), settings.footer, (warning,))


def print_season(project: Project, settings: PrintSettings) -> Season:
    """The chosen dates or, for a layout that shows one day, the busiest of them."""
    season = season_of(project, settings.first, settings.last)
    if settings.layout not in ONE_DAY_LAYOUTS or season.length == 1:
        return season
    sailings: Counter[int] = Counter()
    for days, count in Counter(service.days for service in chosen(project, season, settings.lines)).items():
        sailings.update(dict.fromkeys(bits(days), count))
    day = season.day(min(sailings, key=lambda number: (-sailings[number], number), default=0))
    return Season(day, day)


def title(project: Project, settings: PrintSettings) -> str:
    operators = [operator.label for operator in project.operators]
    return settings.title or project.name or (operators[0] if len(operators) == 1 else "Ferry timetable")


def _contact(project: Project, settings: PrintSettings) -> str:
    """How to reach the operator, where the print has only one."""
    used = {project.line[key].operator for key in settings.lines or project.line} - {""}
    operators = [operator for operator in project.operators if operator.id in used or not used]
    if len(operators) != 1:
        return ""
    address = operators[0].url.removeprefix("https://").removeprefix("http://").rstrip("/")
    return " · ".join(filter(None, (address, operators[0].phone)))
