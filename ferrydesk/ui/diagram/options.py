"""What the diagram shows besides the sailings, and whether the mouse draws."""

from collections import defaultdict
from functools import partial

from PySide6.QtCore import QObject, Signal

from ferrydesk.model.port_moves import automatic_port_order
from ferrydesk.ui.choice import ask_choice
from ferrydesk.ui.feature import Action
from ferrydesk.ui.shell import Shell

_LAYERS = {
    "alongside": ("&Vessels Waiting Alongside", True, False),
    "loads": ("&Loads as Width", True, True),
    "waiting": ("&Passengers Waiting", False, True),
    "all-ports": ("Ports &Without Sailings", False, False),
}
"""The menu's text, whether it shows at first, and whether it needs demand."""


class Options(QObject):
    changed = Signal()

    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self._shell = shell
        self.layers = {
            key
            for key, (_, shown, _) in _LAYERS.items()
            if shell.settings.value(f"diagram/{key}", shown, bool)
        }
        self.pair: tuple[str, str] | None = None
        """The origin and destination whose passengers are picked out."""
        self.drawing = False
        shell.document.opened.connect(self._forget)
        self.changed.connect(shell.refresh_actions)

    def _forget(self) -> None:
        self.pair, self.drawing = None, False

    def shows(self, layer: str) -> bool:
        return layer in self.layers

    def toggle(self, layer: str) -> None:
        self.layers ^= {layer}
        self._shell.settings.setValue(f"diagram/{layer}", self.shows(layer))
        self.changed.emit()

    def set_pair(self, pair: tuple[str, str] | None) -> None:
        self.pair = pair
        self.changed.emit()

    def set_drawing(self, drawing: bool) -> None:
        self.drawing = drawing
        self.changed.emit()


def _choose_pair(shell: Shell, options: Options) -> None:
    if options.pair:
        options.set_pair(None)
        return
    project = shell.document.project
    volumes: dict[tuple[str, str], float] = defaultdict(float)
    for row in project.demand:
        volumes[row.origin, row.destination] += row.volume
    pairs = sorted(volumes, key=lambda pair: -volumes[pair])
    names = [f"{project.port[a].label} → {project.port[b].label}  ({volumes[a, b]:,.0f})" for a, b in pairs]

    def chosen(position: int) -> None:
        options.set_pair(pairs[position])
        shell.show_view("diagram")

    ask_choice(shell, "Flows of One Pair", "Show the journeys of the passengers from and to:", names, chosen)


def _toggle_drawing(shell: Shell, options: Options) -> None:
    options.set_drawing(not options.drawing or shell.current_view != "diagram")
    shell.show_view("diagram").setFocus()


def install(shell: Shell) -> Options:
    options, document = Options(shell), shell.document

    def has_demand() -> bool:
        return bool(document.project.demand)

    for key, (text, _, needs_demand) in _LAYERS.items():
        shell.add_action(
            Action(
                f"layer-{key}", text, "View/Layers", partial(options.toggle, key), 200,
                enabled=has_demand if needs_demand else None, checked=partial(options.shows, key),
            )
        )  # fmt: skip
    for action in (
        Action(
            "layer-flows", "&Flows of One Pair of Ports…", "View/Layers",
            partial(_choose_pair, shell, options), 300,
            enabled=lambda: has_demand() or bool(options.pair), checked=lambda: bool(options.pair),
        ),
        Action(
            "automatic-port-order", "&Automatic Port Order", "View",
            lambda: document.apply("Automatic port order", automatic_port_order(document.project)), 230,
            enabled=lambda: "port_order" in document.project.settings,
            tip="Forget the order that you dragged the ports into",
        ),
        Action(
            "draw", "Draw &New Sailings", "Sailing", partial(_toggle_drawing, shell, options), 100, "Ctrl+D",
            lambda: len(document.project.ports) > 1, lambda: options.drawing,
            tip="Drag from port to port on the diagram, or click each call in turn",
        ),
    ):  # fmt: skip
        shell.add_action(action)
    return options
