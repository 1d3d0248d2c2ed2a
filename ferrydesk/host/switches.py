"""Which plugins the user has switched off: a name on each line of a file in the user's folder."""

from collections.abc import Iterable
from pathlib import Path

from ferrydesk import paths
from ferrydesk.formats.atomic import replacing


def _file() -> Path:
    return paths.user_folder() / "plugins-off.txt"


def switched_off() -> set[str]:
    try:
        return {line.strip() for line in _file().read_text("utf-8-sig", "replace").splitlines()} - {""}
    except OSError:
        return set()


def switch_off(names: Iterable[str]) -> None:
    """Switch these off and all others on."""
    _file().parent.mkdir(parents=True, exist_ok=True)
    with replacing(_file()) as temporary:
        temporary.write_text("".join(f"{name}\n" for name in sorted(names)), encoding="utf-8")
