"""Parameter values: read from text or JSON, checked against their declaration, and written as text."""

import difflib
import json
import math
from collections.abc import Mapping
from typing import Any

from ferrydesk.host.parameters import Parameter, Parameters, describe
from ferrydesk.model.errors import InputError, Problem
from ferrydesk.model.project import Project
from ferrydesk.model.times import format_time, parse_time

LIST_COLUMNS = {
    "numbers": ("number",),
    "ports": ("port",),
    "port-pairs": ("port", "port"),
    "pair-values": ("port", "port", "number"),
    "operator-values": ("operator", "number"),
}
"""What each entry of a list holds, by kind of parameter."""
_EXAMPLES = {"port-pairs": "A:B,C:D", "pair-values": "A:B=2,C:D=4", "operator-values": "A=2,B=4"}
_TRUTH = dict.fromkeys(("true", "yes", "on", "1"), True) | dict.fromkeys(("false", "no", "off", "0"), False)


def _number(parameter: Parameter, given: Any) -> float:
    try:
        number = float(given)
    except (TypeError, ValueError):
        number = math.nan
    if not math.isfinite(number):
        raise ValueError(f"“{given}” is not a number.")
    low, high = parameter.about.minimum, parameter.about.maximum
    if low is not None and number < low:
        raise ValueError(f"It must be at least {low:g}, not {number:g}.")
    if high is not None and number > high:
        raise ValueError(f"It must be at most {high:g}, not {number:g}.")
    return number


def _reference(kind: str, given: Any, project: Project) -> str:
    """The id of the port or operator with that id or name."""
    text = str(given).strip()
    records = project.port if kind == "port" else project.operator
    named = [key for key, record in records.items() if record.label.casefold() == text.casefold()]
    if text not in records and len(named) != 1:
        raise ValueError(f"The project has no {kind} “{text}”.")
    return text if text in records else named[0]


def _entries(parameter: Parameter, given: Any, project: Project) -> tuple[Any, ...]:
    columns = LIST_COLUMNS[parameter.kind]
    if isinstance(given, str) and given.startswith("["):
        given = json.loads(given)
    elif isinstance(given, str):
        given = given.replace(",", " ").split() if parameter.kind == "numbers" else given.split(",")
        given = [entry for entry in given if entry.strip()]
        if len(columns) > 1:
            given = [entry.replace("=", ":").split(":") for entry in given]
    entries = []
    for entry in given if isinstance(given, list | tuple) else [given]:
        cells = entry if isinstance(entry, list | tuple) else [entry]
        if len(cells) != len(columns):
            raise ValueError(f"Write it like {_EXAMPLES.get(parameter.kind, 'A,B')}.")
        read = [
            _number(parameter, cell) if column == "number" else _reference(column, cell, project)
            for column, cell in zip(columns, cells, strict=True)
        ]
        entries.append(tuple(read) if len(read) > 1 else read[0])
    return tuple(entries)


def read_value(parameter: Parameter, given: Any, project: Project) -> Any:
    """From what `--set` gave, or from a saved JSON value. Raises ValueError with the reason."""
    word = str(given).strip().lower()
    if parameter.optional and word in ("", "none", "auto") and word not in parameter.choices:
        return None
    match parameter.kind:
        case "bool":
            if word not in _TRUTH:
                raise ValueError(f"It must be true or false, not “{given}”.")
            return _TRUTH[word]
        case "choice":
            for choice in parameter.choices:
                if str(choice).lower().replace("_", "-") == word.replace("_", "-"):
                    return choice
            raise ValueError(f"It must be one of {', '.join(map(str, parameter.choices))}, not “{given}”.")
        case "time":
            return int(_number(parameter, parse_time(given) if isinstance(given, str) else given))
        case "int":
            if not (number := _number(parameter, given)).is_integer():
                raise ValueError(f"It must be a whole number, not {number:g}.")
            return int(number)
        case "float":
            return _number(parameter, given)
        case "text" | "file":
            return str(given)
    return _entries(parameter, given, project)


def write_value(parameter: Parameter, value: Any) -> str:
    """The text that `--set` takes for this value."""
    if value is None:
        return "auto"
    if parameter.kind == "time":
        return format_time(value)
    if parameter.kind in LIST_COLUMNS:
        return json.dumps(value, ensure_ascii=False)
    return str(value).lower() if parameter.kind == "bool" else str(value)


def read_values(declaration: type[Parameters], given: Mapping[str, Any], project: Project) -> Parameters:
    """An instance with defaults for what is not given. Raises InputError listing every bad value."""
    known = {parameter.name: parameter for parameter in describe(declaration)}
    values, found = {}, []
    for key, value in given.items():
        parameter = known.get(key.replace("-", "_"))
        if parameter is None:
            near = difflib.get_close_matches(key, known, n=1)
            hint = (
                f"Did you mean {near[0]}?" if near else f"The parameters are: {', '.join(known) or 'none'}."
            )
            found.append(Problem(f"There is no parameter “{key}”. {hint}"))
            continue
        try:
            values[parameter.name] = read_value(parameter, value, project)
        except ValueError as error:
            found.append(Problem(f"{parameter.about.label} ({parameter.name}): {error}"))
    if found:
        raise InputError(found)
    return declaration(**values)


def saved_values(name: str, declaration: type[Parameters], project: Project) -> dict[str, Any]:
    """The values saved in the project for a model, less those that it no longer takes."""
    saved = project.parameters.get(name, {})
    usable = {}
    for parameter in describe(declaration):
        try:
            usable[parameter.name] = read_value(parameter, saved[parameter.name], project)
        except (KeyError, ValueError):
            continue
    return usable
