"""A model's parameters, declared once. The form, `--set` and validation all come from the declaration.

class Settings(Parameters):
    fleet: Annotated[int | None, About("Vessels", minimum=1, help="Empty for all of them.")] = None
    mode: Annotated[Literal["fast", "exact"], About("Method", advanced=True)] = "fast"
    opens: Annotated[Clock, About("First departure")] = 5 * 3600
"""

import types
import typing
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Annotated, Any, Literal

import msgspec

Kind = Literal[
    "int", "float", "bool", "text", "choice", "time",
    "file", "numbers", "ports", "port-pairs", "pair-values", "operator-values",
]  # fmt: skip

Clock = Annotated[int, "time"]
"""A time of day in seconds, written 05:00."""
FilePath = Annotated[str, "file"]
"""A file to read, or empty for none."""
Numbers = Annotated[tuple[float, ...], "numbers"]
"""Written 10,15,20."""
PortList = Annotated[tuple[str, ...], "ports"]
"""Port ids, written A,B."""
PortPairs = Annotated[tuple[tuple[str, str], ...], "port-pairs"]
"""Pairs of port ids, written A:B,C:D."""
PairValues = Annotated[tuple[tuple[str, str, float], ...], "pair-values"]
"""A number for each of some pairs of ports, written A:B=2,C:D=4."""
OperatorValues = Annotated[tuple[tuple[str, float], ...], "operator-values"]
"""A number for each of some operators, written A=2,B=4."""

_PLAIN: dict[Any, Kind] = {int: "int", float: "float", bool: "bool", str: "text"}


class Parameters(msgspec.Struct, frozen=True):
    """The base of a declaration. Every field has an `About` and a default."""


@dataclass(frozen=True, eq=False)
class About:
    label: str
    unit: str = ""
    minimum: float | None = None
    maximum: float | None = None
    help: str = ""
    advanced: bool = False
    """Tuning, which the form keeps under "Advanced"."""
    labels: Mapping[str, str] = field(default_factory=dict)
    """What the form calls each value of a `Literal`."""
    empty: str = "Automatic"
    """What the form calls None."""


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: Kind
    default: Any
    about: About
    optional: bool = False
    choices: tuple[str, ...] = ()


def _unwrap(hint: Any) -> tuple[Any, list[Any], bool]:
    """The bare type, the annotations around it, and whether it may be None."""
    origin, arguments = typing.get_origin(hint), typing.get_args(hint)
    if origin is Annotated:
        bare, marks, optional = _unwrap(arguments[0])
        return bare, [*marks, *arguments[1:]], optional
    if origin in (typing.Union, types.UnionType) and len(arguments) == 2 and type(None) in arguments:
        bare, marks, _ = _unwrap(next(other for other in arguments if other is not type(None)))
        return bare, marks, True
    return hint, [], False


@cache
def describe(declaration: type[Parameters]) -> tuple[Parameter, ...]:
    """Raises TypeError for a declaration that no form could be made from."""
    described = []
    for entry in msgspec.structs.fields(declaration):
        bare, marks, optional = _unwrap(entry.type)
        about = next((mark for mark in marks if isinstance(mark, About)), None)
        choices = typing.get_args(bare) if typing.get_origin(bare) is Literal else ()
        marked = next((mark for mark in marks if mark in typing.get_args(Kind)), None)
        kind = "choice" if choices else marked or _PLAIN.get(bare)
        if about is None or kind is None or entry.default is msgspec.NODEFAULT:
            raise TypeError(f"The parameter {entry.name} needs a known type, an About and a default.")
        described.append(Parameter(entry.name, kind, entry.default, about, optional, choices))
    return tuple(described)
