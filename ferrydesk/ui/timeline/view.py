"""A chart with its scroll bars, and a row of small buttons beside the lower one."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QHBoxLayout, QMenu, QScrollBar, QToolButton, QWidget

from ferrydesk.model.times import format_duration
from ferrydesk.ui.timeline.canvas import Canvas


def _button(text: str, tip: str) -> QToolButton:
    button = QToolButton()
    button.setText(text)
    button.setToolTip(tip)
    button.setAccessibleName(tip)
    button.setAutoRaise(True)
    button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
    return button


def menu_button(text: str, tip: str, menu: QMenu) -> QToolButton:
    button = _button(f"{text} ▾", tip)
    button.clicked.connect(lambda: menu.popup(button.mapToGlobal(button.rect().bottomLeft())))
    return button


def action_button(canvas: Canvas, key: str, text: str) -> QToolButton:
    """A short name for one of the menus' actions."""
    action = canvas.shell.action(key)
    keys = action.shortcut().toString(action.shortcut().SequenceFormat.NativeText)
    button = _button(text, f"{action.iconText()} ({keys})")
    button.setObjectName(key)
    button.setCheckable(action.isCheckable())
    button.setChecked(action.isChecked())
    button.setEnabled(action.isEnabled())
    button.clicked.connect(action.trigger)
    action.toggled.connect(button.setChecked)
    action.enabledChanged.connect(button.setEnabled)
    return button


class ChartView(QWidget):
    def __init__(self, canvas: Canvas, buttons: Sequence[QToolButton] = ()) -> None:
        super().__init__()
        self.canvas = canvas
        self.across = QScrollBar(Qt.Orientation.Horizontal)
        self.down = QScrollBar(Qt.Orientation.Vertical)
        self._snap = menu_button("", "The step of drags and nudges", canvas.shell.menus.menu("View/Snap To"))
        bar = QHBoxLayout()
        bar.setContentsMargins(2, 1, 2, 1)
        bar.setSpacing(2)
        for button in (*buttons, self._snap):
            bar.addWidget(button)
        bar.addSpacing(6)
        bar.addWidget(self.across, 1, Qt.AlignmentFlag.AlignVCenter)
        bar.addSpacing(6)
        for key, text in (("zoom-out", "−"), ("zoom-in", "+"), ("zoom-fit", "Whole day")):
            bar.addWidget(action_button(canvas, key, text))
        grid = QGridLayout(self)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setSpacing(0)
        grid.addWidget(canvas, 0, 0)
        grid.addWidget(self.down, 0, 1)
        grid.addLayout(bar, 1, 0, 1, 2)
        grid.setRowStretch(0, 1)
        grid.setColumnStretch(0, 1)
        self.setFocusProxy(canvas)
        self.down.hide()
        self.across.valueChanged.connect(self._scrolled_across)
        self.down.valueChanged.connect(self._scrolled_down)
        canvas.moved.connect(self._follow_frame)
        canvas.document.options_changed.connect(self._name_snap)
        self._name_snap()

    def _name_snap(self) -> None:
        self._snap.setText(f"Snap {format_duration(self.canvas.document.snap)} ▾")

    def _scrolled_across(self, start: int) -> None:
        self.canvas.look_at(start, self.canvas.frame.span, self.canvas.frame.scroll)

    def _scrolled_down(self, scroll: int) -> None:
        self.canvas.look_at(self.canvas.frame.start, self.canvas.frame.span, scroll)

    def _follow_frame(self) -> None:
        frame = self.canvas.frame
        for bar, value, page, whole in (
            (self.across, frame.start, frame.span, frame.latest),
            (self.down, frame.scroll, frame.height, frame.depth),
        ):
            bar.blockSignals(True)
            bar.setRange(0, max(0, round(whole - page)))
            bar.setPageStep(round(page))
            bar.setSingleStep(round(page / 12))
            bar.setValue(round(value))
            bar.blockSignals(False)
        self.down.setVisible(self.down.maximum() > 0)
