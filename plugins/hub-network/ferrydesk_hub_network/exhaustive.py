"""Trying every tree, which proves the optimum where there are few."""

import math
from itertools import combinations

from ferrydesk_hub_network.contest import Contest

_MOST_CHOICES = math.comb(21, 6)
"""As many as seven ports have, when any two may be linked."""


def try_every_tree(contest: Contest) -> bool:
    """False if there are too many, or time ran out."""
    case = contest.case
    free = [ends for ends in case.candidates if ends not in case.required]
    count = len(case.ports) - 1 - len(case.required)
    if math.comb(len(free), count) > _MOST_CHOICES:
        return False
    for chosen in combinations(free, count):
        if contest.should_stop():
            return False
        contest.score(case.required.union(chosen))
    return True
