"""A small invented feed, and a reader of feeds that shares no code with Ferrydesk's."""

import csv
import io
import zipfile
from collections import Counter, defaultdict
from datetime import date, timedelta

import gtfs_guru
import pytest

from ferrydesk.model.errors import InputError
from ferrydesk.model.times import format_time

FEED = {
    "agency.txt": """agency_id,agency_name,agency_url,agency_timezone,agency_lang
SF,Sound Ferries,https://example.org,Europe/Oslo,no
""",
    "stops.txt": """stop_id,stop_name,stop_lat,stop_lon,zone_id,location_type,parent_station,PierCode
A,Ålvik,60.4,5.3,1,,T,a1
B,Brekkø,60.42,5.25,2,,,
C,Corran,60.45,5.2,3,,,
T,Ålvik terminal,60.4,5.3,,1,,
X,Bus stop,60.39,5.31,4,,,
""",
    "routes.txt": """route_id,agency_id,route_short_name,route_long_name,route_type,route_color
F,SF,F1,Sound,4,000080
H,SF,,Shuttle,1200,
BUS,SF,9,Town bus,3,
""",
    "trips.txt": """route_id,service_id,trip_id,trip_headsign,direction_id,block_id,shape_id,bikes_allowed
F,week,out,Corran,0,b1,s1,1
F,week,back,Ålvik,1,b1,,1
F,fair,night,,,,,
H,week,hop,,,,,
BUS,week,bus,,,,s2,
""",
    "stop_times.txt": """\
trip_id,arrival_time,departure_time,stop_id,stop_sequence,pickup_type,shape_dist_traveled
out,08:00:00,08:00:00,A,10,0,0
out,08:20:00,08:25:00,B,20,3,3.5
out,08:55:00,08:55:00,C,30,1,7.8
back,13:10:00,13:10:00,C,1,0,
back,13:55:30,13:55:30,A,2,0,
night,23:50:00,23:50:00,A,1,0,
night,24:35:00,24:35:00,C,2,0,
hop,06:00:00,06:00:00,A,1,0,
hop,06:20:00,06:20:00,B,2,0,
bus,07:00:00,07:00:00,X,1,0,
bus,07:10:00,07:10:00,A,2,0,
""",
    "calendar.txt": """service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date
week,1,1,1,1,1,0,0,20260701,20260731
""",
    "calendar_dates.txt": "service_id,date,exception_type\nweek,20260713,2\nfair,20260718,1\n",
    "frequencies.txt": "trip_id,start_time,end_time,headway_secs,exact_times\nhop,10:00:00,12:00:00,1800,0\n",
    "shapes.txt": """shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence,shape_dist_traveled
s1,60.4,5.3,1,0
s1,60.42,5.25,2,3.5
s1,60.45,5.2,3,7.8
s2,60.39,5.31,1,0
s2,60.4,5.3,2,1.2
""",
    "fare_attributes.txt": """fare_id,price,currency_type,payment_method,transfers,agency_id
long,90.50,NOK,0,0,SF
short,40,NOK,0,0,SF
""",
    "fare_rules.txt": "fare_id,route_id,origin_id,destination_id\nlong,F,1,3\nshort,H,,\n",
    "transfers.txt": """from_stop_id,to_stop_id,from_trip_id,to_trip_id,transfer_type
B,B,,,1
C,C,out,back,1
""",
    "licence.pdf": "not a table",
}
FERRY_FEEDS = {
    "nyc-ferry": (date(2025, 7, 13), 350),
    "washington-state": (date(2024, 8, 9), 519),
    "venice": (date(2026, 4, 24), 1425),
    "aquabus": (date(2024, 10, 28), 1162),
    "boston-harbor": (date(2018, 6, 23), 64),
    "halifax-mixed": (date(2024, 2, 26), 206),
}


def pack(path, files, folder=""):
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(folder + name, content)
    return path


def changed(name, old, new, files=FEED):
    assert old in files[name]
    return files | {name: files[name].replace(old, new)}


def refusal(read, *arguments, **options):
    """The lines of the message with which this is refused."""
    with pytest.raises(InputError) as caught:
        read(*arguments, **options)
    return str(caught.value).splitlines()


def written(project):
    """Each sailing as "A 08:00, B 08:20-08:25"."""

    def times(call):
        return "-".join(map(format_time, dict.fromkeys((call.arrival, call.departure))))

    return [
        ", ".join(f"{c.port} {times(c)}" for c in sailing.calls) for sailing in project.timetable.sailings
    ]


def errors(path):
    return Counter(error.code for error in gtfs_guru.validate(str(path)).errors())


def rows(path, name):
    with zipfile.ZipFile(path) as archive:
        text = archive.read(name).decode("utf-8-sig") if name in archive.namelist() else ""
    return [
        {k: v.strip() for k, v in row.items() if v and v.strip()} for row in csv.DictReader(io.StringIO(text))
    ]


def _seconds(text):
    hours, minutes, seconds = map(int, text.split(":"))
    return hours * 3600 + minutes * 60 + seconds


def _dates(path):
    dates = defaultdict(set)
    for row in rows(path, "calendar.txt"):
        day = date.fromisoformat(row["start_date"])
        while day <= date.fromisoformat(row["end_date"]):
            if (
                row[
                    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"][
                        day.weekday()
                    ]
                ]
                == "1"
            ):
                dates[row["service_id"]].add(day)
            day += timedelta(days=1)
    for row in rows(path, "calendar_dates.txt"):
        change = set.add if row["exception_type"] == "1" else set.discard
        change(dates[row["service_id"]], date.fromisoformat(row["date"]))
    return defaultdict(frozenset, {service: frozenset(days) for service, days in dates.items()})


def service(path):
    """How many times a feed runs each sequence of calls on each set of dates, for its ferries."""
    routes = {row["route_id"] for row in rows(path, "routes.txt") if row["route_type"] in ("4", "1200")}
    dates, calls, starts = _dates(path), defaultdict(list), defaultdict(list)
    for row in sorted(rows(path, "stop_times.txt"), key=lambda row: int(row["stop_sequence"])):
        calls[row["trip_id"]].append(
            (row["stop_id"], _seconds(row["arrival_time"]), _seconds(row["departure_time"]))
        )
    for row in rows(path, "frequencies.txt"):
        starts[row["trip_id"]] += range(
            _seconds(row["start_time"]), _seconds(row["end_time"]), int(row["headway_secs"])
        )
    found = Counter()
    for trip in (row for row in rows(path, "trips.txt") if row["route_id"] in routes):
        listed = calls[trip["trip_id"]]
        for shift in [start - listed[0][2] for start in starts[trip["trip_id"]]] or [0]:
            found[
                dates[trip["service_id"]], tuple((stop, a + shift, d + shift) for stop, a, d in listed)
            ] += 1
    return found


def planned(project, first, last):
    """The same count as `service`, of a project's public sailings."""
    days = [first + timedelta(days=n) for n in range((last - first).days + 1)]
    running = {day: {sailing.id for sailing in project.sailings_on(day)} for day in days}
    return Counter(
        (
            frozenset(day for day in days if s.id in running[day]),
            tuple((c.port, c.arrival, c.departure) for c in s.calls),
        )
        for s in project.timetable.sailings
        if s.public
    )
