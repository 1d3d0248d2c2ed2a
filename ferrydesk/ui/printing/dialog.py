"""The print preview: settings on the left, and the pages as they will print on the right."""

from functools import partial

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QColor, QKeySequence, QPalette, QShortcut
from PySide6.QtWidgets import (
    QDialog,
    QFrame,
    QHBoxLayout,
    QMenu,
    QPushButton,
    QScrollArea,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
)  # fmt: skip

from ferrydesk.model.errors import InputError
from ferrydesk.printing.draw.fonts import load_fonts
from ferrydesk.printing.draw.output import make_book
from ferrydesk.printing.export import PICTURES, TEXTS
from ferrydesk.printing.pages.items import Book
from ferrydesk.printing.settings import remember, remembered
from ferrydesk.ui import theme
from ferrydesk.ui.printing.form import SettingsForm
from ferrydesk.ui.printing.output import KINDS, choose_printer, export_to_file
from ferrydesk.ui.printing.pages import PagesView
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.tasks import Task
from ferrydesk.ui.widgets import label

_TYPING_MS = 150


def open_preview(shell: Shell) -> "Preview":
    preview = Preview(shell)
    preview.open()
    return preview


class Preview(QDialog):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self._shell = shell
        self._task: Task | None = None
        self.setWindowTitle("Print")
        self.setWindowFlag(Qt.WindowType.WindowMaximizeButtonHint)
        self.form, self.pages = SettingsForm(shell), PagesView()
        self._opened_with = self.form.to_remember()
        self.status, self.warnings = label(), label(wrap=True)
        self.warnings.setAutoFillBackground(True)
        self.warnings.setPalette(QPalette(QColor(theme.ink().notice_wash)))
        self.warnings.setMargin(6)
        self.print_button, self.pdf_button = QPushButton("&Print…"), QPushButton("&Save as PDF…")
        self.export_button = QPushButton("&Export")
        menu = QMenu(self.export_button)
        self.exports = {
            kind: menu.addAction(f"{KINDS[kind]}…", partial(self._export, kind))
            for kind in (*TEXTS, *PICTURES)
        }
        self.export_button.setMenu(menu)
        self.print_button.clicked.connect(self._print)
        self.pdf_button.clicked.connect(lambda: self._export("pdf"))
        self._lay_out()
        self._pause = QTimer(self, interval=_TYPING_MS, singleShot=True)
        self._pause.timeout.connect(self._start)
        self.form.changed.connect(self._edited)
        self.form.kind.currentIndexChanged.connect(lambda: self.pages.go_to(0))
        self.pages.moved.connect(self._show_place)
        self.finished.connect(self._closed)
        self.resize(min(1150, shell.width() - 60), shell.height() - 50)
        load_fonts()
        self._start()

    def _lay_out(self) -> None:
        side = QScrollArea(widgetResizable=True)
        side.setFrameShape(QFrame.Shape.NoFrame)
        side.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        side.setWidget(self.form)
        side.setFixedWidth(self.form.minimumSizeHint().width() + 80)
        tools = QHBoxLayout()
        self.status.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        tools.addWidget(self.status, 1)
        pages = self.pages
        for text, name, key, run in (
            ("‹", "Previous page", "", lambda: pages.go_to(pages.page - 1)),
            ("›", "Next page", "", lambda: pages.go_to(pages.page + 1)),
            ("−", "Zoom out", "Ctrl+-", lambda: pages.set_zoom(pages.zoom / 1.25)),
            ("+", "Zoom in", "Ctrl++", lambda: pages.set_zoom(pages.zoom * 1.25)),
            ("Whole page", "Show a whole page", "", pages.fit_page),
            ("Page width", "Fit the width of the page", "Ctrl+0", lambda: pages.set_zoom(1)),
        ):
            button = QToolButton()
            button.setText(text)
            button.setToolTip(name)
            button.setAccessibleName(name)
            button.setShortcut(QKeySequence(key))
            button.setMinimumWidth(28)
            button.clicked.connect(run)
            tools.addWidget(button)
        right = QVBoxLayout()
        right.addLayout(tools)
        right.addWidget(self.warnings)
        right.addWidget(pages, 1)
        middle = QHBoxLayout()
        middle.addWidget(side)
        middle.addLayout(right, 1)
        manual, close = QPushButton("Help"), QPushButton("Close")
        manual.clicked.connect(self._help)
        close.clicked.connect(self.reject)
        buttons = QHBoxLayout()
        buttons.addWidget(manual)
        buttons.addStretch()
        for each in (self.export_button, self.pdf_button, self.print_button, close):
            buttons.addWidget(each)
        for each in (manual, self.export_button, self.pdf_button, self.print_button, close):
            each.setAutoDefault(False)  # Enter in a field must not send pages to the printer.
        QShortcut(QKeySequence("Ctrl+P"), self).activated.connect(self.print_button.click)
        column = QVBoxLayout(self)
        column.addLayout(middle, 1)
        column.addLayout(buttons)

    @property
    def busy(self) -> bool:
        """The pages in view are not yet those of the settings."""
        return self._task is not None or self._pause.isActive()

    def _edited(self) -> None:
        self._stop()
        self._pause.start()
        self._show_place()

    def _stop(self) -> None:
        self._pause.stop()
        if self._task:
            self._task.cancel()
            self._task = None

    def _start(self) -> None:
        try:
            settings = self.form.settings()
        except InputError as error:
            self._failed(error)
            return
        project = self._shell.document.project
        self._task = Task(
            self, lambda progress: make_book(project, settings, progress), self._show, self._failed
        )
        self._task.timer.timeout.connect(self._show_place)
        for kind, action in self.exports.items():
            action.setEnabled((kind in PICTURES) == (settings.layout == "diagram"))
        self.warnings.hide()
        self._show_place()

    def _show(self, book: Book | None, message: str = "") -> None:
        self._task = None
        self.warnings.setText(" ".join(book.warnings) if book else "")
        self.warnings.setVisible(bool(self.warnings.text()))
        self.pages.show_book(book, message)

    def _failed(self, error: Exception) -> None:
        known = isinstance(error, InputError)
        self._show(None, str(error) if known else "The pages could not be made.")
        if not known:
            raise error

    def _show_place(self) -> None:
        book = self.pages.book
        if self.busy:
            self.status.setText(f"{(self._task and self._task.message[:60]) or 'Making the pages'}…")
        elif book and len(book.pages) > 1:
            self.status.setText(f"Page {self.pages.page + 1:,} of {len(book.pages):,}")
        else:
            self.status.setText("1 page" if book else "")
        for button in (self.print_button, self.pdf_button, self.export_button):
            button.setEnabled(bool(book) and not self.busy)

    def _print(self) -> None:
        if self.pages.book:
            choose_printer(self._shell, self, self.pages.book, self.accept)

    def _export(self, kind: str) -> None:
        export_to_file(self._shell, self.form.settings(), kind, self.accept)

    def _help(self) -> None:
        self.reject()
        self._shell.help_requested.emit("printing")

    def _closed(self) -> None:
        self._stop()
        document, settings = self._shell.document, self.form.to_remember()
        if settings not in (self._opened_with, remembered(document.project)):
            document.apply("Change print settings", remember(document.project, settings))
        self.deleteLater()
