import random
from itertools import combinations, permutations

import pytest
from msgspec.structs import replace

from ferrydesk.analysis.arrangement import arrange
from ferrydesk.analysis.port_order import port_order, port_positions
from ferrydesk.model.edits import with_setting
from ferrydesk.model.project import Project
from ferrydesk.model.records import Leg, Port
from tests.builders import project, sailing

RIVER = project(sailing("1", "B 08:00, D 08:10, A 08:20, C 09:20"), ports=(Port("Z"),))


def order(made, **more):
    return "".join(port_order(made, made.timetable.sailings, **more))


def test_ports_follow_the_way_that_is_sailed():
    assert order(RIVER) in ("BDAC", "CADB")
    assert "Z" in order(RIVER, also=["Z"])


def test_north_is_at_the_top():
    ports = tuple(Port(key, lat=lat, lon=0) for key, lat in zip("BDAC", (1, 2, 3, 4), strict=True))
    assert order(replace(RIVER, ports=ports)) == "CADB"


def test_levels_win_and_the_user_wins_over_them():
    made = replace(RIVER, ports=(Port("A", level=1), Port("B", level=2), Port("C", level=0), Port("D")))
    assert order(made) == "CADB"
    assert order(with_setting(made, "port_order", ["B", "gone", "A", "C"])) == "BADC"


def test_landing_stages_stay_together():
    made = project(
        sailing("1", "A 08:00, B 08:10, C 08:20, D 08:30"),
        ports=(Port("A", group="Pier"), Port("D", group="Pier")),
    )
    assert "AD" in order(made)


def test_without_sailings_legs_and_then_coordinates_decide():
    ports = tuple(Port(key, lat=50, lon=lon) for key, lon in zip("ABCD", (3, 1, 4, 2), strict=True))
    assert order(Project(ports=ports)) == "BDAC"
    legs = (Leg("A", "B", km=1), Leg("B", "C", km=1), Leg("C", "D", km=1))
    assert order(Project(ports=ports, legs=legs)) in ("ABCD", "DCBA")
    assert port_positions(Project(), ()) == {}


def test_spacing_follows_sailing_time_within_limits():
    places = port_positions(RIVER, RIVER.timetable.sailings)
    assert [abs(places[a] - places[b]) for a, b in ("BD", "DA", "AC")] == [1, 1, 3]


@pytest.mark.parametrize("seed", range(12))
def test_small_arrangements_are_as_short_as_any(seed):
    chance = random.Random(seed)
    links = {pair: chance.randint(1, 9) for pair in combinations(range(6), 2) if chance.random() < 0.5}

    def length(row):
        return sum(weight * abs(row.index(a) - row.index(b)) for (a, b), weight in links.items())

    assert length(arrange(6, links)) == min(map(length, permutations(range(6))))
