"""The licence notices of everything that a package bundles, gathered into one text."""

import re
import shutil
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from importlib import metadata
from pathlib import Path

from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from ferrydesk import paths

Notice = tuple[str, str]
_LICENCE_FILE = re.compile(r"licen[cs]e|copying|notice|copyright", re.IGNORECASE)
_QT = (
    "Qt and PySide6 are used under the GNU Lesser General Public License, version 3. They are separate\n"
    "libraries in the folder PySide6, unchanged, and you may replace them. Their source code is at\n"
    "https://download.qt.io/official_releases/. The licence, and the one that it builds on, follow.\n\n"
)


def _read(path: Path) -> str:
    return path.read_text(encoding="utf-8", errors="replace")


def requirements(name: str) -> list[metadata.Distribution]:
    """Everything that a distribution needs in order to run, directly or not."""
    found: dict[str, metadata.Distribution] = {}
    waiting = [name]
    while waiting:
        for needed in map(Requirement, metadata.requires(waiting.pop()) or ()):
            key = canonicalize_name(needed.name)
            if key not in found and (not needed.marker or needed.marker.evaluate({"extra": ""})):
                found[key] = metadata.distribution(key)
                waiting.append(key)
    return [found[key] for key in sorted(found)]


def distribution_notice(distribution: metadata.Distribution) -> Notice:
    about = distribution.metadata
    files = [
        file
        for file in distribution.files or ()
        if ".dist-info" in str(file) and _LICENCE_FILE.search(str(file))
    ]
    stated = (about.get_all("License-Expression") or about.get_all("License") or [""])[0]
    text = "\n\n".join([stated, *(_read(Path(file.locate())) for file in files)]).strip()
    if not text:
        sys.exit(f"{distribution.name} states no licence, so it cannot be bundled.")
    return f"{distribution.name} {distribution.version}", text


def _system_notices(folder: Path) -> Iterator[Notice]:
    """Of the shared libraries that PyInstaller took from a Debian-like system."""
    patterns = [
        f"*/{library.name}" for library in folder.glob("_internal/lib*.so*") if not library.is_symlink()
    ]
    if not patterns or not shutil.which("dpkg-query"):
        return
    owners = subprocess.run(
        ["dpkg-query", "--search", *patterns], capture_output=True, text=True, check=False
    )
    for package in sorted({line.partition(":")[0] for line in owners.stdout.splitlines()}):
        if (notice := Path("/usr/share/doc", package, "copyright")).is_file():
            yield f"{package} (system library)", _read(notice)


def _notices(folder: Path) -> Iterator[Notice]:
    places = (Path(sysconfig.get_path("stdlib")), Path(sys.base_prefix))
    python = next((place / "LICENSE.txt" for place in places if (place / "LICENSE.txt").exists()), None)
    yield (
        f"Python {sys.version.split()[0]}",
        _read(python) if python else "Python Software Foundation License 2",
    )
    licences = Path(__file__).with_name("licences")
    yield "Qt", _QT + _read(licences / "LGPL-3") + "\n" + _read(licences / "GPL-3")
    for distribution in (*requirements("ferrydesk"), metadata.distribution("pyinstaller")):
        yield distribution_notice(distribution)
    for path in sorted((paths.resources() / "fonts").iterdir()):
        if path.suffix != ".ttf":
            yield f"Fonts: {path.name}", _read(path)
    yield from _system_notices(folder)


def write_notices(path: Path, folder: Path) -> None:
    """`folder` is the frozen program."""
    notices = list(_notices(folder))
    parts = [
        "Ferrydesk includes the following, each under its own licence.\n",
        *(f"  {title}" for title, _ in notices),
    ]
    parts += [f"\n{'=' * 78}\n{title}\n{'=' * 78}\n\n{text}" for title, text in notices]
    path.write_text("\n".join(parts) + "\n", encoding="utf-8")
