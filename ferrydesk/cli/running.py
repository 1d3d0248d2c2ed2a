"""The `run` command."""

import signal
import unicodedata
from argparse import Namespace
from datetime import date

from ferrydesk.cli.common import check_output, conflicts_json, print_json, read_project, spare_input, warn
from ferrydesk.formats import project_file
from ferrydesk.host.proposals import apply_proposals
from ferrydesk.host.registry import Registry
from ferrydesk.host.results import Proposal, Result, Table
from ferrydesk.host.runs import Outcome, Run
from ferrydesk.host.specs import Model
from ferrydesk.host.values import read_values, saved_values
from ferrydesk.host.wire import Job
from ferrydesk.host.wording import conflict_remark, headline, number, table_texts, tables_of
from ferrydesk.model.days import busiest_day
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.system import qt_problem

_ROWS_SHOWN = 40
_MOST_COLUMNS = 20
_QUIET_SECONDS = 1.0


def _watch(job: Job, started: float, model: Model) -> Outcome:
    """Run to the end, with progress on standard error. Ctrl+C asks for the best so far."""
    usual = signal.signal(signal.SIGINT, signal.SIG_IGN)  # The worker inherits this while it starts.
    try:
        run = Run(job, started)
        signal.signal(signal.SIGINT, lambda number, frame: run.stop())
        news: dict[str, str] = {}
        told, told_at = "", -_QUIET_SECONDS
        while run.outcome is None:
            for update in run.poll(0.1):
                news["message"] = update.message or news.get("message", "")
                for key, name in (("objective", model.objective), ("bound", "Bound")):
                    if (value := getattr(update, key)) is not None:
                        news[key] = f"{name} {number(value)}"
            line = "  ".join(filter(None, (news.get(key) for key in ("objective", "bound", "message"))))
            if line != told and run.elapsed >= told_at + _QUIET_SECONDS:
                told, told_at = line, run.elapsed
                warn([f"{told_at:6.1f} s  {line}"])
        return run.outcome
    finally:
        signal.signal(signal.SIGINT, usual)


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(letter) in "WF" else 1 for letter in text)


def _print_table(table: Table) -> None:
    if len(table.columns) > _MOST_COLUMNS:
        print(f"\n{table.title}\n  It is too wide to show here, but --tables writes it.")
        return
    rows = [list(table.columns), *table_texts(table)[:_ROWS_SHOWN]]
    rows = [[" ".join(text.split()) for text in row] for row in rows]
    widths = [max(map(_width, column)) for column in zip(*rows, strict=False)]
    worded = [any(isinstance(cell, str) for cell in column) for column in zip(*table.rows, strict=False)]
    print(f"\n{table.title}")
    for row in rows if table.rows else ():
        gaps = [" " * (width - _width(text)) for text, width in zip(row, widths, strict=False)]
        cells = [
            text + gap if left else gap + text for text, gap, left in zip(row, gaps, worded, strict=False)
        ]
        print("  " + "  ".join(cells).rstrip())
    if len(table.rows) > _ROWS_SHOWN:
        print(f"  … and {len(table.rows) - _ROWS_SHOWN:,} more rows, which --tables writes.")
    if table.note:
        print(f"  {table.note}")


def _print_result(result: Result, model: Model) -> None:
    print(headline(result, model.objective), *result.summary, sep="\n")
    for table in tables_of(result):
        if table.printed:
            _print_table(table)
    if result.choices:
        print("\nChoices, for --choose N with -o")
        for at, choice in enumerate(result.choices, 1):
            print(f"  {at}. {choice.label}")


def _to_apply(result: Result, options: Namespace) -> list[Proposal]:
    """The result's proposals and the chosen one. Where -o would add nothing, the first timetable offered."""
    proposals = list(result.proposals)
    if options.choose is not None and 1 <= options.choose <= len(result.choices):
        return [*proposals, result.choices[options.choose - 1].proposal]
    if options.output and not proposals:
        return [choice.proposal for choice in result.choices if choice.proposal.sailings is not None][:1]
    return proposals


def _prepare(registry: Registry, model: Model, options: Namespace) -> Job:
    """Everything that can be refused before the run starts."""
    for path, suffix in (
        (options.output, project_file.SUFFIX),
        (options.report, ".pdf"),
        (options.tables, ""),
    ):
        if path:
            check_output(path, suffix)
    for path in filter(None, (options.report, options.tables)):
        spare_input(options.project, path)
    if options.report and (problem := qt_problem(window=False)):
        raise InputError(problem)
    project = read_project(registry, options)
    given = {key.replace("-", "_"): value for key, value in options.set}
    saved = {k: v for k, v in saved_values(model.name, model.parameters, project).items() if k not in given}
    read_values(model.parameters, saved | given, project)
    if saved:
        warn([f"Using the values saved in the project for: {', '.join(saved)}."])
    day = options.date or busiest_day(project)
    return Job(model.name, project, day, options.time_limit or model.time_limit, saved | given, options.seed)


def _write_exhibits(options: Namespace, project: Project, model: Model, result: Result, day: date) -> None:
    if options.tables:
        from ferrydesk.host.result_files import write_tables

        write_tables(result, options.tables)
    if options.report:
        from ferrydesk.ui.results.report import Report

        Report(project, model, result, day).save(options.report)


def run(options: Namespace) -> int:
    registry = Registry.discover()
    model = registry.model(options.plugin)
    job = _prepare(registry, model, options)
    outcome = _watch(job, options.started, model)
    result, failure = outcome.result, outcome.failure
    if failure and failure.bad_input:
        raise InputError(failure.message)
    warn([failure.message] if failure else [])
    try:
        project = apply_proposals(job.project, proposals := _to_apply(result, options))
    except InputError as error:
        warn([f"The model's answer cannot be used. {error}"])
        project, proposals, result = job.project, [], Result(status="no-solution")
    added = any(proposal.sailings is not None for proposal in proposals)
    conflicts = registry.conflicts(project, project.sailings_on(job.day)) if added else ()
    warn([conflict_remark(project.timetable.name, conflicts)] if conflicts else [])
    solved = result.status not in ("infeasible", "no-solution")
    try:
        if options.json:
            print_json(
                {
                    **{key: getattr(result, key) for key in ("status", "objective", "bound", "gap")},
                    "seconds": round(outcome.seconds, 3),
                    "metrics": result.metrics,
                    "date": job.day,
                    "summary": result.summary,
                    "timetable": project.timetable.name if added else None,
                    "conflicts": conflicts_json(conflicts),
                    "choices": [choice.label for choice in result.choices],
                    "error": failure.message if failure else None,
                }
            )
        else:
            _print_result(result, model)
    finally:  # The files are written even if nobody reads to the end, as in `ferrydesk run ... | head`.
        if options.output and (solved or proposals):
            project_file.save(project, options.output)
        _write_exhibits(options, project, model, result, job.day)
    if options.choose is not None and not 1 <= options.choose <= len(result.choices):
        raise InputError(f"There is no choice {options.choose}: the result has {len(result.choices)}.")
    return 0 if solved and not failure else 1
