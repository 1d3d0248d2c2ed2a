"""The integer program (5.1 to 5.7) over some of a pool's columns."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence

import numpy as np
import pulp

from ferrydesk.api.mip import Solution
from ferrydesk_fsndp.pool import Limits, Network, Pool


class Program:
    """With `shortfall_cost`, a pair may fall short of its minimum at that cost a unit."""

    def __init__(
        self, pool: Pool, columns: np.ndarray, limits: Limits, shortfall_cost: float | None = None
    ) -> None:
        self.pool, self.columns = pool, columns
        self.problem = pulp.LpProblem("fsndp", pulp.LpMaximize)
        # A relaxation must keep every limit in a row, where it has a price.
        most = pool.copies[pool.route[columns]].tolist() if shortfall_cost is None else [None] * len(columns)
        self.runs = [
            self.problem.add_variable(f"x{column}", 0, upper, pulp.LpInteger)
            for column, upper in zip(columns.tolist(), most, strict=True)
        ]
        pairs = range(0 if shortfall_cost is None else len(pool.minimums.required))
        self.short = [self.problem.add_variable(f"short{pair}", 0) for pair in pairs]
        objective = self._sum(pool.utility[columns])
        for variable in self.short:
            objective.addterm(variable, -(shortfall_cost or 0))
        self.problem.setObjective(objective)
        self._meet_minimums()
        self._one_frequency_each(every_route=shortfall_cost is not None)
        self.limit("fleet", pool.vessels[columns], limits.fleet)
        self.limit("routes", np.ones(len(columns)), limits.routes)

    def _sum(self, factors: np.ndarray) -> pulp.LpAffineExpression:
        used = np.flatnonzero(factors)
        terms = zip([self.runs[k] for k in used.tolist()], factors[used].tolist(), strict=True)
        return pulp.LpAffineExpression(list(terms))

    def _add(self, name: str, total: pulp.LpAffineExpression, sense: int, limit: float) -> None:
        self.problem.addConstraint(pulp.LpConstraint(total, sense, name, limit))

    def limit(self, name: str, factors: np.ndarray, most: float) -> None:
        """Σ factor · x ≤ most: vessels for the fleet (5.5), and 1 for the number of routes (5.6)."""
        self._add(name, self._sum(factors), pulp.LpConstraintLE, most)

    def _meet_minimums(self) -> None:
        """Σ min(A · f, F) · x ≥ F for each pair (5.3). The cap changes no solution and tightens the bound."""
        cover = self.pool.cover(self.columns).T
        for pair, required in enumerate(self.pool.minimums.required.tolist()):
            total = self._sum(cover[pair])
            if self.short:
                total.addterm(self.short[pair], 1)
            self._add(f"pair{pair}", total, pulp.LpConstraintGE, required)

    def _one_frequency_each(self, every_route: bool) -> None:
        """Σ x ≤ 1 over the frequencies of each route (5.4), or its rotations where rule 1 is off."""
        terms = defaultdict(list)
        for route, variable in zip(self.pool.route[self.columns].tolist(), self.runs, strict=True):
            terms[route].append((variable, 1))
        for route, own in terms.items():
            if every_route or len(own) > 1:
                total = pulp.LpAffineExpression(own)
                self._add(f"route{route}", total, pulp.LpConstraintLE, int(self.pool.copies[route]))

    def share_vessels(self, able: Sequence[frozenset[str]], owned: Mapping[str, int]) -> None:
        """Σ vessels · x ≤ Σ lent for the columns open to a set of operators, and Σ lent ≤ owned for each."""
        lent: dict[str, list[pulp.LpVariable]] = defaultdict(list)
        for number, operators in enumerate(dict.fromkeys(able)):
            total = self._sum(self.pool.vessels[self.columns] * np.array([own == operators for own in able]))
            for place, operator in enumerate(sorted(operators)):
                lent[operator].append(self.problem.add_variable(f"lent{number}_{place}", 0))
                total.addterm(lent[operator][-1], -1)
            self._add(f"open{number}", total, pulp.LpConstraintLE, 0)
        for number, (operator, loans) in enumerate(lent.items()):
            self._add(f"owned{number}", pulp.lpSum(loans), pulp.LpConstraintLE, owned[operator])

    def start(self, network: Network) -> dict[str, float]:
        return {run.name: network.count(c) for c, run in zip(self.columns.tolist(), self.runs, strict=True)}

    def used(self, solution: Solution) -> Iterable[tuple[int, float]]:
        amounts = zip(self.columns.tolist(), [solution[run] for run in self.runs], strict=True)
        return [(column, amount) for column, amount in amounts if amount > 1e-6]

    def network(self, solution: Solution) -> Network:
        return tuple(sorted(column for column, amount in self.used(solution) for _ in range(round(amount))))
