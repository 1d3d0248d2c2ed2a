"""Each vessel's day, each port's berths, and the commands that hand sailings from vessel to vessel."""

from PySide6.QtWidgets import QWidget

from ferrydesk.ui.shell import Shell
from ferrydesk.ui.vessels import commands


def install(shell: Shell) -> None:
    def vessels() -> QWidget:
        from ferrydesk.ui.timeline.view import ChartView, action_button
        from ferrydesk.ui.vessels.chart import VesselChart

        chart = VesselChart(shell)
        buttons = [
            action_button(chart, "assign-vessel", "Assign…"),
            action_button(chart, "swap-days", "Swap…"),
        ]
        return ChartView(chart, buttons)

    def berths() -> QWidget:
        from ferrydesk.ui.timeline.view import ChartView
        from ferrydesk.ui.vessels.berths import BerthChart

        return ChartView(BerthChart(shell))

    commands.install(shell)
    shell.add_view("vessels", "Vessels", vessels, 2, with_grid=True)
    shell.add_view("berths", "Berths", berths, 3, with_grid=True)
