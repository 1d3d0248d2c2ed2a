"""Sailings as timetables: a table for each line and direction, a row for each visit, a column each."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import combinations

from ferrydesk.analysis.visits import Pattern, visit_rows, within
from ferrydesk.model.project import Project, departure_order
from ferrydesk.model.timetable import Call, Sailing
from ferrydesk.model.words import joined


@dataclass(frozen=True)
class Column:
    sailing: Sailing
    rows: tuple[int, ...]
    """The row of each call, by the call's position. They always increase."""

    def position(self, row: int) -> int | None:
        """The position in the sailing of the call on that row, if there is one."""
        return self.rows.index(row) if row in self.rows else None

    def call(self, row: int) -> Call | None:
        position = self.position(row)
        return None if position is None else self.sailing.calls[position]


@dataclass(frozen=True)
class LineTable:
    line: str
    """The line's id, or empty for sailings that have none."""
    direction: int
    heading: str
    """Such as "to Rockaway" or "round trip from Long Wharf"."""
    ports: tuple[str, ...]
    """The port of each row. A port that is visited twice has two rows."""
    columns: tuple[Column, ...]


def line_tables(project: Project, sailings: Iterable[Sailing]) -> list[LineTable]:
    """Every sailing is in exactly one table. Tables follow the project's lines, and then direction."""
    by_line: dict[str, list[Sailing]] = defaultdict(list)
    for sailing in sailings:
        by_line[sailing.line].append(sailing)
    rank = {line.id: number for number, line in enumerate(project.lines)}
    return [
        make_table(project, line, direction, group)
        for line in sorted(by_line, key=lambda key: (rank.get(key, len(rank)), key))
        for direction, group in enumerate(split_directions(project, by_line[line]))
        if group
    ]


def make_table(project: Project, line: str, direction: int, sailings: Sequence[Sailing]) -> LineTable:
    """One table of these sailings, whichever way they go."""
    patterns = [sailing.ports for sailing in sailings]
    ports, rows = visit_rows(Counter(patterns))
    columns = [Column(sailing, rows[pattern]) for sailing, pattern in zip(sailings, patterns, strict=True)]
    return LineTable(line, direction, _heading(project, sailings), ports, _in_order(columns))


def split_directions(project: Project, sailings: Sequence[Sailing]) -> tuple[list[Sailing], list[Sailing]]:
    """The two directions of a line. A sailing without one joins those whose order of calls it shares."""
    halves: tuple[list[Sailing], list[Sailing]] = ([], [])
    loose: dict[Pattern, list[Sailing]] = defaultdict(list)
    for sailing in sailings:
        (loose[sailing.ports] if sailing.direction is None else halves[bool(sailing.direction)]).append(
            sailing
        )
    if not loose:
        return halves
    lead: Counter[tuple[str, str]] = Counter()

    def pairs(pattern: Pattern) -> set[tuple[str, str]]:
        places = [project.place[port] for port in pattern]
        steps = {(here, there) for here, there in combinations(places, 2) if here != there}
        # A sailing away from a port agrees, a little, with every other that leaves it.
        return steps | {(places[0], ""), ("", places[-1])}

    def retraces(pattern: Pattern, others: list[Sailing]) -> bool:
        """Round trips make a second direction only where they go the other way round."""
        back = {(there, here) for here, there in pairs(pattern) if here and there}
        for other in {sailing.ports for sailing in others}:
            steps = {step for step in pairs(other) if all(step)}
            if steps <= back or back <= steps:
                return True
        return False

    def learn(steps: set[tuple[str, str]], direction: int) -> None:
        for here, there in steps:
            lead[here, there] += 1 - 2 * direction
            lead[there, here] -= 1 - 2 * direction

    def agreement(pattern: Pattern) -> float:
        return sum(lead[step] * (1 if all(step) else 0.01) for step in waiting[pattern])

    for direction, half in enumerate(halves):
        for pattern in {sailing.ports for sailing in half}:
            learn(pairs(pattern), direction)
    rank = {port.id: number for number, port in enumerate(project.ports)}
    # The order does not depend on times, so that retiming a sailing never swaps the two tables.
    ordered = sorted(loose, key=lambda ports: (-len(ports), [rank.get(port, 0) for port in ports]))
    waiting = {pattern: pairs(pattern) for pattern in ordered}
    loops = [Counter(s.ports for s in half if s.origin == s.destination) for half in halves]
    while waiting:
        pattern = next((ports for ports in waiting if abs(agreement(ports)) > 1e-9), next(iter(waiting)))
        direction = int(agreement(pattern) < -1e-9)
        if project.same_place(pattern[0], pattern[-1]) and not retraces(pattern, halves[1 - direction]):
            direction = int(bool(halves[1]) and not halves[0])
        # A short working stands with the round trips that it is a piece of, if they are the rule.
        holders = [sum(n for loop, n in side.items() if within(pattern, loop)) for side in loops]
        if holders[1 - direction] > max(len(loose[pattern]), holders[direction]):
            direction = 1 - direction
        learn(waiting.pop(pattern), direction)
        halves[direction].extend(loose[pattern])
        if pattern[0] == pattern[-1]:
            loops[direction][pattern] += len(loose[pattern])
    return halves


def _heading(project: Project, sailings: Sequence[Sailing]) -> str:
    loops = [s for s in sailings if project.same_place(s.origin, s.destination)]
    round_trips = len(loops) * 2 > len(sailings)
    ends = Counter(
        s.destination for s in sailings if project.same_place(s.origin, s.destination) == round_trips
    )
    places: Counter[str] = Counter()
    names: dict[str, str] = {}
    for port, count in sorted(ends.items(), key=lambda item: (-item[1], item[0])):
        places[project.place[port]] += count
        names[project.place[port]] = project.port[port].group or project.port[port].label
    ranked = places.most_common(3)
    main = [names[place] for place, count in ranked if count * 4 >= ranked[0][1]]
    if not round_trips:
        return f"to {joined(main)}"
    nexts = {project.port[s.calls[1].port].group or project.port[s.calls[1].port].label for s in sailings}
    return f"round trip from {joined(main)}" + (
        f" via {nexts.pop()}" if len(nexts) == 1 and main[-1] not in nexts else ""
    )


def _in_order(columns: Sequence[Column]) -> tuple[Column, ...]:
    """By the time at the busiest row of each, less the usual time from the top of the table to that row."""
    use = Counter(row for column in columns for row in column.rows[:-1])
    samples = {column.rows: column for column in columns}
    offsets: dict[int, int] = {}
    waiting = sorted(samples, key=lambda rows: (-len(rows), rows))
    while waiting:
        rows = next((rows for rows in waiting if any(row in offsets for row in rows)), waiting[0])
        waiting.remove(rows)
        times = dict(zip(rows, (call.departure for call in samples[rows].sailing.calls), strict=True))
        shift = next((offsets[row] - times[row] for row in rows if row in offsets), -times[rows[0]])
        for row in rows:
            offsets.setdefault(row, times[row] + shift)
    anchors = {
        rows: max(range(len(rows) - 1), key=[use[row] for row in rows].__getitem__) for rows in samples
    }

    def when(column: Column) -> tuple[int, tuple[int, int, str]]:
        anchor = anchors[column.rows]
        time = column.sailing.calls[anchor].departure - offsets[column.rows[anchor]]
        return time, departure_order(column.sailing)

    return tuple(sorted(columns, key=when))
