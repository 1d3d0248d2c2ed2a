"""A run: find the best tree for a theta, or the tree and the theta for a time budget."""

import math
import time

from ferrydesk.api import Context, InputError, Project, Result
from ferrydesk_hub_network.case import Case, Tree, read_case
from ferrydesk_hub_network.contest import Contest
from ferrydesk_hub_network.exhaustive import try_every_tree
from ferrydesk_hub_network.paper import swap_links
from ferrydesk_hub_network.report import Answer, describe, too_small
from ferrydesk_hub_network.search import search
from ferrydesk_hub_network.settings import Settings
from ferrydesk_hub_network.utility import Rooted, theta_for_budget

_BUDGET_ROUNDS = 3
_DIRECT = 50.0
"""A theta at which nobody doubles back."""


def _best_tree(
    project: Project,
    case: Case,
    settings: Settings,
    theta: float,
    context: Context,
    start: Tree | None = None,
) -> tuple[Contest, bool]:
    """Also says whether every tree was tried."""
    shown, due = None, time.monotonic() + 0.2

    def should_stop() -> bool:
        nonlocal shown, due
        if contest.best and contest.best != shown and time.monotonic() >= due:
            shown, due = contest.best, time.monotonic() + 1
            if settings.budget is None:
                context.report(
                    describe(project, case, settings, Answer(shown, theta, False, contest.diverged))
                )
        return context.stop_requested() or context.remaining() < 0.2

    contest = Contest(case, theta, should_stop)
    contest.score(start or case.shortest_tree(case.required))
    if settings.method == "paper":
        swap_links(contest)
    elif try_every_tree(contest):
        return contest, True
    else:
        search(contest, context.seed, start)
    return contest, False


def _within_budget(
    project: Project, case: Case, settings: Settings, budget: float, context: Context
) -> tuple[Contest, bool, float]:
    """Find a tree, then the theta at which it spends the budget, and so on until the tree stays."""
    theta, tree = _DIRECT, None
    for left in range(_BUDGET_ROUNDS, 0, -1):
        contest, proven = _best_tree(
            project, case, settings, theta, context.within(context.remaining() / left), tree
        )
        if contest.best is None or contest.best == tree:
            return contest, proven, theta
        rooted = Rooted(case, contest.best)
        found = theta_for_budget(rooted, budget)
        if found is None and tree is None:
            raise InputError(
                f"A time budget of {budget:g} min is too short: on the quickest network found, "
                f"the mean journey takes {math.ceil(rooted.direct_minutes() * 100) / 100:g} min."
            )
        if found is None:
            contest.best = tree
            break
        theta, tree = found, contest.best
    return contest, False, theta


def design_network(project: Project, settings: Settings, context: Context) -> Result:
    case, theta = read_case(project, settings), settings.theta
    context.progress("Searching for better links")
    if settings.budget is not None:
        contest, proven, theta = _within_budget(project, case, settings, settings.budget, context)
    elif Rooted(case, case.shortest_tree(case.required)).utility(theta) == -math.inf:
        raise InputError(too_small(case, theta, "even on the shortest network"))
    else:
        contest, proven = _best_tree(project, case, settings, theta, context)
    if contest.best is not None:
        return describe(project, case, settings, Answer(contest.best, theta, proven, contest.diverged))
    if contest.diverged:
        raise InputError(too_small(case, theta, "on every network found"))
    verdict = "exists" if proven else "was found"
    return Result(
        status="infeasible" if proven else "no-solution",
        summary=(f"No network {verdict} that joins all ports within the limit on links. Raise the limit.",),
    )
