"""Commands on the calls selected in the grid or, for whole sailings, on one that is asked for."""

from collections import Counter
from collections.abc import Callable

from ferrydesk.analysis.conflicts import describe_sailing
from ferrydesk.analysis.corridor import families
from ferrydesk.analysis.line_tables import Column
from ferrydesk.model.calls import Timing, insert_call, set_rule, skip_calls
from ferrydesk.model.errors import InputError
from ferrydesk.model.times import format_duration, format_time
from ferrydesk.model.timetable import Sailing
from ferrydesk.model.words import counted
from ferrydesk.ui.entry.form import Form, Plan, Unfinished, choice
from ferrydesk.ui.entry.names import Names, Newcomers
from ferrydesk.ui.grid.entry import restored
from ferrydesk.ui.grid.layout import Layout, family_tables, lay_out
from ferrydesk.ui.grid.rules import TITLES
from ferrydesk.ui.grid.table import GridTable
from ferrydesk.ui.shell import Shell

Change = Callable[[Layout, Column, list[int]], Sailing]
"""What becomes of a sailing, given the visits that are meant."""
Place = tuple[Layout, Column, int]


def _grid(shell: Shell) -> GridTable | None:
    """The grid, if the user has picked cells in it."""
    table: GridTable = shell.view("grid").table
    return (
        table
        if table.isVisible() and not table.whole and table.marked_keys == shell.document.selection
        else None
    )


def _places(shell: Shell, *, called: bool) -> dict[str, list[Place]]:
    """The visits that the selected sailings make, or those that they skip, by name."""
    document = shell.document
    found: dict[str, list[Place]] = {}
    names, lines = Names(document.project.ports, "port").labels, {s.line for s in document.selected}
    chosen = [each for each in families(document.project, document.sailings, "line") if lines & each.members]
    for table in (table for family in chosen for table in family_tables(document.project, family)):
        plan = lay_out(table)
        for column in table.columns:
            seen: Counter[str] = Counter()
            for visit, port in enumerate(table.ports if column.sailing.id in document.selection else ()):
                if (visit in column.rows) == called:
                    seen[port] += 1
                    name = names[port] + f", visit {seen[port]}" * (seen[port] > 1)
                    found.setdefault(name, []).append((plan, column, visit))
    return found


class _WhichCall(Form):
    def __init__(self, shell: Shell, title: str, places: dict[str, list[Place]], change: Change) -> None:
        super().__init__(shell, title, "OK")
        self._places, self._change = places, change
        self.call = self.field("&Call", choice({name: name for name in places}))
        self.call.setCurrentIndex(int(len(places) > 2))
        self.start(self.call)

    def plan(self) -> Plan:
        put = [
            self._change(plan, column, [visit])
            for plan, column, visit in self._places[self.call.currentData()]
        ]
        label = self.windowTitle().capitalize()
        return f"Changes {counted(len(put), 'sailing')}.", lambda: self.document.edit_sailings(label, put)


def _at_calls(shell: Shell, title: str, change: Change, *, called: bool = True) -> None:
    if table := _grid(shell):
        plan, marked = table.grid.plan, table.marked_visits()
        meant = {at: [v for v in marked[at] if (v in plan.table.columns[at].rows) == called] for at in marked}
        if any(meant.values()):
            put = [change(plan, plan.table.columns[at], visits) for at, visits in meant.items() if visits]
            table.change(title.capitalize(), put)
            return
    places = _places(shell, called=called)
    if not places:
        raise InputError("The selected sailings already call at every port of their table. Use Insert Call.")
    _WhichCall(shell, title, places, change)


def skip(shell: Shell) -> None:
    _at_calls(
        shell, "Skip Call", lambda _, column, at: skip_calls(column.sailing, [*map(column.rows.index, at)])
    )


def restore(shell: Shell) -> None:
    def change(plan: Layout, column: Column, visits: list[int]) -> Sailing:
        for visit in sorted(visits, key=lambda visit: abs(visit - column.rows[0])):
            column = restored(shell.document.project, plan, column, visit)
        return column.sailing

    _at_calls(shell, "Restore Call", change, called=False)


def stop(shell: Shell, rule: str) -> None:
    _at_calls(
        shell,
        TITLES[rule],
        lambda _, column, at: set_rule(column.sailing, [*map(column.rows.index, at)], rule),
    )


class InsertCall(Form):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell, "Insert Call", "Insert")
        self._places = _places(shell, called=True)
        self.port = self.field(
            "&Port", choice(Names(self.document.project.ports, "port").labels, editable=True)
        )
        where = {"": "Before the first call"} | {name: f"After {name}" for name in self._places}
        self.where = self.field("&Where", choice(where, self._pointed()))
        self.start(self.port)

    def _pointed(self) -> str:
        """The call that the grid's cursor is on, or else the first."""
        if table := _grid(self.shell):
            at = table.currentIndex()
            sailing, position = (
                table.grid.sailing(at.column()),
                table.grid.plan.position(at.row(), at.column()),
            )
            for name, places in self._places.items():
                if any(c.sailing is sailing and c.position(visit) == position for _, c, visit in places):
                    return name
        return next(iter(self._places))

    def plan(self) -> Plan:
        document, new = self.document, Newcomers(self.document.project)
        port = new.id_of("ports", self.port.currentText().strip())
        if not port:
            raise Unfinished("Choose a port, or type the name of a new one.")
        targets = [(sailing, 0) for sailing in document.selected]
        if name := self.where.currentData():
            targets = [
                (column.sailing, column.rows.index(visit) + 1) for _, column, visit in self._places[name]
            ]
        timing = Timing(new.project, document.sailings)
        put = [insert_call(sailing, position, port, timing) for sailing, position in targets]
        (first, position), words = targets[0], []
        words.append(
            f"The {describe_sailing(new.project, first)} calls there at "
            f"{format_time(put[0].calls[position].arrival)}."
        )
        if position < len(first.calls) and (delay := put[0].end - first.end):
            words.append(f"Its later calls follow {format_duration(delay)} later.")
        words += [f"{counted(len(put) - 1, 'other sailing')} will call too."] * (len(put) > 1)
        words += [f"Adds {each}." for each in new.added]
        return " ".join(words), lambda: document.edit_sailings("Insert a call", put, base=new.project)
