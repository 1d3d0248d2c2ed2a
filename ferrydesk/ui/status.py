"""The day's figures along the foot of the window, and what a drag would do to them."""

from PySide6.QtGui import QColor, QPalette
from PySide6.QtWidgets import QHBoxLayout, QWidget

from ferrydesk.analysis.figures import Figures
from ferrydesk.model.words import counted
from ferrydesk.ui import theme
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label


def _amount(now: float, before: float | None, places: int = 0, unit: str = "") -> str:
    """The number and its unit, with its change if that shows at this precision."""
    text = f"{now:,.{places}f}".removesuffix(".0") + unit
    change = 0 if before is None else round(now - before, places)
    return f"{text} ({change:+,.{places}f})" if change else text


def figure_texts(now: Figures, before: Figures) -> list[str]:
    texts = [counted(now.sailings, "sailing"), counted(now.vessels, "vessel")]
    if now.unassigned and now.vessels:
        texts.append(f"{now.unassigned:,} unassigned")
    texts.append(f"{_amount(now.hours_at_sea, before.hours_at_sea, 1, ' h')} at sea")
    if now.cost is not None:
        texts.append(f"cost {_amount(now.cost, before.cost)}")
    if now.carried_percent is not None:
        # Rounding must not turn a few stranded passengers into 100%.
        share = min(now.carried_percent, 99.9) if now.carried_percent < 100 else 100
        was = None if before.carried_percent == now.carried_percent else before.carried_percent
        texts.append(f"{_amount(share, was, 1, '%')} carried")
    if now.mean_journey_min is not None:
        texts.append(f"mean journey {_amount(now.mean_journey_min, before.mean_journey_min, 1, ' min')}")
    return texts


class Status(QWidget):
    def __init__(self, shell: Shell) -> None:
        super().__init__()
        self._shell = shell
        self.figures, self.conflicts = label(), label(bold=True)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 6, 0)
        row.setSpacing(18)
        row.addWidget(self.figures)
        row.addWidget(self.conflicts)
        document, tally = shell.document, shell.tally
        for signal in (document.changed, document.preview_changed, tally.changed, tally.preview_changed):
            signal.connect(self._refresh)
        shell.theme_changed.connect(self._refresh)

    def _refresh(self) -> None:
        document, tally = self._shell.document, self._shell.tally
        texts = figure_texts(tally.preview_figures or tally.figures, tally.figures)
        self.figures.setText("   ·   ".join(texts) if document.is_open else "")
        conflicts = len(document.preview_conflicts)
        self.conflicts.setText(counted(conflicts, "conflict") if document.is_open else "")
        palette = QPalette()
        palette.setColor(
            QPalette.ColorRole.WindowText, QColor(theme.ink().conflict if conflicts else theme.ink().good)
        )
        self.conflicts.setPalette(palette)


def install(shell: Shell) -> None:
    shell.statusBar().setSizeGripEnabled(False)
    shell.statusBar().addPermanentWidget(Status(shell))
