import pytest
from msgspec.structs import replace

from ferrydesk.host.proposals import apply_proposal, replan_day
from ferrydesk.host.results import Proposal, Result
from ferrydesk.host.runs import Run
from ferrydesk.host.wire import Job, Message, Wire
from ferrydesk.model.days import date_range
from tests.builders import MONDAY, SATURDAY, islands, project, sailing


def outcome(manner, stop_on=None):
    run = Run(Job("trial", islands(), MONDAY, 200, {"manner": manner}, seed=7))
    while run.outcome is None:
        if any(update.message == stop_on for update in run.poll(0.1)):
            run.stop()
    return run.outcome


def test_a_result_comes_back_whole(trial):
    result = outcome("finish").result
    assert (result.metrics["seed"], result.metrics["day"], result.gap) == (7, "2026-07-06", 0.25)
    assert [type(each).__name__ for each in result.exhibits] == ["Table", "Chart", "Chart", "HeatMap", "Map"]
    assert apply_proposal(islands(), result.proposals[0]).timetable.sailings[0].start == 8 * 3600 + 600


def test_sailings_that_a_proposal_leaves_alone_stay_shared():
    made = islands()
    first, second, *rest = made.timetable.sailings
    proposal = Proposal("P", (second, first.shifted(60), *rest))
    sent = Message(result=Result(status="done", proposals=(Proposal("Legs", legs=()), proposal)))
    received = Wire(made).decode(Wire(made).encode(sent))
    assert received == sent
    assert received.result.proposals[1].sailings[0] is second


def test_stop_asks_for_the_result(trial):
    ended = outcome("linger", stop_on="Lingering")
    assert (ended.result.objective, ended.stopped, ended.failure) == (180, True, None)


def test_a_model_that_ignores_stop_is_killed_and_its_best_and_latest_bound_are_kept(trial):
    result = outcome("hang", stop_on="Lingering").result
    assert (result.objective, result.bound, len(result.proposals)) == (200, 160, 1)


@pytest.mark.parametrize(
    ("manner", "status", "message"),
    [
        ("raise", "no-solution", "ZeroDivisionError: on purpose"),
        ("die", "no-solution", "ended unexpectedly"),
        ("die-late", "feasible", "ended unexpectedly"),
        ("nonsense", "no-solution", "cannot be read"),
    ],
)
def test_a_failure_is_reported_with_any_best_so_far(trial, manner, status, message):
    ended = outcome(manner)
    assert ended.result.status == status
    assert message in ended.failure.message


def test_a_model_can_run_another(trial):
    assert outcome("delegate").result.metrics == {"simulated": True}


def test_replanning_one_day_of_a_mixed_timetable_keeps_the_others():
    before = islands()
    kept, new = before.timetable.by_id["5"], sailing("1", "A 7, B 8")
    after = apply_proposal(before, replan_day(before, MONDAY, "Plan", [kept, new]))
    assert [each.calls for each in after.sailings_on(MONDAY)] == [new.calls, kept.calls]
    assert after.timetable.by_id["5"] == kept
    for day in (*date_range(before), SATURDAY):
        assert [replace(each, not_on=()) for each in after.sailings_on(day)] == list(before.sailings_on(day))


@pytest.mark.parametrize("before", [project(sailing("1", "A 8, B 9")), project(ports=islands().ports)])
def test_replanning_a_daily_or_empty_timetable_gives_a_daily_one(before):
    new = sailing("1", "A 7, B 8")
    assert apply_proposal(before, replan_day(before, MONDAY, "Plan", [new])).timetable.sailings == (new,)
