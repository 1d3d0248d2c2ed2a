"""The run in progress, and the results of those before it."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import TYPE_CHECKING

import msgspec
from msgspec.structs import replace
from PySide6.QtCore import QObject, QTimer, Signal

from ferrydesk.host.context import Update
from ferrydesk.host.proposals import apply_proposals
from ferrydesk.host.results import Proposal
from ferrydesk.host.specs import Model
from ferrydesk.host.wording import conflict_remark
from ferrydesk.model.errors import InputError
from ferrydesk.model.project import Project
from ferrydesk.ui.crashes import write_log
from ferrydesk.ui.shell import Shell

if TYPE_CHECKING:
    from ferrydesk.host.runs import Outcome, Run
    from ferrydesk.host.wire import Job

_POLL_MS = 100


@dataclass(frozen=True)
class Record:
    model: Model
    job: "Job"
    outcome: "Outcome"
    ended: datetime
    remarks: tuple[str, ...]
    """What the host did with the result, and what its own checks make of it."""
    timetable: str = ""
    """The name of the timetable that it added."""


def _planned(project: Project) -> tuple[object, ...]:
    """What models plan on."""
    return project.timetable, project.ports, project.legs, project.vessels, project.calendars, project.demand


class Session(QObject):
    state_changed = Signal()
    """A run started or ended, or the results were forgotten."""
    progressed = Signal(list)
    """The run's latest `Update`s, which may be none."""

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self._shell = shell
        self.run: Run | None = None
        self.records: list[Record] = []
        self._timer = QTimer(self, interval=_POLL_MS)
        self._timer.timeout.connect(self._poll)
        shell.document.opened.connect(self._abandon)
        shell.closing.connect(self._abandon)

    def start(self, job: "Job") -> None:
        from ferrydesk.host.runs import Run

        self.run = Run(job)
        self._timer.start()
        self.state_changed.emit()

    def stop(self) -> None:
        if self.run:
            self.run.stop()

    def _abandon(self) -> None:
        if self.run:
            self.run.kill()
        self._timer.stop()
        self.run, self.records = None, []
        self.state_changed.emit()

    def _poll(self) -> None:
        run = self.run
        if run is None or not self._shell.document.is_open:
            self._abandon()
            return
        updates = run.poll()
        if run.outcome and run.outcome.result.bound is not None:
            updates.append(Update(objective=run.outcome.result.objective, bound=run.outcome.result.bound))
        self.progressed.emit(updates)
        if run.outcome and not self._shell.mid_edit:
            self._timer.stop()
            self.run = None
            self._finish(run.job, run.outcome)

    def apply(
        self, label: str, proposals: Sequence[Proposal], base: Project | None = None
    ) -> tuple[str, str]:
        """One undoable edit. Gives the new timetable's name, if any, and a sentence about it."""
        document = self._shell.document
        document.apply(label, apply_proposals(base or document.project, proposals), ())
        if not any(proposal.sailings is not None for proposal in proposals):
            return "", ""
        name = document.project.timetable.name
        return name, f"The new timetable {conflict_remark(name, document.conflicts)}"

    def _finish(self, job: "Job", outcome: "Outcome") -> None:
        shell, model = self._shell, self._shell.registry.models[job.model]
        remarks, name = [], ""
        if failure := outcome.failure:
            if not failure.bad_input:
                write_log(f"{job.model}: {failure.message}\n{failure.details}")
            if outcome.result.status == "no-solution":
                self.state_changed.emit()
                shell.show_error(
                    model.title, f"{failure.message}\n\nYour project is as it was.", failure.details
                )
                return
            remarks.append(f"{failure.message} This is the best that it had found by then.")
        project = shell.document.project
        if outcome.result.proposals and _planned(project) != _planned(job.project):
            remarks.append("You edited the project during the run. The answer does not include those edits.")
        parameters = {key: values for key, values in project.parameters.items() if key != job.model}
        if job.values:
            parameters[job.model] = msgspec.json.decode(msgspec.json.encode(job.values))
        try:
            shell.document.set_day(job.day)
            name, remark = self.apply(
                f"Run {model.title}", outcome.result.proposals, replace(project, parameters=parameters)
            )
        except InputError as error:
            remark = f"The answer could not be added to the project. {error}"
        self.records.append(
            Record(model, job, outcome, datetime.now(), tuple(filter(None, [*remarks, remark])), name)
        )
        self.state_changed.emit()
        shell.show_view("results")
