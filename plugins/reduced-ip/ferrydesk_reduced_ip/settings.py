"""The parameters."""

from typing import Annotated, Literal

from ferrydesk.api import HOUR, MINUTE, About, Clock, Parameters


class Settings(Parameters, frozen=True):
    start: Annotated[
        Literal["current", "empty"],
        About(
            "Start from",
            help="Pinned sailings stay either way.",
            labels={"current": "The current timetable", "empty": "No timetable"},
        ),
    ] = "current"
    day_start: Annotated[Clock, About("Day starts", help="No vessel leaves before this.")] = 5 * HOUR
    day_end: Annotated[Clock, About("Day ends", help="Every vessel is home and unloaded by then.")] = (
        24 * HOUR
    )
    step_min: Annotated[
        int,
        About(
            "Time step",
            "min",
            minimum=1,
            maximum=120,
            help="Departures fall on these steps, and crossing and dwell times are rounded up to them.",
        ),
    ] = 10
    crew_change: Annotated[
        bool, About("Crew change", help="Two shifts a day, each starting and ending at the home port.")
    ] = True
    change_start: Annotated[Clock, About("Early shift ends by")] = 14 * HOUR
    change_end: Annotated[Clock, About("Late shift starts from")] = 14 * HOUR + 20 * MINUTE
    passenger_hour: Annotated[
        float,
        About(
            "Value of a passenger hour",
            minimum=0,
            maximum=1e6,
            help="In the money of the vessels' costs. More gives more sailings and shorter waits.",
        ),
    ] = 12.0
    penalty: Annotated[
        float,
        About(
            "Penalty for one not carried",
            minimum=0,
            maximum=1e7,
            help="Added to that passenger's time until the day ends.",
        ),
    ] = 500.0
    method: Annotated[
        Literal["search", "integer-program"],
        About(
            "Method",
            advanced=True,
            help="The integer program alone suits only very small cases.",
            labels={"search": "Search, with a proven bound", "integer-program": "Integer program alone"},
        ),
    ] = "search"

    @property
    def changes_crew(self) -> bool:
        """A crew change that is not within the day is none."""
        return self.crew_change and self.day_start < self.change_start and self.change_end < self.day_end

    @property
    def second(self) -> float:
        """What a passenger's second is worth."""
        return self.passenger_hour / HOUR

    @property
    def never(self) -> float:
        """What it costs never to arrive, on the scale on which arriving at time t costs t * `second`."""
        return self.day_end * self.second + self.penalty
