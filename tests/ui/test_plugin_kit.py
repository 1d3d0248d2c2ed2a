"""The guide's plugins, as its reader would meet them."""

import inspect
import json
import os
import re
import subprocess
import sys

import pytest

from ferrydesk import paths
from ferrydesk.api.testing import load_example, run_model
from ferrydesk.formats import project_file
from ferrydesk.host import hooks
from ferrydesk.host.registry import Registry
from ferrydesk.host.switches import switch_off
from tests import trial_plugin
from tests.builders import MONDAY, islands

GUIDE = (paths.manual() / "plugins.md").read_text(encoding="utf-8")
EXAMPLE = paths.manual() / "plugin-example"


@pytest.mark.parametrize("hook", [name for name in vars(hooks) if name.startswith("ferrydesk_")])
def test_every_hook_is_in_the_guide_and_in_the_trial_plugin(hook):
    assert f"| `{hook}` |" in GUIDE
    assert inspect.getdoc(getattr(hooks, hook))
    assert getattr(trial_plugin, hook)()


def test_the_guide_shows_the_example_as_it_is():
    for name in ("ferrydesk_crew_breaks.py", "pyproject.toml"):
        assert (EXAMPLE / name).read_text(encoding="utf-8") in GUIDE


def test_the_guides_model_runs(add_plugin):
    add_plugin("delay", re.findall(r"```python\n(.*?)```", GUIDE, re.DOTALL)[1])
    assert run_model("delay", islands(), {"minutes": "5"}, day=MONDAY).summary == (
        "6 sailings leave 5 minutes later.",
    )


def test_the_installed_example_works_on_the_command_line_and_in_the_window(tmp_path, monkeypatch, launch):
    options = ["--quiet", "--no-index", "--no-deps", "--no-build-isolation", "--target", tmp_path / "site"]
    subprocess.run(
        [sys.executable, "-m", "pip", "install", *options, EXAMPLE], check=True, capture_output=True
    )
    project_file.save(project := load_example("gulf-islands"), tmp_path / "p.ferry")
    checked = subprocess.run(
        [sys.executable, "-m", "ferrydesk", "check", tmp_path / "p.ferry", "--json"],
        env=os.environ | {"PYTHONPATH": str(tmp_path / "site")},
        capture_output=True,
        check=False,
    )
    messages = [each["message"] for each in json.loads(checked.stdout)["conflicts"]]
    assert checked.returncode == 1
    assert "The crew of Hemlock works 8 h without a break, from 05:40 to 13:40." in messages

    monkeypatch.syspath_prepend(tmp_path / "site")
    shell = launch()
    shell.document.open(project)
    listed = shell.view("conflicts").list
    assert [listed.item(row).text() for row in range(listed.count())] == messages
    assert {plugin.name: plugin.version for plugin in shell.registry.plugins}["crew-breaks"] == "1.0"


def test_the_window_works_with_every_plugin_switched_off(launch):
    switch_off(plugin.name for plugin in Registry.discover().plugins)
    shell = launch()
    shell.document.open(islands())
    panel = shell.show_view("models")
    shell.action("run").trigger()
    assert (panel.question.text(), len(shell.document.sailings)) == (
        "No model is switched on. See Models > Plugins.",
        6,
    )
