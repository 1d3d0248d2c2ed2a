"""Every command but `run`."""

from argparse import Namespace
from typing import Any

from ferrydesk.analysis.figures import tally
from ferrydesk.cli.common import (
    check_output,
    conflicts_json,
    print_json,
    read_project,
    read_source,
    spare_input,
    warn,
)
from ferrydesk.examples import load_example
from ferrydesk.formats import project_file
from ferrydesk.host.parameters import Parameter, describe
from ferrydesk.host.registry import BUILTIN, Plugin, Registry
from ferrydesk.host.specs import Exporter, Model, Request
from ferrydesk.host.values import write_value
from ferrydesk.model.days import busiest_day, date_range, format_day
from ferrydesk.model.errors import InputError, Problem
from ferrydesk.system import qt_problem


def window(options: Namespace) -> int:
    if options.file and not options.file.exists():
        raise InputError(
            Problem("There is no such file or command. See ferrydesk --help.", str(options.file))
        )
    if problem := qt_problem(window=True):
        raise InputError(problem)
    from ferrydesk.ui.app import run

    return run(options.file, options.snapshot)


def example(options: Namespace) -> int:
    check_output(options.output, project_file.SUFFIX)
    project_file.save(project := load_example(options.name), options.output)
    print(f"Wrote {options.output}. {project.description}")
    return 0


def import_source(options: Namespace) -> int:
    check_output(options.output, project_file.SUFFIX)
    settings = dict(options.set) | ({"include": options.include} if options.include else {})
    project_file.save(project := read_source(Registry.discover(), options.source, settings), options.output)
    sizes = {
        "Sailings": project.timetable.sailings, "Ports": project.ports, "Lines": project.lines,
        "Vessels": project.vessels,
    }  # fmt: skip
    print(f"Wrote {options.output}.", *(f"{name}: {len(records):,}." for name, records in sizes.items()))
    return 0


def check(options: Namespace) -> int:
    registry = Registry.discover()
    project = read_project(registry, options)
    day = options.date or busiest_day(project)
    sailings = project.sailings_on(day)
    conflicts = registry.conflicts(project, sailings)
    _, figures = tally(project, sailings)
    if not sailings and project.timetable.sailings:
        first, last = map(format_day, date_range(project))
        warn([f"Nothing sails on {format_day(day)}. The timetable covers {first} to {last}."])
    if options.json:
        print_json(
            {
                "date": day,
                "timetable": project.timetable.name,
                "sailings": len(sailings),
                "figures": figures,
                "conflicts": conflicts_json(conflicts),
            }
        )
    else:
        print(f"{project.timetable.name}, {format_day(day)}")
        for name, value, places in figures.rows():
            if value is not None:
                print(f"  {name:<26}{value:>12,.{places}f}")
        print(f"  {'Conflicts':<26}{len(conflicts):>12,}")
        for conflict in conflicts:
            print(conflict.message)
    return 1 if conflicts else 0


def _exporter(registry: Registry, options: Namespace) -> Exporter:
    exporters = registry.exporters
    for exporter in exporters.values():
        named = exporter.name == options.format.lower() if options.format else False
        if named or (not options.format and options.output.suffix.lower() in exporter.suffixes):
            return exporter
    known = ", ".join(f"{each.name} {' '.join(each.suffixes)}".strip() for each in exporters.values())
    cause = f"There is no format “{options.format}”." if options.format else "Its ending names no format."
    raise InputError(Problem(f"{cause} Use --format, or an ending, from: {known}.", str(options.output)))


def export(options: Namespace) -> int:
    registry = Registry.discover()
    exporter = _exporter(registry, options)
    spare_input(options.project, options.output)
    project = read_project(registry, options)
    settings = dict(options.set) | ({"layout": options.layout} if options.layout else {})
    warn(registry.write(exporter.name, project, options.output, Request(options=settings, day=options.date)))
    print(f"Wrote {options.output}.")
    return 0


def _parameter_json(parameter: Parameter) -> dict[str, Any]:
    about = parameter.about
    return {
        "name": parameter.name,
        "type": parameter.kind,
        "default": write_value(parameter, parameter.default)
        if parameter.kind == "time"
        else parameter.default,
        "choices": parameter.choices,
        **{key: getattr(about, key) for key in ("label", "unit", "minimum", "maximum", "help", "advanced")},
    }


def _plugin_json(plugin: Plugin) -> dict[str, Any]:
    return {
        "name": plugin.name,
        "version": plugin.version,
        "enabled": plugin.enabled,
        "offers": [{"kind": type(offer).__name__.lower(), "name": offer.name} for offer in plugin.offers],
        "parameters": [
            _parameter_json(each) for model in plugin.models for each in describe(model.parameters)
        ],
        "error": plugin.error,
    }


def _print_plugin(plugin: Plugin) -> None:
    state = f": did not load. {plugin.error}" if plugin.error else "" if plugin.enabled else ": switched off"
    print(f"{plugin.name} {plugin.version}".strip() + state)
    for offer in plugin.offers:
        if not isinstance(offer, Model):
            print(f"  {type(offer).__name__}: {offer.name}")
            continue
        print(f"  {offer.title}. {offer.question}")
        for parameter in describe(offer.parameters):
            about = parameter.about
            detail = " | ".join(map(str, parameter.choices)) or about.unit
            setting = f"{parameter.name}={write_value(parameter, parameter.default)}"
            print(f"    {setting:<34} {about.label}{f' ({detail})' if detail else ''}")


def plugins(options: Namespace) -> int:
    listed = [plugin for plugin in Registry.discover().plugins if plugin.name != BUILTIN or plugin.error]
    if options.json:
        print_json([_plugin_json(plugin) for plugin in listed])
    else:
        for plugin in listed:
            _print_plugin(plugin)
    return 0
