"""Scoring a given timetable, and projects that lack something."""

import pytest

from ferrydesk.api import Call, InputError, Line, Stopping, apply_proposal, replace

from .audit import audit
from .small import DAY, case, profits, river, row, run, trip


def test_a_planned_timetable_scores_as_planned_and_an_edit_shows():
    planned = run(river(), mode="parallel")
    project = apply_proposal(river(), planned.proposals[-1])
    scored = run(project, mode="parallel", score=True)
    assert (scored.status, scored.proposals, profits(scored)) == ("done", (), profits(planned))
    late = river(sailings=[sailing.shifted(1800) for sailing in project.timetable.sailings])
    late = replace(late, lines=project.lines)
    assert run(late, mode="parallel", score=True, last_arrival="12:00").objective == pytest.approx(-450)


def test_passengers_stay_aboard_through_a_call_shorter_than_a_change():
    sailings = [trip("1", "PQR", "08:00", "B1", stay=2), trip("2", "RQP", "09:10", "B1", stay=2)]
    project = river(sailings=sailings, transfer_min=10)
    result = run(project, mode="complementary", score=True)
    assert audit(project, result, DAY) == pytest.approx({"A": 300, "B": 700 + 300 - 450})


def test_nobody_boards_where_the_sailing_only_sets_down():
    through = trip("1", "PQR", "08:00", "B1")
    closed = replace(through.calls[1], pickup=Stopping.NONE)
    project = river(sailings=[replace(through, calls=(through.calls[0], closed, through.calls[2]))])
    result = run(project, mode="complementary", score=True)
    assert result.objective == pytest.approx(400 + 600 - 250)
    assert "More boats end the day at Port R" in " ".join(result.summary)


def test_scoring_needs_vessels():
    with pytest.raises(InputError, match="08:00 from Port P has no vessel"):
        run(river(sailings=[trip("1", "PQ", "08:00", "")]), score=True)
    with pytest.raises(InputError, match="nothing to score"):
        run(river(), score=True)


def test_a_project_without_legs_takes_them_from_its_timetable():
    sailings = [trip("1", "PQ", "08:00", "A1"), trip("2", "PQR", "08:00", "B1")]
    assert run(replace(river(sailings=sailings), legs=())).objective == pytest.approx(1150)


def test_a_pinned_sailing_without_a_vessel_gets_one_of_its_operator():
    project = river(sailings=[trip("1", "PQ", "09:30", "", pinned=True, line="L")])
    project = replace(project, lines=(Line("L", operator="A"),))
    after = apply_proposal(project, run(project, mode="parallel").proposals[-1]).timetable.by_id["1"]
    assert (after.vessel, after.calls[0]) == ("A1", Call("P", 34200, 34200))


def test_demand_without_times_turns_up_all_day():
    project = case({"PQ": "A"}, [replace(row("PQ", 150, "A"), start=None, end=None)])
    assert run(project, mode="individual", step_min=120).objective == pytest.approx(1500 - 450)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"demand": ()}, "Enter the demand"),
        ({"legs": ()}, "Enter the legs"),
        ({"vessels": river().vessels[:1]}, "Two or more operators"),
        ({"vessels": tuple(replace(boat, capacity=None) for boat in river().vessels)}, "A1 and 1 more"),
    ],
)
def test_what_is_missing_is_named(change, words):
    with pytest.raises(InputError, match=words):
        run(replace(river(), **change))


@pytest.mark.parametrize("values", [{"shares": "A=120"}, {"last_arrival": "07:00"}, {"keep_trips": True}])
def test_bad_parameters_are_refused(values):
    with pytest.raises(InputError):
        run(river(), **values)
