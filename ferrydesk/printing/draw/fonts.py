"""The bundled typeface, the width of text in it, and what no installed font can show."""

import os
import sys
import unicodedata
from collections.abc import Collection, Iterable
from functools import lru_cache

from PySide6.QtGui import QFont, QFontDatabase, QFontMetricsF, QGlyphRun, QTextLayout
from PySide6.QtWidgets import QApplication

from ferrydesk.paths import resources

FAMILY = "Roboto"
EM = 100
"""Text is set at this many pixels and scaled, so that it has the same width on every device."""

_application: list[QApplication] = []


def ensure_application() -> None:
    """Fonts need an application. On the command line, start one that needs no display."""
    if QApplication.instance() is None:
        # The offscreen platform finds no installed fonts on Windows, where the native one always works.
        platform = "windows" if sys.platform == "win32" else "offscreen"
        os.environ.pop("QT_QPA_PLATFORMTHEME", None)  # A desktop's theme would ask for its display.
        _application.append(QApplication(["ferrydesk", "-platform", platform]))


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


def _glyph_runs(letter: str) -> list[QGlyphRun]:
    layout = QTextLayout(letter, font())
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    return layout.glyphRuns()


def _has_glyph(letter: str) -> bool:
    return all(index for run in _glyph_runs(letter) for index in run.glyphIndexes())


def twins(strangers: Collection[str], letters: Iterable[str]) -> dict[str, str]:
    """For each of the `strangers` that is drawn with the very glyph of one of the letters, that letter."""
    found = {}
    for letter in sorted(letters) if strangers else ():
        for run in _glyph_runs(letter):
            theirs = run.rawFont().glyphIndexesForString("".join(strangers))
            for stranger, glyph in zip(strangers, theirs, strict=False):
                if glyph and [glyph] == run.glyphIndexes():
                    found[stranger] = letter
    return found
