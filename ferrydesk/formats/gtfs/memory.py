"""What export must know about the imported feed to write it as it was."""

from datetime import date

import msgspec

from ferrydesk.formats.gtfs.headways import Headway
from ferrydesk.formats.gtfs.stops import Rows
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project

_KEY = "source"


class Memory(msgspec.Struct, frozen=True, omit_defaults=True):
    columns: dict[str, list[str]] = {}
    """The headings of each file that became records."""
    zeros: list[str] = []
    """The columns of stop_times.txt in which the usual value is written as 0."""
    stops: Rows = {}
    """Stations, entrances and stops with no sailings."""
    headways: dict[str, Headway] = {}
    shapes: dict[str, list[tuple[str, ...]]] = {}
    """The orders of ports that each shape was drawn for."""
    overlapping_blocks: list[str] = []
    left_out: list[str] = []
    season: tuple[date, date] | None = None

    def details(self) -> dict[str, str]:
        return {_KEY: msgspec.json.encode(self).decode()}


def recall(project: Project) -> Memory:
    try:
        return msgspec.json.decode(
            project.feed.details.get(_KEY, "{}") if project.feed else "{}", type=Memory
        )
    except msgspec.DecodeError as error:
        raise InputError(f"What the project kept of its GTFS feed is damaged: {error}.") from None
