"""The View menu's commands for whichever chart is in front, and the snap step."""

from collections.abc import Callable
from functools import partial
from typing import Any

from ferrydesk.model.times import format_duration
from ferrydesk.ui.feature import Action
from ferrydesk.ui.shell import Shell

_CHARTS = ("diagram", "vessels", "berths")
_SNAP_STEPS = (10, 30, 60, 120, 300, 600, 900, 1800)
_ZOOMS: tuple[tuple[str, str, str | tuple[str, ...], Callable[[Any], object]], ...] = (
    ("zoom-in", "Zoom &In", ("Ctrl++", "Ctrl+="), lambda chart: chart.zoom(1.5)),
    ("zoom-out", "Zoom &Out", "Ctrl+-", lambda chart: chart.zoom(1 / 1.5)),
    ("zoom-fit", "&Whole Day", "Ctrl+0", lambda chart: chart.fit()),
    ("rows-taller", "Ta&ller Rows", "", lambda chart: chart.stretch_rows(1.4)),
    ("rows-shorter", "Sho&rter Rows", "", lambda chart: chart.stretch_rows(1 / 1.4)),
)


def install(shell: Shell) -> None:
    document = shell.document

    def steer(how: Callable[[Any], object]) -> None:
        how(shell.view(shell.current_view).canvas)

    def snaps_to(step: int) -> bool:
        return document.snap == step

    def snap_to(step: int) -> None:
        document.set_options(snap=step)
        shell.settings.setValue("diagram/snap", step)

    for key, text, shortcut, how in _ZOOMS:
        shell.add_action(
            Action(
                key, text, "View", partial(steer, how), 100, shortcut, lambda: shell.current_view in _CHARTS
            )
        )
    for step in _SNAP_STEPS:
        text, checked = format_duration(step), partial(snaps_to, step)
        shell.add_action(
            Action(f"snap-{step}", text, "View/Snap To", partial(snap_to, step), 220, checked=checked)
        )
        if str(shell.settings.value("diagram/snap")) == str(step):
            document.set_options(snap=step)
