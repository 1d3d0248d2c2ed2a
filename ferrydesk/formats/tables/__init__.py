"""A project as plain tables: a folder of CSV files, or the sheets of one workbook."""

from ferrydesk.formats.tables.read import holds_tables, import_tables, read_tables

__all__ = ["holds_tables", "import_tables", "read_tables"]
