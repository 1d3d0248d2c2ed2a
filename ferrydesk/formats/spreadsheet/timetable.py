"""A timetable from sheets, read as a layout says."""

from collections.abc import Sequence

from msgspec.structs import replace

from ferrydesk.formats import limits
from ferrydesk.formats.lookup import loose
from ferrydesk.formats.report import Reading, Report, quoted
from ferrydesk.formats.sheets import Row, Sheet
from ferrydesk.formats.spreadsheet import gaps
from ferrydesk.formats.spreadsheet.build import Builder
from ferrydesk.formats.spreadsheet.guess import first_section, guess, guess_roles
from ferrydesk.formats.spreadsheet.headings import call_of
from ferrydesk.formats.spreadsheet.layout import IGNORE, Layout
from ferrydesk.formats.spreadsheet.marks import legend, time_test
from ferrydesk.formats.spreadsheet.runs import Run, RunReader, role_faults
from ferrydesk.formats.spreadsheet.seasons import days_in_title
from ferrydesk.formats.spreadsheet.sections import Section, filled, sections_of
from ferrydesk.model.edits import add_timetable
from ferrydesk.model.errors import Progress, no_progress
from ferrydesk.model.project import Project
from ferrydesk.model.timetable import Timetable
from ferrydesk.model.words import listed


def _text(row: Row) -> str:
    return " ".join(filled(row))


def _section_runs(
    section: Section, roles: Sequence[str], days: str, layout: Layout, report: Report
) -> list[Run]:
    if faults := list(role_faults(layout, roles)):
        for fault in faults:
            report.problem(fault, section.file)
        return []
    columns = list(zip(section.headings, roles, strict=True))
    unread = [
        h or f"column {at + 1}"
        for at, (h, role) in enumerate(columns)
        if role == IGNORE and section.column(at)
    ]
    if unread:
        report.warn(f"Left out: {listed(map(quoted, unread), 12)}.", section.file)
    reader = RunReader(section, roles, days, report)
    runs = reader.runs()
    ports = [heading for heading, role in columns if role == "port"]
    gaps.query_other_transport(ports, section.file, report)
    if runs and ports and call_of(ports[-1])[1] == "departure" and not reader.lists_departures:
        gaps.sail_back(runs, ports[-1], layout, report)
    return runs


def _sheet_runs(
    sheet: Sheet, header: int, layout: Layout, first: Section, report: Report
) -> tuple[list[Run], list[Row]]:
    """With the lines of text under the first table. Later tables take the roles of the same headings."""
    sections, texts = sections_of(sheet, layout.shape, header)
    chosen = (*layout.roles, *[IGNORE] * len(first.headings))
    by_heading = dict(zip(map(loose, first.headings), chosen, strict=False))
    days, is_time, runs = "" if sheet.separator else days_in_title(sheet.name), time_test(sheet), []
    for section in sections:
        for title in section.titles:
            if found := days_in_title(_text(title)):
                days = found
            elif section is not sections[0]:
                texts.append(title)
        if list(section.headings) == list(first.headings):
            roles = chosen[: len(section.headings)]
        else:
            guessed = zip(section.headings, guess_roles(section, layout.shape, is_time), strict=True)
            roles = tuple(
                by_heading.get(loose(heading), role) if heading else role for heading, role in guessed
            )
        if section.records:
            runs += _section_runs(section, roles, days, layout, report)
    return runs, texts


def read_timetable(
    sheets: Sequence[Sheet],
    layout: Layout,
    name: str,
    base: Project | None = None,
    progress: Progress = no_progress,
) -> Reading:
    """A new project, or `base` with one more timetable. The layout is that of the first sheet."""
    report, first = Report(), first_section(sheets[0], layout.shape, layout.header)
    runs: list[Run] = []
    footnotes: dict[str, str] = {}
    for sheet in sheets:
        progress(f"Reading {sheet.file}", None)
        report.guessed(sheet.guessed_encoding, sheet.file)
        limits.at_most(len(sheet.rows), limits.SAILINGS, "rows", sheet.file)
        limits.at_most(len(sheet.rows) * sheet.width, limits.CELLS, "cells", sheet.file)
        header = layout.header if sheet is sheets[0] else guess(sheet, layout.shape).header
        found, texts = _sheet_runs(sheet, header, layout, first, report)
        runs += found
        footnotes |= legend(map(_text, texts))
        for row in texts:
            if not legend([_text(row)]):
                report.warn(
                    f"{quoted(_text(row))} is not a sailing and was left out.", sheet.file, row.number
                )
    if not runs and not report.count:
        report.problem("No sailings were found in it.", sheets[0].file)
    progress("Making the sailings", None)
    gaps.check_order([run for run in runs if len(run.visits) > 1], report)
    before = report.count
    gaps.fill_destinations(runs, layout.to, report)
    if report.count == before:
        gaps.fill_arrivals([run for run in runs if len(run.visits) > 1], layout.minutes, report)
    if report.count > before:
        report.check()
    builder = Builder(base or Project(name=name), layout.year, footnotes, report)
    sailings = builder.sailings(gaps.join_legs(runs, layout.join))
    report.check()
    project = builder.project()
    if project.timetable.sailings or len(project.timetables) > 1:
        project = add_timetable(project, Timetable(name, sailings))
    else:
        project = replace(project, timetables=(replace(project.timetable, sailings=sailings),))
    return Reading(project, tuple(dict.fromkeys(report.warnings)))
