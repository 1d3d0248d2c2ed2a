from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from ferrydesk.analysis.compare import compare
from tests.builders import project, sailing

PORTS = project(sailing("", "A 08:00, B 08:10, C 08:20"))


def shuttle(key, minute, calls="A 00:00, B 00:20", **fields):
    return sailing(key, calls, **fields).shifted(minute * 60)


def ids(pairs):
    return [(pair.before.id, pair.after.id) for pair in pairs]


def test_a_shifted_series_under_new_ids_keeps_its_order():
    before = [shuttle(f"a{n}", 480 + 10 * n) for n in range(4)]
    after = [shuttle(f"b{n}", 486 + 10 * n) for n in range(4)]
    assert ids(compare(PORTS, before, after).moved) == [(f"a{n}", f"b{n}") for n in range(4)]


def test_a_shared_id_pairs_a_long_move():
    found = compare(PORTS, [shuttle("1", 480)], [shuttle("1", 900)])
    assert ids(found.moved) == [("1", "1")]


def test_without_a_shared_id_a_long_move_is_a_removal_and_an_addition():
    found = compare(PORTS, [shuttle("1", 480)], [shuttle("2", 900)])
    assert ([s.id for s in found.removed], [s.id for s in found.added], found.moved) == (["1"], ["2"], [])


def test_ids_that_agree_by_chance_are_ignored():
    back = "B 00:00, A 00:20"
    before = [shuttle("1", 480), shuttle("2", 520, back), shuttle("3", 900)]
    after = [shuttle("3", 485), shuttle("1", 525, back), shuttle("2", 905)]
    assert ids(compare(PORTS, before, after).moved) == [("1", "3"), ("2", "1"), ("3", "2")]


def test_another_call_on_the_way_and_another_vessel():
    before = [sailing("1", "A 08:00, C 08:40"), shuttle("2", 600, vessel="V1")]
    after = [sailing("x", "A 08:00, B 08:20, C 08:50"), shuttle("y", 600, vessel="V2")]
    found = compare(PORTS, before, after)
    assert (ids(found.moved), ids(found.reassigned)) == ([("1", "x")], [("2", "y")])


patterns = st.sampled_from(["A 00:00, B 00:20", "B 00:00, A 00:20", "A 00:00, C 00:10, B 00:30"])
days = st.dictionaries(st.sampled_from("123456789"), st.tuples(st.integers(0, 300), patterns)).map(
    lambda day: [shuttle(key, *rest) for key, rest in day.items()]
)


@given(days, days)
def test_every_sailing_is_listed_once(before, after):
    found = compare(PORTS, before, after)
    pairs = found.moved + found.reassigned + found.same
    assert sorted(s.id for s in found.removed + [p.before for p in pairs]) == sorted(s.id for s in before)
    assert sorted(s.id for s in found.added + [p.after for p in pairs]) == sorted(s.id for s in after)
    assert len(compare(PORTS, before, [replace(s, id=f"new{s.id}") for s in before]).same) == len(before)
