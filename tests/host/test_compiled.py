import os
import subprocess
import sys

KERNEL = """
from numba import njit
from boat.figures import SEATS

@njit(cache=True)
def seats():
    return SEATS
"""
RUN = """
from ferrydesk.host.worker import use_compile_cache
use_compile_cache()
from boat.kernel import seats
print(seats(), "cached" if seats.stats.cache_hits else "compiled")
"""


def test_compiled_code_is_kept_until_any_file_of_its_package_changes(tmp_path):
    (package := tmp_path / "boat").mkdir()
    (package / "__init__.py").touch()
    (package / "kernel.py").write_text(KERNEL)
    settings = {key: value for key, value in os.environ.items() if not key.startswith("NUMBA_")}
    settings["FERRYDESK_CACHE"] = str(tmp_path / "cache")

    def run(seats):
        (package / "figures.py").write_text(f"SEATS = {seats}")
        command = [sys.executable, "-B", "-c", RUN]
        return subprocess.check_output(command, cwd=tmp_path, env=settings, text=True).strip()

    assert [run(12), run(12), run(40)] == ["12 compiled", "12 cached", "40 compiled"]
    assert list((tmp_path / "cache").rglob("*.nbi"))
