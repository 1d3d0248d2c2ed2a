"""The most that Ferrydesk reads. Anything larger is refused before it is unpacked or expanded."""

import zipfile

from ferrydesk.model.errors import InputError, Problem

MEGABYTE = 1_000_000
UNPACKED_BYTES = 1000 * MEGABYTE
"""All the files of a feed together."""
SHEET_BYTES = 200 * MEGABYTE
"""One CSV file of tables, or one workbook once unpacked."""
MEMBER_BYTES = 400 * MEGABYTE
"""One file of a feed."""
MEMBERS = 10_000
CELLS = 20_000_000
COLUMNS = 2_000
PORTS = 20_000
SAILINGS = 500_000
CALLS = 4_000_000
ROWS = 10_000_000
YEARS = 100
"""From the first date of a timetable to the last."""


def at_most(amount: float, limit: int, what: str, file: str, row: int | None = None) -> None:
    if amount > limit:
        raise InputError(
            Problem(f"There are more than {limit:,} {what}, the most Ferrydesk reads.", file, row)
        )


def check_size(size: int, limit: int, file: str) -> None:
    if size > limit:
        cause = f"It holds {size // MEGABYTE:,} MB of data. Ferrydesk reads up to {limit // MEGABYTE:,} MB."
        raise InputError(Problem(cause, file))


def check_archive(archive: zipfile.ZipFile, limit: int, file: str) -> None:
    """The sizes that a zip states can be trusted, because zipfile never unpacks past them."""
    members = archive.infolist()
    at_most(len(members), MEMBERS, "files in it", file)
    check_size(sum(member.file_size for member in members), limit, file)
    for member in members:
        if member.flag_bits & 1:
            raise InputError(Problem("It is locked with a password. Save it again without one.", file))
        if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(Problem("It is packed in an unusual way. Make an ordinary zip of it.", file))
