"""For a plugin's own tests."""

import math
import os
import time
import unittest
from collections.abc import Callable, Mapping
from datetime import date
from pathlib import Path
from typing import Any

from ferrydesk.examples import load_example
from ferrydesk.host.context import Context, Update
from ferrydesk.host.registry import Registry
from ferrydesk.host.results import Result
from ferrydesk.host.specs import Request
from ferrydesk.host.wire import Message, Wire
from ferrydesk.host.worker import use_compile_cache
from ferrydesk.model.days import busiest_day
from ferrydesk.model.project import Project

__all__ = ["import_file", "load_example", "real_feeds", "run_model"]

use_compile_cache()


def run_model(
    name: str,
    project: Project,
    values: Mapping[str, Any] | None = None,
    *,
    day: date | None = None,
    time_limit: float = math.inf,
    seed: int = 0,
    on_update: Callable[[Update], None] = lambda update: None,
    stop_requested: Callable[[], bool] = lambda: False,
) -> Result:
    """Run an installed model in this process. The result is passed on as it would be from a worker."""
    registry = Registry.discover(off=())
    context = Context(
        day=day or busiest_day(project),
        seed=seed,
        deadline=time.monotonic() + time_limit,
        stop_requested=stop_requested,
        send=on_update,
        delegate=registry.run,
    )
    result = registry.run(name, project, values or {}, context)
    wire = Wire(project)
    return wire.decode(wire.encode(Message(result=result))).result or result


def import_file(path: Path, options: Mapping[str, str] | None = None) -> Project:
    """A feed, a folder of tables or a spreadsheet, read as the program would."""
    return Registry.discover(off=()).read(path, Request(options=options or {})).project


def real_feeds() -> Path:
    """The folder of other people's timetables that FERRYDESK_FEEDS names. Skips the test if there is none."""
    folder = os.environ.get("FERRYDESK_FEEDS", "")
    if not os.path.isdir(folder):
        raise unittest.SkipTest("the real feeds are absent")
    return Path(folder)
