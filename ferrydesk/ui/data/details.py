"""The project's name, description and time zone."""

from zoneinfo import available_timezones

from msgspec.structs import replace
from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence
from PySide6.QtWidgets import QFormLayout, QPlainTextEdit, QWidget

from ferrydesk.ui.entry.form import choice, text_box
from ferrydesk.ui.feature import follow
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label

_PAUSE_MS = 1000
_ZONE_HINT = "Where the ferries sail, such as Europe/Oslo. A GTFS feed needs it."


class Details(QWidget):
    """What is typed is kept after a pause, on leaving the field, and before a save."""

    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._document = shell.document
        self._zones = sorted(available_timezones())
        self.name = text_box(hint="The title of printed timetables")
        self.description = QPlainTextEdit(tabChangesFocus=True)
        self.description.setMaximumHeight(140)
        self.zone = choice({zone: zone for zone in self._zones}, editable=True)
        if completer := self.zone.completer():
            completer.setFilterMode(Qt.MatchFlag.MatchContains)
            completer.setCompletionMode(completer.CompletionMode.PopupCompletion)
        self.hint = label(_ZONE_HINT, wrap=True, muted=True)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignTop)
        form = QFormLayout(self)
        form.setContentsMargins(14, 14, 14, 14)
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._keep)
        for title, field in (
            ("Name", self.name),
            ("Description", self.description),
            ("Time zone", self.zone),
        ):
            form.addRow(title, field)
            field.installEventFilter(self)
        form.addRow("", self.hint)
        for signal in (self.name.textChanged, self.description.textChanged, self.zone.currentTextChanged):
            signal.connect(lambda: self._pause.start())
        self.name.returnPressed.connect(self._keep)
        self.setFocusProxy(self.name)
        self._shown: tuple[str, str, str] | None = None
        self._document.opened.connect(self._pause.stop)
        follow(self, self._refresh, self._document.changed)

    def _refresh(self) -> None:
        project = self._document.project
        if self._shown != (values := (project.name, project.description, project.timezone)):
            self._shown = values
            self.name.setText(project.name)
            self.description.setPlainText(project.description)
            self.zone.setCurrentText(project.timezone)
            self._pause.stop()

    def _keep(self) -> None:
        self._pause.stop()
        project, typed = self._document.project, self.zone.currentText().strip()
        wanted = typed.casefold().replace(" ", "_")
        fitting = [
            zone for zone in self._zones if wanted in (zone.casefold(), zone.casefold().rpartition("/")[2])
        ]
        zone = fitting[0] if fitting else project.timezone if typed else ""
        unknown = typed and not fitting
        self.hint.setText(
            f"“{typed}” is not a time zone. Choose one from the list." if unknown else _ZONE_HINT
        )
        name, description, _ = self._shown = self.name.text().strip(), self.description.toPlainText(), zone
        if self._shown != (project.name, project.description, project.timezone):
            self._document.apply(
                "Edit the project's details",
                replace(project, name=name, description=description, timezone=zone),
            )

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        saving = isinstance(event, QKeyEvent) and event.matches(QKeySequence.StandardKey.Save)
        if (saving or event.type() == QEvent.Type.FocusOut) and self._pause.isActive():
            self._keep()
        return False
