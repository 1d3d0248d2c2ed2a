"""Reading and writing: the project file, GTFS and tables."""
