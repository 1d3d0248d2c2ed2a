import zipfile
from datetime import date

import pytest

from ferrydesk.analysis.day_check import find_conflicts
from ferrydesk.formats import limits
from ferrydesk.formats.gtfs import NoFerries, read_gtfs
from ferrydesk.model.errors import Cancelled
from ferrydesk.model.timetable import Stopping
from ferrydesk.model.validate import problems
from tests.builders import MONDAY
from tests.formats.samples import FEED, FERRY_FEEDS, changed, pack, refusal, written


def test_calendars_headways_and_times_past_midnight(read):
    project = read().project
    assert written(project) == [
        "A 08:00, B 08:20-08:25, C 08:55",
        "C 13:10, A 13:55:30",
        "A 23:50, C 24:35",
        *(f"A {hour}:{minute}0, B {hour}:{minute + 2}0" for hour in (10, 11) for minute in (0, 3)),
    ]
    assert [len(project.sailings_on(date(2026, 7, day))) for day in (6, 11, 13, 18)] == [6, 0, 0, 1]
    assert project.timetable.by_id["out"].calls[1].pickup is Stopping.ON_REQUEST
    assert (project.name, project.timezone, project.line["F"].colour) == (
        "Sound Ferries",
        "Europe/Oslo",
        "#000080",
    )
    assert {port.id: port.group for port in project.ports} == {"A": "Ålvik terminal", "B": "", "C": ""}
    assert problems(project) == []


def test_other_routes_are_named_and_can_be_included(read):
    reading = read()
    assert reading.left_out == {"BUS": "9 Town bus"}
    assert reading.warnings == ("9 Town bus is not a ferry route and was left out.",)
    for include in ("BUS", "all"):
        assert "X 07:00, A 07:10" in written(read(include=include).project)
    assert "“tram”" in refusal(read, include="tram")[0]


def test_a_feed_without_ferries_says_how_to_take_the_rest(read):
    with pytest.raises(NoFerries, match="--include all") as caught:
        read(changed("routes.txt", "1200", "700", changed("routes.txt", "Sound,4", "Sound,3")))
    assert list(caught.value.left_out) == ["F", "H", "BUS"]


SAVED_AS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "code page": lambda text: text.encode("cp1252"),
    "Windows lines": lambda text: text.replace("\n", "\r\n"),
    "old Mac lines": lambda text: text.replace("\n", "\r"),
    "semicolons": lambda text: (
        text.replace(",", ";").replace("60.", "60,").replace(";5.", ";5,").replace("90.", "90,")
    ),
    "padding": lambda text: text.replace(",", " , "),
    "empty rows": lambda text: "\n" + text.replace("\n", "\n\n,,\n"),
    "title": lambda text: "Summer feed\n" + text,
    "capitals": lambda text: text.replace("_id", "_ID").replace("stop_name", "Stop Name"),
    "short rows": lambda text: "\n".join(line.rstrip(",") for line in text.splitlines()),
    "typed times": lambda text: text.replace("13:10:00", "1:10 PM").replace("08:00:00", "8:00"),
    "clock after midnight": lambda text: text.replace("24:35:00", "00:35:00"),
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_files_as_people_save_them(read, way):
    files = {name: SAVED_AS[way](text) if name.endswith(".txt") else text for name, text in FEED.items()}
    assert read(files).project == read().project


def test_in_a_folder_in_a_zip_or_unpacked(read, tmp_path):
    clean = read().project
    assert read(FEED | {"../__MACOSX/._stops.txt": "\0"}, folder="summer/gtfs/").project == clean
    assert (
        read({name.upper().replace("LICENCE.PDF", name): text for name, text in FEED.items()}).project
        == clean
    )
    zipfile.ZipFile(pack(tmp_path / "again.zip", FEED)).extractall(tmp_path / "unpacked")
    assert read_gtfs(tmp_path / "unpacked").project.timetables == clean.timetables


def test_dates_alone_and_rows_out_of_order(read):
    header, *calls = FEED["stop_times.txt"].splitlines()
    files = FEED | {"stop_times.txt": "\n".join([header, *reversed(calls)])}
    del files["calendar.txt"]
    project = read(changed("calendar_dates.txt", "20260713,2", "20260713,1", files)).project
    assert written(project) == written(read().project)
    assert (len(project.sailings_on(date(2026, 7, 13))), len(project.sailings_on(MONDAY))) == (6, 0)


@pytest.mark.parametrize(("distance", "time"), [("1.56", "08:11"), ("", "08:27:30")])
def test_blank_times_are_spread_by_distance_or_evenly(read, distance, time):
    project = read(changed("stop_times.txt", "08:20:00,08:25:00,B,20,3,3.5", f",,B,20,3,{distance}")).project
    assert written(project)[0] == f"A 08:00, B {time}, C 08:55"
    assert [call.estimated for call in project.timetable.sailings[0].calls] == [False, True, False]


def test_all_problems_are_listed_with_file_and_row(read):
    files = changed("stop_times.txt", "13:10:00,C", "13:70:00,Q")
    files = changed("stop_times.txt", "08:55:00,08:55:00", "08:15:00,08:15:00", files)
    files = changed("trips.txt", "F,fair", "F,fete", files)
    files = changed("stops.txt", "60.42", "north", files)
    files = changed("frequencies.txt", "1800", "0", files)
    assert sorted(refusal(read, files)) == [
        "frequencies.txt, row 2: Under headway_secs: A headway of “0” is not possible."
        " It is at least 1 second.",
        "stop_times.txt, row 4: The trip “out” goes back in time, from 08:25 to 08:15.",
        "stop_times.txt, row 5: Under departure_time: “13:70:00” is not a time."
        " Write it like 07:15, 7:15 pm or 25:10.",
        "stop_times.txt, row 5: Under stop_id: “Q” is not in stops.txt.",
        "stops.txt, row 3: Under stop_lat: “north” is not a number.",
        "trips.txt, row 4: Under service_id: “fete” is not in calendar.txt or calendar_dates.txt.",
    ]


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        (changed("calendar.txt", "20260731", "24260731"), "calendar.txt, row 2: The dates run from 2026"),
        (changed("calendar_dates.txt", "20260718", "99991231"), "up to 100 years"),
        (
            changed("frequencies.txt", "10:00:00,12:00:00,1800", "0:00:00,200:00:00,1"),
            "more than 500,000 sailings",
        ),
        (changed("trips.txt", "F,week,back", "F,week,out"), "“out” is in row 2 already"),
        (changed("stop_times.txt", "C,30", "C,20"), "stop_sequence 20 twice"),
        (changed("stops.txt", "Brekkø", '"Brekkø'), "stops.txt, row 3: A quotation mark"),
        (changed("trips.txt", "service_id", "service"), "trips.txt, row 1: The column service_id is missing"),
        ({name: text for name, text in FEED.items() if name != "routes.txt"}, "no routes.txt"),
        (FEED | {"stop_times.txt": "", "frequencies.txt": ""}, "None of its ferry routes has a trip"),
        (FEED | {"trips.txt": "," * 2_000_001}, "trips.txt: It has a row of over a million"),
        ({"photo.jpg": "x"}, "not a GTFS feed"),
    ],
)
def test_refusals(read, files, cause):
    assert cause in "\n".join(refusal(read, files))


def test_a_zip_that_unpacks_too_large_or_is_cut_short(read, tmp_path, monkeypatch):
    whole = pack(tmp_path / "whole.zip", FEED).read_bytes()
    (tmp_path / "cut.zip").write_bytes(whole[: len(whole) // 2])
    assert refusal(read_gtfs, tmp_path / "cut.zip") == [
        "cut.zip: It is damaged, incomplete, or not what its name says."
    ]
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 2 * limits.MEGABYTE)
    assert refusal(read, FEED | {"big.txt": "0" * 3_000_000}) == [
        "in.zip: It holds 3 MB of data. Ferrydesk reads up to 2 MB."
    ]


def test_it_can_be_stopped(read):
    def progress(message, fraction):
        if "sailings" in message:
            raise Cancelled

    with pytest.raises(Cancelled):
        read(progress=progress)


def shuttle(*trips, stops=FEED["stops.txt"]):
    """Trips as "block service AB hour", each of half an hour."""
    listed, calls = ["route_id,service_id,trip_id,block_id"], ["trip_id,departure_time,stop_id,stop_sequence"]
    for key, trip in enumerate(trips):
        block, days, ports, hour = trip.split()
        listed.append(f"F,{days},{key},{block}")
        calls += [f"{key},{hour}:{at * 15:02}:00,{port},{at}" for at, port in enumerate(ports)]
    files = FEED | {"trips.txt": "\n".join(listed), "stop_times.txt": "\n".join(calls), "stops.txt": stops}
    return files | {"frequencies.txt": ""}


def test_a_block_with_one_bad_link_is_a_vessel_with_a_conflict(read):
    project = read(shuttle("1 week AB 8", "1 week BA 9", "1 week AB 10", "1 week AB 11")).project
    assert [conflict.kind for conflict in find_conflicts(project, project.sailings_on(MONDAY))] == [
        "vessel-position"
    ]


def test_blocks_chain_within_a_day_across_calendars(read):
    files = shuttle(*(f"1 {'week AB' if hour % 2 else 'fair BA'} {hour}" for hour in range(7, 19)))
    assert read(files).project.vessels == ()
    same_days = files | {"calendar_dates.txt": ""}
    same_days["calendar.txt"] += "fair,1,1,1,1,1,0,0,20260701,20260731\n"
    assert [vessel.label for vessel in read(same_days).project.vessels] == ["Block 1"]


def test_blocks_that_are_not_vessels_stay_labels_with_one_warning(read):
    one_way = [f"{block} week {block} {hour}" for block in ("AB", "BA") for hour in range(7, 13)]
    chained = [f"good week {'AC' if hour % 2 else 'CA'} {hour}" for hour in range(7, 13)]
    reading = read(shuttle(*one_way, *chained), include="all")
    assert {(s.block, s.vessel) for s in reading.project.timetable.sailings} == {
        ("AB", ""),
        ("BA", ""),
        ("", "good"),
    }
    assert len(reading.warnings) == 1 and "kept as labels" in reading.warnings[0]


def test_landing_stages_are_grouped_unless_far_apart_or_crossed_between(read):
    stops = '''stop_id,stop_name,stop_lat,stop_lon
A,"Town ""A""",60.4,5.3
B,Town Pier 2,60.401,5.3
C,Town C,60.5,5.3
D,River A,60.6,5.3
E,River B,60.601,5.3
'''
    project = read(shuttle("1 week CA 8", "1 week BC 9", "2 week DE 9", stops=stops)).project
    assert [port.group for port in project.ports] == ["Town", "Town", "", "", ""]
    assert not find_conflicts(project, project.sailings_on(MONDAY))


@pytest.mark.parametrize("name", FERRY_FEEDS)
def test_real_feeds(feeds, name):
    day, departures = FERRY_FEEDS[name]
    reading = read_gtfs(feeds / f"{name}.zip")
    sailings = reading.project.sailings_on(day)
    assert len(sailings) == departures
    assert len(reading.left_out) == {"nyc-ferry": 2, "halifax-mixed": 76}.get(name, 0)
    if name == "washington-state":
        assert (reading.project.vessels, len(reading.warnings)) == ((), 1)
    if name == "nyc-ferry":
        assert len({sailing.vessel for sailing in sailings}) == 28
        assert not find_conflicts(reading.project, sailings)


def test_the_sample_of_the_specification(feeds):
    assert "no ferry routes" in refusal(read_gtfs, feeds / "sample-feed-1.zip")[0]
    project = read_gtfs(feeds / "sample-feed-1.zip", include="STBA").project
    assert len(project.sailings_on(date(2007, 6, 5))) == 32
