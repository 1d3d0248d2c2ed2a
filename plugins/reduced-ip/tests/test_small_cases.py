"""The search, the integer program, the bound and brute force against each other."""

import random
from datetime import date

import pytest
from ferrydesk_reduced_ip.arrays import Layout
from ferrydesk_reduced_ip.bound.volume import Relaxation
from ferrydesk_reduced_ip.case import read_case
from ferrydesk_reduced_ip.program.neighbourhoods import around
from ferrydesk_reduced_ip.program.solving import build, read_plan, solve_program
from ferrydesk_reduced_ip.sailings import sailings_of, sketch_of_today
from ferrydesk_reduced_ip.search.breeding import Breeder, Pool
from ferrydesk_reduced_ip.settings import Settings

from ferrydesk.api import Context, Timetable, apply_proposal, find_conflicts, replace
from ferrydesk.api.testing import run_model

DAY = date(2026, 7, 10)
ENDLESS = Context(day=DAY)


def solved(case, form, crossings=None, start=None):
    flows = build(case, crossings, form)
    solution = solve_program(flows, ENDLESS, start, lambda plan: None)
    assert solution.status == "optimal"
    return solution.objective, read_plan(flows, solution)


def searched(case):
    """The plans that the annealing finds on its own, with its estimates of their cost."""
    found = []
    breeder = Breeder(Layout(case), Pool(), "seed", lambda plan, cost: found.append((plan, cost)))
    breeder.mend(case.least_sailing())
    for _ in range(4):
        breeder.run(case.least_sailing(), 10_000, 0.3, ENDLESS)
    return found


def relaxed(case, target):
    relaxation = Relaxation(Layout(case))
    for turn in range(150):
        relaxation.improve(target, turn / 150)
    return relaxation


def all_agree(kit, project, values, optimum):
    case = read_case(project, DAY, Settings(**values))
    for form in ("paper", "by-party"):
        objective, plan = solved(case, form)
        assert objective == pytest.approx(optimum)
        assert kit.check(project, values, sailings_of(case, plan)) == pytest.approx(optimum)
    checked = [(kit.check(project, values, sailings_of(case, found)), cost) for found, cost in searched(case)]
    assert min(checked)[0] == pytest.approx(optimum)
    assert all(true <= estimate + 1e-4 for true, estimate in checked)
    relaxation = relaxed(case, 1.2 * optimum)
    assert 0.6 * optimum < relaxation.bound <= optimum + 1e-6
    for number, (stretch, route) in enumerate(zip(case.stretches, plan, strict=True)):
        forcing = dict(relaxation.forcing(number))
        assert all(forcing[arc] <= optimum + 1e-6 for arc in case.arcs(stretch, route))


@pytest.mark.parametrize("seed", range(9))
def test_every_method_finds_the_optimum_of_brute_force(kit, seed):
    project, values = kit.small_case(seed)
    all_agree(kit, project, values, kit.brute_force(project, values))


@pytest.mark.parametrize("seed", range(9, 13))
def test_every_method_finds_the_optimum_around_a_pinned_crossing(kit, seed):
    project, values = kit.small_case(seed)
    project = replace(project, vessels=(replace(project.vessels[0], home_port="A"), project.vessels[1]))
    pin = kit.sailing("pin", "fast", "B 6:20, A 6:30", pinned=True)
    project = replace(project, timetables=(Timetable("Now", (pin,)),))
    all_agree(kit, project, values, kit.brute_force(project, values, including=[pin]))


@pytest.mark.parametrize("method", ["search", "integer-program"])
@pytest.mark.parametrize("seed", [1, 3])
def test_a_run_proves_the_optimum(kit, seed, method):
    project, values = kit.small_case(seed)
    result = run_model("reduced-ip", project, values | {"method": method}, day=DAY, time_limit=200)
    planned = apply_proposal(project, result.proposals[0])
    assert (result.status, result.gap) == ("optimal", 0)
    assert result.objective == pytest.approx(kit.brute_force(project, values))
    assert result.objective == pytest.approx(kit.check(project, values, planned.sailings_on(DAY)))
    assert find_conflicts(planned, planned.sailings_on(DAY)) == ()


def test_polishing_a_neighbourhood_improves_a_poor_plan(kit):
    project, values = kit.shuttle(kit.sailing("1", "V", "A 6:30, B 6:50 7:30, A 7:50"))
    case = read_case(project, DAY, Settings(**values))
    before = kit.check(project, values, case.today)
    plan, chance = sketch_of_today(case), random.Random(0)
    relaxation = relaxed(case, before)
    forcing = [dict(relaxation.forcing(number)) for number in range(len(case.stretches))]
    for _ in range(6):
        objective, plan = solved(case, "tightened", around(case, forcing, plan, chance), plan)
    assert objective == pytest.approx(kit.check(project, values, sailings_of(case, plan)))
    assert objective == pytest.approx(solved(case, "paper")[0])
    assert objective < before
