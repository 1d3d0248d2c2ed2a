"""Writing a print to a file of any of its kinds."""

from pathlib import Path

from ferrydesk.formats.atomic import replacing
from ferrydesk.model.errors import InputError, Progress, no_progress
from ferrydesk.model.project import Project
from ferrydesk.printing.settings import PrintSettings

PICTURES = ("svg", "png")
TEXTS = ("html", "xlsx")


def export(
    project: Project, settings: PrintSettings, kind: str, path: Path, progress: Progress = no_progress
) -> list[str]:
    """`kind` is pdf, or one of `PICTURES` or `TEXTS`. Gives any warnings."""
    if kind in PICTURES and settings.layout != "diagram":
        raise InputError(
            f"Only the diagram can be written as {kind.upper()}. Use PDF, HTML or xlsx for the rest."
        )
    if kind in TEXTS and settings.layout == "diagram":
        raise InputError(f"The diagram cannot be written as {kind}. Use PDF, SVG or PNG.")
    with replacing(path) as temporary:
        data, warnings = (_text if kind in TEXTS else _drawn)(project, settings, kind, progress)
        temporary.write_bytes(data)
    return list(warnings)


def _text(
    project: Project, settings: PrintSettings, kind: str, progress: Progress
) -> tuple[bytes, tuple[str, ...]]:
    from msgspec.structs import replace

    from ferrydesk.printing.layouts.compose import compose

    if kind == "html":
        from ferrydesk.printing.web import web_page

        document = compose(project, settings, progress)
        return web_page(document, settings).encode("utf-8"), document.warnings
    from ferrydesk.printing.workbook import workbook

    document = compose(project, replace(settings, fold=False), progress)
    return workbook(document, settings, progress), document.warnings


def _drawn(
    project: Project, settings: PrintSettings, kind: str, progress: Progress
) -> tuple[bytes, tuple[str, ...]]:
    from ferrydesk.printing.draw import output

    book = output.make_book(project, settings, progress, whole=kind in PICTURES)
    data = (
        output.pdf(book, progress)
        if kind == "pdf"
        else output.svg(book)
        if kind == "svg"
        else output.png(book)
    )
    return data, book.warnings
