"""The parameters of the simulation."""

from typing import Annotated, Literal

from ferrydesk.api import About, Clock, FilePath, Numbers, Parameters, PortList

Study = Literal["single", "boats", "split", "fleet", "demand", "threshold", "options"]

STUDIES = {
    "single": "This timetable with on-demand boats",
    "boats": "How many boats beside this timetable",
    "split": "Best split of a fleet",
    "fleet": "Best split for each fleet size",
    "demand": "Levels of demand",
    "threshold": "Thresholds",
    "options": "What each option gains",
}


class Settings(Parameters, frozen=True):
    study: Annotated[
        Study,
        About("Study", labels=STUDIES, help="Splitting a fleet designs a new timetable for each split."),
    ] = "single"
    on_demand: Annotated[
        int | None,
        About(
            "On-demand boats",
            minimum=0,
            maximum=500,
            help="Empty for the vessels that the day's timetable leaves free, or two if it leaves none.",
        ),
    ] = None
    fleet: Annotated[
        int | None,
        About(
            "Fleet to split", minimum=1, maximum=200, empty="All vessels", help="For studies of the split."
        ),
    ] = None
    hours: Annotated[
        float | None,
        About(
            "Hours of steady demand",
            "h",
            minimum=0.1,
            maximum=100_000,
            empty="Service days",
            help="Demand stays level and one hour of the timetable repeats. Empty to play service days.",
        ),
    ] = None
    requests_per_hour: Annotated[
        float | None,
        About(
            "Requests an hour",
            minimum=0.01,
            maximum=1_000_000,
            empty="As in the demand",
            help="Scales the demand to this mean rate. A request is one group of passengers.",
        ),
    ] = None
    requests_file: Annotated[
        FilePath,
        About(
            "Recorded requests",
            help="A CSV file or workbook to replay, with the columns time, from, to and passengers.",
        ),
    ] = ""
    max_wait: Annotated[
        float,
        About("Longest wait", "min", minimum=0, maximum=1440, help="From the request until the boat leaves."),
    ] = 30.0
    max_detour: Annotated[
        float,
        About(
            "Longest detour",
            "%",
            minimum=0,
            maximum=1000,
            help="A whole journey may take the longest wait, the direct sailing time and this share of it.",
        ),
    ] = 100.0
    threshold: Annotated[
        float,
        About(
            "Threshold",
            "min",
            minimum=0,
            maximum=1440,
            help="What an on-demand boat must save each passenger to take a request from the timetable.",
        ),
    ] = 0.0
    reposition: Annotated[
        bool,
        About("Move idle boats toward demand", help="Otherwise a boat waits where it set down last."),
    ] = False
    redirection: Annotated[
        Literal["levels", "coordinates", "never"],
        About(
            "Turning under way",
            labels={
                "levels": "From order along the waterway",
                "coordinates": "From true coordinates",
                "never": "Never",
            },
            help="How the time to a new pickup is reckoned for a boat that is between two ports.",
        ),
    ] = "levels"
    boarding_seconds: Annotated[
        int,
        About(
            "Boarding time",
            "s",
            minimum=0,
            maximum=600,
            help="What each passenger who boards adds to an on-demand boat's stay in port.",
        ),
    ] = 0
    off_first: Annotated[
        bool,
        About(
            "Everyone gets off before anyone boards",
            help="Otherwise groups get on and off in turn, and there must be room at every turn.",
        ),
    ] = False
    use_timetable: Annotated[
        bool,
        About("Use the timetable", advanced=True, help="Switch off to see the on-demand boats alone."),
    ] = True
    replications: Annotated[
        int | None,
        About(
            "Replications",
            minimum=1,
            maximum=1000,
            advanced=True,
            help="Runs with fresh random requests. Empty for ten service days or one steady run.",
        ),
    ] = None
    largest_group: Annotated[
        int,
        About("Largest group", minimum=1, maximum=100, advanced=True, help="All sizes are equally likely."),
    ] = 6
    capacity: Annotated[
        int | None,
        About(
            "Places on an on-demand boat", minimum=1, maximum=100_000, advanced=True, empty="As the vessels"
        ),
    ] = None
    speed_kmh: Annotated[
        float | None,
        About(
            "Speed of an on-demand boat",
            "km/h",
            minimum=1,
            maximum=200,
            advanced=True,
            empty="As the vessels",
            help="For crossings of which only the distance is known.",
        ),
    ] = None
    dwell_min: Annotated[
        float,
        About("Stay in port", "min", minimum=0, maximum=240, advanced=True, help="For ports that give none."),
    ] = 3.0
    repeated_hour: Annotated[
        Clock | None,
        About(
            "Hour that repeats",
            advanced=True,
            help="With steady demand, the start of the timetable's hour. Empty for the busiest.",
        ),
    ] = None
    fleet_sizes: Annotated[
        Numbers,
        About("Fleet sizes to try", advanced=True, help="Empty for four sizes up to the fleet to split."),
    ] = ()
    demand_levels: Annotated[
        Numbers,
        About(
            "Requests an hour to try",
            advanced=True,
            help="Empty for a third of the demand, the demand itself and three times as much.",
        ),
    ] = ()
    thresholds: Annotated[Numbers, About("Thresholds to try", "min", advanced=True)] = (0, 5, 10, 15, 20)
    tolerance: Annotated[
        float,
        About(
            "Met share to trade for time",
            "points",
            minimum=0,
            maximum=100,
            advanced=True,
            help="The quickest of the cases this close to the highest met share is recommended.",
        ),
    ] = 1.0
    max_routes: Annotated[
        int, About("Routes in a designed timetable", minimum=1, maximum=50, advanced=True)
    ] = 6
    min_frequency: Annotated[
        Literal["none", "by-size"],
        About(
            "Least service in a designed timetable",
            advanced=True,
            labels={"none": "None", "by-size": "By the size of the ports"},
        ),
    ] = "none"
    timetable_ports: Annotated[
        PortList,
        About(
            "Ports of a designed timetable",
            advanced=True,
            help="Only on-demand boats serve the others. Empty for all ports.",
        ),
    ] = ()
    full_log: Annotated[
        bool,
        About("Log every request", advanced=True, help="Otherwise the logs hold the first day."),
    ] = False

    @property
    def splits(self) -> bool:
        """Whether the study designs a timetable for each split, and leaves the present one aside."""
        if self.study in ("demand", "threshold"):
            return self.on_demand is None
        return self.study in ("split", "fleet")
