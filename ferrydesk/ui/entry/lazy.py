"""Commands and views whose modules are loaded on first use, so that the window opens at once."""

from collections.abc import Callable
from importlib import import_module
from typing import Any


def lazy(package: str, name: str, *arguments: object) -> Callable[[], Any]:
    """Calls `name`, written "module.function", of the package with these arguments."""
    module, _, function = name.rpartition(".")
    return lambda: getattr(import_module(f"{package}.{module}"), function)(*arguments)
