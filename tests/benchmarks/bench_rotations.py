"""Fleet size and speed of rotations on real feeds, beside the published blocks and a first-come rule.

python -m tests.benchmarks.bench_rotations [nyc-ferry] [washington-state] [venice]

The feeds are read from the folder in FERRYDESK_FEEDS. Time is that of the whole command.
"""

import json
import subprocess
import sys
import tempfile
import time
from datetime import date
from pathlib import Path

from ferrydesk.api import Project
from ferrydesk.formats import project_file
from tests.benchmarks.measuring import FEEDS

DAYS = {"nyc-ferry": "2025-07-13", "washington-state": "2024-08-09", "venice": "2026-04-24"}
RUNS = ((0, ""), (5, ""), (10, ""), (0, "empty_runs"), (0, "week"))


def ferrydesk(*words: object) -> str:
    command = [sys.executable, "-m", "ferrydesk", *map(str, words)]
    return subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stdout


def first_come(project: Project, day: date, turnaround: int) -> int:
    """The vessels used if the one that has waited longest at the port always sails."""
    last = []
    for sailing in project.sailings_on(day):
        ready = [
            s
            for s in last
            if project.same_place(s.destination, sailing.origin) and s.end + 60 * turnaround <= sailing.start
        ]
        before = min(ready, key=lambda s: s.end, default=None)
        last = [*(s for s in last if s is not before), sailing]

    return len(last)


def main() -> None:
    print("| Feed | Turnaround | Option | Published | First come | Vessels | Bound | Conflicts | Time (s) |")
    print("| --- | ---: | --- |" + " ---: |" * 6)
    with tempfile.TemporaryDirectory() as folder:
        for feed in sys.argv[1:] or DAYS:
            path = Path(folder) / f"{feed}.ferry"
            ferrydesk("import", FEEDS / f"{feed}.zip", "-o", path)
            project, day = project_file.load(path), date.fromisoformat(DAYS[feed])
            published = len({sailing.vessel for sailing in project.sailings_on(day)} - {""}) or ""
            for turnaround, option in RUNS:
                settings = [
                    "--set",
                    f"turnaround_min={turnaround}",
                    *(["--set", f"{option}=true"] if option else []),
                ]
                began = time.monotonic()
                result = json.loads(ferrydesk("run", "rotations", path, "--date", day, *settings, "--json"))
                seconds = f"{time.monotonic() - began:.1f}"
                plain = "" if option else first_come(project, day, turnaround)
                found = round(result["objective"]), round(result["bound"]), len(result["conflicts"])
                print(
                    "|",
                    " | ".join(map(str, (feed, turnaround, option, published, plain, *found, seconds))),
                    "|",
                    flush=True,
                )


if __name__ == "__main__":
    main()
