"""The questions that can be asked: which cases each one plays, and which report it gets."""

from collections.abc import Callable, Collection, Mapping, Sequence

from ferrydesk.api import Context, InputError, Project, Result, counted
from ferrydesk_dial_a_ride.networks import design
from ferrydesk_dial_a_ride.report.options import Option, options_result
from ferrydesk_dial_a_ride.report.single import single_result
from ferrydesk_dial_a_ride.report.sweep import sweep_result
from ferrydesk_dial_a_ride.runner import play
from ferrydesk_dial_a_ride.scene import Fixed, Scene
from ferrydesk_dial_a_ride.settings import Settings
from ferrydesk_dial_a_ride.simulation import rules
from ferrydesk_dial_a_ride.sweep import Point, Sweep, split_label

_TRIAL_BOARDING_SECONDS = 3
_TOO_SHORT = Result(
    status="no-solution",
    summary=("The run ended before any case was finished. Allow more time, or simulate less.",),
)


class _Splits:
    """The timetables for the numbers of timetable boats that a study needs."""

    def __init__(self, scene: Scene, sizes: Collection[int], context: Context) -> None:
        networks = design(scene.project, set(sizes) - {0}, scene.settings, context)
        self.fixed: dict[int, Fixed] = {0: scene.no_timetable()}
        self.fixed |= {size: scene.designed(net.proposal) for size, net in networks.items() if net.proposal}
        self.statuses = {size: network.status for size, network in networks.items()}

    def of(self, fleet: int) -> list[tuple[int, int, Fixed]]:
        """Timetable boats, on-demand boats and the timetable, for each split that has one."""
        return [(fleet - k, k, self.fixed[fleet - k]) for k in range(fleet + 1) if fleet - k in self.fixed]


def _fleet(scene: Scene) -> int:
    if not (fleet := scene.settings.fleet or len(scene.project.vessels)):
        raise InputError("The project has no vessels. Enter a number under “Fleet to split”.")
    return fleet


def _checked(
    values: Sequence[float], label: str, low: float, high: float, whole: bool = False
) -> list[float]:
    if not values or any(not low <= value <= high or (whole and value % 1) for value in values):
        raise InputError(f"“{label}” needs {'whole ' if whole else ''}numbers from {low:,g} to {high:,.0f}.")
    return sorted(set(values))


def _boats(scene: Scene, context: Context) -> Sweep:
    fixed = scene.present
    points = [
        Point("", k, f"{counted(k, 'boat')} on demand", fixed, scene.case(fixed, k))
        for k in range(scene.boats(otherwise=10) + 1)
    ]
    return Sweep(points, "On-demand boats", fewest=True)


def _split_points(
    scene: Scene, splits: _Splits, fleet: int, group: str, rate: float | None = None
) -> list[Point]:
    stream = scene.stream_at(rate) if rate else scene.stream
    return [
        Point(group, k, split_label(size, k), fixed, scene.case(fixed, k, stream), size)
        for size, k, fixed in splits.of(fleet)
    ]


def _split(scene: Scene, context: Context) -> Sweep:
    fleet = _fleet(scene)
    splits = _Splits(scene, range(fleet + 1), context)
    return Sweep(_split_points(scene, splits, fleet, ""), "On-demand boats", networks=splits.statuses)


def _fleets(scene: Scene, context: Context) -> Sweep:
    wanted = scene.settings.fleet_sizes or [max(1, round(_fleet(scene) * k / 4)) for k in (1, 2, 3, 4)]
    sizes = [int(size) for size in _checked(wanted, "Fleet sizes to try", 1, 200, whole=True)]
    splits = _Splits(scene, range(sizes[-1] + 1), context)
    points = [point for size in sizes for point in _split_points(scene, splits, size, counted(size, "boat"))]
    return Sweep(points, "On-demand boats", "Fleet", networks=splits.statuses, by_fleet=True)


def _demand(scene: Scene, context: Context) -> Sweep:
    usual = scene.stream.frame.requests_per_hour
    wanted = scene.settings.demand_levels or [max(0.01, usual / 3), usual, usual * 3]
    levels = _checked(wanted, "Requests an hour to try", 0.01, 1_000_000)
    streams = {rate: scene.stream_at(rate) for rate in levels}
    names = {rate: f"{round(rate, 2 if rate < 100 else 0):,g} requests an hour" for rate in levels}
    if not scene.settings.splits:
        fixed, boats = scene.present, scene.boats()
        points = [
            Point("", rate, names[rate], fixed, scene.case(fixed, boats, streams[rate])) for rate in levels
        ]
        return Sweep(points, "Requests an hour", recommends=False)
    fleet = _fleet(scene)
    splits = _Splits(scene, range(fleet + 1), context)
    points = [point for rate in levels for point in _split_points(scene, splits, fleet, names[rate], rate)]
    return Sweep(points, "On-demand boats", "Demand", networks=splits.statuses)


def _thresholds(scene: Scene, context: Context) -> Sweep:
    """Without a number of on-demand boats, for a quarter, half and three quarters of the fleet."""
    minutes = _checked(scene.settings.thresholds, "Thresholds to try", 0, 1440)
    statuses: Mapping[int, str] = {}
    groups: list[tuple[str, int | None, int, Fixed]]
    if scene.settings.splits:
        fleet = _fleet(scene)
        sizes = {max(1, round(fleet * k / 4)) for k in (1, 2, 3)}
        splits = _Splits(scene, sizes, context)
        groups = [(split_label(size, k), size, k, fixed) for size, k, fixed in splits.of(fleet) if size]
        statuses = splits.statuses
    else:
        groups = [("", None, scene.boats(), scene.present)]
    points = [
        Point(
            group, value, f"a threshold of {value:g} min", fixed, scene.case(fixed, k, threshold=value), size
        )
        for group, size, k, fixed in groups
        for value in minutes
    ]
    return Sweep(points, "Threshold, min", "Split", networks=statuses)


def _options(scene: Scene, context: Context) -> Result:
    seconds = scene.settings.boarding_seconds or _TRIAL_BOARDING_SECONDS
    off = {"reposition": False, "redirection": "levels", "boarding_seconds": 0, "off_first": False}
    singles = {
        "reposition": ("Idle boats move toward demand", True),
        "redirection": ("Turning from true coordinates", "coordinates"),
        "boarding_seconds": (f"Boarding takes {seconds} s a passenger", seconds),
        "off_first": ("Everyone gets off before anyone boards", True),
    }
    if scene.waters.xy is None:
        del singles["redirection"]
    changes = {
        "none": ("No option", {}),
        **{key: (label, {key: value}) for key, (label, value) in singles.items()},
        "all": ("All of these", {key: value for key, (_, value) in singles.items()}),
    }
    cases = [scene.case(scene.present, scene.boats(), None, **(off | on)) for _, on in changes.values()]
    runs = dict(zip(changes, play(cases, context), strict=True))
    if not runs["none"]:
        return _TOO_SHORT
    return options_result(scene, [Option(key, changes[key][0], played) for key, played in runs.items()])


_SWEEPS: dict[str, Callable[[Scene, Context], Sweep]] = {
    "boats": _boats,
    "split": _split,
    "fleet": _fleets,
    "demand": _demand,
    "threshold": _thresholds,
}


def run(project: Project, settings: Settings, context: Context) -> Result:
    scene = Scene.of(project, settings, context)
    rules(scene.case(scene.no_timetable(), 0))  # Refuses bad input before any timetable is designed.
    if settings.study == "single":
        [played] = play([scene.case(scene.present, scene.boats())], context, detail=True)
        return single_result(scene, played) if played else _TOO_SHORT
    if settings.study == "options":
        return _options(scene, context)
    sweep = _SWEEPS[settings.study](scene, context)
    if not sweep.points:
        return Result(status="no-solution", summary=("No timetable was found for any of the splits.",))
    runs = play([point.case for point in sweep.points], context)
    return sweep_result(scene, sweep, runs) if any(runs) else _TOO_SHORT
