"""The Plugins dialog: each plugin's version and state, and a tick to switch it off."""

from PySide6.QtCore import Qt, QUrl
from PySide6.QtGui import QColor, QDesktopServices
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTreeWidget, QTreeWidgetItem, QVBoxLayout

from ferrydesk.host.registry import BUILTIN, Plugin, user_plugins
from ferrydesk.host.switches import switch_off, switched_off
from ferrydesk.ui import theme
from ferrydesk.ui.feature import Action
from ferrydesk.ui.shell import Shell
from ferrydesk.ui.widgets import label


def _state(plugin: Plugin, wanted: bool) -> str:
    if wanted != plugin.enabled:
        return f"{'On' if wanted else 'Off'} from the next start"
    if plugin.error:
        return "Failing" if plugin.offers else "Did not load"
    return "On" if plugin.enabled else "Off"


class PluginsDialog(QDialog):
    def __init__(self, shell: Shell) -> None:
        super().__init__(shell)
        self.setWindowTitle("Plugins")
        self.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        self._plugins = shell.registry.plugins
        self.list = QTreeWidget()
        self.list.setRootIsDecorated(False)
        self.list.setAlternatingRowColors(True)
        self.list.setHeaderLabels(["Plugin", "Version", "State", "Provides"])
        off = switched_off()
        for plugin in self._plugins:
            provides = ", ".join(getattr(offer, "title", offer.name) for offer in plugin.offers)
            name = "Built in" if plugin.name == BUILTIN else plugin.name
            row = QTreeWidgetItem(
                self.list,
                [name, plugin.version, _state(plugin, plugin.name not in off), plugin.error or provides],
            )
            if plugin.name != BUILTIN:
                row.setCheckState(0, Qt.CheckState.Unchecked if plugin.name in off else Qt.CheckState.Checked)
            if plugin.error:
                row.setForeground(2, QColor(theme.ink().conflict))
        for at, width in enumerate((150, 70, 170)):
            self.list.setColumnWidth(at, width)
        self.detail = label(wrap=True)
        self.detail.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.list.currentItemChanged.connect(lambda row: self.detail.setText(row.text(3)))
        self.list.itemChanged.connect(self._switched)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.addButton("Open Plugin Folder", QDialogButtonBox.ButtonRole.ActionRole).clicked.connect(
            self._open_folder
        )
        buttons.rejected.connect(self.reject)
        column = QVBoxLayout(self)
        where = label(
            f"Your own plugins go in {user_plugins()}. Add only those that you trust.", wrap=True, muted=True
        )
        for widget in (self.list, self.detail, where, buttons):
            column.addWidget(widget)
        self.resize(760, 400)

    def _switched(self, row: QTreeWidgetItem, column: int) -> None:
        if column == 0:
            plugin = self._plugins[self.list.indexOfTopLevelItem(row)]
            wanted = row.checkState(0) == Qt.CheckState.Checked
            switch_off(switched_off() - {plugin.name} if wanted else switched_off() | {plugin.name})
            row.setText(2, _state(plugin, wanted))

    def _open_folder(self) -> None:
        user_plugins().mkdir(parents=True, exist_ok=True)
        QDesktopServices.openUrl(QUrl.fromLocalFile(user_plugins()))


def install(shell: Shell) -> None:
    def show() -> None:
        PluginsDialog(shell).open()

    shell.add_action(Action("plugins", "Pl&ugins…", "Models", show, 900, needs_project=False))
    if broken := [plugin.name for plugin in shell.registry.plugins if plugin.error]:
        shell.notify(
            f"Not every plugin loaded: {', '.join(broken)}. The rest work as usual.", [("Why?", show)]
        )
