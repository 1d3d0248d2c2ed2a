# PyInstaller's recipe, for every system. packages.py runs it.
import os
import sys
from importlib import metadata, util

from PyInstaller.depend.bindepend import get_imports
from PyInstaller.utils.hooks import collect_data_files, collect_submodules, copy_metadata

points = metadata.distribution("ferrydesk").entry_points.select(group="ferrydesk")
packages = sorted({point.module.partition(".")[0] for point in points})  # The core and each plugin.

# A plugin in the user's folder can import only what is bundled, so the standard library comes whole.
unwanted = {"antigravity", "this", "tkinter", "_tkinter", "turtle", "turtledemo", "idlelib", "test", "lib2to3",
            "ensurepip", "venv", "distutils", "pydoc_data", "readline", "curses", "_curses", "_curses_panel",
            "dbm", "_dbm", "_gdbm", "nis", "crypt", "_crypt"}
standard = [name for name in sys.stdlib_module_names - unwanted if name[0] != "_" and util.find_spec(name)]

analysis = Analysis(
    [util.find_spec("ferrydesk.__main__").origin],
    hiddenimports=[*standard, *(module for package in packages for module in collect_submodules(package))],
    datas=[
        *collect_data_files("ferrydesk", include_py_files=True, includes=["resources/**/*", "docs/**/*"]),
        *collect_data_files("tzdata"),
        *copy_metadata("ferrydesk"),
    ],
    excludes=[*unwanted, "pytest", "PySide6.QtQml", "PySide6.QtQuick", "PySide6.QtNetwork"],
    # numba caches a function only if it can find its source file.
    module_collection_mode={package: "py" for package in packages if package != "ferrydesk"},
)
# Qt's translations are of no use to a program that speaks English.
analysis.datas = [entry for entry in analysis.datas if "translations" not in entry[0]]

if sys.platform == "linux":
    # Qt's GTK theme brings this system's GTK along, which is large and misbehaves on other systems.
    own = [entry for entry in analysis.binaries if "/" in entry[0] or entry[0].startswith("libpython")]
    own = [entry for entry in own if "libqgtk3" not in entry[0]]
    needed = {name for _, source, _ in own for name, _ in get_imports(source)}
    analysis.binaries = [*own, *(entry for entry in analysis.binaries if entry[0] in needed and entry not in own)]

archive = PYZ(analysis.pure)
icon = None if sys.platform == "linux" else os.environ["FERRYDESK_ICON"]
common = {"exclude_binaries": True, "icon": icon}
programs = [EXE(archive, analysis.scripts, name="ferrydesk", console=sys.platform != "darwin", **common)]
if sys.platform == "win32":  # One for the command line, and one that opens no console.
    programs.append(EXE(archive, analysis.scripts, name="ferrydeskw", console=False, **common))
folder = COLLECT(*programs, analysis.binaries, analysis.datas, name="ferrydesk")

if sys.platform == "darwin":
    kind = {"CFBundleTypeName": "Ferrydesk project", "CFBundleTypeExtensions": ["ferry"], "CFBundleTypeRole": "Editor"}
    BUNDLE(
        folder,
        name="Ferrydesk.app",
        icon=icon,
        bundle_identifier="org.ferrydesk.Ferrydesk",
        version=metadata.version("ferrydesk"),
        info_plist={"CFBundleDocumentTypes": [kind], "NSHighResolutionCapable": True},
    )
