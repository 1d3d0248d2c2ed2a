"""Demand from a list or a matrix."""

from dataclasses import replace as changed

from msgspec.structs import replace

from ferrydesk.formats import limits, rules
from ferrydesk.formats.lookup import Lookup
from ferrydesk.formats.matrix import TOTALS, matrix_as_list
from ferrydesk.formats.report import Reading, Report, quoted
from ferrydesk.formats.sheets import Row, Sheet, key
from ferrydesk.formats.spreadsheet.build import Records
from ferrydesk.formats.spreadsheet.layout import IGNORE, Layout
from ferrydesk.formats.spreadsheet.runs import role_faults
from ferrydesk.formats.tables.entries import read_table
from ferrydesk.formats.tables.schema import TABLES
from ferrydesk.model.errors import InputError, Problem
from ferrydesk.model.project import Project
from ferrydesk.model.records import Demand, Operator, Port


def _is_total(row: Row) -> bool:
    return key(next(filter(None, row.cells))) in TOTALS


def _as_table(sheet: Sheet, layout: Layout) -> Sheet:
    """The same rows under the headings of the table of demand."""
    if layout.shape == "matrix":
        position = next((at for at, row in enumerate(sheet.rows) if row.number == layout.header), None)
        if position is None:
            raise InputError(
                Problem("A matrix needs a row of headings that names the destinations.", sheet.file)
            )
        return matrix_as_list(sheet, position)
    if faults := list(role_faults(layout, layout.roles)):
        raise InputError(Problem(fault, sheet.file) for fault in faults)
    columns = [column for column, role in enumerate(layout.roles) if role != IGNORE]
    rows = [Row(row.number, list(map(row.cell, columns))) for row in sheet.rows if row.number > layout.header]
    header = Row(layout.header, [layout.roles[column] for column in columns])
    return changed(sheet, rows=[header, *(row for row in rows if any(row.cells) and not _is_total(row))])


def read_demand(sheet: Sheet, layout: Layout, base: Project, keep: bool = False) -> Reading:
    """`base` with this demand, in place of its own unless `keep`. Ports are added only if it has none."""
    report = Report()
    report.guessed(sheet.guessed_encoding, sheet.file)
    ports, operators = Records(base.ports, Port), Records(base.operators, Operator)
    known = Lookup((port.id, port.name) for port in base.ports)
    demand, queried = [], set()
    for row, values, _, sound in read_table(_as_table(sheet, layout), TABLES["demand"], report).entries:
        for name in (values[end] for end in ("origin", "destination") if end in values):
            if base.ports and known.find(name) is None and name not in queried:
                queried.add(name)
                how_many = "several ports" if known.fitting(name) else "no port"
                report.problem(f"The project has {how_many} called {quoted(name)}.", sheet.file, row)
        if not sound:
            continue
        if "start" not in values and "end" not in values:
            values |= {"start": layout.start, "end": layout.end}
        values |= {end: ports.id_of(values[end]) for end in ("origin", "destination")}
        values["operator"] = operators.id_of(values.get("operator", ""))
        record = Demand(**values)
        if record.volume and (cause := rules.fault(record)):
            report.problem(cause, sheet.file, row)
        elif record.volume:
            demand.append(record)
    limits.at_most(len(ports.by_id), limits.PORTS, "ports", sheet.file)
    if not demand and not report.count:
        report.problem("No demand was found in it.", sheet.file)
    report.check()
    kept = base.demand if keep else ()
    project = replace(base, ports=ports.all(), operators=operators.all(), demand=(*kept, *demand))
    return Reading(project, tuple(report.warnings))
