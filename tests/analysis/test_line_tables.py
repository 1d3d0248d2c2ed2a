from itertools import pairwise

from hypothesis import given
from hypothesis import strategies as st

from ferrydesk.analysis.line_tables import line_tables
from tests.builders import project, sailing


def tables(*patterns, **fields):
    """Each pattern is a string of one-letter ports. They leave an hour apart."""
    sailings = [
        sailing(
            str(number), ", ".join(f"{port} {number}:{at:02d}" for at, port in enumerate(ports)), **fields
        )
        for number, ports in enumerate(patterns)
    ]
    return line_tables(project(*sailings), sailings)


def outline(found):
    return [(table.heading, "".join(table.ports), len(table.columns)) for table in found]


def test_repeat_calls_get_a_row_each():
    (table,) = tables("ABAC", "AC", "ABC")
    assert table.ports == tuple("ABAC")
    assert [column.rows for column in table.columns] == [(0, 1, 2, 3), (2, 3), (0, 1, 3)]
    assert (table.columns[1].position(3), table.columns[1].call(0)) == (1, None)


def test_directions_are_inferred_from_the_order_of_calls():
    assert outline(tables("CBA", "ABC", "AC", "BA", "CA")) == [("to C", "ABC", 2), ("to A", "CBA", 3)]


def test_a_given_direction_is_kept():
    assert [(table.direction, len(table.columns)) for table in tables("AB", "BA", direction=1)] == [(1, 2)]


def test_round_trips_part_only_where_they_go_opposite_ways_round():
    assert [table.heading for table in tables("ABCDA", "ADCBA")] == [
        "round trip from A via B",
        "round trip from A via D",
    ]
    assert [table.heading for table in tables("ABCDA", "AECBA", "ACA")] == ["round trip from A"]


def test_a_short_working_stands_with_the_round_trips():
    assert outline(tables("BA", "ABCBA", "ABCBA", "ABCBA", "AB")) == [("round trip from A", "ABCBA", 5)]


def test_a_sailing_that_joins_halfway_stands_where_it_passes():
    sailings = [
        sailing("early", "A 08:00, B 09:00, C 09:30"),
        sailing("short", "B 08:30, C 09:00"),
        sailing("late", "A 08:20, B 09:20, C 09:50"),
    ]
    (table,) = line_tables(project(*sailings), sailings)
    assert [column.sailing.id for column in table.columns] == ["short", "early", "late"]


@given(st.lists(st.text("ABCDE", min_size=2, max_size=7), min_size=1, max_size=8))
def test_every_sailing_reads_forward_in_one_table_with_no_empty_row(patterns):
    found = tables(*patterns)
    assert sorted(int(column.sailing.id) for table in found for column in table.columns) == list(
        range(len(patterns))
    )
    for table in found:
        assert {row for column in table.columns for row in column.rows} == set(range(len(table.ports)))
        for column in table.columns:
            assert tuple(table.ports[row] for row in column.rows) == column.sailing.ports
            assert all(first < second for first, second in pairwise(column.rows))
