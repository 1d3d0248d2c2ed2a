"""Virtual environments, for the scripts of this folder. Standard library only."""

import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def program(environment: Path, name: str = "python") -> Path:
    return environment / "Scripts" / f"{name}.exe" if sys.platform == "win32" else environment / "bin" / name


def run(*command: object, cwd: Path = ROOT) -> None:
    """Ends the script, without a traceback, if the command fails."""
    words = [str(word) for word in command]
    if subprocess.run(words, cwd=cwd, check=False).returncode:
        sys.exit(f"This step failed: {' '.join(words)}")


def pip(environment: Path, *arguments: object) -> None:
    run(program(environment), "-m", "pip", "--disable-pip-version-check", "--quiet", *arguments)


def create(environment: Path) -> None:
    """Make the environment, unless a working one is there."""
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"Ferrydesk needs Python 3.11 or later, and this is {sys.version.split()[0]}.")
    if program(environment).exists() and program(environment, "pip").exists():
        return
    if subprocess.run([sys.executable, "-m", "venv", "--clear", str(environment)], check=False).returncode:
        sys.exit("Python could not make an environment. On Debian or Ubuntu: sudo apt install python3-venv")
