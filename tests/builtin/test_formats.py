import zipfile

import pytest

from ferrydesk.builtin.formats import EXPORTERS, IMPORTERS
from ferrydesk.host.specs import Request
from tests.builders import islands
from tests.formats.samples import FEED, errors, pack, refusal

WRITE = {exporter.name: exporter.write for exporter in EXPORTERS}


@pytest.mark.parametrize(
    ("name", "importer", "sailings"),
    [
        ("feed.zip", "gtfs", 7),
        ("feed", "gtfs", 7),
        ("feed/stops.txt", "gtfs", 7),
        ("tables", "tables", 6),
        ("tables/ports.csv", "tables", 6),
        ("tables.xlsx", "tables", 6),
        ("Summer.CSV", "spreadsheet", 1),
    ],
)
def test_exactly_one_importer_takes_each_kind_of_file(tmp_path, name, importer, sailings):
    with zipfile.ZipFile(pack(tmp_path / "feed.zip", FEED)) as archive:
        archive.extractall(tmp_path / "feed")
    WRITE["tables"](islands(), tmp_path / "tables", Request())
    WRITE["workbook"](islands(), tmp_path / "tables.xlsx", Request())
    (tmp_path / "Summer.CSV").write_text("Ardle,Brack\n7:00,7:20\n", encoding="utf-8")
    (taker,) = [each for each in IMPORTERS if each.accepts(tmp_path / name)]
    assert taker.name == importer
    assert len(taker.read(tmp_path / name, Request()).project.timetable.sailings) == sailings
    assert "no option “colour”" in refusal(taker.read, tmp_path / name, Request(options={"colour": "red"}))[0]


def test_options_supply_what_a_feed_lacks(tmp_path):
    assert "--set operator=NAME" in refusal(WRITE["gtfs"], islands(), tmp_path / "out.zip", Request())[0]
    options = {"operator": "Sound Ferries", "url": "https://example.org"}
    assert WRITE["gtfs"](islands(), tmp_path / "out.zip", Request(options=options)) == []
    assert not errors(tmp_path / "out.zip")
