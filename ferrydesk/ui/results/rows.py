"""Which exhibits stand side by side, on the screen and on paper."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from ferrydesk.host.results import Exhibit, Map
from ferrydesk.model.records import Port
from ferrydesk.ui.map.chartlet import Chartlet

_WIDE = 0.5
"""A map whose height is less than this share of its width needs a row to itself."""


def exhibit_rows(ports: Sequence[Port], exhibits: Iterable[Exhibit]) -> list[list[Exhibit]]:
    across = 2 if Chartlet(ports).aspect >= _WIDE else 1
    rows = []
    for is_map, alike in groupby(exhibits, lambda each: isinstance(each, Map)):
        run, step = list(alike), across if is_map else 1
        rows += [run[at : at + step] for at in range(0, len(run), step)]
    return rows


def map_height(ports: Sequence[Port], width: int) -> int:
    return round(min(440, max(220, (width - 140) * Chartlet(ports).aspect + 60)))
