import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest

from ferrydesk.cli import main
from ferrydesk.host.registry import Registry
from ferrydesk.host.switches import switch_off

ROOT = Path(__file__).parents[2]
PLUGINS = sorted(path.parent for path in ROOT.glob("plugins/*/pyproject.toml"))


def settings(folder):
    return tomllib.loads((folder / "pyproject.toml").read_text(encoding="utf-8"))


def wheel(source, folder):
    command = [sys.executable, "-m", "hatchling", "build", "--target", "wheel", "--directory", folder]
    subprocess.run(command, cwd=source, check=True, capture_output=True)
    with zipfile.ZipFile(next(folder.glob("*.whl"))) as archive:
        return set(archive.namelist())


def test_the_root_wheel_declares_exactly_the_plugins_that_there_are():
    own = {}
    for plugin in PLUGINS:
        own |= settings(plugin)["project"]["entry-points"]["ferrydesk"]
    assert settings(ROOT)["project"]["entry-points"]["ferrydesk"] == own | {"builtin": "ferrydesk.builtin"}
    assert sorted(own) == [plugin.name for plugin in PLUGINS]


def test_the_root_wheel_holds_plugins_resources_and_the_manual(tmp_path):
    names = wheel(ROOT, tmp_path)
    wanted = {
        path.relative_to(plugin).as_posix()
        for plugin in PLUGINS
        for path in plugin.glob("ferrydesk_*/**/*.py")
    }
    for folder in ("resources", "docs"):
        files = (path for path in (ROOT / folder).rglob("*.*") if path.suffix != ".pyc")
        wanted |= {f"ferrydesk/{path.relative_to(ROOT).as_posix()}" for path in files}
    assert wanted - names == set()


@pytest.mark.parametrize("plugin", PLUGINS, ids=lambda path: path.name)
def test_a_plugin_builds_alone(plugin, tmp_path):
    packages = {name.partition("/")[0] for name in wheel(plugin, tmp_path) if name.endswith(".py")}
    assert packages == {f"ferrydesk_{plugin.name.replace('-', '_')}"}


@pytest.mark.parametrize("plugin", PLUGINS, ids=lambda path: path.name)
def test_the_program_runs_with_a_plugin_switched_off(plugin, tmp_path, capsys):
    switch_off([plugin.name])
    assert set(Registry.discover().models) == {other.name for other in PLUGINS} - {plugin.name}
    project = str(tmp_path / "p.ferry")
    assert [main(line) for line in (["example", "gulf-islands", "-o", project], ["check", project])] == [0, 0]
    assert main(["run", plugin.name, project]) == 2
    assert "is switched off" in capsys.readouterr().err
