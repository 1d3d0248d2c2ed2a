"""From an area to solved designs: making the pool, and sharing time and cores."""

import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor, wait
from functools import partial
from typing import NamedTuple

import numpy as np

from ferrydesk.api import Context
from ferrydesk_fsndp.area import Area
from ferrydesk_fsndp.design import Design
from ferrydesk_fsndp.growth import Grower, shuttles
from ferrydesk_fsndp.pool import Limits, Pool, empty_pool, shortlisted
from ferrydesk_fsndp.routes import as_rows, list_routes
from ferrydesk_fsndp.tables import Worth

_MEMORY = 1.2e9
_SCORED_A_SECOND = 3e7
"""On one core, routes times the square of the most calls. About half of what a desktop does."""
_LARGEST_FLEET = 500
Watch = Callable[[], None]
"""Called now and then, from the calling thread, while designs improve."""


class Candidates(NamedTuple):
    routes: np.ndarray
    listed: bool
    """Whether these are all that the rules allow. Otherwise they are a start for the search."""


def find_candidates(area: Area, context: Context, scorings: int) -> Candidates:
    """List the routes if memory allows, and if there is time to score them so many times."""
    rules, worth = area.rules, area.worth
    each = 6 * rules.max_calls + 2 * len(worth.frequencies) * (30 + len(area.minimums.required) / 4)
    in_time = context.remaining() * context.cores * _SCORED_A_SECOND / rules.max_calls**2 / scorings
    context.progress("Listing routes")
    routes = list_routes(
        rules, int(min(area.settings.list_limit, _MEMORY / each / min(2, scorings), max(20_000, in_time)))
    )
    if routes is None:
        return Candidates(as_rows(shuttles(rules, worth.demand), rules.max_calls), listed=False)
    return Candidates(routes, listed=True)


def make_pool(area: Area, worth: Worth, candidates: Candidates, context: Context) -> Pool:
    settings = area.settings
    context.progress(f"Scoring {len(candidates.routes):,} routes")

    def scored(routes: np.ndarray, complete: bool) -> Pool:
        empty = empty_pool(
            worth, area.minimums, routes.shape[1], distinct_cycles=settings.distinct_cycles, complete=complete
        )
        return empty.extended(routes, context)

    pool = scored(candidates.routes, candidates.listed)
    if settings.shortlist and pool.complete and len(pool.routes):
        kept = shortlisted(pool, settings.shortlist)
        if len(kept) < len(pool.routes):
            return scored(kept, complete=False)
    return pool


def _together(tasks: Sequence[Callable[[], None]], cores: int, watch: Watch) -> None:
    with ThreadPoolExecutor(cores) as threads:
        running = [threads.submit(task) for task in tasks]
        while wait(running, timeout=0.5).not_done:
            watch()
        for task in running:
            task.result()


def _finish(design: Design, context: Context, watch: Watch) -> None:
    """Try for a proof, while another thread looks for better networks."""
    over = threading.Event()

    def prove() -> None:
        try:
            design.prove(context.should_stop)
        except BaseException:
            over.set()
            raise
        if context.remaining() == float("inf"):
            over.set()

    _together([prove, lambda: design.improve(lambda: over.is_set() or context.should_stop())], 2, watch)


def solve_all(area: Area, designs: Sequence[Design], listed: bool, context: Context, watch: Watch) -> None:
    """Solve designs of one pool, in rising order of fleet. What one leaves of its time goes to the others."""
    if not listed:
        context.progress("Searching for routes")
        Grower(area.rules, context.within(0.85 * context.remaining())).grow(designs, watch)
    context.progress("Choosing routes and frequencies")

    def begin(chain: Sequence[Design]) -> None:
        for number, design in enumerate(chain):
            if number:
                design.learn_from(chain[number - 1])
            if design is designs[-1] or not context.should_stop():
                design.begin(context.should_stop)

    chains = [designs[first :: context.cores] for first in range(min(context.cores, len(designs)))]
    _together([partial(begin, chain) for chain in chains], context.cores, watch)
    _share(designs)
    watch()
    for seconds in (
        2.0,
        float("inf") if listed else 5.0,
    ):  # the easy ones first, so that hard ones get the rest
        waiting = [design for design in reversed(designs) if not design.settled]
        for number, design in enumerate(waiting):
            if not design.settled and not context.should_stop() and (len(waiting) > 1 or seconds > 2):
                context.progress(f"Looking for a better network with {design.limits.fleet} vessels")
                _finish(
                    design, context.within(min(seconds, context.remaining() / (len(waiting) - number))), watch
                )
                _share(designs)


def _share(designs: Sequence[Design]) -> None:
    """A network for a small fleet holds for a larger one, and a bound for a large fleet for a smaller one."""
    for number, smaller in enumerate(designs):
        for larger in designs[number + 1 : number + 2]:
            larger.offer(smaller.best)
    for larger, smaller in zip(designs[::-1], designs[-2::-1], strict=False):
        smaller.offer(larger.best)
        smaller.limit = min(smaller.limit, max(larger.limit, larger.score))


class LeastFleet(NamedTuple):
    design: Design | None
    """One that has a network, with as few vessels as were found to do."""
    too_few: int
    """The largest fleet that is proven too small."""
    hopeless: bool = False
    """Whether it is proven that no fleet would do."""


def least_fleet(area: Area, failed: Design, listed: bool, context: Context) -> LeastFleet:
    """Try larger fleets in doubling steps until one works, then halve the range."""
    last, routes = failed, failed.limits.routes
    enough = routes * int(failed.pool.vessels.max(initial=0)) if listed else _LARGEST_FLEET
    low, step, working = failed.limits.fleet, 2, None
    too_few = low if failed.too_small else 0
    while not context.should_stop():
        high = working.pool.fleet_of(working.best or ()) if working else min(enough, _LARGEST_FLEET) + 1
        if high - low <= 1:
            break
        size = (low + high) // 2 if working else min(low + step, high - 1)
        context.progress(f"Trying {size} vessels")
        design = Design(last.pool, Limits(size, routes), context.seed)
        design.learn_from(last)
        if not listed:
            Grower(area.rules, context.within(min(10, context.remaining() / 4))).grow([design], lambda: None)
        design.begin(context.should_stop)
        if not design.best and not design.settled:
            _finish(design, context.within(min(2, context.remaining() / 4)), lambda: None)
        if not design.best:
            low, step = size, 2 * step
            too_few = size if design.too_small else too_few
        else:
            working = design
        last = design
    return LeastFleet(working, too_few, hopeless=failed.pool.complete and too_few >= enough)
