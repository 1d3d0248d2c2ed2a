"""What the grid adds to a drag step, and how quickly it takes a typed time.

    python -m tests.benchmarks.bench_grid [nyc-ferry] [venice]

The baseline is a stock QTableView that repaints the same cells of the same model.
"""

import os
import sys
import tempfile
import time
from statistics import median, quantiles

from PySide6.QtWidgets import QApplication, QTableView

from ferrydesk.analysis.day_check import DayCheck
from ferrydesk.ui import app
from tests.benchmarks.bench_window import project_of

STEPS, EDITS = 100, 10


def milliseconds(work):
    """Processor time, painting included."""
    started = time.thread_time()
    work()
    QApplication.processEvents()
    return (time.thread_time() - started) * 1000


def summary(times):
    return f"{median(times):.1f} / {quantiles(times, n=20, method='inclusive')[-1]:.1f}"


def drag_steps(document, sailings, follow):
    """The checks are the diagram's cost, so they are made before the clock starts."""
    check, times = DayCheck(document.project, document.sailings), []
    for step in range(1, STEPS + 1):
        moved = [sailing.shifted(60 * step) for sailing in sailings]
        document.preview, document.preview_conflicts = {each.id: each for each in moved}, check.after(moved)
        times.append(milliseconds(follow))
    document.set_preview(())
    QApplication.processEvents()
    return times


def measure(case):
    shell = app.build_window()
    document = shell.document
    document.open(project_of(case))
    shell.show()
    panel = shell.view("grid")
    panel.setFixedSize(850, 250)
    table, model = panel.table, panel.table.grid
    stock = QTableView()
    stock.setModel(model)
    stock.setFixedSize(table.size())
    stock.horizontalHeader().setDefaultSectionSize(table.columnWidth(0))
    stock.verticalHeader().setDefaultSectionSize(table.rowHeight(0))

    def follow_in_stock():
        for column in model.follow_preview():
            stock.viewport().update(
                stock.columnViewportPosition(column), 0, stock.columnWidth(0), stock.height()
            )

    def type_shift():
        table.enter(next(row for row in range(model.height) if model.text(row, 1)), 1, "+1")

    cells = []
    everything = [column.sailing for column in model.plan.table.columns]
    for sailings in (everything[1:2], everything):
        document.select(each.id for each in sailings)
        QApplication.processEvents()
        cells.append(summary(drag_steps(document, sailings, document.preview_changed.emit)))
        stock.show()
        QApplication.processEvents()
        cells.append(summary(drag_steps(document, sailings, follow_in_stock)))
        stock.hide()
    stock.setModel(None)
    document.select(())
    cells.append(summary([milliseconds(type_shift) for _ in range(EDITS)]))
    print(f"| {case} | {model.height} × {len(everything)} | {' | '.join(cells)} |", flush=True)
    shell.close_now()


def main(cases):
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    app.FEATURES = ("grid", "arrangement")
    application = QApplication([])
    print("| Case | Table | One sailing | Stock view | Whole table | Stock view | Typed time |")
    print("| --- " * 7 + "|")
    with tempfile.TemporaryDirectory() as folder:
        os.environ["FERRYDESK_HOME"] = folder
        for case in cases:
            measure(case)
    application.quit()


if __name__ == "__main__":
    main(sys.argv[1:] or ["nyc-ferry", "venice"])
