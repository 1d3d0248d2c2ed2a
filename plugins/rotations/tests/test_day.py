"""One day's assignment."""

import random
from itertools import pairwise

import pytest

from ferrydesk.api import (
    Call,
    Demand,
    InputError,
    Leg,
    Line,
    Operator,
    Port,
    Sailing,
    Vessel,
    apply_proposal,
    replace,
)
from ferrydesk.api.testing import import_file, real_feeds

from .small import MONDAY, case, check_day, days_from, planned, public, run, trip, vessels_of


def partitions(items):
    if not items:
        yield []
        return
    for rest in partitions(items[:-1]):
        yield [*rest, [items[-1]]]
        for position in range(len(rest)):
            yield [*rest[:position], [*rest[position], items[-1]], *rest[position + 1 :]]


def brute_force(sailings, turnaround, empty):
    """The least (vessels, empty minutes) over all ways to share the sailings. Any leg takes 20 minutes."""
    found = []
    for duties in partitions(sorted(sailings, key=lambda sailing: sailing.start)):
        steps = [(a, b, a.destination != b.origin) for duty in duties for a, b in pairwise(duty)]
        pins = [{sailing.vessel for sailing in duty if sailing.pinned} for duty in duties]
        if (
            all(b.start - a.end >= turnaround + moves * (1200 + turnaround) for a, b, moves in steps)
            and (empty or not any(moves for _, _, moves in steps))
            and all(len(own) <= 1 for own in pins)
            and sum(map(len, pins)) == len(set().union(*pins))
        ):
            found.append((len(duties), 20 * sum(moves for _, _, moves in steps)))
    return min(found, default=None)


@pytest.mark.parametrize("seed", range(60))
def test_fleet_and_empty_sailing_are_those_of_enumeration(seed):
    chance = random.Random(seed)
    sailings = []
    for number in range(7):
        (origin, destination), start = chance.sample("ABC", 2), 600 * chance.randint(40, 64)
        calls = Call(origin, start, start), Call(destination, start + 1200, start + 1200)
        vessel, pinned = chance.choice(("", "X", "Y")), seed % 3 == 0 and chance.random() < 0.5
        sailings.append(
            Sailing(str(number), calls, chance.choice("LM"), vessel, pinned=pinned and bool(vessel))
        )
    legs = tuple(Leg(*pair, minutes=20) for pair in ("AB", "BC", "AC"))
    project = case(*sailings, legs=legs, ports=[Port(key) for key in "ABC"])
    values = {"turnaround_min": chance.choice((0, 10)), "empty_runs": seed % 2 == 0}
    best = brute_force(sailings, 60 * values["turnaround_min"], values["empty_runs"])
    if best is None:
        assert run(project, **values).status == "infeasible"
        return
    result, after = planned(project, **values)
    assert (result.status, result.objective, result.metrics["empty_minutes"]) == ("optimal", *best)
    assert all(after.timetable.by_id[sailing.id] == sailing for sailing in sailings if sailing.pinned)
    for choice in result.choices:
        assert check_day(apply_proposal(after, choice.proposal), MONDAY, values["turnaround_min"]) < best[0]


def crossing_pairs(**fields):
    """Two boats reach B together, and either could take either sailing back."""
    texts = ("A 08:00 B 08:30", "C 08:05 B 08:35", "B 09:00 C 09:30", "B 09:05 A 09:35")
    return [
        trip(str(n), text, **{name: values[n] for name, values in fields.items()})
        for n, text in enumerate(texts)
    ]


@pytest.mark.parametrize("vessels", ["XYXY", "XYYX"])
def test_an_assignment_that_is_as_good_as_any_is_left_alone(vessels):
    project = case(*crossing_pairs(vessel=vessels, line="LMML"))
    assert planned(project)[1].timetable.sailings == project.timetable.sailings


@pytest.mark.parametrize("lines", ["LMML", "LMLM", "KLMN"])
def test_a_vessel_keeps_to_its_line_even_where_each_direction_has_its_own(lines):
    result, after = planned(case(*crossing_pairs(line=lines)))
    vessel = vessels_of(after)
    assert (vessel["0"] == vessel["2"]) == (lines == "LMLM")
    assert result.metrics["line_changes"] == 0


def test_operators_do_not_share_vessels():
    project = case(
        trip("1", "A 08:00 B 08:30", line="L"),
        trip("2", "B 09:00 A 09:30", line="M"),
        lines=[Line("L", operator="P"), Line("M", operator="Q")],
        operators=(Operator("P"), Operator("Q")),
        vessels=[Vessel("X", operator="Q")],
    )
    _, after = planned(project)
    assert [after.vessel[key].operator for key in vessels_of(after).values()] == ["P", "Q"]
    assert vessels_of(after)["2"] == "X"


def test_a_sailing_of_no_operator_joins_one_but_does_not_bridge_two():
    project = case(
        trip("1", "A 08:00 B 08:30", line="L"),
        trip("2", "B 09:00 A 09:30"),
        trip("3", "A 10:00 B 10:30", line="M"),
        lines=[Line("L", operator="P"), Line("M", operator="Q")],
        operators=(Operator("P"), Operator("Q")),
    )
    result, after = planned(project)
    assert result.objective == 2 and vessels_of(after)["1"] != vessels_of(after)["3"]


def test_full_sailings_go_to_the_large_vessel():
    demand = (Demand("A", "B", 150, 27000, 27000), Demand("B", "C", 150, 32000, 32000))
    vessels = [Vessel("Small", capacity=50), Vessel("Large", capacity=200)]
    result, after = planned(case(*crossing_pairs(line="LMML"), demand=demand, vessels=vessels))
    assert list(vessels_of(after).values()) == ["Large", "Small", "Large", "Small"]
    assert result.status == "optimal"


def test_a_slow_vessel_gets_no_sailing_that_is_too_quick_for_it():
    legs = (Leg("A", "B", km=10), Leg("B", "C", km=5))
    vessels = [Vessel("Slow", speed_kmh=10), Vessel("Quick", speed_kmh=20)]
    _, after = planned(case(*crossing_pairs(line="LMLM"), legs=legs, vessels=vessels))
    assert list(vessels_of(after).values()) == ["Quick", "Slow", "Slow", "Quick"]


def test_pins_that_clash_are_named():
    result = run(case(*crossing_pairs(vessel="XXYY", pinned=(True, True, False, False))))
    assert result.status == "infeasible"
    assert "X is pinned to the 08:00 from A and to the 08:05 from C" in result.summary[1]


def test_a_ports_dwell_holds_where_it_is_longer_than_the_turnaround():
    sailings = trip("1", "A 08:00 B 08:30"), trip("2", "B 08:35 A 09:00")
    assert planned(case(*sailings, ports=[Port("B", dwell_min=5)]))[0].objective == 1
    assert planned(case(*sailings, ports=[Port("B", dwell_min=6)]), turnaround_min=2)[0].objective == 2


def test_sailings_that_take_no_time_still_need_a_vessel():
    assert planned(case(trip("1", "A 08:00 B 08:00"), trip("2", "B 08:00 A 08:00")))[0].objective == 1


def test_landing_stages():
    sailings = trip("1", "A 08:00 B1 08:30"), trip("2", "B2 09:00 A 09:30")
    assert planned(case(*sailings))[0].objective == 2
    result, after = planned(case(*sailings), same_port="B1:B2")
    assert result.objective == 1 and after.same_place("B1", "B2")
    assert planned(after, landing_stages=False)[0].objective == 2


def test_an_empty_run_uses_times_seen_and_is_not_planned_twice():
    project = case(trip("1", "A 08:00 B 08:30 C 08:50"), trip("2", "A 10:00 B 10:30"))
    result, after = planned(project, empty_runs=True)
    (run_back,) = (sailing for sailing in after.timetable.sailings if not sailing.public)
    assert (result.objective, run_back.calls) == (1, trip("", "C 08:50 B 09:10 A 09:40").calls)
    assert len(planned(after, empty_runs=True)[1].timetable.sailings) == 3


def test_a_retiming_is_offered_and_applied():
    project = case(trip("1", "A 08:00 B 08:30", pinned=True), trip("2", "B 08:32 A 09:02"))
    result, after = planned(project, turnaround_min=5)
    (choice,) = result.choices
    assert (result.objective, choice.label) == (2, "Sail the 08:32 from B to A 3 min later: 1 vessel")
    assert check_day(apply_proposal(after, choice.proposal), MONDAY, 5) == 1
    assert run(project, turnaround_min=5, max_shift_min=2).choices == ()


def test_no_sailings_is_said_plainly():
    with pytest.raises(InputError, match="Import or draw"):
        run(case())
    with pytest.raises(InputError, match="no sailings on Mon 6 Jul 2026"):
        run(case(replace(trip("1", "A 08:00 B 08:30"), not_on=(MONDAY,))))


@pytest.mark.parametrize(
    ("feed", "day", "fleets"),
    [("nyc-ferry", "2025-07-13", (27, 31, 37)), ("washington-state", "2024-08-09", (38, 42, 49))],
)
def test_real_feeds(feed, day, fleets):
    project, day = import_file(real_feeds() / f"{feed}.zip"), MONDAY.fromisoformat(day)
    for turnaround, fleet in zip((0, 5, 10), fleets, strict=True):
        result, after = planned(project, day, turnaround_min=turnaround)
        assert (result.objective, result.bound) == (fleet, fleet)
        assert all(public(after, later) == public(project, later) for later in days_from(day, 8)[6:])
