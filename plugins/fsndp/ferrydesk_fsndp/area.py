"""A project and the planner's settings, read into the model's terms."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date

import numpy as np

from ferrydesk.api import HOUR, InputError, Port, Project, Sailing, Vessel, counted, format_time, listed
from ferrydesk_fsndp.crossings import crossing_minutes, planning_speed, quickest
from ferrydesk_fsndp.derive import SIZES, port_levels, port_sizes
from ferrydesk_fsndp.fleet import free_vessels, make_up
from ferrydesk_fsndp.settings import Settings
from ferrydesk_fsndp.tables import TOLERANCE, Minimums, Rules, Worth

_USUAL_HOURS = (6 * HOUR, 22 * HOUR)


@dataclass(frozen=True)
class Area:
    project: Project
    settings: Settings
    day: date
    ports: tuple[Port, ...]
    fleets: tuple[int, ...]
    """The sizes asked for, rising."""
    vessels: tuple[Vessel, ...]
    """For the largest of them."""
    pinned: tuple[Sailing, ...]
    opens: int
    closes: int
    rules: Rules
    worth: Worth
    minimums: Minimums
    notes: tuple[str, ...]
    """What had to be assumed, as sentences."""


def weighted(worth: Worth, settings: Settings, weight: float) -> Worth:
    """With this weight on frequency (8.3), whose utility is 7.2 at the default settings."""
    away = np.abs(worth.frequencies - settings.best_frequency)
    utility = worth.frequencies * np.maximum(0, 1 - settings.frequency_slope * away)
    return worth._replace(frequency_utility=2 * weight * utility, time_weight=2.0 * (1 - weight))


def _choose_ports(project: Project, settings: Settings, notes: list[str]) -> tuple[Port, ...]:
    named = {key for a, b, least in settings.pair_frequencies if least for key in (a, b)}
    if settings.ports:
        if outside := listed(project.port[key].label for key in sorted(named - set(settings.ports))):
            raise InputError(f"A minimum is set for {outside}, but “Only these ports” leaves that out.")
        return tuple(port for port in project.ports if port.id in settings.ports)
    named |= {key for row in project.demand if row.volume > 0 for key in (row.origin, row.destination)}
    named |= {key for leg in project.legs for key in (leg.origin, leg.destination)}
    if settings.crossings == "known":
        named |= {key for sailing in project.timetable.sailings for key in sailing.ports}
    if idle := listed(port.label for port in project.ports if port.id not in named and not port.size):
        notes.append(f"Left out for having no demand, no leg and no size: {idle}.")
    return tuple(port for port in project.ports if port.id in named or port.size)


def _hours(
    project: Project, settings: Settings, today: Sequence[Sailing]
) -> tuple[int, int, tuple[int, int]]:
    """When service opens and closes, and the day over which demand without times turns up."""
    day = (today[0].start, max(sailing.end for sailing in today)) if today else _USUAL_HOURS
    windows = [row.window(*day) for row in project.demand if row.volume > 0] or [day]
    first, last = min(start for start, _ in windows), max(end for _, end in windows)
    opens, closes = settings.opens, settings.closes
    if opens is None:
        opens = first if closes is None else max(0, min(first, closes - HOUR))
    if closes is None:
        closes = max(last, opens + HOUR)
    if closes <= opens:
        raise InputError(f"Service must end after it starts at {format_time(opens)}.")
    return opens, closes, day


def _hourly_demand(
    project: Project, number: dict[str, int], opens: int, closes: int, day: tuple[int, int]
) -> np.ndarray:
    demand = np.zeros((len(number), len(number)))
    for row in project.demand:
        if row.origin in number and row.destination in number and row.origin != row.destination:
            start, end = row.window(*day)
            inside = max(0, min(end, closes) - max(start, opens))
            share = inside / (end - start) if end > start else opens <= start <= closes
            demand[number[row.origin], number[row.destination]] += row.volume * share
    if not demand.any():
        raise InputError(
            f"There is no demand between the chosen ports from {format_time(opens)} to {format_time(closes)}."
        )
    return demand * HOUR / (closes - opens)


def _pairs(ports: Sequence[Port], number: dict[str, int], field: str) -> list[tuple[int, int]]:
    """The pairs in which either port names the other."""
    named = [
        (i, number[key]) for i, port in enumerate(ports) for key in getattr(port, field) if key in number
    ]
    return sorted({(min(pair), max(pair)) for pair in named if pair[0] != pair[1]})


def _minimums(
    settings: Settings,
    ports: Sequence[Port],
    number: dict[str, int],
    sizes: np.ndarray,
    calls: np.ndarray,
    sixtieths: list[int],
) -> Minimums:
    least = np.zeros((len(ports), len(ports)))
    if settings.min_frequency == "by-size":
        if len(settings.size_frequencies) != len(SIZES):
            raise InputError("Give three minimums by size, for small, medium and large ports, such as 1,2,3.")
        least[:] = np.array(settings.size_frequencies)[sizes]
        for i, j in _pairs(ports, number, "well_connected"):
            least[i, j] = least[j, i] = 0
    for a, b, frequency in settings.pair_frequencies:
        if a in number and b in number:
            least[number[a], number[b]] = frequency
    np.fill_diagonal(least, calls)
    unit = math.gcd(*sixtieths)
    row = np.full(least.shape, -1, np.int32)
    row[least > 0] = np.arange((least > 0).sum())
    required = np.maximum(1, np.ceil(least[least > 0] * 60 / unit - TOLERANCE)).astype(np.int16)
    return Minimums(row, required, np.array(sixtieths, np.int16) // unit)


def _fleet_sizes(settings: Settings, free: int, ports: int, notes: list[str]) -> tuple[int, ...]:
    if settings.fleets and settings.trade_off:
        raise InputError("Compare either fleet sizes or frequency with travel time, one run for each.")
    if any(size != int(size) for size in settings.fleets):
        raise InputError("Fleet sizes must be whole numbers, such as 10,15,20.")
    if settings.fleets:
        return tuple(sorted({int(size) for size in settings.fleets}))
    if not (size := settings.fleet or free):
        size = math.ceil(ports / 2)
        notes.append(
            f"The project has no free vessel, so {counted(size, 'vessel')} stood in: one for two ports."
        )
    return (size,)


def read_area(project: Project, settings: Settings, day: date, fleet: int | None = None) -> Area:
    """Raises InputError for what cannot be planned. `fleet` replaces the sizes in the settings."""
    notes: list[str] = []
    today = project.sailings_on(day)
    ports = _choose_ports(project, settings, notes)
    number = {port.id: position for position, port in enumerate(ports)}
    opens, closes, whole_day = _hours(project, settings, today)
    demand = _hourly_demand(project, number, opens, closes, whole_day)

    pinned = tuple(sailing for sailing in today if sailing.pinned)
    if pinned:
        notes.append("Pinned sailings stay as they are. Their vessels and their service are not counted.")
    free = free_vessels(project, pinned)
    fleets = (fleet,) if fleet else _fleet_sizes(settings, len(free), len(ports), notes)
    vessels = make_up(project, free, fleets[-1], planning_speed(project, settings, free))
    timed = vessels if free else [*project.vessels, *vessels]
    if len({vessel.speed_kmh for vessel in timed}) > 1 or any(leg.vessel for leg in project.legs):
        notes.append("Every crossing is timed for the slowest vessel, so that any vessel can sail any route.")
    if any(vessel.capacity is not None for vessel in vessels):
        notes.append("Routes are chosen without regard to capacity. Check the share of passengers carried.")
    sail = crossing_minutes(project, settings, ports, timed, notes)
    if not np.isfinite(sail).any():
        raise InputError(
            "No crossing between these ports can be timed. Enter legs, or the ports' coordinates."
        )
    dwell = np.array([settings.dwell_min if p.dwell_min is None else p.dwell_min for p in ports], float)
    dwell = np.round(dwell * 60) / 60
    if any(port.dwell_min is None for port in ports):
        notes.append(f"Vessels stay {settings.dwell_min:g} min at ports that give no dwell time.")
    if settings.whole_minutes:
        sail, dwell = np.ceil(sail - TOLERANCE), np.ceil(dwell - TOLERANCE)
    direct = np.where(np.isfinite(sail), sail, quickest(sail, dwell))
    if cut_off := listed(p.label for p, row in zip(ports, sail, strict=True) if not np.isfinite(row).any()):
        notes.append(f"No route can reach {cut_off}: enter a leg or coordinates.")

    sizes = port_sizes(ports, demand, notes)
    large = sizes == SIZES.index("large")
    if settings.large_port and not large.any():
        raise InputError(
            "Every route must call at a large port, but none is large. Change a size, or rule 3."
        )
    everywhere = np.ones(len(ports), bool)
    rules = Rules(
        sailable=np.isfinite(sail),
        anchors=large if settings.large_port else everywhere,
        adjoining=np.array(_pairs(ports, number, "adjoins") * settings.adjoining_together, np.int64).reshape(
            -1, 2
        ),
        levels=port_levels(ports, direct, notes) if settings.no_zigzag else np.zeros(len(ports), np.int64),
        single_links=settings.single_links,
        max_calls=min(2 * len(ports), settings.max_calls or 2 * len(ports)),
    )
    if not settings.frequencies:
        raise InputError("Give at least one frequency to choose from, such as 1,2,4.")
    in_demand = (demand + demand.T).any(axis=1) & rules.sailable.any(axis=1)
    sixtieths = sorted({round(frequency * 60) for frequency in settings.frequencies})
    worth = Worth(
        sail=sail,
        direct=direct,
        dwell=dwell,
        demand=demand,
        waits_at=large if settings.waiting_ports == "large" else everywhere,
        frequencies=np.array(sixtieths) / 60,
        frequency_utility=np.empty(0),
        time_weight=0.0,
        max_wait=float(settings.max_wait_min),
        max_excess=settings.max_excess_percent / 100,
        midpoint=settings.excess_midpoint_percent / 100,
        steepness=float(settings.excess_steepness),
    )
    return Area(
        project=project,
        settings=settings,
        day=day,
        ports=ports,
        fleets=fleets,
        vessels=tuple(vessels),
        pinned=pinned,
        opens=opens,
        closes=closes,
        rules=rules,
        worth=weighted(worth, settings, settings.frequency_weight),
        minimums=_minimums(settings, ports, number, sizes, (settings.min_calls or 0) * in_demand, sixtieths),
        notes=tuple(notes),
    )


def enlarged(area: Area, fleet: int) -> Area:
    """With a larger fleet that keeps the same times. New vessels stand in for any that would be slower."""
    larger = read_area(area.project, area.settings, area.day, fleet)
    if np.array_equal(larger.worth.sail, area.worth.sail):
        return replace(area, vessels=larger.vessels)
    own = [vessel for vessel in area.vessels if vessel.id in area.project.vessel]
    return replace(area, vessels=tuple(make_up(area.project, own, fleet, area.vessels[-1].speed_kmh)))
