import pytest

from ferrydesk.formats.gtfs import read_gtfs
from tests.formats.samples import FEED, pack


@pytest.fixture
def read(tmp_path):
    """Imports these files as a zip."""
    return lambda files=FEED, folder="", **options: read_gtfs(
        pack(tmp_path / "in.zip", files, folder), **options
    )
