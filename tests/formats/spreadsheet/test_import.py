from datetime import date, time

import openpyxl
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from ferrydesk.formats import project_file
from ferrydesk.formats.spreadsheet import import_spreadsheet
from ferrydesk.model.errors import InputError
from ferrydesk.model.records import Demand
from ferrydesk.model.validate import problems
from tests.builders import MONDAY, SATURDAY, islands
from tests.formats.samples import refusal, written


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "s.csv").write_bytes(text.encode())
        reading = import_spreadsheet(tmp_path / "s.csv", options)
        assert problems(reading.project) == []
        return reading

    return read


def days(project):
    return [project.calendar[sailing.calendar].weekdays for sailing in project.timetable.sailings]


CROSSINGS = ["Ardle 07:00, Brack 07:20", "Brack 12:50, Ardle 13:10"]
ROUND = ["Ardle 07:00, Brack 07:20-07:25, Corran 07:55", "Ardle 09:00, Corran 09:45"]


@pytest.mark.parametrize(
    ("text", "sailings"),
    [
        ("From,To,Departs,Arrives\nArdle,Brack,07:00,07:20\nBrack,Ardle,12:50,13:10", CROSSINGS),
        (
            "Summer, 2026\n\nARRIVAL TIME;Departure port;Arrival port;Departure time\n"
            "7.20;Ardle;Brack;7.00\n\n13.10; brack ;Ardle;12.50",
            CROSSINGS,
        ),
        ("Ardle,Brack,0700,0720\nBrack,Ardle,1250,1310", CROSSINGS),
        ("Lähtö,Määränpää,Klo,Perillä\nArdle,Brack,7:00,7:20\nBrack,Ardle,12:50,13:10", CROSSINGS),
        ("Port,Time,Duration\nArdle,7 am,20 min\nBrack,12:50 p.m.,0:20", CROSSINGS),
        ("Ardle,Brack\n07:00,07:20\n13:10,12:50", CROSSINGS),
        ("Leave Ardle,Arrive Brack\n07:00,07:20\n\nLeave Brack,Arrive Ardle\n12:50,13:10", CROSSINGS),
        (
            "Port,1,2\nArdle,7:00,9:00\nBrack,7:20,9:20\n\nBrack,12:50\nArdle,13:10",
            [CROSSINGS[0], "Ardle 09:00, Brack 09:20", CROSSINGS[1]],
        ),
        (
            "From,To,Dep,Arr\nMölle,Brack,7:00,7:20\nBRACK.,Mo\u0308lle,8:00,8:20",
            ["Mölle 07:00, Brack 07:20", "Brack 08:00, Mölle 08:20"],
        ),
        ("Trip,Ardle,Brack arr,Brack dep,Corran\n101,07:00,07:20,07:25,07:55\n102,09:00,-,-,09:45", ROUND),
        ("Ardle,Brack,,Corran\nDep,Arr,Dep,Arr\n07:00,07:20,07:25,07:55\n09:00,,,09:45", ROUND),
        (
            "Sailing,,101,102\nArdle,dep,07:00,09:00\nBrack,arr,07:20,|\n,dep,07:25,|\nCorran,arr,07:55,09:45",
            ROUND,
        ),
        ("Ardle,07:00,09:00\nBrack,07:20,\nBrack,07:25,\nCorran,07:55,09:45", ROUND),
        ("Vessel,Tern,Puffin\nArdle,07:00,09:00\nBrack,07:20,\nBrack,07:25,\nCorran,07:55,09:45", ROUND),
        (
            "Trip,From,To,Dep,Arr\n1,Ardle,Brack,7:00,7:20\n1,Brack,Corran,7:25,7:55\n2,Ardle,Corran,9:00,9:45",
            ROUND,
        ),
        (
            "Trip,Port,Arr,Dep\n1,Ardle,,7:00\n1,Brack,7:20,7:25\n1,Corran,7:55,\n2,Ardle,,9:00\n2,Corran,9:45,",
            ROUND,
        ),
        ("Ardle,Brack,Ardle\n23:30,23:55,00:20", ["Ardle 23:30, Brack 23:55, Ardle 24:20"]),
    ],
)
def test_shapes_and_columns_are_guessed(read, text, sailings):
    assert written(read(text).project) == sailings


def test_a_wrong_guess_is_corrected(read):
    text = "a,b,c,d\nBrack,Ardle,07:20,07:00\nArdle,Brack,13:10,12:50"
    assert (
        written(read(text, shape="list", columns="destination,origin,arrival,departure").project) == CROSSINGS
    )
    assert "“Departure”" in refusal(read, text, shape="list", columns="origin,-")[0]
    assert "“harbour” is not one of" in refusal(read, text, columns="harbour")[0]


def test_legs_are_joined_on_request_but_not_into_a_return(read):
    text = "From,To,Dep,Arr\nArdle,Brack,7:00,7:20\nBrack,Corran,7:25,7:55\nCorran,Brack,8:00,8:30"
    assert len(written(read(text).project)) == 3
    assert written(read(text, join="yes").project) == [ROUND[0], "Corran 08:00, Brack 08:30"]


def test_departures_alone(read):
    text = "Port,Time\nArdle,07:00\nBrack,12:50"
    assert "row 2: It has no time of arrival" in refusal(read, text)[0]
    project = read(text, minutes="20").project
    assert written(project) == CROSSINGS and project.timetable.sailings[0].calls[1].estimated
    assert "where the sailing goes" in refusal(read, text + "\nCorran,14:00", minutes="20")[0]
    assert written(read(text, minutes="5", to="Town").project) == [
        "Ardle 07:00, Town 07:05",
        "Brack 12:50, Town 12:55",
    ]


def test_a_typed_list_with_remarks_in_its_cells(read):
    reading = read("""Location,Day,Time,Ferry
Ardle,Monday to Friday,10:00 AM,Tern (DG - Tuesday)
Ardle,Monday to Friday,11:00 PM,Tern
Ardle,Monday to Friday,12:00 PM*,Tern
Brack,Monday to Friday,10:30 AM,*Tern Maintenance
Brack,Monday to Friday,12:25 PM (Fri only),Tern
Brack,Monday to Friday,11:30 PM,Tern
Brack,Monday to Friday,12:30 AM,Tern
* Foot passengers only
""")
    project, sailings = reading.project, reading.project.timetable.sailings
    assert [vessel.label for vessel in project.vessels] == ["Tern"]
    goods, foot = project.note[sailings[0].notes[0]], project.note[sailings[2].notes[0]]
    assert (goods.kind, project.calendar[goods.calendar].weekdays) == ("dangerous-goods", (1,))
    assert (foot.kind, foot.text, foot.symbol) == ("foot-passengers", "Foot passengers only", "*")
    assert [sailing.public for sailing in sailings].index(False) == 3
    assert days(project)[4] == (4,)
    assert written(project)[-1] == "Brack 24:30, Ardle 24:55"
    assert "s.csv, row 3: 23:00 is out of order and was kept. Is 11:00 meant?" in reading.warnings


def test_days_from_flags_and_titles(read):
    assert days(read("Ardle,Brack,MON,Tues,Sat-Sun\n7:00,7:20,True,False,x\n8:00,8:20,,yes,").project) == [
        (0, 5, 6),
        (1,),
    ]
    text = "Outward: Weekdays\nArdle,Brack\n7:00,7:20\nSunday timetable\n9:00,9:20"
    assert days(read(text).project) == [(0, 1, 2, 3, 4), (6,)]
    assert days(read(",Mon-Fri,Sat\nArdle,7:00,9:00\nBrack,7:20,9:20").project) == [(0, 1, 2, 3, 4), (5,)]


@pytest.mark.parametrize(
    ("text", "weekdays", "start", "end"),
    [
        ("3月1日-11月30日 月水祝", (0, 2), date(2027, 3, 1), date(2027, 11, 30)),
        ("Sat Sun 1 Nov - 31 March", (5, 6), date(2027, 11, 1), date(2028, 3, 31)),
        ("2026-07-10", tuple(range(7)), date(2026, 7, 10), date(2026, 7, 10)),
        ("Mon-Fri except holidays", (0, 1, 2, 3, 4), None, None),
    ],
)
def test_seasons(read, text, weekdays, start, end):
    (calendar,) = read(f"From,To,Dep,Arr,Days\nA,B,7:00,7:20,{text}", year="2027").project.calendars
    assert (calendar.weekdays, calendar.start, calendar.end) == (weekdays, start, end)


def test_days_that_are_not_understood_become_a_note_and_a_warning(read):
    reading = read("From,To,Dep,Arr,Days\nA,B,7:00,7:20,School days")
    assert [note.text for note in reading.project.notes] == ["School days"]
    assert "row 2: “School days” was not understood" in reading.warnings[-1]


def test_all_problems_are_listed_by_their_rows(read):
    text = "From,To,Dep,Arr\nA,B,7:60,8:00\n,B,8:00,8:20\nA,B,9:00,8:20\nA,A,9:00,9:20\nA,B,10:00,10:20"
    assert [line.split(":")[0] for line in refusal(read, text)[:-1]] == [
        f"s.csv, row {row}" for row in range(2, 6)
    ]
    assert "row 3: “9:2o” is not a time" in refusal(read, "Port,1,2\nArdle,7:00,9:00\nBrack,7:20,9:2o")[0]


def test_sheets_of_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Read me"])
    for name, hour in (("Weekdays", 7), ("Saturday", 9)):
        sheet = book.create_sheet(name)
        sheet.append(["Ardle", "Brack"])
        sheet.append([time(hour), time(hour, 20)])
    book.save(tmp_path / "s.xlsx")
    first = import_spreadsheet(tmp_path / "s.xlsx", {})
    assert written(first.project) == CROSSINGS[:1] and "“Saturday”" in first.warnings[1]
    project = import_spreadsheet(tmp_path / "s.xlsx", {"sheet": "all"}).project
    assert [[s.start for s in project.sailings_on(day)] for day in (MONDAY, SATURDAY)] == [
        [7 * 3600],
        [9 * 3600],
    ]


def test_into_a_project(read, tmp_path):
    project_file.save(islands(), base := tmp_path / "base.ferry")
    project = read("Vessel,ardle,Dunn\nTern,7:00,7:20", into=str(base)).project
    assert (written(project), project.timetable.sailings[0].vessel) == (["A 07:00, Dunn 07:20"], "V1")
    assert project.timetables[0] == islands().timetable
    listed = read("From,To,Start,End,Passengers\nArdle,B,7:00,9:00,40\nC,A,,,2.5", into=str(base)).project
    assert listed.demand == (Demand("A", "B", 40, 25200, 32400), Demand("C", "A", 2.5))
    matrix = read(
        "Trips a day\n;Ardle;Brack\nArdle;-;1200\nBrack;7,5;0", into=str(base), start="6:00", end="10 pm"
    )
    assert matrix.project.demand == (
        Demand("A", "B", 1200, 21600, 79200),
        Demand("B", "A", 7.5, 21600, 79200),
    )
    assert (
        "row 2: The project has no port called “Dunn”"
        in refusal(read, ",Ardle,Dunn\nArdle,,4", into=str(base))[0]
    )


CELLS = [
    "",
    "",
    "Ardle",
    "Brack",
    "From",
    "To",
    "Dep",
    "Arr",
    "Trip",
    "Mon",
    "x",
    "7:00",
    "7:20*",
    "0:10",
    "12",
    "-",
    "*",
]


@settings(max_examples=150)
@given(
    rows=st.lists(st.lists(st.sampled_from(CELLS), max_size=5), max_size=6),
    shape=st.sampled_from([None, "list", "across", "down", "demand", "matrix"]),
    options=st.sampled_from([{}, {"minutes": "20"}, {"header": "2"}, {"header": "0", "join": "yes"}]),
)
def test_any_sheet_gives_a_sound_project_or_a_message(read, rows, shape, options):
    try:
        project = read(
            "\n".join(map(",".join, rows)), **options | ({"shape": shape} if shape else {})
        ).project
    except InputError as error:
        assert "s.csv" in str(error)
    else:
        assert project.timetable.sailings or project.demand


@pytest.mark.parametrize(
    ("name", "sailings", "ports", "first"),
    [
        ("bell-island-typed", 102, 2, "Bell Island 05:00, Portugal Cove 05:25"),
        ("chebeague-grid", 12, 3, "Bus Route 1 06:15, Chebeague 06:30, Cousins 06:45"),
        ("setouchi-legs", 248, 14, "宇野 06:45, 豊島家浦 07:25"),
    ],
)
def test_real_sheets(feeds, name, sailings, ports, first):
    project = import_spreadsheet(feeds / f"{name}.csv", {}).project
    assert (len(project.timetable.sailings), len(project.ports), written(project)[0]) == (
        sailings,
        ports,
        first,
    )


def test_grids_that_show_only_departures(read):
    text = "Bus departs town,Departs Ardle,Departs Brack\n6:15,6:30,6:50"
    assert "“Bus departs town” was read as a port" in read(text).warnings[1]
    assert written(read(text, minutes="15").project) == [
        "Bus town 06:15, Ardle 06:30, Brack 06:50, Bus town 07:05"
    ]
    assert written(read(text + "\n,,9:00", columns="-,port,port", minutes="15").project) == [
        "Ardle 06:30, Brack 06:45",
        "Brack 06:50, Ardle 07:05",
        "Brack 09:00, Ardle 09:15",
    ]
