import math

import pypdf
from PySide6.QtCore import QRectF
from PySide6.QtGui import QImage, QPainter

from ferrydesk.host.results import HeatMap, Map, MapLink, Result, Table
from ferrydesk.host.specs import Model
from ferrydesk.host.wording import table_texts
from ferrydesk.model.project import Project
from ferrydesk.model.records import Port
from ferrydesk.ui import theme
from ferrydesk.ui.map.chartlet import result_chartlet
from ferrydesk.ui.map.drawing import MapLayout
from ferrydesk.ui.results.report import Report
from ferrydesk.ui.results.tables import ResultTable
from tests.builders import MONDAY


def test_counts_stay_whole_beside_measures():
    table = Table("Figures", ("Figure", "New"), (("Cost", 98947), ("Sailings", 11), ("Hours", 44.5)))
    assert [row[1] for row in table_texts(table)] == ["98,947", "11", "44.5"]


def test_long_text_wraps_before_a_table_scrolls(qtbot):
    table = ResultTable(Table("Routes", ("Vessels", "Calls"), ((4, " – ".join(["Ardle", "Brack"] * 12)),)))
    qtbot.addWidget(table)
    table.resize(table.maximumWidth(), 10)
    table.show()
    roomy = table.rowHeight(0)
    table.resize(280, 10)
    qtbot.waitUntil(lambda: table.rowHeight(0) > roomy)
    assert table.horizontalHeader().length() <= table.viewport().width()
    assert table.rowHeight(0) <= table.viewport().height()


def test_a_hub_that_is_hemmed_in_is_still_named(qapp):
    ring = [Port(f"P{n}", lat=0.01 * math.sin(n / 4), lon=0.01 * math.cos(n / 4)) for n in range(25)]
    ports = [Port("hub", "Town Quay", lat=0, lon=0), *ring, Port("far", lat=0, lon=0.3)]
    shown = Map("Links", tuple(MapLink("hub", port.id) for port in ports[1:]), {"hub": 100, "far": 1})
    written = []

    class Recorder(QPainter):
        def drawText(self, at, text):
            written.append(text)

    image = QImage(700, 300, QImage.Format.Format_RGB32)
    with Recorder(image) as painter:
        MapLayout(result_chartlet(ports, shown), QRectF(image.rect())).paint(painter, theme.LIGHT)
    assert "Town Quay" in written


def test_a_heat_map_wider_than_the_page_goes_on_with_its_names_whole(qapp, tmp_path):
    names = tuple(
        f"{stem} {kind}"
        for stem in ("Parramatta", "McMahons", "Kirribilli", "Old", "Meadowbank")
        for kind in ("Point", "Bay", "East", "Wharf", "Quay", "Zoo")
    )
    heat = HeatMap("Departures", rows=names, columns=names, values=((1.0,) * len(names),) * len(names))
    model = Model(name="any", title="Any", question="", run=print)
    Report(Project(), model, Result(status="done", exhibits=(heat,)), MONDAY).save(tmp_path / "r.pdf")
    text = " ".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "r.pdf").pages)
    assert "Departures, continued" in " ".join(text.split())
    words = {word for word in text.split() if word.isalpha()} - {
        "Any",
        "Mon",
        "Jul",
        "Departures",
        "continued",
        "Page",
        "of",
    }
    assert words == {word for name in names for word in name.split()}
