from ferrydesk.analysis.corridor import busiest_corridor, families
from ferrydesk.model.records import Line
from tests.builders import islands, project, sailing


def chain(kind):
    """Fifty crossings end to end, each of its own line or vessel, and the twentieth sailed twice."""
    sailings = [sailing(f"s{n}", f"P{n} 08:00, P{n + 1} 08:30", **{kind: f"K{n:02d}"}) for n in range(50)]
    return project(*sailings, sailing("again", "P21 09:00, P20 09:30", **{kind: "K20"}))


def test_a_small_network_needs_no_corridor():
    assert busiest_corridor(islands(), islands().timetable.sailings) is None


def test_a_short_line_is_joined_by_its_neighbours():
    for kind in ("line", "vessel"):
        network = chain(kind)
        found, chosen = busiest_corridor(network, network.timetable.sailings)
        numbers = sorted(int(family.name[1:]) for family in chosen)
        assert (found, chosen[0].name) == (kind, "K20")
        assert numbers == list(range(numbers[0], numbers[0] + 9))


def test_routes_under_one_number_are_one_family_and_numbers_sort_as_numbers():
    lines = [
        Line("a", "Out", "10"),
        Line("b", "Back", "10"),
        Line("c", "Winter", "10"),
        Line("d", "Loop", "2"),
    ]
    network = project(
        *(sailing(key, "A 08:00, B 08:30", line=key) for key in ("a", "b", "d", "")), lines=lines
    )
    found = families(network, network.timetable.sailings, "line")
    assert [(each.name, each.members) for each in found] == [
        ("2  Loop", {"d"}),
        ("10  Out", {"a", "b", "c"}),
        ("No line", {""}),
    ]
