"""Put an installed Ferrydesk to work as a new user: an empty home, no checkout, no Python on the path."""

import json
import os
import shutil
import subprocess
import sys
import time
from pathlib import Path

from environments import ROOT

# A model, its example and its arguments: each small enough to be over in seconds once it is compiled.
_RUNS = (
    ("rotations", "gulf-islands", ()),
    ("hub-network", "sydney", ()),
    ("alliance", "danshui", ("--set", "mode=individual", "--time-limit", "15")),
    (
        "dial-a-ride",
        "kiel-average",
        ("--set", "on_demand=10", "--set", "hours=20", "--set", "requests_per_hour=170"),
    ),
    ("fsndp", "kiel", ("--set", "ports=LAB,MOL,MON,DIE,BAH,FRI", "--set", "fleet=8")),
    ("reduced-ip", "gulf-islands", ("--time-limit", "45")),
)
_SYSTEM_VARIABLES = ("DISPLAY", "XAUTHORITY", "SYSTEMROOT", "WINDIR", "TEMP", "TMP")


class Trial:
    def __init__(self, ferrydesk: Path, folder: Path) -> None:
        self._ferrydesk, self._folder = ferrydesk, folder
        (empty := folder / "empty").mkdir(parents=True)
        self._variables = {name: os.environ[name] for name in _SYSTEM_VARIABLES if name in os.environ} | {
            "PATH": str(empty),
            "HOME": str(folder),
            "LANG": "C.UTF-8",
            "FERRYDESK_HOME": str(folder / "home"),
            "FERRYDESK_CACHE": str(folder / "cache"),
        }
        if sys.platform == "linux" and "DISPLAY" not in os.environ:
            print("There is no display, so the window is drawn off screen. xvfb-run gives it a real one.")
            self._variables["QT_QPA_PLATFORM"] = "offscreen"

    def call(self, *arguments: str, status: int = 0) -> subprocess.CompletedProcess[str]:
        done = subprocess.run(
            [self._ferrydesk, *arguments],
            cwd=self._folder,
            env=self._variables,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=600,
            check=False,
        )
        if done.returncode != status or "Traceback" in done.stderr:
            line = " ".join(arguments)
            sys.exit(f"FAILED: {line} ended with {done.returncode}\n{done.stdout}{done.stderr}")
        return done

    def _model(self, name: str, example: str, arguments: tuple[str, ...]) -> tuple[bool, str]:
        """Whether it said that it was preparing, and how it went."""
        done = self.call("run", name, f"{example}.ferry", *arguments, "-o", "result.ferry", "--json")
        result = json.loads(done.stdout)
        return "Preparing" in done.stderr, f"{name}: {result['status']} in {result['seconds']:.1f} s"

    def run_all(self) -> None:
        listed = json.loads(self.call("plugins", "--json").stdout)
        expect(
            {each["name"] for each in listed if not each["error"]} == {name for name, *_ in _RUNS},
            "six plugins load",
        )
        for example in {example for _, example, _ in _RUNS}:
            self.call("example", example, "-o", f"{example}.ferry")
        started = time.monotonic()
        self.call("window", "gulf-islands.ferry", "--snapshot", "window.png")
        expect(
            (self._folder / "window.png").stat().st_size > 50_000,
            f"the window shows every view ({time.monotonic() - started:.1f} s)",
        )
        for ending in ("html", "xlsx", "zip", "svg", "pdf"):
            self.call("export", "gulf-islands.ferry", "-o", f"timetable.{ending}")
        expect(b"Roboto" in (self._folder / "timetable.pdf").read_bytes(), "a PDF prints in the bundled font")
        for name, example, arguments in _RUNS:
            prepared, told = self._model(name, example, arguments)
            print(f"ok  {told}")
            if name == "dial-a-ride":
                expect(prepared, "its first run says that it is preparing")
                prepared, told = self._model(name, example, (*arguments, "--report", "report.pdf"))
                expect(not prepared, f"compiled code is cached; again, {told}")
        (plugins := self._folder / "home" / "plugins").mkdir(parents=True, exist_ok=True)
        shutil.copy(ROOT / "docs" / "plugin-example" / "ferrydesk_crew_breaks.py", plugins)
        expect(
            "without a break" in self.call("check", "gulf-islands.ferry", status=1).stdout,
            "a user's plugin works",
        )


def expect(holds: bool, what: str) -> None:
    if not holds:
        sys.exit(f"FAILED: {what}")
    print(f"ok  {what}", flush=True)
