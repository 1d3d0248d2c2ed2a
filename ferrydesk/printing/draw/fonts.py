"""The bundled typeface, the width of text in it, and what no installed font can show."""

import os
import sys
import unicodedata
from collections.abc import Iterable
from functools import lru_cache

from PySide6.QtGui import QFont, QFontDatabase, QFontMetricsF, QGuiApplication, QTextLayout

from ferrydesk.paths import resources

FAMILY = "Roboto"
EM = 100
"""Text is set at this many pixels and scaled, so that it has the same width on every device."""

_application: list[QGuiApplication] = []


def ensure_application() -> None:
    """Fonts need an application. On the command line, start one that needs no display."""
    if QGuiApplication.instance() is None:
        # The offscreen platform finds no installed fonts on Windows, where the native one always works.
        platform = "windows" if sys.platform == "win32" else "offscreen"
        os.environ.pop("QT_QPA_PLATFORMTHEME", None)
        _application.append(QGuiApplication(["ferrydesk", "-platform", platform]))


def load_fonts() -> str:
    """Make the bundled family available, and give its name."""
    ensure_application()
    if not QFontDatabase.hasFamily(FAMILY):
        for path in sorted((resources() / "fonts").glob("*.ttf")):
            QFontDatabase.addApplicationFontFromData(path.read_bytes())
    return FAMILY


def font(bold: bool = False) -> QFont:
    """Call `load_fonts` first."""
    made = QFont(FAMILY)
    made.setPixelSize(EM)
    made.setBold(bold)
    made.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    # A ligature has no letters of its own, so a search of the PDF would miss "Pacific".
    made.setFeature(QFont.Tag("liga"), 0)
    made.setKerning(False)
    return made


@lru_cache(maxsize=50_000)
def _width(text: str, bold: bool) -> float:
    return QFontMetricsF(font(bold)).horizontalAdvance(text) / EM


def measure(text: str, size: float, bold: bool = False) -> float:
    """The width of one line of text, in the unit of `size`."""
    return _width(text, bold) * size


def uncovered(texts: Iterable[str]) -> str:
    """The characters of these texts that no installed font has."""
    letters = {letter for text in texts if not text.isascii() for letter in text}
    shown = (
        letter for letter in letters if unicodedata.category(letter)[0] in "LNPS" or not letter.isprintable()
    )
    return "".join(sorted(letter for letter in shown if not _has_glyph(letter)))


def _has_glyph(letter: str) -> bool:
    layout = QTextLayout(letter, font())
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    return all(index for run in layout.glyphRuns() for index in run.glyphIndexes())
