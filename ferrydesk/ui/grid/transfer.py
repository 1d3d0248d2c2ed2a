"""Cut, copy and paste of whole sailings, within Ferrydesk and with a spreadsheet."""

from collections.abc import Sequence
from dataclasses import dataclass

from msgspec.structs import replace

from ferrydesk.analysis.line_tables import line_tables
from ferrydesk.model.calls import time_at, with_calls
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.model.series import copy_of, likely_calendar, numbered
from ferrydesk.model.times import format_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.validate import sailing_problems
from ferrydesk.model.words import counted, listed
from ferrydesk.ui.document import Document
from ferrydesk.ui.entry.blocks import Block, copy_block, pasted_block, read_block
from ferrydesk.ui.entry.names import Names, Newcomers
from ferrydesk.ui.grid.layout import SUFFIXES, lay_out
from ferrydesk.ui.grid.pasting import DETAILS, Pasted, whole_sailings, with_end_stays
from ferrydesk.ui.shell import Shell


@dataclass
class _Copied:
    """The sailings behind the text on the clipboard, with all that the text leaves out."""

    block: Block
    sailings: Sequence[Sailing]
    project: Project


_copied: list[_Copied] = []


def sailings_block(project: Project, sailings: Sequence[Sailing]) -> Block:
    """A table for each line and direction, with an empty row between them."""
    ports, lines = Names(project.ports, "port").labels, Names(project.lines, "line").labels
    vessels, rows = Names(project.vessels, "vessel").labels, []
    for table in line_tables(project, sailings):
        plan = lay_out(table)
        columns = [[*DETAILS, *(f"{ports[row.port]} {SUFFIXES[row.part]}".strip() for row in plan.rows)]]
        for at, column in enumerate(table.columns):
            sailing = column.sailing
            times = [
                "" if position is None else format_time(time_at(sailing, position, row.part))
                for row, position in zip(plan.rows, plan.shown(at), strict=True)
            ]
            columns.append([sailing.id, lines.get(sailing.line, ""), vessels.get(sailing.vessel, ""), *times])
        rows += [*map(list, zip(*columns, strict=True)), []]
    return rows[:-1]


def copy_sailings(shell: Shell) -> None:
    document = shell.document
    if sailings := document.selected:
        text = copy_block(sailings_block(document.project, sailings))
        _copied[:] = [_Copied(read_block(text), sailings, Project(ports=document.project.ports))]
        shell.say(f"Copied {counted(len(sailings), 'sailing')}.")


def cut_sailings(shell: Shell) -> None:
    copy_sailings(shell)
    if keys := shell.document.selection:
        shell.document.edit_sailings(f"Cut {counted(len(keys), 'sailing')}", remove=keys)


def _own_copies(document: Document, block: Block) -> list[Sailing]:
    """Copies, for the day in view, of what was copied here. None if that is gone or from another project."""
    project, day = document.project, document.day
    if not _copied or _copied[0].block != block:
        return []
    made = []
    for sailing in _copied[0].sailings:
        here = sailing.calendar in project.calendar and project.calendar[sailing.calendar].runs_on(day)
        calendar = sailing.calendar if here else likely_calendar(project, day, sailing.line)
        moved = sailing.id not in project.timetable.by_id and here and day not in sailing.not_on
        made.append(replace(sailing if moved else copy_of(sailing), calendar=calendar))
        known = _copied[0].project.port
        if any(sailing_problems(project, made[-1])) or any(
            project.port[port].label != known[port].label for port in sailing.ports
        ):
            return []
    return numbered(project, made)


def _updated(old: Sailing, new: Sailing) -> Sailing:
    """The old sailing at the new times. Calls that it still makes keep their stopping rules."""
    left, calls = list(old.calls), []
    for call in new.calls:
        at = next((at for at, each in enumerate(left) if each.port == call.port), None)
        calls.append(
            call if at is None else replace(left[at], arrival=call.arrival, departure=call.departure)
        )
        left = left if at is None else left[at + 1 :]
    return replace(with_calls(old, with_end_stays(old, calls)), line=new.line, vessel=new.vessel)


def from_text(document: Document, pasted: Sequence[Pasted], line: str, new: Newcomers) -> list[Sailing]:
    """Those whose id is of a sailing of the day change it, and the others are added."""
    changed: dict[str, Sailing] = {}
    added, calendars = [], {}
    for each in pasted:
        old = document.by_id.get(key := each.details.get("Sailing id", "")) if each.details else None
        made = Sailing(
            "",
            tuple(replace(call, port=new.id_of("ports", call.port)) for call in each.calls),
            new.id_of("lines", each.details["Line"]) if "Line" in each.details else old.line if old else line,
            new.id_of("vessels", each.details["Vessel"])
            if "Vessel" in each.details
            else old.vessel
            if old
            else "",
        )
        if old and key not in changed and {*old.ports} & {*made.ports}:
            changed[key] = _updated(old, made)
            continue
        if made.line not in calendars:
            calendars[made.line] = likely_calendar(document.project, document.day, made.line)
        added.append(replace(made, calendar=calendars[made.line]))
    return [*changed.values(), *numbered(document.project, added)]


def paste_sailings(shell: Shell, line: str = "") -> None:
    """`line` is for those that name none."""
    document, block = shell.document, pasted_block()
    new = Newcomers(document.project)
    try:
        put = _own_copies(document, block) or from_text(document, whole_sailings(block), line, new)
    except ValueError as error:
        raise InputError(str(error)) from None
    if not put:
        raise InputError(
            "The clipboard holds no sailings. Copy the times together with the ports' names, "
            "or click the cell of the grid where the times belong."
        )
    added = sum(sailing.id not in document.by_id for sailing in put)
    changed = sum(document.by_id.get(sailing.id, sailing) != sailing for sailing in put)
    label = f"Paste {counted(len(put), 'sailing')}"
    document.edit_sailings(label, put, select=[sailing.id for sailing in put], base=new.project)
    document.reveal(document.selection)
    shell.say(f"Added {counted(added, 'sailing')} and changed {changed:,}.")
    if new.added:
        shell.notify(f"The pasted timetable added to the project: {listed(new.added, 8)}.")
