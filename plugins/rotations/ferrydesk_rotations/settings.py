"""What the user can set."""

from typing import Annotated

from ferrydesk.api import About, Parameters, PortPairs


class Settings(Parameters, frozen=True):
    turnaround_min: Annotated[
        float,
        About(
            "Turnaround",
            "min",
            minimum=0,
            maximum=1440,
            help="The least time between two sailings of a vessel. A port's longer dwell time holds.",
        ),
    ] = 0.0
    empty_runs: Annotated[
        bool,
        About(
            "Allow empty runs", help="A vessel may move without passengers. The public never sees such runs."
        ),
    ] = False
    week: Annotated[
        bool,
        About("The whole week", help="Plan Monday to Sunday, and chain the days into repeating rotations."),
    ] = False
    landing_stages: Annotated[
        bool,
        About(
            "Landing stages are one port",
            help="A vessel that arrives at one stage of a place may leave from another.",
        ),
    ] = True
    same_port: Annotated[
        PortPairs, About("More stops that are one port", help="The result records them as landing stages.")
    ] = ()
    max_shift_min: Annotated[
        int,
        About(
            "Largest retiming to suggest",
            "min",
            minimum=0,
            maximum=120,
            help="How far a sailing may move to save a vessel. 0 for no suggestions.",
        ),
    ] = 10
    suggestions: Annotated[int, About("Retimings to suggest", minimum=0, maximum=50, advanced=True)] = 5
