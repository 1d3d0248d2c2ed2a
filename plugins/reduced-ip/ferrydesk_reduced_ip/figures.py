"""A scored timetable in numbers."""

from typing import Any

from ferrydesk.api import (
    HOUR,
    MINUTE,
    seconds_at_sea,
)
from ferrydesk_reduced_ip.case import Case, Party
from ferrydesk_reduced_ip.scoring import Score


def uncarried(case: Case, score: Score) -> list[tuple[Party, float]]:
    left = [(party, volume) for party, volume in zip(case.parties, score.loading.left, strict=True) if volume]
    return sorted(left, key=lambda pair: (pair[0].origin, pair[0].destination, pair[0].time))


def figures_of(case: Case, score: Score) -> dict[str, Any]:
    left, everyone = sum(score.loading.left), sum(party.volume for party in case.parties)
    carried = round(everyone - left, 6)
    return {
        "objective": score.objective,
        "running_cost": score.running_cost,
        "passenger_cost": score.loading.cost - left * case.settings.penalty,
        "penalty_cost": left * case.settings.penalty,
        "sailings": len(score.sailings),
        "vessels": len({shift.vessel for shift in score.shifts}),
        "shifts": sum(shift.crews for shift in score.shifts),
        "hours_at_sea": sum(map(seconds_at_sea, score.sailings)) / HOUR,
        "carried": carried,
        "uncarried": round(left, 6),
        "carried_percent": round(100 * (1 - left / everyone), 6),
        "mean_journey_min": score.loading.journeys / carried / MINUTE if carried else None,
    }
