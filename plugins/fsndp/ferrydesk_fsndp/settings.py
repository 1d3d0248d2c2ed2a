"""What the planner can set."""

from typing import Annotated, Literal

from ferrydesk.api import About, Clock, Numbers, PairValues, Parameters, PortList


def _rule(label: str, explanation: str) -> About:
    return About(label, help=explanation, advanced=True)


class Settings(Parameters, frozen=True):
    fleet: Annotated[
        int | None,
        About(
            "Vessels",
            minimum=1,
            maximum=500,
            empty="All",
            help="The most that may be used. Vessels are added if the project has fewer.",
        ),
    ] = None
    max_routes: Annotated[int, About("Most routes", minimum=1, maximum=60)] = 6
    min_frequency: Annotated[
        Literal["none", "by-size"],
        About(
            "Minimum service",
            labels={"none": "None", "by-size": "By size of destination"},
            help="By size: 1, 2 or 3 departures an hour to a small, medium or large port, "
            "from every port that is not well connected to it by land.",
        ),
    ] = "none"
    pair_frequencies: Annotated[
        PairValues,
        About(
            "Minimum for single pairs",
            unit="an hour",
            minimum=0,
            maximum=60,
            help="From the first port to the second. It replaces the minimum by size.",
        ),
    ] = ()
    min_calls: Annotated[
        float | None,
        About(
            "Calls at every port",
            unit="an hour",
            minimum=0,
            maximum=60,
            help="With 1, no port that has demand is left without service. Automatic asks for none, unless "
            "in a large area that would leave most passengers without a boat.",
        ),
    ] = None
    frequency_weight: Annotated[
        float,
        About(
            "Weight on frequency",
            minimum=0,
            maximum=1,
            help="0 values only quick journeys, 1 only frequent departures.",
        ),
    ] = 0.5
    fleets: Annotated[
        Numbers,
        About(
            "Compare fleet sizes",
            minimum=1,
            maximum=500,
            help="Such as 10,15,20. Each gets a network that you can pick from a chart.",
        ),
    ] = ()
    trade_off: Annotated[
        bool,
        About(
            "Compare frequency with travel time",
            help="Each weight on frequency gets a network that you can pick from a chart.",
        ),
    ] = False
    opens: Annotated[
        Clock | None, About("Service starts", empty="With demand", help="No vessel leaves earlier.")
    ] = None
    closes: Annotated[
        Clock | None, About("Service ends", empty="With demand", help="No vessel leaves later.")
    ] = None
    ports: Annotated[PortList, About("Only these ports", help="Empty for all ports that have demand.")] = ()
    whole_minutes: Annotated[
        bool,
        About(
            "Times in whole minutes",
            help="Rounds every crossing and stay up before planning. Otherwise times are to the second.",
        ),
    ] = False

    frequencies: Annotated[
        Numbers,
        About(
            "Frequencies to choose from",
            unit="an hour",
            minimum=0.1,
            maximum=30,
            advanced=True,
            help="0.5 is a departure every two hours.",
        ),
    ] = (1, 2, 3, 4, 5, 6, 8)
    size_frequencies: Annotated[
        Numbers,
        About("Minimum to small, medium, large ports", unit="an hour", minimum=0, maximum=60, advanced=True),
    ] = (1, 2, 3)
    max_wait_min: Annotated[
        float, About("Longest wait between round trips", unit="min", minimum=0, maximum=600, advanced=True)
    ] = 10
    waiting_ports: Annotated[
        Literal["large", "any"],
        About("Vessels wait at", labels={"large": "Large ports", "any": "Any port"}, advanced=True),
    ] = "large"
    max_excess_percent: Annotated[
        float,
        About(
            "Longest excess time that counts",
            unit="%",
            minimum=1,
            maximum=1000,
            advanced=True,
            help="A pair is served only by journeys that exceed the direct time by less than this.",
        ),
    ] = 100
    excess_midpoint_percent: Annotated[
        float,
        About("Excess time that halves a journey's worth", unit="%", minimum=0, maximum=1000, advanced=True),
    ] = 40
    excess_steepness: Annotated[
        float, About("How sharply that worth falls", minimum=0, maximum=100, advanced=True)
    ] = 10
    best_frequency: Annotated[
        float,
        About(
            "Frequency at which a departure is worth most",
            unit="an hour",
            minimum=0.1,
            maximum=30,
            advanced=True,
        ),
    ] = 4
    frequency_slope: Annotated[
        float,
        About("Worth lost for each departure more or fewer", minimum=0, maximum=1, advanced=True),
    ] = 0.05
    distinct_cycles: Annotated[
        bool, _rule("Rule 1: no route twice", "Off, a cycle started at another call is another route.")
    ] = True
    single_links: Annotated[
        bool,
        _rule("Rule 2: no crossing twice", "A round trip makes a crossing once in each direction at most."),
    ] = True
    large_port: Annotated[bool, _rule("Rule 3: a large port", "Every route calls at a large port.")] = True
    adjoining_together: Annotated[
        bool, _rule("Rule 4: adjoining ports together", "Calls at adjoining ports follow each other.")
    ] = True
    no_zigzag: Annotated[
        bool, _rule("Rule 5: no zigzag", "A round trip goes up the waterway once and down it once.")
    ] = True
    max_calls: Annotated[
        int | None,
        About("Most calls in a round trip", minimum=2, maximum=100, empty="No limit", advanced=True),
    ] = None
    shortlist: Annotated[
        int | None,
        About(
            "Routes kept for each set of calls",
            minimum=1,
            empty="All",
            advanced=True,
            help="Of routes that make the same calls, keeps those with the fewest excess passenger hours. "
            "The answer may be worse.",
        ),
    ] = None
    list_limit: Annotated[
        int,
        About(
            "Most routes to list",
            minimum=0,
            maximum=5_000_000,
            advanced=True,
            help="Where the rules allow more, good routes are searched for and nothing is proven.",
        ),
    ] = 2_000_000
    crossings: Annotated[
        Literal["auto", "known", "any"],
        About(
            "Crossings allowed",
            advanced=True,
            labels={"auto": "Automatic", "known": "Legs and those sailed today", "any": "Between any ports"},
            help="Automatic keeps to known crossings if the project's legs join all the ports.",
        ),
    ] = "auto"
    speed_kmh: Annotated[
        float | None,
        About(
            "Speed where none is given",
            unit="km/h",
            minimum=1,
            maximum=150,
            advanced=True,
            help="Automatic takes it from the vessels or the timetable, or else 20 km/h.",
        ),
    ] = None
    dwell_min: Annotated[
        float, About("Stay where a port gives none", unit="min", minimum=0, maximum=120, advanced=True)
    ] = 3
    trade_off_points: Annotated[int, About("Weights to compare", minimum=2, maximum=41, advanced=True)] = 11
