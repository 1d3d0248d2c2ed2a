import pypdf
import pytest
from msgspec.structs import replace
from PySide6.QtCore import QPointF, Qt
from PySide6.QtPrintSupport import QPrintDialog
from PySide6.QtWidgets import QFileDialog, QInputDialog, QLabel, QMessageBox

from ferrydesk.host.switches import switched_off
from ferrydesk.model.project import Project
from ferrydesk.ui.charts import Plot
from ferrydesk.ui.models.fields import ListDialog
from ferrydesk.ui.models.session import Session
from ferrydesk.ui.plugins import PluginsDialog
from ferrydesk.ui.results.tables import ResultTable
from tests.builders import islands
from tests.ui.driving import answer, press, shown, type_in


@pytest.fixture
def panel(trial, shell):
    shell.action("model-trial").trigger()
    return shell.view("models")


def wait_for_results(qtbot, shell):
    qtbot.waitUntil(lambda: shell.current_view == "results", timeout=60_000)
    return shell.view("results")


def test_a_run_adds_a_timetable_as_one_edit_and_shows_its_result(
    panel, shell, qtbot, qtmodeltester, tmp_path
):
    document = shell.document
    type_in(qtbot, panel.form.fields["shift"].widget, 15)
    press(qtbot, panel, "Choose…")
    dialog = shown(qtbot, shell, ListDialog)
    press(qtbot, dialog, "Add Row")
    press(qtbot, dialog, "OK")
    press(qtbot, panel, "Run")
    results = wait_for_results(qtbot, shell)
    assert [each.name for each in document.project.timetables] == ["Summer", "Shifted"]
    assert document.sailings[0].start == 8 * 3600 + 900
    assert document.project.parameters == {"trial": {"shift": 15, "pairs": [["A", "B", 0]]}}
    assert any("“Shifted” has no conflicts" in each.text() for each in results.findChildren(QLabel))
    for table in results.findChildren(ResultTable):
        qtmodeltester.check(table.model())

    qtbot.wait(50)
    plot = results.findChildren(Plot)[0]
    point = plot.mapFromScene(plot.getViewBox().mapViewToScene(QPointF(2, 2)))
    qtbot.mouseClick(plot.viewport(), Qt.MouseButton.LeftButton, pos=point)
    press(qtbot, shown(qtbot, shell, QMessageBox), "Apply")
    assert document.project.timetable.name == "Empty"

    shell.action("save-report").trigger()
    answer(qtbot, shown(qtbot, shell, QFileDialog), tmp_path / "result.pdf")
    assert "Moves" in pypdf.PdfReader(tmp_path / "result.pdf").pages[0].extract_text()
    shell.action("print-report").trigger()
    printing = shown(qtbot, shell, QPrintDialog)
    printing.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
    printing.done(QPrintDialog.DialogCode.Accepted)
    assert "Moves" in pypdf.PdfReader(tmp_path / "printed.pdf").pages[0].extract_text()
    document.undo_stack.undo()
    document.undo_stack.undo()
    assert document.project == islands()


def test_progress_shows_and_stop_keeps_the_best_and_the_edits_made_meanwhile(panel, shell, qtbot):
    panel.form.fill({"manner": "linger"})
    press(qtbot, panel, "Run")
    qtbot.waitUntil(lambda: panel.progress.message.text() == "Lingering", timeout=60_000)
    assert [steps[-1][1] for steps in panel.progress.history.values()] == [200, 160]
    shell.document.edit_sailings("Delete", remove=["1"])
    press(qtbot, panel, "Stop")
    assert wait_for_results(qtbot, shell).record.outcome.result.objective == 180
    assert [len(each.sailings) for each in shell.document.project.timetables] == [5, 6]
    assert "does not include those edits" in shell.view("results").record.remarks[0]


def test_a_result_waits_for_an_open_dialog(panel, shell, qtbot):
    press(qtbot, panel, "Run")
    shell.action("rename-timetable").trigger()
    session = shell.findChild(Session)
    qtbot.waitUntil(lambda: session.run.outcome is not None, timeout=60_000)
    answer(qtbot, shown(qtbot, shell, QInputDialog), "Mine")
    wait_for_results(qtbot, shell)
    assert [each.name for each in shell.document.project.timetables] == ["Mine", "Shifted"]


def test_a_model_that_dies_costs_nothing(panel, shell, qtbot):
    panel.form.fill({"manner": "die"})
    press(qtbot, panel, "Run")
    assert "ended unexpectedly" in shown(qtbot, shell, QMessageBox).text()
    assert (shell.document.project, panel.run_button.isEnabled()) == (islands(), True)


def test_a_bad_value_is_named_and_nothing_runs(panel, shell, qtbot):
    type_in(qtbot, panel.form.fields["opens"].widget, "dawn")
    press(qtbot, panel, "Run")
    assert panel.fault.text().startswith("Opens: “dawn” is not a time")
    assert (panel.form.advanced.isVisible(), panel.stop_button.isEnabled()) == (True, False)


def test_missing_data_is_named_and_a_button_leads_to_it(panel, shell, qtbot):
    shell.document.open(Project())
    panel.choose("trial")
    assert (panel.fault.text(), panel.run_button.isEnabled()) == ("It needs a vessel.", False)
    press(qtbot, panel, "Enter Vessels")
    assert shell.current_view == "data"


def test_every_model_has_a_form_that_gives_its_defaults_and_takes_saved_values(panel, shell):
    shell.document.open(replace(islands(), parameters={"trial": {"opens": 3600, "loud": True}}))
    for name in shell.registry.models:
        panel.choose(name)
        assert panel.form.job().values == ({"opens": 3600, "loud": True} if name == "trial" else {})


def test_the_plugins_dialog_shows_errors_and_switches_off(trial, add_plugin, launch, qtbot):
    add_plugin("broken", "1 / 0")
    shell = launch()
    press(qtbot, shell.notices, "Why?")
    listed = shown(qtbot, shell, PluginsDialog).list
    broken, working = (listed.findItems(name, Qt.MatchFlag.MatchExactly)[0] for name in ("broken", "trial"))
    assert (broken.text(2), broken.text(3)) == ("Did not load", "ZeroDivisionError: division by zero")
    listed.setCurrentItem(working)
    qtbot.keyClick(listed, Qt.Key.Key_Space)
    assert (working.text(1), working.text(2), switched_off()) == ("3.1", "Off from the next start", {"trial"})


def test_a_project_opens_on_a_model_that_has_its_data(shell):
    shell.action("model-alliance").trigger()
    shell.document.open(replace(islands(), demand=()))
    panel = shell.view("models")
    assert (panel.model.name, panel.run_button.isEnabled()) == ("rotations", True)
