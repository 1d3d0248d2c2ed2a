"""Where Ferrydesk finds its own files and keeps the user's."""

import os
from pathlib import Path

import platformdirs

_PACKAGE = Path(__file__).resolve().parent
_FOLDERS = platformdirs.PlatformDirs("ferrydesk", appauthor=False)


def _bundled(name: str) -> Path:
    """A wheel carries these folders inside the package; a checkout has them beside it."""
    inside = _PACKAGE / name
    return inside if inside.is_dir() else _PACKAGE.parent / name


def resources() -> Path:
    return _bundled("resources")


def manual() -> Path:
    return _bundled("docs")


def user_folder() -> Path:
    """Settings, autosaves, logs and the user's own plugins."""
    return Path(os.environ.get("FERRYDESK_HOME") or _FOLDERS.user_data_path)


def cache_folder() -> Path:
    """Compiled code, and anything else that can be made again."""
    return Path(os.environ.get("FERRYDESK_CACHE") or _FOLDERS.user_cache_path)
