"""Printing whole seasons: python -m tests.benchmarks.bench_printing [feed...]

The feeds are read from the folder that FERRYDESK_FEEDS names.
"""

import sys
import time
import tracemalloc

from msgspec.structs import replace

from ferrydesk.analysis.line_tables import line_tables
from ferrydesk.analysis.port_order import port_positions
from ferrydesk.formats.gtfs import read_gtfs
from ferrydesk.model.days import busiest_day, like_days
from ferrydesk.printing.draw.fonts import load_fonts
from ferrydesk.printing.draw.output import make_book, pdf
from ferrydesk.printing.layouts.compose import compose
from ferrydesk.printing.settings import PrintSettings
from tests.benchmarks.measuring import FEEDS

CASES = (
    "boston-harbor",
    "halifax-mixed",
    "aquabus",
    "nyc-ferry",
    "nyc-ferry-x10",
    "washington-state",
    "venice",
)


def tenfold(project):
    """Ten copies of the network, each with its own ports and lines."""
    copies = [f" {number}" for number in range(10)]

    def copy(sailing, tag):
        calls = tuple(replace(call, port=call.port + tag) for call in sailing.calls)
        return replace(sailing, id=sailing.id + tag, line=sailing.line + tag, vessel="", calls=calls)

    sailings = tuple(copy(sailing, tag) for tag in copies for sailing in project.timetable.sailings)
    return replace(
        project,
        ports=tuple(
            replace(p, id=p.id + tag, name=p.name + tag, group="") for tag in copies for p in project.ports
        ),
        lines=tuple(replace(x, id=x.id + tag, code=x.code + tag) for tag in copies for x in project.lines),
        timetables=(replace(project.timetable, sailings=sailings),),
    )


def plain_tables(project):
    """The baseline: a table for each line of the feed, direction and distinct set of sailings."""
    tables = set()
    for days in like_days(project):
        sets = {}
        for sailing in project.sailings_on(days[0]):
            sets.setdefault((sailing.line, sailing.direction), set()).add(sailing.id)
        tables.update(map(frozenset, sets.values()))
    return len(tables)


def timed(work):
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def printed(project):
    book = make_book(project, PrintSettings())
    pdf(book)
    return len(book.pages)


def measure(name):
    project = read_gtfs(FEEDS / f"{name.removesuffix('-x10')}.zip").project
    project = tenfold(project) if name.endswith("-x10") else project
    pages, seconds = timed(lambda: printed(project))
    chapters = compose(project, PrintSettings()).chapters
    tables = sum(len(section.blocks) for chapter in chapters for section in chapter.sections)
    day = project.sailings_on(busiest_day(project))
    grid, order = (timed(lambda work=work: work(project, day))[1] for work in (line_tables, port_positions))
    memory = ""
    if name.startswith("nyc-ferry"):
        tracemalloc.start()
        printed(project)
        memory = f"{tracemalloc.get_traced_memory()[1] / 1e6:.1f}"
        tracemalloc.stop()
    return (
        f"| {name} | {len(project.timetable.sailings):,} | {plain_tables(project):,} | {tables} | {pages} "
        f"| {seconds:.2f} | {memory} | {grid * 1000:.0f} | {order * 1000:.0f} |"
    )


def main():
    load_fonts()
    print(
        "| Feed | Sailings | Plain tables | Tables printed | Pages | PDF (s) | Peak memory (MB) "
        "| A day's line tables (ms) | A day's port order (ms) |\n" + "| --- " * 9 + "|"
    )
    for name in sys.argv[1:] or CASES:
        print(measure(name), flush=True)


if __name__ == "__main__":
    main()
