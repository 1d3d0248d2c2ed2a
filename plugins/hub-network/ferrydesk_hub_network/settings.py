"""The parameters."""

from typing import Annotated, Literal

from ferrydesk.api import About, Parameters, PortList, PortPairs


class Settings(Parameters, frozen=True):
    required: Annotated[PortPairs, About("Links that must be in")] = ()
    forbidden: Annotated[PortPairs, About("Links that must not be in", help="Such as those over land.")] = ()
    max_links: Annotated[int | None, About("Most links at a port", minimum=1, empty="No limit")] = None
    unlimited: Annotated[PortList, About("Ports free of that limit")] = ()
    speed_kmh: Annotated[
        float,
        About("Speed", "km/h", minimum=1, maximum=200, help="For links whose time the legs do not give."),
    ] = 20.0
    call_min: Annotated[
        float, About("Time for a call", "min", minimum=0, maximum=600, help="Added to every link's time.")
    ] = 3.0
    make_legs: Annotated[
        bool,
        About(
            "Turn the links into legs", help="They replace the project's legs, for other models to plan on."
        ),
    ] = False
    theta: Annotated[
        float,
        About(
            "Sensitivity to time (theta)",
            "per min",
            minimum=0.001,
            maximum=100,
            advanced=True,
            help="The higher it is, the more surely passengers take the direct way.",
        ),
    ] = 0.5
    budget: Annotated[
        float | None,
        About(
            "Time budget",
            "min a passenger",
            minimum=0,
            advanced=True,
            empty="None",
            help="The mean journey time that passengers accept. If given, theta is found from it.",
        ),
    ] = None
    method: Annotated[
        Literal["search", "paper"],
        About(
            "Method", advanced=True, labels={"search": "Thorough search", "paper": "The paper's link swaps"}
        ),
    ] = "search"
