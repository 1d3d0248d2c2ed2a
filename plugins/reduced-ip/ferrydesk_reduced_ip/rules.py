"""Where a timetable departs from the model's rules, in the scheduler's words."""

from collections.abc import Iterator
from itertools import pairwise

from ferrydesk.api import Vessel, counted, describe_sailing, find_conflicts, format_time, replace, upsert
from ferrydesk_reduced_ip.case import Case
from ferrydesk_reduced_ip.scoring import Score, Shift
from ferrydesk_reduced_ip.settings import Settings

_USUAL = Settings()


def housed(case: Case) -> list[Vessel]:
    """The vessels without a home port that need theirs recorded, lest they seem to hold a berth off duty."""
    return [
        replace(boat.vessel, home_port=boat.home)
        for boat in case.waters.boats.values()
        if not boat.vessel.home_port and case.waters.ports[boat.home].berths is not None
    ]


def _of_shift(case: Case, shift: Shift, only_chosen: bool) -> Iterator[str]:
    """Nothing that a pinned sailing forces counts as a fault."""
    settings, waters, duty = case.settings, case.waters, case.duties[shift.vessel]
    boat, first, last = waters.boats[shift.vessel], shift.sailings[0], shift.sailings[-1]
    name, home = boat.vessel.label, waters.ports[boat.home].label
    homing = bool(boat.vessel.home_port) or not only_chosen

    def counts(*parameters: str) -> bool:
        return not only_chosen or any(getattr(settings, key) != getattr(_USUAL, key) for key in parameters)

    if not (duty.starts_away and first.pinned):
        if homing and waters.place[first.origin] != boat.home:
            yield f"{name} starts at {case.project.port[first.origin].label}, not at its home port, {home}."
        if first.start < settings.day_start and counts("day_start"):
            yield f"{name} leaves at {format_time(first.start)}, before the day starts."
    if not (duty.ends_away and last.pinned):
        if homing and waters.place[last.destination] != boat.home:
            yield f"{name} ends at {case.project.port[last.destination].label}, not at its home port, {home}."
        if shift.end > settings.day_end and counts("day_end"):
            yield f"{name} is on duty until {format_time(shift.end)}, after the day ends."
    if shift.crews > 1 and not duty.skips_change and counts("change_start", "change_end"):
        window = f"{format_time(settings.change_start)} to {format_time(settings.change_end)}"
        yield f"{name} is not off duty at {home} for the crew change, {window}."
    for sailing in shift.sailings:
        for pair in () if sailing in duty.kept else pairwise(waters.place[port] for port in sailing.ports):
            if pair not in boat.crossings and pair[0] != pair[1]:
                origin, destination = (waters.ports[port].label for port in pair)
                yield f"{name} sails from {origin} to {destination}, where it has no leg."


def faults(case: Case, score: Score, *, only_chosen: bool = False) -> list[str]:
    """Empty for a timetable that the model could have made, were it not bound to its time steps.

    `only_chosen` passes over the rules that the user never asked for: default hours and assumed home ports.
    """
    found = []
    project = replace(case.project, vessels=upsert(case.project.vessels, housed(case)))
    pinned = {sailing.id for sailing in score.sailings if sailing.pinned}
    for conflict in find_conflicts(project, score.sailings):
        if conflict.kind == "vessel-position" or not pinned.issuperset(conflict.sailings):
            found.append(conflict.message)
    for sailing in score.sailings:
        if not sailing.vessel and not sailing.pinned:
            found.append(f"The {describe_sailing(project, sailing)} has no vessel.")
    for shift in score.shifts:
        found += _of_shift(case, shift, only_chosen)
    return list(dict.fromkeys(found))


def concessions(case: Case) -> Iterator[str]:
    """What the pinned sailings force on any timetable."""
    for conflict in find_conflicts(case.project, case.kept):
        if conflict.kind in ("too-fast", "short-dwell"):
            yield f"A conflict stays because it is pinned. {conflict.message}"
    for vessel, duty in case.duties.items():
        name = case.waters.boats[vessel].vessel.label
        if duty.skips_change:
            yield f"Pinned sailings keep {name} from the crew change, so it stays on duty for both shifts."
        if duty.starts_away:
            first = describe_sailing(case.project, duty.kept[0])
            yield f"{name} starts with the pinned {first}, which it cannot reach from home within the day."
        if duty.ends_away:
            last = describe_sailing(case.project, duty.kept[-1])
            yield f"{name} ends with the pinned {last}, after which it cannot be home within the day."
        if bridges := sum(not sailing.pinned for sailing in duty.kept):
            yield (
                f"{name} also keeps {counted(bridges, 'unpinned sailing')}: "
                "in whole time steps there is no other way to fit in its pinned ones."
            )


def clashes(case: Case) -> list[str]:
    """Pinned sailings that no timetable can hold together."""
    return [
        f"{case.waters.boats[vessel].vessel.label} cannot get from the pinned "
        f"{describe_sailing(case.project, before)} to the pinned {describe_sailing(case.project, after)} "
        "in time. Unpin or move one of them."
        for vessel, duty in case.duties.items()
        for before, after in duty.clashes
    ]
