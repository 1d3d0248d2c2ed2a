"""What Qt needs from a Linux system, and which package provides it. Standard library only."""

import ctypes
import os
import sys

# Library: its package on Debian and Ubuntu, and on Fedora.
_FOR_DRAWING = {
    "libGL.so.1": ("libgl1", "mesa-libGL"),
    "libEGL.so.1": ("libegl1", "mesa-libEGL"),
    "libglib-2.0.so.0": ("libglib2.0-0", "glib2"),
    "libfontconfig.so.1": ("libfontconfig1", "fontconfig"),
    "libfreetype.so.6": ("libfreetype6", "freetype"),
    "libdbus-1.so.3": ("libdbus-1-3", "dbus-libs"),
    "libxkbcommon.so.0": ("libxkbcommon0", "libxkbcommon"),
    "libX11.so.6": ("libx11-6", "libX11"),
}
_FOR_X11 = {
    "libX11-xcb.so.1": ("libx11-xcb1", "libX11-xcb"),
    "libxkbcommon-x11.so.0": ("libxkbcommon-x11-0", "libxkbcommon-x11"),
    "libxcb-cursor.so.0": ("libxcb-cursor0", "xcb-util-cursor"),
    "libxcb-icccm.so.4": ("libxcb-icccm4", "xcb-util-wm"),
    "libxcb-image.so.0": ("libxcb-image0", "xcb-util-image"),
    "libxcb-keysyms.so.1": ("libxcb-keysyms1", "xcb-util-keysyms"),
    "libxcb-render-util.so.0": ("libxcb-render-util0", "xcb-util-renderutil"),
    "libxcb-util.so.1": ("libxcb-util1", "xcb-util"),
    **{
        f"libxcb-{part}.so.{number}": (f"libxcb-{part}{number}", "libxcb")
        for part, number in {
            "randr": 0,
            "render": 0,
            "shape": 0,
            "shm": 0,
            "sync": 1,
            "xfixes": 0,
            "xkb": 1,
        }.items()
    },
}
LIBRARIES = _FOR_DRAWING | _FOR_X11


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def qt_problem(*, window: bool) -> str:
    """Why Qt cannot start here, with the remedy, or the empty string. Printing needs no `window`."""
    if not sys.platform.startswith("linux"):
        return ""
    platform = os.environ.get("QT_QPA_PLATFORM") or (
        "wayland" if os.environ.get("WAYLAND_DISPLAY") else "xcb"
    )
    on_x11 = window and platform == "xcb"
    needed = LIBRARIES if on_x11 else _FOR_DRAWING
    if missing := {library: packages for library, packages in needed.items() if not _loads(library)}:
        debian, fedora = (" ".join(dict.fromkeys(names)) for names in zip(*missing.values(), strict=True))
        return "\n".join(
            [
                "Ferrydesk needs system libraries that are not installed:",
                *(f"  {library}, from the package {packages[0]}" for library, packages in missing.items()),
                f"On Debian or Ubuntu: sudo apt install {debian}",
                f"On Fedora: sudo dnf install {fedora}",
            ]
        )
    if on_x11 and not os.environ.get("DISPLAY"):
        return "There is no display to open the window on. For the command line, see ferrydesk --help."
    return ""
