from datetime import date
from itertools import permutations

import pytest
from hypothesis import given
from hypothesis import strategies as st
from msgspec.structs import replace

from ferrydesk.model.errors import InputError
from ferrydesk.model.records import Line, Port
from ferrydesk.model.times import format_time
from ferrydesk.model.timetable import Call, Sailing, Stopping
from ferrydesk.printing.document import Board, Entry, Fold, Marks, Time, clock_time
from ferrydesk.printing.layouts.compose import compose
from ferrydesk.printing.layouts.connections import journeys_from, voyages
from ferrydesk.printing.settings import PrintSettings
from tests.builders import MONDAY, islands, project, sailing
from tests.printing import reader
from tests.printing.samples import CHRISTMAS, FIRST, LAST, awkward, with_call


def chapters(made, **settings):
    return compose(made, PrintSettings(**settings)).chapters


def text(cell):
    if isinstance(cell, Time):
        return " ".join((clock_time(cell.seconds, 24), *cell.marks))
    return " ".join(cell.marks) if isinstance(cell, Marks) else (cell or "").replace("\xa0", " ")


def columns(grid):
    return [
        trip.text if isinstance(trip, Fold) else [text(time) for time in trip.times] for trip in grid.trips
    ]


def rows(listing):
    return [[text(cell) for cell in e.cells] if isinstance(e, Entry) else e.text for e in listing.entries]


def test_a_loop_has_a_row_for_each_visit_and_keeps_every_time():
    (grid,) = (
        chapters(project(sailing("1", "A 07:00, B 07:20-07:25, A 07:45-07:50, C 08:35")))[0]
        .sections[0]
        .blocks
    )
    assert [" ".join(visit) for visit in grid.visits] == [
        "A dep",
        "B arr",
        "B dep",
        "A arr",
        "A dep",
        "C arr",
    ]
    assert columns(grid) == [["07:00", "07:20", "07:25", "07:45", "07:50", "08:35"]]


def test_marks_and_their_legend():
    weekdays, weekend = chapters(awkward())[0].sections
    assert (weekdays.title, weekdays.exceptions) == ("Mon to Fri", "Not 25 Dec")
    assert (weekend.title, weekend.exceptions, weekend.legend) == ("Sat and Sun", "Also 25 Dec", {})
    assert weekdays.legend == {
        "Fri": "Only Fridays",
        "A": "Booking required",
        "B": "Only 3 and 10 Jul",
        "DG": "Dangerous goods sailing: No other passengers (this note applies only on Wednesdays)",
        "u": "Picks up only",
        "s": "Sets down only",
        "r": "Calls only on request",
        "e": "Estimated time",
        "+1": "After midnight, on the following day",
        "|": "Does not call here",
    }
    times = {time for grid in weekdays.blocks for column in columns(grid) for time in column}
    assert {"12:20 u", "09:30 s", "15:10 r e", "00:30 +1"} <= times


def test_a_note_shows_only_on_its_own_days():
    legends = [
        chapters(awkward(), first=day, last=day)[0].sections[0].legend for day in (MONDAY, date(2026, 7, 8))
    ]
    assert [legend.get("DG") for legend in legends] == [None, "Dangerous goods sailing: No other passengers"]


@pytest.mark.parametrize("layout", ["line", "poster", "journeys", "vessel"])
def test_empty_runs_show_only_on_vessel_sheets(layout):
    document = compose(awkward(), PrintSettings(layout=layout, port="B", first=MONDAY, last=MONDAY))
    assert (repr(Time(5 * 3600 + 33 * 60)) in repr(document)) == (layout == "vessel")


def test_seconds_never_make_a_passenger_late():
    (grid,) = chapters(project(sailing("1", "A 07:00:50, B 07:02:30, C 07:05:10")))[0].sections[0].blocks
    assert columns(grid) == [["07:00", "07:02", "07:06"]]


def test_a_call_closed_both_ways_is_not_shown():
    closed = with_call(
        sailing("1", "A 07:00, B 07:20, C 07:40"), 1, pickup=Stopping.NONE, setdown=Stopping.NONE
    )
    assert [visit.port for visit in chapters(project(closed))[0].sections[0].blocks[0].visits] == ["A", "C"]


def test_frequent_service_folds_but_never_over_an_exception():
    made = awkward()
    assert columns(chapters(made)[1].sections[0].blocks[0]) == [
        ["06:00", "06:08"], "then every 10 minutes until", ["12:30", "12:38"],
    ]  # fmt: skip
    assert len(chapters(made, fold=False)[1].sections[0].blocks[0].trips) == 40
    sailings = [replace(s, not_on=(MONDAY,)) if s.id == "s20" else s for s in made.timetable.sailings]
    made = replace(made, timetables=(replace(made.timetable, sailings=tuple(sailings)),))
    document = compose(made, PrintSettings())
    assert reader.promised(document) == reader.departures(made, reader.between(FIRST, LAST))
    assert "Not 6 Jul" in document.chapters[1].sections[0].legend.values()


def test_lines_that_a_feed_splits_print_as_one():
    crossings = [
        sailing(f"{a}{b}", f"{a} 08:00, {b} 08:{30 + ord(b) % 10}", line=f"{a} - {b}")
        for a, b in [*permutations("ABC", 2), "AD", "DA"]
    ]
    patterns = [
        sailing("x", "E 09:00, F 09:10, G 09:20", line="1a"),
        sailing("y", "G 10:00, E 10:20", line="1b"),
    ]
    lines = (Line("1a", "E to G", "1"), Line("1b", "G to E", "1"))
    coded, mesh, pair = chapters(project(*crossings, *patterns, lines=lines))
    assert [chapter.title for chapter in (coded, mesh, pair)] == ["E – G", "A, B and C", "A – D"]
    assert [grid.heading for grid in pair.sections[0].blocks] == ["To D", "To A"]
    assert mesh.sections[0].blocks[0].heading == "From A"
    assert columns(mesh.sections[0].blocks[0]) == [["08:00", "08:36", "08:37"]]


def test_a_day_without_boats_says_so_and_an_empty_timetable_is_refused():
    document = compose(islands(), PrintSettings(first=CHRISTMAS, last=CHRISTMAS))
    assert (document.chapters[0].title, len(document.warnings)) == ("No sailings on this date", 1)
    with pytest.raises(InputError, match="nothing to print"):
        compose(project(), PrintSettings())


def test_a_quiet_port_has_one_list_with_both_departures_of_a_loop():
    (chapter,) = chapters(islands(), layout="poster", port="A", first=MONDAY, last=MONDAY)
    assert chapter.title == "Departures from Ardle"
    assert rows(chapter.sections[0].blocks[0]) == [
        ["08:00", "Brack 08:20, Corran 08:55", "Sound"],
        ["09:00", "Brack 09:20", "Circle"],
        ["09:50", "Corran 10:35", "Circle"],
        ["11:00", "Brack 11:20, Corran 11:55", "Sound"],
    ]


def test_a_busy_port_s_poster_promises_exactly_its_departures():
    made, season, found = awkward(), reader.between(FIRST, LAST), {}
    for section in chapters(made, layout="poster", port="A")[0].sections:
        assert all(isinstance(board, Board) for board in section.blocks)
        for marks, (time,) in (trip for board in section.blocks for trip in reader.unfolded(board.trips)):
            found.setdefault(("Świnoujście", time), set()).add(
                frozenset(reader.marked_dates(section, marks, season))
            )
    assert reader.united(found) == {
        key: days for key, days in reader.departures(made, season).items() if key[0] == "Świnoujście"
    }


def test_a_poster_leaves_out_a_boat_that_only_sets_down():
    (chapter,) = chapters(awkward(), layout="poster", port="B", first=MONDAY, last=MONDAY)
    assert [row[0] for row in rows(chapter.sections[0].blocks[0])] == ["07:25", "12:20", "15:10 r e"]


def test_journeys_change_boats_only_with_time_to_do_it():
    made = project(
        sailing("1", "A 08:00, B 08:30", vessel="V1"),
        sailing("2", "B 08:35, C 09:00", vessel="V2"),
        sailing("3", "B 08:45, C 09:10", vessel="V3"),
        sailing("4", "A 10:00, B 10:30", vessel="V2"),
        sailing("5", "B 10:31, C 11:00", vessel="V2"),
        sailing("6", "A 12:00, C 12:40"),
        ports=(Port("B", transfer_min=10),),
    )
    (chapter,) = chapters(made, layout="journeys", port="A", to="C")
    assert rows(chapter.sections[0].blocks[0]) == [
        ["08:00", "09:10", "1 h 10 min", "Change at B: arrive 08:30, leave 08:45."],
        ["10:00", "11:00", "1 h", "Same boat, via B."],
        ["12:00", "12:40", "40 min", "Direct"],
    ]
    (back,) = chapters(made, layout="journeys", port="C", to="A")
    assert (back.sections, "no journey" in back.remark) == ((), True)


@st.composite
def networks(draw):
    sailings = []
    for number in range(draw(st.integers(2, 8))):
        time, calls = draw(st.integers(0, 30)) * 300, []
        for port in draw(st.lists(st.sampled_from("ABCDE"), min_size=2, max_size=4)):
            rules = draw(st.sampled_from([(0, 0)] * 4 + [(1, 0), (0, 1)]))
            calls.append(Call(port, time, time + 60, *map(Stopping, rules)))
            time += draw(st.integers(1, 4)) * 300
        sailings.append(Sailing(str(number), tuple(calls)))
    return project(*sailings, ports=(Port("A"),))


@given(networks())
def test_journeys_agree_with_trying_every_combination_of_boats(made):
    rides = [
        (board, leave)
        for each in made.timetable.sailings
        for at, board in enumerate(each.calls)
        for leave in each.calls[at + 1 :]
        if Stopping.NONE not in (board.pickup, leave.setdown)
    ]
    reach = {(board.departure, leave.port, leave.arrival) for board, leave in rides if board.port == "A"}
    for _ in range(2):
        reach |= {
            (start, leave.port, leave.arrival)
            for start, port, arrival in reach
            for board, leave in rides
            if board.port == port and board.departure >= arrival + 300
        }

    def best(options):
        return {a for a in options if a[1] != "A" and not any(
            b != a and b[1] == a[1] and b[0] >= a[0] and b[2] <= a[2] for b in options
        )}  # fmt: skip

    found = journeys_from(made, voyages(made, made.timetable.sailings), "A", {key: key for key in made.port})
    offered = {
        (j[0].board.departure, port, j[-1].leave.arrival) for port, each in found.items() for j in each
    }
    assert offered <= reach
    assert best(offered) == best(reach)


def test_a_vessel_sheet_has_the_whole_day_with_turn_rounds():
    tern, puffin = chapters(islands(), layout="vessel", first=MONDAY, last=MONDAY)
    assert (tern.title, puffin.title, tern.sections[0].title) == ("Tern", "Puffin", "Mon 6 Jul 2026")
    assert tern.remark == "Starts at Ardle, 08:00. Ends at Ardle, 13:05. 4 sailings, 3 h 20 min at sea."
    assert rows(tern.sections[0].blocks[0])[:3] == [
        ["1", "Sound", "Ardle", "", "08:00", "", ""],
        ["", "", "Brack", "08:20", "08:25", "5 min", ""],
        ["", "", "Corran", "08:55", "", "15 min", ""],
    ]


def test_a_vessel_sheet_warns_of_a_sailing_that_starts_elsewhere():
    made = project(sailing("1", "A 08:00, B 08:30", vessel="V"), sailing("2", "C 09:00, A 09:30", vessel="V"))
    (section,) = chapters(made, layout="vessel")[0].sections
    assert (section.title, rows(section.blocks[0])[1][-1]) == ("Daily", "The next sailing starts at C")


@pytest.mark.parametrize(
    ("hours", "shown"), [(0, "12:00 am"), (12, "12:00 pm"), (17.5, "5:30 pm"), (25, "1:00 am")]
)
def test_twelve_hour_clock(hours, shown):
    assert clock_time(int(hours * 3600), 12) == shown
    assert clock_time(int(hours * 3600), 24) == format_time(hours % 24 * 3600)
