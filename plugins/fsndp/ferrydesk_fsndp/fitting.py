"""Fitting a network to the berths and the operators' legs, of which the model itself knows nothing."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from ferrydesk.api import Context, Vessel
from ferrydesk.api.mip import solve
from ferrydesk_fsndp.area import Area
from ferrydesk_fsndp.design import Design
from ferrydesk_fsndp.fleet import assign, operators_for
from ferrydesk_fsndp.phasing import Phasing, clashes_alone, spread
from ferrydesk_fsndp.pool import Network, Pool, Stop
from ferrydesk_fsndp.program import Program
from ferrydesk_fsndp.service import Service, service_of

_ROUNDS = 40
_EASING = 0.93
_EACH_SIZE = 12


class Fit(NamedTuple):
    """A network with its timing and its vessels. The routes come best first."""

    network: Network
    services: list[Service]
    phasing: Phasing
    crews: list[list[Vessel]]
    strays: list[Vessel]
    """Vessels on a leg that is not their operator's."""

    @property
    def sound(self) -> bool:
        return not self.phasing.crowded and not self.strays


def _port_ids(area: Area, service: Service) -> list[str]:
    return [area.ports[port].id for port in service.route]


def fit(area: Area, design: Design, network: Network, hurry: Stop) -> Fit:
    network = tuple(sorted(network, key=lambda column: -design.pool.utility[column]))
    services = [service_of(design.pool, column) for column in network]
    wanted = [(_port_ids(area, service), service.vessels) for service in services]
    crews, strays = assign(area.project, area.vessels[: design.limits.fleet], wanted)
    return Fit(network, services, spread(area, services, hurry), crews, strays)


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
    calls = np.array([_calls(pool, port) for port in crowded]).reshape(len(crowded), len(pool))
    most = calls.max(axis=0, initial=0)
    found = [np.empty(0, np.int64)]
    for allowed in (most <= 1, most == 0, *(calls == 0)):
        found += pool.best_by_vessels(np.where(allowed, values, -np.inf), design.limits.fleet, _EACH_SIZE)
    found += pool.best_by_vessels(values, design.limits.fleet, 4 * _EACH_SIZE)
    return np.unique(np.concatenate(found))


def _restricted(area: Area, design: Design, columns: np.ndarray, berths: dict[int, float]) -> Program:
    pool = design.pool
    program = Program(pool, columns, design.limits)
    for port, most in berths.items():
        program.limit(f"berths{port}", _berth_use(pool, columns, port), most)
    if any(leg.operators for leg in area.project.legs):
        owned = Counter(vessel.operator for vessel in area.vessels[: design.limits.fleet])
        routes = [_port_ids(area, service_of(pool, column)) for column in columns]
        program.share_vessels([operators_for(area.project, ports, owned) for ports in routes], owned)
    return program


def refit(area: Area, design: Design, failed: Fit, context: Context) -> Fit | None:
    """Another network. The crowded ports are allowed a little less use each round, until one can be timed."""
    pool = design.pool
    berths: dict[int, float] = {}
    clashes: dict[int, bool] = {}
    for _ in range(_ROUNDS):
        for port in failed.phasing.crowded:
            used = _berth_use(pool, np.array(failed.network), port).sum()
            berths[port] = min(area.ports[port].berths or 0, used * _EASING)
        for _ in range(3):  # each pass makes room for others in place of the columns found to clash
            columns = _candidates(design, list(berths), {column for column, bad in clashes.items() if bad})
            for column in set(columns.tolist()) - set(clashes):
                if context.should_stop():
                    return None
                clashes[column] = clashes_alone(area, service_of(pool, column))
        columns = np.array([column for column in columns.tolist() if not clashes[column]], np.int64)
        program = _restricted(area, design, columns, berths)
        solution = solve(program.problem, should_stop=context.should_stop, time_limit=3, gap=0.002)
        if not solution.objective:
            return None
        failed = fit(area, design, program.network(solution), context.should_stop)
        if failed.sound:
            return failed
    return None
