"""The document's two filters, by their kind."""

from collections.abc import Iterable

from ferrydesk.analysis.corridor import Kind
from ferrydesk.model.timetable import ColourBy
from ferrydesk.ui.document import Document

COLOURINGS: tuple[ColourBy, ...] = "line", "vessel", "operator"


def hidden(document: Document, kind: Kind) -> frozenset[str]:
    return document.hidden_lines if kind == "line" else document.hidden_vessels


def hide(document: Document, kind: Kind, keys: Iterable[str]) -> None:
    """These, and no others of their kind."""
    if kind == "line":
        document.set_filter(keys, document.hidden_vessels)
    else:
        document.set_filter(document.hidden_lines, keys)


def show_only(document: Document, kind: Kind, keys: Iterable[str]) -> None:
    hide(document, kind, {"", *getattr(document.project, kind)}.difference(keys))
