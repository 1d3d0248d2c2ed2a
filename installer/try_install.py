"""Install Ferrydesk somewhere new and see that it works. Run it under xvfb-run where there is no display.

python3 installer/try_install.py archive    the newest archive in dist/, from build.py
python3 installer/try_install.py deb        the newest .deb in dist/, unpacked without installing
python3 installer/try_install.py wheel      a wheel built now, in a new environment
python3 installer/try_install.py git        pip install git+file://..., so only what is committed
python3 installer/try_install.py plugins    each plugin's own wheel and tests, with the core and no other
python3 installer/try_install.py PROGRAM    a ferrydesk that is already installed
"""

import shutil
import sys
import tempfile
from pathlib import Path

from environments import ROOT, create, pip, program, run
from exercise import Trial, expect


def _newest(*patterns: str) -> Path:
    built = [path for pattern in patterns for path in (ROOT / "dist").glob(pattern)]
    if not built:
        sys.exit("There is no such package in dist/. Run installer/build.py first.")
    return max(built, key=lambda path: path.stat().st_mtime)


def _wheel(environment: Path, source: Path) -> Path:
    folder = Path(tempfile.mkdtemp(dir=environment))
    pip(environment, "wheel", "--no-deps", "--wheel-dir", folder, source)
    return next(folder.glob("*.whl"))


def install(way: str, folder: Path) -> Path:
    """Returns the program."""
    if way == "archive":
        shutil.unpack_archive(_newest("*.tar.gz", "*windows.zip"), folder)
        return next(
            path for path in (folder / "ferrydesk").iterdir() if path.name in ("ferrydesk", "ferrydesk.exe")
        )
    if way == "deb":
        run("dpkg-deb", "--extract", _newest("*.deb"), folder)
        shared = {path.name for path in (folder / "usr/share").rglob("*")}
        expect(
            shared >= {"ferrydesk.desktop", "ferrydesk.xml", "ferrydesk.svg", "copyright"},
            "menu entry, file type, icon, notices",
        )
        return folder / "usr/bin/ferrydesk"
    if way not in ("wheel", "git"):
        return Path(way).absolute()
    create(folder)
    pip(folder, "install", _wheel(folder, ROOT) if way == "wheel" else f"git+{ROOT.as_uri()}")
    return program(folder, "ferrydesk")


def try_plugins(folder: Path) -> None:
    environment = folder / "environment"
    create(environment)
    pip(environment, "install", f"{_wheel(environment, ROOT)}[test]")
    # The root wheel bundles the plugins. Taking them out again leaves the core alone.
    points = next(environment.rglob("ferrydesk-*.dist-info/entry_points.txt"))
    lines = points.read_text(encoding="utf-8").splitlines(keepends=True)
    points.write_text("".join(line for line in lines if "ferrydesk_" not in line), encoding="utf-8")
    for bundled in points.parent.parent.glob("ferrydesk_*"):
        shutil.rmtree(bundled)
    for source in sorted((ROOT / "plugins").iterdir()):
        copy = shutil.copytree(
            source, folder / source.name, ignore=shutil.ignore_patterns("__pycache__", ".*")
        )
        pip(environment, "install", _wheel(environment, copy))
        run(
            program(environment, "pytest"),
            "--quiet",
            "--import-mode=importlib",
            "-p",
            "no:cacheprovider",
            "tests",
            cwd=copy,
        )
        pip(environment, "uninstall", "--yes", f"ferrydesk-{source.name}")
        print(f"ok  {source.name} builds and passes its tests alone", flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        if sys.argv[1] == "plugins":
            try_plugins(Path(scratch))
        else:
            Trial(install(sys.argv[1], Path(scratch, "program")), Path(scratch, "user")).run_all()
