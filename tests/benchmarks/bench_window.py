"""How quickly the window opens, and how quickly it follows a drag.

    python -m tests.benchmarks.bench_window [launch] [nyc-ferry] [venice] [gulf-islands]

It draws off screen unless QT_QPA_PLATFORM says otherwise. QT_SCALE_FACTOR=2 gives a high-density screen.
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from functools import cache
from pathlib import Path
from statistics import median, quantiles

from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication

from ferrydesk.analysis.day_check import find_conflicts
from ferrydesk.examples import load_example
from ferrydesk.formats import project_file
from ferrydesk.formats.gtfs import read_gtfs
from ferrydesk.ui.app import build_window
from tests.benchmarks.measuring import FEEDS
from tests.ui.gestures import NONE, SHIFT, Hand

TARGET_MS = {"gulf-islands": None, "nyc-ferry": 16, "venice": 33}
LAUNCHES, DRAGS, STEPS, FRAME = 5, 6, 20, 1 / 120

# Each prints the time once the awaited widget has been painted and the event loop is idle again.
WATCH = """
import os, sys, time
from PySide6.QtCore import QTimer
def leave():
    print(time.time(), flush=True)
    os._exit(0)
"""
BARE = f"""{WATCH}
from PySide6.QtWidgets import QApplication, QMainWindow
class Window(QMainWindow):
    def paintEvent(self, event):
        QTimer.singleShot(0, leave)
application, window = QApplication([]), Window()
window.resize(1366, 768)
window.show()
application.exec()
"""
REAL = f"""{WATCH}
from ferrydesk.cli import main
if sys.argv[1:]:
    from ferrydesk.ui.timeline.surface import Surface as Awaited
else:
    from ferrydesk.ui.shell import Shell as Awaited
paint = Awaited.paintEvent
Awaited.paintEvent = lambda self, event: (paint(self, event), QTimer.singleShot(0, leave))[0]
main(sys.argv[1:])
"""


@cache
def project_of(case):
    return load_example(case) if TARGET_MS[case] is None else read_gtfs(FEEDS / f"{case}.zip").project


def launch_seconds(program, *arguments):
    started = time.time()
    command = [sys.executable, "-c", program, *arguments]
    return float(subprocess.run(command, capture_output=True, check=True, timeout=60).stdout) - started


def launches(folder):
    """An installed program has its bytecode compiled, so each first launch does that and is not counted."""
    os.environ.pop("PYTHONDONTWRITEBYTECODE", None)
    os.environ["PYTHONPYCACHEPREFIX"] = str(folder / "bytecode")
    print("| Launch until painted and idle | Median (s) | Slowest (s) |\n| --- | ---: | ---: |")
    runs = {"Baseline: an empty Qt window": (BARE,), "Start page (target 1.5 s)": (REAL,)}
    for case in TARGET_MS:
        project_file.save(project_of(case), folder / f"{case}.ferry")
        runs[f"Diagram of {case}.ferry"] = REAL, str(folder / f"{case}.ferry")
    for name, run in runs.items():
        seconds = [launch_seconds(*run) for _ in range(LAUNCHES + 1)][1:]
        print(f"| {name} | {median(seconds):.2f} | {max(seconds):.2f} |")
    print()


def timed(step):
    """Milliseconds until nothing is left to do. What timers ask for between steps counts too."""
    time.sleep(FRAME)
    started = time.perf_counter()
    step()
    QApplication.processEvents()
    return (time.perf_counter() - started) * 1000


def grips(hand, pick):
    """Points on sailings that are drawn in view, at random."""
    canvas, plot = hand.canvas, hand.frame.plot.adjusted(20, 8, -130, -8)
    if hasattr(canvas, "bars"):
        points = [canvas.box(bar).center() for bar in canvas.bars]
    else:
        points = [line.center() for line in canvas.shapes.lines(canvas.document.visible)]
    return [
        point.toPoint() for point in pick.choices([each for each in points if plot.contains(each)], k=DRAGS)
    ]


def drag_steps(hand, keys=NONE, *, handle=False, everything=False, also=lambda: None):
    """Every step moves the sailings by at least one snap step."""
    document, found = hand.shell.document, []
    stride = max(5, round(document.snap * hand.frame.scale) + 1)
    for point in grips(hand, random.Random(1))[: 2 if everything else None]:
        document.select([each.id for each in document.visible] if everything else ())
        if handle:
            hand.click(point)
            inside = [each for each in hand.canvas.handles() if hand.frame.plot.contains(each.x, each.y)]
            point = min(
                (QPoint(round(h.x), round(h.y)) for h in inside),
                key=lambda at: (at - point).manhattanLength(),
            )
        hand.move(point)
        hand.press(point, keys)
        QApplication.processEvents()
        for step in range(1, STEPS + 1):
            before, to = document.preview, point + QPoint(step * stride, 0)
            found.append(timed(lambda to=to: (hand.move(to, keys, settle=False), also())))
            assert document.preview and document.preview != before
        hand.key(Qt.Key.Key_Escape)
        hand.release(point)
    document.select(())
    return found


def drop_times(hand):
    found = []
    for point in grips(hand, random.Random(2)):
        end = hand.later(point, 12) + QPoint(5, 0)
        hand.hold(point, end)
        found.append(timed(lambda end=end: hand.release(end)))
        assert hand.shell.document.undo_stack.canUndo()
        hand.shell.document.undo_stack.undo()
        hand.shell.document.select(())
    return found


def drags(shell, case):
    document = shell.document
    document.open(project_of(case))
    document.set_filter((), ())
    hand = Hand(shell, "diagram")
    shell.action("zoom-fit").trigger()
    hand.canvas.pan(0, (hand.frame.depth - hand.frame.height) / 2)

    def from_scratch():
        find_conflicts(document.project, list((document.by_id | document.preview).values()))
        hand.canvas.redraw()

    def report(name, found):
        p95 = quantiles(found, n=20, method="inclusive")[-1]
        print(f"| {case} | {name} | {len(found)} | {median(found):.1f} | {p95:.1f} |", flush=True)

    target = f" (target {TARGET_MS[case]} ms)" if TARGET_MS[case] else ""
    report(f"Drag a sailing{target}", drag_steps(hand))
    report("Baseline: the same, checking and drawing the whole day", drag_steps(hand, also=from_scratch))
    report("Drag a time with its later calls", drag_steps(hand, SHIFT, handle=True))
    report("Drag the rest of a vessel's day", drag_steps(hand, SHIFT))
    report(f"Drag all {len(document.visible):,} sailings", drag_steps(hand, everything=True))
    report("Drop", drop_times(hand))
    report("Pan", [timed(lambda way=way: hand.canvas.pan(way, 0)) for way in (8, -8) * 10])
    report("Drag in the vessel chart", drag_steps(Hand(shell, "vessels")))


def main(cases):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["FERRYDESK_HOME"] = folder
        if "launch" in cases:
            launches(Path(folder))
        if dragged := [case for case in cases if case != "launch"]:
            application = QApplication([])
            shell = build_window()
            shell.show()
            print(
                "| Case | Step | Samples | Median (ms) | 95th percentile (ms) |\n"
                "| --- | --- | ---: | ---: | ---: |"
            )
            for case in dragged:
                drags(shell, case)
            shell.close_now()
            application.processEvents()


if __name__ == "__main__":
    main(sys.argv[1:] or ["launch", *TARGET_MS])
