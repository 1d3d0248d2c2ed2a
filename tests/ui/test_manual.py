import re

import pytest
from PySide6.QtCore import QUrl

from ferrydesk import paths
from ferrydesk.ui.manual import Manual, contents
from tests.manual_pages import shortcuts_page
from tests.ui.driving import press, shortcut, shown

DOCS = paths.manual()
PAGES = sorted(DOCS.rglob("*.md"))


def test_the_contents_list_every_page():
    assert set(contents()) == {page.relative_to(DOCS).with_suffix("").as_posix() for page in PAGES}


@pytest.mark.parametrize("page", [*PAGES, DOCS.parent / "README.md"], ids=lambda page: page.stem)
def test_links_and_pictures_lead_somewhere(page):
    for target, anchor in re.findall(r"]\((?!https?:)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        file = page.parent / target if target else page
        assert file.is_file(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text(encoding="utf-8"), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", each.lower()).replace(" ", "-") for each in headings]


def test_the_page_of_shortcuts_is_current(shell):
    assert (DOCS / "shortcuts.md").read_text(encoding="utf-8") == shortcuts_page(shell)


def test_the_manual_opens_follows_links_and_searches(shell, qtbot):
    shortcut(qtbot, shell, "F1")
    manual = shown(qtbot, shell, Manual)
    assert manual.page.toPlainText().startswith("Ferrydesk manual")
    manual.page.anchorClicked.emit(QUrl("checks.md#figures"))
    assert manual.list.currentItem().text() == "Conflicts and figures"
    qtbot.keyClicks(manual.search, "PyInstaller")
    assert [
        manual.list.item(row).text() for row in range(manual.list.count()) if not manual.list.isRowHidden(row)
    ] == ["Installing"]


def test_each_models_help_button_opens_its_page(shell, qtbot):
    for name in shell.registry.models:
        shell.action(f"model-{name}").trigger()
        press(qtbot, shell.view("models"), "Help")
        assert shown(qtbot, shell, Manual).page.source().path().endswith(f"models/{name}.md")
