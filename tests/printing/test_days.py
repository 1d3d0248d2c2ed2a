from datetime import date, timedelta

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from ferrydesk.model.calendar import Calendar
from ferrydesk.model.errors import InputError
from ferrydesk.printing.days.kinds import day_kinds
from ferrydesk.printing.days.season import Season, bits, season_of
from ferrydesk.printing.days.wording import footnote, heading, no_service
from ferrydesk.printing.layouts.compose import compose
from ferrydesk.printing.settings import PrintSettings
from tests.builders import project, sailing
from tests.printing import reader

YEAR = Season(date(2026, 1, 1), date(2026, 12, 31))
WORKING = (0, 1, 2, 3, 4)


def days(weekdays=range(7), start=None, end=None, added=(), removed=(), season=YEAR):
    """Dates are written (month, day) of 2026."""
    first, last = (pair and date(2026, *pair) for pair in (start, end))
    plus, minus = (frozenset(date(2026, *pair) for pair in pairs) for pairs in (added, removed))
    return season.of_calendar(Calendar("", "", tuple(weekdays), first, last, plus, minus))


@pytest.mark.parametrize(
    ("dates", "words"),
    [
        (days(), ("Daily", "")),
        (days(WORKING, removed=[(12, 25)]), ("Mon to Fri", "Not 25 Dec")),
        (days((5, 6), added=[(12, 25)]), ("Sat and Sun", "Also 25 Dec")),
        (days((), added=[(7, 3), (7, 10)]), ("Only 3 and 10 Jul", "")),
        (days((), added=[(7, 3)]), ("Only Fri 3 Jul 2026", "")),
        (days((0, 2, 4)), ("Mon, Wed and Fri", "")),
        (days(start=(6, 1), end=(8, 31)), ("Daily from 1 Jun to 31 Aug", "")),
        (days(end=(12, 23)), ("Daily from 1 Jan to 23 Dec", "")),
    ],
)
def test_headings_read_as_a_scheduler_would_write_them(dates, words):
    assert heading(YEAR, dates) == words


def test_a_heading_names_each_period_with_its_own_weekdays():
    title, exceptions = heading(YEAR, days((5, 6), (4, 4), (5, 31)) | days(WORKING, (6, 1), (8, 31)))
    assert (title, exceptions) == ("Sat and Sun from 4 Apr to 31 May; Mon to Fri from 1 Jun to 31 Aug", "")


@pytest.mark.parametrize(
    ("dates", "words"),
    [
        (days((4,)), "Only Fridays"),
        (days((0, 1, 2, 3)), "Only Mon to Thu"),
        (days((0, 1, 3, 4)), "Not Wednesdays"),
        (days(removed=[(12, 25)]), "Not 25 Dec"),
        (days((), added=[(7, 3), (7, 10)]), "Only 3 and 10 Jul"),
        (days(start=(6, 1), end=(8, 31)), "Only from 1 Jun to 31 Aug"),
    ],
)
def test_footnotes_say_only_what_the_heading_does_not(dates, words):
    assert footnote(YEAR, dates, days(WORKING)) == words


def test_years_are_given_only_where_a_date_could_be_two():
    long = Season(date(2026, 1, 1), date(2029, 6, 30))
    assert heading(long, days(removed=[(3, 1)], season=long)) == ("Daily", "Not 1 Mar 2026")
    closed = Calendar("", removed=frozenset(date(year, 12, 25) for year in range(2026, 2029)))
    assert heading(long, long.of_calendar(closed)) == ("Daily", "Not 25 Dec each year")


def test_no_service_is_claimed_only_between_the_first_and_last_sailing():
    assert no_service(YEAR, days(end=(9, 21))) == ""
    assert no_service(YEAR, days(WORKING, removed=[(12, 25)])) == "No sailings on Sat and Sun, or on 25 Dec."


def test_a_holiday_joins_the_days_that_it_is_like_or_stands_alone():
    weekday, sunday = days(WORKING, removed=[(5, 25), (12, 25)]), days((6,), added=[(5, 25)])
    christmas = days((), added=[(12, 25)])
    assert day_kinds(YEAR, [weekday] * 20 + [sunday] * 9 + [christmas] * 6) == [weekday, sunday, christmas]


def test_one_extra_sailing_is_a_footnote_and_not_another_table():
    assert day_kinds(YEAR, [days(WORKING)] * 20 + [days((4,))]) == [days(WORKING)]


def test_a_timetable_without_dates_states_none():
    assert season_of(project(sailing("1", "A 08:00, B 09:00"))).validity == ""


@pytest.mark.parametrize(("last", "cause"), [(date(2025, 1, 1), "before the first"), (date.max, "100 years")])
def test_impossible_seasons_are_refused(last, cause):
    with pytest.raises(InputError, match=cause):
        Season(date(2026, 1, 1), last)


@st.composite
def seasons_with_calendars(draw):
    first = draw(st.dates(date(2023, 11, 1), date(2025, 3, 1)))
    length = draw(st.sampled_from([1, 6, 20, 75, 365, 366, 800]))
    day = st.integers(-3, length + 2).map(lambda number: first + timedelta(number))
    fixed = st.just(frozenset(date(year, 12, 25) for year in range(2023, 2028)))
    dates = st.frozensets(day, max_size=7) | fixed
    weekdays = st.sampled_from([tuple(range(7)), WORKING, (5, 6)]) | st.sets(st.integers(0, 6)).map(tuple)
    calendar = st.builds(
        Calendar, st.just(""), st.just(""), weekdays, st.none() | day, st.none() | day, dates, dates
    )
    calendars = draw(st.lists(calendar, min_size=1, max_size=4))
    return first, first + timedelta(length - 1), [replace(c, id=f"c{at}") for at, c in enumerate(calendars)]


@given(seasons_with_calendars())
@settings(max_examples=80)
def test_any_heading_and_footnote_taken_literally_give_their_dates(drawn):
    first, last, calendars = drawn
    season, every = Season(first, last), reader.between(first, last)
    sets = [season.of_calendar(calendar) for calendar in calendars]
    assert {season.day(number) for number in bits(sets[0])} == set(filter(calendars[0].runs_on, every))
    within = sets[0] | sets[-1]
    part = within & sets[len(sets) // 2]
    if within:
        stated = reader.meant(". ".join(heading(season, within)), every)
        assert stated == {season.day(number) for number in bits(within)}
        if part not in (0, within):
            narrowed = stated & reader.meant(footnote(season, part, within), every)
            assert narrowed == {season.day(number) for number in bits(part)}
        remark = no_service(season, within).removeprefix("No sailings ").removeprefix("on ").rstrip(".")
        for text in remark.split(", or on ") if remark not in ("", "other days") else ():
            assert not reader.named(text, every) & stated


@given(seasons_with_calendars(), st.data())
def test_a_printed_timetable_taken_literally_gives_the_dates_of_every_sailing(drawn, data):
    first, last, calendars = drawn
    keys, cancelled = st.sampled_from([c.id for c in calendars]), st.lists(st.dates(first, last), max_size=2)
    ways = ["A 0:00, B 0:10", "B 0:00, A 0:10", "A 0:00, B 0:10-0:12, A 0:25, C 0:40"]
    sailings = []
    for group in range(data.draw(st.integers(1, 6))):
        start, step = data.draw(st.integers(30, 150)) * 600, data.draw(st.sampled_from([600, 1200, 3600]))
        model = sailing("", data.draw(st.sampled_from(ways)), line="L", calendar=data.draw(keys))
        for number in range(data.draw(st.sampled_from([1, 2, 9]))):
            not_on = tuple(sorted(set(data.draw(cancelled)))) if number == 1 else ()
            sailings.append(
                replace(model.shifted(start + number * step), id=f"{group}-{number}", not_on=not_on)
            )
    made = project(*sailings, calendars=tuple(calendars))
    document = compose(made, PrintSettings(first=first, last=last))
    assert reader.promised(document) == reader.departures(made, reader.between(first, last))
