"""Page layout as plain data, and the PDF, HTML and xlsx drawn from it."""
