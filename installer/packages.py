"""Freeze the installed Ferrydesk and wrap it for this system. `build.py` runs this in its environment."""

import os
import platform
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path

from environments import ROOT, run
from notices import write_notices

from ferrydesk import __version__, paths
from ferrydesk.system import qt_problem

HERE, WORK, DIST = ROOT / "installer", ROOT / "build", ROOT / "dist"
FROZEN = WORK / "frozen"
ICON = paths.resources() / "icons" / "ferrydesk.svg"
_ICON_ENDINGS = {"win32": ".ico", "darwin": ".icns"}


def draw_icon(path: Path, size: int = 256) -> None:
    from PySide6.QtGui import QImage, QPainter
    from PySide6.QtSvg import QSvgRenderer

    image = QImage(size, size, QImage.Format.Format_ARGB32)
    image.fill(0)
    with QPainter(image) as painter:
        QSvgRenderer(str(ICON)).render(painter)
    path.parent.mkdir(parents=True, exist_ok=True)
    if not image.save(str(path)):
        sys.exit(f"The icon could not be written as {path.name}.")


def freeze() -> None:
    draw_icon(icon := WORK / f"ferrydesk{_ICON_ENDINGS.get(sys.platform, '.png')}")
    os.environ["FERRYDESK_ICON"] = str(icon)
    options = ("--noconfirm", "--log-level", "WARN", "--distpath", FROZEN, "--workpath", WORK / "pyinstaller")
    # Not from the checkout, whose sources would hide the installed ones.
    run(sys.executable, "-m", "PyInstaller", *options, HERE / "ferrydesk.spec", cwd=WORK)


def _deb(folder: Path) -> None:
    tree = WORK / "deb"
    shutil.rmtree(tree, ignore_errors=True)
    shutil.copytree(folder, tree / "opt/ferrydesk", symlinks=True)
    icons = "usr/share/icons/hicolor"
    for source, target in (
        (HERE / "linux/ferrydesk.desktop", "usr/share/applications/ferrydesk.desktop"),
        (HERE / "linux/ferrydesk.xml", "usr/share/mime/packages/ferrydesk.xml"),
        (ICON, f"{icons}/scalable/apps/ferrydesk.svg"),
        (WORK / "ferrydesk.png", f"{icons}/256x256/apps/ferrydesk.png"),
        (folder / "NOTICES.txt", "usr/share/doc/ferrydesk/copyright"),
    ):
        (tree / target).parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(source, tree / target)
    (tree / "usr/bin").mkdir()
    (tree / "usr/bin/ferrydesk").symlink_to("../../opt/ferrydesk/ferrydesk")
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    size = sum(path.lstat().st_size for path in tree.rglob("*")) // 1024
    control = (HERE / "linux/control").read_text(encoding="utf-8")
    (tree / "DEBIAN").mkdir(mode=0o755)
    (tree / "DEBIAN/control").write_text(
        control.format(
            version=__version__, architecture=architecture, size=size, libc=platform.libc_ver()[1]
        ),
        encoding="utf-8",
    )
    run(
        "dpkg-deb",
        "--root-owner-group",
        "-Zgzip",
        "-z6",
        "--build",
        tree,
        DIST / f"ferrydesk_{__version__}_{architecture}.deb",
    )


def for_linux(folder: Path) -> None:
    write_notices(folder / "NOTICES.txt", folder)
    archive = DIST / f"ferrydesk-{__version__}-linux-{platform.machine()}.tar.gz"
    with tarfile.open(archive, "w:gz", compresslevel=6) as tar:
        tar.add(folder, "ferrydesk")
    if shutil.which("dpkg-deb"):
        _deb(folder)
    else:
        print("No .deb was built, because dpkg-deb is not installed.")


def for_windows(folder: Path) -> None:
    write_notices(folder / "NOTICES.txt", folder)
    shutil.make_archive(str(DIST / f"ferrydesk-{__version__}-windows"), "zip", FROZEN, folder.name)
    usual = Path(os.environ.get("PROGRAMFILES(X86)", "")) / "Inno Setup 6"
    if compiler := shutil.which("ISCC") or shutil.which("ISCC", path=usual):
        run(
            compiler,
            f"/DVersion={__version__}",
            f"/DFrozen={folder}",
            f"/O{DIST}",
            HERE / "windows/ferrydesk.iss",
        )
    else:
        print("No installer was built, because Inno Setup 6 is not installed.")


def for_macos(folder: Path) -> None:
    disk = WORK / "disk"
    shutil.rmtree(disk, ignore_errors=True)
    shutil.copytree(FROZEN / "Ferrydesk.app", disk / "Ferrydesk.app", symlinks=True)
    write_notices(disk / "NOTICES.txt", folder)
    (disk / "Applications").symlink_to("/Applications")
    image = DIST / f"ferrydesk-{__version__}-macos-{platform.machine()}.dmg"
    run("hdiutil", "create", "-ov", "-volname", "Ferrydesk", "-format", "UDZO", "-srcfolder", disk, image)


if __name__ == "__main__":
    # PyInstaller bundles the system's X11 libraries, and would quietly leave out any that are missing.
    os.environ.update(QT_QPA_PLATFORM="xcb", DISPLAY=os.environ.get("DISPLAY", ":0"))
    if problem := qt_problem(window=True):
        sys.exit(problem)
    os.environ["QT_QPA_PLATFORM"] = "offscreen"
    DIST.mkdir(exist_ok=True)
    freeze()
    {"win32": for_windows, "darwin": for_macos}.get(sys.platform, for_linux)(FROZEN / "ferrydesk")
    for built in sorted(DIST.glob(f"ferrydesk*{__version__}*")):
        print(f"{built.relative_to(ROOT)}  {built.stat().st_size / 1e6:.0f} MB")
