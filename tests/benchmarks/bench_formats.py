"""Time and memory of reading and writing feeds, and whether they come out as they went in.

python -m tests.benchmarks.bench_formats [venice | nyc-ferry | nyc-ferry-x10 | ...]
"""

import csv
import io
import sys
import tempfile
import time
import zipfile
from pathlib import Path

from ferrydesk.formats import project_file
from ferrydesk.formats.gtfs import read_gtfs
from ferrydesk.formats.gtfs.write import write_gtfs
from ferrydesk.model.times import format_time, parse_time
from tests.benchmarks.measuring import FEEDS, in_new_process, peak_megabytes

CASES = (
    "aquabus",
    "boston-harbor",
    "halifax-mixed",
    "washington-state",
    "venice",
    "nyc-ferry",
    "nyc-ferry-x10",
)


def table(archive, name):
    return csv.reader(io.TextIOWrapper(archive.open(name), "utf-8-sig", newline=""))


def multiplied(source, target, times):
    """Copies of a feed with their own ids and times, so that no copy repeats a row of another."""

    def own(column, value, copy):
        if value and column.endswith("_id") and column not in ("agency_id", "direction_id"):
            return f"{value}-{copy}"
        if value and column.endswith("_time"):
            return format_time(parse_time(value) + 61 * copy, seconds=True)
        return f"{value} no. {copy}" if column == "stop_name" else value

    with zipfile.ZipFile(source) as old, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            header, *rows = table(old, name)
            text = io.StringIO()
            csv.writer(text).writerow(header)
            for copy in range(1 if name in ("agency.txt", "feed_info.txt") else times):
                csv.writer(text).writerows(
                    [own(*cell, copy) for cell in zip(header, row, strict=True)] for row in rows
                )
            new.writestr(name, text.getvalue())
    return target


def timed(work, *arguments):
    start = time.perf_counter()
    return work(*arguments), f"{time.perf_counter() - start:.2f}"


def plain_rows(path):
    with zipfile.ZipFile(path) as archive:
        return [list(table(archive, name)) for name in archive.namelist() if "/" not in name]


def measure(source, folder):
    start = time.process_time()
    reading, importing = timed(read_gtfs, source)
    importing += f" ({time.process_time() - start:.2f})"
    peak, project = peak_megabytes(), reading.project
    _, saving = timed(project_file.save, project, folder / "p.ferry")
    project, opening = timed(project_file.load, folder / "p.ferry")
    _, exporting = timed(write_gtfs, project, folder / "out.zip")
    calls = sum(len(sailing.calls) for sailing in project.timetable.sailings)
    del project, reading
    return f"{calls:,}", timed(plain_rows, source)[1], importing, peak, saving, opening, exporting


def main(cases):
    from tests.formats.samples import errors, service

    headings = (
        "Feed",
        "Calls",
        "Plain csv, s",
        "Import (CPU), s",
        "Import, MB",
        "Save, s",
        "Open, s",
        "Export, s",
    )
    headings += "Same sailings", "New errors"
    print(f"| {' | '.join(headings)} |\n|{' --- |' * len(headings)}")
    for case in cases:
        name, _, times = case.partition("-x")
        with tempfile.TemporaryDirectory() as scratch:
            folder, source = Path(scratch), FEEDS / f"{name}.zip"
            source = multiplied(source, folder / "in.zip", int(times)) if times else source
            figures = in_new_process(measure, source, folder)
            same = service(folder / "out.zip") == service(source)
            new = (errors(folder / "out.zip") - errors(source)).total()
        print("|", " | ".join(map(str, (case, *figures, "yes" if same else "NO", new))), "|", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:] or CASES)
