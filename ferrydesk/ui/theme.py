"""Light and dark: the palette, the inks for drawing, and the icons."""

from dataclasses import dataclass

from PySide6.QtCore import QChildEvent, QEvent, QObject, Qt
from PySide6.QtGui import QColor, QGuiApplication, QIcon, QPainter, QPalette, QPixmap
from PySide6.QtSvg import QSvgRenderer
from PySide6.QtWidgets import QApplication, QDialog, QDialogButtonBox
from shiboken6 import isValid

from ferrydesk import paths


@dataclass(frozen=True)
class Ink:
    """Colours as #rrggbb."""

    dark: bool
    window: str
    paper: str
    stripe: str
    button: str
    text: str
    muted: str
    rule: str
    """Grid lines and borders."""
    accent: str
    selected: str
    """The background of what is selected."""
    conflict: str
    conflict_wash: str
    notice_wash: str
    good: str


LIGHT = Ink(
    dark=False, window="#f2f4f6", paper="#ffffff", stripe="#f6f8fa", button="#f7f8fa", text="#1c242c",
    muted="#616c78", rule="#d8dde3", accent="#0b62a4", selected="#cfe5f8", conflict="#c62828",
    conflict_wash="#fde3e1", notice_wash="#fff4d6", good="#1b7a4b",
)  # fmt: skip
DARK = Ink(
    dark=True, window="#262b31", paper="#1a1e23", stripe="#20252b", button="#333a42", text="#e4e8ec",
    muted="#9aa5b1", rule="#3a424b", accent="#6cb6f2", selected="#27496b", conflict="#ff6b63",
    conflict_wash="#54282a", notice_wash="#463d22", good="#62c995",
)  # fmt: skip


def ink() -> Ink:
    """The inks of the theme in use."""
    return DARK if QGuiApplication.palette().window().color().lightness() < 128 else LIGHT


def apply_theme(choice: str) -> None:
    """`choice` is "light", "dark" or "system"."""
    system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
    inks = DARK if choice == "dark" or (choice == "system" and system_is_dark) else LIGHT
    role = QPalette.ColorRole
    palette = QPalette(QColor(inks.button), QColor(inks.window))
    for roles, colour in (
        ((role.Base, role.ToolTipBase), inks.paper),
        ((role.AlternateBase,), inks.stripe),
        ((role.Text, role.WindowText, role.ButtonText, role.ToolTipText, role.HighlightedText), inks.text),
        ((role.PlaceholderText,), inks.muted),
        ((role.Highlight,), inks.selected),
        ((role.Link, role.LinkVisited, role.Accent), inks.accent),
        ((role.Mid,), inks.rule),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    faint = QColor(inks.muted)
    faint.setAlpha(170)
    for each in (role.Text, role.WindowText, role.ButtonText):
        palette.setColor(QPalette.ColorGroup.Disabled, each, faint)
    if QApplication.style().objectName() != "fusion":
        QApplication.setStyle("Fusion")
    if palette != QApplication.palette():
        QApplication.setPalette(palette)
        # Fusion outlines a tick box in a darker shade of the window, which in the dark is no outline at all.
        outlined = QPalette(palette)
        outlined.setColor(role.Window, QColor(inks.muted if inks.dark else inks.window))
        for kind in ("QCheckBox", "QRadioButton", "QListWidget", "QTreeWidget"):
            QApplication.setPalette(outlined, kind)  # type: ignore[arg-type]
        # Qt does not pass a new palette on to a widget that has a style sheet on it or on a child.
        for widget in filter(isValid, QApplication.allWidgets()):  # Restyling one may delete another.
            styled = widget.testAttribute(Qt.WidgetAttribute.WA_StyleSheet)
            if styled and not widget.testAttribute(Qt.WidgetAttribute.WA_SetPalette):
                widget.setPalette(QPalette())


class PlainButtons(QObject):
    """Watches a window, and takes the dated icons that Linux adds off the buttons of its dialogs."""

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if (
            isinstance(event, QChildEvent)
            and event.polished()
            and isinstance(dialog := event.child(), QDialog)
        ):
            dialog.installEventFilter(self)
            for box in dialog.findChildren(QDialogButtonBox):
                for button in box.buttons():
                    button.setIcon(QIcon())
        return False


def icon(name: str, colour: str = "") -> QIcon:
    """resources/icons/NAME.svg, with its `currentColor` in the theme's text colour."""
    drawing = (paths.resources() / "icons" / f"{name}.svg").read_bytes()
    renderer = QSvgRenderer(drawing.replace(b"currentColor", (colour or ink().text).encode()))
    made = QIcon()
    for size in (20, 40, 128):
        pixmap = QPixmap(size, size)
        pixmap.fill(Qt.GlobalColor.transparent)
        with QPainter(pixmap) as painter:
            renderer.render(painter)
        made.addPixmap(pixmap)
    return made
