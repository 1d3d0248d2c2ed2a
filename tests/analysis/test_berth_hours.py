from ferrydesk.analysis.berth_hours import Hour, berth_hours
from ferrydesk.analysis.berths import Stay


def test_stays_are_split_at_the_hour_and_one_that_ends_as_another_starts_shares_its_berth():
    spans = {"V1": (50, 70), "V2": (65, 80), "V3": (80, 120), "V4": (40, 50)}
    stays = [Stay("A", start * 60, end * 60, vessel, (vessel,)) for vessel, (start, end) in spans.items()]
    assert berth_hours(stays) == {0: Hour(1, 20 * 60), 1: Hour(2, 65 * 60)}
