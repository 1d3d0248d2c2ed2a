"""Giving the selection to a vessel, and swapping the rest of two vessels' days."""

from functools import partial

from ferrydesk.model.moves import assign, swap_partner, swap_rest
from ferrydesk.model.times import format_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted
from ferrydesk.ui.choice import ask_choice
from ferrydesk.ui.document import Document
from ferrydesk.ui.feature import Action
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.timeline import words


def _whereabouts(document: Document, sailing: Sailing) -> dict[str, str]:
    """For each other vessel, its name and where it is when the sailing leaves. Those at hand come first."""
    project = document.project
    latest = {each.vessel: each for each in document.sailings if each.start <= sailing.start}
    first = {each.vessel: each for each in reversed(document.sailings)}
    found = []
    for vessel in project.vessels:
        last = latest.get(vessel.id)
        port = last.destination if last else first[vessel.id].origin if vessel.id in first else ""
        if last and last.end > sailing.start:
            rank, where = 3, f"sailing until {format_time(last.end)}"
        elif port:
            rank, where = (
                0 if project.same_place(port, sailing.origin) else 2,
                f"at {project.port[port].label}",
            )
        else:
            rank, where = 1, "no sailings this day"
        found.append((rank, vessel.id, f"{vessel.label}  ({where})"))
    return {key: text for _, key, text in sorted(found, key=lambda each: each[0])}


def _assign(shell: Shell) -> None:
    document = shell.document
    sailings = document.selected
    names = _whereabouts(document, sailings[0]) | {"": "No vessel"}
    choices = [key for key in names if any(each.vessel != key for each in sailings)]
    what = words.sailings_phrase(len(sailings))

    def chosen(position: int) -> None:
        document.edit_sailings(f"Assign {what}", assign(sailings, choices[position]))

    question = f"Vessel for the {what}, and where it is at {format_time(sailings[0].start)}:"
    ask_choice(shell, "Assign to Vessel", question, [names[key] for key in choices], chosen)


def _firsts(document: Document) -> list[Sailing]:
    """The earliest selected sailing of each vessel."""
    firsts: dict[str, Sailing] = {}
    for sailing in document.selected:
        firsts.setdefault(sailing.vessel, sailing)
    return [] if "" in firsts else list(firsts.values())


def _swap(shell: Shell) -> None:
    document = shell.document
    project, day = document.project, document.sailings
    sailing, *other = _firsts(document)

    def swap(vessel: str, partner: Sailing | None) -> None:
        changed = swap_rest(day, sailing, vessel, partner)
        names = f"{project.vessel[sailing.vessel].label} and {project.vessel[vessel].label}"
        days = words.reach(document, changed).words
        document.edit_sailings(f"Swap {names}", changed)
        shell.say(f"{names} swapped {counted(len(changed), 'sailing')}. {days}.")

    if other:
        swap(other[0].vessel, other[0])
        return
    names = _whereabouts(document, sailing)
    del names[sailing.vessel]

    def chosen(position: int) -> None:
        vessel = list(names)[position]
        swap(vessel, swap_partner(project, day, sailing, vessel))

    question = (
        f"From {format_time(sailing.start)} on, {project.vessel[sailing.vessel].label} swaps its day with:"
    )
    ask_choice(shell, "Swap the Rest of the Day", question, list(names.values()), chosen)


def install(shell: Shell) -> None:
    document = shell.document
    for action in (
        Action(
            "assign-vessel", "Assign to &Vessel…", "Sailing", partial(_assign, shell), 210, "Ctrl+B",
            lambda: bool(document.selection and document.project.vessels),
        ),
        Action(
            "swap-days", "S&wap the Rest of the Day…", "Sailing", partial(_swap, shell), 220, "Ctrl+Shift+B",
            lambda: len(document.project.vessels) > 1 and len(_firsts(document)) in (1, 2),
            tip="Two vessels exchange their sailings from the selected one on",
        ),
    ):  # fmt: skip
        shell.add_action(action)
