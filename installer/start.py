"""Set up a checkout in .venv, the first time and after its requirements change, and run Ferrydesk.

python3 installer/start.py [ARGUMENTS]           open the window, or run a command
python3 installer/start.py --test [ARGUMENTS]    run the tests; the arguments go to pytest
python3 installer/start.py --dev                 only install, with the linters too
"""

import hashlib
import signal
import subprocess
import sys

from environments import ROOT, create, pip, program, run

ENVIRONMENT = ROOT / ".venv"
_EXTRAS = {"": "", "--test": "[test]", "--dev": "[dev]"}
"""Each includes those before it."""


def install(mode: str) -> None:
    create(ENVIRONMENT)
    requirements = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + bytes(ROOT)).hexdigest()[:16]
    stamps = [ENVIRONMENT / f"installed-{requirements}-{level}" for level in range(len(_EXTRAS))]
    level = list(_EXTRAS).index(mode)
    if not any(stamp.exists() for stamp in stamps[level:]):
        print("Installing what Ferrydesk needs into .venv. This takes a minute, once.", file=sys.stderr)
        pip(ENVIRONMENT, "install", "--editable", f".{_EXTRAS[mode]}")
        run(
            program(ENVIRONMENT), "-m", "compileall", "-q", "ferrydesk", "plugins"
        )  # For a quick first start.
        stamps[level].touch()


def main(arguments: "list[str]") -> int:
    mode = arguments.pop(0) if arguments and arguments[0] in _EXTRAS else ""
    install(mode)
    python = str(program(ENVIRONMENT))
    if mode == "--dev":
        return 0
    if mode == "--test":
        check = "import sys, ferrydesk.system as system; sys.exit(system.qt_problem(window=False) or 0)"
        tests = [
            python,
            "-m",
            "pytest",
            "--numprocesses",
            "auto",
            "--maxprocesses",
            "4",
            "--dist",
            "loadfile",
        ]
        return subprocess.call([python, "-c", check]) or subprocess.call([*tests, *arguments], cwd=ROOT)
    signal.signal(signal.SIGINT, lambda number, frame: None)  # Ferrydesk hears Ctrl+C too, and decides.
    return subprocess.call([python, "-m", "ferrydesk", *arguments])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
