"""Reading a user's CSV file or workbook as tolerantly as the program reads its own tables."""

from ferrydesk.formats.cells import day as read_day
from ferrydesk.formats.cells import number as read_number
from ferrydesk.formats.cells import time as read_time
from ferrydesk.formats.cells import whole_number as read_whole_number
from ferrydesk.formats.sheets import Row, Sheet, read_sheets
from ferrydesk.formats.sheets import key as heading_key

__all__ = [
    "Row",
    "Sheet",
    "heading_key",
    "read_day",
    "read_number",
    "read_sheets",
    "read_time",
    "read_whole_number",
]
