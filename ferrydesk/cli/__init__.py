"""The command line. With no command, it opens the window."""

import io
import os
import sys
import time
from collections.abc import Sequence

from ferrydesk.model.errors import InputError


def main(arguments: Sequence[str] | None = None) -> int:
    """Returns 0 when done, 1 for conflicts or no solution, and 2 for bad input or usage."""
    started = time.monotonic()
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # A Windows program without a console.
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        from ferrydesk.cli.parser import parse

        options = parse(sys.argv[1:] if arguments is None else list(arguments))
        options.started = started
        status: int = options.command(options)
        sys.stdout.flush()
    except SystemExit as leaving:
        return int(leaving.code or 0)
    except InputError as error:
        print(error, file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        print("Stopped.", file=sys.stderr)
        return 130
    except BrokenPipeError:  # As in `ferrydesk check ... | head`.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1
    return status
