import pytest

from tests.ui.gestures import Hand, charts_alone, whole_window  # noqa: F401


@pytest.fixture
def hand(shell):
    return Hand(shell, "diagram")


@pytest.fixture
def document(shell):
    return shell.document
