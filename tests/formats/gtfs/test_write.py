import zipfile
from datetime import date

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from ferrydesk.examples import list_examples, load_example
from ferrydesk.formats import project_file
from ferrydesk.formats.gtfs import read_gtfs
from ferrydesk.formats.gtfs.needs import supply
from ferrydesk.formats.gtfs.write import write_gtfs
from ferrydesk.model.calendar import Calendar
from ferrydesk.model.edits import change_sailings, change_sailings_on, fresh_id
from ferrydesk.model.records import Operator, Port, Vessel
from tests import builders
from tests.builders import MONDAY, sailing
from tests.formats.samples import FEED, errors, pack, planned, refusal, rows, service

JULY = date(2026, 7, 1), date(2026, 7, 31)


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.zip"


def same_rows(first, second, name):
    def plain(path):
        def value(column, text):
            text = text.zfill(8) if column.endswith("_time") else text
            return (
                float(text)
                if column.endswith(("_lat", "_lon"))
                else text.upper()
                if "color" in column
                else text
            )

        found = (
            {column: value(column, text) for column, text in row.items()}
            for row in ({"timepoint": "1"} | row for row in rows(path, name))
        )
        return sorted(repr(sorted(row.items())) for row in found)

    return plain(first) == plain(second)


def test_every_row_and_file_comes_back_even_through_a_project_file(read, out, tmp_path):
    project_file.save(read(include="all").project, tmp_path / "p.ferry")
    assert write_gtfs(project_file.load(tmp_path / "p.ferry"), out) == []
    assert [name for name in FEED if not same_rows(tmp_path / "in.zip", out, name)] == []
    assert zipfile.ZipFile(out).read("licence.pdf") == b"not a table"
    assert not errors(out)


def test_what_only_left_out_routes_used_goes_with_them(read, out):
    assert "9 Town bus" in write_gtfs(read().project, out)[0]
    assert {row["shape_id"] for row in rows(out, "shapes.txt")} == {"s1"}
    assert {row["stop_id"] for row in rows(out, "stops.txt")} == set("ABCT")


def test_a_deleted_line_takes_its_fare_which_would_otherwise_hold_everywhere(read, out):
    project = read().project
    project = change_sailings(project, remove=[s.id for s in project.timetable.sailings if s.line == "H"])
    write_gtfs(replace(project, lines=(project.line["F"],)), out)
    assert [row["fare_id"] for row in rows(out, "fare_attributes.txt")] == ["long"]
    assert not errors(out)


def renamed_port(project, old, new):
    def calls(each):
        return tuple(replace(call, port=new) if call.port == old else call for call in each.calls)

    project = change_sailings(project, [replace(s, calls=calls(s)) for s in project.timetable.sailings])
    return replace(project, ports=tuple(replace(p, id=new) if p.id == old else p for p in project.ports))


def test_kept_files_follow_new_ids(read, out):
    write_gtfs(renamed_port(read().project, "B", "BRK"), out)
    assert rows(out, "transfers.txt")[0] == {"from_stop_id": "BRK", "to_stop_id": "BRK", "transfer_type": "1"}
    assert {row["trip_id"]: row.get("shape_id") for row in rows(out, "trips.txt")}["out"] == "s1"


def test_an_edited_run_leaves_its_headway(read, out):
    project = read().project
    project = change_sailings(project, [project.timetable.by_id["hop@1030"].shifted(300)])
    write_gtfs(project, out)
    periods = [(row["start_time"], row["end_time"]) for row in rows(out, "frequencies.txt")]
    assert periods == [("10:00:00", "10:00:01"), ("11:00:00", "12:00:00")]
    assert service(out) == planned(project, *JULY)


def test_vessels_become_blocks_but_never_overlapping_ones(out):
    project = supply(builders.islands(), operator="Sound Ferries", url="example.org")
    project = change_sailings(project, [sailing("7", "B 08:10, C 08:40", vessel="V1", calendar="july")])
    assert write_gtfs(project, out) == [
        "These sailings overlap another of their vessel, so they are in no block: 7."
    ]
    assert [row.get("block_id") for row in rows(out, "trips.txt")] == [*["V1"] * 4, "V2", "V2", None]
    assert rows(out, "routes.txt")[-1]["route_long_name"] == "Brack – Corran"
    assert not errors(out)


def test_open_seasons_are_closed_and_said_to_be(out):
    project = replace(
        builders.islands(), calendars=(Calendar("july", start=JULY[0]), Calendar("weekdays", end=JULY[1]))
    )
    assert "Wed 30 Jun 2027" in write_gtfs(supply(project, operator="S", url="https://example.org"), out)[0]
    assert [(row["start_date"], row["end_date"]) for row in rows(out, "calendar.txt")] == [
        ("20260701", "20270630"),
        ("20250801", "20260731"),
    ]


def test_the_feed_is_valid_for_a_new_season(read, out):
    info = "feed_publisher_name,feed_start_date,feed_end_date\nSound,20260601,20260731\n"
    project = read(FEED | {"feed_info.txt": info}).project
    write_gtfs(project, out)
    assert rows(out, "feed_info.txt")[0]["feed_start_date"] == "20260601"
    longer = replace(project.calendar["week"], end=date(2026, 9, 30))
    write_gtfs(replace(project, calendars=(longer, project.calendar["fair"])), out)
    assert rows(out, "feed_info.txt")[0]["feed_end_date"] == "20260930"


def test_what_is_lacking_is_asked_for_by_name_and_nothing_is_written(out):
    project = builders.project(
        sailing("1", "A 08:00, B 08:20", line="Sound", vessel="V"),
        sailing("2", "A 09:00, C 09:20", line="Outer"),
        sailing("3", "A 10:00, Yard 10:20", public=False),
        ports=(Port("A", "Ardle", 56.4, -5.5), Port("B", "Brack"), Port("C", "Corran", 0, 0)),
        vessels=(Vessel("V", operator="S"),),
        operators=(Operator("S", "Sound Ferries"), Operator("O", "Other")),
    )
    zone, operator, url, ports = refusal(write_gtfs, project, out)
    assert "time zone" in zone and "operator of Outer." in operator and "of Sound Ferries." in url
    assert "coordinates (lat and lon) of Brack and Corran." in ports
    assert not out.exists()
    assert "not a time zone" in refusal(supply, project, timezone="Mars/Base")[0]
    assert "no public sailings" in refusal(write_gtfs, builders.project(), out)[0]


def _drop_port(project, chosen, amount):
    port = chosen.calls[amount % len(chosen.calls)].port
    left = [replace(s, calls=tuple(c for c in s.calls if c.port != port)) for s in project.timetable.sailings]
    project = change_sailings(project, left, [s.id for s in left if len(s.calls) < 2])
    return replace(project, ports=tuple(p for p in project.ports if p.id != port))


def _reverse(chosen):
    calls = zip(chosen.calls[::-1], chosen.calls, strict=True)
    return replace(
        chosen, calls=tuple(replace(a, arrival=b.arrival, departure=b.departure) for a, b in calls)
    )


EDITS = [
    lambda p, s, n: change_sailings(p, [s.shifted(n * 600)]),
    lambda p, s, n: change_sailings(p, remove=[s.id]),
    lambda p, s, n: change_sailings(p, [replace(s, id=fresh_id("hop", p.timetable.by_id))]),
    lambda p, s, n: change_sailings(p, [replace(s, vessel="b1")]),
    lambda p, s, n: change_sailings(p, [replace(s, public=False)]),
    lambda p, s, n: change_sailings(p, [replace(s, line=["", "F", "H"][n % 3])]),
    lambda p, s, n: change_sailings(p, [_reverse(s)]),
    lambda p, s, n: change_sailings_on(p, MONDAY, [s.shifted(n * 60)])[0],
    lambda p, s, n: renamed_port(p, s.origin, fresh_id("P", p.port)),
    _drop_port,
]


@pytest.fixture(scope="module")
def imported(tmp_path_factory):
    return read_gtfs(pack(tmp_path_factory.mktemp("feed") / "in.zip", FEED)).project


@settings(max_examples=40)
@given(edits=st.lists(st.tuples(st.sampled_from(EDITS), st.integers(0, 9), st.integers(0, 30)), max_size=6))
def test_after_any_edits_the_feed_is_valid_and_runs_the_same_sailings(imported, out, edits):
    project = imported
    for edit, which, amount in edits:
        sailings = project.timetable.sailings
        edited = edit(project, sailings[which % len(sailings)], amount)
        project = edited if any(s.public for s in edited.timetable.sailings) else project
    write_gtfs(project, out)
    assert not errors(out)
    assert service(out) == planned(project, *JULY)


def test_examples_with_a_timetable(out):
    projects = [p for example in list_examples() if (p := load_example(example.key)).timetable.sailings]
    assert projects
    for project in projects:
        write_gtfs(project, out)
        assert not errors(out)
        assert len(rows(out, "trips.txt")) == len(project.timetable.sailings)


@pytest.mark.parametrize("name", ["nyc-ferry", "aquabus", "boston-harbor"])
def test_real_feeds(feeds, out, name):
    """The benchmark does the same for the large ones."""
    source = feeds / f"{name}.zip"
    write_gtfs(read_gtfs(source, include="all").project, out)
    assert service(out) == service(source)
    assert not errors(out) - errors(source)
    files = [file for file in zipfile.ZipFile(source).namelist() if "/" not in file]
    assert [file for file in files if not same_rows(source, out, file)] == []
