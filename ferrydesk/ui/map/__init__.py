"""An offline map of ports and lines, drawn from coordinates."""

from PySide6.QtWidgets import QWidget

from ferrydesk.ui.shell import Shell


def install(shell: Shell) -> None:
    def make() -> QWidget:
        from ferrydesk.ui.map.view import MapView

        return MapView(shell)

    shell.add_view("map", "Map", make, 4)
