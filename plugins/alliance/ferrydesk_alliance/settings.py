"""What the user can set."""

from typing import Annotated, Literal

from ferrydesk.api import About, Clock, OperatorValues, PairValues, Parameters

Mode = Literal["individual", "parallel", "complementary", "mixed"]

MODES: dict[Mode, str] = {
    "individual": "Sailing alone",
    "parallel": "Parallel alliance",
    "complementary": "Complementary alliance",
    "mixed": "Mixed alliance",
}
"""Their names for the user. Each comes after the modes that are narrower than it."""


class Settings(Parameters, frozen=True):
    mode: Annotated[
        Literal["compare", "individual", "parallel", "complementary", "mixed"],
        About(
            "Kind of alliance",
            help="Parallel allies carry each other's passengers on legs that they share. Complementary "
            "allies sell journeys across both networks. A mixed alliance does both.",
            labels={"compare": "Compare them all", **{str(mode): name for mode, name in MODES.items()}},
        ),
    ] = "compare"
    score: Annotated[
        bool,
        About("Score the current timetable", help="Plan nothing: work out the accounts of this timetable."),
    ] = False
    targets: Annotated[
        OperatorValues, About("Profit targets", help="The least profit a day that an operator will accept.")
    ] = ()
    target_percent: Annotated[
        OperatorValues,
        About("Targets over sailing alone", "%", help="0 asks that the operator is no worse off."),
    ] = ()
    min_trips: Annotated[
        PairValues,
        About("Minimum trips", help="The fewest sailings a day from one port to the next, by anyone."),
    ] = ()
    keep_trips: Annotated[
        bool,
        About(
            "Keep today's number of trips",
            help="Each operator sails each leg at least as often as in the current timetable.",
        ),
    ] = False
    ally_percent: Annotated[
        float, About("Paid for carrying an ally's passenger", "% of fare", minimum=0, maximum=100)
    ] = 90.0
    shares: Annotated[
        OperatorValues,
        About(
            "Shares of the new market",
            "%",
            help="Operators who are not named split the rest equally. If all are named, these are weights.",
        ),
    ] = ()
    max_wait_min: Annotated[float, About("Longest wait at a change", "min", minimum=0, maximum=1440)] = 30.0
    alone_demand_percent: Annotated[
        float,
        About(
            "Demand outside a parallel alliance",
            "%",
            minimum=0,
            maximum=100,
            help="How many of the passengers on shared legs still come when tickets are not interchangeable.",
        ),
    ] = 100.0
    first_departure: Annotated[Clock | None, About("Day starts", empty="With the first demand")] = None
    last_arrival: Annotated[Clock | None, About("Day ends", empty="Two hours after the last demand")] = None
    step_min: Annotated[int, About("Time step", "min", minimum=1, maximum=120, advanced=True)] = 5
    seats_percent: Annotated[
        float, About("Seats that may be sold", "%", minimum=1, maximum=100, advanced=True)
    ] = 100.0
    passenger_cost: Annotated[
        float, About("Cost of carrying a passenger", "a leg", minimum=0, advanced=True)
    ] = 0.0
    waiting_cost: Annotated[
        float,
        About(
            "Cost of a passenger's wait",
            "an hour",
            minimum=0,
            advanced=True,
            help="At a change, beyond the port's transfer time.",
        ),
    ] = 0.0
    routes: Annotated[
        int,
        About(
            "Routes for a journey",
            minimum=1,
            maximum=20,
            advanced=True,
            help="Passengers choose among this many of the quickest ways through the network.",
        ),
    ] = 3
    detour_percent: Annotated[
        float,
        About(
            "Longest detour", "%", minimum=0, advanced=True, help="In sailing time, over the quickest way."
        ),
    ] = 50.0
