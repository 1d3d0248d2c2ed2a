"""Ferrydesk: make, check, optimise and print ferry timetables."""

__version__ = "0.1.0"
