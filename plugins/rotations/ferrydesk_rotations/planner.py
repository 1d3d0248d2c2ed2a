"""One run: a day with its retimings, or a week with its rotations."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from typing import Any, NamedTuple

from ferrydesk.api import (
    Choice,
    Context,
    InputError,
    Project,
    Proposal,
    Result,
    Table,
    find_conflicts,
    format_day,
    replace,
    upsert,
)
from ferrydesk_rotations import day_report
from ferrydesk_rotations.assignment import Assignment, NoAssignment, assign
from ferrydesk_rotations.chains import Solved
from ferrydesk_rotations.dates import Dates
from ferrydesk_rotations.editor import put_day
from ferrydesk_rotations.peaks import retimings
from ferrydesk_rotations.places import Places, merge_stages
from ferrydesk_rotations.settings import Settings
from ferrydesk_rotations.week import DAYS, chain_week
from ferrydesk_rotations.week_report import WeekReport
from ferrydesk_rotations.work import Work

_SECONDS_A_RETIMING = 3.0
_TRIES_A_SUGGESTION = 2


class _Saving(NamedTuple):
    text: str
    place: str
    assignment: Assignment


class Planner:
    def __init__(self, project: Project, settings: Settings, context: Context) -> None:
        if settings.same_port and not settings.landing_stages:
            raise InputError("To treat more stops as one port, switch on “Landing stages are one port”.")
        self._settings, self._context = settings, context
        self._ports = merge_stages(project, settings.same_port)
        self._project = replace(project, ports=upsert(project.ports, self._ports))
        self._places = Places(self._project, settings, project.timetable.sailings)
        self._dates = Dates(project, context.day)
        self._solved: Solved = {}
        self._day = context.day

    def run(self) -> Result:
        try:
            return self._plan_week() if self._settings.week else self._plan_day()
        except NoAssignment as failure:
            summary = day_report.why_not(failure, format_day(self._day))
            return Result(status="infeasible" if failure.proven else "no-solution", summary=summary)

    def _assign(self, project: Project, context: Context) -> Assignment | None:
        """Where empty runs are planned, those of an earlier plan give way."""
        empty_runs = self._settings.empty_runs
        sailings = [s for s in project.sailings_on(self._day) if s.public or s.pinned or not empty_runs]
        if not sailings:
            return None
        return assign(Work(project, self._places, sailings, empty_runs=empty_runs), context, self._solved)

    def _proposal(self, name: str, project: Project) -> Proposal:
        return Proposal(
            name,
            project.timetable.sailings,
            vessels=project.vessels[len(self._project.vessels) :],
            calendars=project.calendars[len(self._project.calendars) :],
            ports=self._ports,
            colour_by="vessel",
        )

    def _plan_day(self) -> Result:
        project, day = self._project, format_day(self._day)
        found = self._assign(project, self._context)
        if found is None:
            raise InputError(f"“{project.timetable.name}” has no sailings on {day}.")
        planned = put_day(project, self._dates, self._day, found)
        summary = list(day_report.sentences(found, day))
        if len(self._dates.like(self._day)) > 1:
            summary.append("The same holds on every other day with just these sailings.")
        savings = list(self._savings(found))
        choices = []
        # Choices are applied after the main proposal, so a new calendar's id must mean the same in all.
        calendars = planned.calendars
        for saving in savings:
            retimed = put_day(
                replace(project, calendars=calendars), self._dates, self._day, saving.assignment
            )
            calendars = retimed.calendars
            vessels = day_report.counted(len(saving.assignment.duties), "vessel")
            choices.append(
                Choice(
                    f"{saving.text}: {vessels}",
                    self._proposal(f"{project.timetable.name}, {vessels}", retimed),
                )
            )
        if savings:
            summary.append(f"A small retiming would save a vessel. {savings[0].text}.")
        rows = tuple((saving.text, saving.place, len(saving.assignment.duties)) for saving in savings)
        tables = (
            Table(
                "Retimings that save a vessel",
                ("Change", "Saves one at", "Vessels then"),
                rows,
                "Each stands alone. Apply one and run again for the next.",
            ),
            day_report.duties_table(found),
            day_report.empty_runs_table(found),
            day_report.proof_table(found),
            day_report.sailings_table(found),
        )
        figures = day_report.figures(found) | {"retimings": len(savings)}
        return self._result(planned, figures, found.bound, summary, tables, choices)

    def _savings(self, found: Assignment) -> Iterator[_Saving]:
        """Each is checked by assigning the retimed day, with any empty runs as they are."""
        settings, project = self._settings, self._project
        before = {sailing.id: sailing for sailing in found.work.sailings}
        sailings = [before.get(sailing.id) or replace(sailing, vessel="") for sailing in found.sailings]
        work = Work(project, self._places, sailings, empty_runs=False) if settings.empty_runs else found.work
        candidates = retimings(work, settings.max_shift_min * 60)
        first_at = {retiming.place: retiming for retiming in reversed(candidates)}
        candidates.sort(key=lambda retiming: first_at[retiming.place] is not retiming)
        offered = 0
        for retiming in candidates[: _TRIES_A_SUGGESTION * settings.suggestions]:
            if (
                offered == settings.suggestions
                or self._context.remaining() < 1
                or self._context.should_stop()
            ):
                return
            sailings = list(work.sailings)
            sailings[retiming.job] = sailings[retiming.job].shifted(retiming.seconds)
            try:
                retimed = Work(project, self._places, sailings, empty_runs=False)
                trial = assign(retimed, self._context.within(_SECONDS_A_RETIMING), self._solved)
            except NoAssignment:
                continue
            if len(trial.duties) < len(found.duties) and _conflicts(trial) <= _conflicts(found):
                offered += 1
                text = day_report.retiming_text(found, work.sailings[retiming.job], retiming)
                yield _Saving(text, self._places.name(retiming.place), trial)

    def _plan_week(self) -> Result:
        project, week = self._project, self._dates.week_of(self._day)
        first = format_day(week[0])
        planned: dict[date, Assignment | None] = {}
        for number, self._day in enumerate(week):
            if self._day in planned:
                continue
            if self._context.should_stop():
                return Result(
                    status="no-solution", summary=("The run ended before the whole week was planned.",)
                )
            self._context.progress(f"Planning {format_day(self._day)}", fraction=number / DAYS)
            found = planned[self._day] = self._assign(
                project, self._context.within(self._context.remaining() / (DAYS - number))
            )
            if found:
                project = put_day(project, self._dates, self._day, found, settled=planned.keys())
                planned |= dict.fromkeys(self._dates.like(self._day), found)
        week.sort(key=date.weekday)
        assignments = [planned[day] for day in week]
        if not any(assignments):
            raise InputError(f"“{project.timetable.name}” has no sailings in the week from {first}.")
        self._context.progress("Chaining the days")
        report = WeekReport(
            project, self._places, chain_week(project, self._places, assignments, self._settings.empty_runs)
        )
        bound = max(found.bound for found in assignments if found)
        rows = tuple(
            (
                format_day(day),
                *(
                    day_report.figures(found)[key] if found else 0
                    for key in ("sailings", "vessels", "empty_runs")
                ),
            )
            for day, found in zip(week, assignments, strict=True)
        )
        tables = (
            report.handout(),
            report.duties(),
            report.moves(),
            Table("Day by day", ("Day", "Sailings", "Vessels", "Empty runs"), rows),
        )
        figures = report.figures() | {"vessels_by_day": [row[2] for row in rows]}
        return self._result(project, figures, bound, list(report.sentences(first, bound)), tables)

    def _result(
        self,
        planned: Project,
        figures: dict[str, Any],
        bound: int,
        summary: Sequence[str],
        tables: Iterable[Table],
        choices: Sequence[Choice] = (),
    ) -> Result:
        name = f"{planned.timetable.name}, {day_report.counted(figures['vessels'], 'vessel')}"
        return Result(
            status="optimal" if figures["vessels"] == bound else "feasible",
            objective=figures["vessels"],
            bound=bound,
            metrics=figures,
            summary=tuple(summary),
            exhibits=tuple(table for table in tables if table.rows),
            proposals=(self._proposal(name, planned),),
            choices=tuple(choices),
        )


def _conflicts(assignment: Assignment) -> int:
    """Only berths can be at fault, so a project without berth counts needs no check."""
    project = assignment.work.project
    if all(port.berths is None for port in project.ports):
        return 0
    project = replace(project, vessels=(*project.vessels, *assignment.new_vessels))
    sailings = [replace(sailing, id=str(number)) for number, sailing in enumerate(assignment.sailings)]
    return len(find_conflicts(project, sailings))
