"""Running models from the window, and their results."""

from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QWidget

from ferrydesk.ui.feature import Action
from ferrydesk.ui.models.session import Session
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import caption


def install(shell: Shell) -> None:
    session = Session(shell)

    def make_panel() -> QWidget:
        from ferrydesk.ui.models.panel import ModelsPanel

        return ModelsPanel(shell, session)

    def make_results() -> QWidget:
        from ferrydesk.ui.results.view import ResultsView

        return ResultsView(shell, session)

    def choose(name: str) -> None:
        shell.show_view("models").choose(name)

    def has_results() -> bool:
        return bool(session.records)

    shell.add_panel("models", "Models", make_panel, Qt.DockWidgetArea.RightDockWidgetArea)
    shell.add_view("results", "Results", make_results, 8)
    for name, model in shell.registry.models.items():
        text = f"{caption(model.title)}…"
        shell.add_action(
            Action(f"model-{name}", text, "Models", partial(choose, name), 0, tip=model.question)
        )
    for action in (
        Action(
            "run",
            "&Run",
            "Models",
            lambda: shell.show_view("models").start(),
            100,
            "Ctrl+R",
            lambda: not session.run,
            icon="run",
        ),
        Action(
            "stop", "&Stop", "Models", session.stop, 110, "Ctrl+.", lambda: bool(session.run), icon="stop"
        ),
        Action(
            "print-report",
            "&Print Result…",
            "Models",
            lambda: shell.show_view("results").print_report(),
            200,
            enabled=has_results,
        ),
        Action(
            "save-report",
            "Save Result as P&DF…",
            "Models",
            lambda: shell.show_view("results").save_report(),
            210,
            enabled=has_results,
        ),
        Action(
            "save-tables",
            "Save Result's &Tables…",
            "Models",
            lambda: shell.show_view("results").save_tables(),
            220,
            enabled=has_results,
        ),
    ):
        shell.add_action(action)
    session.state_changed.connect(shell.refresh_actions)
