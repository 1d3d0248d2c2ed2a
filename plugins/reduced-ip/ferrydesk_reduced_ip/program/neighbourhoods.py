"""Parts of the problem that are small enough for the integer program."""

import random

from ferrydesk.api.mip import Arc, Node
from ferrydesk_reduced_ip.case import Case, Plan
from ferrydesk_reduced_ip.program.solving import Form

Forcing = list[dict[Arc, float]]
"""For each stretch and each crossing that it can make: a bound on the plans in which it does."""

_EXTRA_CROSSINGS = 60
_PROVABLE: dict[Form, int] = {"by-party": 30_000, "tightened": 8_000}
"""The most crossings times passenger flows with which a proof is tried."""


def still_open(case: Case, forcing: Forcing, objective: float) -> tuple[list[set[Arc]], Form] | None:
    """The crossings that a plan of at most this cost can use, if they are few enough to try a proof."""
    limit = objective + 1e-6 * abs(objective) + 1e-6
    crossings = [{arc for arc, bound in arcs.items() if bound <= limit} for arcs in forcing]
    size = sum(map(len, crossings))
    if size * len(case.parties) <= _PROVABLE["by-party"]:
        return crossings, "by-party"
    return (crossings, "tightened") if size * len(case.destinations) <= _PROVABLE["tightened"] else None


def _later(arc: Arc, steps: int) -> Arc:
    arrival = arc.arrival + steps
    return Arc(Node(arc.tail.port, arc.tail.step + steps), Node(arc.head.port, arrival), arrival)


def around(case: Case, forcing: Forcing, plan: Plan, chance: random.Random) -> list[set[Arc]]:
    """The plan with one vessel, or a few hours, set free.

    There each crossing may move a step, and those that the bound finds most promising may join them.
    """
    crossings = [set(case.arcs(*pair)) for pair in zip(case.stretches, plan, strict=True)]
    chosen = chance.choice(case.stretches)
    middle, hours = chance.randint(chosen.opens, chosen.closes), max(2, case.grid.last // 10)
    one_vessel = chance.random() < 0.4
    candidates = []
    for number, stretch in enumerate(case.stretches):
        if one_vessel:
            free = forcing[number] if stretch.vessel == chosen.vessel else {}
        else:
            free = {
                arc: bound for arc, bound in forcing[number].items() if abs(arc.tail.step - middle) <= hours
            }
        crossings[number] |= {_later(arc, steps) for arc in crossings[number] for steps in (-1, 1)} & set(
            free
        )
        ports = {arc.tail.port for arc in crossings[number]}
        candidates += [(bound, number, arc) for arc, bound in free.items() if arc.tail.port in ports]
    for _, number, arc in sorted(candidates)[:_EXTRA_CROSSINGS]:
        crossings[number].add(arc)
    return crossings
