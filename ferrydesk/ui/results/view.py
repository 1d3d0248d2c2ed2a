"""The Results view: each run's answer in words, tables, charts and maps."""

from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QDialog, QFrame, QHBoxLayout, QPushButton, QScrollArea, QVBoxLayout, QWidget

from ferrydesk.host.result_files import write_tables
from ferrydesk.host.results import Chart, Exhibit, Map
from ferrydesk.host.wording import headline
from ferrydesk.model.days import format_day
from ferrydesk.model.edits import choose_timetable
from ferrydesk.model.errors import InputError
from ferrydesk.ui.dialogs import choose_save
from ferrydesk.ui.map.canvas import MapCanvas
from ferrydesk.ui.map.chartlet import result_chartlet
from ferrydesk.ui.models.session import Record, Session
from ferrydesk.ui.results.rows import exhibit_rows, map_height
from ferrydesk.ui.results.tables import ResultTable
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.tasks import run_task
from ferrydesk.ui.widgets import caption, label, narrow_combo

_USUAL_WIDTH = 820
_LONGEST_BUTTON = 40
_NOTHING = "No model has been run yet. Choose one in the Models panel and press Run: its answer appears here."


def _button(text: str, run: Callable[[], object]) -> QPushButton:
    button = QPushButton(text)
    button.clicked.connect(lambda: run())
    return button


class ResultsView(QWidget):
    def __init__(self, shell: Shell, session: Session) -> None:
        super().__init__()
        self._shell, self._session = shell, session
        self._listed: Record | None = None
        self.runs = narrow_combo("Run")
        self.runs.activated.connect(self._show)
        self._bar = QWidget()
        bar = QHBoxLayout(self._bar)
        bar.setContentsMargins(8, 6, 8, 0)
        bar.addWidget(self.runs, 1)
        for text, key in (
            ("Print…", "print-report"),
            ("Save as PDF…", "save-report"),
            ("Save Tables…", "save-tables"),
        ):
            bar.addWidget(_button(text, shell.action(key).trigger))
        self.page = QScrollArea(widgetResizable=True)
        self.page.setFrameShape(QFrame.Shape.NoFrame)
        self.page.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self._bar)
        column.addWidget(self.page, 1)
        session.state_changed.connect(self._list_runs)
        self._list_runs()

    @property
    def record(self) -> Record:
        return self._session.records[self.runs.currentIndex()]

    def _list_runs(self) -> None:
        records = self._session.records
        if records and records[-1] is self._listed:
            return
        self._listed = records[-1] if records else None
        self.runs.clear()
        self.runs.addItems(
            [f"{r.model.title}, {format_day(r.job.day)}, run at {r.ended:%H:%M:%S}" for r in records]
        )
        self.runs.setCurrentIndex(len(records) - 1)
        self._bar.setVisible(bool(records))
        self._show()

    def _show(self) -> None:
        sheet = QWidget()
        column = QVBoxLayout(sheet)
        column.setContentsMargins(14, 8, 14, 14)
        if self._session.records:
            self._add_words(column)
            self._add_offers(column)
            for exhibits in exhibit_rows(self.record.job.project.ports, self.record.outcome.result.exhibits):
                row = QHBoxLayout()
                for exhibit in exhibits:
                    row.addLayout(self._exhibit(exhibit, _USUAL_WIDTH // len(exhibits)), 1)
                column.addSpacing(10)
                column.addLayout(row)
        else:
            column.addWidget(label(_NOTHING, wrap=True, muted=True))
        column.addStretch()
        if old := self.page.takeWidget():
            old.setParent(self)
            old.deleteLater()
        self.page.setWidget(sheet)

    def _add_words(self, column: QVBoxLayout) -> None:
        record = self.record
        column.addWidget(
            label(headline(record.outcome.result, record.model.objective), wrap=True, bold=True, scale=1.25)
        )
        ended = f"{'Stopped after' if record.outcome.stopped else 'It took'} {record.outcome.seconds:.1f} s."
        for text in record.outcome.result.summary:
            column.addWidget(sentence := label(text, wrap=True))
            sentence.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        column.addWidget(label(" ".join([*record.remarks, ended]), wrap=True, muted=True))

    def _add_offers(self, column: QVBoxLayout) -> None:
        row, record = QHBoxLayout(), self.record
        if record.timetable:
            row.addWidget(_button("Show on the Diagram", lambda: self._look("diagram", "")))
            if record.job.project.timetable.sailings:
                row.addWidget(
                    _button(
                        "Compare with Before",
                        lambda: self._look("compare", record.job.project.timetable.name),
                    )
                )
        choices = record.outcome.result.choices
        if len(choices) == 1 and len(choices[0].label) <= _LONGEST_BUTTON:
            row.addWidget(_button(caption(choices[0].label), partial(self._apply_choice, 0)))
        elif choices:
            listed = narrow_combo("Choices")
            listed.addItems([choice.label for choice in choices])
            row.addWidget(listed, 100)
            row.addWidget(_button("Apply", lambda: self._apply_choice(listed.currentIndex())))
        row.addStretch(1)
        column.addLayout(row)

    def _exhibit(self, exhibit: Exhibit, width: int) -> QVBoxLayout:
        widget: QWidget
        if isinstance(exhibit, Chart):
            from ferrydesk.ui.charts import chart_widget

            widget = chart_widget(exhibit, self._offer_choice)
            widget.setFixedHeight(290)
        elif isinstance(exhibit, Map):
            widget = MapCanvas(result_chartlet(self.record.job.project.ports, exhibit), in_page=True)
            widget.setFixedHeight(map_height(self.record.job.project.ports, width))
        else:
            widget = ResultTable(exhibit) if exhibit.rows else label("None.")
        column = QVBoxLayout()
        column.setSpacing(4)
        column.addWidget(label(exhibit.title, wrap=True, bold=True, scale=1.1))
        left = QHBoxLayout()
        left.addWidget(widget, 1000)
        left.addStretch(1)
        column.addLayout(left)
        if exhibit.note:
            column.addWidget(label(exhibit.note, wrap=True, muted=True))
        column.addStretch()
        return column

    def _look(self, view: str, compared: str) -> None:
        document, name = self._shell.document, self.record.timetable
        if all(timetable.name != name for timetable in document.project.timetables):
            self._shell.say(f"“{name}” is no longer in the project.")
            return
        document.apply(f"Switch to {name}", choose_timetable(document.project, name))
        document.compare_with(compared)
        self._shell.show_view(view)

    def _offer_choice(self, position: int) -> None:
        choice = self.record.outcome.result.choices[position]
        self._shell.ask("Apply this point?", choice.label, [("Apply", partial(self._apply_choice, position))])

    def _apply_choice(self, position: int) -> None:
        choice = self.record.outcome.result.choices[position]
        try:
            self._shell.document.set_day(self.record.job.day)
            name, remark = self._session.apply(f"Apply {choice.proposal.name}", [choice.proposal])
        except InputError as error:
            self._shell.show_error("Apply", error)
            return
        self._shell.say(remark or f"Applied: {choice.label}")
        if name:
            self._shell.show_view("diagram")

    def _save(self, title: str, kind: str, suffix: str, write: Callable[[Path], object]) -> None:
        name = f"{self._shell.document.title} - {self.record.model.title}"
        choose_save(self._shell, title, kind, suffix, write, name)

    def save_tables(self) -> None:
        shell, result = self._shell, self.record.outcome.result

        def write(path: Path) -> None:
            run_task(
                shell,
                "Saving tables",
                lambda progress: write_tables(result, path, progress),
                lambda _: shell.say(f"Saved {path.name}."),
            )

        self._save("Save Tables", "Excel workbook", ".xlsx", write)

    def save_report(self) -> None:
        from ferrydesk.ui.results.report import Report

        record = self.record

        def write(path: Path) -> None:
            try:
                Report(record.job.project, record.model, record.outcome.result, record.job.day).save(path)
            except InputError as error:
                self._shell.show_error("Save as PDF", error)
            else:
                self._shell.say(f"Saved {path.name}.")

        self._save("Save as PDF", "PDF", ".pdf", write)

    def print_report(self) -> None:
        from PySide6.QtPrintSupport import QPrintDialog, QPrinter

        from ferrydesk.ui.results.report import Report

        record, printer = self.record, QPrinter()
        report = Report(record.job.project, record.model, record.outcome.result, record.job.day)
        printer.setPageOrientation(report.orientation)
        dialog = QPrintDialog(printer, self)
        dialog.accepted.connect(lambda: report.paint(printer))
        dialog.finished.connect(dialog.deleteLater)
        QDialog.open(dialog)
