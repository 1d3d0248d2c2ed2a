"""The exporters that print. Each loads the printing code only when it is used."""

from functools import partial
from pathlib import Path

from ferrydesk.host.specs import Exporter, Request
from ferrydesk.model.project import Project

_TITLES = {
    "pdf": "Printed timetable (PDF)",
    "html": "Timetable as a web page",
    "xlsx": "Timetable as a spreadsheet",
    "svg": "Diagram (SVG)",
    "png": "Diagram (PNG)",
}


def _write(kind: str, project: Project, path: Path, request: Request) -> list[str]:
    from ferrydesk.printing.export import PICTURES, export
    from ferrydesk.printing.settings import from_options, narrowing

    options = {"layout": "diagram" if kind in PICTURES else "line", **request.options}
    settings = from_options(project, options, request.day)
    reminder = narrowing(settings, [*options, "dates"] if request.day else options)
    hint = [f"{text} For everything, add --set lines=all --set dates=all." for text in reminder]
    return export(project, settings, kind, path, request.progress) + hint


EXPORTERS: list[Exporter] = [
    Exporter(
        name=kind,
        title=title,
        suffixes=(".html", ".htm") if kind == "html" else (f".{kind}",),
        write=partial(_write, kind),
    )
    for kind, title in _TITLES.items()
]
