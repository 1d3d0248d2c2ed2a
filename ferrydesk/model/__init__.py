"""Frozen data, and edits as pure functions: project in, project out."""
