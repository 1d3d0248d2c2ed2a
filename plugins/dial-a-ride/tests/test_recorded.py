"""Replaying recorded requests."""

import csv

import pytest

from ferrydesk.api import InputError

from .audit import records
from .sound import run, sound, strait


def replay(tmp_path, text, encoding="utf-8", **values):
    path = tmp_path / "requests.csv"
    path.write_bytes(text.encode(encoding))
    return run(strait(), requests_file=str(path), full_log=True, **values)


def asked(result):
    return [tuple(row.values())[:5] for row in records(result, "Request log")]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("time,from,to,passengers\n13:05,S,N,1\n08:00,N,M,3\n", "utf-8"),
        (
            "July\r\n\r\nOrigin;Destination;Party size;Time\r\n north ;Middle;3,0;8.00\r\ns;n;1;1:05 pm\r\n",
            "utf-16",
        ),
        (
            "Time,From,To,Pax,Who\n2026-07-10 08:00,North,Middle,3,Å\n10.7.2026 13:05:00,South,North,1,\n",
            "cp1252",
        ),
    ],
)
def test_a_table_is_read_however_it_was_saved(tmp_path, text, encoding):
    expected = [(1, "08:00:00", "North", "Middle", 3), (1, "13:05:00", "South", "North", 1)]
    assert asked(replay(tmp_path, text, encoding)) == expected


def test_each_date_is_a_day_of_its_own(tmp_path):
    result = replay(tmp_path, "date,time,from,to\n2026-07-10,08:00,N,S\n2026-07-11,08:00,S,N\n")
    assert asked(result) == [(1, "08:00:00", "North", "South", 1), (2, "08:00:00", "South", "North", 1)]


def test_an_exported_log_replays_to_the_same_answers(tmp_path):
    values = {"full_log": True, "on_demand": 2}
    log = next(
        table for table in run(sound(), replications=2, **values).exhibits if table.title == "Request log"
    )
    with (tmp_path / "log.csv").open("w", encoding="utf-8", newline="") as file:
        csv.writer(file).writerows([log.columns, *log.rows])
    assert log in run(sound(), requests_file=str(tmp_path / "log.csv"), **values).exhibits


def test_every_bad_row_is_named(tmp_path):
    text = "time,from,to,passengers\n8:00,N,S,2\n8:61,N,S,2\n"
    text += "9:00,N,West,2\n9:00,N,North,2\n9:00,N,S,0\n9:00,N,S,\n"
    with pytest.raises(InputError) as caught:
        replay(tmp_path, text)
    causes = {3: "not a time", 4: "No port is called “West”", 5: "same place", 6: "too small", 7: "is empty"}
    assert [(problem.file, problem.row) for problem in caught.value.problems] == [
        ("requests.csv", row) for row in causes
    ]
    assert all(causes[problem.row] in problem.cause for problem in caught.value.problems)


@pytest.mark.parametrize(
    ("text", "values", "message"),
    [
        ("when,from,to\n8:00,N,S\n", {}, "headings time, from and to"),
        ("time,from,to,heads\n8:00,N,S,4\n", {}, "No column is headed “passengers”"),
        ("time,from,to\n", {}, "no requests"),
        ("time,from,to\n8:00,N,S\n", {"hours": 5}, "replayed as they are"),
    ],
)
def test_a_table_that_cannot_be_used_is_refused(tmp_path, text, values, message):
    with pytest.raises(InputError, match=message):
        replay(tmp_path, text, **values)
