import errno
import json
import os
import zipfile
from datetime import date
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from ferrydesk.formats import project_file
from ferrydesk.model.calendar import Calendar
from ferrydesk.model.edits import add_timetable, change_sailings
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Feed, Project
from ferrydesk.model.records import Demand, Leg, Line, Note, Operator, Port, Vessel
from ferrydesk.model.timetable import Call, Sailing, Stopping, Timetable
from tests.builders import islands

SAMPLES = Path(__file__).parent / "samples"


def format_1():
    """What samples/format-1.ferry holds: every field of that version, none at its default."""
    extra, day = (("colour", "teal"),), date(2026, 7, 6)
    calls = (
        Call("A", 100, 200, Stopping.BOOKED, Stopping.NONE, True, ("1",)),
        Call("B", 90000, 90060, Stopping.NONE, Stopping.ON_REQUEST, False, ("2",)),
    )
    sailing = Sailing("s", calls, "L", "V", "c", (day,), ("n",), True, False, "block", 1, "Łeba", extra)
    return Project(
        name="Every field",
        description="Invented.",
        timezone="Europe/Warsaw",
        operators=(Operator("O", "Operator", "https://example.org", "0", extra),),
        ports=(
            Port("A", "淡水", 1.5, 2.5, 2, 3.0, 4.0, "large", 1, ("B",), ("B",), "Quay", extra),
            Port("B"),
        ),
        legs=(Leg("A", "B", 5.5, 20.0, "V", ("O",)),),
        vessels=(Vessel("V", "Tern", "O", 80.0, 17.0, "A", 1.0, 2.0, 3.0, 4.0, "#112233"),),
        lines=(Line("L", "Sound", "F1", "O", "#445566", extra),),
        calendars=(
            Calendar(
                "c",
                "July",
                (0, 4),
                day,
                date(2026, 7, 31),
                frozenset({date(2026, 8, 1)}),
                frozenset({date(2026, 7, 10)}),
                extra,
            ),
        ),
        notes=(Note("n", "No dogs", "booking", "*", "c"),),
        demand=(Demand("A", "B", 12.5, 0, 3600, 2.5, "O"),),
        timetables=(Timetable("One", (sailing,), "line"), Timetable("Two", (sailing,))),
        current=1,
        parameters={"fsndp": {"fleet": 3}},
        settings={"port_order": ["B", "A"]},
        feed=Feed({"shapes.txt": b"\x00\xff"}, ("stop_sequence",), {"source": "x"}),
    )


def test_there_is_a_sample_of_every_version_and_it_opens_whole():
    assert sorted(path.name for path in SAMPLES.glob("*.ferry")) == [
        f"format-{n + 1}.ferry" for n in range(project_file.VERSION)
    ]
    assert project_file.load(SAMPLES / "format-1.ferry") == format_1()


@given(name=st.text(), shift=st.integers(0, 86400))
def test_a_project_reopens_equal_and_still_shares_its_sailings(tmp_path_factory, name, shift):
    made = add_timetable(replace(islands(), name=name), islands().timetable)
    made = add_timetable(made, made.timetable)
    made = change_sailings(made, [made.timetable.sailings[0].shifted(shift)])
    project_file.save(made, path := tmp_path_factory.mktemp("p") / "p.ferry")
    back = project_file.load(path)
    assert back == made
    assert back.timetables[1].sailings[1] is back.timetables[2].sailings[1]


def rewritten(tmp_path, member, change):
    with (
        zipfile.ZipFile(SAMPLES / "format-1.ferry") as old,
        zipfile.ZipFile(tmp_path / "x.ferry", "w") as new,
    ):
        for name in old.namelist():
            new.writestr(
                name, json.dumps(change(json.loads(old.read(name)))) if name == member else old.read(name)
            )
    return tmp_path / "x.ferry"


@pytest.mark.parametrize(
    ("member", "change", "reason"),
    [
        ("ferrydesk.json", lambda header: {"version": 99}, "newer Ferrydesk"),
        ("project.json", lambda bare: bare | {"ports": []}, "damaged.*unknown port"),
        ("project.json", lambda bare: bare | {"current": "x"}, "damaged.*current"),
        ("sailings.json", lambda stored: stored | {"pool": []}, "damaged"),
    ],
)
def test_a_newer_or_damaged_file_is_refused_with_the_reason(tmp_path, member, change, reason):
    with pytest.raises(InputError, match=rf"x\.ferry: .*{reason}"):
        project_file.load(rewritten(tmp_path, member, change))


@given(position=st.integers(0, 10_000), flip=st.integers(1, 255), cut=st.booleans())
def test_no_damage_gives_a_wrong_project_or_a_crash(tmp_path_factory, position, flip, cut):
    data = bytearray((SAMPLES / "format-1.ferry").read_bytes())
    data[position % len(data)] ^= flip
    (path := tmp_path_factory.mktemp("p") / "x.ferry").write_bytes(
        data[: position % len(data)] if cut else data
    )
    try:
        outcome = project_file.load(path) == format_1()
    except InputError as error:
        outcome = "x.ferry" in str(error)
    assert outcome


def test_a_full_disk_leaves_the_old_file_whole(tmp_path, monkeypatch):
    def full(descriptor):
        raise OSError(errno.ENOSPC, "No space left on device")

    project_file.save(islands(), path := tmp_path / "p.ferry")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(InputError, match="the disk is full"):
        project_file.save(Project(), path)
    assert project_file.load(path) == islands()
    assert list(tmp_path.iterdir()) == [path]
