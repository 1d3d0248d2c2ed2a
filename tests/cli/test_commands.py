import json
import signal
import subprocess
import sys

import openpyxl
import pypdf
import pytest

from ferrydesk import system
from ferrydesk.cli import main
from ferrydesk.examples import list_examples
from ferrydesk.formats import project_file
from ferrydesk.model.edits import change_sailings
from tests.builders import islands


@pytest.fixture
def run(capfd, tmp_path, monkeypatch):
    """Runs a command line in a folder that holds p.ferry, and gives its status, output and errors."""
    monkeypatch.chdir(tmp_path)
    project_file.save(islands(), tmp_path / "p.ferry")
    return lambda line: (main(line.split()), *capfd.readouterr())


@pytest.mark.parametrize("key", [example.key for example in list_examples()])
def test_every_example_is_written_and_has_no_conflicts(run, key):
    assert run(f"example {key} -o e.ferry")[0] == 0
    status, out, _ = run("check e.ferry --json")
    assert (status, json.loads(out)["conflicts"]) == (0, [])


def test_check_names_conflicts_on_the_days_that_have_them(run, tmp_path):
    made = islands()
    project_file.save(change_sailings(made, [made.timetable.by_id["4"].shifted(-1800)]), tmp_path / "p.ferry")
    status, out, _ = run("check p.ferry --json")
    found = json.loads(out)
    assert (status, found["date"], found["sailings"], found["figures"]["vessels"]) == (1, "2026-07-01", 6, 2)
    assert [(each["kind"], each["sailings"]) for each in found["conflicts"]] == [
        ("vessel-overlap", ["3", "4"])
    ]
    assert run("check p.ferry --date 2026-07-11")[0] == 0
    assert (
        "The timetable covers Wed 1 Jul 2026 to Fri 31 Jul 2026" in run("check p.ferry --date 2027-01-01")[2]
    )


def test_run_adds_a_timetable_and_keeps_its_output_clean(run, trial, tmp_path):
    status, out, _ = run("run trial p.ferry --set shift=5 --seed 3 --date 2026-07-11 -o q.ferry --json")
    found = json.loads(out)
    assert (status, found["status"], found["objective"], found["bound"], found["gap"]) == (
        0,
        "feasible",
        200,
        150,
        0.25,
    )
    assert found["metrics"] == {"seed": 3, "day": "2026-07-11", "pairs": []}
    saved = project_file.load(tmp_path / "q.ferry")
    assert (saved.timetables[0], saved.timetable.name) == (islands().timetable, "Shifted")
    assert json.loads(run("check q.ferry --timetable Summer --json")[1])["timetable"] == "Summer"


def test_run_writes_a_choice_tables_and_a_report_in_which_text_stays_text(run, trial, tmp_path, qapp):
    status, out, _ = run("run trial p.ferry -o q.ferry --choose 1 --tables t.xlsx --report r.pdf")
    assert (status, project_file.load(tmp_path / "q.ferry").timetable.name) == (0, "Empty")
    assert "Best found. Score: 200, within 25% of the best possible." in out
    cell = openpyxl.load_workbook(tmp_path / "t.xlsx")["Moves"]["A2"]
    assert (cell.value, cell.data_type) == ("=1+1", "s")
    text = " ".join(
        " ".join(page.extract_text() for page in pypdf.PdfReader(tmp_path / "r.pdf").pages).split()
    )
    assert all(words in text for words in ("Moved <b>everything</b>.", "<b>x</b>", "1.25", "Curve", "Links"))


@pytest.mark.parametrize(
    ("manner", "cause"), [("raise", "on purpose"), ("unsound", "unknown vessel, “ghost”")]
)
def test_a_failed_model_writes_nothing(run, trial, tmp_path, manner, cause):
    status, out, errors = run(f"run trial p.ferry --set manner={manner} -o q.ferry --json")
    assert (status, json.loads(out)["status"], (tmp_path / "q.ferry").exists()) == (1, "no-solution", False)
    assert cause in errors
    assert "Traceback" not in errors


@pytest.mark.skipif(sys.platform == "win32", reason="Ctrl+C cannot be sent to one process there")
def test_ctrl_c_keeps_the_best_so_far(run, trial, tmp_path):
    line = [
        sys.executable,
        "-m",
        "ferrydesk",
        *["run", "trial", "p.ferry", "--set", "manner=linger", "-o", "q.ferry", "--json"],
    ]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True) as process:
        next(told for told in process.stderr if "Lingering" in told)
        process.send_signal(signal.SIGINT)
        out, _ = process.communicate()
    assert (process.returncode, json.loads(out)["objective"]) == (0, 180)
    assert project_file.load(tmp_path / "q.ferry").timetable.name == "Shifted"


def test_a_plugins_importer_exporter_and_check_are_used(run, trial, tmp_path):
    assert run("export p.ferry -o out.ports")[0] == 0
    assert run("import out.ports -o q.ferry")[::2] == (0, "Ports only.\n")
    assert list(project_file.load(tmp_path / "q.ferry").port) == ["A", "B", "C"]
    made = islands()
    project_file.save(
        change_sailings(made, [made.timetable.by_id["6"].shifted(12 * 3600)]), tmp_path / "p.ferry"
    )
    assert "It is late." in run("check p.ferry")[1]


def test_plugins_lists_parameters_and_errors(run, trial, add_plugin):
    add_plugin("broken", "1 / 0")
    listed = {each["name"]: each for each in json.loads(run("plugins --json")[1])}
    assert {"reduced-ip", "alliance", "fsndp", "dial-a-ride", "hub-network", "rotations"} <= set(listed)
    assert (listed["trial"]["error"], listed["trial"]["parameters"][1]["maximum"]) == (None, 600)
    assert listed["broken"]["error"] == "ZeroDivisionError: division by zero"


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("check absent.ferry", "absent.ferry: It could not be read"),
        ("chek", "no such file or command"),
        ("check p.ferry --date 1.7.2026", "is not a date"),
        ("check p.ferry --timetable Winter", "no timetable “Winter”"),
        ("example atlantis -o e.ferry", "The examples are: gulf-islands"),
        ("example kiel -o e.txt", "must end in .ferry"),
        ("export p.ferry -o p.doc", "names no format"),
        ("export p.ferry -o nowhere/p.pdf", "folder does not exist"),
        ("export p.ferry -o p.ferry --format html", "also the input"),
        ("run trial p.ferry --tables p.ferry", "also the input"),
        ("run oracle p.ferry", "No model called oracle"),
        ("run trial p.ferry --set shift=601", "at most 600"),
        ("run trial p.ferry --set manner=refuse", "That cannot be planned."),
        ("run trial p.ferry --time-limit 0", "above 0"),
    ],
)
def test_bad_input_gives_status_2_and_the_cause(run, trial, qapp, line, cause):
    status, out, errors = run(line)
    assert (status, out) == (2, "")
    assert cause in errors
    assert "Traceback" not in errors


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux leaves Qt's libraries to the system")
def test_a_missing_qt_library_is_named_with_its_package(run, monkeypatch):
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    monkeypatch.setattr(system, "_loads", lambda library: library != "libxcb-cursor.so.0")
    status, _, errors = run("")
    assert status == 2
    assert "libxcb-cursor.so.0, from the package libxcb-cursor0" in errors
    assert "sudo apt install libxcb-cursor0" in errors


def test_the_project_is_written_even_if_the_output_is_not_read(run, trial, tmp_path):
    command = [sys.executable, "-u", "-m", "ferrydesk", "run", "trial", "p.ferry", "-o", "out.ferry"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as process:
        process.stdout.close()
    assert len(project_file.load(tmp_path / "out.ferry").timetables) == 2
