"""Two timetables side by side."""

from PySide6.QtWidgets import QWidget

from ferrydesk.ui.feature import Action
from ferrydesk.ui.shell import Shell


def install(shell: Shell) -> None:
    document = shell.document

    def make() -> QWidget:
        from ferrydesk.ui.compare.view import CompareView

        return CompareView(shell)

    def begin() -> None:
        """With the timetable before this one, which a copy or a model's result most often came from."""
        project = document.project
        if not document.compared and len(project.timetables) > 1:
            document.compare_with(project.timetables[abs(project.current - 1)].name)
        shell.show_view("compare")

    shell.add_view("compare", "Compare", make, 7)
    shell.add_action(Action("compare", "&Compare with Another", "Timetable", begin, 100, "Ctrl+Shift+M"))
    shell.add_action(
        Action(
            "stop-comparing", "&Stop Comparing", "Timetable", lambda: document.compare_with(""), 110,
            enabled=lambda: document.compared is not None,
        )
    )  # fmt: skip
