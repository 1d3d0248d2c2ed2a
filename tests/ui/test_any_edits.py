"""Any run of edits keeps the project sound, undoes to the start, and survives save and reopen."""

from contextlib import suppress
from datetime import timedelta

from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace

from ferrydesk.analysis.line_tables import line_tables
from ferrydesk.formats import project_file
from ferrydesk.host.registry import Registry
from ferrydesk.model import calls, edits, moves, seasons, series
from ferrydesk.model.demand import with_pair_totals
from ferrydesk.model.drawing import Drafter
from ferrydesk.model.errors import InputError
from ferrydesk.model.leg_times import retimed_for_legs, with_sailed_legs
from ferrydesk.model.port_moves import reorder_ports
from ferrydesk.model.records import Note, Operator
from ferrydesk.model.references import delete_records, rename_id
from ferrydesk.model.times import HOUR, format_time
from ferrydesk.model.validate import problems
from ferrydesk.ui.calendars.tables import CALENDARS, NOTES
from ferrydesk.ui.data import tables
from ferrydesk.ui.document import Document
from ferrydesk.ui.entry.fields import Scope
from ferrydesk.ui.entry.filling import filled
from ferrydesk.ui.grid import entry
from ferrydesk.ui.grid.layout import lay_out
from ferrydesk.ui.grid.pasting import laid_over
from tests.builders import MONDAY, islands

RECORDS = (
    tables.OPERATORS,
    tables.PORTS,
    tables.LEGS,
    tables.VESSELS,
    tables.LINES,
    tables.DEMAND,
    CALENDARS,
    NOTES,
)
TIMES = ("715", "8:30", "9:40-9:50", "0:05", "25:10", "+5", "-10", "+", "-", "", "239:00", "soon")
CELLS = (
    "",
    "Ardle",
    "Corran",
    "Tern",
    "Dun",
    "A",
    "7",
    "0",
    "-1",
    "9:00",
    "3 Jul",
    "Mon-Fri",
    "July",
    "#123456",
)


class NothingToEdit(Exception):
    pass


class Editor:
    """Each method whose name begins with `do_` makes one edit, at random."""

    def __init__(self, document, random):
        self.document, self.random = document, random

    @property
    def project(self):
        return self.document.project

    def pick(self, items):
        if not (items := list(items)):
            raise NothingToEdit
        return self.random.choice(items)

    def sailing(self):
        return self.pick(self.document.sailings)

    def call(self):
        sailing = self.sailing()
        return sailing, self.pick(range(len(sailing.calls)))

    def seconds(self):
        return self.pick((-12 * HOUR, -900, -30, 60, 1200, 18 * HOUR))

    def date(self):
        return MONDAY + timedelta(days=self.pick((-30, -1, 0, 0, 0, 1, 5, 60)))

    def cell(self):
        plan = lay_out(self.pick(line_tables(self.project, self.document.sailings)), self.pick((False, True)))
        return plan, self.pick(range(len(plan.rows))), self.pick(range(len(plan.table.columns)))

    def put(self, *sailings):
        self.document.edit_sailings("Edit", sailings)

    def apply(self, project):
        self.document.apply("Edit", project)

    def do_turn(self):
        self.document.set_day(self.date())
        self.document.set_options(this_day_only=self.pick((False, True)))

    def do_type(self):
        with suppress(ValueError):
            self.put(
                entry.typed(self.project, *self.cell(), self.pick(TIMES), alone=self.pick((False, True)))
            )

    def do_paste(self):
        plan, row, column = self.cell()
        times = sorted(self.random.randrange(6 * HOUR, 12 * HOUR, 60) for _ in range(self.pick((1, 2, 4))))
        block = [[self.pick((format_time(time), format_time(time), "")) for _ in range(2)] for time in times]
        self.put(*laid_over(self.project, plan, row, column, block))

    def do_set_time(self):
        sailing, position = self.call()
        time = max(0, sailing.calls[position].arrival + self.seconds())
        moved = calls.set_time(
            sailing, position, time, self.pick(("arrival", "departure")), alone=self.pick((False, True))
        )
        assert list(times := [t for call in moved.calls for t in (call.arrival, call.departure)]) == sorted(
            times
        )
        self.put(moved)

    def do_insert_call(self):
        sailing, position = self.call()
        timing = calls.Timing(self.project, self.document.sailings)
        self.put(
            calls.insert_call(sailing, position + self.pick((0, 1)), self.pick(self.project.port), timing)
        )

    def do_skip_call(self):
        sailing, position = self.call()
        self.put(calls.skip_calls(sailing, [position]))

    def do_rule(self):
        sailing, position = self.call()
        self.put(calls.set_rule(sailing, [position], self.pick(calls.RULES)))

    def do_repeat(self):
        sailing = self.sailing()
        self.put(*series.repeats(self.project, [sailing], HOUR, sailing.start + 2 * HOUR))

    def do_return(self):
        self.put(*series.return_trips(self.project, [self.sailing()], self.document.sailings))

    def do_drag(self):
        self.put(
            *moves.shift_sailings(
                moves.with_rest_of_day(self.document.sailings, [self.sailing()]), self.seconds()
            )
        )

    def do_drag_time(self):
        part, carry = self.pick(("arrival", "departure")), self.pick((False, True))
        self.put(moves.move_time(*self.call(), part, self.seconds(), carry=carry))

    def do_swap(self):
        day, sailing, vessel = self.document.sailings, self.sailing(), self.pick(self.project.vessel)
        self.put(
            *moves.swap_rest(day, sailing, vessel, moves.swap_partner(self.project, day, sailing, vessel))
        )

    def do_draw(self):
        stops = [(self.pick(self.project.port), hour * HOUR) for hour in (9, 10)]
        self.put(Drafter(self.project, self.document.day).sailing(stops))

    def do_delete_sailing(self):
        self.document.edit_sailings("Delete", remove=[self.sailing().id])

    def do_note(self):
        self.put(seasons.with_notes(self.sailing(), [self.pick(self.project.note)], []))

    def do_cancel(self):
        self.apply(seasons.cancel_on(self.project, [self.sailing().id], [self.document.day, self.date()]))

    def do_restore(self):
        day = self.document.day
        self.apply(
            seasons.restore_on(
                self.project, day, [self.pick(seasons.departures_from_usual(self.project, day))]
            )
        )

    def do_exception(self):
        self.apply(
            seasons.set_running(
                self.project, self.pick(self.project.calendar), self.date(), self.pick((False, True))
            )
        )

    def do_days(self):
        change = self.pick((seasons.give_calendar, seasons.copy_to_calendar))
        self.apply(change(self.project, [self.sailing()], self.pick(self.project.calendar.values())))

    def do_season(self):
        self.apply(
            seasons.copy_season(
                self.project, [(self.sailing().calendar, "Winter")], *sorted((self.date(), self.date()))
            )
        )

    def do_fill(self):
        records = self.pick(RECORDS)
        position = self.pick([None, *range(len(getattr(self.project, records.table)))])
        needed = [
            field for field in records.fields if position is None and field.attribute in records.required
        ]
        texts = {field: self.pick(CELLS) for field in (*needed, self.pick(records.fields))}
        self.apply(filled(records, Scope(self.project, MONDAY), [(position, texts)], {}))

    def do_rename(self):
        table = self.pick(("operators", "ports", "vessels", "lines", "calendars", "notes"))
        self.apply(
            rename_id(
                self.project, table, self.pick(getattr(self.project, table)).id, self.pick(("A", "x y", "渡"))
            )
        )

    def do_delete_record(self):
        table = self.pick(RECORDS).table
        self.apply(delete_records(self.project, table, [self.pick(range(len(getattr(self.project, table))))]))

    def do_legs(self):
        after = with_sailed_legs(self.project)
        after = replace(after, legs=tuple(replace(leg, minutes=self.pick((5.0, 90.0))) for leg in after.legs))
        self.apply(edits.change_sailings(after, retimed_for_legs(self.project, after)))

    def do_matrix(self):
        pair = self.pick(self.project.port), self.pick(self.project.port)
        self.apply(with_pair_totals(self.project, {pair: self.pick((0, 12.5))}))

    def do_port_order(self):
        self.apply(reorder_ports(self.project, sorted(self.project.port, reverse=True)))

    def do_timetables(self):
        self.apply(
            self.pick(
                (
                    edits.add_timetable(self.project, self.project.timetable),
                    edits.delete_timetable(self.project),
                )
            )
        )


EDITS = sorted(name for name in vars(Editor) if name.startswith("do_"))


def test_any_run_of_edits(qapp, tmp_path):
    start = replace(
        islands(), operators=(Operator("o", "Firth"),), notes=(Note("n", "Fuel", calendar="weekdays"),)
    )
    effective = set()

    @settings(max_examples=200)
    @given(st.lists(st.sampled_from(EDITS), min_size=8, max_size=20), st.randoms(use_true_random=True))
    def run(names, random):
        document = Document(Registry())
        document.open(start)
        document.set_day(MONDAY)
        history = [start]
        for name in names:
            with suppress(InputError, NothingToEdit):
                getattr(Editor(document, random), name)()
            assert not problems(document.project), name
            if document.project is not history[-1]:
                history.append(document.project)
                effective.add(name)
        project_file.save(document.project, tmp_path / "edited.ferry")
        assert project_file.load(tmp_path / "edited.ferry") == document.project
        for earlier in reversed(history[:-1]):
            document.undo_stack.undo()
            assert document.project == earlier
        assert not document.modified
        document.undo_stack.setIndex(document.undo_stack.count())
        assert document.project == history[-1]

    run()
    assert effective == set(EDITS) - {"do_turn"}
