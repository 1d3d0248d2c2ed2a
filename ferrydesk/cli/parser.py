"""The commands and their options."""

import argparse
import math
import re
from collections.abc import Callable
from datetime import date
from pathlib import Path

from ferrydesk import __version__
from ferrydesk.cli import commands, running

_LONGEST_RUN = 30 * 86400


def _date(text: str) -> date:
    try:
        if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
            return date.fromisoformat(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"“{text}” is not a date. Write it like 2026-07-10.")


def _seconds(text: str) -> float:
    try:
        seconds = float(text)
    except ValueError:
        seconds = math.nan
    if not 0 < seconds <= _LONGEST_RUN:
        raise argparse.ArgumentTypeError(f"“{text}” is not a number of seconds above 0 and within 30 days.")
    return seconds


def _seed(text: str) -> int:
    if not re.fullmatch(r"-?\d+", text):
        raise argparse.ArgumentTypeError(f"“{text}” is not a whole number.")
    return int(text) % 2**31


def _setting(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals or not key.strip():
        raise argparse.ArgumentTypeError(f"“{text}” must be written KEY=VALUE.")
    return key.strip(), value


def _add_output(parser: argparse.ArgumentParser, what: str, *, required: bool = True) -> None:
    parser.add_argument("-o", "--output", type=Path, required=required, metavar=what, help="where to write")


def _add_settings(parser: argparse.ArgumentParser, what: str) -> None:
    parser.add_argument("--set", type=_setting, action="append", default=[], metavar="KEY=VALUE", help=what)


def _add_project(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "project", type=Path, metavar="PROJECT", help="a .ferry file, or anything that imports"
    )
    parser.add_argument("--date", type=_date, metavar="YYYY-MM-DD", help="the service day")
    parser.add_argument("--timetable", metavar="NAME", help="instead of the current timetable")


def _add_json(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="write the result as JSON")


def _build() -> tuple[argparse.ArgumentParser, set[str]]:
    parser = argparse.ArgumentParser(
        prog="ferrydesk",
        usage="ferrydesk [FILE] | ferrydesk COMMAND ...",
        description="Make, check, optimise and print ferry timetables. With no command it opens the window, "
        "on a project, a GTFS feed or tables if one is named.",
    )
    parser.add_argument("--version", action="version", version=f"Ferrydesk {__version__}")
    group = parser.add_subparsers(title="commands", metavar="COMMAND", required=True, prog="ferrydesk")

    def add(name: str, command: Callable[[argparse.Namespace], int], what: str) -> argparse.ArgumentParser:
        added = group.add_parser(name, help=what, description=what)
        added.set_defaults(command=command)
        return added

    window = add("window", commands.window, "open the window, as with no command")
    window.add_argument("file", type=Path, nargs="?", metavar="FILE")
    window.add_argument(
        "--snapshot", type=Path, metavar="PNG", help="visit every view, save a picture and close"
    )

    example = add("example", commands.example, "write a bundled example as a project")
    example.add_argument("name", metavar="NAME", help="such as gulf-islands")
    _add_output(example, "PROJECT")

    reading = add("import", commands.import_source, "make a project from GTFS, tables or a spreadsheet")
    reading.add_argument("source", type=Path, metavar="SOURCE")
    _add_output(reading, "PROJECT")
    reading.add_argument(
        "--include", metavar="ROUTES", help="routes to take besides the ferries: ids, or all"
    )
    _add_settings(reading, "an option of the importer")

    check = add("check", commands.check, "conflicts and figures for one day, by default the busiest")
    _add_project(check)
    _add_json(check)

    run = add("run", running.run, "run a model; Ctrl+C stops it and keeps the best so far")
    run.add_argument("plugin", metavar="PLUGIN")
    _add_project(run)
    _add_settings(run, "a parameter; see ferrydesk plugins")
    run.add_argument("--time-limit", type=_seconds, metavar="SECONDS", help="wall time for the whole run")
    run.add_argument("--seed", type=_seed, default=0, metavar="N")
    _add_output(run, "PROJECT", required=False)
    run.add_argument("--choose", type=int, metavar="N", help="with -o, apply the Nth of the result's choices")
    run.add_argument(
        "--tables", type=Path, metavar="OUT", help="write the result's tables: a folder or .xlsx"
    )
    run.add_argument(
        "--report", type=Path, metavar="PDF", help="write the result, with its charts, for print"
    )
    _add_json(run)

    export = add(
        "export", commands.export, "write a PDF, web page, spreadsheet, GTFS feed, diagram or tables"
    )
    _add_project(export)
    _add_output(export, "OUT")
    export.add_argument("--format", metavar="F", help="instead of the one that the ending names")
    export.add_argument("--layout", help="line, poster, journeys, vessel or diagram")
    _add_settings(export, "an option of the format")

    _add_json(add("plugins", commands.plugins, "each plugin with its parameters, or why it did not load"))
    return parser, set(group.choices)


def parse(arguments: list[str]) -> argparse.Namespace:
    parser, names = _build()
    if len(arguments) > 1 or any(word in names or word.startswith("-") for word in arguments):
        return parser.parse_args(arguments)
    return parser.parse_args(["window", *arguments])
