"""Cases worked out on paper."""

import pytest

from ferrydesk.api import InputError, Table, apply_proposal

from .audit import audit
from .small import DAY, boat, case, profits, river, row, run, trip


@pytest.mark.parametrize(
    ("mode", "expected"),
    [
        ("individual", {"A": 150, "B": 250}),
        # B's boat takes all 80, and A pays it 90% of 400 and keeps its own boat in.
        ("parallel", {"A": 40, "B": 610}),
        # The 30 new passengers fit on the sailings of before, and bring 300 each.
        ("complementary", {"A": 450, "B": 550}),
        # One boat has 100 seats for 110, so ten who pay 10 stay behind; a second would cost 250.
        ("mixed", None),
    ],
)
def test_each_mode(mode, expected):
    result = run(river(), mode=mode)
    assert result.status == "optimal"
    assert result.objective == pytest.approx(sum(expected.values()) if expected else 1150)
    assert result.bound == result.objective
    assert audit(river(), result, DAY) == pytest.approx(expected or profits(result))
    assert sum(profits(result).values()) == pytest.approx(result.objective)


def test_figures_of_a_parallel_alliance():
    figures = run(river(), mode="parallel").metrics["operators"]
    assert [figures["A"][name] for name in ("revenue", "cost", "served_percent")] == pytest.approx(
        [400, 360, 100]
    )
    assert figures["A"]["paid"] == {"B": pytest.approx(360)}
    names = ("revenue", "cost", "sailings", "vessels", "load_percent")
    assert [figures["B"][name] for name in names] == pytest.approx([1060, 450, 4, 1, 27.5])


def test_compare_gives_a_timetable_for_each_mode_and_the_best_last():
    result = run(river())
    modes = {mode: round(figures["profit"]) for mode, figures in result.metrics["modes"].items()}
    assert modes == {"individual": 400, "parallel": 650, "complementary": 1000, "mixed": 1150}
    assert (result.status, len(result.proposals), result.proposals[-1].name) == (
        "optimal",
        4,
        "Mixed alliance",
    )
    assert {proposal.colour_by for proposal in result.proposals} == {"operator"}
    table, chart = result.exhibits[:2]
    assert ("Parallel alliance", "Alder Line", 40, "−110 (−73.3%)", 0, 0, 100, 0, 360) in table.rows
    assert chart.series[1].y[:3] == (250, 610, 550)
    assert all(isinstance(each, Table) for each in result.exhibits[2:])


def test_a_third_operator_shares_the_new_market_but_not_a_leg_that_is_closed_to_it():
    demand = [row("PQ", 40, "A"), row("PQ", 40, "B"), row("PQ", 5, "C"), row("PR", 15, "", fare=60)]
    project = case({"PQ": "AB", "QR": "C"}, demand, ("A1", "B1", "C1"))
    result = run(project, mode="mixed", shares="C=50")
    assert result.objective == pytest.approx(800 + 900 - 2 * 250)
    assert profits(result)["C"] == 450 - 250
    assert audit(project, result, DAY, shares={"A": 0.25, "B": 0.25, "C": 0.5}) == pytest.approx(
        profits(result)
    )
    assert "Port P to Port Q" in result.summary[-1]


def test_an_allys_payment_is_shared_by_sailing_time():
    demand = [row("OQ", 30, "A", "07:30", fare=40), row("PR", 20, "B", fare=40)]
    result = run(
        case({"OP": "A", "PQ": "AB", "QR": "B"}, demand, (boat("A1", rate=300), "B1")), mode="parallel"
    )
    assert result.metrics["operators"]["A"]["paid"] == {"B": pytest.approx(30 * 40 * 0.9 / 2)}


def test_a_target_that_binds():
    """A reaches 150 only by sailing P-Q itself, for 400 + 360 - 250. B keeps 40 + 300 - 250."""
    result = run(river(), mode="parallel", target_percent="A=0")
    assert (result.status, profits(result)) == ("optimal", {"A": 510, "B": 90})
    assert profits(run(river(), mode="parallel", targets="A=150")) == {"A": 510, "B": 90}


def test_a_target_that_cannot_be_met():
    result = run(river(), mode="parallel", targets="A=600")
    assert (result.status, result.objective, result.proposals) == ("infeasible", None, ())
    assert result.summary[0] == (
        "The target of 600 for Alder Line cannot be met in a parallel alliance: "
        "the nearest timetable gives 510, which is 90 short."
    )
    assert len(result.choices) == 1


def test_compare_picks_among_the_alliances_that_meet_the_targets():
    result = run(river(), targets="A=600")
    statuses = [figures["status"] for figures in result.metrics["modes"].values()]
    assert statuses == ["optimal", "infeasible", "infeasible", "optimal"]
    assert profits(result)["A"] >= 600
    assert [proposal.name for proposal in result.proposals] == ["Sailing alone", "Mixed alliance"]


def test_minimum_trips():
    assert run(river(), mode="individual", min_trips="Q:R=2").objective == pytest.approx(400 - 200)
    result = run(river(), mode="individual", min_trips="Q:R=9")
    assert result.status == "infeasible"
    assert "6 of 9 from Port Q to Port R" in result.summary[0]
    with pytest.raises(InputError, match="no leg from Port P to Port R"):
        run(river(), min_trips="P:R=1")


def test_trips_kept_from_the_current_timetable_bind_each_operator():
    project = river(sailings=[trip("1", "PQ", "09:00", "A1"), trip("2", "QP", "09:30", "A1")])
    result = run(project, mode="parallel", keep_trips=True)
    assert profits(result) == {"A": 510, "B": 90}


def test_pinned_sailings_stay_even_off_the_time_grid():
    pins = (trip("out", "PQ", "08:07", "A1", pinned=True), trip("back", "QP", "08:39", "A1", pinned=True))
    project = river(sailings=[*pins, trip("loose", "PQ", "10:00", "A1")])
    result = run(project, mode="parallel")
    after = apply_proposal(project, result.proposals[-1]).timetable.by_id
    assert (after["out"], after["back"], "loose" in after) == (*pins, False)
    assert audit(project, result, DAY) == pytest.approx({"A": 510, "B": 90})


def test_pins_that_clash_are_reported():
    project = river(sailings=[trip(key, "PQ", "08:00", "A1", pinned=True) for key in "12"])
    result = run(project)
    assert result.status == "infeasible"
    assert "pinned sailings cannot all be kept" in result.summary[0]


def test_the_boat_that_fits_is_chosen():
    boats = (boat("A1", 100), boat("A2", 50, rate=100), "B1")
    for volume, profit in ((40, 400 - 150), (90, 900 - 250)):
        assert run(case({"PQ": "A"}, [row("PQ", volume, "A")], boats)).objective == pytest.approx(profit)


def test_berths_are_shared_by_all():
    demand = [row("PQ", 40, "A"), row("PQ", 50, "B")]
    assert run(case({"PQ": "AB"}, demand, berths=2, dwell_min=5), mode="individual").objective == 400
    assert run(case({"PQ": "AB"}, demand, berths=1, dwell_min=5), mode="individual").objective == 250


def test_the_wait_at_a_change_is_limited_and_may_be_priced():
    project = case({"PQ": "A", "QR": "B"}, [row("PR", 50, "", fare=12), row("QR", 50, "B", "09:30")])
    assert run(project, mode="mixed").objective == pytest.approx(1100 - 700)
    assert run(project, mode="mixed", max_wait_min=60).objective == pytest.approx(1100 - 500)
    priced = run(project, mode="mixed", max_wait_min=60, waiting_cost=1, passenger_cost=0.5)
    assert (priced.status, priced.objective) == ("optimal", pytest.approx(600 - 50 - 75))


def test_demand_may_shrink_outside_a_parallel_alliance():
    modes = run(river(), alone_demand_percent=75).metrics["modes"]
    assert [round(modes[mode]["profit"]) for mode in ("individual", "parallel")] == [200, 650]
