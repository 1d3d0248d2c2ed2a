"""The colour of each vessel, line and operator: the same in the window and in print."""

from collections.abc import Sequence

from ferrydesk.model.project import Project
from ferrydesk.model.timetable import ColourBy, Sailing

PALETTE = (
    "#0077bb", "#e68a00", "#009988", "#cc6699", "#7a5fd0", "#8a9a2b",
    "#33aadd", "#a0663a", "#44aa66", "#aa3377", "#5f7f9f", "#c9a227",
)  # fmt: skip
"""Middle tones that show on white and on near-black. Red is kept for conflicts, and the first few
differ in the blue-yellow direction or in lightness, which colour-blind people see."""
UNASSIGNED = "#8a8f98"


def palette_colour(position: int) -> str:
    return PALETTE[position % len(PALETTE)]


def colours(project: Project, by: ColourBy) -> dict[str, str]:
    """#rrggbb by id, with grey under the empty id. A record's own colour comes before the palette's."""
    records = project.vessels if by == "vessel" else project.operators if by == "operator" else project.lines
    found = {
        record.id: getattr(record, "colour", "") or palette_colour(at) for at, record in enumerate(records)
    }
    return found | {"": UNASSIGNED}


def colour_key(project: Project, sailing: Sailing, by: ColourBy) -> str:
    """The id under which `colours` has this sailing's colour."""
    return (
        sailing.vessel
        if by == "vessel"
        else project.operator_of(sailing)
        if by == "operator"
        else sailing.line
    )


def natural_colouring(project: Project, sailings: Sequence[Sailing]) -> ColourBy:
    """The timetable's own choice; else by vessel while each can have a colour of its own; else by line."""
    vessels = {sailing.vessel for sailing in sailings} - {""}
    return project.timetable.colour_by or ("vessel" if 0 < len(vessels) <= len(PALETTE) else "line")
