"""The time-space diagram, and the commands that move sailings and steer the charts."""

from PySide6.QtWidgets import QWidget

from ferrydesk.ui.diagram import commands, options, steering
from ferrydesk.ui.shell import Shell


def install(shell: Shell) -> None:
    chosen = options.install(shell)
    steering.install(shell)
    commands.install(shell)

    def make() -> QWidget:
        from ferrydesk.ui.diagram.canvas import Diagram
        from ferrydesk.ui.timeline.view import ChartView, action_button, menu_button

        diagram = Diagram(shell, chosen)
        layers = menu_button("Layers", "What the diagram shows", shell.menus.menu("View/Layers"))
        return ChartView(diagram, [action_button(diagram, "draw", "Draw"), layers])

    shell.add_view("diagram", "Diagram", make, 1, with_grid=True)
