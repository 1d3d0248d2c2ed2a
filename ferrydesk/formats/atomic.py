"""Writing a file so that a failure leaves the old one whole."""

import contextlib
import errno
import os
import secrets
import shutil
from collections.abc import Iterator
from pathlib import Path

from ferrydesk.model.errors import InputError, Problem

_CAUSES = {
    errno.ENOSPC: "the disk is full",
    errno.EACCES: "the file or its folder is read-only, or open in another program",
    errno.EROFS: "the disk is read-only",
    errno.ENOENT: "its folder does not exist",
    errno.EISDIR: "it is a folder",
}


@contextlib.contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yields a temporary path with the same ending, which becomes `path` if nothing goes wrong."""
    target = Path(os.path.realpath(path))
    temporary = target.parent / f".{secrets.token_hex(6)}.part{target.suffix}"
    try:
        if target.exists() and not os.access(target, os.W_OK):
            raise PermissionError(errno.EACCES, "read-only")
        temporary.touch(exist_ok=False)
        yield temporary
        with temporary.open("rb+") as written:
            os.fsync(written.fileno())
        if target.is_file():
            with contextlib.suppress(OSError):  # Not every file system has permissions.
                shutil.copymode(target, temporary)
        os.replace(temporary, target)
    except OSError as error:
        cause = _CAUSES.get(error.errno or 0) or error.strerror or str(error)
        raise InputError(Problem(f"It could not be written: {cause}.", str(path))) from error
    finally:
        with contextlib.suppress(OSError):
            temporary.unlink(missing_ok=True)
