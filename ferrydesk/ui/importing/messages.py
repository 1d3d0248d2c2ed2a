"""What readers and writers have to say, as the window shows it."""

import re
from collections.abc import Sequence

from ferrydesk.ui.notices import Offer
from ferrydesk.ui.shell import Shell

_SHOWN = 300


def without_options(message: str) -> str:
    """Drop the hints, such as (minutes=N), that are for the command line."""
    return re.sub(r" \(\w+=[^()]*\)", "", message)


def tell(shell: Shell, title: str, warnings: Sequence[str], offers: Sequence[Offer] = ()) -> None:
    """One notice for all the warnings, with a way to read them all where they are many."""
    lines = [without_options(warning) for warning in warnings]
    text = " ".join(lines)
    if len(text) > _SHOWN and len(lines) > 1:
        text = f"{lines[0]} And {len(lines) - 1} more."
        offers = [*offers, ("Read All…", lambda: shell.show_error(title, "\n".join(lines)))]
    if text:
        shell.notify(text, offers)
