import sys
from pathlib import Path

import pytest


@pytest.fixture
def add_plugin(user_folder, monkeypatch):
    """Puts a module in the user's plugin folder, and forgets it after the test."""
    monkeypatch.setattr(sys, "path", list(sys.path))
    folder = user_folder / "plugins"
    folder.mkdir()
    yield lambda name, source: (folder / f"{name}.py").write_text(source, encoding="utf-8")
    for path in folder.iterdir():
        sys.modules.pop(path.stem, None)


@pytest.fixture
def trial(add_plugin):
    add_plugin("trial", (Path(__file__).parent / "trial_plugin.py").read_text(encoding="utf-8"))
