import pytest

from tests.ui.sheets import calls_text, tables_alone  # noqa: F401


@pytest.fixture
def grid(shell):
    """The Sound line to Corran: sailings 1 and 3, in rows Ardle, Brack arr, Brack dep and Corran."""
    return shell.view("grid").table


@pytest.fixture
def calls(shell):
    return lambda key: calls_text(shell.document.project.timetable.by_id[key])
