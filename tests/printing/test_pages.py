from datetime import timedelta
from itertools import combinations

import pytest
from msgspec.structs import replace

from ferrydesk.model.calendar import Calendar
from ferrydesk.model.errors import InputError
from ferrydesk.model.records import Note, Port
from ferrydesk.printing.draw.fonts import measure
from ferrydesk.printing.draw.output import make_book
from ferrydesk.printing.pages.items import Stroke, Text
from ferrydesk.printing.settings import LAYOUTS, PrintSettings
from tests.builders import MONDAY, islands, project, sailing
from tests.printing.samples import FIRST, awkward


def long_line():
    """More ports than a page has rows, more sailings than it has columns, and a wordy note."""
    calls = ", ".join(f"P{number} {number // 30}:{number * 2 % 60:02d}" for number in range(70))
    model = sailing("", calls, line="Long", vessel="V", notes=("n",))
    return project(
        *(
            replace(model.shifted(18000 + 2700 * number + number**2 * 60), id=str(number))
            for number in range(14)
        ),
        ports=tuple(Port(f"P{number}", f"Landing {number}") for number in range(70)),
        notes=(Note("n", "Bicycles go free, but only as far as there is room on the foredeck. " * 6),),
    )


def erratic():
    """Dates that follow no rule, for years."""
    dates = frozenset(FIRST + timedelta(number * number % 1499) for number in range(700))
    return project(
        sailing("1", "A 08:00, B 09:00", calendar="c"), calendars=(Calendar("c", "", (), added=dates),)
    )


def boxes(page):
    """Left, top, right and bottom of the ink of each text, with the text and its size."""
    for x, y, zoom, item in page.flat():
        if isinstance(item, Text):
            left, base, size = x + item.x * zoom, y + item.y * zoom, item.size * zoom
            yield (
                left,
                base - 0.72 * size,
                left + measure(item.text, size, item.bold),
                base + 0.1 * size,
                item.text,
                size,
            )


def texts(page):
    return [box[4] for box in boxes(page)]


@pytest.mark.parametrize("layout", LAYOUTS)
@pytest.mark.parametrize("make", [awkward, long_line, erratic])
@pytest.mark.parametrize(
    "more",
    [
        {},
        {"paper": "A5", "clock": 12, "orientation": "portrait"},
        {"paper": "A5", "orientation": "landscape"},
    ],
)
def test_nothing_is_clipped_overlapping_or_tiny(layout, make, more):
    book = make_book(make(), PrintSettings(layout=layout, **more))
    width, height = book.size
    for page in [*book.pages[:3], book.pages[-1]]:
        found = sorted(boxes(page), key=lambda box: box[1])
        for at, (left, top, right, bottom, text, size) in enumerate(found):
            assert 25 < left <= right < width - 25 and 25 < top < bottom < height - 25, text
            assert size >= 6.5
            for other in found[at + 1 :]:
                if other[1] >= bottom:
                    break
                assert other[0] >= right - 0.01 or other[2] <= left + 0.01, (text, other[4])


def test_every_page_repeats_its_headings_and_explains_its_marks():
    made = long_line()
    pages = [texts(page) for page in make_book(made, PrintSettings()).pages]
    assert len(pages) > 1
    for number, page in enumerate(pages, 1):
        assert {"Long", "Daily", "To Landing 69", "†", f"Page {number} of {len(pages)}"} <= set(page)
        assert any(text.startswith("Bicycles go free") for text in page)
    assert sum(text[2:3] == ":" for page in pages for text in page) == 14 * 70


def test_lines_share_a_page_unless_told_not_to():
    assert [len(make_book(islands(), PrintSettings(new_page=own)).pages) for own in (False, True)] == [1, 2]


def test_the_diagram_covers_the_chosen_range_over_pages():
    settings = PrintSettings(
        layout="diagram", first=MONDAY, last=MONDAY, start=8 * 3600, end=12 * 3600, hours=2
    )
    pages = make_book(islands(), settings).pages
    clocks = [sorted(text for text in texts(page) if text[2:3] == ":") for page in pages]
    assert [(times[0], times[-1]) for times in clocks] == [("08:00", "10:00"), ("10:00", "12:00")]
    assert all({"Ardle", "Brack", "Corran", "Tern", "Puffin"} <= set(texts(page)) for page in pages)
    with pytest.raises(InputError, match="not after its start"):
        make_book(islands(), replace(settings, end=3600))


def test_a_sailing_is_drawn_from_its_port_and_time_to_the_next():
    made = project(sailing("1", "A 08:00, B 10:00", vessel="V"))
    (page,) = make_book(made, PrintSettings(layout="diagram", start=9 * 3600, end=11 * 3600)).pages
    middle = {box[4]: ((box[0] + box[2]) / 2, (box[1] + box[3]) / 2) for box in boxes(page)}
    (line,) = (
        [(x + across, y + down) for across, down in item.points]
        for x, y, _, item in page.flat()
        if isinstance(item, Stroke) and all(a != b for a, b in zip(*item.points[:2], strict=True))
    )
    assert line[0] == pytest.approx((middle["09:00"][0], (middle["A"][1] + middle["B"][1]) / 2), abs=1)
    assert line[1] == pytest.approx((middle["10:00"][0], middle["B"][1]), abs=1)


def test_the_diagram_splits_many_ports_and_names_them_all():
    pages = [
        set(texts(page)) for page in make_book(long_line(), PrintSettings(layout="diagram", hours=48)).pages
    ]
    assert {f"Landing {number}" for number in range(70)} <= set().union(*pages)
    assert len(pages) > 1 and all(first != second for first, second in combinations(pages, 2))


def test_the_diagram_shows_empty_runs():
    assert "Empty run" in texts(make_book(awkward(), PrintSettings(layout="diagram")).pages[0])
