"""What an alliance adds to sailing alone, and whether that is more than the search's own doubt."""

import math
from collections.abc import Mapping
from typing import NamedTuple

from ferrydesk_alliance.plan import CENT
from ferrydesk_alliance.search import Outcome
from ferrydesk_alliance.settings import Mode

Outcomes = Mapping[Mode, Outcome]


class Gain(NamedTuple):
    amount: float
    percent: float | None
    proven: bool

    def __str__(self) -> str:
        if not round(self.amount):
            return "none" if self.proven else "none found"
        size = f"{self.amount:+,.0f}" + ("" if self.percent is None else f" ({self.percent:+.1f}%)")
        return size.replace("-", "−") + ("" if self.proven else ", not proven")


def gain(outcomes: Outcomes, mode: Mode, operator: str = "") -> Gain | None:
    """For one operator, or for all together.

    A gain is proven if no timetable for sailing alone could earn as much. A joint loss is proven if no
    timetable of this mode could avoid it. An operator's loss is a fact of the timetable on offer.
    """
    alone, allied = outcomes.get("individual"), outcomes[mode]
    if mode == "individual" or alone is None or alone.plan is None or allied.plan is None:
        return None
    before, after = (
        plan.accounts[operator].profit if operator else plan.profit for plan in (alone.plan, allied.plan)
    )
    if allied.market.case.settings.score:
        proven = True
    elif after > before + CENT:
        best_alone = alone.own_limits.get(operator, math.inf) if operator else alone.limit
        proven = alone.optimal or after > best_alone + CENT
    else:
        proven = bool(operator) or allied.limit <= before + CENT
    return Gain(after - before, 100 * (after - before) / abs(before) if round(before) else None, proven)
