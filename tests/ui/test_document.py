from datetime import timedelta

import pytest

from ferrydesk.model.errors import InputError
from tests.builders import MONDAY, islands


def test_an_edit_reaches_every_day_and_undoes(shell):
    document = shell.document
    document.edit_sailings("Move", [document.by_id["1"].shifted(-300)])
    document.set_day(MONDAY + timedelta(1))
    assert document.by_id["1"].start == 8 * 3600 - 300
    assert document.modified
    document.undo_stack.undo()
    assert document.project == islands()
    assert not document.modified


def test_an_edit_of_one_date_leaves_the_others_and_keeps_the_selection(shell):
    document = shell.document
    document.select(["1"])
    document.set_options(this_day_only=True)
    document.edit_sailings("Move", [document.by_id["1"].shifted(-300)])
    assert [sailing.start for sailing in document.selected] == [8 * 3600 - 300]
    assert len(document.sailings) == 6
    document.set_day(MONDAY + timedelta(1))
    assert document.sailings[0].start == 8 * 3600


def test_a_preview_shows_conflicts_and_figures_without_editing(shell, qtbot):
    document = shell.document
    document.set_preview([document.by_id["3"].shifted(-2 * 3600)])
    assert "vessel-overlap" in {conflict.kind for conflict in document.preview_conflicts}
    qtbot.waitUntil(lambda: shell.tally.preview_figures is not None)
    assert shell.tally.preview_figures.carried < shell.tally.figures.carried
    document.set_preview(())
    assert (document.preview_conflicts, document.modified, shell.tally.preview_figures) == ((), False, None)


def test_a_sailing_cannot_be_moved_before_midnight(shell):
    with pytest.raises(InputError, match="outside the service day"):
        shell.document.edit_sailings("Move", [shell.document.by_id["1"].shifted(-9 * 3600)])
    assert shell.document.project == islands()
