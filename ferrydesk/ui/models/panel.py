"""The Models panel: choose a model, fill in its form, run it, stop it."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any

from PySide6.QtCore import Qt
from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QFrame, QHBoxLayout, QPushButton, QScrollArea, QToolButton, QVBoxLayout, QWidget

from ferrydesk.host.context import Update
from ferrydesk.host.parameters import describe
from ferrydesk.host.specs import Missing, Model
from ferrydesk.model.errors import InputError
from ferrydesk.ui import theme
from ferrydesk.ui.feature import follow
from ferrydesk.ui.models.form import ModelForm
from ferrydesk.ui.models.session import Session
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label, narrow_combo

if TYPE_CHECKING:
    from ferrydesk.ui.models.progress import RunProgress


class ModelsPanel(QWidget):
    def __init__(self, shell: Shell, session: Session) -> None:
        super().__init__()
        self._shell, self._session = shell, session
        self._forms: dict[str, ModelForm] = {}
        self.progress: RunProgress | None = None
        self.missing: list[Missing] = []
        self.models = narrow_combo("Model")
        for name, model in shell.registry.models.items():
            self.models.addItem(model.title, name)
        self.models.setCurrentIndex(max(0, self.models.findData(shell.settings.value("model", "reduced-ip"))))
        self.models.currentIndexChanged.connect(self._show_model)
        self._help = QToolButton()
        self._help.setAutoRaise(True)
        self._help.setToolTip("This model in the manual")
        self._help.setAccessibleName("Help")
        self._help.clicked.connect(lambda: shell.help_requested.emit(f"models/{self.models.currentData()}"))
        self.question, self.fault = label(wrap=True, muted=True), label(wrap=True)
        self.enter = QPushButton()
        self.enter.clicked.connect(self._lead_to_data)
        self._scroll = QScrollArea(widgetResizable=True)
        self._scroll.setFrameShape(QFrame.Shape.NoFrame)
        self._scroll.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.run_button, self.stop_button = QPushButton("Run"), QPushButton("Stop")
        self.stop_button.setToolTip("Stop now and keep the best so far")
        self.run_button.clicked.connect(self.start)
        self.stop_button.clicked.connect(session.stop)
        top, buttons = QHBoxLayout(), QHBoxLayout()
        top.addWidget(self.models, 1)
        top.addWidget(self._help)
        buttons.addWidget(self.run_button, 2)
        buttons.addWidget(self.stop_button, 1)
        self._column = QVBoxLayout(self)
        self._column.addLayout(top)
        for widget in (self.question, self.fault, self.enter):
            self._column.addWidget(widget)
        self._column.addWidget(self._scroll, 1)
        self._column.addLayout(buttons)
        shell.document.opened.connect(self._forget)
        session.state_changed.connect(self._refresh)
        session.progressed.connect(self._progressed)
        follow(self, self._refresh, shell.document.changed, shell.theme_changed)
        self._start_on_one_that_runs()

    @property
    def model(self) -> Model | None:
        return self._shell.registry.models.get(self.models.currentData())

    @property
    def form(self) -> ModelForm:
        return self._forms[self.models.currentData()]

    def choose(self, name: str, values: Mapping[str, Any] | None = None) -> None:
        if not self._session.run:
            self.models.setCurrentIndex(self.models.findData(name))
            if values:
                self.form.fill(values)

    def _forget(self) -> None:
        self._scroll.takeWidget()
        for form in self._forms.values():
            form.deleteLater()
        self._forms = {}
        self._start_on_one_that_runs()

    def _start_on_one_that_runs(self) -> None:
        """The last one used if it has its data, and else the simplest that has."""
        registry, project = self._shell.registry, self._shell.document.project
        simplest = sorted(registry.models, key=lambda name: len(describe(registry.models[name].parameters)))
        names = [self.models.currentData(), *simplest] if self.model else []
        if ready := next((name for name in names if not registry.missing(name, project)), None):
            self.models.setCurrentIndex(self.models.findData(ready))
        self._show_model()

    def _show_model(self) -> None:
        if model := self.model:
            self._shell.settings.setValue("model", model.name)
            self._scroll.takeWidget()
            if model.name not in self._forms:
                self._forms[model.name] = ModelForm(self._shell, model)
            self._scroll.setWidget(self.form)
        if self.progress:
            self.progress.hide()
        self.question.setText(model.question if model else "No model is switched on. See Models > Plugins.")
        self._refresh()

    def _complain(self, text: str) -> None:
        palette = QPalette()
        palette.setColor(QPalette.ColorRole.WindowText, QColor(theme.ink().conflict))
        self.fault.setPalette(palette)
        self.fault.setText(text)
        self.fault.setVisible(bool(text))

    def _refresh(self) -> None:
        model, running = self.model, bool(self._session.run)
        self.missing = self._shell.registry.missing(model.name, self._shell.document.project) if model else []
        self._complain("\n".join(each.message for each in self.missing))
        self.enter.setVisible(bool(self.missing))
        self.enter.setText(f"Enter {self.missing[0].where.capitalize()}" if self.missing else "")
        self.run_button.setEnabled(bool(model) and not running and not self.missing)
        self.stop_button.setEnabled(running)
        self.models.setEnabled(not running)
        for button, name in ((self._help, "help"), (self.run_button, "run"), (self.stop_button, "stop")):
            button.setIcon(theme.icon(name))
        if self.progress and not running:
            self.progress.end()

    def _lead_to_data(self) -> None:
        if self.missing[0].where == "sailings":
            self._shell.show_view("diagram")
            self._shell.action("new-sailing").trigger()
        else:
            self._shell.data_requested.emit(self.missing[0].where)

    def start(self) -> None:
        self._refresh()
        if not self.model or not self.run_button.isEnabled():
            return
        try:
            self._session.start(job := self.form.job())
        except InputError as error:
            self._complain(str(error))
            return
        if self.progress is None:
            from ferrydesk.ui.models.progress import RunProgress

            self.progress = RunProgress()
            self._column.insertWidget(self._column.count() - 1, self.progress)  # Stop stays where it is.
        self.progress.begin(self.model.objective, job.time_limit)
        self.progress.show()

    def _progressed(self, updates: list[Update]) -> None:
        if self.progress and self._session.run:
            self.progress.advance(updates, self._session.run.elapsed)
