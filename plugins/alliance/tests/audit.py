"""A checker that shares no code with the model: rules and accounts, from the sailings and journeys alone.

It covers projects whose legs have minutes, with the default day and parameters unless told otherwise.
"""

from collections import Counter, defaultdict
from itertools import pairwise

from ferrydesk.api import apply_proposal, find_conflicts


def audit(project, result, day, *, max_wait=1800, ally_share=0.9, shares=None, day_seconds=None):
    """Each operator's profit. Raises AssertionError for a broken rule."""
    if result.proposals:
        project = apply_proposal(project, result.proposals[-1])
    mode, sailings = result.metrics["mode"], project.sailings_on(day)
    assert find_conflicts(project, sailings) == ()
    _check_legs(project, sailings, pooled=mode in ("parallel", "mixed"))
    if day_seconds is None:
        day_seconds = max(row.end for row in project.demand) + 7200 - min(row.start for row in project.demand)
    profit = {key: -cost for key, cost in _boat_costs(project, sailings, day_seconds).items()}
    shares = shares or dict.fromkeys(profit, 1 / len(profit))
    by_id, aboard, served = {sailing.id: sailing for sailing in sailings}, Counter(), Counter()
    for journey in result.metrics["journeys"]:
        row, people = project.demand[journey["demand"]], journey["passengers"]
        rides = [(by_id[key], position) for key, position in journey["crossings"]]
        _check_journey(project, row, rides, max_wait)
        served[journey["demand"]] += people
        for sailing, position in rides:
            aboard[sailing.id, position] += people
        if not row.operator:
            assert mode in ("complementary", "mixed")
            for key in profit:
                profit[key] += shares[key] * people * row.fare
            continue
        profit[row.operator] += people * row.fare
        legs = [project.leg[s.calls[k].port, s.calls[k + 1].port, ""] for s, k in rides]
        for (sailing, _), leg in zip(rides, legs, strict=True):
            if (carrier := project.vessel[sailing.vessel].operator) != row.operator:
                assert mode in ("parallel", "mixed")
                assert not leg.operators or row.operator in leg.operators
                payment = people * row.fare * ally_share * leg.minutes / sum(each.minutes for each in legs)
                profit[carrier] += payment
                profit[row.operator] -= payment
    assert all(people <= project.demand[row].volume + 1e-4 for row, people in served.items())
    for (key, _), people in aboard.items():
        assert people <= project.vessel[by_id[key].vessel].capacity + 1e-4
    return profit


def _check_legs(project, sailings, pooled):
    leaving = Counter()
    for sailing in sailings:
        operator = project.vessel[sailing.vessel].operator
        for here, there in pairwise(sailing.calls):
            allowed = project.leg[here.port, there.port, ""].operators
            assert not allowed or operator in allowed
            leaving[here.port, there.port, here.departure, pooled or operator] += 1
    assert max(leaving.values(), default=1) == 1


def _boat_costs(project, sailings, day_seconds):
    days, balance = defaultdict(list), Counter()
    costs = {operator.id: 0.0 for operator in project.operators}
    for sailing in sailings:
        days[project.vessel[sailing.vessel]].append(sailing)
    for boat, duty in days.items():
        at_sea = sum(b.arrival - a.departure for sailing in duty for a, b in pairwise(sailing.calls))
        hours = at_sea * boat.sailing_cost_per_h + (day_seconds - at_sea) * (boat.port_cost_per_h or 0)
        costs[boat.operator] += hours / 3600 + (boat.overnight_cost or 0)
        balance[boat.operator, boat.capacity, duty[0].origin] += 1
        balance[boat.operator, boat.capacity, duty[-1].destination] -= 1
    assert not any(balance.values())
    return costs


def _check_journey(project, row, rides, max_wait):
    first, last = rides[0][0].calls[rides[0][1]], rides[-1][0].calls[rides[-1][1] + 1]
    assert (first.port, last.port) == (row.origin, row.destination)
    assert row.start <= first.departure < row.end
    for (before, position), (after, next_position) in pairwise(rides):
        landed, boarded = before.calls[position + 1], after.calls[next_position]
        assert landed.port == boarded.port
        if before is not after or next_position != position + 1:
            assert project.port[landed.port].transfer <= boarded.departure - landed.arrival <= max_wait
