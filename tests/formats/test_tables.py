import csv
from datetime import date, datetime, time, timedelta

import openpyxl
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from ferrydesk.formats.gtfs import read_gtfs
from ferrydesk.formats.tables import import_tables, read_tables
from ferrydesk.formats.tables.write import write_tables, write_tables_workbook
from ferrydesk.model.calendar import Calendar
from ferrydesk.model.project import Project
from ferrydesk.model.records import Demand, Leg, Line, Note, Operator, Port, Vessel
from ferrydesk.model.timetable import Call, Sailing, Stopping, Timetable
from tests import builders
from tests.formats.samples import FEED, pack, refusal, written

TABLES = {
    "ports": "id,name,lat,lon,dwell_min,size,adjoins\n"
    "A,Mölle,56.283,12.495,2.5,large,B\nB,Höganäs,56.2,12.55,,,\n",
    "legs": "from,to,km\nA,B,9.125\nB,A,9.5\n",
    "vessels": "id,name,capacity,home_port\nV1,Tern,1200,A\n",
    "demand": "origin,destination,from,until,volume\nA,B,07:00,13:30,40\n",
    "calls": "sailing,line,vessel,port,arrival,departure\n1,Coast,V1,A,,23:50\n1,Coast,V1,B,24:20,\n",
}


@pytest.fixture
def folder(tmp_path_factory):
    def make(encoding="utf-8", **tables):
        path = tmp_path_factory.mktemp("tables") / "coast"
        path.mkdir()
        for name, text in (TABLES | tables).items():
            (path / f"{name}.csv").write_bytes(text.encode(encoding))
        return path

    return make


def test_the_columns_mean_what_they_say(folder):
    project = read_tables(folder())
    assert project.ports[0] == Port("A", "Mölle", 56.283, 12.495, dwell_min=2.5, size="large", adjoins=("B",))
    assert project.legs[0] == Leg("A", "B", km=9.125)
    assert project.demand == (Demand("A", "B", 40, 25200, 48600),)
    assert (project.name, project.lines, written(project)) == (
        "coast",
        (Line("Coast"),),
        ["A 23:50, B 24:20"],
    )


SAVED_AS = {
    "semicolons": lambda text: text.replace(",", ";").replace(".", ","),
    "stated separator": lambda text: "sep=|\n" + text.replace(",", "|"),
    "tabs": lambda text: text.replace(",", "\t"),
    "title and gaps": lambda text: "Coast line, summer\n\n" + text.replace("\n", "\r\n,,\r\n"),
    "spaces": lambda text: text.replace(",", " ,\u00a0"),
    "letter case": lambda text: (
        text.replace("home_port", "Home Port").replace("large", "LARGE").replace(",V1", ",v1")
    ),
    "names for ids": lambda text: text.replace("A,B,07", "mölle,Höganäs,07"),
    "clock times": lambda text: text.replace("13:30", "1:30 PM").replace("24:20", "12:20 am"),
    "thousands": lambda text: text.replace("1200", '"1,200"'),
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_files_as_people_save_them(folder, way):
    assert read_tables(folder(**{n: SAVED_AS[way](text) for n, text in TABLES.items()})) == read_tables(
        folder()
    )


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-be", "cp1252"])
def test_encodings(folder, encoding):
    reading = import_tables(folder(encoding))
    assert reading.project == read_tables(folder())
    assert ["Western European" in warning for warning in reading.warnings] == [True] * (encoding == "cp1252")


def test_a_workbook_with_time_and_date_cells(tmp_path):
    book = openpyxl.Workbook()
    sheets = {
        "Ports": [["Our ports"], [], ["ID", "km"], [1], [2.0]],
        "Calendars": [["id", "start", "end"], ["s", datetime(2026, 7, 1), 46234]],
        "Calls": [
            ["sailing", "calendar", "port", "departure"],
            *(
                [101, "s", 1 + at % 2, cell]
                for at, cell in enumerate([0.25, time(7, 15), 13.3, timedelta(hours=25)])
            ),
            [101, None, 1, datetime(1900, 1, 1, 2)],
        ],
    }
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "coast.xlsx")
    reading = import_tables(tmp_path / "coast.xlsx")
    assert written(reading.project) == ["1 06:00, 2 07:15, 1 13:30, 2 25:00, 1 26:00"]
    assert reading.project.calendars == (Calendar("s", start=date(2026, 7, 1), end=date(2026, 7, 31)),)
    assert ["“Sheet”" in reading.warnings[0], "“km”" in reading.warnings[1]] == [True, True]


def test_demand_as_a_matrix(folder):
    project = read_tables(folder(demand="From / to,Mölle,B,Total\nA,-,40,40\nB,7,0,7\nTotal,7,40,47\n"))
    assert project.demand == (Demand("A", "B", 40), Demand("B", "A", 7))


def test_all_problems_are_listed_with_file_and_row(folder):
    path = folder(
        ports=TABLES["ports"] + "A,Again,,,,,\nC,Cove,95,1,,,\nD,Dale,50,,,,\n",
        legs="from;to;km\nA;B;1,250\nA;Z;3\n",
        vessels="name\nTern\n",
        demand="origin,destination,from,until,volume\nA,B,09:00,08:00,4\nA,B,,,-1\nA,B,,,3,5\n",
        calls="sailing,port,departure\n1,A,08:00\n1,B,07:00\n2,A,09:00\n1,A,10:00\n",
    )
    assert sorted(refusal(read_tables, path)) == [
        "calls.csv, row 3: Sailing “1” goes back in time, from 08:00 to 07:00.",
        "calls.csv, row 4: Sailing “2” has only one call.",
        "calls.csv, row 5: Sailing “1” began in row 2. List each sailing's calls together.",
        "demand.csv, row 2: It ends at 08:00, before it starts. After midnight, write 24:30 for 00:30.",
        "demand.csv, row 3: Under volume: “-1” is too small: the least is 0.",
        "demand.csv, row 4: There are 6 cells under 5 headings.",
        "legs.csv, row 2: Under km: “1,250” could be 1250 or 1.250. Write one of these.",
        "legs.csv, row 3: There is no port “Z” in the table of ports.",
        "ports.csv, row 4: The id “A” is in row 2 already.",
        "ports.csv, row 5: Under lat: “95” is too large: the most is 90.",
        "ports.csv, row 6: A port needs both lat and lon, or neither.",
        "vessels.csv, row 1: The column id is missing.",
    ]


def test_what_is_not_tables_is_refused(tmp_path):
    (tmp_path / "photo.xlsx").write_bytes(b"\x89PNG\0")
    assert "no table of ports" in refusal(read_tables, tmp_path)[0]
    assert "damaged" in refusal(read_tables, tmp_path / "photo.xlsx")[0]


def test_a_name_like_a_formula_is_no_formula(tmp_path):
    project = builders.project(name="x", ports=(Port("A", "=1+1", -33.5, -5),))
    write_tables(project, tmp_path / "out")
    write_tables_workbook(project, tmp_path / "out.xlsx")
    assert list(csv.reader((tmp_path / "out/ports.csv").read_text("utf-8").splitlines()))[1][:3] == [
        "A",
        "'=1+1",
        "-33.5",
    ]
    cell = openpyxl.load_workbook(tmp_path / "out.xlsx")["ports"]["B2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")


def test_a_second_export_leaves_nothing_of_the_first(tmp_path):
    write_tables(builders.islands(), tmp_path)
    bare = builders.project(name="Bare", ports=(Port("Z"),))
    write_tables(bare, tmp_path)
    assert read_tables(tmp_path) == bare


def test_a_feed_keeps_its_own_columns(tmp_path):
    project = read_gtfs(pack(tmp_path / "in.zip", FEED)).project
    assert "shapes.txt" in write_tables(project, tmp_path / "out")[0]
    assert replace(read_tables(tmp_path / "out"), feed=None) == replace(project, feed=None)


TEXT = st.text(" aA1,5.;\"'=-@\n<é港", max_size=6).map(str.strip)
IDS = st.lists(TEXT.filter(bool), min_size=2, max_size=3, unique=True)
AMOUNT = st.none() | st.floats(0, 900) | st.sampled_from([1.234, 250.125])
DATES = st.frozensets(st.dates(date(2026, 1, 1), date(2026, 6, 30)), max_size=2)


@st.composite
def projects(draw):
    ids = draw(IDS)
    one, maybe = st.sampled_from(ids), st.sampled_from(["", *ids])
    several = st.lists(one, unique=True).map(tuple)

    def each(record, **fields):
        return tuple(record(key, **{name: draw(values) for name, values in fields.items()}) for key in ids)

    @st.composite
    def calls(draw):
        times = sorted(draw(st.lists(st.integers(0, 200_000), min_size=4, max_size=6)))
        rules = st.sampled_from(Stopping)
        stays = zip(times[::2], times[1::2], strict=False)
        return tuple(Call(draw(one), *stay, draw(rules), draw(rules), draw(st.booleans())) for stay in stays)

    sailings = each(
        Sailing,
        calls=calls(),
        line=maybe,
        vessel=maybe,
        calendar=maybe,
        not_on=DATES.map(sorted).map(tuple),
        notes=several,
        pinned=st.booleans(),
        public=st.booleans(),
        block=TEXT,
        direction=st.sampled_from([None, 0, 1]),
        headsign=TEXT,
    )
    return Project(
        name=ids[0],
        description=draw(TEXT),
        operators=each(Operator, name=TEXT, phone=TEXT),
        ports=each(
            Port, name=TEXT, lat=st.floats(-90, 90), lon=st.floats(-180, 180), adjoins=several, group=TEXT
        ),
        legs=(Leg(*ids[:2], draw(AMOUNT), draw(AMOUNT), draw(maybe), draw(several)),),
        vessels=each(Vessel, name=TEXT, operator=maybe, capacity=AMOUNT, home_port=maybe),
        lines=each(Line, code=TEXT, colour=st.sampled_from(["", "#000080"])),
        calendars=each(
            Calendar,
            weekdays=st.sets(st.integers(0, 6)).map(sorted).map(tuple),
            added=DATES,
            removed=DATES,
            start=st.sampled_from([None, date(2026, 2, 3)]),
        ),
        notes=each(
            Note, text=TEXT, kind=st.sampled_from(["remark", "dangerous-goods"]), symbol=TEXT, calendar=maybe
        ),
        demand=(
            Demand(
                *ids[:2], draw(st.floats(0, 1e6)), draw(st.sampled_from([None, 0, 61])), fare=draw(AMOUNT)
            ),
        ),
        timetables=(Timetable(ids[1], sailings, draw(st.sampled_from(["", "line"]))),),
    )


@settings(max_examples=40, phases=[Phase.generate])
@given(project=projects())
def test_any_project_reads_back_from_a_folder(tmp_path, project):
    write_tables(project, tmp_path)
    assert read_tables(tmp_path) == project


@settings(max_examples=12, phases=[Phase.generate])
@given(project=projects())
def test_any_project_reads_back_from_a_workbook(tmp_path, project):
    write_tables_workbook(project, tmp_path / "out.xlsx")
    assert read_tables(tmp_path / "out.xlsx") == project


def test_a_row_of_totals_is_no_record(folder):
    reading = import_tables(
        folder(vessels=TABLES["vessels"] + "Total,,1200,\n", demand=TABLES["demand"] + "TOTAL,,,,40\n")
    )
    assert reading.project == read_tables(folder())
    assert sum("Row 3 was taken for a row of totals" in warning for warning in reading.warnings) == 2
    named = read_tables(folder(vessels=TABLES["vessels"] + "Total,Oil boat,12,\n"))
    assert named.vessel["Total"].capacity == 12
