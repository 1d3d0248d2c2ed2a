import base64
import os
import re
import subprocess
import sys
from datetime import date, datetime
from html.parser import HTMLParser
from xml.etree import ElementTree

import openpyxl
import pytest
from msgspec.structs import replace
from pypdf import PdfReader
from PySide6.QtGui import QImage

from ferrydesk.builtin.printing import EXPORTERS
from ferrydesk.host.specs import Request
from ferrydesk.model.edits import with_setting
from ferrydesk.model.errors import Cancelled, InputError
from ferrydesk.model.records import Port
from ferrydesk.printing.draw.fonts import load_fonts, uncovered
from ferrydesk.printing.settings import PrintSettings, from_options, remember, remembered
from tests.builders import MONDAY, SATURDAY, islands, project, sailing
from tests.printing.samples import awkward


@pytest.fixture
def write(tmp_path):
    def write(made, kind, day=None, **options):
        path = tmp_path / f"out.{kind}"
        exporter = next(exporter for exporter in EXPORTERS if exporter.name == kind)
        write.warnings = exporter.write(made, path, Request(options=options, day=day))
        return path

    return write


@pytest.fixture
def logo(qapp, tmp_path):
    image = QImage(40, 20, QImage.Format.Format_ARGB32)
    image.fill(0x80CC3333)
    image.save(str(tmp_path / "logo.png"))
    return str(tmp_path / "logo.png")


def pdf_text(path):
    return "\n".join(page.extract_text() for page in PdfReader(path).pages)


def named(name):
    return project(sailing("1", "A 08:00, B 09:00"), ports=(Port("A", name),))


class Page(HTMLParser):
    def __init__(self, path):
        super().__init__()
        self.tags, self.texts, self.open = [], [], []
        self.feed(path.read_text(encoding="utf-8"))

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))
        self.open += [tag] * (tag not in ("meta", "img"))

    def handle_endtag(self, tag):
        assert self.open.pop() == tag

    def handle_data(self, data):
        self.texts.append(data.strip())


def test_pdf_text_is_the_user_s_own(write):
    text = pdf_text(write(awkward(), "pdf")) + pdf_text(write(awkward(), "pdf", layout="vessel"))
    for name in (
        "Świnoujście",
        "Πειραιάς",
        "Чайка",
        "=1+1",
        "<b>x</b>",
        "Sound & <i>Sea</i>",
        "Pacific Puffin",
    ):
        assert name in text
    assert write.warnings == []


def test_chinese_can_be_searched_for(write):
    load_fonts()
    if uncovered(["淡水漁人碼頭長西"]):
        pytest.skip("no installed font has Chinese")
    assert "淡水漁人碼頭長西" in pdf_text(write(named("淡水漁人碼頭長西"), "pdf"))
    assert write.warnings == []


def test_a_letter_that_no_font_has_is_reported(write):
    write(named("Pier \U0010fffd"), "pdf")
    assert "No installed font" in write.warnings[0] and "Pier" in write.warnings[0]


def test_paper_clock_date_lines_and_logo(write, logo):
    options = {"paper": "letter", "orientation": "landscape", "clock": "12", "lines": "sound", "logo": logo}
    path = write(islands(), "pdf", SATURDAY, **options)
    (page,) = PdfReader(path).pages
    assert (page.mediabox.width, page.mediabox.height, len(page["/Resources"]["/XObject"])) == (792, 612, 1)
    text = pdf_text(path)
    assert "Sat 11 Jul 2026" in text and "8:00 am" in text
    assert "11:00" not in text and "Circle" not in text


@pytest.mark.parametrize("layout", ["line", "poster", "journeys", "vessel"])
def test_html_is_one_accessible_page_and_text_stays_text(write, logo, layout):
    page = Page(write(awkward(), "html", layout=layout, logo=logo, port="all"))
    tags = [tag for tag, _ in page.tags]
    assert page.open == [] and not {"b", "script", "link"} & set(tags)
    assert any("<b>x</b>" in text for text in page.texts) and "Sound & <i>Sea</i> Ferries" in page.texts
    assert tags.count("h1") == 1 and tags.count("caption") == tags.count("table")
    targets = {f"#{attributes['id']}" for _, attributes in page.tags if "id" in attributes}
    for tag, attributes in page.tags:
        assert tag != "th" or attributes["scope"] in ("row", "col")
        assert tag != "a" or attributes["href"] in targets
        assert tag != "img" or attributes["src"].startswith("data:image/png")
    assert any(attributes.get("name") == "viewport" for _, attributes in page.tags)


def test_html_has_the_times_of_the_pdf(write):
    def times(text):
        return sorted(re.findall(r"\d\d:\d\d", text))

    assert times(" ".join(Page(write(awkward(), "html")).texts)) == times(pdf_text(write(awkward(), "pdf")))


def test_xlsx_has_real_times_no_folds_and_no_formulas(write):
    book = openpyxl.load_workbook(write(awkward(), "xlsx"))
    assert book.sheetnames == ["F1 Sound", "Shuttle", "Outer a b"]
    cells = [cell for sheet in book for row in sheet.iter_rows() for cell in row if cell.value is not None]
    assert {cell.data_type for cell in cells} == {"s", "d"}
    assert {"=1+1", "<b>x</b>", "Not 25 Dec", "Fri   Only Fridays"} <= {cell.value for cell in cells}
    assert sum(cell.is_date for cell in cells if cell.parent.title == "Shuttle") == 80
    late = next(cell for cell in cells if cell.value == datetime(1900, 1, 1, 0, 30))
    assert late.number_format == 'hh:mm" +1"'


@pytest.mark.parametrize("layout", ["poster", "journeys", "vessel"])
def test_xlsx_of_the_other_layouts(write, layout):
    book = openpyxl.load_workbook(write(awkward(), "xlsx", layout=layout))
    assert len({name.casefold() for name in book.sheetnames}) == len(book.sheetnames)
    assert all(any(cell.is_date for row in sheet.iter_rows() for cell in row) for sheet in book)


def test_svg_and_png_hold_the_whole_diagram(write):
    words = {
        text.strip()
        for text in ElementTree.parse(write(awkward(), "svg", title="a\x01b")).getroot().itertext()
    }
    assert {"<b>x</b>", "Чайка", "06:00", "23:00"} <= words
    image = QImage(str(write(islands(), "png", MONDAY))).scaled(500, 350)
    assert "#0077bb" in {image.pixelColor(x, y).name() for x in range(500) for y in range(350)}


@pytest.mark.parametrize(
    ("kind", "options", "message"),
    [
        ("pdf", {"papre": "A4"}, "no such print setting"),
        ("pdf", {"paper": "B9", "clock": "13"}, "(?s)A5, A4.*12, 24"),
        ("pdf", {"lines": "Sound,Loop"}, "no line “Loop”. The project has: Sound and Circle"),
        ("pdf", {"port": "Oban"}, "no port “Oban”"),
        ("pdf", {"dates": "July"}, "Write dates like"),
        ("pdf", {"dates": "2026-07-09..2026-07-01"}, "before the first"),
        ("pdf", {"colour": "reddish"}, "Write a colour like"),
        ("pdf", {"logo": "absent.png"}, "cannot be read"),
        ("pdf", {"logo": __file__}, "PNG or JPEG"),
        ("pdf", {"hours": "0"}, "from 1 to 48"),
        ("pdf", {"layout": "journeys", "port": "A", "to": "Ardle"}, "two different ports"),
        ("html", {"layout": "diagram"}, "Use PDF, SVG or PNG"),
        ("png", {"layout": "poster"}, "Only the diagram"),
    ],
)
def test_bad_options_are_explained_and_write_nothing(write, tmp_path, kind, options, message):
    with pytest.raises(InputError, match=message):
        write(islands(), kind, **options)
    assert list(tmp_path.iterdir()) == []


def test_stopping_leaves_the_old_file(tmp_path):
    def stop(message, fraction):
        if message.startswith("Page"):
            raise Cancelled

    (tmp_path / "old.pdf").write_bytes(b"old")
    with pytest.raises(Cancelled):
        EXPORTERS[0].write(islands(), tmp_path / "old.pdf", Request(progress=stop))
    assert [path.read_bytes() for path in tmp_path.iterdir()] == [b"old"]


def test_settings_are_remembered_and_options_go_on_top(write):
    chosen = PrintSettings("poster", "A3", first=date(2026, 7, 1), lines=("L1",), clock=12)
    made = remember(islands(), chosen)
    assert remembered(made) == chosen
    assert from_options(made, {"paper": "a5"}) == replace(chosen, layout="line", paper="A5")
    write(made, "html")
    assert "only the lines and dates" in write.warnings[0]
    write(made, "html", lines="all", dates="all")
    assert write.warnings == []


def test_stale_or_damaged_settings_fall_back(write):
    damaged = base64.b64encode(b"\x89PNG and no more").decode()
    saved = {
        "paper": "B9",
        "clock": "x",
        "lines": ["gone", "L2"],
        "colour": "red;}",
        "new": 1,
        "logo": damaged,
    }
    made = with_setting(islands(), "print", saved)
    assert remembered(made) == PrintSettings(lines=("L2",), logo=damaged)
    write(made, "pdf")
    assert "logo is damaged" in write.warnings[0]


def test_the_command_line_prints_without_a_display(tmp_path):
    env = {key: value for key, value in os.environ.items() if "DISPLAY" not in key and "QT_QPA" not in key}
    for words in (
        "example gulf-islands -o g.ferry",
        "export g.ferry -o g.pdf --layout poster --set port=TSA",
    ):
        done = subprocess.run(
            [sys.executable, "-m", "ferrydesk", *words.split()], cwd=tmp_path, env=env, check=False
        )
        assert done.returncode == 0
    assert "Departures from Tsawwassen" in pdf_text(tmp_path / "g.pdf")
