"""A result in words and formatted numbers: the same in the window, in print and on the command line."""

import math
from collections.abc import Sequence

from ferrydesk.analysis.conflicts import Conflict
from ferrydesk.host.results import Cell, HeatMap, Result, Table

_STATUS = {
    "optimal": "Proven best",
    "feasible": "Best found",
    "infeasible": "Not possible",
    "no-solution": "No answer",
    "done": "Done",
}


def number(value: float) -> str:
    """98,947.3, -16.486 or 27: as many decimals as matter, three at most."""
    size = abs(value)
    text = f"{value:,.{0 if size >= 1e6 else 1 if size >= 100 else 3}f}"
    return text.rstrip("0").rstrip(".") if "." in text else text


def headline(result: Result, objective: str) -> str:
    """The status, with the objective (by that name) and how far from the best it can be."""
    text = _STATUS[result.status]
    if result.objective is not None:
        text += f". {objective}: {number(result.objective)}"
    if result.status == "feasible" and result.gap is not None:
        text += f", within {math.ceil(result.gap * 1000 - 1e-9) / 10:g}% of the best possible"
    return text + "."


def conflict_remark(name: str, conflicts: Sequence[Conflict]) -> str:
    """What the host's own rules make of a timetable that a model returned."""
    if not conflicts:
        return f"“{name}” has no conflicts."
    amount = "1 conflict" if len(conflicts) == 1 else f"{len(conflicts)} conflicts. The first"
    return f"“{name}” has {amount}: {conflicts[0].message}"


def column_places(cells: Sequence[Cell]) -> int:
    """The decimal places that suit a column, so that its numbers line up."""
    numbers = [cell for cell in cells if isinstance(cell, float) and math.isfinite(cell)]
    largest = max(map(abs, numbers), default=0.0)
    most = 0 if largest >= 1000 else 1 if largest >= 10 else 2 if largest >= 0.1 else 4
    if all(abs(round(cell, 3) - cell) < 1e-9 for cell in numbers) and largest < 100:
        most = max(most, 3)  # The model rounded these itself.
    return next((at for at in range(most) if all(abs(round(n, at) - n) < 1e-9 for n in numbers)), most)


def cell_text(cell: Cell, places: int) -> str:
    if cell is None or (isinstance(cell, float) and math.isnan(cell)):
        return ""
    if isinstance(cell, int):
        return f"{cell:,}"
    return cell if isinstance(cell, str) else f"{round(cell, places) + 0:,.{places}f}"


def table_texts(table: Table) -> list[list[str]]:
    places = [column_places(column) for column in zip(*table.rows, strict=False)]
    return [[cell_text(cell, at) for cell, at in zip(row, places, strict=False)] for row in table.rows]


def heat_table(heat: HeatMap) -> Table:
    rows = tuple((name, *values) for name, values in zip(heat.rows, heat.values, strict=False))
    return Table(heat.title, ("", *heat.columns), rows, heat.note)


def tables_of(result: Result) -> list[Table]:
    """Its tables, and its heat maps as tables."""
    shown = (each for each in result.exhibits if isinstance(each, Table | HeatMap))
    return [each if isinstance(each, Table) else heat_table(each) for each in shown]
