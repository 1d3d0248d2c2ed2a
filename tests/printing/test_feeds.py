import io
import re
from collections import defaultdict
from datetime import date
from itertools import pairwise

import pytest
from pypdf import PdfReader

from ferrydesk.examples import load_example
from ferrydesk.formats.gtfs import read_gtfs
from ferrydesk.printing.draw.output import make_book, pdf
from ferrydesk.printing.layouts.compose import compose
from ferrydesk.printing.settings import PrintSettings
from tests.printing import reader
from tests.printing.samples import awkward

DAYS = {
    "nyc-ferry": date(2025, 7, 13),
    "washington-state": date(2024, 8, 9),
    "venice": date(2026, 4, 24),
    "aquabus": date(2024, 10, 28),
    "boston-harbor": date(2018, 6, 23),
    "halifax-mixed": date(2024, 2, 26),
}


def read_back(project, day):
    """The (port, time) pairs on the PDF's rows, and those that its "then every N minutes" could stand for."""
    names = sorted({" ".join(port.label.split()) for port in project.ports}, key=len, reverse=True)
    row = re.compile(r"(?:(.*?) )??(?:(?:arr|dep) )?(\d\d:\d\d.*)")
    printed, folded = set(), set()
    for page in PdfReader(io.BytesIO(pdf(make_book(project, PrintSettings(first=day, last=day))))).pages:
        text, port, above, rows = page.extract_text(), None, "", defaultdict(list)
        for line in (" ".join(line.split()) for line in text.splitlines()):
            if not (found := row.fullmatch(line)):
                above += line
                continue
            if found[1]:
                whole = (above + found[1]).replace(" ", "")
                port = next(name for name in names if whole.endswith(name.replace(" ", "")))
            times = re.findall(r"(\d\d):(\d\d)( \+1)?", found[2])
            rows[port].append([int(h) * 3600 + int(m) * 60 + 86400 * bool(late) for h, m, late in times])
            above = ""
        steps = {60 * int(minutes) for minutes in re.findall(r"then every (\d+)\s+minutes until", text)}
        for port, lines in rows.items():
            for times in lines:
                printed.update((port, time) for time in times)
                for first, last in pairwise(times):
                    fitting = (
                        step for step in steps if (last - first) % step == 0 and last - first >= 5 * step
                    )
                    folded.update((port, time) for step in fitting for time in range(first, last, step))
    return printed, folded


def check(project, day):
    def tidy(pairs):
        return {(" ".join(port.split()), time) for port, time in pairs}

    printed, folded = read_back(project, day)
    assert tidy(reader.departures(project, [day])) - printed - folded == set()
    shown = reader.promised(compose(project, PrintSettings(first=day, last=day)), folds=False)
    assert tidy(shown) - printed == set()


@pytest.mark.parametrize("name", DAYS)
def test_a_feed_s_print_has_every_departure_on_exactly_its_dates(feeds, name):
    project = read_gtfs(feeds / f"{name}.zip").project
    check(project, DAYS[name])
    document = compose(project, PrintSettings())
    assert reader.promised(document) == reader.departures(project, reader.valid_dates(document.validity))
    if name == "washington-state":
        assert (
            len(document.chapters) <= 8 and max(len(chapter.sections) for chapter in document.chapters) <= 3
        )


@pytest.mark.parametrize("make", [awkward, lambda: load_example("gulf-islands")])
def test_the_pdf_of_an_example_has_every_departure(make):
    check(make(), date(2026, 7, 3))
