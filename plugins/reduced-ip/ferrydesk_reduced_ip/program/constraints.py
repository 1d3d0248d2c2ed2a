"""The objective, and one function for each family of constraints."""

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate
from typing import Any

import pulp

from ferrydesk.api.mip import Arc, Node, balance_rows, berth_rows
from ferrydesk_reduced_ip.program.flows import Flows

Rows = Iterator[pulp.LpConstraint]


def objective(flows: Flows) -> pulp.LpAffineExpression:
    """(2), (9): shift costs + sailing rate * time at sea + port rate * time waiting on duty
    + the value of passengers' time until they arrive, or until the day ends plus the penalty.
    """
    case, costs = flows.case, {}
    for flow in flows.vessels:
        boat, step = case.waters.boats[flow.stretch.vessel], case.grid.step
        for arc, y in flow.y.items():
            costs[y] = boat.cost((arc.head.step - arc.tail.step) * step, arc.at_sea * step)
        costs |= dict.fromkeys(flow.starts.values(), flow.stretch.fee)
    for group in flows.passengers:
        for arc, x in group.x.items():
            if arc.head.port == group.destination:
                costs[x] = arc.arrival * case.settings.second
        costs |= dict.fromkeys(group.refused.values(), case.settings.never)
    return pulp.LpAffineExpression(costs, case.constant)


def vessel_balance(flows: Flows) -> Rows:
    """(3) At each node: y out - y in = start - end."""
    for flow in flows.vessels:
        supply = {node: flow.starts.get(node, 0) - flow.ends.get(node, 0) for node in flow.starts | flow.ends}
        yield from balance_rows(flow.y, supply).values()


def one_start_a_shift(flows: Flows) -> Rows:
    """Section 3.4. Sum of starts <= 1 in a shift, and = 1 in a stretch next to a kept sailing.

    Starts and ends are at the home port, within the shift's side of the crew change.
    """
    for flow in flows.vessels:
        starts = pulp.lpSum(flow.starts.values())
        yield starts <= 1 if flow.stretch.free_start and flow.stretch.free_end else starts == 1


def berths(flows: Flows) -> Rows:
    """(4) On each waiting arc: sum over vessels of y <= the port's berths, less those of kept sailings."""
    counts = {key: port.berths for key, port in flows.case.waters.ports.items()}
    for node, row in berth_rows([flow.y for flow in flows.vessels], counts).items():
        row.changeRHS(flows.case.berths[node])
        yield row


def loading_time(flows: Flows) -> Rows:
    """(10) On each waiting arc (k, t): sum of y arriving at k in steps t - dwell + 1 to t <= y waiting."""
    for flow in flows.vessels:
        unloading: dict[Node, list[pulp.LpVariable]] = defaultdict(list)
        for arc, y in flow.y.items():
            for step in range(flows.case.waters.dwell(arc.head.port) if arc.sails else 0):
                unloading[Node(arc.head.port, arc.arrival + step)].append(y)
        for node, arrivals in unloading.items():
            yield pulp.lpSum(arrivals) <= flow.y.get(Arc(node, Node(node.port, node.step + 1), node.step), 0)


def passenger_balance(flows: Flows) -> Rows:
    """(5) At each node but the destination's: x out - x in = those who turn up - those refused."""
    for group in flows.passengers:
        supply = {Node(party.origin, party.time): party.volume - x for party, x in group.refused.items()}
        yield from (
            row for node, row in balance_rows(group.x, supply).items() if node.port != group.destination
        )


def capacity(flows: Flows) -> Rows:
    """(6) On each service arc: sum over destinations of x <= sum over vessels of capacity * y."""
    everyone = sum(party.volume for party in flows.case.parties)
    for arc, vessels in flows.sailed_by.items():
        if aboard := [group.x[arc] for group in flows.passengers if arc in group.x]:
            yield pulp.lpSum(aboard) <= pulp.lpSum(min(room, everyone) * y for room, y in vessels)


def transfer_time(flows: Flows) -> Rows:
    """(12) On each waiting arc (k, t): sum of x that landed at k after t - transfer, up to t <= x waiting."""
    ports = flows.case.waters.ports
    for group in flows.passengers:
        waits = {arc.tail: arc for arc in group.x if not arc.sails}
        landed: dict[Node, list[pulp.LpVariable]] = defaultdict(list)
        for arc, x in group.x.items():
            if arc.sails and arc.head.port in ports and arc.head.port != group.destination:
                node: Node | None = arc.head
                while node and node.step < arc.arrival + ports[arc.head.port].transfer:
                    landed[node].append(x)
                    node = waits[node].head if node in waits else None
        for quay, arrivals in landed.items():
            yield pulp.lpSum(arrivals) <= (group.x[waits[quay]] if quay in waits else 0)


def riding_needs_a_vessel(flows: Flows) -> Rows:
    """On each service arc: x <= sum over vessels of min(capacity, those who have turned up) * y.

    Not in the paper. It rules out no timetable, only fractions of vessels that carry a whole party.
    """
    for group in flows.passengers:
        times = [party.time for party in group.parties]
        so_far = [0, *accumulate(party.volume for party in group.parties)]
        for arc, x in group.x.items():
            vessels: list[tuple[float, Any]] = flows.sailed_by.get(arc, [])
            most = so_far[bisect_right(times, arc.tail.step)]
            if any(most < room for room, _ in vessels):
                yield x <= pulp.lpSum(min(room, most) * y for room, y in vessels)


PAPER = (vessel_balance, one_start_a_shift, berths, loading_time, passenger_balance, capacity, transfer_time)
TIGHTENED = (*PAPER, riding_needs_a_vessel)
