import pytest
from hypothesis import given
from hypothesis import strategies as st

from ferrydesk.model.times import LATEST, format_duration, format_time, parse_entry, parse_time


@pytest.mark.parametrize(
    ("text", "clock"),
    [
        ("715", "07:15"), ("7.15", "07:15"), ("7:15 pm", "19:15"), ("25:10", "25:10"), ("7", "07:00"),
        ("0715", "07:15"), ("7h15", "07:15"), (" 7:15:30 ", "07:15:30"), ("12:05 AM", "00:05"),
        ("12 p.m.", "12:00"), ("７：１５", "07:15"), ("noon", "12:00"),
    ],
)  # fmt: skip
def test_times_as_people_type_them(text, clock):
    assert format_time(parse_time(text)) == clock


@pytest.mark.parametrize("text", ["", "7:60", "13:00 pm", "7.5", "soon", "-1:00", "999:00", "7:15:61"])
def test_what_is_not_a_time_is_refused(text):
    with pytest.raises(ValueError, match="is not a time"):
        parse_time(text)


@pytest.mark.parametrize(
    ("text", "clock"), [("+5", "08:05"), ("-90", "06:30"), ("+1:30", "09:30"), ("9", "09:00")]
)
def test_a_shift_counts_from_the_present_time(text, clock):
    assert format_time(parse_entry(text, 8 * 3600)) == clock


def test_a_shift_cannot_leave_the_day():
    with pytest.raises(ValueError, match="out of the service day"):
        parse_entry("-10", 300)


@given(st.integers(0, LATEST))
def test_a_written_time_reads_back(time):
    assert parse_time(format_time(time)) == time


def test_durations():
    assert [format_duration(s) for s in (0, 750, -3900)] == ["0 min", "12 min 30 s", "1 h 5 min"]
