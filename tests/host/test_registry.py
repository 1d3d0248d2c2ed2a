import subprocess
import sys

import pytest

from ferrydesk.host.context import PluginAbsent
from ferrydesk.host.registry import Registry
from ferrydesk.host.switches import switch_off
from tests.builders import MONDAY, islands

HEAD = "from ferrydesk import api\n@api.hookimpl\n"


def plugin(registry, name):
    return next(each for each in registry.plugins if each.name == name)


def test_every_bundled_plugin_loads_without_a_solver_or_qt():
    code = (
        "import sys; from ferrydesk.host.registry import Registry; found = Registry.discover();"
        "print([p.error for p in found.plugins if p.error], len(found.models) >= 6,"
        "sorted({'numba', 'numpy', 'pulp', 'highspy', 'networkx', 'PySide6', 'openpyxl'} & set(sys.modules)))"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[] True []"


@pytest.mark.parametrize(
    ("source", "error"),
    [
        ("import nothing_like_it", "ModuleNotFoundError"),
        ("def (", "SyntaxError"),
        ("raise SystemExit(3)", "SystemExit"),
        (HEAD + "def ferrydesk_solver(): return []", "unknown hook 'ferrydesk_solver'"),
        (HEAD + "def ferrydesk_checks(): return [1]", "must return a list of Check"),
        (
            HEAD
            + "def ferrydesk_solvers(): return [api.Model(name='alliance', title='', question='', run=id)]",
            "already has",
        ),
    ],
)
def test_a_broken_plugin_is_listed_with_its_error_and_the_rest_load(add_plugin, trial, source, error):
    add_plugin("broken", source)
    registry = Registry.discover()
    assert error in plugin(registry, "broken").error
    assert (plugin(registry, "trial").version, registry.model("trial").title) == ("3.1", "Trial")
    with pytest.raises(PluginAbsent, match="did not load"):
        registry.model("broken")


def test_a_plugin_that_is_switched_off_is_not_even_imported(trial):
    switch_off(["trial"])
    with pytest.raises(PluginAbsent, match="switched off"):
        Registry.discover().model("trial")
    assert "trial" not in sys.modules


def test_a_check_that_fails_never_passes_for_a_clean_day(add_plugin):
    add_plugin(
        "faulty", HEAD + "def ferrydesk_checks(): return [api.Check(name='Odd', run=lambda p, s: 1 / 0)]"
    )
    (conflict,) = Registry.discover().conflicts(islands(), islands().sailings_on(MONDAY))
    assert conflict.message == "The check “Odd” could not be made. ZeroDivisionError: division by zero"
