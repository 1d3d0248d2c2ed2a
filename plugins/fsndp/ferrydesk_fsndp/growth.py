"""Growing a pool of good routes round by round, where the rules allow too many to list."""

from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, count

import numpy as np

from ferrydesk.api import Context
from ferrydesk_fsndp.anneal import Job, anneal
from ferrydesk_fsndp.design import Design
from ferrydesk_fsndp.pool import Pool, best_of
from ferrydesk_fsndp.routes import as_route, as_rows, obeys
from ferrydesk_fsndp.tables import Route, Rules

_JOBS = 16
_WORK = 2_000_000
"""For one job. Areas with fewer than `_MANY_PORTS` get less."""
_MANY_PORTS = 13
_PATIENCE = 12
"""The fewest rounds without a better network after which the search ends."""
_MOST_SHUTTLES = 3000


def shuttles(rules: Rules, demand: np.ndarray) -> list[Route]:
    """The allowed routes between two ports, busiest first."""
    ports = len(demand)
    calls, links = np.zeros(ports, np.int16), np.zeros((ports, ports), np.int16)
    pairs: list[Route] = [
        p for p in combinations(range(ports), 2) if obeys(rules, np.array(p, np.int16), 2, calls, links)
    ]
    return sorted(pairs, key=lambda pair: -demand[pair] - demand[pair[::-1]])[:_MOST_SHUTTLES]


class Grower:
    def __init__(self, rules: Rules, context: Context) -> None:
        self._rules, self._context = rules, context
        self._random = np.random.default_rng(context.seed % 2**32)

    def grow(self, designs: Sequence[Design], on_round: Callable[[], None]) -> None:
        """Add routes for each design in turn until none has gained for long. They end in one pool."""
        context, pool = self._context, designs[0].pool
        known = {as_route(row) for row in pool.routes}
        starts = shuttles(self._rules, pool.worth.demand)
        patience = _PATIENCE * (3 if len(pool.minimums.required) else 1) + len(designs)
        last_gain = 0
        with ThreadPoolExecutor(context.cores) as threads:
            for turn in count():
                if not starts or context.should_stop() or turn > last_gain + max(patience, last_gain):
                    break
                design = designs[-1 - turn % len(designs)]
                before = design.score
                design.move_to(pool)
                jobs = list(self._jobs(design, starts))
                found = {
                    route
                    for routes in threads.map(lambda job: self._work(designs[0].pool, *job), jobs)
                    for route in routes
                }
                pool = pool.extended(as_rows(sorted(found - known), self._rules.max_calls), context)
                known |= found
                design.move_to(pool)
                self._choose(design, fresh=len(found))
                if design.score > before + 1e-6 * abs(design.score):
                    last_gain = turn
                for other in designs:
                    other.move_to(pool)
                    other.offer(design.best)
                on_round()

    def _work(self, pool: Pool, start: Route, job: Job) -> list[Route]:
        if self._context.should_stop():
            return []
        return anneal(self._rules, pool.worth, pool.minimums, start, job)

    def _choose(self, design: Design, fresh: int) -> None:
        stop, pool = self._context.should_stop, design.pool
        if not len(pool.minimums.required):
            design.begin(stop)
            return
        newest = np.flatnonzero(pool.route >= len(pool.routes) - 2 * fresh)
        core = np.union1d(best_of(design.price(stop), 1500), newest)
        steps = int(
            np.clip(3e9 / (1 + len(core) * len(pool.minimums.required) * design.limits.routes), 50, 3000)
        )
        for _ in range(2):
            design.search(core, steps, stop)

    def _jobs(self, design: Design, starts: list[Route]) -> Iterator[tuple[Route, Job]]:
        """Some start afresh, some from columns that the relaxation likes, some replace a route in use."""
        random, pool, fleet = self._random, design.pool, design.limits.fleet
        required, frequencies = pool.minimums.required, pool.worth.frequencies
        if len(required):
            liked = best_of(design.prices.ceilings(pool, design.limits)[1], 100)
        else:
            liked = best_of(design.price(self._context.should_stop), 100)
        work = int(_WORK * min(1, len(pool.worth.dwell) / _MANY_PORTS) ** 5) + 3000
        for number in range(_JOBS):
            network = design.best if design.best and number % 8 < 6 else design.nearest
            prices, wanted, price = design.prices.pairs, required, design.prices.vessel
            if number % 2 and network:
                place = int(random.integers(len(network)))
                column, others = network[place], network[:place] + network[place + 1 :]
                vessels = fleet - pool.fleet_of(others) + int(random.choice((-1, 0, 0, 0, 1)))
                wanted, price = pool.shortfall(others), 0.0
                prices = np.full(len(required), pool.utility[column] * 10 ** random.uniform(-2.3, -0.7))
            elif number % 4 and len(liked):
                column = int(random.choice(liked))
                vessels = int(pool.vessels[column] + random.integers(-1, 2))
            else:
                column, vessels = -1, int(random.integers(1, 2 + 2 * fleet // design.limits.routes))
                price *= random.random()
            if column < 0:
                start = starts[int(random.random() ** 3 * len(starts))]
                choice = int(random.random() ** 2 * len(frequencies))
            else:
                start, choice = as_route(pool.routes[pool.route[column]]), int(pool.frequency[column])
                if random.random() < 0.25:
                    other = int(np.clip(choice + random.choice((-1, 1)), 0, len(frequencies) - 1))
                    vessels, choice = round(vessels * frequencies[other] / frequencies[choice]), other
            heat, seed = 10 ** random.uniform(-2.2, -1.2), int(random.integers(2**31))
            yield (
                start,
                Job(choice, min(fleet, max(1, vessels)), float(price), prices, wanted, heat, work, seed),
            )
