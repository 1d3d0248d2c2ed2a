"""Dates in print: the season, its kinds of day, and the words for any set of dates."""
