"""From a project and its parameters to cases that can be simulated."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from functools import cached_property
from pathlib import Path

from ferrydesk.api import (
    DAY,
    Choice,
    Context,
    InputError,
    Project,
    Proposal,
    Sailing,
    apply_proposal,
    replace,
)
from ferrydesk_dial_a_ride.day import fixed_sailings, on_top_of, simulated_day, spare_vessels
from ferrydesk_dial_a_ride.recorded import read_requests
from ferrydesk_dial_a_ride.runner import Played
from ferrydesk_dial_a_ride.schedule import Schedule, schedule
from ferrydesk_dial_a_ride.settings import Settings
from ferrydesk_dial_a_ride.simulation import Case
from ferrydesk_dial_a_ride.streams import Stream, poisson, recording
from ferrydesk_dial_a_ride.waters import Waters, survey


@dataclass(frozen=True)
class Fixed:
    """The timetable that on-demand boats run beside."""

    project: Project
    sailings: Sequence[Sailing]
    schedule: Schedule
    network: Proposal | None = None
    """What turned the user's project into `project`, where the timetable was designed for a split."""


@dataclass(frozen=True)
class Scene:
    """What all the cases of a study share: the same waters and the same requests."""

    project: Project
    settings: Settings
    day: date
    seed: int
    waters: Waters

    @classmethod
    def of(cls, project: Project, settings: Settings, context: Context) -> "Scene":
        sailings = fixed_sailings(project, context.day)
        models = spare_vessels(project, sailings) if settings.use_timetable and not settings.splits else []
        waters = survey(project, sailings or project.timetable.sailings, models or project.vessels, settings)
        return cls(project, settings, context.day, context.seed, waters)

    @cached_property
    def stream(self) -> Stream:
        settings = self.settings
        if not settings.requests_file:
            return self.stream_at(settings.requests_per_hour)
        if settings.hours or settings.requests_per_hour or settings.study == "demand":
            raise InputError(
                "Recorded requests are replayed as they are. Leave “Hours of steady demand” and "
                "“Requests an hour” empty, and choose another study than levels of demand."
            )
        days = read_requests(Path(settings.requests_file), self.project, self.waters)
        try:
            expected = self.stream_at(1).frame.expected
        except InputError:  # The project has no demand.
            expected = None
        return recording(days, len(self.waters.ports), expected)

    def stream_at(self, requests_per_hour: float | None) -> Stream:
        settings = replace(self.settings, requests_per_hour=requests_per_hour)
        return poisson(self.project, fixed_sailings(self.project, self.day), self.waters, settings, self.seed)

    def _fixed(self, project: Project, sailings: Sequence[Sailing], network: Proposal | None = None) -> Fixed:
        rides = schedule(
            project, sailings, self.waters, self.stream.frame.steady, self.settings.repeated_hour
        )
        return Fixed(project, sailings, rides, network)

    def no_timetable(self) -> Fixed:
        return self._fixed(self.project, ())

    @cached_property
    def present(self) -> Fixed:
        if not self.settings.use_timetable:
            return self.no_timetable()
        return self._fixed(self.project, fixed_sailings(self.project, self.day))

    def designed(self, network: Proposal) -> Fixed:
        project = apply_proposal(self.project, network)
        return self._fixed(project, fixed_sailings(project, self.day), network)

    def boats(self, otherwise: int = 2) -> int:
        """The number of on-demand boats beside the present timetable."""
        if self.settings.on_demand is not None:
            return self.settings.on_demand
        return len(spare_vessels(self.project, self.present.sailings)) or otherwise

    def case(self, fixed: Fixed, boats: int, stream: Stream | None = None, **changes: object) -> Case:
        return Case(
            self.waters, stream or self.stream, fixed.schedule, boats, replace(self.settings, **changes)
        )

    def choice(self, fixed: Fixed, played: Played, label: str) -> Choice:
        """The first day of the first run. Of a steady run, as much as the timetable's own day covers."""
        frame, calls = played.case.stream.frame, played.records[0].calls
        until = int(calls.left.max(initial=0))
        if frame.steady:
            until = max((sailing.start for sailing in fixed.sailings), default=DAY)
        name = f"Simulated day, {label}"
        day = simulated_day(
            fixed.project, self.day, name, fixed.sailings, self.waters, calls, played.case.boats, until
        )
        return Choice(name, on_top_of(fixed.network, day) if fixed.network else day)
