"""Timetables and demand from spreadsheets that were made for people to read."""

from ferrydesk.formats.spreadsheet.options import OPTIONS, import_spreadsheet

__all__ = ["OPTIONS", "import_spreadsheet"]
