"""The files opened lately."""

import json
from pathlib import Path

from PySide6.QtCore import QSettings

_MOST = 8


def recent_files(settings: QSettings) -> list[Path]:
    """The latest first."""
    try:
        return [Path(path) for path in json.loads(str(settings.value("recent", "[]")))]
    except (ValueError, TypeError):
        return []


def remember(settings: QSettings, path: Path) -> None:
    paths = dict.fromkeys([path.absolute(), *recent_files(settings)])
    settings.setValue("recent", json.dumps([str(each) for each in paths][:_MOST]))
