"""What the grid, the calendars and the data tables share: sheets, forms, names and words for days."""
