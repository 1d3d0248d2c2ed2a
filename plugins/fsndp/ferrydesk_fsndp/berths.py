"""Another network, where the best one cannot be timed so that every vessel finds a berth."""

import numpy as np

from ferrydesk.api import Context
from ferrydesk.api.mip import solve
from ferrydesk_fsndp.area import Area
from ferrydesk_fsndp.design import Design
from ferrydesk_fsndp.phasing import Phasing, clashes_alone, spread
from ferrydesk_fsndp.pool import Network, Pool
from ferrydesk_fsndp.program import Program
from ferrydesk_fsndp.service import service_of

_ROUNDS = 40
_EASING = 0.93
_EACH_SIZE = 12


def _calls(pool: Pool, port: int) -> np.ndarray:
    return (pool.routes == port).sum(axis=1, dtype=np.int8)[pool.route]


def _berth_use(pool: Pool, columns: np.ndarray, port: int) -> np.ndarray:
    """The mean number of vessels that each column has alongside at the port."""
    services = [service_of(pool, column) for column in columns]
    alongside = [
        sum(v.departure - v.arrival for v in s.visits if v.port == port) / s.headway for s in services
    ]
    return np.array(alongside)


def _candidates(design: Design, crowded: list[int], banned: set[int]) -> np.ndarray:
    """Good columns of every size, among them some that call less or not at all at the crowded ports."""
    pool = design.pool
    values = design.prices.values(pool)
    values[list(banned)] = -np.inf
    calls = np.array([_calls(pool, port) for port in crowded])
    most = calls.max(axis=0)
    found = [np.empty(0, np.int64)]
    for allowed in (most <= 2, most <= 1, most == 0, *(calls == 0)):
        found += pool.best_by_vessels(np.where(allowed, values, -np.inf), design.limits.fleet, _EACH_SIZE)
    return np.unique(np.concatenate(found))


def fit_berths(
    area: Area, design: Design, phasing: Phasing, context: Context
) -> tuple[Network, Phasing] | None:
    """Allow the crowded ports a little less use each round, until the best network left can be timed."""
    pool, network = design.pool, design.best or ()
    allowed: dict[int, float] = {}
    checked: dict[int, bool] = {}
    for _ in range(_ROUNDS):
        for port in phasing.crowded:
            used = _berth_use(pool, np.array(network), port).sum()
            allowed[port] = min(area.ports[port].berths or 0, used * _EASING)
        for _ in range(3):
            columns = _candidates(design, list(allowed), {c for c, clashes in checked.items() if clashes})
            checked |= {
                c: clashes_alone(area, service_of(pool, c)) for c in set(columns.tolist()) - set(checked)
            }
            if context.should_stop():
                return None
        columns = np.array([column for column in columns.tolist() if not checked[column]], np.int64)
        program = Program(pool, columns, design.limits)
        for port, most in allowed.items():
            program.limit(f"berths{port}", _berth_use(pool, columns, port), most)
        solution = solve(program.problem, should_stop=context.should_stop, time_limit=3, gap=0.005)
        if not solution.objective:
            return None
        network = program.network(solution)
        phasing = spread(area, [service_of(pool, column) for column in network], context.should_stop)
        if not phasing.crowded:
            return network, phasing
    return None
