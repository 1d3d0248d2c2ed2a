"""A Ferrydesk check: no crew works more than six hours without a break of half an hour."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from ferrydesk import api

LONGEST_SPELL = 6 * api.HOUR
LEAST_BREAK = 30 * api.MINUTE


def spells(duty: Sequence[api.Sailing]) -> list[tuple[int, api.Call, list[str]]]:
    """Each spell of work in a vessel's day: its start, its last call and its sailings."""
    found: list[tuple[int, api.Call, list[str]]] = []
    for sailing in duty:
        for here, there in pairwise(sailing.calls):
            rested = not found or here.departure - found[-1][1].arrival >= LEAST_BREAK
            start, _, keys = (here.departure, here, []) if rested else found.pop()
            found.append((start, there, keys if sailing.id in keys else [*keys, sailing.id]))
    return found


def check(project: api.Project, sailings: Sequence[api.Sailing]) -> Iterator[api.Conflict]:
    for (vessel, _), duty in api.duties(sailings).items():
        for start, last, keys in spells(duty) if vessel else ():
            if last.arrival - start > LONGEST_SPELL:
                message = (
                    f"The crew of {project.vessel[vessel].label} works "
                    f"{api.format_duration(last.arrival - start)} without a break, "
                    f"from {api.format_time(start)} to {api.format_time(last.arrival)}."
                )
                yield api.Conflict("crew-break", message, tuple(keys), last.port, last.arrival)


@api.hookimpl
def ferrydesk_checks() -> list[api.Check]:
    return [api.Check(name="Crew breaks", run=check)]
