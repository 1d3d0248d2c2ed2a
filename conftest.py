"""Fixtures for the core's tests and the plugins'."""

import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from ferrydesk.api.testing import real_feeds

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
os.environ.setdefault("FERRYDESK_FEEDS", str(Path(__file__).resolve().parent.parent / "shared" / "feeds"))
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(autouse=True)
def user_folder(tmp_path_factory, monkeypatch):
    """No test sees the user's settings, autosaves or plugins."""
    folder = tmp_path_factory.mktemp("user")
    monkeypatch.setenv("FERRYDESK_HOME", str(folder))
    return folder


@pytest.fixture(scope="session")
def feeds():
    """Other people's real timetables, which are not part of the project."""
    return real_feeds()
