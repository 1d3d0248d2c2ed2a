"""GTFS feeds, in and out. What Ferrydesk does not edit is kept from the one for the other."""

from ferrydesk.formats.gtfs.read import NoFerries, read_gtfs
from ferrydesk.formats.gtfs.source import holds_feed

__all__ = ["NoFerries", "holds_feed", "read_gtfs"]
