"""A first guess at a sheet's shape and columns, from its headings and from what stands under them."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise
from statistics import median

from ferrydesk.formats import cells
from ferrydesk.formats.lookup import loose
from ferrydesk.formats.matrix import matrix_header
from ferrydesk.formats.sheets import Sheet
from ferrydesk.formats.spreadsheet.headings import call_of, role_of
from ferrydesk.formats.spreadsheet.layout import IGNORE, REPEATABLE, ROLES, Layout, Shape
from ferrydesk.formats.spreadsheet.marks import marked_time, time_test
from ferrydesk.formats.spreadsheet.sections import Section, filled, sections_of
from ferrydesk.formats.weekdays import named_weekdays

Test = Callable[[str], object]
_SAMPLE_ROWS = 200


def _mostly(test: Test, texts: Sequence[str]) -> bool:
    return 2 * sum(bool(test(text)) for text in texts) >= len(texts) > 0


def _is_flag(text: str) -> bool:
    return text.casefold() in cells.YES | cells.NO


def _is_number(text: str) -> bool:
    return bool(re.fullmatch(r"[\d.,\s]+", text))


def _is_name(text: str) -> bool:
    return not (text[0].isdigit() and not re.search(r"[^\W\d]{3}", text)) and not _is_flag(text)


def _by_content(texts: Sequence[str], is_time: Test, shape: Shape) -> tuple[str, ...]:
    """The roles that would fit, the likeliest first."""
    if _mostly(is_time, texts):
        return "port", "departure", "arrival", "from", "until"
    if _mostly(named_weekdays, texts) and not _mostly(_is_flag, texts):
        return ("days",)
    if _mostly(_is_number, texts):
        return ("volume",)
    return ("origin", "destination") if shape in ("list", "demand") and _mostly(_is_name, texts) else ()


def _by_heading(heading: str, texts: Sequence[str], is_time: Test, shape: Shape) -> str:
    role, timed = role_of(heading), _mostly(is_time, texts)
    if shape == "demand":
        return (
            {"origin": "from", "departure": "from", "destination": "until"}.get(role, role) if timed else role
        )
    if timed and shape == "list":
        swaps = {"origin": "departure", "from": "departure", "destination": "arrival", "until": "arrival"}
        return swaps.get(role, role if role != "weekday" else "")
    if timed:
        return role if role in ("sailing", "line") and _mostly(_is_number, texts) else "port"
    if role in ("departure", "arrival") and _mostly(_is_name, texts):
        return "origin" if role == "departure" else "destination"
    return role if role != "weekday" or all(map(_is_flag, texts)) or _mostly(_is_flag, texts) else ""


def guess_roles(section: Section, shape: Shape, is_time: Test) -> tuple[str, ...]:
    columns = [section.column(index) for index in range(len(section.headings))]
    roles = [IGNORE] * len(columns)

    def give(index: int, role: str) -> None:
        if roles[index] == IGNORE and role in ROLES[shape] and (role in REPEATABLE or role not in roles):
            roles[index] = role

    for index, heading in enumerate(section.headings):
        give(index, _by_heading(heading, columns[index], is_time, shape))
    for index, texts in enumerate(columns):
        for role in _by_content(texts, is_time, shape) if not role_of(section.headings[index]) else ():
            origins = columns[roles.index("origin")] if "origin" in roles else texts
            if (
                role != "destination"
                or shape == "demand"
                or set(map(loose, texts)) & set(map(loose, origins))
            ):
                give(index, role)
    if shape in ("across", "down"):
        for index, heading in enumerate(section.headings):
            if roles[index] == "port" and not heading and _mostly(_is_number, columns[index]):
                roles[index] = IGNORE
    return tuple(roles)


def _like_ports(names: Sequence[str]) -> float:
    """How much these are like a run of different ports, and unlike days, numbers or Trip 1, Trip 2."""
    calls = [call_of(name) for name in names]
    ports = {(re.sub(r"\d", "", n), kind) for n, kind in calls if n and _is_name(n) and not named_weekdays(n)}
    distinct = len(ports) / max(1, len(names))
    return 0 if len(ports) < 2 else min(1, distinct * 2)


def _step(section: Section, is_time: Test) -> float:
    """The usual time from one cell of a record to the next, which is shorter along a sailing than between."""
    runs = ([marked_time(cell)[0] for cell in record.cells if is_time(cell)] for record in section.records)
    return median([abs(second - first) for run in runs for first, second in pairwise(run)] or [0])


def _timed(section: Section, is_time: Test) -> list[str]:
    return [name for index, name in enumerate(section.headings) if _mostly(is_time, section.column(index))]


def _timetable_shape(sheet: Sheet, header: int) -> Shape:
    is_time = time_test(sheet)
    upright, turned = (
        max(sections_of(sheet, shape, header)[0], key=lambda section: len(section.records))
        for shape in ("across", "down")
    )
    across, down = _timed(upright, is_time), _timed(turned, is_time)
    named = all(role_of(heading) not in ("", "weekday", "sailing") for heading in across)
    roles = guess_roles(upright, "list", is_time)
    if len(across) < 2 or ("origin" in roles and (named or "destination" in roles)):
        return "list"
    if _like_ports(across) != _like_ports(down):
        return "across" if _like_ports(across) > _like_ports(down) else "down"
    corner = role_of(next(iter(upright.headings), ""))
    along_columns = _like_ports(down) and _step(turned, is_time) < _step(upright, is_time)
    return "down" if corner == "origin" or along_columns else "across"


def _named_header(sheet: Sheet) -> int:
    """The first of the rows with most known headings or, with none, the first with several cells."""
    rows = sheet.rows[:20]
    best = max(rows, key=lambda row: (len(set(map(role_of, row.cells)) - {""}), len(filled(row)) > 1))
    return best.number


def _header(sheet: Sheet, shape: Shape | None) -> int:
    if shape == "matrix" and (position := matrix_header(sheet)) is not None:
        return sheet.rows[position].number
    is_time = time_test(sheet)
    first = next((at for at, row in enumerate(sheet.rows) if any(map(is_time, row.cells))), None)
    if first is None or shape in ("demand", "matrix"):
        return _named_header(sheet)
    above = [row for row in sheet.rows[:first] if len(filled(row)) > 1]
    if shape == "down":
        wide = [row for row in above if 2 * len(row.cells) > len(sheet.rows[first].cells)]
        return (wide or [sheet.rows[first]])[0].number
    known = [row for row in above if len(set(map(role_of, row.cells)) - {"", "weekday"}) > 1]
    return (known or above)[-1].number if above else 0


def _demand_shape(sheet: Sheet) -> Shape | None:
    header = _named_header(sheet)
    roles = {role_of(cell) for row in sheet.rows if row.number == header for cell in row.cells}
    if {"origin", "destination", "volume"} <= roles and "arrival" not in roles:
        return "demand"
    clocks = any(":" in cell for row in sheet.rows[1:] for cell in row.cells if cell[:1].isdigit())
    return "matrix" if not clocks and matrix_header(sheet) is not None else None


def guess(
    sheet: Sheet, shape: Shape | None = None, header: int | None = None, demand: bool | None = None
) -> Layout:
    """Whatever is given is taken as it is. `demand` says whether the sheet is known to hold demand or not."""
    if not sheet.rows:
        return Layout(shape=shape or ("demand" if demand else "list"), header=0)
    sample = replace(sheet, rows=sheet.rows[:_SAMPLE_ROWS])
    if shape is None and demand is not False:
        shape = _demand_shape(sample) or ("demand" if demand else None)
    shape = shape or _timetable_shape(sample, _header(sample, None) if header is None else header)
    header = _header(sample, shape) if header is None else header
    if shape == "matrix":
        return Layout(shape=shape, header=header)
    section = first_section(sample, shape, header)
    return Layout(shape=shape, header=header, roles=guess_roles(section, shape, time_test(sample)))


def first_section(sheet: Sheet, shape: Shape, header: int) -> Section:
    """The table whose columns a layout's roles are for."""
    sections, _ = sections_of(replace(sheet, rows=sheet.rows[:_SAMPLE_ROWS]), shape, header)
    return next((section for section in sections if section.records), sections[0])
