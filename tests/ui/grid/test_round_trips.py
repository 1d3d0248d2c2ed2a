"""What is copied from a real timetable and pasted back unchanged must change nothing."""

import pytest

from ferrydesk.analysis.line_tables import line_tables
from ferrydesk.formats.gtfs import read_gtfs
from ferrydesk.host.registry import Registry
from ferrydesk.ui.document import Document
from ferrydesk.ui.entry.blocks import block_text, read_block
from ferrydesk.ui.entry.names import Newcomers
from ferrydesk.ui.grid.layout import lay_out
from ferrydesk.ui.grid.model import GridModel
from ferrydesk.ui.grid.pasting import laid_over, whole_sailings
from ferrydesk.ui.grid.transfer import from_text, sailings_block
from tests.builders import project, sailing


def assert_round_trips(source):
    document = Document(Registry())
    document.open(source)
    new = Newcomers(source)
    block = read_block(block_text(sailings_block(source, document.sailings)))
    assert {each.id: each for each in from_text(document, whole_sailings(block), "", new)} == document.by_id
    assert not new.added
    model = GridModel(document)
    for table in line_tables(source, document.sailings):
        model.show(lay_out(table))
        bare = [[model.text(row, at) for at in range(model.width)] for row in range(model.height)]
        assert laid_over(source, model.plan, 0, 0, bare) == [column.sailing for column in table.columns]


def test_awkward_sailings(qapp):
    assert_round_trips(
        project(
            sailing("1", "A 07:55-08:00, B 08:20-08:25, A 08:45, C 09:00-09:10"),
            sailing("2", "B 23:50:30, C 24:20"),
            sailing("3", "A 10:00, B 10:20, B 10:30, C 11:00"),
        )
    )


@pytest.mark.parametrize("feed", ["nyc-ferry", "boston-harbor", "aquabus"])
def test_real_feeds(qapp, feeds, feed):
    assert_round_trips(read_gtfs(feeds / f"{feed}.zip").project)
